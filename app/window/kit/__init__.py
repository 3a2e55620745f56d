"""Widgets, drawings and the worker. They know nothing of learners, the store or the use cases."""
