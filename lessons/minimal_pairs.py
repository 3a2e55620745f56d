"""Material for practising one sound: minimal pairs, words and sentences.

The lists in ``assets/tips`` are filed by phone, so nothing here has to load a lexicon. Tests hold
them to the pronunciations that the recognizer uses.
"""

from dataclasses import dataclass
from functools import cache
from itertools import chain, islice, zip_longest

from assets import ASSETS
from lessons.model import Item, Kind, WrongAnswer
from lessons.tips import NO_SOUND, contrast_tip, read_table


@dataclass(frozen=True)
class MinimalPair:
    """``word`` has ``phone`` where ``other_word`` has ``other``; the rest sounds the same."""

    word: str
    other_word: str
    phone: str
    other: str


def pairs_for(language: str, phone: str, other: str | None = None) -> tuple[MinimalPair, ...]:
    """Pairs of common words that tell ``phone`` from ``other``; empty if none is listed.

    Without ``other``, pairs against any sound, the likeliest confusions first. With ``NO_SOUND``,
    pairs whose second word lacks the phone, such as "seat" and "sea".
    """
    contrasts = _contrasts(language).get(phone, {})
    if other is not None:
        return contrasts.get(other, ())
    others = sorted(contrasts, key=lambda sound: not contrast_tip(phone, sound))
    return tuple(pair for sound in others if sound != NO_SOUND for pair in contrasts[sound])


def practice_items(language: str, phone: str, count: int, other: str | None = None) -> tuple[Item, ...]:
    """Up to ``count`` different items: a word, a pair by ear, a pair by mouth, a sentence, and round again.

    ``other`` is what the learner tends to say in its place; pairs against it come first.
    """
    material = read_table("practice").get(language, {}).get(phone, {})
    pairs = pairs_for(language, phone, other) if other else ()
    pairs = tuple(dict.fromkeys(pairs + pairs_for(language, phone)))
    rounds = zip_longest(
        (Item(word, Kind.REPEAT, focus=(phone,)) for word in material.get("words", ())),
        (_pair_item(pair, Kind.PAIR_LISTEN) for pair in pairs),
        (_pair_item(pair, Kind.PAIR_SPEAK) for pair in pairs),
        (Item(sentence, focus=(phone,)) for sentence in material.get("sentences", ())),
    )
    return tuple(islice(filter(None, chain.from_iterable(rounds)), max(count, 0)))


def adaptation_sentences(language: str) -> tuple[str, ...]:
    """About two minutes of easy sentences that cover the language's sounds; empty if it has none."""
    for path in (ASSETS / "adaptation").glob("*.txt"):
        if path.stem == language:
            return tuple(path.read_text(encoding="utf-8").splitlines())
    return ()


def _pair_item(pair: MinimalPair, kind: Kind) -> Item:
    return Item(pair.word, kind, wrong=(WrongAnswer(pair.other_word),), focus=(pair.phone,))


@cache
def _contrasts(language: str) -> dict[str, dict[str, tuple[MinimalPair, ...]]]:
    """By phone, then by the other phone. The file lists each contrast once, the closest sounds first."""
    index: dict[str, dict[str, tuple[MinimalPair, ...]]] = {}
    for contrast, listed in read_table("pairs").get(language, {}).items():
        left, right = contrast.split()
        words = [pair.split() for pair in listed]
        index.setdefault(left, {})[right] = tuple(MinimalPair(a, b, left, right) for a, b in words)
        index.setdefault(right, {})[left] = tuple(MinimalPair(b, a, right, left) for a, b in words)
    return index
