from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from recognizer.adaptation.incremental_svd import SvdOptions, SvdTracker, TrainingBasis

MEAN = np.array([3.0, -1, 2])
TRAINING = np.random.default_rng(0).normal(MEAN, [4, 2, 1], (3000, 3))
BASIS = TrainingBasis.of(TRAINING)
TURN = Rotation.from_rotvec([0.2, -0.1, 0.3]).as_matrix()
SPEAKER = (TRAINING - MEAN) @ TURN.T + MEAN
OPTIONS = SvdOptions(gamma=0.3, window_frames=20, training_frames=15, block_frames=7)


def from_scratch(frames, options):
    """A whole SVD for each frame, of the scaled training data and the window."""
    training = (TRAINING - BASIS.mean) * np.sqrt(options.training_frames / len(TRAINING))
    trained = np.linalg.svd(training, full_matrices=False)[2]
    centred, adapted = frames - BASIS.mean, []
    for t, frame in enumerate(centred):
        end = t - t % options.block_frames + 1
        data = np.vstack([training, centred[max(end - options.window_frames, 0) : end]])
        axes = np.linalg.svd(data, full_matrices=False)[2]
        axes = max(map(np.array, permutations(axes)), key=lambda a: ((a * trained).sum(axis=1) ** 2).sum())
        axes *= np.sign((axes * trained).sum(axis=1, keepdims=True))
        adapted.append(trained.T @ (options.gamma * trained + (1 - options.gamma) * axes) @ frame)
    return adapted + BASIS.mean


@pytest.mark.parametrize("block", [1, 7, 30])
def test_updates_and_downdates_match_a_whole_svd_even_when_axes_swap(block):
    frames, options = (SPEAKER[:90] - MEAN) * [0.3, 1, 5] + MEAN, replace(OPTIONS, block_frames=block)
    assert_allclose(SvdTracker(BASIS, options).adapt(frames), from_scratch(frames, options), atol=1e-8)


def test_it_is_causal_however_the_stream_is_cut():
    tracker = SvdTracker(BASIS, OPTIONS)
    pieces = [tracker.adapt(piece) for piece in np.split(SPEAKER[:60], [1, 1, 10, 14, 33])]
    assert_allclose(np.vstack(pieces), SvdTracker(BASIS, OPTIONS).adapt(SPEAKER[:100])[:60])


def test_gamma_one_changes_nothing():
    assert_allclose(SvdTracker(BASIS, replace(OPTIONS, gamma=1)).adapt(SPEAKER[:50]), SPEAKER[:50])


def test_silence_neither_feeds_nor_gets_the_transform():
    silent = np.arange(90) % 3 == 0
    frames = np.where(silent[:, None], 50.0, SPEAKER[:90])
    adapted = SvdTracker(BASIS, OPTIONS).adapt(frames, silent)
    assert (adapted[silent] == 50).all()
    assert_allclose(adapted[~silent], SvdTracker(BASIS, OPTIONS).adapt(frames[~silent]))


def test_a_rotated_speaker_is_turned_back():
    adapted = SvdTracker(BASIS, SvdOptions(0, 3000, 1, 50)).adapt(SPEAKER)
    assert np.abs(adapted - TRAINING)[-200:].mean() < 0.05 * np.abs(SPEAKER - TRAINING)[-200:].mean()
