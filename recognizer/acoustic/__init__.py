"""Acoustic models: Gaussian mixtures, tied states and transitions."""
