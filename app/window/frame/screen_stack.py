"""The screens that are open, one on top of another."""

from PySide6.QtWidgets import QStackedWidget, QWidget

from app.window.services.context import WindowContext


class ScreenStack(QStackedWidget):
    def __init__(self, context: WindowContext) -> None:
        super().__init__()
        self._context = context

    def cover(self, screen: QWidget) -> None:
        """Show ``screen`` on top until its ``closed`` signal."""
        screen.closed.connect(lambda: self._remove(screen))  # type: ignore[attr-defined]
        self.setCurrentIndex(self.addWidget(screen))

    def uncover(self) -> None:
        """Close all but the bottom screen."""
        while self.count() > 1:
            self._remove(self.currentWidget())

    def replace_all(self, screen: QWidget) -> None:
        while self.count():
            self._remove(self.widget(0))
        self.addWidget(screen)

    def _remove(self, screen: QWidget | None) -> None:
        if screen:
            self._context.stop_sound()
            screen.hide()
            self.removeWidget(screen)
            screen.deleteLater()
