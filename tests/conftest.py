"""Fixtures for every test: a private data folder, the real engine and synthetic speech."""

import functools
import os
from pathlib import Path

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):  # On small arrays their threads only spin.
    os.environ.setdefault(variable, "1")


@pytest.fixture(autouse=True)
def accentor_home(tmp_path_factory, monkeypatch):
    """No test can touch the user's own data."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("ACCENTOR_HOME", str(home))
    return home


@pytest.fixture(scope="session")
def engine():
    """The real recognizer. The encoder is fetched on the first run."""
    from recognizer.engine import Engine
    from recognizer.frontend.download import encoder_graph

    encoder_graph()
    return Engine()


@pytest.fixture(scope="session")
def say():
    """``say(text, language="en")``: read-only samples, the same on every run.

    English has the natural voice, fetched on the first run; eSpeak NG is too robotic to score well.
    """
    from app.synthesis.voice import Voice
    from app.synthesis.voice_files import fetch_voice

    fetch_voice("en")
    voice = Voice()

    @functools.cache
    def speak(text, language="en"):
        return voice.speak(text, language)

    return speak


@pytest.fixture(scope="session")
def corpora():
    """The folder of speech corpora beside the checkout, for tests that need real speakers."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "speech"
    if not folder.is_dir():
        pytest.skip("The speech corpora are not in ../shared/speech.")
    return folder
