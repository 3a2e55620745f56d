"""What the other packages report, in the interface language."""

import re
from functools import cache

from app.window.i18n import tr
from recognizer.errors import AccentorError
from recognizer.requests import LanguageInfo
from recognizer.results import Assessment, AudioFault, Status


def known(sentence: str) -> str:
    """Marks for translation a sentence that is worded elsewhere; ``{a}`` and ``{b}`` match anything."""
    return sentence


KNOWN_SENTENCES = (
    known("The microphone “{a}” is not connected."),
    known("Plug it in, or choose another."),
    known("No microphone was found."),
    known("Plug one in and try again."),
    known("The microphone is busy, or access to it was denied."),
    known("Close other programs that use it, allow Accentor in the privacy settings, and try again."),
    known("The microphone stopped working."),
    known("Check that it is plugged in, and try again."),
    known("The microphone gives no sound at all."),
    known("Unmute it, allow Accentor in the privacy settings, or choose another microphone."),
    known("Sound cannot be played."),
    known("Connect speakers or headphones, and try again."),
    known("{a} is empty."),
    known("Record or copy it again."),
    known("{a} is truncated or damaged."),
    known("Record, export or copy it again."),
    known("{a} is not an audio file."),
    known("Choose a WAV, FLAC, MP3, M4A, Ogg or WebM recording."),
    known("{a} is longer than the limit of {b} minutes."),
    known("Split it into shorter recordings."),
    known("The text has no words to say."),
    known("Type a word or a sentence."),
    known("The text is over {a} characters long."),
    known("Paste a part of it."),
    known("Accentor could not download {a} ({b})."),
    known("Connect to the internet and try again (the download resumes), or run {a}."),
    known("That cannot be a learner's name."),
    known("Type 1 to {a} characters."),
    known('There is already a learner called "{a}".'),
    known("Choose another name."),
    known("This learner has been deleted."),
    known("Choose or create another learner."),
    known("This recording is no longer kept."),
    known("To keep more, raise the limit on audio."),
    known("Too few sentences have been read."),
    known("Read at least {a}."),
    known("This language has no adaptation sentences."),
    known("Accentor will adapt as you practise."),
    known("That lesson is no longer in the library."),
    known("Import it again."),
    known("{a} is not a learner's export, or it is damaged."),
    known("Export it again."),
    known("{a} is from a newer version of Accentor."),
    known("Update Accentor."),
    known("Another program is keeping Accentor's database busy."),
    known("Wait for it to finish or close it, then try again."),
    known("The disk that holds {a} is full, so this was not saved."),
    known("Everything saved before is safe. Free some space and try again."),
    known("Accentor cannot use {a} ({b})."),
    known("Check that you may write there and that the disk has space, then try again."),
)


@cache
def _pattern(sentence: str) -> re.Pattern[str]:
    return re.compile(re.sub(r"\\{(\w)\\}", r"(?P<\1>.+?)", re.escape(sentence)))


def translated(text: str, sentences: tuple[str, ...] = KNOWN_SENTENCES) -> str:
    """One known sentence may hold another, as in "Line 3: ..."."""
    for sentence in sentences:
        if match := _pattern(sentence).fullmatch(text):
            parts = {name: translated(part, sentences) for name, part in match.groupdict().items()}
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
