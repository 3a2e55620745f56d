"""The model voice: a natural one where it has been fetched, and eSpeak NG otherwise."""

import logging
import threading
from collections import OrderedDict
from collections.abc import Mapping, Sequence

import numpy as np
import soxr

from app.synthesis import formant
from app.synthesis.natural import NaturalVoice, fetch_voice, has_natural_voice, natural_voice_size
from app.synthesis.script import Piece, sayable, script
from recognizer.audio.stretch import stretch
from recognizer.errors import AccentorError
from recognizer.text.languages import normalise_code
from recognizer.text.phones import features
from recognizer.text.prompt import Pronunciation
from recognizer.text.pronounce import MAX_TEXT_LENGTH
from recognizer.units import SAMPLE_RATE, Floats, Samples

__all__ = ["Voice", "fetch_voice", "has_natural_voice", "natural_voice_size"]

CACHE_SAMPLES = 180 * SAMPLE_RATE
"""Three minutes of speech, 12 MB: a lesson's worth."""

SLOW_FACTOR = 1.5
SHORTEST_SOUND = int(0.35 * SAMPLE_RATE)
MARGIN_S = 0.1
"""Silence at each end, since speakers that are waking up swallow the start."""

PEAK = 0.7


def slowed(samples: Samples) -> Samples:
    """Any voice, the learner's too, at the slow speed."""
    return stretch(samples, SLOW_FACTOR)


class Voice:
    """Cheap to make. Speaking is slow, and safe on any thread."""

    def __init__(self, natural: bool = True) -> None:
        self._wants_natural = natural
        self._natural: dict[str, NaturalVoice | None] = {}
        self._cache: OrderedDict[object, Samples] = OrderedDict()
        self._lock = threading.Lock()

    def speak(
        self,
        text: str,
        language: str = "en",
        slow: bool = False,
        phones: Sequence[str] | None = None,
        overrides: Mapping[str, str] | None = None,
    ) -> Samples:
        """Read-only samples. A single sound is written between slashes: ``/θ/``.

        ``phones`` (IPA) is said in place of the whole text; ``overrides`` are a teacher's
        pronunciations of some of its words, as ``make_prompt`` takes them.
        """
        if len(text) > MAX_TEXT_LENGTH:
            raise AccentorError(f"The text is over {MAX_TEXT_LENGTH:,} characters long.", "Split it up.")
        language = normalise_code(language)
        if phones:
            pieces = [sayable(Pronunciation(tuple(phones)), language)]
        else:
            pieces = script(text, language, overrides or {})
        with self._lock:
            natural = None if _is_one_sound(pieces) else self._natural_voice(language)
            key = (tuple(pieces), language, natural is None)
            if key not in self._cache:
                self._cache[key] = _synthesise(pieces, language, natural)
            self._cache.move_to_end(key)
            samples = self._cache[key]
            while sum(map(len, self._cache.values())) > CACHE_SAMPLES:
                self._cache.popitem(last=False)
        return slowed(samples) if slow else samples

    def _natural_voice(self, language: str) -> NaturalVoice | None:
        if self._wants_natural and language not in self._natural and has_natural_voice(language):
            try:
                self._natural[language] = NaturalVoice(language)
            except Exception as error:  # ONNX Runtime's errors share no other base class.
                logging.getLogger(__name__).warning("The natural voice is unusable (%s).", error)
                self._natural[language] = None
        return self._natural.get(language)


def _is_one_sound(pieces: Sequence[Piece]) -> bool:
    """A neural voice has never heard a phone on its own, and garbles it."""
    spoken = [piece for piece in pieces if not isinstance(piece, str) or any(map(str.isalnum, piece))]
    return bool(spoken) and all(
        not isinstance(p, str) and len(p.phones) - p.phones[1:].count("ə") == 1 for p in spoken
    )


def _synthesise(pieces: Sequence[Piece], language: str, natural: NaturalVoice | None) -> Samples:
    wave: Floats = natural.synthesise(pieces) if natural else formant.synthesise(pieces, language)
    samples = soxr.resample(wave.astype(np.float32), natural.rate if natural else formant.RATE, SAMPLE_RATE)
    peak = np.abs(samples).max(initial=0)
    if peak < 1e-3:
        raise AccentorError("The text has no words to say.", "Type a word or a sentence.")
    audible = np.flatnonzero(np.abs(samples) > peak / 300)
    samples = samples[audible[0] : audible[-1] + 1] * (PEAK / peak)
    if _is_one_sound(pieces) and len(samples) < SHORTEST_SOUND:
        samples = _held(samples, pieces)
    samples = np.pad(samples, int(MARGIN_S * SAMPLE_RATE)).astype(np.float32)
    samples.flags.writeable = False
    return samples


def _held(samples: Samples, pieces: Sequence[Piece]) -> Samples:
    """A lone sound, made long enough to study. Hiss would buzz, so it is redrawn from its spectrum."""
    last = [piece for piece in pieces if isinstance(piece, Pronunciation)][-1].phones[-1]
    if not {"fricative", "voiceless"} <= features(last):
        return stretch(samples, min(SHORTEST_SOUND / len(samples), 2))
    spectrum = np.abs(np.fft.rfft(samples, SHORTEST_SOUND))
    hiss = np.fft.irfft(spectrum * np.exp(2j * np.pi * np.random.default_rng(0).random(len(spectrum))))
    hiss *= np.hanning(len(hiss)) ** 0.5
    return np.asarray(hiss * PEAK / 2 / np.abs(hiss).max(), np.float32)
