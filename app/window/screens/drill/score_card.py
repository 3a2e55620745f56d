"""The sentence's scores, what was heard, and the best attempt against the latest."""

from app.i18n import tr
from app.store.records import Attempt
from app.window.kit.charts import Bar, Ring
from app.window.kit.layouts import STRETCH, column, row
from app.window.kit.theme import score_band
from app.window.kit.widgets import Action, Button, Card, Label, set_role
from recognizer.results import Assessment, Verdict


def headline(assessment: Assessment) -> str:
    """A high total can hide one bad word, which must not be praised."""
    band = score_band(round(assessment.total or 0))
    if band is Verdict.WRONG:
        return tr("Keep practising")
    flawed = any(word.verdict in (Verdict.WRONG, Verdict.OMITTED) for word in assessment.words)
    return tr("Well pronounced") if band is Verdict.GOOD and not flawed else tr("Nearly there")


class ScoreCard(Card):
    def __init__(self, play_best: Action, play_latest: Action) -> None:
        super().__init__(margin=14, spacing=4)
        self.ring = Ring(84)
        self.answer = Label(wrap=True)
        self._praise = Label(role="heading", wrap=True)
        self._bars = [Bar(name) for name in (tr("Sounds"), tr("Fluency"), tr("Melody"), tr("Words said"))]
        self.heard = Label(role="small", wrap=True)
        self.best_button = Button("", play_best, "quiet", "star")
        self.latest_button = Button("", play_latest, "quiet", "play")
        self.body.addLayout(row(self.ring, column(STRETCH, self.answer, self._praise, STRETCH, spacing=0)))
        self.body.addLayout(row(*self._bars[:2], spacing=16))
        self.body.addLayout(row(*self._bars[2:], spacing=16))
        self.body.addSpacing(4)
        self.body.addWidget(self.heard)
        self.body.addStretch(1)
        self.body.addLayout(row(self.latest_button, self.best_button, STRETCH, spacing=0))

    def show_assessment(self, assessment: Assessment, right: bool | None) -> None:
        total = assessment.total or 0
        self.ring.show_score(total)
        self._praise.setText(headline(assessment))
        self.answer.setText(
            "" if right is None else "✓ " + tr("Right answer") if right else "✕ " + tr("Wrong answer")
        )
        self.answer.setVisible(right is not None)
        set_role(self.answer, "good" if right else "error")
        scores = (assessment.accuracy, assessment.fluency, assessment.prosody, assessment.completeness)
        for bar, score in zip(self._bars, scores, strict=True):
            bar.show_score(score or 0)
        heard = assessment.heard if len(assessment.heard) < 80 else assessment.heard[:80] + "…"
        self.heard.setText(tr("I heard: “{text}”").format(text=heard))
        self.latest_button.set_label(tr("This try: {score}").format(score=f"{total:.0f}"))
        self.best_button.hide()

    def show_best(self, best: Attempt) -> None:
        self.best_button.set_label(tr("Best: {score}").format(score=f"{best.total:.0f}"))
        self.best_button.setEnabled(best.has_audio)
        self.best_button.show()
