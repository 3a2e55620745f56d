"""Sets the interface language, both for Accentor's text and for Qt's own."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, Qt, QTranslator
from PySide6.QtGui import QGuiApplication

from app.i18n import INTERFACE_LANGUAGES, best_language, right_to_left, use_language

LOCALES = {"ar": "ar_AE"}
"""Arabic with the digits 0 to 9, so that dates match the scores beside them."""

_installed: list[QTranslator] = []


def direction(from_right: bool) -> Qt.LayoutDirection:
    """A value for ``setLayoutDirection``. IPA and the language being learnt keep their own direction."""
    return Qt.LayoutDirection.RightToLeft if from_right else Qt.LayoutDirection.LeftToRight


def set_interface_language(code: str) -> None:
    """Affects widgets made from now on. An unknown or empty code follows the system."""
    if code not in INTERFACE_LANGUAGES:
        code = best_language(QLocale.system().uiLanguages())
    use_language(code)
    while _installed:
        QCoreApplication.removeTranslator(_installed.pop())
    QLocale.setDefault(QLocale(LOCALES.get(code, code)))
    QGuiApplication.setLayoutDirection(direction(right_to_left()))
    translator = QTranslator()
    if translator.load(f"qtbase_{code}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        QCoreApplication.installTranslator(translator)
        _installed.append(translator)
