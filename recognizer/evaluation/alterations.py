"""Prompts changed by one phone, so that a correct recording becomes a known mistake."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from recognizer.scoring.slips import ALIKE
from recognizer.text.phones import distance, is_vowel
from recognizer.text.prompt import Prompt, Pronunciation

NEARNESS = 0.15
"""A phone this much further off is ``e`` times rarer as a substitute: near misses are the hard ones."""
ENDINGS = ("s", "z", "t", "d")


@dataclass(frozen=True)
class Alteration:
    """The prompt's ``word`` now has, at ``place``, a phone that the speaker did not say."""

    word: int
    place: int
    added: bool


def substitute(
    phone: str, inventory: Sequence[str], rng: np.random.Generator, nearness: float = NEARNESS
) -> str:
    """Another vowel for a vowel, or consonant for a consonant."""
    others = [
        p for p in inventory if p != phone and {p, phone} not in ALIKE and is_vowel(p) == is_vowel(phone)
    ]
    odds = np.exp(-np.array([distance(phone, other) for other in others]) / nearness)
    return others[rng.choice(len(others), p=odds / odds.sum())]


def _altered_way(
    way: Pronunciation, inventory: Sequence[str], rng: np.random.Generator, add: bool, nearness: float
) -> tuple[Pronunciation, int]:
    phones = list(way.phones)
    if not add:
        place = int(rng.integers(len(phones)))
        phones[place] = substitute(phones[place], inventory, rng, nearness)
        return replace(way, phones=tuple(phones)), place
    endings = [phone for phone in ENDINGS if phone in inventory]
    final = bool(endings) and rng.random() < 0.7
    place = len(phones) if final else int(rng.integers(len(phones) + 1))
    phones.insert(place, str(rng.choice(endings if final else [p for p in inventory if not is_vowel(p)])))
    return Pronunciation(tuple(phones)), place


def alter(
    prompt: Prompt,
    said: Mapping[int, Pronunciation],
    inventory: Sequence[str],
    rng: np.random.Generator,
    count: int = 1,
    added_share: float = 0.0,
    nearness: float = NEARNESS,
) -> tuple[Prompt, list[Alteration]]:
    """Change up to ``count`` words, no two side by side, into something that is not a valid variant."""
    words, made = list(prompt.words), list[Alteration]()
    indexes = [index for index, way in said.items() if not way.breaks]
    sizes = np.array([len(said[index].phones) for index in indexes])
    for index in (
        rng.choice(indexes, len(indexes), replace=False, p=sizes / sizes.sum()).tolist() if indexes else ()
    ):
        add = rng.random() < added_share
        way, place = _altered_way(said[index], inventory, rng, add, nearness)
        beside = [*said.get(index - 1, way).phones[-1:], *way.phones, *said.get(index + 1, way).phones[:1]]
        doubled = beside[place + 1] in (beside[place], beside[place + 2])
        valid = any(way.phones == other.phones for other in words[index].pronunciations)
        if not valid and not doubled and all(abs(index - earlier.word) > 1 for earlier in made):
            words[index] = replace(words[index], pronunciations=(way,))
            made.append(Alteration(index, place, add))
        if len(made) == count:
            break
    return replace(prompt, words=tuple(words)), made
