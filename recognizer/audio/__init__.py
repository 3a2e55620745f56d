"""Reading, checking and reshaping recordings."""
