"""A word's sounds as a learner reads them: IPA with its stress mark, and Arabic in Latin letters."""

from collections.abc import Sequence

from recognizer.text.phones import features, is_vowel
from recognizer.text.prompt import Word

STRESS_MARK = "ˈ"
_AFTER_AN_OBSTRUENT = {"l", "ɹ", "r", "ɾ", "ʁ", "w", "j"}
_NO_ONSETS = {("t", "l"), ("d", "l"), ("θ", "l"), ("s", "ɹ"), ("z", "l"), ("z", "ɹ")}
_ARABIC_IN_LATIN = {
    "aː": "ā", "iː": "ī", "uː": "ū", "θ": "th", "ð": "dh", "ʒ": "j", "ħ": "ḥ", "x": "kh", "ʃ": "sh",
    "sˤ": "ṣ", "dˤ": "ḍ", "tˤ": "ṭ", "ðˤ": "ẓ", "ʕ": "ʿ", "ɣ": "gh", "j": "y", "ʔ": "ʾ",
}  # fmt: skip


def with_stress(phones: Sequence[str], stressed: int | None) -> list[str]:
    """The phones, with the mark before the syllable whose vowel is at ``stressed``, if there are several."""
    marked = list(phones)
    if stressed is not None and 0 <= stressed < len(phones) and sum(map(is_vowel, phones)) > 1:
        start = _syllable_start(phones, stressed)
        marked[start] = STRESS_MARK + marked[start]
    return marked


def ipa_of(word: Word) -> str:
    taught = word.pronunciations[0]
    return f"/{''.join(with_stress(taught.phones, taught.stressed))}/"


def syllable_number(phones: Sequence[str], vowel: int) -> int:
    """From 1."""
    return sum(map(is_vowel, phones[: vowel + 1]))


def reading_of(word: Word, language: str) -> str:
    """What stands above a word whose script does not tell a beginner its sounds. Empty for the others."""
    if word.reading or language != "ar":
        return word.reading
    taught = word.pronunciations[0]
    letters = (
        " " * (index in taught.breaks) + _ARABIC_IN_LATIN.get(phone, phone)
        for index, phone in enumerate(taught.phones)
    )
    return "".join(letters).removeprefix("ʾ")


def _syllable_start(phones: Sequence[str], vowel: int) -> int:
    """A syllable takes as many of the consonants before its vowel as could begin a word."""
    first = next((index + 1 for index in reversed(range(vowel)) if is_vowel(phones[index])), 0)
    if first in (0, vowel):
        return first
    start = vowel - (phones[vowel - 1] != "ŋ")
    cluster = phones[start - 1], phones[start]
    if (
        cluster[1] in _AFTER_AN_OBSTRUENT
        and "obstruent" in features(cluster[0])
        and cluster not in _NO_ONSETS
    ):
        start -= 1
    return start - (phones[start - 1] == "s" and phones[start] in ("p", "t", "k"))
