"""The model voice, and the two synthesisers behind it."""
