"""A window over a fake recognizer, voice, microphone and network."""

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QFileDialog

from app.devices.system import AudioSystem
from app.usecases import learners
from app.usecases.core import Core
from app.window.frame.main_window import MainWindow
from app.window.kit.language import set_interface_language
from app.window.services.context import WindowContext
from tests.app.practising import Clock
from tests.app.window.driving import FakeDownloads, FakeVoice, Person, ScriptedEngine
from tests.fake_audio import FakeBackend


@pytest.fixture
def backend():
    return FakeBackend(rate=16_000, channels=1, speed=20)


@pytest.fixture
def context(qapp, accentor_home, backend):
    voice = FakeVoice()
    core = Core(accentor_home, engine=ScriptedEngine(voice), voice=voice, clock=Clock(), background=False)
    core.hears_free_speech = lambda language: core.engine.hears_freely
    context = WindowContext(core, AudioSystem(backend.connect), FakeDownloads())
    context.preferences.update(interface_language="en", theme="light")
    yield context
    core.engine.gate.set()
    context.close()
    set_interface_language("en")


@pytest.fixture
def launch(qtbot, context, backend):
    """Opens the window on whatever the data folder holds by now."""
    windows = []

    def launch():
        windows.append(MainWindow(context))
        windows[-1].resize(1280, 690)
        windows[-1].show()
        person = Person(qtbot, windows[-1], backend)
        person.settle()
        context.core.voice.spoken.clear()
        return person

    yield launch
    for window in windows:
        window.close()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def person(context, launch):
    """Mei, who is learning English, at the Today page."""
    learners.create_learner(context.core, "Mei", "zh")
    return launch()


@pytest.fixture
def pick_file(monkeypatch):
    """``pick_file(path)`` is the answer to every file dialog."""

    def pick(path):
        for name in ("getOpenFileName", "getSaveFileName"):
            monkeypatch.setattr(QFileDialog, name, lambda *arguments: (str(path), ""))

    return pick
