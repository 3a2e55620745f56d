import numpy as np
import pytest

from recognizer.audio.pitch import track_pitch
from recognizer.audio.stretch import stretch

NOISE = np.random.default_rng(0).normal(0, 0.02, 16_000).astype(np.float32)


def voice(hertz, strengths=(1, 0.8, 0.6, 0.4, 0.2)):
    phase = 2 * np.pi * np.cumsum(np.broadcast_to(hertz, 16_000)) / 16_000
    return (0.1 * sum(strength * np.sin(k * phase) for k, strength in enumerate(strengths, 1))).astype(
        np.float32
    )


@pytest.mark.parametrize("hertz", [63, 85, 140, 220, 333, 470, 590])
@pytest.mark.parametrize("strengths", [(1, 0.8, 0.6, 0.4), (0, 1, 1, 1), (0.4, 1, 0.2), (1,)])
def test_men_to_children_whatever_the_fundamental(hertz, strengths):
    if hertz > 400 and strengths[0] == 0:
        strengths = (0.3, *strengths[1:])  # No telephone cuts a fundamental this high.
    pitch = track_pitch(voice(hertz, strengths) + NOISE)
    assert pitch.hertz[2:-2] == pytest.approx(hertz, rel=0.02)
    assert pitch.strength[2:-2].min() > 0.8


def test_a_fall_of_more_than_an_octave_is_followed_on_time():
    contour = np.geomspace(400, 130, 16_000)
    assert track_pitch(voice(contour)).hertz[2:-2] == pytest.approx(contour[160::320][2:-2], rel=0.01)


def test_a_moment_of_creak_makes_no_octave_jump():
    samples = voice(200)
    samples[8_000:8_900] += 0.4 * voice(100, (1, 0, 1))[8_000:8_900]
    assert track_pitch(samples).hertz[2:-2] == pytest.approx(200, rel=0.03)


def test_noise_and_silence_are_unvoiced():
    pitch = track_pitch(np.concatenate([NOISE, voice(150), 0 * NOISE]) + 0.2)
    assert np.isnan(pitch.hertz[:48]).all() and np.isnan(pitch.hertz[102:]).all()
    assert np.isfinite(pitch.hertz[52:98]).all() and np.isfinite(pitch.strength).all()


@pytest.mark.parametrize("length", [0, 319, 320, 641, 16_000])
def test_one_value_a_frame(length):
    pitch = track_pitch(np.zeros(length, np.float32))
    assert len(pitch.hertz) == len(pitch.strength) == length // 320


@pytest.mark.parametrize("factor", [0.7, 1.0, 1.5, 3.0])
def test_stretching_changes_length_and_keeps_pitch_and_level(factor):
    stretched = stretch(voice(180), factor)
    assert len(stretched) == int(16_000 * factor)
    assert track_pitch(stretched).hertz[3:-5] == pytest.approx(180, rel=0.02)
    assert stretched.std() == pytest.approx(voice(180).std(), rel=0.05)


def test_stretching_moves_events_in_proportion():
    samples = voice(180) * (np.arange(16_000) > 8_000)
    assert np.flatnonzero(np.abs(stretch(samples, 1.5)) > 0.05)[0] == pytest.approx(12_000, abs=400)
    assert len(stretch(samples[:0], 1.5)) == 0
