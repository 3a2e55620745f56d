"""The adaptation session: a few balanced sentences that adapt the recognizer and place the learner.

Its state is saved with every sentence, so to pause it is just to leave it.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from statistics import fmean

from app.bands import sound_band
from app.store import attempts, learners, profiles, totals
from app.store.database import Transaction
from app.store.records import Attempt, KeptExample, Learner, PhoneTotal, Session, new_id
from app.usecases import adaptation, practice
from app.usecases.assessing import Feedback, loose_lesson
from app.usecases.core import Core
from lessons.minimal_pairs import adaptation_sentences
from lessons.model import Item, Lesson
from recognizer.errors import AccentorError
from recognizer.requests import Adaptation
from recognizer.results import Verdict
from recognizer.units import Progress, no_progress

MIN_SENTENCES = 3
WEAKEST_SHOWN = 5
MIN_COUNT = 2
"""One slip does not make a weak sound."""


class Level(StrEnum):
    """Bands of the mean score. They describe pronunciation only, and are not those of any exam."""

    BEGINNER = "beginner"
    ELEMENTARY = "elementary"
    INTERMEDIATE = "intermediate"
    ADVANCED = "advanced"


_LEVEL_FLOORS = {Level.ADVANCED: 85, Level.INTERMEDIATE: 70, Level.ELEMENTARY: 55, Level.BEGINNER: 0}


@dataclass(frozen=True)
class Placement:
    level: Level
    score: float
    weakest: tuple[PhoneTotal, ...]
    """The weakest first; empty if every sound was good."""
    adaptation: Adaptation
    """The errors before and after, on speech not trained on. Its ``profile`` is None if it was no gain."""


def paused_session(core: Core, learner: Learner) -> Session | None:
    with core.database.reading() as db:
        return profiles.session(db, learner.id, learner.language)


def begin(core: Core, learner: Learner, again: bool = False) -> Session:
    """Resumes the session under way. If there is none, or with ``again``, starts from the first sentence."""
    with core.database.writing() as db:
        learners.require(db, learner.id)
        session = None if again else profiles.session(db, learner.id, learner.language)
        if session is None:
            session = Session(new_id(), learner.language, adaptation_sentences(learner.language))
            if not session.prompts:
                raise AccentorError(
                    "This language has no adaptation sentences.", "Accentor will adapt as you practise."
                )
            profiles.save_session(db, learner.id, session)
    return session


def as_lesson(session: Session) -> Lesson:
    """For ``assessing.assess``. The item to read next is ``items[session.position]``."""
    return loose_lesson("Adaptation", session.language, [Item(text) for text in session.prompts])


def record(core: Core, learner: Learner, feedback: Feedback) -> Session:
    """In place of ``practice.store``. A scored attempt moves on, or replaces an earlier one."""
    with practice.storing(core, learner, feedback) as (db, attempt):
        session = _require(db, learner)
        reached = session.prompts[: session.position + 1]
        if attempt.total is not None and feedback.item.text in reached:
            index = len(reached) - 1 - reached[::-1].index(feedback.item.text)
            ids = (*session.attempt_ids[:index], attempt.id, *session.attempt_ids[index + 1 :])
            session = replace(session, attempt_ids=ids)
            profiles.save_session(db, learner.id, session)
    return session


def skip(core: Core, learner: Learner) -> Session:
    with core.database.writing() as db:
        session = _require(db, learner)
        session = replace(session, attempt_ids=(*session.attempt_ids, "")[: len(session.prompts)])
        profiles.save_session(db, learner.id, session)
    return session


def finish(core: Core, learner: Learner, progress: Progress = no_progress) -> Placement:
    """Adapts on what has been read, which may be less than all, and ends the session."""
    with core.database.reading() as db:
        read = attempts.with_ids(db, learner.id, _require(db, learner).attempt_ids)
    if len(read) < MIN_SENTENCES:
        raise AccentorError("Too few sentences have been read.", f"Read at least {MIN_SENTENCES}.")
    offered = [KeptExample(attempt.id, attempt.at, attempt.language, attempt.text) for attempt in read]
    result = adaptation.learn(
        core, learner, offered, progress, lambda db: profiles.end_session(db, learner.id, learner.language)
    )
    score = fmean(attempt.total or 0 for attempt in read)
    level = next(level for level, floor in _LEVEL_FLOORS.items() if score >= floor)
    return Placement(level, score, _weakest(read), result)


def _require(db: Transaction, learner: Learner) -> Session:
    if session := profiles.session(db, learner.id, learner.language):
        return session
    raise AccentorError("No adaptation session is under way.", "Start a new one.")


def _weakest(read: Sequence[Attempt]) -> tuple[PhoneTotal, ...]:
    scores = defaultdict(list)
    for attempt in read:
        for phone in totals.due_phones(attempt):
            scores[phone.phone].append(phone.score)
    means = [PhoneTotal(phone, len(each), fmean(each), fmean(each), None) for phone, each in scores.items()]
    weak = [mean for mean in means if mean.count >= MIN_COUNT and sound_band(mean.score) is not Verdict.GOOD]
    return tuple(sorted(weak, key=lambda mean: mean.score)[:WEAKEST_SHOWN])
