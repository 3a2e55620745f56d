"""What the other packages report, in the interface language."""

import re
from functools import cache

from app.i18n import tr
from app.window.known_sentences import KNOWN_SENTENCES
from recognizer.errors import AccentorError
from recognizer.requests import LanguageInfo
from recognizer.results import Assessment, AudioFault, Status


@cache
def _pattern(sentence: str) -> re.Pattern[str]:
    return re.compile(re.sub(r"\\{(\w)\\}", r"(?P<\1>.+?)", re.escape(sentence)))


def translated(text: str) -> str:
    """One known sentence may hold another, as in "Line 3: ..."."""
    for sentence in KNOWN_SENTENCES:
        # Compiling every pattern would stall the window.
        if sentence.rpartition("}")[2] in text and (match := _pattern(sentence).fullmatch(text)):
            parts = {name: translated(part) for name, part in match.groupdict().items()}
            return tr(sentence).format(**parts)
    return text


def explain(error: AccentorError) -> str:
    """The cause and the remedy. A sentence that is not known stays in English."""
    return str(AccentorError(translated(error.cause), translated(error.remedy)))


def fault_message(fault: AudioFault) -> str:
    return {
        AudioFault.SILENT: tr("I heard nothing. Check that the right microphone is on, and come closer."),
        AudioFault.NOT_SPEECH: tr("That sounded like a noise, not a voice. Please say it again."),
        AudioFault.CLIPPED: tr("That was too loud for the microphone. Move back a little and try again."),
        AudioFault.NOISY: tr("It is too noisy here. Come closer to the microphone, or find a quiet place."),
        AudioFault.NARROW_BAND: tr(
            "This sounds like a telephone, so the marks for s, f and th are less sure."
        ),
    }[fault]


def status_message(assessment: Assessment) -> str:
    """Why there is no score, or a warning about the one there is. Empty if all is well."""
    if assessment.fault and (assessment.fault is not AudioFault.NARROW_BAND or assessment.total is not None):
        return fault_message(assessment.fault)
    return {
        Status.NO_SPEECH: fault_message(AudioFault.SILENT),
        Status.OFF_PROMPT: tr("That did not sound like this text. Listen, then try again."),
        Status.NO_MATCH: tr("That is not one of the answers. Try again."),
        Status.UNUSABLE_AUDIO: tr("That recording cannot be scored. Check the microphone and try again."),
        Status.ERROR: assessment.message,
    }.get(assessment.status, "")


def language_label(info: LanguageInfo) -> str:
    return {
        "ar": tr("Arabic"),
        "de": tr("German"),
        "en": tr("English"),
        "es": tr("Spanish"),
        "fa": tr("Persian"),
        "fr": tr("French"),
        "id": tr("Indonesian"),
        "it": tr("Italian"),
        "ja": tr("Japanese"),
        "pt": tr("Portuguese"),
        "ru": tr("Russian"),
        "tr": tr("Turkish"),
        "vi": tr("Vietnamese"),
        "zh": tr("Mandarin"),
    }.get(info.code, info.name)
