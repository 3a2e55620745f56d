"""The two synthesisers behind ``app.voice``."""
