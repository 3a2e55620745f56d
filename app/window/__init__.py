"""The desktop window. Widgets draw and forward; `app.usecases` does the work."""
