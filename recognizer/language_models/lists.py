"""Files with one entry a line: words to loop over, or sentences to choose among."""

import math
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from recognizer.errors import AccentorError
from recognizer.search.grammar import Arc, Grammar
from recognizer.textfile import read_text

MAX_BYTES = 2_000_000
MAX_WORDS = 50_000
"""The largest vocabulary of any language model."""
MAX_CHOICES = 5_000
MAX_WORD_CHARACTERS = 100
MAX_CHOICE_CHARACTERS = 1_000


def is_spoken(token: str) -> bool:
    """Whether there is more to it than punctuation."""
    return any(character.isalnum() for character in token)


def word_loop(words: Iterable[str]) -> Grammar:
    """Any sequence of ``words``, all equally likely. An entry with spaces is a phrase, said whole."""
    entries = dict.fromkeys(tuple(entry.split()) for entry in words if entry.strip())
    indices: dict[str, int] = {}
    arcs, states = [], 1
    for entry in entries:
        path = [0, *range(states, states + len(entry) - 1), 0]
        states += len(entry) - 1
        for place, word in enumerate(entry):
            log_weight = 0.0 if place else -math.log(len(entries))
            arcs.append(Arc(path[place], path[place + 1], indices.setdefault(word, len(indices)), log_weight))
    return Grammar(tuple(indices), tuple(arcs), ((0, 0.0),), open_ended=True)


def read_words(path: Path) -> Grammar:
    entries = []
    for number, line in _read_lines(path, "word", MAX_WORDS, MAX_WORD_CHARACTERS):
        # A spreadsheet pads a lone column with its separators, and may quote it.
        entry = line.strip(',;"\t ')
        if any(separator in entry for separator in ",;\t"):
            cause = f"{path}, line {number}: {entry!r} has more than one column."
            raise AccentorError(cause, "Put one word on each line, and nothing else.")
        entries.append(" ".join(filter(is_spoken, entry.split())))
    grammar = word_loop(_distinct(entries))
    check_vocabulary(len(grammar.words), str(path))
    return grammar


def read_choices(path: Path) -> tuple[str, ...]:
    lines = _read_lines(path, "sentence", MAX_CHOICES, MAX_CHOICE_CHARACTERS)
    return _distinct(" ".join(line.split()) for _, line in lines)


def check_vocabulary(size: int, name: str) -> None:
    if size > MAX_WORDS:
        raise AccentorError(f"{name} has more than {MAX_WORDS:,} different words.", "Use fewer words.")


def _distinct(entries: Iterable[str]) -> tuple[str, ...]:
    """Without repeats, which keep their first spelling; letter case makes no difference to the ear."""
    firsts: dict[str, str] = {}
    for entry in entries:
        firsts.setdefault(entry.lower(), entry)
    return tuple(firsts.values())


def _read_lines(path: Path, noun: str, max_lines: int, max_characters: int) -> list[tuple[int, str]]:
    """The numbered lines that have something to say and are not comments."""
    lines: list[tuple[int, str]] = []
    for number, raw in enumerate(unicodedata.normalize("NFC", read_text(path, MAX_BYTES)).split("\n"), 1):
        line = raw.strip()
        if line.startswith("#") or not is_spoken(line):
            continue
        if len(line) > max_characters:
            cause = f"{path}, line {number}: longer than {max_characters:,} characters."
            raise AccentorError(cause, f"Put one {noun} on each line.")
        if len(lines) == max_lines:
            raise AccentorError(f"{path} has more than {max_lines:,} {noun}s.", "Use a shorter list.")
        lines.append((number, line))
    if not lines:
        raise AccentorError(f"{path} has no {noun}s.", f"Put one {noun} on each line.")
    return lines
