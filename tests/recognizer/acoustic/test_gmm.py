import numpy as np
import pytest
from numpy.testing import assert_allclose

from recognizer.acoustic.gmm import CHUNK_FRAMES, AlignedFrames, Statistics
from tests.recognizer.synthetic_mixtures import (
    draw,
    random_mixtures,
    seen_by,
    slow_densities,
    slow_log_likelihoods,
    slow_posteriors,
)


@pytest.fixture(params=[False, True], ids=["plain", "transformed"])
def mixtures(request):
    return random_mixtures(spread=1.5, transformed=request.param)


def test_scores_match_the_slow_formula_across_chunks(mixtures):
    frames = draw(mixtures, CHUNK_FRAMES + 7).frames
    assert_allclose(mixtures.component_log_densities(frames), slow_densities(mixtures, frames), atol=1e-3)
    assert_allclose(mixtures.log_likelihoods(frames), slow_log_likelihoods(mixtures, frames), atol=1e-3)


def test_a_distant_frame_does_not_underflow(mixtures):
    frames = np.full((1, 4), 300.0)
    assert_allclose(mixtures.log_likelihoods(frames), slow_log_likelihoods(mixtures, frames), rtol=1e-5)


def test_each_density_integrates_to_one():
    mixtures = random_mixtures(dim=1, transformed=True)
    grid = np.arange(-30, 30, 0.02)[:, None]
    assert_allclose(np.exp(mixtures.log_likelihoods(grid)).sum(axis=0) * 0.02, 1, atol=1e-3)


def test_responsibilities_sum_to_one_in_each_state(mixtures):
    shares = mixtures.responsibilities(draw(mixtures, 20).frames)
    assert_allclose(np.add.reduceat(shares, mixtures.bounds[:-1], axis=1), 1, atol=1e-4)


def test_a_subset_scores_its_states_in_the_order_given(mixtures):
    frames, states = draw(mixtures, 20).frames, np.array([5, 0, 5, 7])
    expected = mixtures.log_likelihoods(frames)[:, states]
    assert_allclose(mixtures.subset(states).log_likelihoods(frames), expected, atol=1e-4)


def assert_statistics(statistics, mixtures, frames, posteriors):
    assert_allclose(statistics.occupancy, posteriors.sum(axis=0), atol=1e-2)
    for component, shares in enumerate(posteriors.T):
        seen, _ = seen_by(mixtures, component, frames)
        assert_allclose(statistics.sums[component], shares @ seen, atol=1e-2)
        assert_allclose(statistics.squares[component], shares @ seen**2, atol=1e-2)


def test_statistics_of_two_shards_add_up_to_the_slow_sums(mixtures):
    aligned = draw(mixtures, 300)
    first, second = (
        Statistics.of(mixtures, AlignedFrames(aligned.frames[part], aligned.states[part]))
        for part in (slice(100), slice(100, None))
    )
    assert_statistics(first + second, mixtures, aligned.frames, slow_posteriors(mixtures, aligned))


def test_soft_posteriors_are_shared_among_states(mixtures):
    frames, states = draw(mixtures, 50).frames, np.array([8, 1])
    soft = np.random.default_rng(0).dirichlet([1, 1], 50)
    statistics = Statistics.zeros(mixtures)
    statistics.add(mixtures, frames, states, soft)
    hard = [slow_posteriors(mixtures, AlignedFrames(frames, np.full(50, state))) for state in states]
    assert_statistics(statistics, mixtures, frames, soft[:, :1] * hard[0] + soft[:, 1:] * hard[1])


def test_no_frames_give_nothing(mixtures):
    nothing = AlignedFrames(np.empty((0, 4)), np.empty(0, int))
    assert mixtures.log_likelihoods(nothing.frames).shape == (0, 12)
    assert not Statistics.of(mixtures, nothing).occupancy.any()
