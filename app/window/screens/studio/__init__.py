"""The teacher's studio, where lessons are written and imported."""
