"""Takes the text out of documents. Each function runs isolated, and may fail in any way on a damaged file."""

import json
import re
import sqlite3
import zipfile
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field
from itertools import groupby, islice
from pathlib import Path
from typing import Any

MOST_ROWS = 25_000
"""More than a lesson may have, so that a longer list is refused and not cut short."""
MOST_BYTES = 100_000_000
MOST_SOUND_BYTES = 10_000_000


@dataclass(frozen=True)
class Extract:
    """Rows of cells. A line of plain text is a row with one."""

    rows: list[list[Any]]
    title: str = ""
    sheets: list[str] = field(default_factory=list)
    left_out: int = 0
    """Lines of text beside the tables."""


def from_word(path: Path) -> Extract:
    """Its tables, if any has two columns, and otherwise all its lines."""
    import docx
    from docx.table import Table

    lines, cells, title = list[list[str]](), list[list[str]](), ""
    for part in islice(docx.Document(str(path)).iter_inner_content(), MOST_ROWS):
        if isinstance(part, Table):
            for row in islice(part.rows, MOST_ROWS):
                # A merged cell is listed once for each column that it spans.
                texts = [
                    " ".join(next(same).text.split()) for _, same in groupby(row.cells, lambda cell: cell._tc)
                ]
                (cells if len(part.columns) > 1 else lines).append(texts)
        elif part.style is not None and re.match("Title|Heading", part.style.name or ""):
            title = title or part.text
        elif part.text.strip():
            lines += [[line] for line in part.text.splitlines()]
    return Extract(cells, title, left_out=len(lines)) if cells else Extract(lines, title)


def from_pdf(path: Path) -> Extract:
    """A wide gap in a line separates two columns."""
    from pypdf import PdfReader

    lines = (
        line
        for page in PdfReader(path).pages
        for line in page.extract_text(extraction_mode="layout").split("\n")
    )
    kept = (re.sub(r" *\t[ \t]*| {3,}", "\t", line.strip()) for line in lines if line.strip())
    return Extract([[re.sub(" +", " ", line)] for line in islice(kept, MOST_ROWS)])


def from_sheet(path: Path, wanted: str | None) -> Extract:
    """Of an .xls or .ods: the sheet wanted, or else the first with the most rows, up to three."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    with path.open("rb") as file:
        book = CalamineWorkbook.from_filelike(file)
    visible = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
    heights = {name: height for name in visible if (height := book.get_sheet_by_name(name).height)}
    if not heights:
        return Extract([])
    name = wanted if wanted in heights else max(heights, key=lambda each: min(heights[each], 3))
    rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False, nrows=MOST_ROWS)
    return Extract([list(row[:101]) for row in rows], name, list(heights))


def from_anki(path: Path, folder: Path) -> Extract:
    """Each note's fields. Its sounds are written to ``folder`` under numbers, which the fields then name."""
    with zipfile.ZipFile(path) as package:
        names = package.namelist()
        collection = next(
            name for name in ("collection.anki21b", "collection.anki21", "collection.anki2") if name in names
        )
        packed = collection.endswith("b")

        def read(name: str, limit: int) -> bytes:
            import zstandard

            with package.open(name) as file:
                data = (zstandard.ZstdDecompressor().stream_reader(file) if packed else file).read(limit + 1)
            if len(data) > limit:
                raise MemoryError
            return bytes(data)

        (database := folder / "collection").write_bytes(read(collection, MOST_BYTES))
        with closing(sqlite3.connect(f"{database.as_uri()}?immutable=1", uri=True)) as connection:
            rows = connection.execute("SELECT flds FROM notes ORDER BY id LIMIT ?", (MOST_ROWS,)).fetchall()
        database.unlink()
        listing = read("media", MOST_SOUND_BYTES) if "media" in names else b""
        files = dict(enumerate(_media_names(listing))) if packed else json.loads(listing or "{}")
        members = {name: str(int(number)) for number, name in files.items()}
        written = 0

        def extracted(sound: re.Match[str]) -> str:
            nonlocal written
            if members.get(sound[1]) not in names:
                return ""
            target = folder / (members[sound[1]] + re.sub(r"[^.\w]", "", Path(sound[1]).suffix.lower()))
            if (
                not target.exists()
                and (written := written + target.write_bytes(read(members[sound[1]], MOST_SOUND_BYTES)))
                > 5 * MOST_BYTES
            ):
                raise MemoryError
            return f"[sound:{target.name}]"

        return Extract(
            [re.sub(r"\[sound:([^\[\]]*)\]", extracted, fields).split("\x1f") for (fields,) in rows]
        )


def _media_names(listing: bytes) -> Iterator[str]:
    """A protocol buffer: each entry is a message whose first field is the file's name."""

    def first_field(data: bytes, at: int) -> tuple[bytes, int]:
        size = shift = 0
        while data[(at := at + 1)] & 128:
            size, shift = size | (data[at] & 127) << shift, shift + 7
        size |= data[at] << shift
        return data[at + 1 : at + 1 + size], at + 1 + size

    position = 0
    while position < len(listing):
        entry, position = first_field(listing, position)
        yield first_field(entry, 0)[0].decode()
