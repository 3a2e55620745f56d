"""Piper's neural voices: which there are, where they are kept, and speaking with one."""

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from recognizer.files import cache_folder
from recognizer.frontend.fetch import Remote, fetch, sha256_of, writing
from recognizer.text import espeak
from recognizer.text.prompt import Pronunciation
from recognizer.units import Floats, Progress, no_progress

LONGEST_PHRASE = 110
"""Phonemes synthesised at once; memory grows with them."""

SENTENCE_GAP_S = 0.3

_LJSPEECH = "en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx"
VOICES = {
    "en": tuple(
        Remote("the English voice", "rhasspy/piper-voices", name, ((0, size),), sha256)
        for name, size, sha256 in (
            (_LJSPEECH, 63_531_379, "6f52a751e2349abe7a76735eb09dc1875298c77ea2342ffd2fef79ff81b87f22"),
            (f"{_LJSPEECH}.json", 4_972, "141d612cc0a95ed7efc1ca936b845c2364967f2e9217c5dbfcf69fc4d6c65860"),
        )
    )
}
"""Each language's model, then its configuration."""

_AS_TRAINED = {
    "i": "iː",
    "u": "uː",
    "ɑ": "ɑː",
    "ɔ": "ɔː",
    "ɝ": "ɜː",
    "ɚ": "ə",
    "æ": "a",
    "oʊ": "əʊ",
    "g": "ɡ",
}
"""The English voice learned from eSpeak NG's British spellings of these phones."""


def voice_path(remote: Remote) -> Path:
    return cache_folder() / "voices" / Path(remote.filename).name


def natural_voice_size(language: str) -> int:
    """The download in bytes; 0 if this language has no natural voice."""
    return sum(remote.size for remote in VOICES.get(language, ()))


def has_natural_voice(language: str, thorough: bool = False) -> bool:
    """Whether it has been fetched. ``thorough`` also compares checksums."""
    return language in VOICES and all(_is_present(remote, thorough) for remote in VOICES[language])


def fetch_voice(language: str, progress: Progress = no_progress, source: Path | None = None) -> None:
    """Get or mend the natural voice, if the language has one: from the folder ``source``, or the hub."""
    for remote in VOICES.get(language, ()):
        target = voice_path(remote)
        if not _is_present(remote, thorough=True):
            with writing(target, progress):
                if not _is_present(remote, thorough=True):
                    fetch(remote, target, progress, source / target.name if source else None)


def _is_present(remote: Remote, thorough: bool) -> bool:
    path = voice_path(remote)
    try:
        return path.stat().st_size == remote.size and (not thorough or sha256_of(path) == remote.sha256)
    except OSError:
        return False


class NaturalVoice:
    """Its random variation is turned off, so a prompt sounds the same each time."""

    def __init__(self, language: str) -> None:
        from piper import PiperConfig, PiperVoice, SynthesisConfig

        from recognizer.runtime import onnxruntime

        model, config = map(voice_path, VOICES[language])
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 2
        options.log_severity_level = 3
        options.enable_cpu_mem_arena = options.enable_mem_pattern = False  # Give memory back after use.
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        session = onnxruntime.InferenceSession(model, options, ["CPUExecutionProvider"])
        settings = PiperConfig.from_dict(json.loads(config.read_bytes()))
        self._piper = PiperVoice(session, settings, espeak_data_dir=espeak.data_folder())
        self._settings = SynthesisConfig(noise_scale=0.0, noise_w_scale=0.0)
        self.rate: int = self._piper.config.sample_rate

    def synthesise(self, pieces: Sequence[str | Pronunciation]) -> Floats:
        """At ``self.rate``. A ``Pronunciation`` stands for a word that must be said just so."""
        text = "".join(piece if isinstance(piece, str) else f"[[{_spelled(piece)}]]" for piece in pieces)
        if not re.search(r"[.!?…]\W*$", text):
            text += "."  # It was trained on whole sentences, and trails off without one.
        with espeak.LOCK:
            sentences = self._piper.phonemize(text)
        known, gap = self._piper.config.phoneme_id_map, np.zeros(int(SENTENCE_GAP_S * self.rate), np.float32)
        parts: list[Floats] = []
        for sentence in sentences:
            for phrase in _phrases([phoneme for phoneme in sentence if phoneme in known]):
                ids = self._piper.phonemes_to_ids(phrase)
                parts.append(np.asarray(self._piper.phoneme_ids_to_audio(ids, self._settings)))
            parts.append(gap)
        return np.concatenate(parts[:-1] or [gap])


def _spelled(pronunciation: Pronunciation) -> str:
    phones = enumerate(pronunciation.phones)
    return "".join(
        "ˈ" * (at == pronunciation.stressed) + _AS_TRAINED.get(phone, phone) for at, phone in phones
    )


def _phrases(phonemes: list[str]) -> Iterator[list[str]]:
    """Cut an overlong sentence after a comma, or failing that between words."""
    while len(phonemes) > LONGEST_PHRASE:
        head = "".join(phoneme[0] for phoneme in phonemes[:LONGEST_PHRASE])
        cut = head.rfind(",") + 1 or head.rfind(" ") + 1 or LONGEST_PHRASE
        yield phonemes[:cut]
        phonemes = phonemes[cut:]
    if any(phoneme.isalpha() for phoneme in phonemes):
        yield phonemes
