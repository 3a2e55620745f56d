"""Turns an assessment into at most two pieces of advice, the most useful first."""

from dataclasses import dataclass
from enum import StrEnum

from lessons.tips import Tip
from recognizer.results import Assessment


class AdviceKind(StrEnum):
    SOUND = "sound"
    OMITTED_SOUND = "omitted_sound"
    ENDING = "ending"
    INSERTED_SOUND = "inserted_sound"
    TONE = "tone"
    STRESS = "stress"
    OMITTED_WORD = "omitted_word"
    EXTRA_WORD = "extra_word"
    REPETITION = "repetition"
    FALSE_START = "false_start"
    PAUSE = "pause"
    RATE = "rate"
    INTONATION = "intonation"


@dataclass(frozen=True)
class Advice:
    """One thing to change. The texts are plain, in the interface language, and may quote the prompt."""

    kind: AdviceKind
    title: str
    """What happened."""
    text: str
    """What to do about it."""
    words: tuple[int, ...] = ()
    """Indexes into the assessment's words, the worst first."""
    phone: str | None = None
    heard_as: str | None = None
    tone: int | None = None
    tip: Tip | None = None
    """For drawing the mouth."""
    pair: tuple[str, str] | None = None
    """A word with the right sound, and one that differs from it only there."""
    practice: str = ""
    """A sentence that offers ``pair``."""

    def __str__(self) -> str:
        return " ".join(part for part in (self.title, self.text, self.practice) if part)


def advise(assessment: Assessment, language: str, interface_language: str = "en") -> tuple[Advice, ...]:
    return ()
