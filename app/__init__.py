"""What a person touches: the command line, the window, audio devices and the store."""

__version__ = "0.1.0"
