"""Language packs: what they hold, their files, and where they are installed."""
