"""German words: Wiktionary, then a compound of its entries, then eSpeak NG's guess."""

import re
import unicodedata
from difflib import SequenceMatcher
from functools import lru_cache

from recognizer.text import lexicons
from recognizer.text.languages import load_language
from recognizer.text.transcription import VARIANT_LOG_WEIGHT, Ways, from_espeak, from_ipa

_NOTATION = (
    ("\u0361", ""),
    ("([nlm])\u0329", r"ə\1"),
    ("(?<=[aɑ])(ː?)ɐ\u032f", r"\1ʁ"),
    ("i\u032f", "j"),
    ("eɪ\u032f?", "e"),
    ("[oɔə]ʊ\u032f", "o"),
    ("[aɑ]\u0303ː?", "aŋ"),
    ("[ɛe]\u0303ː?", "ɛŋ"),
    ("[ɔo]\u0303ː?", "ɔŋ"),
    ("œ\u0303ː?", "œŋ"),
    ("ŋ(?=[ˈˌ]?[td])", "n"),
)
"""From Wiktionary's narrow IPA to the inventory, which has no syllabic consonants or nasal vowels."""
_MAX_ENTRIES = 3
_MIN_PART = 3
_MIN_SURE_COMPOUND = 10
"""Letters. A shorter name can fall into known words by chance."""
_ENDINGS = {"s": " s", "n": " n", "en": " ə n", "e": " ə"}
_LINKS = {"": "", "s": " s", "und": " ʊ n t"}
"""What may join the parts of a compound or of a number."""


def _way(ipa: str) -> str:
    ipa = unicodedata.normalize("NFD", ipa)
    for old, new in _NOTATION:
        ipa = re.sub(old, new, ipa)
    return from_ipa(ipa if "ˈ" in ipa else f"ˈ{ipa}", load_language("de"))


@lru_cache(8192)
def _entries(spelling: str) -> Ways:
    found = lexicons.german(spelling)
    # Assimilated endings come from the variant rules. Some lists go on to the word's other cases.
    others = [
        ipa
        for ipa in found[1:]
        if not re.search("[mŋ][\u0329\u030d]", ipa)
        and not re.fullmatch(f"{re.escape(found[0])}ə?[sn]?", ipa)
        and SequenceMatcher(None, _way(found[0]).split(), _way(ipa).split()).ratio() > 0.5
    ]
    ways: Ways = {}
    for ipa in [*found[:1], *others][:_MAX_ENTRIES]:
        ways.setdefault(_way(ipa), VARIANT_LOG_WEIGHT / 2 if ways else 0.0)
        ways.setdefault(_way(ipa.replace("ɛː", "eː")), VARIANT_LOG_WEIGHT)  # Northern "Käse".
    return ways


def _listed(written: str, opens: bool = False) -> Ways:
    """The entry in the case written, or else in another. A sentence's first word may be either."""
    if opens and written.istitle():
        return _entries(written.lower()) | _entries(written)
    spellings = (written, written.lower(), written.capitalize(), written.capitalize().replace("ss", "ß"))
    return next((ways for spelling in spellings if (ways := _entries(spelling))), {})


@lru_cache(1024)
def _compound(word: str) -> str:
    """The longest known first part, followed by a known word or another compound. Empty if there is none."""
    for cut in range(len(word) - _MIN_PART, _MIN_PART - 1, -1):
        for head in list(_listed(word[:cut]))[:1]:
            for link, sounds in _LINKS.items():
                rest = word[cut:].removeprefix(link)
                if len(rest) < _MIN_PART or (link and rest == word[cut:]):
                    continue
                if tail := next(iter(_listed(rest)), "") or _compound(rest):
                    return f"{head}{sounds} {tail.replace('ˈ', 'ˌ')}"
    return ""


def _from_relative(written: str) -> Ways:
    """A word that the dictionary has only with another ending: "Garage" from "Garagen"."""
    for ending, sounds in _ENDINGS.items():
        longer = [way for way in _listed(written + ending) if way.endswith(sounds)]
        if longer:
            return {way.removesuffix(sounds): 0.0 for way in longer}
    for ending, sounds in _ENDINGS.items():
        stem = written.removesuffix(ending)
        # Before a vowel, a stem's last b, d, g or s is voiced again.
        if stem != written and not (ending[0] == "e" and stem[-1] in "bdgsv") and (ways := _listed(stem)):
            return {way + sounds: log_weight for way, log_weight in ways.items()}
    return {}


def look_up(written: str, opens: bool = False) -> tuple[Ways, bool]:
    """The ways to say a word, and whether they are a guess. ``opens``: it begins a longer sentence."""
    if ways := _listed(written, opens) or (_from_relative(written) if len(written) > 4 else {}):
        return ways, False
    guess = from_espeak(written, load_language("de"))
    if compound := _compound(written.lower()):
        if len(written) >= _MIN_SURE_COMPOUND:
            return {compound: 0.0}, False
        return {guess: 0.0, compound: VARIANT_LOG_WEIGHT}, True
    return {guess: 0.0}, True
