"""The sounds of one item. Each is slow to make, so all of these run on a worker thread."""

from contextlib import suppress
from dataclasses import dataclass

from app.usecases.assessing import Feedback
from app.usecases.core import Core
from app.window.kit.traces import Comparison, compare
from app.window.services.memory import release_memory
from lessons.answers import Question
from lessons.model import Item, Lesson
from recognizer.errors import AccentorError
from recognizer.requests import Speaker
from recognizer.results import Assessment
from recognizer.text.prompt import Prompt
from recognizer.units import SAMPLE_RATE, Samples

LONGEST_ALIGNED_S = 20
"""Aligning a longer model voice would keep the recognizer from the learner's next attempt."""


def paced(samples: Samples, slow: bool) -> Samples:
    from app.synthesis.voice import slowed

    return slowed(samples) if slow else samples


@dataclass
class ModelVoice:
    core: Core
    lesson: Lesson
    item: Item
    question: Question
    _aligned: Assessment | None = None

    def say(self, text: str, slow: bool = False) -> Samples:
        """The teacher's recording of ``text`` if there is one, or else the synthetic voice."""
        from recognizer.audio.reading import read_audio

        if text == self.question.model_text and (path := self.lesson.media_path(self.question.model_audio)):
            return paced(read_audio(path), slow)
        return self.core.voice.speak(text, self.lesson.language, slow, overrides=self.item.overrides)

    def say_word(self, prompt: Prompt, index: int, slow: bool) -> Samples:
        """By its phones where the spelling alone would not settle how it is said here."""
        from recognizer.text.pronounce import make_prompt

        word = prompt.words[index]
        wanted = word.pronunciations[0].phones
        alone = make_prompt(word.text, prompt.language, overrides=self.item.overrides).words[0]
        if word.reading and word.reading != alone.reading:
            return self.say(word.reading, slow)
        if alone.pronunciations[0].phones != wanted and not word.tones:
            return self.core.voice.speak(word.text, prompt.language, slow, phones=wanted)
        return self.say(word.text, slow)

    def compared_with(self, feedback: Feedback) -> Comparison:
        """The learner alone, if there is no model voice to be had."""
        assert feedback.samples is not None and feedback.assessment and feedback.prompt
        model, prompt = None, feedback.prompt
        with suppress(AccentorError):
            model = self.say(prompt.text)
            if self._aligned and self._aligned.text != prompt.text:
                self._aligned = None
            if not self._aligned and len(model) <= LONGEST_ALIGNED_S * SAMPLE_RATE:
                engine = self.core.engine
                self._aligned = engine.score(engine.listen(model), prompt, Speaker(prompt.language))
        release_memory()
        return compare(feedback.samples, feedback.assessment, model, self._aligned)
