"""Adapts to a speaker's recordings, and keeps the result only if it hears held-out ones better."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from recognizer.acoustic.gmm import AlignedFrames
from recognizer.acoustic.model import AcousticModel, default_transitions
from recognizer.acoustic.tying import PARTS
from recognizer.adaptation.profile import Listener, Profile, apply_profile, estimate_profile
from recognizer.frontend.projection import Projection, log_softmax
from recognizer.messages import counted, joined, msg
from recognizer.packs import archive
from recognizer.packs.pack import Accent
from recognizer.requests import Adaptation, Example
from recognizer.search.decoder import decode
from recognizer.search.hearing import score_graph
from recognizer.search.networks import phone_loop_graph, sequence_graph
from recognizer.units import Floats

MIN_SPEECH_FRAMES = 150
MAX_MISFIT = 2.5
"""Mean score that a transcript may lose to the best states before it is taken to be wrong."""
SURE_FROM = 0.6
"""With no transcript, only frames whose phone is this likely are learned from."""
FOLDS = 3


def phone_posteriors(listener: Listener, frames: Floats) -> Floats:
    """``(frames, phones)``, with no help from a text."""
    tying = listener.model.tying
    members = np.eye(len(tying.phones), dtype=np.float32)[tying.monophone_states // PARTS]
    return np.asarray(np.exp(log_softmax(listener.model.scores(listener.prepare(frames)))) @ members)


@dataclass(frozen=True, eq=False)
class Session:
    """``model`` is the one that profiles apply to; ``earlier`` is the profile in use, if any."""

    model_id: str
    model: AcousticModel
    accent: Accent
    projection: Projection
    earlier: Profile | None

    def align(self, example: Example) -> AlignedFrames | None:
        """By the transcript, or else by a first pass of recognition."""
        if not len(example.utterance.encoded):
            return None
        frames = example.utterance.projected(self.projection)
        if example.prompt is None:
            return self._first_pass(frames)
        graph = sequence_graph([word.pronunciations for word in example.prompt.words], self.model.tying)
        scores = score_graph(self.model, frames, graph)
        path = scores.best_path()
        fits = path is not None and scores.along(path) @ scores.speech > -MAX_MISFIT * scores.speech.sum()
        return AlignedFrames(frames, path.states) if path and fits else None

    def _first_pass(self, frames: Floats) -> AlignedFrames | None:
        """Decode a phone loop, give each frame its best state in that phone, and keep the sure ones."""
        tying, scores = self.model.tying, self.model.scores(frames)
        monophones = np.arange(PARTS * len(tying.phones))
        best = np.maximum.reduceat(scores, np.searchsorted(tying.monophone_states, monophones), axis=1)
        log_transitions = np.log(default_transitions(len(monophones)) + 1e-30)
        path = decode(phone_loop_graph(tying.phones), best, log_transitions)
        if path is None:
            return None
        states = np.where(tying.monophone_states == path.states[:, None], scores, -np.inf).argmax(axis=1)
        posteriors = phone_posteriors(Listener(self.model), frames)
        sure = posteriors[np.arange(len(frames)), path.states // PARTS] >= SURE_FROM
        return AlignedFrames(frames[sure], states[sure])

    def misheard(self, listener: Listener, clips: Sequence[AlignedFrames]) -> Floats:
        """For each frame of speech, the probability given to the wrong phones."""
        errors = []
        for clip in clips:
            phones = self.model.tying.monophone_states[clip.states] // PARTS
            right = phone_posteriors(listener, clip.frames[phones > 0])[
                np.arange((phones > 0).sum()), phones[phones > 0]
            ]
            errors.append(1 - right)
        return np.concatenate(errors)

    def listener(self, profile: Profile | None) -> Listener:
        return apply_profile(self.model, self.accent, profile) if profile else Listener(self.model)

    def _estimate(self, clips: Sequence[AlignedFrames], methods: Sequence[str]) -> Profile:
        return estimate_profile(self.model_id, self.model, self.accent, clips, methods, self.earlier)

    def unchecked(self, examples: Sequence[Example], methods: Sequence[str]) -> bytes:
        """A profile with no held-out check, for measuring a method by itself."""
        return archive.to_bytes(self._estimate([clip for clip in map(self.align, examples) if clip], methods))

    def adapt(
        self, examples: Sequence[Example], held_out: Sequence[Example], methods: Sequence[str]
    ) -> Adaptation:
        clips, tests = (
            [c for c in map(self.align, group) if c and (c.states >= PARTS).any()]
            for group in (examples, held_out)
        )
        if (
            sum(int((clip.states >= PARTS).sum()) for clip in clips) < MIN_SPEECH_FRAMES
            or len(clips) + len(tests) < FOLDS
        ):
            return Adaptation(
                None,
                msg("There is too little clear speech to adapt on. Record a few more sentences."),
                len(clips),
            )
        profile = self._estimate(clips, methods)
        if tests:
            trials = [(profile, tests)]
        else:
            parts = [
                ([c for at, c in enumerate(clips) if at % FOLDS != fold], clips[fold::FOLDS])
                for fold in range(FOLDS)
            ]
            trials = [(self._estimate(rest, methods), part) for rest, part in parts]
        before = float(self.misheard(self.listener(self.earlier), tests or clips).mean())
        after = float(
            np.concatenate([self.misheard(self.listener(tried), part) for tried, part in trials]).mean()
        )
        if after >= before:
            message = msg("The new profile did no better on held-out speech, so nothing was changed.")
            return Adaptation(None, message, len(clips), before, after, self._proficiency(profile))
        message = counted("Adapted on {n} recording.", "Adapted on {n} recordings.", len(clips))
        if not any(example.prompt for example in held_out or examples):
            caveat = msg("With no texts, it was checked only against the recognizer's own transcripts.")
            message = joined([message, caveat])
        return Adaptation(
            archive.to_bytes(profile), message, len(clips), before, after, self._proficiency(profile)
        )

    def _proficiency(self, profile: Profile) -> float | None:
        """The share of speech that the target's own Gaussians explain in a merged model."""
        speech = self.model.mixtures.owners[profile.components] >= PARTS
        own = speech & (self.accent.origins[profile.components] == 0)
        return (
            float(profile.occupancy[own].sum() / profile.occupancy[speech].sum())
            if self.accent.origins.any()
            else None
        )
