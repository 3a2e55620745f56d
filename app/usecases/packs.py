"""The languages on this computer."""

from pathlib import Path

from recognizer.packs import catalog

from app.usecases.core import Core
from recognizer.requests import LanguageInfo


def languages(core: Core) -> tuple[LanguageInfo, ...]:
    """Each can be a first language; those that are a ``target`` can be learned."""
    return catalog.languages(core.pack_folder)


def install_pack(core: Core, file: Path) -> LanguageInfo:
    """Profiles made with an earlier pack of the language are rebuilt when they are next used."""
    info = catalog.install_pack(file, core.pack_folder)
    core.forget_models()
    return info
