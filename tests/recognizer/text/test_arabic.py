import pytest

from recognizer.text.arabic_rules import is_vowelled
from recognizer.text.languages import FOLDER
from recognizer.text.pronounce import make_prompt


def ways(text, index=0, **options):
    return ["".join(way.phones) for way in make_prompt(text, "ar", **options).words[index].pronunciations]


@pytest.mark.parametrize(
    ("text", "taught"),
    [
        ("الشَّمْس", "aʃʃams"),
        ("الْقَمَر", "alqamar"),
        ("مَدْرَسَةٌ", "madrasa"),
        ("شُكْرًا", "ʃukran"),
        ("مُعَلِّم", "muʕallim"),
        ("كَتَبُوا", "katabuː"),
        ("هَذَا", "haːðaː"),
        ("لِلشَّمْس", "liʃʃams"),
        ("وَاسْمُهُ", "wasmuhu"),
        ("وَالِدِي", "waːlidiː"),
        ("قُرْآن", "qurʔaːn"),
        ("بَيْت", "bajt"),
        ("الَّذِي", "allaðiː"),
        ("هُوَ", "huwa"),
        ("والكتاب", "walkitaːb"),
        ("اربعة", "ʔarbaʕa"),
        ("٣", "θalaːθa"),
    ],
)
def test_words(text, taught):
    assert ways(text)[0] == taught
    assert not make_prompt(text, "ar").words[0].guessed


def test_linking_and_pausing():
    text = "مَدْرَسَةُ الْبَنَاتِ"
    assert ways(text)[0] == "madrasatu"
    assert ways(text, 1)[0] == "lbanaːt"
    assert {"albanaːt", "lbanaːt", "lbanaːti"} <= set(ways(text, 1))
    assert "ʔalbanaːt" in ways("الْبَنَات")


def test_an_unknown_unvowelled_word_is_a_guess_until_the_teacher_vowels_it():
    assert make_prompt("استكشف", "ar").words[0].guessed
    overrides = {"استكشف": "اُسْتُكْشِفَ"}
    assert not make_prompt("استكشف", "ar", overrides=overrides).words[0].guessed
    assert ways("استكشف", overrides=overrides)[0] == "ustukʃifa"


def test_the_lexicon_is_fully_vowelled():
    entries = (FOLDER / "ar" / "lexicon.txt").read_text(encoding="utf-8").split()
    assert len(entries) > 300
    assert [entry for entry in entries if not is_vowelled(entry)] == []
