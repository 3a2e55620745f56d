"""Word lists, spreadsheets and Anki exports, read as lessons."""
