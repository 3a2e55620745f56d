"""The Progress page, with its Sounds and History tabs."""
