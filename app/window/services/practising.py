"""The ways into a drill that several screens offer."""

from functools import partial

from PySide6.QtCore import QObject

from app.i18n import tr
from app.store.records import Learner
from app.usecases import progress, session
from app.usecases.assessing import loose_lesson
from app.usecases.core import Core
from app.window.kit.widgets import Button
from app.window.services.context import WindowContext
from app.window.services.navigation import ToDrill, ToReading
from lessons.files import read_lesson
from lessons.library import LessonEntry
from lessons.minimal_pairs import practice_items
from lessons.model import Lesson
from recognizer.errors import AccentorError
from recognizer.messages import msg

ITEMS_FOR_A_SOUND = 6


def start_drill(context: WindowContext, lesson: Lesson, start: int = 0) -> None:
    if lesson.items:
        context.navigate(ToDrill(lesson, start))
    else:
        context.notify(tr("This lesson has no items yet."))


def open_lesson(context: WindowContext, owner: QObject, entry: LessonEntry) -> None:
    """At the first item that is not done yet."""
    core, learner = context.core, context.learner
    assert learner

    def load() -> tuple[Lesson, int]:
        lesson = read_lesson(entry.path)
        totals = progress.item_progress(core, learner, lesson)
        return lesson, next((index for index, total in enumerate(totals) if not total.done), 0)

    context.worker.run(load, lambda found: start_drill(context, *found), owner=owner, key="lesson")


def next_lesson(core: Core, learner: Learner) -> tuple[LessonEntry | None, int]:
    """The unfinished lesson that was practised last, or else the first unfinished; and its items done."""
    done = progress.lesson_completion(core, learner)
    listed = core.library.listing(learner.language).lessons
    unfinished = {entry.id: entry for entry in listed if done.get(entry.id, 0) < entry.item_count}
    recent = (attempt.lesson_id for attempt in progress.history(core, learner, 20))
    chosen = next((each for each in (*recent, *unfinished) if each in unfinished), "")
    return unfinished.get(chosen), done.get(chosen, 0)


def continue_learning(context: WindowContext, owner: QObject) -> None:
    if learner := context.learner:
        context.worker.run(
            lambda: next_lesson(context.core, learner)[0],
            lambda entry: open_lesson(context, owner, entry) if entry else None,
            owner=owner,
            key="lesson",
        )


def sound_lesson(language: str, phone: str, other: str | None = None) -> Lesson:
    """Reads files: for a worker thread."""
    items = practice_items(language, phone, ITEMS_FOR_A_SOUND, other)
    if not items:
        raise AccentorError(
            msg("There are no exercises for this sound yet."), msg("Practise it in a lesson.")
        )
    return loose_lesson(f"/{phone}/", language, items)


def sound_button(context: WindowContext, phone: str, text: str = "", other: str | None = None) -> Button:
    """Starts a drill on one sound of the learner's language."""

    def start() -> None:
        language = context.learner.language if context.learner else ""
        work = partial(sound_lesson, language, phone, other)
        context.worker.run(work, partial(start_drill, context), owner=button, key="drill")

    button = Button(text or f"/{phone}/", start)
    return button


def start_session(context: WindowContext, owner: QObject, again: bool = False) -> None:
    if learner := context.learner:
        context.worker.run(
            lambda: session.begin(context.core, learner, again),
            lambda begun: context.navigate(ToReading(learner, begun)),
            owner=owner,
            key="session",
        )
