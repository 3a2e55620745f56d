"""Verdicts follow from scores and a strictness level, and from nothing else."""

from dataclasses import dataclass, replace

from recognizer.results import Assessment, Strictness, Verdict, WordResult


@dataclass(frozen=True)
class Thresholds:
    wrong_below: float
    good_from: float

    def verdict(self, score: float, spoken: bool) -> Verdict:
        if not spoken:
            return Verdict.OMITTED
        return (
            Verdict.WRONG
            if score < self.wrong_below
            else Verdict.ACCENTED
            if score < self.good_from
            else Verdict.GOOD
        )


THRESHOLDS = {
    Strictness.LENIENT: Thresholds(38, 62),
    Strictness.NORMAL: Thresholds(55, 75),
    Strictness.STRICT: Thresholds(66, 87),
}
"""An expert's 1 of 2, "heavily accented", is 50. Predictions lean towards the mean, so 55 agrees better."""

_BY_SEVERITY = [Verdict.GOOD, Verdict.ACCENTED, Verdict.WRONG, Verdict.OMITTED]


def _judged(word: WordResult, thresholds: Thresholds) -> WordResult:
    """A word is no better than its worst sound, nor good with the wrong stress or tone."""
    phones = tuple(replace(p, verdict=thresholds.verdict(p.score, p.start is not None)) for p in word.phones)
    verdicts = [thresholds.verdict(word.score, word.start is not None)]
    verdicts += [Verdict.WRONG if phone.verdict is Verdict.OMITTED else phone.verdict for phone in phones]
    if word.heard_stress != word.stress or word.heard_tone not in (None, word.tone):
        verdicts.append(Verdict.ACCENTED)
    return replace(word, phones=phones, verdict=max(verdicts, key=_BY_SEVERITY.index))


def rejudge(assessment: Assessment, strictness: Strictness) -> Assessment:
    """The same scores, with the verdicts of another strictness."""
    return replace(
        assessment, words=tuple(_judged(word, THRESHOLDS[strictness]) for word in assessment.words)
    )
