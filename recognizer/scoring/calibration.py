"""The trained parts of scoring, which turn evidence into numbers that people can read."""

from dataclasses import dataclass
from typing import ClassVar

from recognizer.scoring.regressors import Forest, Perceptron
from recognizer.scoring.templates import Templates


@dataclass(frozen=True, eq=False)
class ExpertModels:
    """Trained on experts' marks, on native speech and on altered prompts. All predict from 0 to 1."""

    templates: Templates
    listeners: tuple[Perceptron, ...]
    """From a phone's evidence and encoder frames to first marks for it and its word; averaged."""
    phone: Forest
    word: Forest
    sentence: Perceptron
    """Total, accuracy, fluency and prosody."""


@dataclass(frozen=True, eq=False)
class Calibration:
    """One language's own."""

    experts: ExpertModels | None = None
    mismatch_threshold: float = 0.0
    """Without experts: the output of ``Judges.mismatch`` at which a phone scores 55."""
    tones: Perceptron | None = None


@dataclass(frozen=True, eq=False)
class Judges:
    """Shared by every language of one pair of spaces. They see no phone's identity."""

    KIND: ClassVar[str] = "set of judges"

    mismatch: Forest
    """The log odds that a phone is not the one that was said."""
    delivery: Perceptron
    """Fluency and prosody, from timing and pitch alone."""
    on_prompt: Perceptron
    """The log odds that the speaker was reading this text."""
    matched: Perceptron
    """The log odds that the best path through a closed grammar is what was said."""
    word_accuracy: Perceptron
    """The log odds that a word from an open vocabulary is right."""
