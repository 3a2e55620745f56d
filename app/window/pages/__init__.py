"""The pages behind the sidebar. Each has ``refresh``, which is called whenever it comes into view."""
