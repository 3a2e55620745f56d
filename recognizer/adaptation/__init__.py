"""Ways to fit mixtures or features to a speaker or a group, one method a file."""
