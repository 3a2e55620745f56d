"""The Class page. Its view needs the database's libraries, which are slow to import, so it loads late."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QDragEnterEvent, QDropEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from app.window.context import WindowContext
from app.window.layouts import column

if TYPE_CHECKING:
    from app.window.classroom.view import ClassView


class ClassPage(QWidget):
    def __init__(self, context: WindowContext) -> None:
        super().__init__()
        self.view: ClassView | None = None
        self._context = context
        self._layout = column()
        self.setLayout(self._layout)
        self.setAcceptDrops(True)

    def leave(self) -> None:
        if self.view:
            self.view.recordings.save()

    def showEvent(self, event: QShowEvent) -> None:
        if self.view is None:
            self._context.worker.run(_import_view, self._mount, owner=self, key="import")
        elif not event.spontaneous():
            self.view.reload()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if self.view and not self.view.job.busy and any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if self.view:
            self.view.incoming.take(
                [Path(u.toLocalFile()) for u in event.mimeData().urls() if u.isLocalFile()]
            )
            event.acceptProposedAction()

    def _mount(self, view_class: "type[ClassView]") -> None:
        self.view = view_class(self._context)
        self._layout.addWidget(self.view)


def _import_view() -> "type[ClassView]":
    from app.window.classroom.view import ClassView

    return ClassView
