"""The day's queue, and the way on through the course."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

from PySide6.QtCore import QLocale, QRectF
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QProgressBar, QWidget

from app.i18n import plural, tr
from app.store.records import Learner
from app.usecases import adaptation, practice, progress
from app.usecases.core import Core
from app.window.kit.charts import Ring
from app.window.kit.icons import paint_icon
from app.window.kit.layouts import STRETCH, clear, column, row
from app.window.kit.painting import painting, panel, write
from app.window.kit.theme import colours
from app.window.kit.widgets import Button, Card, Label
from app.window.services.context import WindowContext
from app.window.services.page import Page
from app.window.services.practising import (
    continue_learning,
    next_lesson,
    sound_button,
    start_drill,
    start_session,
)
from lessons.library import LessonEntry
from lessons.model import Lesson


@dataclass(frozen=True)
class Plan:
    queue: Lesson
    overview: progress.Overview
    lesson: LessonEntry | None
    done: int
    adapted: bool
    day: date


def _plan(core: Core, learner: Learner) -> Plan:
    queue, overview = practice.today(core, learner), progress.overview(core, learner)
    adapted = bool(adaptation.profile_history(core, learner))
    return Plan(queue, overview, *next_lesson(core, learner), adapted, core.clock().date())


class Week(QWidget):
    """The last seven days, ticked where there was practice."""

    def __init__(self) -> None:
        super().__init__()
        self._days: dict[date, bool] = {}
        self.setMinimumSize(230, 60)

    def show_week(self, today: date, practised: set[date]) -> None:
        self._days = {day: day in practised for day in (today - timedelta(back) for back in range(6, -1, -1))}
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        step = self.width() / 7
        with painting(self) as painter:
            for index, (day, practised) in enumerate(self._days.items()):
                disc = QRectF((index + 0.5) * step - 15, 4, 30, 30)
                panel(painter, disc, colours().accent if practised else colours().sunken, 15)
                if practised:
                    paint_icon(painter, "check", colours().on_accent, disc.adjusted(6, 6, -6, -6))
                name = QLocale().dayName(day.isoweekday(), QLocale.FormatType.ShortFormat)
                write(painter, QRectF(index * step, 38, step, 18), name, colours().muted, 12, index == 6)


class TodayPage(Page):
    def __init__(self, context: WindowContext) -> None:
        super().__init__(context, "")
        self.plan: Plan | None = None
        self.ring = Ring(140)
        self.headline, self._detail = Label(role="title", wrap=True), Label(role="lead", wrap=True)
        self.start_button = Button(tr("Start"), self._start, "primary", "play")
        self.start_button.setMinimumSize(170, 48)
        goal = column(self.ring, Label(tr("Daily goal"), "small", centred=True), spacing=0)
        words = column(
            STRETCH, self.headline, self._detail, row(self.start_button, STRETCH), STRETCH, spacing=8
        )
        self.body.addWidget(Card(row(goal, words, spacing=28), margin=24))

        self._lesson_title, self._lesson_bar = Label(role="large", wrap=True), QProgressBar()
        self._lesson_bar.setAccessibleName(tr("Progress through the lesson"))
        self.lesson_button = Button(tr("Continue"), lambda: continue_learning(context, self))
        self._lesson_card = Card(
            self._lesson_title,
            self._lesson_bar,
            STRETCH,
            row(self.lesson_button, STRETCH),
            title=tr("Your lesson"),
        )
        self.streak, self._week = Label(role="large"), Week()
        self._sounds, self._sounds_note = row(spacing=6), Label(role="muted", wrap=True)
        cards = row(spacing=14)
        cards.addWidget(self._lesson_card, 1)
        cards.addWidget(Card(self.streak, STRETCH, self._week, title=tr("Streak")), 1)
        cards.addWidget(Card(self._sounds_note, STRETCH, self._sounds, title=tr("Sounds to work on")), 1)
        self.body.addLayout(cards)

        invitation = column(
            Label(tr("Teach me your voice"), "heading", wrap=True),
            Label(
                tr("Read for two minutes. I will understand you better, and show your level."),
                "muted",
                wrap=True,
            ),
            spacing=2,
        )
        offer = row(invitation, Button(tr("Start reading"), lambda: start_session(context, self)))
        offer.setStretch(0, 1)
        self._voice_card = Card(offer)
        self._voice_card.hide()
        self.body.addWidget(self._voice_card)
        self.body.addStretch(1)

    def refresh(self) -> None:
        self.title.setText(tr("Hello, {name}").format(name=self.learner.name))
        self.start_button.setFocus()
        self.ask(_plan, self._show)

    def _start(self) -> None:
        if self.plan and self.plan.queue.items:
            start_drill(self.context, replace(self.plan.queue, title=tr("Today")))
        else:
            continue_learning(self.context, self)

    def _show(self, plan: Plan) -> None:
        self.plan, overview, due = plan, plan.overview, len(plan.queue.items)
        self.ring.show_count(overview.today, self.learner.settings.daily_goal)
        if due:
            self.headline.setText(plural("{n} thing to review", "{n} things to review", due))
            self._detail.setText(
                tr("Words you missed and sounds you find hard, just when you need them again.")
            )
        else:
            self.headline.setText(tr("Ready for something new?") if plan.lesson else tr("All done!"))
            self._detail.setText(tr("Nothing to review now. Words that you miss will come back here."))
        self.start_button.setVisible(bool(due or plan.lesson))
        self.lesson_button.setVisible(bool(plan.lesson))
        self._lesson_bar.setVisible(bool(plan.lesson))
        if entry := plan.lesson:
            self._lesson_title.setText(self.context.title_of(entry.title, entry.title_translation))
            self._lesson_bar.setMaximum(entry.item_count)
            self._lesson_bar.setValue(plan.done)
        else:
            self._lesson_title.setText(tr("No lesson is waiting. Try Any text."))
        self.streak.setText(plural("{n} day in a row", "{n} days in a row", overview.streak))
        self._week.show_week(plan.day, {day.day for day in overview.days[-7:] if day.counted})
        self._voice_card.setVisible(not plan.adapted)
        self._list_sounds(overview)

    def _list_sounds(self, overview: progress.Overview) -> None:
        unsure = (progress.Mastery.WEAK, progress.Mastery.LEARNING)
        weak = [each.phone for each in overview.phones if progress.mastery(each) in unsure][:4]
        self._sounds_note.setText(
            tr("Click one to practise it.") if weak else tr("None so far. Keep talking!")
        )
        clear(self._sounds)
        for phone in weak:
            self._sounds.addWidget(sound_button(self.context, phone))
        self._sounds.addStretch(1)
