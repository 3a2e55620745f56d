"""Lets a teacher try an item as a learner would."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog

from app.i18n import tr
from app.window.kit.layouts import column
from app.window.screens.drill.view import DrillView
from app.window.services.context import WindowContext
from lessons.model import Item, Lesson


def try_item(context: WindowContext, lesson: Lesson, item: Item) -> QDialog:
    dialog = QDialog(QApplication.activeWindow())
    dialog.setWindowTitle(tr("Trying it out: nothing is saved"))
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    drill = DrillView(context, replace(lesson, items=(item,)), None)
    drill.closed.connect(dialog.accept)
    dialog.finished.connect(context.stop_sound)
    dialog.setLayout(column(drill))
    dialog.resize(1180, 650)
    dialog.open()
    return dialog
