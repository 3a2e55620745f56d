"""Lessons: their format, import, drills, answer checking and review scheduling."""
