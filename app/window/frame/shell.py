"""The sidebar and the page beside it. A page is imported and made when it is first wanted."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from types import ModuleType

from PySide6.QtGui import QIcon, QShowEvent
from PySide6.QtWidgets import QButtonGroup, QFrame, QLabel, QMenu, QStackedWidget, QWidget

from app.i18n import tr
from app.window.kit.layouts import STRETCH, column, row
from app.window.kit.widgets import Button, Label, literal
from app.window.screens.welcome.screen import Welcome
from app.window.services.context import WindowContext
from app.window.services.practising import continue_learning
from assets import ASSETS

PAGES = {
    "today": ("app.window.screens.today.page", "TodayPage", "sun"),
    "lessons": ("app.window.screens.lessons.page", "LessonsPage", "book"),
    "text": ("app.window.screens.any_text.page", "AnyTextPage", "text"),
    "progress": ("app.window.screens.progress.page", "ProgressPage", "chart"),
    "voice": ("app.window.screens.voice.page", "VoicePage", "wave"),
    "studio": ("app.window.screens.studio.page", "StudioPage", "edit"),
    "class": ("app.window.screens.classroom.page", "ClassPage", "people"),
    "settings": ("app.window.screens.settings.page", "SettingsPage", "settings"),
}
TEACHER_PAGES = ("studio", "class")


def page_titles(has_learner: bool) -> dict[str, str]:
    """The pages on offer, in order."""
    own = {
        "today": tr("Today"),
        "lessons": tr("Lessons"),
        "text": tr("Any text"),
        "progress": tr("Progress"),
        "voice": tr("My voice"),
    }
    shared = {"studio": tr("Studio"), "class": tr("Class"), "settings": tr("Settings")}
    return own | shared if has_learner else shared


class Shell(QWidget):
    def __init__(self, context: WindowContext, page_name: str) -> None:
        super().__init__()
        self._context, self.page_name = context, page_name
        self.pages: dict[str, QWidget] = {}
        self.buttons = {
            name: Button(f" {title}", partial(self.show_page, name), "nav", PAGES[name][2])
            for name, title in page_titles(bool(context.learner)).items()
        }
        self._group = QButtonGroup(self)
        for button in self.buttons.values():
            button.setCheckable(True)
            self._group.addButton(button)
        self.learner_button = Button("", icon="person")
        self.learner_menu = QMenu(self.learner_button)
        self.learner_menu.aboutToShow.connect(self._list_learners)
        if context.learner:
            self.learner_button.setMenu(self.learner_menu)
        else:
            self.learner_button.clicked.connect(self.add_learner)
        self._stack = QStackedWidget()
        self.setLayout(row(self._sidebar(), self._stack, spacing=0))
        self.show_page(page_name if page_name in self.buttons else next(iter(self.buttons)))

    def show_page(self, name: str, then: Callable[[QWidget], object] | None = None) -> None:
        if name != self.page_name:
            self._call(self._stack.currentWidget(), "leave")
        self.page_name = name
        self.buttons[name].setChecked(True)

        worker, (module_name, class_name, _) = self._context.worker, PAGES[name]

        def make(module: ModuleType) -> None:
            self.pages[name] = getattr(module, class_name)(self._context)
            self._stack.addWidget(self.pages[name])
            worker.later(show, owner=self, key="page")

        def show() -> None:
            self._stack.setCurrentWidget(self.pages[name])
            self._call(self.pages[name], "refresh")
            if then:
                then(self.pages[name])

        worker.cancel(self, "page")
        if name in self.pages:
            show()
        else:
            worker.run(lambda: import_module(module_name), make, owner=self, key="page")

    def drop_spare_pages(self) -> None:
        """Delete the hidden pages that hold no unsaved work. They are made again when wanted."""
        for name in {"today", "lessons", "progress"} & set(self.pages) - {self.page_name}:
            self.pages.pop(name).deleteLater()

    def start_first_lesson(self) -> None:
        continue_learning(self._context)

    def add_learner(self) -> None:
        self._context.open_screen(Welcome(self._context))

    def leave(self) -> None:
        """Lets the pages save what they hold."""
        for page in self.pages.values():
            self._call(page, "leave")

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self._call(self._stack.currentWidget(), "refresh")

    def _call(self, page: QWidget | None, hook: str) -> None:
        if method := getattr(page, hook, None):
            method()

    def _sidebar(self) -> QFrame:
        logo = QLabel()
        logo.setPixmap(QIcon(str(ASSETS / "icons" / "accentor.svg")).pixmap(34, 34))
        teachers = Label(tr("For teachers"), "small")
        teachers.setContentsMargins(14, 18, 0, 2)
        *pages, settings = self.buttons.values()
        own, taught = pages[: -len(TEACHER_PAGES)], pages[-len(TEACHER_PAGES) :]
        if learner := self._context.learner:
            name = learner.name
            self.learner_button.set_label(name if len(name) < 15 else name[:13] + "…")
            self.learner_button.setAccessibleName(tr("Change learner: now {name}").format(name=name))
        else:
            self.learner_button.set_label(tr("Add a learner…"))
        heading = row(logo, Label("Accentor", "heading"), STRETCH, margin=10)
        sidebar = QFrame()
        sidebar.setProperty("role", "sidebar")
        sidebar.setFixedWidth(204)
        parts = (heading, *own, teachers, *taught, STRETCH, settings, self.learner_button)
        sidebar.setLayout(column(*parts, spacing=4, margin=12))
        return sidebar

    def _list_learners(self) -> None:
        self.learner_menu.clear()
        for learner in self._context.learners:
            action = self.learner_menu.addAction(
                literal(learner.name), partial(self._context.switch_to, learner)
            )
            action.setCheckable(True)
            action.setChecked(learner.id == getattr(self._context.learner, "id", None))
        self.learner_menu.addSeparator()
        self.learner_menu.addAction(tr("Add a learner…"), self.add_learner)
