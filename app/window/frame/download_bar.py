"""The strip across the top of the window while something is downloaded, or could not be."""

from PySide6.QtWidgets import QProgressBar, QWidget

from app.i18n import explain, tr
from app.window.kit.dialogs import show_share
from app.window.kit.layouts import column
from app.window.kit.widgets import Banner
from app.window.services.context import WindowContext
from recognizer.errors import AccentorError


class DownloadBar(QWidget):
    def __init__(self, context: WindowContext) -> None:
        super().__init__()
        self._context = context
        self.banner = Banner(closable=False)
        self.bar = QProgressBar()
        self.setLayout(column(self.banner, self.bar, spacing=4, margin=8))
        context.preparation.progressed.connect(self._show_progress)
        context.preparation.fetched.connect(self.hide)
        context.preparation.failed.connect(self._show_failure)
        self.hide()

    def _show_progress(self, what: str, done: int, total: int) -> None:
        if what == "voice":
            text = tr("Downloading the natural voice…")
        else:
            text = tr("Downloading the part of Accentor that listens. After this, everything works offline.")
        if text != self.banner.text():
            self.banner.show_message(text)
        self.bar.setAccessibleName(text)
        show_share(self.bar, done, total)
        self.bar.show()
        self.show()

    def _show_failure(self, what: str, error: AccentorError) -> None:
        if what == "voice":
            self.hide()
            self._context.notify(
                tr("The natural voice could not be downloaded. You can try again in Settings.")
            )
            return
        self.banner.show_message(
            explain(error), "failure", (tr("Try again"), self._context.preparation.retry)
        )
        self.bar.hide()
        self.show()
