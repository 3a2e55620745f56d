"""Aligns a phrase with the strict model, and measures how each phone differs from a native one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from recognizer.acoustic.model import AcousticModel
from recognizer.acoustic.tying import BEGINS, ENDS, PARTS, Tying
from recognizer.frontend.projection import log_softmax
from recognizer.frontend.utterance import Utterance
from recognizer.packs.spaces import Space
from recognizer.scoring.reading import Step
from recognizer.scoring.rivals import try_rivals
from recognizer.search.decoder import Path, decode
from recognizer.search.graph import ANYTHING
from recognizer.search.hearing import ANYTHING_COST, score_graph
from recognizer.search.networks import sequence_graph
from recognizer.text.phones import distance, is_vowel
from recognizer.text.prompt import Prompt, Pronunciation
from recognizer.units import Floats, Ints

ALIKE = ({"ə", "ʌ"},)
"""Phones that differ only in stress, and are never each other's rivals."""
EXTRA_VOWELS = ("ə", "i", "u")
"""What learners add after a consonant."""
MARGIN_LIMIT = 40.0

MARGIN, FIT, LOG_POSTERIOR, DELETION_MARGIN, INSERTION_GAIN, LOG_LENGTH = range(6)
MONOPHONE_MARGIN = 10
"""Columns of ``Phrase.evidence``."""


@dataclass(frozen=True, eq=False)
class StrictRecognizer:
    """The strict model, with the unadapted tolerant one that helps it to find a poor phone's boundaries."""

    model: AcousticModel
    space: Space
    guide: AcousticModel
    guide_space: Space

    @cached_property
    def monophones(self) -> AcousticModel:
        return self.space.starting_model(Tying.monophones(self.model.tying.phones))

    @cached_property
    def expected_frames(self) -> Floats:
        """How long a native speaker stays in each state, if they enter it."""
        return np.asarray(1 / (1 - self.model.transitions[:, 0]))


@dataclass(frozen=True, eq=False)
class StrictScores:
    """Everything about a stretch of speech that does not depend on the text. Tables are by frame."""

    utterance: Utterance
    frames: slice
    tied: Floats
    """Each state's score less the best."""
    monophone: Floats
    gaussians: Floats
    phone_log_posteriors: Floats

    @classmethod
    def of(cls, strict: StrictRecognizer, utterance: Utterance, frames: slice) -> "StrictScores":
        model, features = strict.model, utterance.projected(strict.space.projection)[frames]
        gaussians, log_posteriors = (
            model.mixtures.log_likelihoods(features),
            model.head.log_posteriors(features),
        )
        classes = np.unique(model.head_classes, return_index=True)[1]
        members = np.eye(len(model.tying.phones), dtype=np.float32)[
            model.tying.monophone_states[classes] // PARTS
        ]
        tables = model.combine(gaussians, log_posteriors), strict.monophones.scores(features), gaussians
        tied, monophone, gaussians = (table - table.max(axis=1, keepdims=True) for table in tables)
        return cls(
            utterance, frames, tied, monophone, gaussians, np.log(np.exp(log_posteriors) @ members + 1e-8)
        )


@dataclass(frozen=True, eq=False)
class Phrase:
    """Arrays have a row for each phone of the text's words, unless they say otherwise."""

    scores: StrictScores
    path: Path
    steps: Sequence[Step]
    """One for each of the path's tokens."""
    said: dict[int, Pronunciation]
    """How each word was said, by its index in the prompt."""
    segments: Ints
    words: Ints
    evidence: Floats
    rivals: Floats
    """``(phones, model's phones)``: the posterior of each in this place; column zero is for none."""
    extra_vowels: Ints
    heard: Floats
    """As ``rivals``, with the monophones' vote too, which is steadier in contexts that training lacked."""

    def without_tables(self) -> "Phrase":
        """Small enough to keep for every phrase of a long passage."""
        nothing = np.empty((0, 0))
        return replace(self, scores=StrictScores(self.scores.utterance, self.scores.frames, *[nothing] * 4))

    @cached_property
    def phones(self) -> list[str]:
        return [phone for way in self.said.values() for phone in way.phones]

    @cached_property
    def starts(self) -> Ints:
        """Frames of the whole utterance."""
        return self.path.bounds[self.segments] + self.scores.frames.start

    @cached_property
    def ends(self) -> Ints:
        return self.path.bounds[self.segments + 1] + self.scores.frames.start

    @cached_property
    def word_rows(self) -> list[Ints]:
        return [np.flatnonzero(self.words == word) for word in self.said]

    @cached_property
    def pooled(self) -> Floats:
        """The mean encoder frame of each phone."""
        encoded = self.scores.utterance.encoded
        spans = zip(self.starts, self.ends, strict=True)
        return np.array([encoded[start:end].mean(axis=0, dtype=np.float32) for start, end in spans])


@cache
def _phone_tables(phones: tuple[str, ...]) -> tuple[Floats, Floats, Floats]:
    alike = [[a == b or {a, b} in ALIKE for b in phones] for a in phones]
    distances = [[distance(a, b) for b in phones] for a in phones]
    return np.array(alike), np.array(distances), np.array([False, *map(is_vowel, phones[1:])])


def _segment_means(values: Floats, bounds: Ints) -> Floats:
    return np.asarray(np.add.reduceat(values, bounds[:-1]) / np.diff(bounds))


def _measure(
    strict: StrictRecognizer, scores: StrictScores, path: Path
) -> tuple[Floats, Floats, Ints, Floats]:
    """The last four fields of a ``Phrase``, for every segment of the path."""
    tying, bounds, lengths = strict.model.tying, path.bounds, np.diff(path.bounds)
    alike, distances, vowels = _phone_tables(tying.phones)
    own, extras = alike[path.phones], np.array([tying.index(vowel) for vowel in EXTRA_VOWELS])
    columns: list[Floats] = []
    contests = []
    for table, used in ((scores.tied, tying), (scores.monophone, strict.monophones.tying)):
        rivals = try_rivals(table, used, path.phones, path.places, bounds, extras)
        # At a word's edge, a phone that is left out may leave a short silence behind.
        nothing = np.maximum(rivals.deleted, np.where(path.places > 0, rivals.substituted[:, 0], -np.inf))
        field = np.column_stack([nothing, rivals.substituted[:, 1:]])
        expected, others = np.where(own, field, -np.inf).max(axis=1), np.where(own, -np.inf, field)[:, 1:]
        margins = (
            expected - others.max(axis=1),
            expected - nothing,
            rivals.followed.max(axis=1) - expected,
        )
        contests.append((np.clip(margins, -MARGIN_LIMIT, MARGIN_LIMIT), log_softmax(field / 2), rivals))
        columns += [contests[-1][0][0] / lengths, distances[path.phones, others.argmax(axis=1) + 1]]
        columns.append(np.log((np.exp(contests[-1][1]) * own).sum(axis=1) + 1e-6))
    (margin, deletion, insertion), posteriors, rivals = contests[0]
    frames, states = np.arange(bounds[-1]), np.minimum(path.states, tying.state_count - 1)
    phone_posteriors = np.exp(scores.phone_log_posteriors)
    log_posteriors = np.log((phone_posteriors * np.repeat(own, lengths, axis=0)).sum(axis=1))
    hmms = np.minimum(path.hmms, tying.state_count - 1)
    pauses = np.pad(lengths * (path.phones == 0), 1)
    evidence = np.column_stack(
        [
            margin,
            _segment_means(scores.tied[frames, states], bounds),
            _segment_means(log_posteriors, bounds),
            deletion,
            insertion,
            np.log(lengths / strict.expected_frames[hmms].sum(axis=1)),
            np.maximum.reduceat(log_posteriors, bounds[:-1]),
            _segment_means(scores.gaussians[frames, states], bounds),
            _segment_means(scores.monophone[frames, tying.monophone_states[states]], bounds),
            _segment_means(-(phone_posteriors * scores.phone_log_posteriors).sum(axis=1), bounds),
            *contests[1][0],
            *columns,
            np.log(lengths),
            vowels[path.phones],
            path.places & BEGINS > 0,
            path.places & ENDS > 0,
            np.log1p(pauses[:-2]) * (bounds[:-1] > pauses[:-2]),
            np.log1p(pauses[2:]) * (bounds[1:] + pauses[2:] < bounds[-1]),
        ]
    )
    heard = np.exp(log_softmax((posteriors + contests[1][1]) / 2))
    return evidence.astype(np.float32), np.exp(posteriors), extras[rivals.followed.argmax(axis=1)], heard


def align_phrase(
    strict: StrictRecognizer, scores: StrictScores, prompt: Prompt, steps: Sequence[Step]
) -> Phrase | None:
    """None if the phrase holds no word of the text, or too few frames for its words."""
    lexicon = [[ANYTHING] if step.word is None else prompt.words[step.word].pronunciations for step in steps]
    graph = sequence_graph(lexicon, strict.model.tying)
    guide = score_graph(
        strict.guide, scores.utterance.projected(strict.guide_space.projection)[scores.frames], graph
    )
    table = np.pad(scores.tied, ((0, 0), (0, 1)), constant_values=-ANYTHING_COST)[:, graph.states]
    path = decode(graph, (table + guide.table) / 2, guide.log_transitions)
    if path is None or all(step.kind for step in steps):
        return None
    spoken = [
        (s.word, t) for s, t in zip(steps, path.tokens, strict=True) if s.kind is None and s.word is not None
    ]
    said = {word: prompt.words[word].pronunciations[token.pronunciation] for word, token in spoken}
    segments = np.array([segment for _, token in spoken for segment in token.segments])
    words = np.array([word for word, token in spoken for _ in token.segments])
    return Phrase(
        scores,
        path,
        steps,
        said,
        segments,
        words,
        *(part[segments] for part in _measure(strict, scores, path)),
    )
