"""Maximum a posteriori adaptation: each component moves as far as its own data justify.

With occupancy ``n``, sum of frames ``s`` and of squares ``q``, and a prior worth ``τ`` frames:

    μ' = (s + τ μ) / (n + τ)
    w' ∝ n + τ w
    σ'² = (q - 2 μ' s + n μ'² + τ (σ² + (μ - μ')²)) / (n + τ)

The first is equation 5 of Yang et al., "Comparison of Non-native Speaker Adaptations for Large Vocabulary
Continuous Mandarin Speech Recognition". For their MLLR + MAP, pass the mixtures that MLLR returned. The
statistics gathered before MLLR serve for both steps.
"""

from dataclasses import dataclass, replace

import numpy as np

from recognizer.acoustic.gmm import Mixtures, Statistics


@dataclass(frozen=True)
class MapOptions:
    """Each is a ``τ`` above zero; None leaves that parameter alone."""

    mean_prior_frames: float | None = 10.0
    """One phone gives a state two or three frames, so a mean goes half way after about four of them."""
    weight_prior_frames: float | None = None
    """Counted for a whole state."""
    variance_prior_frames: float | None = None
    """Needs ``Statistics.squares``, and far more data than a mean does."""


def adapt_map(prior: Mixtures, statistics: Statistics, options: MapOptions | None = None) -> Mixtures:
    options = options or MapOptions()
    occupancy = statistics.occupancy[:, None]
    weights, means, variances = prior.weights, prior.means, prior.variances
    if (tau := options.mean_prior_frames) is not None:
        means = ((statistics.sums + tau * prior.means) / (occupancy + tau)).astype(means.dtype)
    if (tau := options.weight_prior_frames) is not None:
        counts = statistics.occupancy + tau * prior.weights
        weights = (counts / np.bincount(prior.owners, counts)[prior.owners]).astype(weights.dtype)
    if (tau := options.variance_prior_frames) is not None:
        observed = np.maximum(statistics.squares - 2 * means * statistics.sums + occupancy * means**2, 0)
        expected = prior.variances + (prior.means - means) ** 2
        variances = ((observed + tau * expected) / (occupancy + tau)).astype(variances.dtype)
    return replace(prior, weights=weights, means=means, variances=variances)
