import numpy as np
import pytest

from recognizer.search.hearing import PACE_RANGE, Scores


def weight(frames_a_state, silence=0):
    states = np.concatenate([np.zeros(silence, int), np.repeat(np.arange(1, 20), frames_a_state)])
    table = np.where(states[:, None] == np.arange(20), 0, -10).astype(np.float32)
    return Scores(None, table, None, (states > 0).astype(np.float32)).at_usual_pace().table.min() / -10


def test_the_frames_of_slow_speech_count_for_less():
    assert weight(1) == pytest.approx(PACE_RANGE[1])
    assert weight(1) > weight(3) > weight(4) > weight(20)
    assert weight(20) == pytest.approx(PACE_RANGE[0])


def test_silence_does_not_make_speech_slow():
    assert weight(4, silence=500) == pytest.approx(weight(4, silence=2))
