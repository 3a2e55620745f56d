"""A screen with one thing to say."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from app.window.kit.layouts import STRETCH, Part, column, row
from app.window.kit.widgets import Action, Button, Card, Label


class Notice(QWidget):
    closed = Signal()

    def __init__(self, picture: QWidget, title: str, text: str, *more: Part) -> None:
        super().__init__()
        self.buttons: list[Button] = []
        self.title = Label(title, "title", wrap=True, centred=True)
        self._button_row = row()
        card = Card(
            row(STRETCH, picture, STRETCH),
            self.title,
            Label(text, "lead", wrap=True, centred=True),
            *more,
            row(STRETCH, self._button_row, STRETCH, margin=8),
            margin=32,
            spacing=14,
        )
        card.setFixedWidth(640)
        self.setLayout(column(STRETCH, row(STRETCH, card, STRETCH), STRETCH))

    def add_button(self, text: str, action: Action, role: str = "") -> None:
        self.buttons.append(Button(text, action, role))
        self._button_row.addWidget(self.buttons[-1])

    def showEvent(self, event: QShowEvent) -> None:
        if self.buttons:
            self.buttons[0].setFocus(Qt.FocusReason.OtherFocusReason)
