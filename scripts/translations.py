"""Keeps the catalogs in assets/translations in step with the source.

    python -m scripts.translations missing es       number the templates that have no Spanish
    python -m scripts.translations fill es FILE     take lines of "NUMBER translation" from FILE
    python -m scripts.translations update           add new templates to each catalog, and drop unused ones

A template's number comes from its text, so it holds while the source changes. Write a line break as \\n, and
put " | " between plural forms. After ``update``, any gettext editor can fill the catalogs as well.
"""

import argparse
import re
import sys
import zlib
from collections.abc import Iterable, Mapping
from pathlib import Path

import polib

from app.i18n import FOLDER, INTERFACE_LANGUAGES
from scripts.wording import Template, fields, templates

LANGUAGES = [code for code in INTERFACE_LANGUAGES if code != "en"]
BETWEEN_FORMS = " | "

Forms = tuple[str, ...]


def number(template: Template) -> str:
    return f"{zlib.crc32(template.one.encode()) % 10**6:06}"


def read_catalog(language: str) -> polib.POFile:
    return polib.pofile(str(FOLDER / f"{language}.po"), encoding="utf-8", wrapwidth=0)


def form_count(catalog: polib.POFile) -> int:
    return int(re.findall(r"nplurals=(\d+)", catalog.metadata["Plural-Forms"])[0])


def translations(catalog: polib.POFile) -> dict[Template, Forms]:
    return {
        Template(entry.msgid, entry.msgid_plural): tuple(entry.msgstr_plural.values()) or (entry.msgstr,)
        for entry in catalog.translated_entries()
    }


def flaw(template: Template, forms: Forms, plural_forms: int) -> str:
    """Why ``forms`` cannot stand for ``template``; empty if they can. A plural form may spell out its {n}."""
    if len(forms) != (wanted := plural_forms if template.many else 1) or not all(forms):
        return f"needs {wanted} forms"
    allowed = fields(template.one) | fields(template.many)
    needed = {each for each in allowed if not (template.many and re.match(r"{n\b", each))}
    try:
        if all(needed <= fields(form) <= allowed for form in forms):
            return ""
    except ValueError as error:
        return str(error)
    return f"needs the fields {' '.join(sorted(allowed))}"


def save(catalog: polib.POFile, sources: Iterable[Template], new: Mapping[Template, Forms]) -> None:
    """Entries that stay keep their translators' comments and flags."""
    old = {Template(entry.msgid, entry.msgid_plural): entry for entry in catalog}
    catalog.clear()
    for template in sorted(sources):
        entry = old.get(template)
        if entry is None or template in new:
            forms = new.get(template, ("",) * form_count(catalog))
            entry = polib.POEntry(msgid=template.one, msgid_plural=template.many)
            if template.many:
                entry.msgstr_plural = dict(enumerate(forms))
            else:
                entry.msgstr = forms[0]
        catalog.append(entry)
    catalog.save(newline="\n")


def list_missing(language: str) -> None:
    done, last = translations(read_catalog(language)), None
    for template, path in templates().items():
        if template not in done:
            if path != last:
                print("#", last := path)
            print(number(template), BETWEEN_FORMS.join(filter(None, template)).replace("\n", "\\n"))


def fill(language: str, lines: Iterable[str]) -> list[str]:
    """Store each good line, and return what is wrong with the others."""
    catalog, sources = read_catalog(language), templates()
    done = translations(catalog)
    # Should two templates share a number, it means the one that is still to do.
    numbered = {number(each): each for each in sorted(sources, key=lambda each: each not in done)}
    new, refused = {}, []
    for line in lines:
        key, _, text = line.strip().replace("\\n", "\n").partition(" ")
        if not key or key == "#":
            continue
        if (template := numbered.get(key)) is None:
            refused.append(f"{key}: no template has this number")
            continue
        forms = tuple(text.split(BETWEEN_FORMS)) if template.many else (text,)
        if problem := flaw(template, forms, form_count(catalog)):
            refused.append(f"{key}: {problem}")
        else:
            new[template] = forms
    save(catalog, sources, new)
    return refused


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("update")
    commands.add_parser("missing").add_argument("language", choices=LANGUAGES)
    filling = commands.add_parser("fill")
    filling.add_argument("language", choices=LANGUAGES)
    filling.add_argument("file", type=Path)
    options = parser.parse_args()
    if options.command == "missing":
        list_missing(options.language)
    elif options.command == "update":
        for language in LANGUAGES:
            save(read_catalog(language), templates(), {})
    elif refused := fill(options.language, options.file.read_text(encoding="utf-8-sig").splitlines()):
        sys.exit("\n".join(refused))


if __name__ == "__main__":
    main()
