"""Verdicts follow from what an assessment already holds, and a strictness level."""

from dataclasses import dataclass, replace

from recognizer.results import Assessment, PhoneResult, Status, Strictness, Verdict, WordResult
from recognizer.text.phones import is_vowel

FLAGGED = (Verdict.WRONG, Verdict.OMITTED)
_BY_SEVERITY = [Verdict.GOOD, Verdict.ACCENTED, Verdict.WRONG, Verdict.OMITTED]


def _worst(*verdicts: Verdict) -> Verdict:
    return max(verdicts, key=_BY_SEVERITY.index)


@dataclass(frozen=True)
class Thresholds:
    wrong_below: float
    good_from: float
    substitution: Verdict
    """In attempts stored without ``match``: the best for a phone when another was plainly said."""

    def verdict(self, value: float, spoken: bool = True) -> Verdict:
        """Goes by the whole number that is shown, so that a colour never contradicts it."""
        if not spoken:
            return Verdict.OMITTED
        if round(value) < self.wrong_below:
            return Verdict.WRONG
        return Verdict.ACCENTED if round(value) < self.good_from else Verdict.GOOD

    def judged(self, phone: PhoneResult) -> PhoneResult:
        verdict, capped = self.verdict(phone.made, phone.start is not None), phone.match is None
        return replace(
            phone, verdict=_worst(verdict, self.substitution) if capped and phone.substituted else verdict
        )


THRESHOLDS = {
    Strictness.LENIENT: Thresholds(38, 62, Verdict.GOOD),
    Strictness.NORMAL: Thresholds(55, 75, Verdict.ACCENTED),
    Strictness.STRICT: Thresholds(66, 87, Verdict.WRONG),
}
SHORT_ITEM_WORDS = 5
"""An item of no more words may have none wrong. A longer one may have one, and more with its length."""
WORDS_PER_SLIP = 12
TONE_DRILL_WORDS = 2
"""In so few syllables a tone is what the item is about."""


def _judged(word: WordResult, thresholds: Thresholds) -> WordResult:
    """A word is no better than its worst sound, nor good with a sound added or the wrong stress or tone."""
    if word.start is None:
        return replace(word, verdict=Verdict.OMITTED)
    phones = tuple(map(thresholds.judged, word.phones))
    verdicts: list[Verdict] = [
        Verdict.WRONG if phone.verdict is Verdict.OMITTED else phone.verdict for phone in phones
    ]
    if all(phone.match is None for phone in phones):
        verdicts.append(thresholds.verdict(word.score))
    else:
        verdicts += [
            Verdict.ACCENTED if is_vowel(one.phone) else Verdict.WRONG for one in word.inserted_phones
        ]
    if word.tone_match is not None:
        verdicts.append(thresholds.verdict(word.tone_match))
    if word.heard_stress != word.stress or _missed_tone(word):
        verdicts.append(Verdict.ACCENTED)
    return replace(word, phones=phones, verdict=_worst(*verdicts))


def _missed_tone(word: WordResult) -> bool:
    return bool(word.tone) and word.heard_tone != word.tone


def rejudge(assessment: Assessment, strictness: Strictness) -> Assessment:
    """The same scores, with the verdicts of another strictness."""
    words = tuple(_judged(word, THRESHOLDS[strictness]) for word in assessment.words)
    scored = assessment.status is Status.SCORED
    passed = _passed(words, assessment.focus) and not (assessment.missed_stresses or assessment.missed_tune)
    return replace(assessment, words=words, passed=passed if scored else None)


def _said(word: WordResult) -> bool:
    """However poorly. A word with most of its sounds wrong, and more than one, is another word."""
    wrong = sum(phone.verdict in FLAGGED for phone in word.phones)
    return word.start is not None and wrong <= max(len(word.phones) / 2, 1)


def _passed(words: tuple[WordResult, ...], focus: tuple[str, ...]) -> bool:
    allowed = max(-((SHORT_ITEM_WORDS - len(words)) // WORDS_PER_SLIP), 0)
    if drilled := [phone for word in words for phone in word.phones if phone.phone in focus]:
        added = any(one.phone in focus for word in words for one in word.inserted_phones)
        said = sum(not _said(word) for word in words) <= allowed
        return said and not added and all(phone.verdict is Verdict.GOOD for phone in drilled)
    if len(words) <= TONE_DRILL_WORDS and any(map(_missed_tone, words)):
        return False
    return sum(word.verdict in FLAGGED for word in words) <= allowed
