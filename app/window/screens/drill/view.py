"""A lesson from item to item, with the record button and the keyboard."""

from collections.abc import Callable
from functools import partial
from statistics import fmean

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QProgressBar, QWidget

from app.i18n import explain, tr
from app.store.records import Learner
from app.usecases import practice
from app.usecases.assessing import Feedback
from app.window.kit.dialogs import ask_to_open
from app.window.kit.layouts import STRETCH, boxed, column, row, scrolled
from app.window.kit.widgets import Button, Label, set_role
from app.window.screens.drill.judge import Keep
from app.window.screens.drill.question_view import QuestionView
from app.window.screens.drill.summary import Summary
from app.window.services.context import WindowContext
from app.window.services.practising import start_drill
from app.window.services.recorder import RecordButton
from lessons.answers import Question, follow, pose
from lessons.model import Lesson
from recognizer.audio.reading import AUDIO_SUFFIXES

MICROPHONE_CHECK_MS = 300


class DrillView(QWidget):
    closed = Signal()

    def __init__(
        self,
        context: WindowContext,
        lesson: Lesson,
        learner: Learner | None,
        start: int = 0,
        keep: Keep | None = None,
    ) -> None:
        """Without a ``learner`` nothing is stored. ``keep`` replaces the usual way of storing."""
        super().__init__()
        self._context, self.lesson, self.index = context, lesson, start
        self.scores: dict[int, float] = {}
        self._microphone_trouble = ""
        keep = keep or (partial(practice.store, context.core, learner) if learner else None)
        self.view = QuestionView(
            context, lesson, learner, keep, partial(start_drill, context) if learner else None
        )
        self._bar = QProgressBar(maximum=len(lesson.items))
        self._bar.setAccessibleName(tr("Progress through the lesson"))
        self._count = Label(role="muted")
        self.status = Label(role="muted", wrap=True)
        self.record_button = RecordButton(self.view.recorder, toggles=False)
        self.back_button = Button(tr("Back"), lambda: self.go_to(self.index - 1), "quiet", "back")
        self.file_button = Button(tr("Score a file"), self._choose_file, "quiet", "file")
        self.next_button = Button(tr("Skip"), self.advance, icon="next")
        self.close_button = Button("", self.closed.emit, "quiet", "close", tr("Leave the drill"))
        self._lay_out()
        self._watch = QTimer(self, interval=MICROPHONE_CHECK_MS)
        self._watch.timeout.connect(self._check_microphone)
        self.record_button.clicked.connect(self.view.toggle_recording)
        self.view.judged.connect(self._note)
        self.view.changed.connect(self._refresh)
        self._bind_keys()

        self.go_to(start)

    def go_to(self, index: int) -> None:
        if 0 <= index < len(self.lesson.items):
            self.index, item = index, self.lesson.items[index]
            self._bar.setValue(index)
            self._count.setText(f"{index + 1} / {len(self.lesson.items)}")
            self.view.ask(item, pose(item))
            self._focus_first_action()

    def advance(self) -> None:
        if question := self._next_turn():
            self.view.ask(self.view.item, question)
            self._focus_first_action()
        elif self.index + 1 < len(self.lesson.items):
            self.go_to(self.index + 1)
        else:
            self.view.interrupt()
            self.finish()

    def finish(self) -> None:
        if len(self.scores) > 1:
            self._context.open_screen(Summary(self._title, len(self.scores), fmean(self.scores.values())))
        self.closed.emit()

    def showEvent(self, event: QShowEvent) -> None:
        self._context.audio.listen(True)
        self._watch.start()
        self._focus_first_action()

    def hideEvent(self, event: QHideEvent) -> None:
        self._watch.stop()
        self._context.audio.listen(False)
        self.view.recorder.cancel()
        if not event.spontaneous():
            self.view.judge.cancel()
            self._refresh()

    @property
    def _title(self) -> str:
        return self._context.title_of(self.lesson.title, self.lesson.title_translation)

    def _lay_out(self) -> None:
        title = Label(self._title if len(self._title) < 50 else self._title[:48] + "…", "heading")
        header = row(self.close_button, title, self._bar, self._count, spacing=14)
        header.setContentsMargins(14, 8, 24, 6)
        body = column(self.view)
        body.setContentsMargins(20, 0, 20, 0)
        left, right = (
            boxed(row(self.back_button, self.file_button, STRETCH)),
            boxed(row(self.status, self.next_button)),
        )
        footer = row(left, self.record_button, right, spacing=14)
        footer.setContentsMargins(20, 4, 20, 4)
        footer.setStretch(0, 1)
        footer.setStretch(2, 1)
        footer.addStrut(self.record_button.height())
        self.next_button.setFixedSize(150, 48)
        self.setLayout(column(header, scrolled(body), footer, spacing=0))

    def _bind_keys(self) -> None:
        keys: dict[str, Callable[[], object]] = {
            "Space": self.view.toggle_recording,
            "L": self.view.listen,
            "S": partial(self.view.listen, True),
            "P": self.view.panel.play_latest,
            "N": self.advance,
            "B": self.back_button.click,
            "F": self.file_button.click,
            "Esc": self.closed.emit,
            **{str(number + 1): partial(self._choose_option, number) for number in range(9)},
        }
        for key, action in keys.items():
            shortcut = QShortcut(QKeySequence(key), self)
            shortcut.setAutoRepeat(False)
            shortcut.activated.connect(action)

    def _focus_first_action(self) -> None:
        by_ear = self.view.card.listen_button if self.view.question.answers else self.next_button
        (self.record_button if self.view.can_speak else by_ear).setFocus()

    def _choose_option(self, number: int) -> None:
        if number < len(self.view.card.options):
            self.view.card.options[number].click()

    def _choose_file(self) -> None:
        path = ask_to_open(self, tr("Score a file"), tr("Recordings"), AUDIO_SUFFIXES)
        if path:
            self.view.score_file(path)

    def _next_turn(self) -> Question | None:
        answer = self.view.feedback.answer if self.view.feedback else None
        return follow(self.view.item, answer) if answer and answer.right else None

    def _note(self, feedback: Feedback) -> None:
        total = feedback.assessment.total if feedback.assessment else None
        if total is not None and feedback.right is not False:
            self.scores[self.index] = max(total, self.scores.get(self.index, 0))
        if feedback.answer and (feedback.answer.right or not self.view.can_speak):
            self.next_button.setFocus(Qt.FocusReason.OtherFocusReason)

    def _check_microphone(self) -> None:
        error = self._context.audio.input_error
        trouble = explain(error) if error else ""
        if trouble != self._microphone_trouble:
            if self.view.banner.text() == self._microphone_trouble:
                self.view.banner.hide()
            if error and self.view.can_speak:
                self.view.banner.show_error(error)
            self._microphone_trouble = trouble

    def _refresh(self) -> None:
        view, feedback = self.view, self.view.feedback
        answered = bool(feedback and feedback.answer and (feedback.answer.right or not view.can_speak))
        done = answered or not view.question.answers
        last = self.index + 1 == len(self.lesson.items) and not self._next_turn()
        self.next_button.set_label(tr("Finish") if last else tr("Next") if done else tr("Skip"))
        set_role(self.next_button, "primary" if done else "")
        self.back_button.setEnabled(self.index > 0)
        self.file_button.setVisible(view.can_speak)
        self.record_button.setVisible(view.can_speak)
        if view.recorder.recording:
            self.status.setText(tr("Listening… I will stop when you do."))
        elif not view.can_speak:
            self.status.setText(tr("Press Space to hear it again"))
        elif view.judge.busy:
            self.status.setText(tr("Checking…"))
        else:
            self.status.setText(
                tr("Press Space to try again") if feedback else tr("Click, or press Space, and speak")
            )
