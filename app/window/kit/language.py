"""Sets the interface language, both for Accentor's text and for Qt's own."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from app.i18n import INTERFACE_LANGUAGES, use_language

_installed: list[QTranslator] = []


def set_interface_language(code: str) -> None:
    """Affects widgets made from now on. An unknown or empty code follows the system."""
    if code not in INTERFACE_LANGUAGES:
        code = "zh_CN" if QLocale.system().language() == QLocale.Language.Chinese else "en"
    use_language(code)
    while _installed:
        QCoreApplication.removeTranslator(_installed.pop())
    QLocale.setDefault(QLocale(code))
    translator = QTranslator()
    if translator.load(f"qtbase_{code}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        QCoreApplication.installTranslator(translator)
        _installed.append(translator)
