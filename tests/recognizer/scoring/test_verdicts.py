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


def attempt(*words, focus=()):
    """Each word is its phones with their matches. The experts' marks are all high."""
    results = tuple(
        WordResult(
            "",
            0.0,
            1.0,
            95.0,
            Verdict.GOOD,
            tuple(
                PhoneResult(phone, 0.0, 1.0, 95.0, Verdict.GOOD, match=match) for phone, match in word.items()
            ),
        )
        for word in words
    )
    return rejudge(Assessment(Status.SCORED, "", words=results, focus=focus), Strictness.NORMAL)


SINK, THINK, ZO = (
    {"θ": 10, "ɪ": 99, "ŋ": 99, "k": 99},
    {"θ": 99, "ɪ": 99, "ŋ": 99, "k": 99},
    {"s": 10, "oʊ": 99},
)


def test_match_decides_the_verdict_whatever_the_mark():
    assert attempt(SINK).words[0].verdict is Verdict.WRONG and not attempt(SINK).passed


def test_with_a_focus_only_its_sounds_decide():
    assert attempt(THINK, ZO, focus=("θ",)).passed and not attempt(THINK, ZO).passed
    assert not attempt(SINK, *[THINK] * 9, focus=("θ",)).passed


def test_with_no_focus_a_long_sentence_may_have_a_slip():
    assert attempt(SINK, *[THINK] * 9).passed and not attempt(SINK, ZO, *[THINK] * 8).passed
