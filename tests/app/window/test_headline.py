import pytest

from app.window.screens.drill.score_card import headline
from recognizer.results import Assessment, Status, Verdict, WordResult


@pytest.mark.parametrize(
    ("passed", "verdict", "expected"),
    [
        (True, Verdict.GOOD, "Well pronounced"),
        (True, Verdict.ACCENTED, "Passed"),
        (False, Verdict.GOOD, "Not yet"),
    ],
)
def test_a_high_score_earns_no_praise_by_itself(qapp, passed, verdict, expected):
    word = WordResult(text="think", start=0.0, end=1.0, score=99, verdict=verdict, phones=())
    assert headline(Assessment(Status.SCORED, "think", total=99, words=(word,)), passed) == expected
