"""The courses and their lessons."""

from dataclasses import dataclass

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QPainter

from app.i18n import tr
from app.store.records import Learner
from app.usecases import progress
from app.usecases.core import Core
from app.window.kit.icons import paint_icon
from app.window.kit.painting import LEFT, RIGHT, panel, pen, write
from app.window.kit.theme import colours
from app.window.kit.tile_grid import Drawn, Heading, TileGrid, elided
from app.window.kit.widgets import Banner, Button
from app.window.services.context import WindowContext
from app.window.services.file_actions import choose_lesson
from app.window.services.page import Page
from app.window.services.practising import open_lesson
from lessons.library import LessonEntry, Listing

NARROWEST_TILE = 300


@dataclass(frozen=True)
class LessonTile:
    entry: LessonEntry
    number: int
    title: str
    done: int

    @property
    def name(self) -> str:
        return f"{self.title}, " + tr("{done} of {total} done").format(
            done=self.done, total=self.entry.item_count
        )

    def size(self, width: int) -> QSize:
        return QSize(width // max(1, width // NARROWEST_TILE), 108)

    def paint(self, painter: QPainter, box: QRectF) -> None:
        now, entry = colours(), self.entry
        finished = 0 < entry.item_count <= self.done
        panel(painter, box, now.surface, 12, pen(now.border, 1))
        disc = QRectF(box.left() + 14, box.top() + 14, 42, 42)
        panel(painter, disc, now.good_soft if finished else now.accent_soft, 21)
        if finished:
            paint_icon(painter, "check", now.good, disc.adjusted(10, 10, -10, -10))
        else:
            write(painter, disc, str(self.number), now.accent, 17, True)
        line = QRectF(disc.right() + 12, box.top() + 12, box.width() - 82, 24)
        write(painter, line, elided(self.title, line, 17, True), now.text, 17, True, LEFT)
        other = entry.title if self.title != entry.title else entry.description or entry.title_translation
        write(painter, line.translated(0, 23), elided(other, line, 13), now.muted, 13, align=LEFT)
        bar = QRectF(box.left() + 14, box.bottom() - 24, box.width() - 92, 8)
        panel(painter, bar, now.sunken, 4)
        bar.setWidth(bar.width() * self.done / max(entry.item_count, 1))
        panel(painter, bar, now.good if finished else now.accent, 4)
        count = QRectF(box.right() - 74, bar.top() - 6, 60, 20)
        write(painter, count, f"{self.done} / {entry.item_count}", now.muted, 13, align=RIGHT)


def _read_library(core: Core, learner: Learner) -> tuple[Listing, dict[str, int]]:
    return core.library.listing(learner.language), progress.lesson_completion(core, learner)


class LessonsPage(Page):
    def __init__(self, context: WindowContext) -> None:
        super().__init__(context, tr("Lessons"))
        self.grid = TileGrid(tr("Lessons"))
        self.grid.chosen.connect(lambda tile: open_lesson(context, self, tile.entry))
        self.banner = Banner()
        self.header.addWidget(
            Button(tr("Open a lesson…"), lambda: choose_lesson(context, self), icon="folder")
        )
        self.body.addWidget(self.banner)
        self.body.addWidget(self.grid, 1)

    def refresh(self) -> None:
        self.grid.setFocus()
        self.ask(_read_library, self._show)

    def _show(self, found: tuple[Listing, dict[str, int]]) -> None:
        (listing, done), title_of = found, self.context.title_of
        tiles: list[Drawn] = []
        for each in listing.courses:
            if each.lessons:
                tiles.append(Heading(title_of(each.course.title, each.course.title_translation)))
            tiles += [
                LessonTile(
                    entry, number, title_of(entry.title, entry.title_translation), done.get(entry.id, 0)
                )
                for number, entry in enumerate(each.lessons, 1)
            ]
        self.grid.show_tiles(tiles)
        self.banner.hide()
        if listing.problems:
            self.banner.show_error(listing.problems[0])
        elif not tiles:
            self.banner.show_message(
                tr("There are no lessons in this language yet. Open one, or try Any text.")
            )
