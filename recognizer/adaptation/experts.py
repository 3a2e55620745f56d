"""Adapts ahead of the Gaussians, by blending projections that each know one kind of speech.

The tolerant projection has already removed most of what a transform behind it could correct, and what it
has lost in a poor room no transform brings back. Each expert maps encoder frames into the same space, so a
speaker is a few shares, which a few sentences settle with no transcript
(after Gales, "Cluster Adaptive Training of Hidden Markov Models").
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from recognizer.frontend.projection import Projection, affine, log_softmax
from recognizer.frontend.utterance import Utterance
from recognizer.units import Floats

LOWEST_LAYER = slice(768)
MEMORY_FRAMES = 1500
"""Earlier speech counts for half a minute at most, so that the blend follows a learner to another room."""
OWN_SHARE = 0.25
"""The least that the space's own projection has. It has heard far more kinds of speech than any expert."""
LEAST_SHARE = 0.1
"""An expert with less is not worth the time that it takes."""


def signature(encoded: Floats) -> Floats:
    """What a recording has throughout: its voice, room and microphone."""
    return np.asarray(encoded[:, LOWEST_LAYER].mean(axis=0, dtype=np.float32))


@dataclass(frozen=True, eq=False)
class Experts:
    """Profiles hold shares by position, so experts are only ever added at the end."""

    KIND: ClassVar[str] = "experts"

    language: str
    credits: tuple[str, ...]
    projections: tuple[Projection, ...]
    chooser: Floats
    """A layer from a signature to the log odds of the space's own projection and of each expert."""

    def shares_for(self, utterances: Sequence[Utterance]) -> Floats:
        odds = affine(np.array([signature(each.encoded) for each in utterances]), self.chooser)
        shares = (1 - OWN_SHARE) * np.exp(log_softmax(odds)).mean(axis=0)
        return np.r_[shares[0] + OWN_SHARE, shares[1:]]


@dataclass(frozen=True, eq=False)
class Blend:
    """Shares of a space's own projection, and then of its experts, which are read only if needed."""

    own: Projection
    experts: Callable[[], Experts | None] = lambda: None
    shares: tuple[float, ...] = (1.0,)

    def with_shares(self, shares: tuple[float, ...]) -> "Blend":
        """Unchanged if there are none, or if they are of experts that are not installed."""
        experts = self.experts() if shares else None
        return replace(self, shares=shares) if experts and len(shares) <= len(experts.chooser.T) else self

    def towards(self, utterances: Sequence[Utterance], earlier_frames: float) -> "Blend":
        """The blend for ``utterances`` and for the speech, so long, that this one was made for."""
        if not utterances or (experts := self.experts()) is None:
            return self
        shares = experts.shares_for(utterances) * sum(len(each.encoded) for each in utterances)
        shares[: len(self.shares)] += min(earlier_frames, MEMORY_FRAMES) * np.array(self.shares)
        shares[shares < LEAST_SHARE * shares.sum()] = 0
        return replace(self, shares=tuple((shares / shares.sum()).tolist()))

    def hear(self, utterance: Utterance) -> Floats:
        if self.shares[0] == 1 or (experts := self.experts()) is None:
            return utterance.projected(self.own)
        parts = zip((self.own, *experts.projections), self.shares, strict=False)
        return np.asarray(sum(share * utterance.projected(each) for each, share in parts if share))
