"""A three-phone language with known Gaussians, for tests that need an answer to compare with."""

import numpy as np

from recognizer.acoustic.gmm import Mixtures
from recognizer.acoustic.model import AcousticModel, Head, Scales, default_transitions
from recognizer.acoustic.tying import ALONE, Tying
from recognizer.search.decoder import Path
from recognizer.text.prompt import Pronunciation

PHONES = ("sil", "a", "s", "m")
MONOPHONES = Tying.monophones(PHONES)


def triphones():
    """Every context has states of its own, so a wrong context is a wrong score."""
    table = np.arange(4 * 4 * 4 * 4).reshape(4, 4, 4, 4) - 63
    table[0] = 0
    return Tying(PHONES, table, np.arange(3 * (table.max() + 1)).reshape(-1, 3))


def lexicon(*words):
    """Each word is letters, with "/" between its variants."""
    return [[Pronunciation(tuple(way)) for way in word.split("/")] for word in words]


def model(dim=4, seed=0, spread=4.0):
    states = MONOPHONES.state_count
    means = np.random.default_rng(seed).normal(0, spread, (states, dim)).astype(np.float32)
    mixtures = Mixtures(np.arange(states), np.ones(states), means, np.ones_like(means))
    head = Head(np.zeros((dim + 1, states), np.float32), np.zeros(states, np.float32))
    return AcousticModel(MONOPHONES, mixtures, default_transitions(states), head, Scales(1.0, 0.0, 0.0))


def speak(speaker, letters, rng, frames_a_state=(2, 5)):
    """Frames drawn from ``speaker``, with silence at both ends, and their true path."""
    phones = np.array([0, *map(PHONES.index, letters), 0])
    places = np.full(len(phones), ALONE)
    durations = rng.integers(*frames_a_state, (len(phones), 3))
    path = Path(phones, places, speaker.tying.in_context(phones, places), durations, (), 0.0)
    mixtures = speaker.mixtures
    frames = rng.normal(mixtures.means[path.states], np.sqrt(mixtures.variances[path.states]))
    return frames.astype(np.float32), path
