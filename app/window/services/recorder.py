"""A take as Qt signals, and the round button that starts and stops it."""

from PySide6.QtCore import QObject, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QPaintEvent
from PySide6.QtWidgets import QAbstractButton
from shiboken6 import isValid

from app.devices.endpointing import Patience
from app.devices.take import Kind, Take, TakeEvent
from app.i18n import tr
from app.window.kit.icons import paint_icon
from app.window.kit.painting import painting, panel, pen
from app.window.kit.theme import colours
from app.window.services.context import WindowContext

METER_INTERVAL_MS = 40


class Recorder(QObject):
    started = Signal()
    """The microphone is live."""
    paused = Signal(object)
    """Probably finished, with the samples so far."""
    finished = Signal(object)
    """The samples: the very object that ``paused`` gave, if no more speech came."""
    failed = Signal(object)
    level = Signal(float)
    recording_changed = Signal(bool)

    _heard = Signal(int, object)

    def __init__(self, context: WindowContext, parent: QObject) -> None:
        super().__init__(parent)
        self._context = context
        self._take: Take | None = None
        self._serial = 0
        self._meter = QTimer(self, interval=METER_INTERVAL_MS)
        self._meter.timeout.connect(self._report_level)
        self._heard.connect(self._handle, Qt.ConnectionType.QueuedConnection)

    @property
    def recording(self) -> bool:
        return self._take is not None

    def start(self, patience: Patience | None = None) -> None:
        self.cancel()
        serial = self._serial

        def forward(event: TakeEvent) -> None:
            if isValid(self):
                self._heard.emit(serial, event)

        self._context.stop_sound()
        self._take = self._context.audio.record(forward, patience)
        self._meter.start()
        self.recording_changed.emit(True)

    def stop(self) -> None:
        if self._take:
            self._take.stop()

    def toggle(self) -> None:
        if self.recording:
            self.stop()
        else:
            self.start()

    def wait_longer(self) -> None:
        if self._take:
            self._take.wait_longer()

    def cancel(self) -> None:
        """No signal of this take will follow."""
        self._serial += 1
        take, self._take = self._take, None
        if take:
            take.cancel()
            self._meter.stop()
            self.recording_changed.emit(False)

    def _report_level(self) -> None:
        self.level.emit(self._context.audio.level)

    def _handle(self, serial: int, event: TakeEvent) -> None:
        if serial != self._serial:
            return
        match event.kind:
            case Kind.STARTED:
                self.started.emit()
            case Kind.PAUSED:
                self.paused.emit(event.samples)
            case Kind.FINISHED:
                self.cancel()
                self.finished.emit(event.samples)
            case Kind.FAILED:
                self.cancel()
                self.failed.emit(event.error)


class RecordButton(QAbstractButton):
    """Its halo is the level meter. With ``toggles=False`` the owner decides what a click does."""

    def __init__(self, recorder: Recorder, side: int = 84, toggles: bool = True) -> None:
        super().__init__()
        self._recorder, self._level = recorder, 0.0
        self.setFixedSize(side, side)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        recorder.level.connect(self._show_level)
        recorder.recording_changed.connect(self._show_state)
        if toggles:
            self.clicked.connect(recorder.toggle)
        self._show_state(False)

    def paintEvent(self, event: QPaintEvent) -> None:
        recording, now = self._recorder.recording, colours()
        centre, radius = QPointF(self.width() / 2, self.height() / 2), self.width() * 0.38
        fill = QColor(now.bad if recording else now.accent if self.isEnabled() else now.border)
        halo = QColor(fill)
        halo.setAlphaF(0.25)

        def square(half: float) -> QRectF:
            return QRectF(centre.x() - half, centre.y() - half, 2 * half, 2 * half)

        with painting(self) as painter:
            reach = radius + (self.width() / 2 - radius) * (min(1, self._level * 1.3) if recording else 0.6)
            panel(painter, square(reach), halo, reach, pen(fill, 1.5) if self.hasFocus() else None)
            panel(painter, square(radius), fill, radius)
            if recording:
                panel(painter, square(radius * 0.36), now.on_accent, 4)
            else:
                paint_icon(painter, "microphone", now.on_accent, square(radius * 0.55))

    def _show_level(self, level: float) -> None:
        self._level = max(level, self._level * 0.7)
        self.update()

    def _show_state(self, recording: bool) -> None:
        self._level = 0
        self.setAccessibleName(tr("Stop recording") if recording else tr("Record"))
        self.update()
