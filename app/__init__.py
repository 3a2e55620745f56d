"""What a person touches: the command line, the window, audio devices and the store."""
