import shutil
from collections import Counter

import pytest

from scripts import translations as tool
from scripts.wording import Template, templates

ROWS, EMPTY = Template("{n} row in {file}", "{n} rows in {file}"), Template("{file} is empty.")


@pytest.mark.parametrize("language", tool.LANGUAGES)
def test_every_message_is_translated(language):
    done = tool.translations(tool.read_catalog(language))
    missing = [each.one for each in templates() if each not in done]
    assert not missing, f"run: python -m scripts.translations missing {language}"


@pytest.mark.parametrize("language", tool.LANGUAGES)
def test_translations_keep_their_fields_and_have_every_plural_form(language):
    catalog = tool.read_catalog(language)
    count, done = tool.form_count(catalog), tool.translations(catalog)
    assert [each.one for each, forms in done.items() if tool.flaw(each, forms, count)] == []


def test_no_text_is_both_counted_and_plain():
    uses = Counter(text for template in templates() for text in set(template) if text)
    assert [text for text, count in uses.items() if count > 1] == []


def test_filling_stores_good_lines_and_names_the_others(tmp_path, monkeypatch):
    shutil.copy(tool.FOLDER / "es.po", tmp_path)
    monkeypatch.setattr(tool, "FOLDER", tmp_path)
    monkeypatch.setattr(tool, "templates", lambda: {ROWS: "a.py", EMPTY: "a.py"})
    rows, empty = tool.number(ROWS), tool.number(EMPTY)
    lines = [
        f"{rows} Una fila en {{file}} | {{n}} filas en {{file}}",
        f"{empty} {{archivo}} vacío.",
        "1 Hola",
    ]
    assert tool.fill("es", lines) == [f"{empty}: needs the fields {{file}}", "1: no template has this number"]
    done = tool.translations(tool.read_catalog("es"))
    assert done[ROWS] == ("Una fila en {file}", "{n} filas en {file}")
    assert tool.fill("es", [f"{rows} {{n}} filas en {{file}}"]) == [f"{rows}: needs 2 forms"]
