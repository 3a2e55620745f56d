"""The Any text page."""
