import re

import pytest
from PySide6.QtCore import QTranslator

from app.window.catalogs import AREAS, source_strings
from app.window.i18n import CONTEXT, FOLDER, INTERFACE_LANGUAGES


@pytest.mark.parametrize("language", [code for code in INTERFACE_LANGUAGES if code != "en"])
@pytest.mark.parametrize("area", AREAS)
def test_every_string_is_translated_with_the_same_placeholders(qapp, area, language):
    translator = QTranslator()
    translator.load(str(FOLDER / f"{area}_{language}.qm"))
    translated = {source: translator.translate(CONTEXT, source) for source in source_strings(area)}
    assert [source for source, text in translated.items() if not text] == []
    for source, text in translated.items():
        assert set(re.findall(r"{.*?}", source)) == set(re.findall(r"{.*?}", text)), source
