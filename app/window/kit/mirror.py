"""Drawing for a right-to-left interface: paint as for English, and the shapes change sides."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from app.i18n import right_to_left


def mirror(painter: QPainter, box: QRectF) -> None:
    """In a right-to-left interface, swap the sides of ``box``. Text and icons move, but stay readable."""
    if right_to_left():
        _flip(painter, box)


@contextmanager
def upright(painter: QPainter, box: QRectF) -> Iterator[bool]:
    """Draw inside ``box`` the right way round. Yields whether the painter was mirrored."""
    mirrored = painter.transform().m11() < 0
    if mirrored:
        _flip(painter, box)
    yield mirrored
    if mirrored:
        _flip(painter, box)


def _flip(painter: QPainter, box: QRectF) -> None:
    painter.translate(2 * box.center().x(), 0)
    painter.scale(-1, 1)
