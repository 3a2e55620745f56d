"""Rebuilds every shipped model from the corpora. Each step is kept in the work folder, so a run resumes."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import ClassVar, TypeVar

from recognizer.acoustic.model import Scales
from recognizer.evaluation.experts import read_expert_marks
from recognizer.packs import archive
from recognizer.packs.pack import Accent, Pack
from recognizer.packs.shelf import strict_recognizer
from recognizer.packs.spaces import Spaces
from recognizer.scoring.calibration import Calibration, Judges
from recognizer.scoring.strict_pass import StrictRecognizer
from recognizer.training.accent import AccentOptions, adapt_accent, starting_accent
from recognizer.training.assembly import Acoustics, accent_pack, language_pack, native_shards, train_acoustics
from recognizer.training.clips import Clip, transcribed
from recognizer.training.corpora import COMMON_VOICE, CREDITS, Corpora, fitting, held_out, speaking, unaltered
from recognizer.training.examples import Example, gather_examples, mismatch_threshold
from recognizer.training.expert_models import train_expert_models
from recognizer.training.judges import train_judges, train_mismatch
from recognizer.training.shards import Shards, Workshop, resumable
from recognizer.training.spaces import self_labelled, train_spaces
from recognizer.training.tones import tone_rows, train_tones

TARGETS = ("en", "zh", "ar", "es", "fr", "de", "it")
FIRST_LANGUAGE_ONLY = ("es", "fr")
"""Trained as targets, but they catch under 75% of swapped phones or flag over 10% of right words."""
MARKS = "en-learners/scores.jsonl"
MANDARIN_ACCENT = AccentOptions()
ENGLISH_SCALES = Scales(gaussians=0.07, posteriors=0.5, priors=0.3)
"""Best on the held-out learners' word loop."""
GENERAL_ACCENT = AccentOptions(passes=1)

Record = TypeVar("Record")


@dataclass(frozen=True, eq=False)
class _Calibrated:
    KIND: ClassVar[str] = "calibration"

    calibration: Calibration
    cross_validation: str = "{}"


@dataclass(frozen=True, eq=False)
class _Adapted:
    KIND: ClassVar[str] = "accent"

    accent: Accent


class Recipe:
    """Each method is a step, and asks for the steps that it needs."""

    def __init__(self, speech: Path, corpora: Corpora, spaces: Spaces, workshop: Workshop) -> None:
        self.speech, self.corpora, self.spaces, self.workshop = speech, corpora, spaces, workshop
        self.acoustics, self.unheard = cache(self._acoustics), cache(self._unheard)

    def _step(self, kind: type[Record], name: str, make: Callable[[], Record]) -> Record:
        return resumable(kind, self.workshop.folder / self.spaces.id / name, make)

    def _acoustics(self, code: str) -> Acoustics:
        def make() -> Acoustics:
            clips, learnable = speaking(code, fitting(self.corpora.natives)), code in TARGETS
            return train_acoustics(
                *native_shards(code, clips, self.spaces, self.workshop, learnable), self.spaces, learnable
            )

        return self._step(Acoustics, f"{code}-acoustics", make)

    def strict(self, code: str) -> StrictRecognizer:
        target = self.acoustics(code).target
        assert target is not None
        return strict_recognizer(target, self.spaces)

    def english_shards(self, clips: list[Clip], strict: bool = False) -> Shards:
        return native_shards("en", fitting(clips), self.spaces, self.workshop, strict)[1]

    def accent(self, l1: str) -> Accent:
        """Native speech stays in the training data, so that a learner who improves is still understood."""

        def make() -> _Adapted:
            native, learners = self.strict("en").guide, self.english_shards(self.corpora.learners)
            shards = learners + self.english_shards(speaking("en", self.corpora.natives), strict=True)
            if not l1:
                shards += self.english_shards(self_labelled(self.corpora, self.workshop))
            source, options = (self.acoustics(l1).source, MANDARIN_ACCENT) if l1 else (None, GENERAL_ACCENT)
            return _Adapted(
                adapt_accent(starting_accent(native, source, learners, options), native, shards, options)
            )

        return replace(self._step(_Adapted, f"en+{l1}-accent", make).accent, scales=ENGLISH_SCALES)

    def _unheard(self, code: str) -> list[Example]:
        """From native speakers whom no model was trained on."""
        return gather_examples(
            self.strict(code), speaking(code, held_out(self.corpora.natives)), self.workshop, alterations=3
        )

    @cached_property
    def marked(self) -> list[Example]:
        """English learners with the experts' marks, by the phones that those were given for, and natives."""
        strict, workshop, learners = self.strict("en"), self.workshop, self.corpora.learners
        marks = read_expert_marks(self.speech / MARKS)
        prompts = {clip.row: clip.prompt for clip in transcribed({c.row for c in learners}, workshop.skipped)}
        clean, noisy = (
            [Clip(c.row, prompts[c.row], c.augmentation) for c in learners if bool(c.augmentation) == altered]
            for altered in (False, True)
        )
        natives = [
            clip
            for clip in speaking("en", fitting(self.corpora.natives))
            if not clip.row.speaker.startswith("prompts-")
        ]
        examples = gather_examples(strict, clean, workshop, marks) + gather_examples(
            strict, noisy, workshop, marks, alterations=0
        )
        return examples + gather_examples(strict, natives[::2], workshop) + self.unheard("en")

    @cached_property
    def judges(self) -> Judges:
        def make() -> Judges:
            everyone = unaltered(held_out(self.corpora.natives + self.corpora.learners))
            unheard = [example for code in TARGETS for example in self.unheard(code)]
            clips = {code: speaking(code, everyone) for code in TARGETS}
            return train_judges(
                {code: self.strict(code) for code in TARGETS},
                clips,
                unheard,
                self.marked,
                self.accent("zh"),
                self.workshop,
            )

        return self._step(Judges, "judges", make)

    def _english_calibration(self) -> _Calibrated:
        experts, correlations = train_expert_models(self.marked, self.workshop.progress)
        return _Calibrated(Calibration(experts), json.dumps(correlations))

    def _native_calibration(self, code: str) -> _Calibrated:
        clips = speaking(code, self.corpora.natives)
        # The shipped judge learned from these very examples, and would flatter them.
        others = [example for other in TARGETS if other != code for example in self.unheard(other)]
        tonal = any(word.tones for clip in clips if clip.prompt for word in clip.prompt.words)
        tones = train_tones(*tone_rows(self.strict(code), clips, self.workshop)) if tonal else None
        return _Calibrated(
            Calibration(
                mismatch_threshold=mismatch_threshold(train_mismatch(others), self.unheard(code)), tones=tones
            )
        )

    def calibrated(self, code: str) -> _Calibrated:
        make = self._english_calibration if code == "en" else lambda: self._native_calibration(code)
        return self._step(_Calibrated, f"{code}-calibration", make)

    def pack(self, code: str) -> Pack:
        learnable = code in TARGETS and code not in FIRST_LANGUAGE_ONLY
        acoustics = self.acoustics(code) if learnable else Acoustics(self.acoustics(code).source)
        calibration = self.calibrated(code).calibration if learnable else Calibration()
        general = self.accent("") if code == "en" else None
        credits = CREDITS.get(code, (COMMON_VOICE,))
        return language_pack(code, acoustics, calibration, self.spaces, credits, general)

    def write(self, folder: Path) -> None:
        codes = sorted({clip.row.language for clip in self.corpora.natives})
        packs = {}
        for done, code in enumerate(codes):
            self.workshop.progress("Building packs", done, len(codes))
            packs[code] = self.pack(code)
        mandarin = accent_pack(
            packs["en"].label, "zh", self.accent("zh"), (*CREDITS["en"], *CREDITS["zh"][1:])
        )
        archive.save(self.spaces, folder / f"{self.spaces.id}.spaces")
        archive.save(self.judges, folder / f"{self.spaces.id}.judges")
        for pack in (*packs.values(), mandarin):
            archive.save(pack, folder / pack.label.file_name)


def prepare(speech: Path, workshop: Workshop) -> Recipe:
    """Read and encode the corpora, and train the spaces. Changed corpora get a new folder of steps."""
    read = Corpora.read(speech, workshop.skipped)
    groups = read.natives, read.learners, read.untranscribed
    corpora = Corpora(*(workshop.cache.fill(clips, workshop.skipped, workshop.progress) for clips in groups))
    clips = [
        (c.key, c.row.split, c.lexicon) for c in corpora.natives + corpora.learners + corpora.untranscribed
    ]
    inputs = repr(clips).encode() + (speech / MARKS).read_bytes()
    workshop = replace(workshop, folder=workshop.folder / f"steps-{hashlib.sha256(inputs).hexdigest()[:12]}")
    return Recipe(speech, corpora, train_spaces(corpora, workshop), workshop)


def rebuild(speech: Path, output: Path, workshop: Workshop) -> dict[str, float]:
    """Write every pack to ``output``. Returns the cross-validated correlations with the experts."""
    recipe = prepare(speech, workshop)
    recipe.write(output)
    correlations: dict[str, float] = json.loads(recipe.calibrated("en").cross_validation)
    return correlations
