"""The chart of the language's sounds, coloured by mastery, with a tip for each."""

from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from app.i18n import interface_language, plural, tr
from app.store.records import PhoneTotal
from app.usecases.progress import Mastery, mastery
from app.window.kit.layouts import STRETCH, clear, column, row, scrolled
from app.window.kit.marks import Legend, verdict_name
from app.window.kit.mouth import MouthView
from app.window.kit.painting import paint_badge, panel, write
from app.window.kit.theme import colours, verdict_colours
from app.window.kit.tile_grid import Drawn, Heading, TileGrid
from app.window.kit.widgets import Button, Card, Label, set_role
from app.window.services.context import WindowContext
from app.window.services.practising import sound_button
from lessons.tips import Tip, tip_for
from recognizer.results import Verdict
from recognizer.text.phones import inventory, is_vowel

LOOKS = {Mastery.MASTERED: Verdict.GOOD, Mastery.LEARNING: Verdict.ACCENTED, Mastery.WEAK: Verdict.WRONG}


def read_sounds(language: str) -> dict[str, tuple[bool, Tip | None]]:
    """Whether each phone is a vowel, and its tip. Reads files: for a worker thread."""
    return {
        phone: (is_vowel(phone), tip_for(phone, language, interface_language()))
        for phone in inventory(language)
    }


@dataclass(frozen=True)
class SoundTile:
    phone: str
    tip: Tip | None
    total: PhoneTotal | None

    @property
    def verdict(self) -> Verdict | None:
        return LOOKS.get(mastery(self.total)) if self.total else None

    @property
    def name(self) -> str:
        return (
            f"{self.phone}, {verdict_name(self.verdict) if self.verdict else tr('Not enough practice yet')}"
        )

    def size(self, width: int) -> QSize:
        return QSize(width // max(1, width // 66), 66)

    def paint(self, painter: QPainter, box: QRectF) -> None:
        ink, fill = verdict_colours(self.verdict or Verdict.OMITTED)
        panel(painter, box, fill, 12)
        write(painter, box.adjusted(0, 2, 0, -20), self.phone, ink, 21 if len(self.phone) < 4 else 17, True)
        write(painter, box.adjusted(0, 34, 0, -3), self.tip.example if self.tip else "", colours().muted, 12)
        if self.verdict:
            paint_badge(painter, self.verdict, box.topRight() + QPointF(-8, 8), 6)


class SoundsTab(QWidget):
    def __init__(self, context: WindowContext) -> None:
        super().__init__()
        self._context = context
        self.grid = TileGrid(tr("Sounds"), gap=3)
        self.grid.reached.connect(self._describe)
        self.detail, self._buttons = column(), row()
        legend = row(
            Legend(tuple(LOOKS.values())), Label(tr("Grey: not enough practice yet"), "small"), STRETCH
        )
        about = Card(scrolled(self.detail), self._buttons)
        about.setFixedWidth(330)
        layout = row(Card(self.grid, legend, margin=14, spacing=4), about, spacing=14)
        layout.setContentsMargins(0, 12, 0, 0)
        self.setLayout(layout)

    def show_sounds(self, sounds: dict[str, tuple[bool, Tip | None]], totals: tuple[PhoneTotal, ...]) -> None:
        by_phone = {total.phone: total for total in totals}
        tiles: list[Drawn] = []
        for title, vowels in ((tr("Vowels"), True), (tr("Consonants"), False)):
            tiles.append(Heading(title, 14))
            tiles += [
                SoundTile(phone, tip, by_phone.get(phone))
                for phone, (vowel, tip) in sounds.items()
                if vowel is vowels
            ]
        self.grid.show_tiles(tiles)
        if self.grid.currentRow() < 0:
            rated = [
                (tile.total.recent, index)
                for index, tile in enumerate(tiles)
                if isinstance(tile, SoundTile) and tile.total and tile.verdict
            ]
            self.grid.setCurrentRow(min(rated, default=(0, 1))[1])

    def _describe(self, tile: SoundTile) -> None:
        context, tip, total = self._context, tile.tip, tile.total
        clear(self.detail)
        clear(self._buttons)
        self.detail.addLayout(
            row(Label(f"/{tile.phone}/", "title"), Label(tip.example if tip else "", "lead"), STRETCH)
        )
        if total:
            facts = [tr("Lately {score}").format(score=f"{total.recent:.0f}")]
            facts += (
                []
                if total.earlier is None
                else [tr("before that {score}").format(score=f"{total.earlier:.0f}")]
            )
            facts.append(plural("said {n} time", "said {n} times", total.count))
            self.detail.addWidget(Label(" · ".join(facts), "small", wrap=True))
        if tip:
            mouth = MouthView(tip.postures, 170 if len(tip.postures) == 1 else 134)
            self.detail.addWidget(mouth, alignment=Qt.AlignmentFlag.AlignHCenter)
            self.detail.addWidget(Label(tip.text, wrap=True))
        self.detail.addStretch(1)
        language = context.learner.language if context.learner else ""
        example = tip.example if tip and tip.example else f"/{tile.phone}/"
        practise = sound_button(context, tile.phone, tr("Practise it"))
        set_role(practise, "primary")
        self._buttons.addWidget(
            Button(tr("Listen"), lambda: context.speak(example, language), icon="speaker")
        )
        self._buttons.addWidget(practise, 1)
