"""Made-up mixtures, frames drawn from them, and densities worked out the slow way."""

import numpy as np
from scipy.special import logsumexp
from scipy.stats import norm

from recognizer.acoustic.gmm import AlignedFrames, ClassTransforms, Mixtures


def random_mixtures(seed=0, states=12, dim=4, spread=4.0, transformed=False):
    """States of one to three components."""
    rng = np.random.default_rng(seed)
    owners = np.repeat(np.arange(states), 1 + np.arange(states) % 3)
    weights = rng.uniform(0.5, 1, len(owners))
    weights /= np.bincount(owners, weights)[owners]
    shape = len(owners), dim
    means, variances = rng.normal(0, spread, shape), rng.uniform(0.5, 1.5, shape)
    transforms = None
    if transformed:
        matrices = np.stack([random_affine(seed + index, dim) for index in range(3)])
        transforms = ClassTransforms(rng.integers(0, 3, len(owners)), matrices)
    return Mixtures(owners, weights, means, variances, transforms)


def random_affine(seed, dim=4, size=0.05):
    return np.eye(dim, dim + 1) + np.random.default_rng(seed).normal(0, size, (dim, dim + 1))


def draw(mixtures, count, seed=0):
    """Frames from equally likely states, ignoring any transforms."""
    rng = np.random.default_rng(seed)
    chosen = rng.choice(len(mixtures.owners), count, p=mixtures.weights / mixtures.weights.sum())
    frames = rng.normal(mixtures.means[chosen], np.sqrt(mixtures.variances[chosen]))
    return AlignedFrames(frames, mixtures.owners[chosen])


def seen_by(mixtures, component, frames):
    """The frames as one component sees them, and the log determinant of that change."""
    if mixtures.transforms is None:
        return frames, 0.0
    matrix = mixtures.transforms.matrices[mixtures.transforms.classes[component]]
    return frames @ matrix[:, :-1].T + matrix[:, -1], np.log(abs(np.linalg.det(matrix[:, :-1])))


def slow_densities(mixtures, frames):
    columns = []
    for component, weight in enumerate(mixtures.weights):
        seen, log_determinant = seen_by(mixtures, component, frames)
        logs = norm.logpdf(seen, mixtures.means[component], np.sqrt(mixtures.variances[component]))
        columns.append(np.log(weight) + logs.sum(axis=1) + log_determinant)
    return np.column_stack(columns)


def slow_log_likelihoods(mixtures, frames):
    densities = slow_densities(mixtures, frames)
    states = range(mixtures.state_count)
    return np.column_stack([logsumexp(densities[:, mixtures.owners == state], axis=1) for state in states])


def slow_posteriors(mixtures, aligned):
    """``(frames, components)``, zero outside each frame's own state."""
    own = aligned.states[:, None] == mixtures.owners
    densities = np.where(own, slow_densities(mixtures, aligned.frames), -np.inf)
    return np.exp(densities - logsumexp(densities, axis=1, keepdims=True))


def fit(mixtures, aligned):
    """The mean log likelihood of a frame in its own state."""
    scores = slow_log_likelihoods(mixtures, aligned.frames)
    return scores[np.arange(len(scores)), aligned.states].mean()
