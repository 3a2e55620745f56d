"""Scores a folder of recordings against a lesson. What was said, not a file's name, decides the item."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

from app.store import classroom_roster, classroom_work, recordings
from app.store.learners import name_key
from app.store.records import Attempt
from app.usecases.assessing import NO_QUESTION
from app.usecases.classroom.collecting import receiving
from app.usecases.classroom.folders import files_in
from app.usecases.classroom.pupil_names import NameGuesser
from app.usecases.classroom.records import Intake, Rejected, Trouble
from app.usecases.classroom.roster import pupil_named
from app.usecases.core import Core
from app.usecases.learners import clean_name
from lessons.answers import Answer, comparable, pose, pose_turn
from lessons.model import Item, Lesson
from recognizer.audio.reading import read_audio
from recognizer.errors import AccentorError
from recognizer.requests import Choices, Speaker
from recognizer.results import Assessment, Status, Strictness
from recognizer.text.prompt import Prompt
from recognizer.text.pronounce import make_prompt
from recognizer.units import Progress, Samples, no_progress

MAX_ANSWERS = 1_000
"""Every recording is searched for all of them."""

_TROUBLES = {Status.NO_SPEECH: Trouble.NO_SPEECH, Status.UNUSABLE_AUDIO: Trouble.BAD_AUDIO}


@dataclass(frozen=True)
class PhoneFile:
    path: Path
    pupil: str
    """A name, perhaps new to the class. Empty if unknown."""


@dataclass(frozen=True)
class _Candidate:
    item: Item
    prompt: Prompt
    right: bool | None


def find_recordings(core: Core, class_id: str, folder: Path, lesson: Lesson) -> list[PhoneFile]:
    """Every file in the folder, with a guess at whose it is."""
    with core.database.reading() as db:
        pupils = [pupil.name for pupil in classroom_roster.pupils_of(db, class_id)]
    guesser = NameGuesser(pupils, [lesson.title, *(item.text for item in lesson.items[:MAX_ANSWERS])])
    own = guesser.known_pupil(folder.name)
    return [PhoneFile(path, own or guesser.guess(path.relative_to(folder))) for path in files_in([folder])]


def score_recordings(
    core: Core,
    class_id: str,
    lesson: Lesson,
    files: Sequence[PhoneFile],
    l1: str = "",
    progress: Progress = no_progress,
) -> Intake:
    """Each file is saved once it is scored, so a cancelled run carries on where it stopped.

    ``l1`` is the first language of pupils who are new to the class.
    """
    progress("", 0, len(files))
    scorer = _Scorer(core, class_id, lesson, l1)
    intake = Intake()
    for done, file in enumerate(files):
        progress(file.path.name, done, len(files))
        try:
            intake += scorer.take(file)
        except _Refused as refusal:
            intake += Intake(rejected=(Rejected(file.path, *refusal.args),))
    return intake


class _Refused(Exception):
    """Holds the fields of a ``Rejected`` that follow its path."""


class _Scorer:
    def __init__(self, core: Core, class_id: str, lesson: Lesson, l1: str) -> None:
        self._core, self._class_id, self._lesson, self._l1 = core, class_id, lesson, l1
        self._candidates = _candidates(lesson)
        self._choices = Choices(tuple(each.prompt for each in self._candidates))

    def take(self, file: PhoneFile) -> Intake:
        try:
            samples = read_audio(file.path)
        except AccentorError as error:
            raise _Refused(Trouble.UNREADABLE, error) from error
        at = datetime.fromtimestamp(file.path.stat().st_mtime, UTC)
        try:
            name = clean_name(file.pupil)
        except AccentorError as error:
            raise _Refused(Trouble.NO_PUPIL) from error
        with file.path.open("rb") as content:
            attempt_id = hashlib.file_digest(content, "sha256").hexdigest()[:32]
        with self._core.database.reading() as db:
            owner = classroom_work.owner_name(db, self._class_id, attempt_id)
            pupil = pupil_named(db, self._class_id, name)
        if owner is not None:
            if name_key(owner) != name_key(name):
                raise _Refused(Trouble.COPY, None, owner)
            return Intake(known=1)

        lesson, l1 = self._lesson, pupil.l1 if pupil else self._l1
        speaker = Speaker(lesson.language, l1, group=self._core.library.accent(lesson.language, l1))
        said, assessment = self._assess(samples, speaker)
        attempt = Attempt(attempt_id, at, lesson.language, assessment.text, assessment, said.right)
        attempt = replace(attempt, lesson_id=lesson.id, lesson_title=lesson.title, item_key=said.item.key)
        with receiving(self._core, self._class_id) as receiver:
            db = receiver.db
            if classroom_work.owner_name(db, self._class_id, attempt_id) is not None:
                return Intake(known=1)  # Another copy of the program was quicker.
            pupil = pupil_named(db, self._class_id, name)
            receiver.add((pupil or classroom_roster.add_pupil(db, self._class_id, name, l1)).id, attempt)
            receiver.add_audio(attempt_id, recordings.encode(samples))
        return Intake(added=1)

    def _assess(self, samples: Samples, speaker: Speaker) -> tuple[_Candidate, Assessment]:
        engine = self._core.engine
        utterance = engine.listen(samples)
        recognition = engine.recognize(utterance, self._choices, speaker)
        if recognition.status is not Status.RECOGNIZED or recognition.choice is None:
            raise _Refused(_TROUBLES.get(recognition.status, Trouble.NO_MATCH))
        said = self._candidates[recognition.choice]
        assessment = engine.score(utterance, said.prompt, speaker, said.item.strictness or Strictness.NORMAL)
        if assessment.status is not Status.SCORED:
            raise _Refused(_TROUBLES.get(assessment.status, Trouble.NO_MATCH))
        return said, assessment


def _candidates(lesson: Lesson) -> list[_Candidate]:
    """All that may be said. A text that is right for one item and wrong for another is right."""
    distinct: dict[str, tuple[Item, Answer]] = {}
    for item, answer in sorted(_answers(lesson), key=lambda each: not each[1].right):
        distinct.setdefault(comparable(answer.text), (item, answer))
    if len(distinct) > MAX_ANSWERS:
        raise AccentorError(
            f"{lesson.title} has more than {MAX_ANSWERS:,} answers.", "Choose a shorter lesson."
        )
    candidates = []
    for item, answer in distinct.values():
        asks = item.kind not in NO_QUESTION or bool(item.wrong)
        # Recordings of a text that cannot be pronounced are listed as unmatched.
        with suppress(AccentorError):
            prompt = make_prompt(answer.text, lesson.language, overrides=item.overrides)
            candidates.append(_Candidate(item, prompt, answer.right if asks else None))
    if not candidates:
        raise AccentorError(f"{lesson.title} has nothing to say aloud.", "Choose another lesson.")
    return candidates


def _answers(lesson: Lesson) -> Iterator[tuple[Item, Answer]]:
    for item in lesson.items:
        questions = [pose_turn(item, turn) for turn in item.turns] or [pose(item)]
        yield from ((item, answer) for each in questions if each.spoken for answer in each.answers)
