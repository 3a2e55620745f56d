"""Fits the predictors of ``scoring.regressors`` with scikit-learn and PyTorch, and exports them as arrays."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from sklearn.ensemble import HistGradientBoostingClassifier, HistGradientBoostingRegressor
from sklearn.linear_model import LogisticRegression, Ridge

from recognizer.scoring.regressors import Forest, Perceptron
from recognizer.units import Bools, Floats, Ints


@dataclass(frozen=True)
class PerceptronOptions:
    hidden: tuple[int, ...] = (128, 64)
    epochs: int = 5
    batch: int = 512
    learning_rate: float = 2e-3
    weight_decay: float = 0.2
    dropout: float = 0.2
    wide_from: int = 0
    """Columns from here on are encoder frames: many and noisy, so they are scaled down and dropped more."""
    wide_scale: float = 0.3
    wide_dropout: float = 0.4


def _standardiser(rows: Floats, wide_from: int, wide_scale: float) -> tuple[Floats, Floats]:
    sample = rows[:: len(rows) // 20_000 + 1].astype(np.float32)
    scale = 1 / np.maximum(sample.std(axis=0), 0.02)
    scale[wide_from:] *= wide_scale
    return sample.mean(axis=0), scale


def _linear(rows: Floats, fit: Callable[[Floats], Any], wide_from: int, wide_scale: float) -> Perceptron:
    mean, scale = _standardiser(rows, wide_from, wide_scale)
    model = fit(np.clip((rows - mean) * scale, -5, 5))
    return Perceptron(mean, scale, (np.vstack([model.coef_.T, model.intercept_]).astype(np.float32),))


def fit_ridge(
    rows: Floats,
    targets: Floats,
    weights: Floats,
    penalty: float,
    wide_from: int = 0,
    wide_scale: float = 1.0,
) -> Perceptron:
    """``targets`` is ``(rows, outputs)``, with two outputs or more."""
    return _linear(rows, lambda x: Ridge(penalty).fit(x, targets, weights), wide_from, wide_scale)


def fit_logistic(rows: Floats, labels: Floats, weights: Floats | None = None) -> Perceptron:
    return _linear(rows, lambda x: LogisticRegression(max_iter=500).fit(x, labels, weights), 0, 1.0)


def fit_forest(
    rows: Floats, targets: Floats | Bools, weights: Floats, trees: int = 200, leaf_rows: int = 80
) -> Forest:
    """Boolean targets give a model of log odds."""
    kind = HistGradientBoostingClassifier if targets.dtype == bool else HistGradientBoostingRegressor
    settings = {
        "max_depth": 6,
        "max_leaf_nodes": 24,
        "max_features": 0.3,
        "max_bins": 127,
        "early_stopping": False,
    }
    model = kind(
        max_iter=trees,
        learning_rate=0.05,
        min_samples_leaf=leaf_rows,
        l2_regularization=10,
        random_state=0,
        **settings,
    )
    model.fit(rows, targets, weights)
    grown = [stage[0].nodes for stage in model._predictors]
    roots = np.cumsum([0, *map(len, grown)])[:-1]
    nodes, offsets = np.concatenate(grown), np.repeat(roots, [len(tree) for tree in grown])
    lefts, rights = (
        np.where(nodes["is_leaf"], np.arange(len(nodes)), nodes[side] + offsets) for side in ("left", "right")
    )
    baseline, depth = float(model._baseline_prediction.item()), int(nodes["depth"].max())
    return Forest(
        roots, nodes["feature_idx"], nodes["num_threshold"], lefts, rights, nodes["value"], baseline, depth
    )


def fit_perceptron(
    rows: Floats,
    chosen: Ints,
    targets: Floats | Ints,
    weights: Floats,
    options: PerceptronOptions,
    seed: int = 0,
) -> Perceptron:
    """Learn from the ``chosen`` rows: whole-number targets as classes, others as probabilities."""
    import torch
    from torch.nn import functional

    from recognizer.training.network import Dropout, as_layer
    from recognizer.training.precision import PRECISION, mixed_precision

    torch.manual_seed(seed)
    rng, classes = np.random.default_rng(seed), targets.ndim == 1
    mean, scale = _standardiser(rows, options.wide_from, options.wide_scale)
    sizes = [rows.shape[1], *options.hidden, int(targets.max()) + 1 if classes else targets.shape[1]]
    layers = torch.nn.ModuleList(torch.nn.Linear(a, b) for a, b in zip(sizes, sizes[1:], strict=False))
    optimiser = torch.optim.AdamW(layers.parameters(), weight_decay=options.weight_decay, fused=True)
    drop, drop_wide = Dropout(options.dropout, rng), Dropout(options.wide_dropout, rng)
    order = np.concatenate([rng.permutation(chosen) for _ in range(options.epochs)])
    table, shift, factor = map(torch.from_numpy, (rows, mean, scale))
    for start in range(0, len(order), options.batch):
        batch = order[start : start + options.batch]
        hidden = table[batch].float().sub_(shift).mul_(factor).clamp_(-5, 5).to(PRECISION)
        hidden[:, options.wide_from :] = drop_wide(hidden[:, options.wide_from :])
        with mixed_precision():
            for layer in layers[:-1]:
                hidden = drop(layer(hidden).relu())
            logits, wanted = layers[-1](hidden).float(), torch.from_numpy(targets[batch])
        if classes:
            losses = functional.cross_entropy(logits, wanted, reduction="none", label_smoothing=0.02)
        else:
            losses = functional.binary_cross_entropy_with_logits(
                logits, wanted.float(), reduction="none"
            ).sum(dim=1)
        optimiser.zero_grad()
        (losses * torch.from_numpy(weights[batch]).float()).mean().backward()
        optimiser.param_groups[0]["lr"] = options.learning_rate * min(
            start / len(order) / 0.05, 1 - start / len(order)
        )
        optimiser.step()
    return Perceptron(mean, scale, tuple(as_layer(layer) for layer in layers))
