"""The data folder: a SQLite database, its backups, recordings, and the learner's export file."""
