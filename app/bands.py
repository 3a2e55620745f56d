"""How a sound's average score is read, for one learner and for a class alike."""

from recognizer.results import Verdict

NEEDS_HELP_BELOW = 75
GOOD_FROM = 90
"""Sounds average far higher than sentences: by the experts' labels of the training speakers, a tenth of
the learners' sounds average below 75, and under a quarter below 90."""


def sound_band(average: float) -> Verdict:
    """Goes by the whole number that is shown, so that the colour never contradicts it."""
    shown = round(average)
    if shown >= GOOD_FROM:
        return Verdict.GOOD
    return Verdict.ACCENTED if shown >= NEEDS_HELP_BELOW else Verdict.WRONG
