"""Gets the recognizer ready behind the window: the downloads, then the models."""

from contextlib import suppress

from PySide6.QtCore import QObject, Signal

from app.store.records import Learner
from app.usecases.core import Core
from app.window.kit.worker import Worker
from app.window.services.memory import release_memory
from recognizer.errors import AccentorError
from recognizer.units import Progress


class Downloads:
    """All that needs the network, in one object so that tests can do without it. Every method is slow."""

    def fetch_encoder(self, progress: Progress) -> None:
        from recognizer.frontend.download import encoder_graph

        encoder_graph(progress)

    def voice_on_offer(self, language: str) -> int:
        """The size in bytes of a natural voice that has not been fetched yet; otherwise 0."""
        from app.synthesis.voice import has_natural_voice, natural_voice_size

        return 0 if has_natural_voice(language) else natural_voice_size(language)

    def fetch_voice(self, language: str, progress: Progress) -> None:
        from app.synthesis.voice import fetch_voice

        fetch_voice(language, progress)


class Preparation(QObject):
    progressed = Signal(str, object, object)
    """What is being fetched ("encoder" or "voice"), how much is done, and the total."""
    fetched = Signal(str)
    failed = Signal(str, object)

    def __init__(self, core: Core, worker: Worker, downloads: Downloads) -> None:
        super().__init__(worker)
        self.downloads = downloads
        self.lacks_encoder = False
        """It is being downloaded, or that failed; so nothing can be scored yet."""
        self.ready = False
        self._core, self._worker = core, worker
        self._learner: Learner | None = None
        self._fetching = False
        self._voice_language = ""

    def start(self, learner: Learner | None) -> None:
        """Without a learner, only the encoder is fetched."""
        self._learner, self.ready = learner, False
        if not self._fetching:
            self._fetching = True
            self._worker.run_with_progress(
                self.downloads.fetch_encoder,
                self._warm_up,
                owner=self,
                on_progress=self._encoder_progressed,
                on_error=self._encoder_failed,
            )

    def fetch_voice(self, language: str) -> None:
        """After the encoder, which matters more."""
        self._voice_language = language
        if not self.lacks_encoder:
            self._worker.run_with_progress(
                lambda progress: self.downloads.fetch_voice(language, progress),
                self._voice_fetched,
                owner=self,
                key="voice",
                on_progress=lambda task, done, total: self.progressed.emit("voice", done, total),
                on_error=lambda error: self.failed.emit("voice", error),
            )

    def retry(self) -> None:
        self.start(self._learner)

    def _encoder_progressed(self, task: str, done: int, total: int) -> None:
        self.lacks_encoder = True
        self.progressed.emit("encoder", done, total)

    def _encoder_failed(self, error: AccentorError) -> None:
        self._fetching, self.lacks_encoder = False, True
        self.failed.emit("encoder", error)

    def _voice_fetched(self, _: None) -> None:
        self._voice_language = ""
        self.fetched.emit("voice")

    def _warm_up(self, _: None) -> None:
        self._fetching = self.lacks_encoder = False
        self.fetched.emit("encoder")
        if self._voice_language:
            self.fetch_voice(self._voice_language)
        if learner := self._learner:
            self._worker.run(lambda: self._load(learner), self._loaded, owner=self, key="models")

    def _load(self, learner: Learner) -> None:
        from app.usecases.practice import warm_up

        warm_up(self._core, learner)
        with suppress(AccentorError):  # Loads the lexicon and the voice; Listen reports their faults.
            self._core.voice.speak("1", learner.language)
        release_memory()

    def _loaded(self, _: None) -> None:
        self.ready = True
