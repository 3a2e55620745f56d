import re

import pytest
from PySide6.QtCore import QTranslator

from app.i18n import CONTEXT, FOLDER, INTERFACE_LANGUAGES, set_interface_language
from app.window.services.messages import translated
from lessons.importing.reading import import_file
from lessons.library import Library
from recognizer.audio.reading import read_audio
from recognizer.errors import AccentorError
from recognizer.text.pronounce import make_prompt
from scripts.translations import AREAS, source_strings


@pytest.mark.parametrize("language", [code for code in INTERFACE_LANGUAGES if code != "en"])
@pytest.mark.parametrize("area", AREAS)
def test_every_string_is_translated_with_the_same_placeholders(qapp, area, language):
    translator = QTranslator()
    translator.load(str(FOLDER / f"{area}_{language}.qm"))
    texts = {source: translator.translate(CONTEXT, source) for source in source_strings(area)}
    assert [source for source, text in texts.items() if not text] == []
    for source, text in texts.items():
        assert set(re.findall(r"{.*?}", source)) == set(re.findall(r"{.*?}", text)), source


@pytest.mark.parametrize(
    "mistake",
    [
        lambda folder: read_audio(folder / "1.wav"),
        lambda folder: import_file(folder / "1.csv", Library(folder)),
        lambda folder: import_file(folder / "2.txt", Library(folder)),
        lambda folder: import_file(folder / "2.accentor", Library(folder)),
        lambda folder: make_prompt("你好", "en"),
    ],
)
def test_common_mistakes_are_explained_in_chinese(context, tmp_path, mistake):
    for name in ("2.txt", "2.accentor"):
        (tmp_path / name).write_bytes(bytes(range(256)))
    with pytest.raises(AccentorError) as caught:
        mistake(tmp_path)
    set_interface_language("zh_CN")
    for sentence in (caught.value.cause, caught.value.remedy):
        assert translated(sentence).endswith("。"), sentence
