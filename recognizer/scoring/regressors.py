"""Trained predictors as plain arrays, so that scoring needs no machine-learning library."""

from dataclasses import dataclass

import numpy as np

from recognizer.frontend.projection import affine
from recognizer.units import Floats, Ints


def sigmoid(logits: Floats) -> Floats:
    return np.asarray(1 / (1 + np.exp(-np.clip(logits, -40, 40))))


@dataclass(frozen=True, eq=False)
class Perceptron:
    """Layers with rectifiers between them; with one layer, a linear model."""

    mean: Floats
    scale: Floats
    layers: tuple[Floats, ...]

    def predict(self, rows: Floats) -> Floats:
        """``(rows, outputs)``. Inputs far outside the training range are held at its edge."""
        hidden = np.clip((rows - self.mean) * self.scale, -5, 5)
        for layer in self.layers[:-1]:
            hidden = np.maximum(affine(hidden, layer), 0)
        return affine(hidden, self.layers[-1])


@dataclass(frozen=True, eq=False)
class Forest:
    """Boosted trees with their nodes in flat arrays. A leaf is its own child."""

    roots: Ints
    features: Ints
    thresholds: Floats
    lefts: Ints
    rights: Ints
    values: Floats
    baseline: float
    depth: int

    def predict(self, rows: Floats) -> Floats:
        """``(rows,)``: the sum over the trees."""
        nodes = np.tile(self.roots, (len(rows), 1))
        for _ in range(self.depth):
            answers = np.take_along_axis(rows, self.features[nodes], axis=1) <= self.thresholds[nodes]
            nodes = np.where(answers, self.lefts[nodes], self.rights[nodes])
        return np.asarray(self.baseline + self.values[nodes].sum(axis=1))
