"""Grammars, the graphs compiled from them, and the decoder."""
