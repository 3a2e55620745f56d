"""Turns a phrase's evidence into marks from 0 to 1. Training builds its tables with the same functions."""

from dataclasses import dataclass

import numpy as np

from recognizer.scoring.calibration import Calibration, ExpertModels, Judges
from recognizer.scoring.regressors import sigmoid
from recognizer.scoring.strict_pass import DELETION_MARGIN, FIT, LOG_POSTERIOR, MARGIN, Phrase
from recognizer.units import Floats, Ints

SUMMARY = [MARGIN, FIT, LOG_POSTERIOR, DELETION_MARGIN]
LISTENED = slice(768, 1536)
"""The encoder's middle layer, which alone predicts a phone's mark as well as all three do."""
MISMATCH_SLOPE = 0.8
"""How fast a phone's mark falls with the log odds of a mismatch, where no experts have marked any."""
WRONG_LOG_ODDS = 0.2
"""Of 0.55, below which a phone is wrong."""
FULL_SENTENCE_PHONES = (4, 12)
"""Experts marked sentences. Between these lengths their model takes over from the mean of the words."""


@dataclass(frozen=True, eq=False)
class Observed:
    """What the marks are made from: a ``Phrase`` with nothing that ties it to its recording."""

    evidence: Floats
    rivals: Floats
    pooled: Floats
    phones: Ints
    word_starts: Ints
    timing: Floats

    @classmethod
    def of(cls, phrase: Phrase, timing: Floats) -> "Observed":
        starts = np.array([rows[0] for rows in phrase.word_rows])
        return cls(
            phrase.evidence, phrase.rivals, phrase.pooled, phrase.path.phones[phrase.segments], starts, timing
        )

    @property
    def word_sizes(self) -> Ints:
        return np.diff(self.word_starts, append=len(self.phones))

    def word_means(self, values: Floats) -> Floats:
        """``(phones, k)`` to ``(words, k)``."""
        return np.asarray(np.add.reduceat(values, self.word_starts) / self.word_sizes[:, None])

    def word_minima(self, values: Floats) -> Floats:
        return np.asarray(np.minimum.reduceat(values, self.word_starts))


@dataclass(frozen=True, eq=False)
class Marks:
    phones: Floats
    words: Floats
    sentence: Floats
    """Total, accuracy, fluency and prosody."""


def _neighbours(values: Floats) -> Floats:
    padded = np.vstack([values.mean(axis=0), values, values.mean(axis=0)])
    return np.hstack([padded[:-2], padded[2:]])


def _in_context(observed: Observed, values: Floats) -> Floats:
    """For each phone: its neighbours' values, its word's mean and the phrase's median."""
    words = np.repeat(observed.word_means(values), observed.word_sizes, axis=0)
    return np.hstack([_neighbours(values), words, np.tile(np.median(values, axis=0), (len(values), 1))])


def mismatch_table(observed: Observed) -> Floats:
    return np.hstack([observed.evidence, _neighbours(observed.evidence[:, SUMMARY])])


def listener_table(observed: Observed, likeness: Floats) -> Floats:
    identity = np.eye(observed.rivals.shape[1], dtype=np.float32)[observed.phones]
    likeness = np.hstack([likeness, _neighbours(likeness)])
    return np.hstack(
        [mismatch_table(observed), likeness, identity, observed.rivals, observed.pooled[:, LISTENED]]
    )


def phone_table(observed: Observed, first: Floats) -> Floats:
    """``first`` is what the listeners and the templates made of each phone."""
    context = _in_context(observed, np.hstack([first, observed.evidence[:, SUMMARY]]))
    sizes = np.repeat(observed.word_sizes, observed.word_sizes)
    return np.column_stack(
        [first, observed.evidence, context, sizes, np.tile(first.mean(axis=0), (len(first), 1))]
    )


def word_table(observed: Observed, first: Floats, phones: Floats) -> Floats:
    values = np.column_stack([phones, first, observed.evidence[:, SUMMARY]])
    means = observed.word_means(values)
    overall = np.tile(means.mean(axis=0), (len(means), 1))
    return np.column_stack([means, observed.word_minima(values), overall, observed.word_sizes])


def sentence_table(observed: Observed, first: Floats, phones: Floats, words: Floats) -> Floats:
    summary = [
        phones.mean(),
        np.median(phones),
        np.percentile(phones, 20),
        (phones < 0.8).mean(),
        words.mean(),
        words.min(),
        np.median(words),
        (words < 0.85).mean(),
        *first.mean(axis=0),
        *observed.evidence[:, SUMMARY].mean(axis=0),
    ]
    return np.concatenate([summary, observed.timing, observed.pooled.mean(axis=0)])


def first_marks(experts: ExpertModels, observed: Observed) -> Floats:
    likeness = experts.templates.likeness(observed.pooled, observed.phones)
    table = listener_table(observed, likeness)
    listened = np.mean([sigmoid(listener.predict(table)) for listener in experts.listeners], axis=0)
    return np.hstack([listened, likeness])


def _from_words(observed: Observed, words: Floats, judges: Judges) -> Floats:
    """Sentence marks with no experts' model: accuracy from the words, the rest from timing and pitch."""
    accuracy = words.mean()
    fluency, prosody = judges.delivery.predict(observed.timing[None])[0]
    trust = np.interp(len(observed.phones), FULL_SENTENCE_PHONES, (0.3, 1))
    fluency, prosody = 1 - trust * (1 - np.minimum([fluency, prosody], 1))
    return np.array([accuracy * (0.7 + 0.15 * fluency + 0.15 * prosody), accuracy, fluency, prosody])


def mark(observed: Observed, calibration: Calibration, judges: Judges, tones: Floats | None = None) -> Marks:
    """``tones`` marks each word's tone, in a language that has them."""
    experts = calibration.experts
    if experts is None:
        lead = calibration.mismatch_threshold - judges.mismatch.predict(mismatch_table(observed))
        phones = sigmoid(MISMATCH_SLOPE * lead + WRONG_LOG_ODDS)
        words = (observed.word_means(phones[:, None])[:, 0] + observed.word_minima(phones)) / 2
        words = words if tones is None else words * (0.4 + 0.6 * tones)
        return Marks(phones, words, np.clip(_from_words(observed, words, judges), 0, 1))
    first = first_marks(experts, observed)
    phones = np.clip(experts.phone.predict(phone_table(observed, first)), 0, 1)
    words = np.clip(experts.word.predict(word_table(observed, first, phones)), 0, 1)
    sentence = experts.sentence.predict(sentence_table(observed, first, phones, words)[None])[0]
    trust = np.interp(len(phones), FULL_SENTENCE_PHONES, (0, 1))
    return Marks(
        phones, words, np.clip(trust * sentence + (1 - trust) * _from_words(observed, words, judges), 0, 1)
    )
