from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from recognizer.acoustic.gmm import Statistics
from recognizer.adaptation.mllr import MllrOptions, adapt_mllr, estimate_mllr
from recognizer.adaptation.regression_tree import TreeOptions, build_tree
from tests.recognizer.synthetic_mixtures import draw, fit, random_affine, random_mixtures, slow_posteriors

MODEL = random_mixtures(states=30)
GLOBAL = build_tree(MODEL, options=TreeOptions(1))
NO_PRIOR = MllrOptions(prior_frames=0, bias_prior_frames=0)


def moved(mixtures, matrix):
    return replace(mixtures, means=mixtures.means @ matrix[:, :-1].T + matrix[:, -1])


@pytest.mark.parametrize(
    ("shape", "columns"),
    [
        ("full", [[0, 1, 2, 3]] * 4),
        ("block", [[0, 1], [0, 1], [2, 3], [2, 3]]),
        ("diagonal", [[0], [1], [2], [3]]),
        ("bias", [[]] * 4),
    ],
)
def test_each_shape_is_the_weighted_least_squares_fit_over_frames(shape, columns):
    aligned = draw(moved(MODEL, random_affine(1)), 400)
    options = replace(NO_PRIOR, shape=shape, blocks=2)
    (matrix,) = estimate_mllr(MODEL, Statistics.of(MODEL, aligned), GLOBAL, options).matrices
    posteriors = slow_posteriors(MODEL, aligned)
    frames, components = np.nonzero(posteriors)
    expected = np.eye(4, 5)
    for row, free in enumerate(columns):
        roots = np.sqrt(posteriors[frames, components] / MODEL.variances[components, row])
        inputs = np.column_stack([MODEL.means[components][:, free], np.ones(len(frames))])
        misses = aligned.frames[frames, row] - MODEL.means[components, row]
        expected[row, [*free, 4]] += np.linalg.lstsq(inputs * roots[:, None], misses * roots)[0]
    assert_allclose(matrix, expected, atol=1e-3)


def test_a_tree_recovers_each_class_and_leaves_unheard_silence_alone():
    silent = np.arange(30) == 29
    tree = build_tree(MODEL, silent, TreeOptions(2))
    means = MODEL.means.copy()
    for leaf in (1, 2):
        means[tree.leaves == leaf] = moved(MODEL, random_affine(leaf)).means[tree.leaves == leaf]
    speaker = replace(MODEL, means=means)
    statistics = Statistics.of(MODEL, draw(speaker.subset(np.arange(29)), 40_000))
    adapted = adapt_mllr(MODEL, statistics, tree, NO_PRIOR)
    assert_allclose(adapted.means, means, atol=0.1)
    assert np.array_equal(adapted.means[tree.leaves == 3], MODEL.means[tree.leaves == 3])


def test_classes_short_of_data_share_the_global_matrix():
    statistics = Statistics.of(MODEL, draw(moved(MODEL, random_affine(1)), 1500))
    by_tree = adapt_mllr(MODEL, statistics, build_tree(MODEL))
    assert_allclose(by_tree.means, adapt_mllr(MODEL, statistics, GLOBAL).means, atol=1e-4)


def test_a_parent_is_estimated_from_its_childrens_data_too():
    tree = build_tree(MODEL, options=TreeOptions(2))
    statistics = Statistics.of(MODEL, draw(moved(MODEL, random_affine(1)), 1500))
    sizes = np.bincount(tree.leaves, statistics.occupancy)[1:]
    by_tree = adapt_mllr(MODEL, statistics, tree, MllrOptions(min_occupancy=sizes.mean())).means
    same = np.isclose(by_tree, adapt_mllr(MODEL, statistics, GLOBAL).means, atol=1e-4).all(axis=1)
    assert np.array_equal(same, tree.leaves == 1 + sizes.argmin())


def test_likelihood_rises_with_each_freer_shape():
    aligned = draw(moved(MODEL, random_affine(2)), 2000)
    statistics = Statistics.of(MODEL, aligned)
    shapes = [replace(NO_PRIOR, shape=shape, blocks=2) for shape in ("bias", "diagonal", "block", "full")]
    models = [MODEL, *(adapt_mllr(MODEL, statistics, GLOBAL, options) for options in shapes)]
    assert (np.diff([fit(model, aligned) for model in models]) > 0).all()


def test_the_prior_makes_little_data_in_many_dimensions_safe():
    model = random_mixtures(states=100, dim=64, spread=1)
    speaker, tree = moved(model, random_affine(3, 64, 0.03)), build_tree(model)
    statistics = Statistics.of(model, draw(speaker, 150))
    models = adapt_mllr(model, statistics, tree), model, adapt_mllr(model, statistics, tree, NO_PRIOR)
    careful, unadapted, rash = (np.abs(m.means - speaker.means).mean() for m in models)
    assert careful < unadapted < rash


def test_variance_scaling_finds_the_scale():
    scales = np.array([0.5, 1, 1.5, 2])
    statistics = Statistics.of(MODEL, draw(replace(MODEL, variances=MODEL.variances * scales), 20_000))
    adapted = adapt_mllr(MODEL, statistics, GLOBAL, replace(NO_PRIOR, scale_variances=True))
    assert_allclose(adapted.variances, MODEL.variances * scales, rtol=0.05)


@pytest.mark.parametrize("frames", [0, 50])
def test_thin_evidence_changes_nothing(frames):
    statistics = Statistics.of(MODEL, draw(moved(MODEL, random_affine(1)), frames))
    assert np.array_equal(adapt_mllr(MODEL, statistics, GLOBAL).means, MODEL.means)
