"""Lessons and courses as TOML text, as docs/lesson-format.md describes them."""

import json
import re
import tomllib
from collections.abc import Iterable
from dataclasses import fields, replace
from enum import StrEnum
from pathlib import Path
from typing import Any, TypeVar

from lessons.model import (
    MAX_ITEMS,
    MAX_TEXT_LENGTH,
    Course,
    Item,
    Kind,
    Lesson,
    Reply,
    Turn,
    WrongAnswer,
    derived_id,
)
from recognizer.errors import AccentorError
from recognizer.files import write_atomically
from recognizer.results import Strictness
from recognizer.textfile import read_text

FORMAT_VERSION = 1
MAX_FILE_BYTES = 10_000_000
LESSON_SUFFIX = ".toml"
COURSE_FILE = "course.toml"
PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".bmp")
AUDIO_SUFFIXES = (".flac", ".wav", ".mp3", ".m4a", ".ogg", ".opus", ".webm", ".aac")

_ID = re.compile(r"[a-z0-9][a-z0-9_-]{0,63}")
_LANGUAGE = re.compile(r"[a-z]{2,8}([-_][a-z0-9]{1,8}){0,2}")
_REMEDY = "Correct it in a text editor, or ask for the file again."
_Option = TypeVar("_Option", bound=StrEnum)


def read_lesson(path: Path) -> Lesson:
    return replace(parse_lesson(read_text(path, MAX_FILE_BYTES), path.name), folder=path.parent)


def read_course(path: Path) -> Course:
    return parse_course(read_text(path, MAX_FILE_BYTES), path.name)


def parse_lesson(text: str, name: str = "The lesson") -> Lesson:
    """Checks the form only: an unfinished item is kept, for ``lessons.checks`` to report."""
    table = _document(text, name)
    lesson = Lesson(
        *table.identity(),
        description=table.text("description"),
        title_translation=table.text("title_translation"),
        translation_language=table.text("translation_language"),
        items=tuple(_item(item) for item in table.tables("item")),
    )
    table.finish()
    return lesson


def parse_course(text: str, name: str = "The course") -> Course:
    table = _document(text, name)
    course = Course(
        *table.identity(), table.text("description"), table.text("title_translation"), table.texts("lessons")
    )
    table.finish()
    return course


def format_lesson(lesson: Lesson) -> str:
    """One field a line, in a fixed order and without defaults, so that a small change is a small diff."""
    lines = [f"format = {FORMAT_VERSION}", *_lines(lesson, skip=("items", "folder"))]
    for item in lesson.items:
        lines += ["", "[[item]]", *_lines(item, skip=("turns",))]
        for turn in item.turns:
            lines += ["", "[[item.turn]]", *_lines(turn, skip=("replies",))]
            for reply in turn.replies:
                lines += ["[[item.turn.reply]]", *_lines(reply)]
    return "\n".join(lines) + "\n"


def format_course(course: Course) -> str:
    return "\n".join([f"format = {FORMAT_VERSION}", *_lines(course)]) + "\n"


def write_lesson(lesson: Lesson, path: Path) -> None:
    """Refuses a lesson that could not be read back, and leaves the old file whole if anything fails."""
    text = format_lesson(lesson)
    data = text.encode(errors="replace")
    if len(data) > MAX_FILE_BYTES:
        raise AccentorError(f"The lesson is larger than {MAX_FILE_BYTES // 10**6} MB.", "Split it in two.")
    parse_lesson(text)
    write_atomically(path, data)


def is_inner_path(name: str) -> bool:
    """Whether a name stays inside its folder on every system."""
    return not re.search(r"[\\:\x00-\x1f]", name) and all(part.strip(". ") for part in name.split("/"))


class _Table:
    """A TOML table whose fields are taken one by one, so that what is left over is a misspelling."""

    def __init__(self, values: dict[str, Any], place: str) -> None:
        self._values = values
        self._place = place

    def error(self, fault: str) -> AccentorError:
        return AccentorError(f"{self._place}: {fault}.", _REMEDY)

    def _checked(self, key: str, value: object) -> str:
        if not isinstance(value, str):
            raise self.error(f'"{key}" must be text in quotation marks')
        if len(value) > MAX_TEXT_LENGTH:
            raise self.error(f'"{key}" is longer than {MAX_TEXT_LENGTH:,} characters')
        return value

    def text(self, key: str) -> str:
        return self._checked(key, self._values.pop(key, ""))

    def _list(self, key: str) -> list[Any]:
        value = self._values.pop(key, [])
        values = value if isinstance(value, list) else [value]
        if len(values) > MAX_ITEMS:
            raise self.error(f'there are more than {MAX_ITEMS:,} of "{key}"')
        return values

    def texts(self, key: str) -> tuple[str, ...]:
        return tuple(self._checked(key, value) for value in self._list(key))

    def pairs(self, key: str) -> list[tuple[str, str]]:
        """From a table, or from a list of tables and bare texts."""
        return [
            (self._checked(key, left), self._checked(key, right))
            for entry in self._list(key)
            for left, right in (entry.items() if isinstance(entry, dict) else [(entry, "")])
        ]

    def tables(self, key: str) -> list["_Table"]:
        values = self._list(key)
        if not all(isinstance(value, dict) for value in values):
            raise self.error(f'each "{key}" must be a table')
        return [_Table(value, f"{self._place}, {key} {number}") for number, value in enumerate(values, 1)]

    def option(self, key: str, options: type[_Option]) -> _Option | None:
        value = self.text(key).lower()
        try:
            return options(value) if value else None
        except ValueError:
            raise self.error(f'"{key}" must be one of {", ".join(options)}') from None

    def media(self, key: str, suffixes: tuple[str, ...]) -> str:
        name = self.text(key)
        if name and not (is_inner_path(name) and name.lower().endswith(suffixes)):
            raise self.error(f'"{key}" must name a file in the lesson\'s folder ({", ".join(suffixes)})')
        return name

    def identity(self) -> tuple[str, str, str]:
        """The id, title and language."""
        title, language = self.text("title"), self.text("language").lower() or "en"
        identifier = self.text("id").lower() or derived_id(title, language)
        if not _ID.fullmatch(identifier):
            raise self.error('"id" must be at most 64 letters, digits and hyphens')
        if not _LANGUAGE.fullmatch(language):
            raise self.error('"language" must be a code such as "en"')
        return identifier, title, language

    def finish(self) -> None:
        if self._values:
            raise self.error(f'"{next(iter(self._values))[:40]}" is not a known field')


def _document(text: str, name: str) -> _Table:
    # tomllib's time is quadratic in the depth of a dotted key, and ours are at most three deep.
    if re.search(
        r"""(?:^|[{,])[ \t\[]*+(?:(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+){200}""", text, re.M
    ):
        raise AccentorError(f"{name} is nested too deeply to be a lesson.", _REMEDY)
    if text.count("\n[[item]]") > MAX_ITEMS:
        raise AccentorError(f"{name} has more than {MAX_ITEMS:,} items.", "Split it into smaller files.")
    try:
        values = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise AccentorError(f"{name} is not a valid lesson file: {error}.", _REMEDY) from error
    version = values.pop("format", None)
    if type(version) is not int or version < 1:
        raise AccentorError(f"{name} does not state its format.", f"Begin it with: format = {FORMAT_VERSION}")
    if version > FORMAT_VERSION:
        raise AccentorError(f"{name} was made by a newer Accentor.", "Update Accentor to open it.")
    return _Table(values, name)


def _item(table: _Table) -> Item:
    item = Item(
        text=table.text("text"),
        kind=table.option("kind", Kind) or Kind.READ,
        translation=table.text("translation"),
        question=table.text("question"),
        gap=table.text("gap"),
        accepted=table.texts("accepted"),
        wrong=tuple(WrongAnswer(*pair) for pair in table.pairs("wrong")),
        note=table.text("note"),
        picture=table.media("picture", PICTURE_SUFFIXES),
        audio=table.media("audio", AUDIO_SUFFIXES),
        focus=table.texts("focus"),
        strictness=table.option("strictness", Strictness),
        pronunciations=tuple(table.pairs("pronunciations")),
        turns=tuple(_turn(turn) for turn in table.tables("turn")),
    )
    table.finish()
    return item


def _turn(table: _Table) -> Turn:
    turn = Turn(
        id=table.text("id"),
        text=table.text("text"),
        translation=table.text("translation"),
        audio=table.media("audio", AUDIO_SUFFIXES),
        replies=tuple(_reply(reply) for reply in table.tables("reply")),
        wrong=tuple(WrongAnswer(*pair) for pair in table.pairs("wrong")),
    )
    table.finish()
    return turn


def _reply(table: _Table) -> Reply:
    reply = Reply(table.text("text"), table.text("next"), table.text("translation"), table.texts("accepted"))
    table.finish()
    return reply


def _lines(record: Any, skip: tuple[str, ...] = ()) -> Iterable[str]:
    for field in fields(record):
        value = getattr(record, field.name)
        if field.name not in skip and value and value is not Kind.READ:
            yield f"{field.name} = {_value(value)}"


def _value(value: str | tuple[Any, ...]) -> str:
    if isinstance(value, str):  # JSON's escapes are TOML's, but for DEL
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    entries = [_entry(entry) for entry in value]
    line = f"[{', '.join(entries)}]"
    return line if len(line) < 80 else "[\n" + "".join(f"  {entry},\n" for entry in entries) + "]"


def _entry(entry: str | WrongAnswer | tuple[str, str]) -> str:
    if isinstance(entry, str):
        return _value(entry)
    left, right = (entry.text, entry.hint) if isinstance(entry, WrongAnswer) else entry
    return f"{{ {_value(left)} = {_value(right)} }}" if right else _value(left)
