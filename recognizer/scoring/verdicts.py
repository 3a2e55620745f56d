"""Verdicts follow from what an assessment already holds, and a strictness level."""

from dataclasses import dataclass, replace

from recognizer.results import Assessment, PhoneResult, Status, Strictness, Verdict, WordResult

_BY_SEVERITY = [Verdict.GOOD, Verdict.ACCENTED, Verdict.WRONG, Verdict.OMITTED]


def _worst(*verdicts: Verdict) -> Verdict:
    return max(verdicts, key=_BY_SEVERITY.index)


@dataclass(frozen=True)
class Thresholds:
    wrong_below: float
    good_from: float
    substitution: Verdict
    """The best that a phone can get when another was plainly said in its place."""

    def verdict(self, score: float, spoken: bool) -> Verdict:
        if not spoken:
            return Verdict.OMITTED
        if score < self.wrong_below:
            return Verdict.WRONG
        return Verdict.ACCENTED if score < self.good_from else Verdict.GOOD

    def judged(self, phone: PhoneResult) -> PhoneResult:
        verdict = self.verdict(phone.score, phone.start is not None)
        return replace(phone, verdict=_worst(verdict, self.substitution) if phone.substituted else verdict)


THRESHOLDS = {
    Strictness.LENIENT: Thresholds(38, 62, Verdict.GOOD),
    Strictness.NORMAL: Thresholds(55, 75, Verdict.ACCENTED),
    Strictness.STRICT: Thresholds(66, 87, Verdict.WRONG),
}
"""An expert's 1 of 2, "heavily accented", is 50. Predictions lean towards the mean, so 55 agrees better."""


def _judged(word: WordResult, thresholds: Thresholds) -> WordResult:
    """A word is no better than its worst sound, nor good with the wrong stress or tone."""
    phones = tuple(map(thresholds.judged, word.phones))
    verdicts = [thresholds.verdict(word.score, word.start is not None)]
    verdicts += [Verdict.WRONG if phone.verdict is Verdict.OMITTED else phone.verdict for phone in phones]
    if word.heard_stress != word.stress or (word.tone and word.heard_tone != word.tone):
        verdicts.append(Verdict.ACCENTED)
    return replace(word, phones=phones, verdict=_worst(*verdicts))


def rejudge(assessment: Assessment, strictness: Strictness) -> Assessment:
    """The same scores, with the verdicts of another strictness."""
    words = tuple(_judged(word, THRESHOLDS[strictness]) for word in assessment.words)
    scored = assessment.status is Status.SCORED
    passed = _passed(words, assessment.focus) and not (assessment.missed_stresses or assessment.missed_tune)
    return replace(assessment, words=words, passed=passed if scored else None)


def _passed(words: tuple[WordResult, ...], focus: tuple[str, ...]) -> bool:
    drilled = [phone for word in words for phone in word.phones if phone.phone in focus]
    if drilled:
        said = all(word.verdict is not Verdict.OMITTED for word in words)
        return said and all(phone.verdict is Verdict.GOOD for phone in drilled)
    return sum(word.verdict in (Verdict.WRONG, Verdict.OMITTED) for word in words) <= len(words) // 8
