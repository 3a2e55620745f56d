"""The My voice page."""
