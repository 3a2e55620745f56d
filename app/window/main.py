"""Opens the window."""

import signal
import sys

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from app.devices.system import AudioSystem
from app.usecases.core import Core
from app.window.frame.main_window import MainWindow
from app.window.services.context import WindowContext
from app.window.services.memory import ShortCollections, share_one_heap
from assets import ASSETS

SWITCH_INTERVAL_S = 0.0005
"""The UI thread gives up the interpreter at many calls into Qt, and must get it back at once."""


def make_application() -> QApplication:
    share_one_heap()
    ShortCollections().install()
    sys.setswitchinterval(SWITCH_INTERVAL_S)
    application = QApplication(sys.argv[:1])
    application.setApplicationName("Accentor")
    application.setDesktopFileName("accentor")
    application.setWindowIcon(QIcon(str(ASSETS / "icons" / "accentor.svg")))
    return application


def run() -> int:
    """Returns the exit status when the window is closed."""
    application = make_application()
    context = WindowContext(Core(), AudioSystem())
    window = MainWindow(context)
    window.show()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would keep Python's handler from running.
    try:
        return application.exec()
    finally:
        context.close()
