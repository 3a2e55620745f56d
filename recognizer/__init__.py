"""Speech recognition and pronunciation scoring."""
