"""Interface text in the user's language. `scripts.translations` collects the strings."""

from pathlib import Path

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from assets import ASSETS

CONTEXT = "accentor"
FOLDER = ASSETS / "translations"
INTERFACE_LANGUAGES = {"en": "English", "zh_CN": "简体中文"}

_installed: list[QTranslator] = []


def tr(text: str) -> str:
    """Translate a string literal. Fill in values afterwards: ``tr("Hello, {name}").format(name=name)``."""
    return QCoreApplication.translate(CONTEXT, text)


def plural(one: str, many: str, n: int) -> str:
    """``plural("{n} item", "{n} items", 3)``"""
    return tr(one if n == 1 else many).format(n=n)


def interface_language() -> str:
    """The key of ``INTERFACE_LANGUAGES`` in use."""
    return QLocale().name() if _installed else "en"


def set_interface_language(code: str) -> None:
    """Affects widgets made from now on. An unknown or empty code follows the system."""
    if code not in INTERFACE_LANGUAGES:
        code = "zh_CN" if QLocale.system().language() == QLocale.Language.Chinese else "en"
    while _installed:
        QCoreApplication.removeTranslator(_installed.pop())
    QLocale.setDefault(QLocale(code))
    if code == "en":
        return
    qt_folder = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    for path in [qt_folder / f"qtbase_{code}.qm", *sorted(FOLDER.glob(f"*_{code}.qm"))]:
        translator = QTranslator()
        if translator.load(str(path)):
            QCoreApplication.installTranslator(translator)
            _installed.append(translator)
