"""Modern Standard Arabic: vowelled words by rule, others through a lexicon, and failing that a guess."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from recognizer.text.arabic_rules import (
    DAGGER_ALIF,
    MARKS,
    SHADDA,
    SUKUN,
    is_vowelled,
    letters_and_marks,
    read,
)
from recognizer.text.languages import FOLDER, Language
from recognizer.text.phones import is_vowel
from recognizer.text.prompt import Word
from recognizer.text.tokens import MAX_WORD_LENGTH, Token
from recognizer.text.transcription import Ways, from_espeak, listed, with_variants

_PREFIXES = {
    "ال": "ال", "و": "وَ", "ف": "فَ", "ب": "بِ", "ل": "لِ",
    "وال": "وَال", "فال": "فَال", "بال": "بِال", "كال": "كَال", "لل": "لِل",
}  # fmt: skip
_LOOSE = str.maketrans("أإآٱ", "اااا")
_PERSIAN = str.maketrans("یک", "يك")
_GUESS_WORDS = 12
"""Words given to the vowelling model at once."""


def _skeleton(word: str) -> str:
    return re.sub(f"[{MARKS}]", "", word)


@cache
def _lexicon() -> dict[str, list[str]]:
    """Vowelled words by their letters, also as they are typed without the hamza on an alif."""
    entries = (FOLDER / "ar" / "lexicon.txt").read_text(encoding="utf-8").split()
    lexicon: dict[str, list[str]] = {}
    for entry in entries:
        lexicon.setdefault(_skeleton(entry), []).append(entry)
    exact = set(lexicon)
    for entry in entries:
        if (loose := _skeleton(entry).translate(_LOOSE)) not in exact:
            lexicon.setdefault(loose, []).append(entry)
    return lexicon


def _merged(word: str, entry: str) -> str:
    """The entry with the word's own ending, or "" if the word's other marks contradict it."""
    written, known = letters_and_marks(word), letters_and_marks(entry)
    for (_, marks), (_, expected) in zip(written[:-1], known, strict=False):
        if expected and set(marks) - set(expected.replace(DAGGER_ALIF, DAGGER_ALIF + "\u064e")) - {SHADDA}:
            return ""
    if ending := written[-1][1].replace(SHADDA, ""):
        known[-1] = (known[-1][0], SHADDA * (SHADDA in known[-1][1]) + ending)
    return "".join(letter + marks for letter, marks in known)


def _look_up(word: str) -> list[str]:
    letters, lexicon = _skeleton(word), _lexicon()
    entries = lexicon.get(letters) or [
        vowelled + entry
        for prefix, vowelled in _PREFIXES.items()
        if letters.startswith(prefix) and len(letters) > len(prefix) + (prefix != "و")
        for entry in lexicon.get(letters[len(prefix) :], ())
        # An entry with a fixed ending is a verb or a particle, which takes no article.
        if len(prefix) == 1 or not re.search(f"[\u064b-\u0650{SUKUN}]{SHADDA}?$", entry)
    ]
    return [merged for entry in entries if (merged := _merged(word, entry))]


def _vowelled(word: str) -> tuple[list[str], bool]:
    """The vowelled forms that rule or lexicon vouch for, and whether their case ending is open."""
    entries = _look_up(word) if _skeleton(word) else []
    if is_vowelled(word):  # Even vowelled text leaves out the dagger alif of هٰذَا.
        return [entry for entry in entries if DAGGER_ALIF in entry] or [word], False
    return entries, True


@cache
def _vowelling_model() -> Any:
    from piper.tashkeel import TashkeelDiacritizer

    return TashkeelDiacritizer()


def _guess_vowels(words: Sequence[str], index: int) -> str:
    start = max(0, index - _GUESS_WORDS // 2)
    around = [
        word if re.fullmatch(f"[ء-ي{MARKS}]+", word) else "." for word in words[start : start + _GUESS_WORDS]
    ]
    if around[index - start] == ".":
        return ""
    guessed = _vowelling_model().diacritize(" ".join(around)).split()
    return guessed[index - start] if len(guessed) == len(around) else ""


def _number(digits: str) -> list[str]:
    from num2words import num2words

    return num2words(int(digits), lang="ar").replace("و ", "و").split()


def _ways(
    words: Sequence[str], index: int, starts: bool, ends: bool, language: Language
) -> tuple[Ways, bool]:
    word = words[index]
    if word in language.words:
        return listed(language.words[word]), False
    if word.isdecimal() and len(word) < 10:
        parts = _number(word)
        spoken = [_ways(parts, i, i == 0, True, language) for i in range(len(parts))]
        way = " | ".join(next(iter(ways)) for ways, _ in spoken)
        oblique = way.replace("uː n", "iː n")  # عشرون, عشرين
        return {way: 0.0, oblique: 0.0}, any(guessed for _, guessed in spoken)
    forms, open_ending = _vowelled(word) if re.fullmatch(f"[ء-ۓ{MARKS}]+", word) else ([], False)
    guessed = not forms
    if guessed and is_vowelled(guess := _guess_vowels(words, index)):
        forms = [guess]
    readings = [list(read(form, starts, ends, open_ending).items()) for form in forms]
    ways: Ways = {}
    for rank in range(max(map(len, readings), default=0)):  # Each form's main way before anyone's variants.
        for reading in readings:
            if rank < len(reading):
                ways.setdefault(*reading[rank])
    return ways or {from_espeak(word, language): 0.0}, guessed or not ways


def as_vowelled(typed: str) -> Ways:
    """The ways of a pronunciation typed as a vowelled word; empty if it is not one."""
    word = Token(typed.strip(), (0, 0)).plain.translate(_PERSIAN)
    if re.fullmatch(f"[ء-ۓ{MARKS}]{{1,{MAX_WORD_LENGTH}}}", word) and is_vowelled(word):
        return read(word, starts_phrase=True, ends_phrase=False, open_ending=True)
    return {}


def pronounce(tokens: Sequence[Token], language: Language, in_context: bool) -> list[Word]:
    written = [token.plain.translate(_PERSIAN) for token in tokens]
    words: list[Word] = []
    for index, token in enumerate(tokens):
        starts = not in_context or index == 0 or tokens[index - 1].ends_phrase
        ends = not in_context or index + 1 == len(tokens) or token.ends_phrase
        ways, guessed = _ways(written, index, starts, ends, language)
        ways = with_variants(ways, language, written[index])
        if not starts and any(is_vowel(way.phones[-1]) for way in words[-1].pronunciations[:1]):
            # After a vowel, the form to teach is the one without hamzat al-waṣl.
            ways = dict(sorted(ways.items(), key=lambda item: item[0].startswith(("a ", "i ", "u "))))
        words.append(token.word(ways, guessed))
    return words
