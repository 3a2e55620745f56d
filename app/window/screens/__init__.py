"""One folder for each screen. None imports another, or the frame."""
