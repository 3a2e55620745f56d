"""What one attempt shows about each sound. A Mandarin tone counts as a sound."""

from collections import defaultdict
from collections.abc import Iterator

from app.usecases.classroom.records import SoundTally
from recognizer.results import Assessment, Verdict

TONE_PREFIX = "T"
"""Tone 3 is the sound "T3". No IPA symbol has a capital T."""


def is_tone(sound: str) -> bool:
    return sound.startswith(TONE_PREFIX)


def tally_sounds(pupil_id: int, assessment: Assessment) -> list[SoundTally]:
    scores: dict[tuple[str, str], list[float]] = defaultdict(list)
    for sound, heard_as, score in _tries(assessment):
        scores[sound, "" if heard_as == sound else heard_as].append(score)
    return [SoundTally(pupil_id, *outcome, len(each), sum(each)) for outcome, each in scores.items()]


def _tries(assessment: Assessment) -> Iterator[tuple[str, str, float]]:
    for word in assessment.words:
        if word.verdict == Verdict.OMITTED:  # A skipped word says nothing about its sounds.
            continue
        for phone in word.phones:
            yield phone.phone, "" if phone.verdict == Verdict.GOOD else phone.heard_as or "", phone.score
        if word.tone is not None and word.heard_tone is not None:
            score = 100.0 if word.tone == word.heard_tone else 0.0
            yield f"{TONE_PREFIX}{word.tone}", f"{TONE_PREFIX}{word.heard_tone}", score
