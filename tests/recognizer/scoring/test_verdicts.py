import pytest

from recognizer.results import Assessment, PhoneResult, Status, Strictness, Verdict, WordResult
from recognizer.scoring.verdicts import rejudge


def judged(phone_score, strictness=Strictness.NORMAL, start=0.0, **word):
    phones = (PhoneResult("θ", start, start, phone_score, Verdict.GOOD),)
    words = (WordResult("think", 0.0, 1.0, 95.0, Verdict.GOOD, phones, **word),)
    return rejudge(Assessment(Status.SCORED, "think", words=words), strictness).words[0]


@pytest.mark.parametrize(("score", "verdicts"), [(45, "accented wrong wrong"), (80, "good good accented")])
def test_strictness_moves_the_verdict_and_not_the_score(score, verdicts):
    words = [judged(score, strictness) for strictness in Strictness]
    assert [word.phones[0].verdict for word in words] == [word.verdict for word in words] == verdicts.split()
    assert {(word.score, word.phones[0].score) for word in words} == {(95, score)}


def test_a_missing_sound_or_a_wrong_stress_marks_the_word():
    assert judged(0, start=None).verdict is Verdict.WRONG
    assert judged(99, stress=1, heard_stress=3).verdict is Verdict.ACCENTED
