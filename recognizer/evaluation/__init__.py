"""Measures of how well the recognizer does."""
