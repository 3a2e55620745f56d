"""The studio's small dialogs. Each hands its result to a callback, and none blocks."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QPlainTextEdit, QWidget

from app.i18n import tr
from app.window.kit.layouts import STRETCH, Part, column, row
from app.window.kit.widgets import Action, Banner, Button, Label
from app.window.screens.studio.fields import Choice, Form, Line, OnEdit
from app.window.screens.studio.names import course_options, kind_names, target_options
from app.window.services.context import WindowContext
from lessons.importing.reading import read_pasted
from lessons.model import MAX_TEXT_LENGTH, Course, Item, Kind, Lesson, new_id

PASTED_KINDS = (Kind.READ, Kind.REPEAT, Kind.TRANSLATE, Kind.PASSAGE)


class Sheet(QDialog):
    def __init__(self, title: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(560)
        self.banner = Banner(closable=False)

    def arrange(self, action: str, on_accept: Action, *parts: Part) -> None:
        self.accept_button = Button(action, on_accept, "primary")
        self.accept_button.setDefault(True)
        buttons = row(STRETCH, Button(tr("Cancel"), self.reject), self.accept_button)
        self.setLayout(
            column(Label(self.windowTitle(), "heading"), *parts, self.banner, buttons, margin=20, spacing=12)
        )


class PasteDialog(Sheet):
    def __init__(self, context: WindowContext, language: str, on_items: OnEdit, parent: QWidget) -> None:
        super().__init__(tr("Paste text"), parent)
        self._context, self._language, self._on_items = context, language, on_items
        self.text, self.kind = _paste_fields()
        self.arrange(tr("Add the items"), self._finish, self.text, Form((tr("Drill"), self.kind)))

    def _finish(self) -> None:
        _read_items(
            self, self._context, self.text.toPlainText(), self._language, self.kind.value(), self._on_items
        )


class NewLessonDialog(Sheet):
    def __init__(
        self,
        context: WindowContext,
        courses: Sequence[Course],
        course: Course | None,
        on_lesson: OnEdit,
        parent: QWidget,
    ) -> None:
        """``on_lesson`` gets the lesson and its course, as a pair."""
        super().__init__(tr("New lesson"), parent)
        self._context, self._on_lesson = context, on_lesson
        self.title = Line(tr("Title"), hint=tr("For example: Week 3, at the station"))
        self.language = Choice(tr("Language"), target_options(context.core))
        self.language.load(
            course.language if course else context.learner.language if context.learner else "en"
        )
        self.course = Choice(tr("Course"), course_options(context, courses))
        self.course.load(course if course in dict(course_options(context, courses)) else None)
        self.text, self.kind = _paste_fields()
        rows = ((tr("Title"), self.title), (tr("Language"), self.language), (tr("Course"), self.course))
        self.arrange(tr("Create"), self._finish, Form(*rows), self.text, Form((tr("Drill"), self.kind)))

    def _finish(self) -> None:
        lesson = Lesson(new_id(), self.title.value() or tr("New lesson"), self.language.value())
        course = self.course.value()

        def made(items: Sequence[Item]) -> None:
            self._on_lesson((replace(lesson, items=tuple(items) or (Item(""),)), course))

        _read_items(self, self._context, self.text.toPlainText(), lesson.language, self.kind.value(), made)


class DetailsDialog(Sheet):
    def __init__(
        self, context: WindowContext, record: Lesson | Course, on_edit: OnEdit, parent: QWidget
    ) -> None:
        super().__init__(tr("Lesson details") if isinstance(record, Lesson) else tr("Course details"), parent)
        self._record: Any = record
        self._on_edit = on_edit
        names = {
            "title": tr("Title"),
            "title_translation": tr("Translated title"),
            "description": tr("Description"),
        }
        self.fields: dict[str, Line | Choice] = {field: Line(name) for field, name in names.items()}
        self.fields["language"] = Choice(tr("Language"), target_options(context.core))
        for field, widget in self.fields.items():
            widget.load(getattr(record, field))
        self.arrange(tr("Save"), self._finish, Form(*((w.accessibleName(), w) for w in self.fields.values())))

    def _finish(self) -> None:
        if not self.fields["title"].value():
            self.banner.show_message(tr("Type a title."), "caution")
            return
        self.accept()
        self._on_edit(
            replace(self._record, **{field: widget.value() for field, widget in self.fields.items()})
        )


def _paste_fields() -> tuple[QPlainTextEdit, Choice]:
    text = QPlainTextEdit(tabChangesFocus=True)
    text.setAccessibleName(tr("Text for the items"))
    text.setPlaceholderText(
        tr("Paste a text, a word list, or rows of a spreadsheet. Each sentence or line becomes an item.")
    )
    text.setMinimumHeight(170)
    return text, Choice(tr("Drill"), [(kind, kind_names()[kind]) for kind in PASTED_KINDS])


def _read_items(
    sheet: Sheet, context: WindowContext, text: str, language: str, kind: Kind, then: OnEdit
) -> None:
    """The dialog stays open if the text cannot be used, so that it is not lost."""

    def read() -> list[Item]:
        if kind is Kind.PASSAGE and 0 < len(text.strip()) <= MAX_TEXT_LENGTH:
            return [Item(text.strip(), kind)]
        return [
            replace(item, kind=kind) if item.kind is Kind.READ else item
            for item in read_pasted(text, language)
        ]

    def done(items: list[Item]) -> None:
        sheet.accept()
        then(items)

    context.worker.run(read, done, owner=sheet, key="read", on_error=sheet.banner.show_error)
