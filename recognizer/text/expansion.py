"""Runs a language's patterns over a text, to find what is not read as it is written."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice, product

MAX_READINGS = 24
CONTEXT = 60
"""Characters on each side that a rule may look at."""
_PLAIN = str.maketrans("’ʼ‐‑−٫٬٪\u00a0\u202f\u2009٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹", "''---.,%   " + 2 * "0123456789")
_JOINED = r"[\w/\u0300-\u036f\u064b-\u0652\u0670]"
"""What makes a match part of a longer word. Accents and vowel marks are not letters to a pattern."""


class Unsure(list[str]):
    """Readings of which the first may well be the wrong one."""


@dataclass(frozen=True)
class Expansion:
    span: tuple[int, int]
    readings: tuple[str, ...]
    """The words that it may stand for, those to teach first."""
    unsure: bool = False


@dataclass(frozen=True)
class Found:
    """A pattern's match, with the text on each side of it."""

    match: re.Match[str]
    before: str
    after: str

    def __getitem__(self, group: int | str) -> str:
        return self.match[group] or ""

    @property
    def last_word(self) -> str:
        """In lower case. Empty after punctuation."""
        return "".join(re.findall(r"([^\W\d_]+)['\s]*$", self.before)).lower()

    @property
    def next_word(self) -> str:
        return "".join(re.findall(r"^\s+([^\W\d_][^\s.,;:!?،؟]*)", self.after))


Rule = tuple[str, Callable[[Found], Sequence[str]]]
"""A pattern for whole words, and what gives their readings: none, if the rule does not apply after all."""


def joined(*parts: Iterable[str]) -> list[str]:
    """Every reading of the first part followed by every reading of the next, up to a bound."""
    return [" ".join(filter(None, choice)) for choice in islice(product(*parts), MAX_READINGS)]


def any_of(texts: Iterable[str]) -> str:
    """A pattern that prefers the longest."""
    return "|".join(map(re.escape, sorted(texts, key=len, reverse=True)))


def expand(text: str, rules: Sequence[Rule]) -> list[Expansion]:
    """In the order of the text. An earlier rule has the first claim on a stretch."""
    plain, found = text.translate(_PLAIN), []
    free = list(plain)
    for pattern, read in rules:
        for match in re.finditer(
            rf"(?<!{_JOINED})(?<!\d[.,:'])(?:{pattern})(?!{_JOINED}|[.,:]\d)", "".join(free)
        ):
            start, end = match.span()
            readings = read(Found(match, plain[max(start - CONTEXT, 0) : start], plain[end : end + CONTEXT]))
            if readings:
                found.append(
                    Expansion((start, end), tuple(dict.fromkeys(readings)), isinstance(readings, Unsure))
                )
                free[start:end] = "\0" * (end - start)
    return sorted(found, key=lambda expansion: expansion.span)
