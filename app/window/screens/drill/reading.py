"""The reading session that adapts the recognizer to a voice, and its result."""

from dataclasses import replace
from functools import partial

from app.i18n import tr
from app.store.records import Learner, Session
from app.usecases import session
from app.window.kit.charts import Ring
from app.window.kit.dialogs import run_in_dialog
from app.window.kit.layouts import STRETCH, Part, row
from app.window.kit.notice import Notice
from app.window.kit.widgets import Label
from app.window.screens.drill.view import DrillView
from app.window.services.context import WindowContext
from app.window.services.messages import gain_text
from app.window.services.practising import sound_button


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
