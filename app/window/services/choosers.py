"""The choices that both the first start and Settings offer."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import QComboBox, QLayout, QProgressBar, QWidget

from app.devices.backend import DeviceNames
from app.i18n import INTERFACE_LANGUAGES, explain, interface_language, tr
from app.window.kit.layouts import column, row
from app.window.kit.widgets import Button, Label, set_role
from app.window.services.context import WindowContext
from app.window.services.messages import language_label, preview_text
from app.window.services.recorder import METER_INTERVAL_MS

VOICE_LEVEL = 0.45


class Choice(QComboBox):
    """A list of ``value: label``. ``on_change`` hears only of the user's choices."""

    def __init__(
        self,
        name: str,
        options: Mapping[str, str],
        value: str,
        on_change: Callable[[str], object] | None = None,
    ) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(10)
        self.setMaxVisibleItems(16)
        self.offer(options, value)
        if on_change:
            self.activated.connect(lambda: on_change(self.value))

    @property
    def value(self) -> str:
        return self.currentData() or ""

    def offer(self, options: Mapping[str, str], value: str) -> None:
        self.clear()
        for key, label in options.items():
            self.addItem(label, key)
        self.setCurrentIndex(max(0, self.findData(value)))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # Scrolling the page must not change a setting.


def field(widget: QWidget) -> QLayout:
    """The widget under its accessible name."""
    return column(Label(widget.accessibleName(), "muted"), widget, spacing=4)


def interface_language_choice(context: WindowContext) -> Choice:
    def choose(code: str) -> None:
        QTimer.singleShot(0, context, lambda: context.prefer("interface_language", code))

    return Choice(tr("Language of the app"), INTERFACE_LANGUAGES, interface_language(), choose)


class LanguageChooser(QWidget):
    changed = Signal()

    def __init__(self, context: WindowContext, l1: str, language: str) -> None:
        super().__init__()
        self._languages = sorted(context.languages, key=language_label)
        firsts = {info.code: language_label(info) for info in self._languages}
        firsts |= {l1: firsts.get(l1, l1), "": tr("Another language")}
        targets = {
            info.code: language_label(info) + ("" if info.expert_calibrated else " *")
            for info in self._languages
            if info.target
        }
        self.l1 = Choice(tr("My first language"), firsts, l1, self._change)
        self.language = Choice(tr("I am learning"), targets, language, self._change)
        self.note = Label(role="muted", wrap=True)
        self.setLayout(column(row(field(self.l1), field(self.language), spacing=14), self.note))
        self._explain()

    def _change(self, _: str) -> None:
        self._explain()
        self.changed.emit()

    def _explain(self) -> None:
        if not any(info.code == self.language.value and info.expert_calibrated for info in self._languages):
            notes = [
                tr("* Calibrated on native speech, without learners or experts: scores are only a guide.")
            ]
            chosen = (info for info in self._languages if info.code == self.language.value and info.preview)
            notes += [preview_text(info.gate) for info in chosen if info.gate]
            self.note.setText(" ".join(notes))
            return
        whom = tr("The marks were calibrated on experts' marks of Mandarin speakers, half of them children.")
        others = tr("For speakers of other languages they are less tested.")
        self.note.setText(whom if self.l1.value == "zh" else f"{whom} {others}")


class SoundCheck(QWidget):
    """The devices, and a meter that says whether a voice comes through."""

    def __init__(self, context: WindowContext) -> None:
        super().__init__()
        self._context, self._loud_ticks = context, 0
        self.input = Choice(tr("Microphone"), {}, "", self._choose_input)
        self.output = Choice(tr("Speakers"), {}, "", lambda name: context.prefer("output_device", name))
        self.meter = QProgressBar()
        self.meter.setAccessibleName(tr("Microphone level"))
        self.verdict = Label(tr("Say something, and watch the bar move."), "muted", wrap=True)
        test = Button(tr("Play a sound"), lambda: context.speak("Hello!", "en"), "quiet", "speaker")
        search = Button(tr("Look for devices"), self._look, "quiet", "redo")
        devices, result = (
            row(field(self.input), field(self.output), spacing=14),
            row(self.verdict, search, test),
        )
        result.setStretch(0, 1)
        self.setLayout(column(devices, self.meter, result, spacing=12))
        self._timer = QTimer(self, interval=METER_INTERVAL_MS)
        self._timer.timeout.connect(self._measure)
        self._list(DeviceNames((), ()))

    def showEvent(self, event: QShowEvent) -> None:
        self._look()
        self._context.audio.listen(True)
        self._timer.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._context.audio.listen(False)
        self._timer.stop()

    def _look(self) -> None:
        self._context.worker.run(self._context.audio.devices, self._list, owner=self, key="devices")

    def _list(self, names: DeviceNames) -> None:
        for choice, found, key in (
            (self.input, names.inputs, "input_device"),
            (self.output, names.outputs, "output_device"),
        ):
            chosen = self._context.preferences.get(key, "")
            options = {"": tr("System default")} | {name: name for name in (*found, chosen) if name}
            choice.offer(options, chosen)

    def _choose_input(self, name: str) -> None:
        self._loud_ticks = 0
        self._context.prefer("input_device", name)

    def _measure(self) -> None:
        audio = self._context.audio
        self.meter.setValue(int(100 * audio.level))
        self._loud_ticks = 0 if audio.input_error else self._loud_ticks + (audio.level > VOICE_LEVEL)
        if error := audio.input_error:
            text, role = explain(error), "error"
        elif self._loud_ticks >= 2:
            text, role = "✓ " + tr("I can hear you"), "good"
        else:
            text, role = tr("Say something, and watch the bar move."), "muted"
        self.verdict.setText(text)
        set_role(self.verdict, role)
