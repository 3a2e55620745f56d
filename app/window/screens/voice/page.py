"""The adaptation session, its result, and the learner's profile."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject

from app.i18n import plural, tr
from app.store.records import Learner, Profile, Session
from app.usecases import adaptation, session
from app.usecases.core import Core
from app.window.kit.charts import Ring, short_date
from app.window.kit.dialogs import run_in_dialog
from app.window.kit.layouts import STRETCH, Part, column, row
from app.window.kit.notice import Notice
from app.window.kit.widgets import Button, Card, Glyph, Label, confirm
from app.window.screens.drill.view import DrillView, sound_button
from app.window.services.context import WindowContext
from app.window.services.page import Page


def gain_text(before: float | None, after: float | None, kept: bool) -> str:
    """Measured on sentences that the profile did not learn from."""
    if not kept:
        return tr("This reading did not help me understand you better, so I have changed nothing.")
    if before is None or after is None:
        return tr("I have adapted to your voice.")
    text = tr("I now mishear {after}% of your sounds, down from {before}%.")
    return text.format(before=f"{100 * before:.1f}", after=f"{100 * after:.1f}")


def start_session(context: WindowContext, owner: QObject, again: bool = False) -> None:
    if learner := context.learner:
        context.worker.run(
            lambda: session.begin(context.core, learner, again),
            lambda begun: context.open_screen(SessionDrill(context, learner, begun)),
            owner=owner,
            key="session",
        )


class SessionDrill(DrillView):
    """Leaving it pauses the session."""

    def __init__(self, context: WindowContext, learner: Learner, begun: Session) -> None:
        lesson = replace(session.as_lesson(begun), title=tr("Teach me your voice"))
        start = min(begun.position, len(lesson.items) - 1)
        super().__init__(context, lesson, learner, start, partial(session.record, context.core, learner))
        self._learner = learner

    def advance(self) -> None:
        core, learner, index = self._context.core, self._learner, self.index

        def pass_unread() -> None:
            under_way = session.paused_session(core, learner)
            if under_way and under_way.position == index:
                session.skip(core, learner)

        self.view.interrupt()
        self._context.worker.run(
            pass_unread, lambda _: DrillView.advance(self), owner=self, key="advance", ordered=True
        )

    def finish(self) -> None:
        context = self._context

        def show(placement: session.Placement) -> None:
            context.open_screen(PlacementScreen(context, placement))
            self.closed.emit()

        work = partial(session.finish, context.core, self._learner)
        run_in_dialog(self, context.worker, tr("Learning your voice…"), work, show)


class PlacementScreen(Notice):
    def __init__(self, context: WindowContext, placement: session.Placement) -> None:
        level = {
            session.Level.BEGINNER: tr("Beginner"),
            session.Level.ELEMENTARY: tr("Elementary"),
            session.Level.INTERMEDIATE: tr("Intermediate"),
            session.Level.ADVANCED: tr("Advanced"),
        }[placement.level]
        ring, result = Ring(130), placement.adaptation
        ring.show_score(placement.score)
        self.gain = gain_text(result.error_before, result.error_after, result.profile is not None)
        weakest: list[Part] = [Label(tr("None of your sounds stood out as weak."), "muted", centred=True)]
        if placement.weakest:
            buttons = [
                sound_button(context, each.phone, f"/{each.phone}/  {each.score:.0f}")
                for each in placement.weakest
            ]
            weakest = [
                Label(tr("Sounds to work on"), "strong", centred=True),
                row(STRETCH, *buttons, STRETCH),
            ]
        super().__init__(ring, tr("Your pronunciation: {level}").format(level=level), self.gain, *weakest)
        self.add_button(tr("Continue"), self.closed.emit, "primary")


def _state(core: Core, learner: Learner) -> tuple[Session | None, tuple[Profile, ...]]:
    return session.paused_session(core, learner), adaptation.profile_history(core, learner)


class VoicePage(Page):
    def __init__(self, context: WindowContext) -> None:
        super().__init__(context, tr("My voice"))
        about = tr("Read for two minutes. I will understand you better, and show your level.")
        fairness = tr(
            "This helps me recognize your words. It never makes your scores easier. Pause whenever you like."
        )
        self.start_button = Button(
            tr("Start reading"), lambda: start_session(context, self), "primary", "microphone"
        )
        self.start_button.setMinimumHeight(48)
        self.again_button = Button(
            tr("Start again"), lambda: start_session(context, self, again=True), "quiet"
        )
        self.again_button.hide()
        words = column(
            Label(tr("Teach me your voice"), "title", wrap=True),
            Label(about, "lead", wrap=True),
            Label(fairness, "muted", wrap=True),
            row(self.start_button, self.again_button, STRETCH),
        )
        self.body.addWidget(Card(row(Glyph("wave", size=96), words, spacing=28), margin=28))
        self.history = Label(wrap=True)
        self.undo_button = Button(
            tr("Undo the latest"), lambda: self._change(adaptation.roll_back), icon="undo"
        )
        self.reset_button = Button(tr("Forget my voice"), self._reset, "danger", "delete")
        buttons = row(self.undo_button, self.reset_button, STRETCH)
        self.body.addWidget(
            Card(self.history, buttons, title=tr("What I have learned"), margin=24, spacing=14)
        )
        self.body.addStretch(1)

    def refresh(self) -> None:
        self.ask(_state, self._show)

    def _change(self, use_case: Callable[[Core, Learner], object]) -> None:
        self.undo_button.setEnabled(False)
        self.ask(use_case, lambda _: self.refresh(), "change")

    def _reset(self) -> None:
        if confirm(
            self, tr("Forget your voice?"), tr("Your scores and your progress stay."), tr("Forget my voice")
        ):
            self._change(adaptation.reset)

    def _show(self, state: tuple[Session | None, tuple[Profile, ...]]) -> None:
        paused, profiles = state
        if paused and paused.position:
            text = tr("Go on ({done} of {total} read)").format(
                done=paused.position, total=len(paused.prompts)
            )
        else:
            text = tr("Read again") if profiles else tr("Start reading")
        self.start_button.set_label(text)
        self.again_button.setVisible(bool(paused and paused.position))
        lines = [
            f"{short_date(each.at.date())}  ·  {plural('{n} sentence', '{n} sentences', each.used)}  ·  "
            + gain_text(each.error_before, each.error_after, each.data is not None)
            for each in profiles[:5]
        ]
        self.history.setText("\n".join(lines) or tr("Nothing yet. I also learn a little as you practise."))
        self.undo_button.setEnabled(bool(profiles))
        self.reset_button.setEnabled(bool(profiles or paused))
