"""Other voices, rooms and microphones, made from the recordings that we have."""

from dataclasses import dataclass

import numpy as np
import soxr
from scipy.signal import fftconvolve

from recognizer.audio.stretch import stretch
from recognizer.frontend.conditioning import frame_levels_db
from recognizer.units import SAMPLE_RATE, Samples


@dataclass(frozen=True)
class Augmentation:
    """Ranges from which one altered copy of a clip is drawn."""

    name: str
    voice: tuple[float, float]
    """Factor on pitch and formants: 1.15 makes a man a woman, 1.3 a woman a child."""
    length: tuple[float, float] = (1.0, 1.0)
    harsh_share: float = 0.7
    """How many copies also get noise, a room or a narrow band."""


CHANNEL = Augmentation("channel", voice=(0.92, 1.08), harsh_share=1.0)
"""Keeps the tempo, so that the experts' fluency marks still hold."""
HIGHER = Augmentation("higher", voice=(1.12, 1.36), length=(1.0, 1.3), harsh_share=0.4)
VARIED = Augmentation("varied", voice=(0.85, 1.15), length=(0.95, 1.2), harsh_share=0.9)


def add_noise(samples: Samples, snr_db: float, rng: np.random.Generator, slope: float = 1.0) -> Samples:
    """Add noise ``snr_db`` below the speech. Its power falls as ``1 / f ** slope``."""
    hertz = np.maximum(np.fft.rfftfreq(len(samples), 1 / SAMPLE_RATE), 100)
    noise = np.fft.irfft(np.fft.rfft(rng.standard_normal(len(samples))) / hertz ** (slope / 2), len(samples))
    levels = frame_levels_db(samples)
    speech_power = np.mean(10 ** (levels[levels > levels.max() - 25] / 10))
    gain = np.sqrt(speech_power / 10 ** (snr_db / 10)) / noise.std()
    return np.asarray(samples + gain * noise, np.float32)


def add_room(samples: Samples, decay_s: float, rng: np.random.Generator, direct_db: float = 3.0) -> Samples:
    """Add echoes that fall 60 dB in ``decay_s`` and hold ``direct_db`` less energy than the voice."""
    times = np.arange(int(decay_s * SAMPLE_RATE)) / SAMPLE_RATE
    response = rng.standard_normal(len(times)) * 10 ** (-3 * times / decay_s) * (times > 0.004)
    response *= 10 ** (-direct_db / 20) / np.linalg.norm(response)
    response[0] = 1
    return np.asarray(fftconvolve(samples, response)[: len(samples)], np.float32)


def narrow_band(samples: Samples, rate: int = 8000) -> Samples:
    """As heard through a channel that samples at ``rate``."""
    return np.asarray(soxr.resample(soxr.resample(samples, SAMPLE_RATE, rate), rate, SAMPLE_RATE))


def augment(samples: Samples, augmentation: Augmentation, rng: np.random.Generator) -> Samples:
    """One altered copy."""
    voice = rng.uniform(*augmentation.voice)
    samples = stretch(samples, voice * rng.uniform(*augmentation.length))
    samples = soxr.resample(samples, SAMPLE_RATE * voice, SAMPLE_RATE)
    if rng.random() < augmentation.harsh_share:
        if rng.random() < 0.4:
            samples = add_room(samples, rng.uniform(0.2, 0.8), rng, rng.uniform(-2, 10))
        if rng.random() < 0.8:
            samples = add_noise(samples, rng.uniform(7, 28), rng, rng.uniform(0, 2))
        if rng.random() < 0.15:
            samples = narrow_band(samples, int(rng.choice([8000, 8000, 11025])))
    return samples
