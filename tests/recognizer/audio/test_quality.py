import numpy as np
import pytest
import soxr

from app.synthesis.voice import Voice
from recognizer.audio.quality import FAULT_MESSAGES, find_fault
from recognizer.audio.reading import read_audio
from recognizer.manifest import read_manifest
from recognizer.results import AudioFault

TIME = np.arange(48_000) / 16_000


def noise(length, slope=0.0):
    spectrum = np.fft.rfft(np.random.default_rng(length).normal(size=length))
    samples = np.fft.irfft(spectrum / np.maximum(np.fft.rfftfreq(length, 1 / 16_000), 20) ** slope, length)
    return samples / samples.std()


def burst(at_s, decay_s):
    return noise(48_000, 0.4) * np.exp(-np.abs(TIME - at_s) / decay_s) * (at_s < TIME) / 5


def fault(samples):
    return find_fault(np.asarray(samples, np.float32))


@pytest.fixture
def speech(say):
    return np.pad(say("She sells fresh fish by the station."), 6_000)


@pytest.mark.parametrize(
    "samples", [[], [0.5] * 100, 0 * TIME, 0 * TIME + 0.3, noise(48_000) * 3e-4], ids=len
)
def test_silence(samples):
    assert fault(samples) is AudioFault.SILENT


@pytest.mark.parametrize(
    "samples",
    [
        pytest.param(noise(48_000) / 10, id="hiss"),
        pytest.param(np.pad(noise(48_000, 0.5) / 10, 4_000), id="fan"),
        pytest.param(sum(np.sin(2 * np.pi * 50 * k * TIME) / k for k in range(1, 9)) / 9, id="hum"),
        pytest.param(burst(1, 0.004) + burst(2, 0.004) + noise(48_000) * 3e-4, id="clicks"),
        pytest.param(burst(1, 0.08) + burst(1.6, 0.1) + noise(48_000) * 3e-4, id="cough"),
    ],
)
def test_noises(samples):
    assert fault(samples) is AudioFault.NOT_SPEECH


@pytest.mark.parametrize("text", ["/s/", "/f/", "/ʃ/", "/θ/", "/t/", "/i/", "/m/", "it", "up"])
def test_one_sound_or_word_is_speech(say, text):
    in_a_room = np.pad(say(text), 12_000)
    for samples in (say(text), in_a_room + noise(len(in_a_room)) * 1e-3):
        assert fault(samples) in (None, AudioFault.NARROW_BAND)


def test_quiet_offset_or_slightly_noisy_speech_passes(speech):
    assert fault(np.round(speech * 10 ** (-35 / 20) * 32768) / 32768) is None
    assert fault(speech + 0.25) is None
    assert fault(speech + noise(len(speech)) * speech.std() * 10 ** (-10 / 20)) is None
    assert fault(np.clip(speech * 1.8, -1, 1)) is None


@pytest.mark.parametrize("text", ["please open the window", "see you soon"])
def test_soft_sounds_in_speech_with_no_pause_are_not_noise(say, text):
    speech = np.trim_zeros(Voice(natural=False).speak(text))
    assert fault(speech) is None
    hum = sum(np.sin(2 * np.pi * 120 * k * TIME[: len(speech)]) / k for k in range(1, 9))
    others = say("She sells fresh fish by the station.")
    babble = sum(np.resize(np.roll(others, 5_000 * k), len(speech)) for k in range(6))
    for din in (noise(len(speech)), noise(len(speech), 0.5), hum, babble):
        assert fault(speech + din / din.std() * speech.std()) is AudioFault.NOISY


def test_a_thump_does_not_hide_quiet_speech(speech):
    thump = 0.6 * np.sin(2 * np.pi * 250 * TIME[:640])
    recording = np.concatenate([speech * 0.04 / np.abs(speech).max(), thump, np.zeros(1_600)])
    assert fault(recording + noise(len(recording)) * 1e-4) is None


def test_spoiled_speech(speech):
    assert fault(speech + noise(len(speech)) * speech.std()) is AudioFault.NOISY
    assert fault(np.clip(speech * 15, -1, 1)) is AudioFault.CLIPPED
    assert (
        fault(soxr.resample(np.clip(soxr.resample(speech, 1, 3) * 15, -1, 1), 3, 1) / 4) is AudioFault.CLIPPED
    )
    assert fault(soxr.resample(soxr.resample(speech, 2, 1), 1, 2)) is AudioFault.NARROW_BAND
    assert set(FAULT_MESSAGES) == set(AudioFault)


@pytest.mark.parametrize("name", ["en-learners", "en-native", "ar-words", "zh-words"])
def test_real_speech_is_not_stopped(corpora, name):
    rows = read_manifest(corpora / name, "train")
    faults = {find_fault(read_audio(row.path)) for row in rows[:: len(rows) // 25]}
    assert faults <= {None, AudioFault.NARROW_BAND}
