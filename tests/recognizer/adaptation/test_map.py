from dataclasses import replace

import numpy as np
from numpy.testing import assert_allclose

from recognizer.acoustic.gmm import Statistics
from recognizer.adaptation.map import MapOptions, adapt_map
from recognizer.adaptation.mllr import adapt_mllr
from recognizer.adaptation.regression_tree import build_tree
from tests.recognizer.synthetic_mixtures import draw, fit, random_mixtures, slow_posteriors

MODEL = random_mixtures(spread=8)
EVERYTHING = MapOptions(10, 10, 10)
SPEAKER = replace(
    MODEL, means=MODEL.means + 0.7, variances=MODEL.variances * 1.4, weights=random_mixtures(1).weights
)


def test_it_matches_the_formulas_worked_frame_by_frame():
    aligned = draw(SPEAKER, 400)
    adapted = adapt_map(MODEL, Statistics.of(MODEL, aligned), EVERYTHING)
    for c, shares in enumerate(slow_posteriors(MODEL, aligned).T):
        n = shares.sum()
        mean = n / (n + 10) * np.average(aligned.frames, 0, shares) + 10 / (n + 10) * MODEL.means[c]
        spread = shares @ (aligned.frames - mean) ** 2 + 10 * (
            MODEL.variances[c] + (MODEL.means[c] - mean) ** 2
        )
        weight = (n + 10 * MODEL.weights[c]) / (np.sum(aligned.states == MODEL.owners[c]) + 10)
        assert_allclose(adapted.means[c], mean, atol=1e-3)
        assert_allclose(adapted.variances[c], spread / (n + 10), atol=1e-3)
        assert_allclose(adapted.weights[c], weight, atol=1e-3)
    assert fit(adapted, aligned) > fit(MODEL, aligned)


def test_no_data_keeps_the_prior_and_much_data_finds_the_speaker():
    for statistics, truth in (
        (Statistics.zeros(MODEL), MODEL),
        (Statistics.of(MODEL, draw(SPEAKER, 10**5)), SPEAKER),
    ):
        adapted = adapt_map(MODEL, statistics, EVERYTHING)
        assert_allclose(adapted.means, truth.means, atol=0.1)
        assert_allclose(adapted.variances, truth.variances, rtol=0.1)
        assert_allclose(adapted.weights, truth.weights, atol=0.02)


def test_after_mllr_unheard_components_move_too_and_squares_are_not_needed():
    statistics = Statistics.of(MODEL, draw(SPEAKER.subset(np.arange(11)), 1500))
    statistics.squares[:] = np.nan
    adapted = adapt_map(adapt_mllr(MODEL, statistics, build_tree(MODEL)), statistics)
    assert np.abs(adapted.means - SPEAKER.means)[MODEL.owners == 11].max() < 0.25
    assert np.array_equal(adapted.variances, MODEL.variances)
