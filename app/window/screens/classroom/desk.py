"""The parts of the Class page that its ways in and out work with."""

from PySide6.QtWidgets import QTabWidget, QWidget

from app.usecases.classroom.records import SchoolClass
from app.usecases.classroom.report import ClassReport
from app.window.kit.widgets import Banner
from app.window.screens.classroom.job_bar import JobBar
from app.window.screens.classroom.recordings_tab import RecordingsTab
from app.window.screens.classroom.report_tabs import PupilsTab
from app.window.services.context import WindowContext


class Desk(QWidget):
    """The open class, its report, and the running job. ``ClassPage`` adds the tabs and lays it all out."""

    tabs: QTabWidget
    pupils: PupilsTab
    recordings: RecordingsTab

    def __init__(self, context: WindowContext) -> None:
        super().__init__()
        self.context = context
        self.school_class: SchoolClass | None = None
        self.report: ClassReport | None = None
        self.banner, self.job = Banner(), JobBar(context.worker)
