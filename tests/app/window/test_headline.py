import pytest

from app.window.screens.drill.score_card import headline
from recognizer.results import Assessment, Status, Verdict, WordResult


@pytest.mark.parametrize(
    ("total", "verdict", "expected"),
    [
        (90, Verdict.ACCENTED, "Well pronounced"),
        (90, Verdict.WRONG, "Nearly there"),
        (90, Verdict.OMITTED, "Nearly there"),
        (70, Verdict.GOOD, "Nearly there"),
        (40, Verdict.WRONG, "Keep practising"),
    ],
)
def test_a_wrong_word_is_never_praised(qapp, total, verdict, expected):
    word = WordResult(text="think", start=0.0, end=1.0, score=50, verdict=verdict, phones=())
    assert headline(Assessment(Status.SCORED, "think", total=total, words=(word,))) == expected
