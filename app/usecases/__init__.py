"""What a person can do, with no Qt. The window and the command line call the same functions."""
