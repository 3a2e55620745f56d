"""Asks where a download should come from, for networks that block the hub."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFileDialog, QLineEdit, QWidget

from app.i18n import tr
from app.window.kit.layouts import STRETCH, column, row
from app.window.kit.widgets import Banner, Button, Card, Label
from app.window.services.context import WindowContext

SUGGESTED_MIRROR = "https://hf-mirror.com"
"""Widely used in mainland China. It is only written in the field: nothing goes there unless it is chosen."""


def choose_source(context: WindowContext, parent: QWidget, retry: Callable[[], object]) -> None:
    """``retry`` is called once a mirror has been chosen. A folder is copied from at once."""
    SourceDialog(context, parent, retry).open()


class SourceDialog(QDialog):
    def __init__(self, context: WindowContext, parent: QWidget, retry: Callable[[], object]) -> None:
        super().__init__(parent)
        self._context, self._retry = context, retry
        self.setWindowTitle("Accentor")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(560)
        self.address = QLineEdit(SUGGESTED_MIRROR, placeholderText="https://huggingface.co", maxLength=500)
        self.address.setAccessibleName(tr("The mirror's address"))
        self.address.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        self.mirror_button = Button(tr("Download from here"), self._use_mirror, "primary")
        self.mirror_button.setDefault(True)
        self.folder_button = Button(tr("Choose a folder…"), self._use_folder, icon="import")
        self.banner = Banner(closable=False)
        about_mirrors = tr(
            "A mirror is another website with the same files. Accentor checks that they are the right ones. "
            "Leave the address empty to use huggingface.co again."
        )
        about_folders = tr(
            "This needs no internet. Ask your teacher for the folder, or make it with "
            "“accentor setup --export FOLDER” on a computer where Accentor works."
        )
        mirror = Card(
            Label(tr("From a mirror"), "strong"),
            Label(about_mirrors, "muted", wrap=True),
            row(self.address, self.mirror_button),
            self.banner,
        )
        folder = Card(
            Label(tr("From a folder or a USB stick"), "strong"),
            Label(about_folders, "muted", wrap=True),
            row(STRETCH, self.folder_button),
        )
        heading = Label(tr("Other ways to get the download"), "heading")
        cancel = row(STRETCH, Button(tr("Cancel"), self.reject))
        self.setLayout(column(heading, mirror, folder, cancel, spacing=16, margin=24))
        context.worker.run(context.preparation.downloads.mirror, self._show_mirror, owner=self)

    def _show_mirror(self, address: str) -> None:
        if address and not self.address.isModified():
            self.address.setText(address)

    def _use_mirror(self) -> None:
        downloads, typed = self._context.preparation.downloads, self.address.text()
        self._context.worker.run(
            lambda: downloads.choose_mirror(typed), self._chosen, owner=self, on_error=self.banner.show_error
        )

    def _chosen(self, _: None) -> None:
        self.accept()
        self._retry()

    def _use_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(self, tr("Choose the folder with Accentor's downloads")):
            self.accept()
            self._context.preparation.use_folder(Path(name))
