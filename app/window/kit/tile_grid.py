"""A wrapping list of drawn tiles. It stays quick with thousands, and works by keyboard and screen reader."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt, Signal, SignalInstance
from PySide6.QtGui import QColor, QFontMetrics, QKeyEvent, QPainter
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from app.window.kit.mirror import mirror
from app.window.kit.painting import LEFT, pen, write
from app.window.kit.theme import colours, font

Index = QModelIndex | QPersistentModelIndex


class Drawn(Protocol):
    @property
    def name(self) -> str:
        """What a screen reader says. Empty for a heading, which cannot be chosen."""

    def size(self, width: int) -> QSize:
        """The tile's size in a list of this ``width``."""

    def paint(self, painter: QPainter, box: QRectF) -> None: ...


def elided(text: str, box: QRectF, pixels: int, bold: bool = False) -> str:
    metrics = QFontMetrics(font(pixels, bold))
    return metrics.elidedText(" ".join(text[:400].split()), Qt.TextElideMode.ElideRight, int(box.width()))


class _Delegate(QStyledItemDelegate):
    def __init__(self, grid: "TileGrid") -> None:
        super().__init__(grid)
        self._grid = grid

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return self._grid.tiles[index.row()].size(self._grid.width() - 18)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        tile, gap = self._grid.tiles[index.row()], self._grid.gap
        box = QRectF(option.rect).adjusted(gap, gap, -gap, -gap)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        mirror(painter, box)
        tile.paint(painter, box)
        states = QStyle.StateFlag
        if tile.name and option.state & (
            states.State_Selected | states.State_MouseOver | states.State_HasFocus
        ):
            painter.setPen(pen(colours().accent, 3 if option.state & states.State_HasFocus else 2))
            painter.setBrush(QColor(0, 0, 0, 0))
            painter.drawRoundedRect(box, 12, 12)
        painter.restore()


class TileGrid(QListWidget):
    chosen = Signal(object)
    """A tile was clicked, or Enter was pressed on it."""
    reached = Signal(object)
    """A tile became the current one."""

    def __init__(self, name: str, gap: int = 5) -> None:
        super().__init__()
        self.gap = gap
        self.tiles: list[Drawn] = []
        self.setAccessibleName(name)
        self.setProperty("role", "tiles")
        self.setFlow(QListWidget.Flow.LeftToRight)
        self.setWrapping(True)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMouseTracking(True)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.setItemDelegate(_Delegate(self))
        self.clicked.connect(lambda index: self._emit(self.chosen, index.row()))
        self.currentRowChanged.connect(lambda row: self._emit(self.reached, row))

    def show_tiles(self, tiles: Iterable[Drawn]) -> None:
        """Replace the tiles, keeping the current row and the scroll position."""
        row, scrolled = self.currentRow(), self.verticalScrollBar().value()
        self.clear()
        self.tiles = []
        self.add_tiles(tiles)
        self.setCurrentRow(row)
        self.verticalScrollBar().setValue(scrolled)

    def add_tiles(self, tiles: Iterable[Drawn]) -> None:
        for tile in tiles:
            self.tiles.append(tile)
            item = QListWidgetItem(tile.name)
            if not tile.name:
                item.setFlags(Qt.ItemFlag.NoItemFlags)
            self.addItem(item)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self._emit(self.chosen, self.currentRow())
        else:
            super().keyPressEvent(event)

    def _emit(self, signal: SignalInstance, row: int) -> None:
        if 0 <= row < len(self.tiles) and self.tiles[row].name:
            signal.emit(self.tiles[row])


@dataclass(frozen=True)
class Heading:
    text: str
    pixels: int = 19
    name = ""

    def size(self, width: int) -> QSize:
        return QSize(width, self.pixels * 2 + 4)

    def paint(self, painter: QPainter, box: QRectF) -> None:
        write(
            painter, box, elided(self.text, box, self.pixels, True), colours().text, self.pixels, True, LEFT
        )
