from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from recognizer.acoustic.gmm import Statistics
from recognizer.adaptation.merging import (
    PruningOptions,
    count_confusions,
    estimate_u,
    merge,
    model_u,
    phone_partners,
    relative_confusions,
    reweight,
    state_partners,
)
from recognizer.adaptation.partners import Partners
from tests.recognizer.synthetic_mixtures import draw, fit, random_mixtures, slow_log_likelihoods

TARGET, SOURCE = random_mixtures(0, states=3), random_mixtures(1, states=4)
PARTNERS = Partners(np.array([[2, 1], [3, 0], [0, 0]]), np.array([[0.75, 0.25], [1, 0], [0, 0]]))
MERGED = merge(TARGET, SOURCE, PARTNERS, 0.3)


def test_confusions_count_segments_or_frames():
    target, source = np.array([0, 0, 0, 1, 1, -1, 1, 0]), np.array([1, 1, 0, 0, 0, 1, 1, 0])
    assert count_confusions(target, source, (3, 2)).tolist() == [[1, 1], [1, 1], [0, 0]]
    frames = count_confusions(target, source, (3, 2), "frames")
    assert frames.tolist() == [[2, 2], [2, 1], [0, 0]]
    assert_allclose(relative_confusions(frames), [[1 / 2, 1 / 2], [2 / 3, 1 / 3], [0, 0]])
    assert not count_confusions(target[:0], source[:0], (3, 2)).any()


def test_pruned_phone_partners_reach_tied_states():
    counts = np.array([[10.0, 60, 20, 10], [2, 0, 0, 98], [0, 0, 0, 0]])
    by_phone = phone_partners(counts, PruningOptions(max_partners=2))
    partners = state_partners(
        by_phone, np.array([0, 0, 1, 2]), np.array([0, 2, 1, 0]), np.arange(12).reshape(4, 3)
    )
    assert partners.states[partners.shares > 0].tolist() == [3, 6, 5, 8, 10]
    assert_allclose(partners.shares, [[0.75, 0.25], [0.75, 0.25], [1, 0], [0, 0]])


@pytest.mark.parametrize("u", [0, 0.3, 1])
@pytest.mark.parametrize("has_transforms", [False, True])
def test_the_merged_density_is_the_papers_sum(u, has_transforms):
    source = random_mixtures(1, states=4, transformed=has_transforms)
    merged, frames = merge(TARGET, source, PARTNERS, u), draw(MERGED.mixtures, 30).frames
    own, other = (np.exp(slow_log_likelihoods(m, frames)) for m in (TARGET, source))
    own[:, 0] = (1 - u) * own[:, 0] + u * (0.75 * other[:, 2] + 0.25 * other[:, 1])
    own[:, 1] = (1 - u) * own[:, 1] + u * other[:, 3]
    assert_allclose(np.exp(merged.mixtures.log_likelihoods(frames)), own, rtol=1e-3, atol=1e-20)
    assert_allclose(np.bincount(merged.mixtures.owners, merged.mixtures.weights), 1)
    assert np.array_equal(merged.mixtures.means[~merged.is_source], TARGET.means)


@pytest.mark.parametrize("u", [0, 0.6, 1])
def test_reweighting_a_fresh_model_is_merging_with_that_u(u):
    expected = merge(TARGET, SOURCE, PARTNERS, u).mixtures.weights
    assert_allclose(reweight(MERGED.mixtures, MERGED.is_source, u).weights, expected, atol=1e-9)


def reestimated():
    weights = MERGED.mixtures.weights * np.where(MERGED.is_source & (MERGED.mixtures.owners == 0), 4, 1)
    owners = MERGED.mixtures.owners
    return replace(MERGED.mixtures, weights=weights / np.bincount(owners, weights)[owners])


def test_reweighting_keeps_what_reestimation_learned():
    model, mask = reestimated(), MERGED.is_source
    assert_allclose(reweight(model, mask, model_u(model, mask)).weights, model.weights)
    shares = np.bincount(model.owners, reweight(model, mask, 0.1).weights * mask)
    odds = shares / (1 - shares)
    assert_allclose(odds[0] / odds[1], 4)


@pytest.mark.parametrize("truth", [0.1, 0.8])
def test_a_learners_u_is_recovered_and_is_the_most_likely(truth):
    model, mask = reestimated(), MERGED.is_source
    aligned = draw(reweight(model, mask, truth), 8000)
    u = estimate_u(model, mask, Statistics.of(model, aligned).occupancy, prior_frames=0)
    assert u == pytest.approx(truth, abs=0.02)
    below, at, above = (fit(reweight(model, mask, u + step), aligned) for step in (-0.02, 0, 0.02))
    assert below < at > above


def test_without_data_u_stays():
    assert estimate_u(MERGED.mixtures, MERGED.is_source, np.zeros(len(MERGED.is_source))) == pytest.approx(
        0.3
    )
