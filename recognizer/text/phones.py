"""The IPA phone set that all languages share, and the articulatory features of any phone."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

from recognizer.text.languages import load_language

_PLACES = (
    "bilabial", "labiodental", "dental", "alveolar", "postalveolar", "retroflex", "alveolopalatal", "palatal",
    "velar", "uvular", "pharyngeal", "glottal",
)  # fmt: skip
_PLACE_POSITIONS = (0.0, 0.08, 0.2, 0.28, 0.4, 0.44, 0.48, 0.58, 0.72, 0.8, 0.92, 1.0)
_REGIONS = ("labial",) * 2 + ("coronal",) * 5 + ("dorsal",) * 3 + ("guttural",) * 2
_CONSONANT_CHART = {  # A cell for each place: voiceless, then voiced.
    "stop": "pb -- -- td -- ʈɖ -- cɟ kɡ qɢ ʡ- ʔ-",
    "nasal": "-m -ɱ -- -n -- -ɳ -- -ɲ -ŋ -ɴ -- --",
    "trill": "-ʙ -- -- -r -- -- -- -- -- -ʀ -- --",
    "tap": "-- -ⱱ -- -ɾ -- -ɽ -- -- -- -- -- --",
    "fricative": "ɸβ fv θð sz ʃʒ ʂʐ ɕʑ çʝ xɣ χʁ ħʕ hɦ",
    "approximant": "-- -ʋ -- -ɹ -- -ɻ -- -j -ɰ -- -- --",
    "lateral": "-- -- -- -l -- -ɭ -- -ʎ -ʟ -- -- --",
}
_HEIGHTS = ("close", "near-close", "close-mid", "mid", "open-mid", "near-open", "open")
_BACKNESS = ("front", "central", "back")
_VOWEL_CHART = (  # A row for each height, a cell for each backness: unrounded, then rounded.
    "iy ɨʉ ɯu",
    "ɪʏ ᵻᵿ -ʊ",
    "eø ɘɵ ɤo",
    "-- ə- --",
    "ɛœ ɜɞ ʌɔ",
    "æ- ɐ- --",
    "-ɶ a- ɑɒ",
)
_MARKS = {
    "ː": "long", "ʰ": "aspirated", "ʱ": "aspirated", "ʲ": "palatalised", "ʷ": "rounded", "ˤ": "emphatic",
    "ˠ": "velarised", "ʼ": "ejective", "˞": "rhotic", "\u0303": "nasalised", "\u0329": "syllabic",
}  # fmt: skip
_COMPOSED = {
    "g": "ɡ", "ɚ": "ə˞", "ɝ": "ɜ˞", "ɫ": "lˠ", "ʍ": "xʷ", "ɧ": "xʷ", "ɓ": "b", "ɗ": "d", "ʄ": "ɟ", "ɠ": "ɡ",
    "ʛ": "ɢ", "ɺ": "ɾ", "ʜ": "ħ", "ʢ": "ʕ", "ʦ": "ts", "ʣ": "dz", "ʧ": "tʃ", "ʤ": "dʒ", "ʨ": "tɕ", "ʥ": "dʑ",
    "ʘ": "pʼ", "ǀ": "tʼ", "ǃ": "ʈʼ", "ǂ": "cʼ", "ǁ": "tʼ",
}  # fmt: skip
_OBSTRUENTS = {"stop", "affricate", "fricative"}
_GLIDE_VOWELS = {"j": "i", "w": "u", "ɥ": "y", "ɹ": "ɚ", "ɻ": "ɚ"}


@dataclass(frozen=True)
class _Segment:
    """One articulation. A phone such as "jɛn" has several."""

    symbol: str
    manner: str
    place: int
    """Index into ``_PLACES``, or for a vowel into ``_BACKNESS``."""
    marks: frozenset[str]
    height: int = 0


def _chart() -> dict[str, _Segment]:
    chart = {}
    for manner, row in _CONSONANT_CHART.items():
        for place, cell in enumerate(row.split()):
            for symbol, voicing in zip(cell, ("voiceless", "voiced"), strict=True):
                marks = {voicing, "rhotic"} if symbol in "rɾɽɹɻʀʁʐ" else {voicing}
                chart[symbol] = _Segment(symbol, manner, place, frozenset(marks))
    for height, row in enumerate(_VOWEL_CHART):
        for place, cell in enumerate(row.split()):
            for symbol, marks in zip(cell, ({"voiced"}, {"voiced", "rounded"}), strict=True):
                chart[symbol] = _Segment(symbol, "vowel", place, frozenset(marks), height)
    for symbol, like, mark in (
        ("w", "ɰ", "rounded"), ("ɥ", "j", "rounded"), ("ɬ", "s", "lateral"), ("ɮ", "z", "lateral"),
    ):  # fmt: skip
        chart[symbol] = replace(chart[like], symbol=symbol, marks=chart[like].marks | {mark})
    del chart["-"]
    return chart


_CHART = _chart()


def inventory(language: str) -> tuple[str, ...]:
    """Every phone that a pronunciation in this language can hold."""
    return load_language(language).inventory


@lru_cache(4096)
def _segments(phone: str) -> tuple[_Segment, ...]:
    letters = unicodedata.normalize("NFD", phone).replace("c\u0327", "ç")
    segments: list[_Segment] = []
    for letter in "".join(_COMPOSED.get(letter, letter) for letter in letters):
        if letter in _MARKS and segments:
            segments[-1] = replace(segments[-1], marks=segments[-1].marks | {_MARKS[letter]})
        elif segment := _CHART.get(letter):
            if segments and segments[-1].manner == "stop" and segment.manner == "fricative":
                segments[-1] = replace(segment, manner="affricate", marks=segment.marks - {"rhotic"})
            else:
                segments.append(segment)
    return tuple(segments)


def _nucleus(segments: tuple[_Segment, ...]) -> _Segment | None:
    return next((s for s in segments if s.manner == "vowel" or "syllabic" in s.marks), None)


def is_vowel(phone: str) -> bool:
    """Whether the phone carries a syllable: a vowel, a diphthong, a Mandarin final."""
    return _nucleus(_segments(phone)) is not None


def _describe(segment: _Segment) -> set[str]:
    found = {segment.manner, *segment.marks}
    if segment.manner == "vowel":
        band = "high" if segment.height < 2 else "low" if segment.height > 4 else "middle"
        found |= {_HEIGHTS[segment.height], band, _BACKNESS[segment.place], "sonorant"}
        return found | ({"lax"} if segment.symbol in "ɪʏʊɛœəʌɐ" else set())
    found |= {_PLACES[segment.place], _REGIONS[segment.place]}
    found.add("vowel" if "syllabic" in segment.marks else "consonant")
    found.add("obstruent" if segment.manner in _OBSTRUENTS else "sonorant")
    if segment.symbol in "szʃʒʂʐɕʑ":
        found.add("sibilant")
    if segment.symbol in "jwɥɰ":
        found.add("glide")
    elif segment.manner in ("lateral", "trill", "tap") or segment.symbol in "ɹɻ":
        found.add("liquid")
    if segment.symbol in "wɥ":
        found.add("labial")
    return found


@lru_cache(4096)
def features(phone: str) -> frozenset[str]:
    """The features of the phone's nucleus, and as ``starts:x`` and ``ends:x`` those of its edges.

    A left neighbour is heard by how it ends, and a right one by how it starts. What is not IPA has none.
    """
    segments = _segments(phone)
    if not segments:
        return frozenset()
    found = _describe(_nucleus(segments) or segments[0])
    if sum(s.manner == "vowel" or s.symbol in "jwɥ" for s in segments) > 1:
        found.add("diphthong")
    if len(segments) > 1:
        found = (found - {"lax"}) | {"complex"}
    for edge, segment, affricate in (("starts", segments[0], "stop"), ("ends", segments[-1], "fricative")):
        names = _describe(segment)
        if segment.manner == "affricate":
            names.add(affricate)
        if segment.symbol in "jwɥ":
            names |= _describe(_CHART[_GLIDE_VOWELS[segment.symbol]]) - {"vowel"}
        found |= {f"{edge}:{name}" for name in names}
    return frozenset(found)


def _segment_distance(a: _Segment, b: _Segment) -> float:
    if (a.manner == "vowel") != (b.manner == "vowel"):
        vowel, other = (a, b) if a.manner == "vowel" else (b, a)
        if "syllabic" in other.marks:
            return 0.2 + _segment_distance(vowel, _CHART["ɨ"])
        if other.symbol in _GLIDE_VOWELS:
            return 0.3 + _segment_distance(vowel, _segments(_GLIDE_VOWELS[other.symbol])[0])
        return 1.0
    differing = a.marks ^ b.marks
    marks = 0.1 * len(differing - {"voiced", "voiceless"}) + 0.15 * ("voiced" in differing)
    marks += 0.3 * ("syllabic" in differing)
    if a.manner == "vowel":
        return marks + 0.075 * abs(a.height - b.height) + 0.13 * abs(a.place - b.place)
    manners = {a.manner, b.manner}
    if len(manners) == 1:
        manner = 0.0
    elif manners <= _OBSTRUENTS:
        manner = 0.15 if "affricate" in manners else 0.22
    elif not manners & _OBSTRUENTS:
        manner = 0.25 if "nasal" in manners else 0.12
    else:
        manner = 0.18 if manners == {"fricative", "approximant"} else 0.35
    gap = abs(_PLACE_POSITIONS[a.place] - _PLACE_POSITIONS[b.place])
    if {a.symbol, b.symbol} & {"w", "ɥ"}:  # Made at the lips as well.
        gap = min(gap, _PLACE_POSITIONS[min(a.place, b.place)] + 0.02)
    if "rhotic" in a.marks & b.marks:  # Languages swap one r for another, however it is made.
        return 0.5 * (marks + manner + min(0.35, gap))
    return marks + manner + (min(0.35, 0.06 + 0.6 * gap) if a.place != b.place else 0.0)


@lru_cache(65536)
def distance(a: str, b: str) -> float:
    """0 for the same phone, up to 1 for a vowel and a stop. Compares the starts, nuclei and ends."""
    if a == b:
        return 0.0
    first, second = _segments(a), _segments(b)
    if not first or not second:
        return 1.0
    pairs = (
        (0.25, first[0], second[0]),
        (0.5, _nucleus(first) or first[0], _nucleus(second) or second[0]),
        (0.25, first[-1], second[-1]),
    )
    return max(0.02, sum(weight * min(1.0, _segment_distance(x, y)) for weight, x, y in pairs))


def nearest(phone: str, among: Iterable[str]) -> str:
    """The most similar phone; the first of them on a tie."""
    return min(among, key=lambda other: distance(phone, other))
