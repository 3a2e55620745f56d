"""Update and compile the translations: ``python -m scripts.translations [AREA] [--fill FILE]``.

Collects the literals given to ``tr``, ``plural`` and ``known`` into ``assets/translations/AREA_LANGUAGE.ts``,
lists those with no translation, and compiles the ``.qm``. Translate in Qt Linguist, or pass a JSON
object of English to translation as ``--fill``.
"""

import argparse
import ast
import json
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from xml.etree import ElementTree

from app.i18n import CONTEXT, FOLDER

WINDOW = Path(__file__).parents[1] / "app" / "window"
AREAS = ("learner", "studio", "classroom")
LITERAL_ARGUMENTS = {"tr": 1, "known": 1, "plural": 2}


def source_strings(area: str) -> list[str]:
    found = set()
    for path in WINDOW.rglob("*.py"):
        top = path.parent.name
        if (top if top in AREAS else "learner") != area:
            continue
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
                for argument in node.args[: LITERAL_ARGUMENTS.get(node.func.id, 0)]:
                    if isinstance(argument, ast.Constant):
                        found.add(str(argument.value))
    return sorted(found)


def update(area: str, language: str, fill: Mapping[str, str]) -> list[str]:
    """Rewrite one catalog and return the strings that still need translating."""
    path = FOLDER / f"{area}_{language}.ts"
    known = {}
    for catalog in [*sorted(FOLDER.glob(f"*_{language}.ts")), *FOLDER.glob(path.name)]:
        for message in ElementTree.parse(catalog).iter("message"):
            if text := message.findtext("translation"):
                known[message.findtext("source", "")] = text
    known.update(fill)
    root = ElementTree.Element("TS", version="2.1", language=language)
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    strings = source_strings(area)
    for source in strings:
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = source
        state = {} if source in known else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = known.get(source)
    ElementTree.indent(root)
    path.write_bytes(ElementTree.tostring(root, encoding="utf-8", xml_declaration=True) + b"\n")
    lrelease = shutil.which("pyside6-lrelease", path=Path(sys.executable).parent) or "pyside6-lrelease"
    subprocess.run([lrelease, "-silent", str(path), "-qm", str(path.with_suffix(".qm"))], check=True)
    return [source for source in strings if source not in known]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("area", nargs="?", choices=AREAS)
    parser.add_argument("--language", default="zh_CN")
    parser.add_argument("--fill", type=Path)
    options = parser.parse_args()
    fill = json.loads(options.fill.read_text(encoding="utf-8")) if options.fill else {}
    for area in [options.area] if options.area else AREAS:
        if missing := update(area, options.language, fill):
            print(json.dumps(dict.fromkeys(missing, ""), ensure_ascii=False, indent=0))


if __name__ == "__main__":
    main()
