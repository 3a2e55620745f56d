import itertools

import pytest

from recognizer.text.languages import known_languages
from recognizer.text.phones import distance, features, inventory, is_vowel, nearest

ALL = sorted({phone for code in known_languages() for phone in inventory(code)})


def test_features_tell_all_phones_apart():
    assert len({features(phone) for phone in ALL} - {frozenset()}) == len(ALL)


def test_edges_of_long_units():
    assert {"vowel", "starts:glide", "ends:nasal"} <= features("jɛn")
    assert {"affricate", "aspirated", "starts:stop", "ends:fricative"} <= features("tɕʰ")
    assert [is_vowel(phone) for phone in ("ɻ̩", "ɑ̃", "waŋ", "w", "sˤ")] == [True, True, True, False, False]


def test_distance_is_symmetric_and_bounded():
    for a, b in itertools.combinations(ALL, 2):
        assert 0 < distance(a, b) == distance(b, a) <= 1
    assert distance("θ", "θ") == 0
    assert distance("θ", "s") < distance("θ", "m") < distance("θ", "a")


@pytest.mark.parametrize(
    ("phone", "language", "expected"),
    [
        ("sˤ", "en", "s"),
        ("q", "en", "k"),
        ("iː", "en", "i"),
        ("pʰ", "en", "p"),
        ("ʃ", "zh", "ʂ"),
        ("ɓ", "es", "b"),
    ],
)
def test_nearest(phone, language, expected):
    assert nearest(phone, inventory(language)) == expected
