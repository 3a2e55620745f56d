"""Any file that holds lessons, known by its content rather than its name."""

import re
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from lessons import files
from lessons.archive import ARCHIVE_SUFFIX, MAX_ARCHIVE_BYTES, open_zip, read_archive
from lessons.importing.delimited import parse_delimited
from lessons.importing.mapping import build_lesson, guess_layout
from lessons.importing.table import Table
from lessons.library import Bundle, Library
from lessons.model import Item, Lesson
from lessons.sentences import items_from_text
from recognizer.errors import AccentorError
from recognizer.textfile import open_file, read_text

LIST_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm")
SUFFIXES = (ARCHIVE_SUFFIX, files.LESSON_SUFFIX, ".zip", *LIST_SUFFIXES)

_SAVE_AS = "Save the list as .xlsx, CSV or plain text; from Anki, export 'Notes in Plain Text'."


@dataclass(frozen=True)
class Imported:
    bundle: Bundle
    warnings: tuple[str, ...] = ()
    from_list: bool = False
    """A list states no id, so its lesson's comes from the file's name and title."""

    @property
    def lessons(self) -> tuple[Lesson, ...]:
        return self.bundle.lessons


@contextmanager
def open_any(path: Path, language: str | None = None) -> Iterator[Imported]:
    """An archive's media exist only inside the ``with``. ``language`` is for lists, which state none."""
    match _form(path):
        case "archive":
            with tempfile.TemporaryDirectory(prefix="accentor-") as scratch:
                yield Imported(read_archive(path, Path(scratch)))
        case "lesson":
            yield Imported(Bundle((files.read_lesson(path),)))
        case "course":
            folder = path if path.is_dir() else path.parent
            paths = sorted(set(folder.glob(f"[!.]*{files.LESSON_SUFFIX}")) - {folder / files.COURSE_FILE})
            course = files.read_course(folder / files.COURSE_FILE)
            if not paths:
                raise AccentorError(
                    f"There are no lessons beside {files.COURSE_FILE}.", "Copy the whole folder."
                )
            yield Imported(Bundle(tuple(map(files.read_lesson, paths)), course))
        case _:
            table = read_table(path, language)
            layout = guess_layout(table, language)
            lesson, warnings = build_lesson(table, layout)
            yield Imported(Bundle((lesson,)), table.warnings + layout.warnings + warnings, from_list=True)


def read_table(
    path: Path, language: str | None = None, separator: str | None = None, sheet: str | None = None
) -> Table:
    if _form(path) == "workbook":
        from lessons.importing.workbook import read_workbook  # openpyxl is slow to import

        return read_workbook(path, sheet)
    return parse_delimited(read_text(path, files.MAX_FILE_BYTES), path, language or "en", separator)


def read_pasted(text: str, language: str) -> tuple[Item, ...]:
    """Rows with translations, as copied from a spreadsheet, keep them; other text is cut into sentences."""
    sentences = items_from_text(text)
    table = parse_delimited(text.replace("\0", ""), Path("The text"), language)
    if 2 * sum(len(row.filled) > 1 for row in table.rows) <= len(table.rows):
        return sentences
    return build_lesson(table, guess_layout(table, language))[0].items


def import_file(path: Path, library: Library, language: str | None = None) -> Imported:
    """Returns the lessons as they are now stored."""
    with open_any(path, language) as imported:
        bundle = imported.bundle
        if imported.from_list:
            bundle = Bundle((place_list(bundle.lessons[0], library),))
        return replace(imported, bundle=replace(bundle, lessons=library.install_bundle(bundle)))


def place_list(lesson: Lesson, library: Library) -> Lesson:
    """Gives a list the id of the lesson that it corrects, or else a free one.

    Next week's "words.csv" has the same name as this week's but other items, and must not replace it.
    """
    known = {entry.id: entry.path for entry in library.listing().lessons}
    texts = {item.text for item in lesson.items}
    for number in count(1):
        identifier = lesson.id if number == 1 else f"{lesson.id}-{number}"
        if identifier not in known:
            break
        try:
            old = {item.text for item in files.read_lesson(known[identifier]).items}
        except AccentorError:
            continue
        if 3 * len(old & texts) >= min(len(old), len(texts)):
            break
    return replace(lesson, id=identifier, title=lesson.title if number == 1 else f"{lesson.title} ({number})")


def _form(path: Path) -> str:
    if path.name == files.COURSE_FILE or (path.is_dir() and (path / files.COURSE_FILE).is_file()):
        return "course"
    with open_file(path) as file:
        start = file.read(2000)
    suffix = path.suffix.lower()
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")) or suffix == ARCHIVE_SUFFIX:
        try:
            with open_zip(path, MAX_ARCHIVE_BYTES) as archive:
                names = archive.namelist()
        except (zipfile.BadZipFile, ValueError, RuntimeError, OSError) as error:
            raise AccentorError(
                f"{path.name} is damaged or incomplete.", "Ask for the file again."
            ) from error
        if any(name.startswith("xl/") for name in names):
            return "workbook"
        if "accentor.json" in names or suffix in (ARCHIVE_SUFFIX, ".zip"):
            return "archive"
    elif not start.startswith((b"\xd0\xcf\x11\xe0", b"%PDF-", b"{\\rtf")):
        stated = re.search(rb"^(?:\xef\xbb\xbf)?format *= *\d+\s*$", start, re.MULTILINE)
        return "lesson" if stated or suffix == files.LESSON_SUFFIX else "text"
    raise AccentorError(f"{path.name} is a kind of document that Accentor cannot read.", _SAVE_AS)
