"""Faults, statuses and names that several screens put into words."""

from app.i18n import tr, translated
from recognizer.requests import LanguageInfo
from recognizer.results import Assessment, AudioFault, Status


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
        Status.ERROR: translated(assessment.message),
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


def gain_text(before: float | None, after: float | None, kept: bool) -> str:
    """Measured on sentences that the profile did not learn from."""
    if not kept:
        return tr("This reading did not help me understand you better, so I have changed nothing.")
    if before is None or after is None:
        return tr("I have adapted to your voice.")
    text = tr("I now mishear {after}% of your sounds, down from {before}%.")
    return text.format(before=f"{100 * before:.1f}", after=f"{100 * after:.1f}")
