"""Decodes users' text files, however they were saved.

A byte-order mark decides. Without one, UTF-8 is tried first, then UTF-16, GBK and Windows-1252.
A short file is often valid in several of them, where statistical detectors fail, so each reading
is charged for what real text seldom has (a rare hanzi inside a Latin word, a run of accented
capitals and fractions) and the cheapest wins. If none is plausible, the file is refused.
"""

import codecs
import os
import re
import stat
from functools import cache
from pathlib import Path
from typing import BinaryIO

from recognizer.errors import AccentorError

SAVE_AS_UTF8 = "Save it as UTF-8 text (in a spreadsheet, as 'CSV UTF-8') and try again."
JUDGED_RUNS = 2_000
"""Runs of non-ASCII characters that are weighed; more would only cost time."""

MAX_ODDNESS = 0.8
"""Per non-ASCII byte. Russian or Arabic misread as Windows-1252 costs more; real text far less."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"\x84\x31\x95\x33", "gb18030"),
)
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19\x1b]")
_RUNS = re.compile(r"[^\x00-\x7f]+")
_ONE_ALPHABET = re.compile(
    "[\xa0¡¿£«»°àáèéìíòóùúêīūɐ-ʒˈˌːθβχε]+|[À-ÿ]{2,}|[Α-ώ]{2,}|[А-я]{2,}|[א-ת]{3,}|[ء-ي]+"
)
"""What may stand alone in a file: marks, one-letter words, IPA, or a word in another script."""

_WESTERN_LETTERS = frozenset("àáâãäåæçèéêëìíîïñòóôõöøùúûüßœšžÿ")
_WESTERN_MARKS = frozenset("\xa0¡¿«»‘’“”„‚‹›–—…•€£¥¢°©®™§´ºª·½¼¾²³×÷±µ")


def open_file(path: Path) -> BinaryIO:
    """Open a user's file for reading, or say why not. A pipe or a device is refused, as it may block."""
    try:
        if stat.S_ISREG(path.stat().st_mode):
            return path.open("rb")
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise AccentorError(f"{path} does not exist.", "Check the file's name and folder.") from None
    except OSError as error:
        remedy = "Close any program that is using it, and check that you may read it."
        raise AccentorError(f"{path} cannot be opened ({error.strerror}).", remedy) from None
    raise AccentorError(f"{path} is {'a folder' if path.is_dir() else 'not a file'}.", "Choose a file.")


def read_text(path: Path, limit_bytes: int, encoding: str | None = None) -> str:
    """The file's text, with ``\\n`` line endings and no byte-order mark."""
    with open_file(Path(path)) as file:
        if os.fstat(file.fileno()).st_size > limit_bytes:
            limit = f"{limit_bytes / 1e6:.3g} MB" if limit_bytes >= 1e6 else f"{limit_bytes:,} bytes"
            raise AccentorError(
                f"{path} is larger than the limit of {limit}.", "Split it into smaller files."
            )
        try:
            data = file.read()
        except OSError as error:
            raise AccentorError(f"{path} cannot be read ({error.strerror}).", "Copy it again.") from None
    return decode_text(data, str(path), encoding)


def decode_text(data: bytes, name: str, encoding: str | None = None) -> str:
    """Like ``read_text``, for bytes already in hand; ``name`` is for messages."""
    encoding = next((marked for mark, marked in _MARKS if data.startswith(mark)), encoding)
    try:
        text = data.decode(encoding) if encoding else _guess(data, name)
    except LookupError:
        remedy = "Use a name such as utf-8, gbk or windows-1252."
        raise AccentorError(f"There is no text encoding called {encoding!r}.", remedy) from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise AccentorError(f"{name} is not valid {encoding} at line {line}.", SAVE_AS_UTF8) from None
    if _CONTROLS.search(text):
        raise _binary(name)
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _binary(name: str) -> AccentorError:
    return AccentorError(f"{name} is not a text file.", SAVE_AS_UTF8)


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _guess(data: bytes, name: str) -> str:
    if b"\0" in data:
        if text := _utf16(data):
            return text
        raise _binary(name)
    text = _decoded(data, "utf-8")
    if text is not None:
        return _gbk_that_passes_for_utf8(data, text) or text
    if line := _line_of_stray_byte(data):
        raise AccentorError(f"{name} is UTF-8, but line {line} has a damaged character.", "Type it again.")
    readings = [
        (cost(reading), reading)
        for encoding, cost in (("cp1252", _western_oddness), ("gb18030", _chinese_oddness))
        if (reading := _decoded(data, encoding)) is not None
    ]
    if readings:
        oddness, text = min(readings, key=lambda reading: reading[0])
        if oddness <= MAX_ODDNESS:
            return text
    if text := _utf16(data):
        return text
    if _CONTROLS.search(data.decode("latin-1")):
        raise _binary(name)
    line = data.count(b"\n", 0, next(at for at, byte in enumerate(data) if byte > 127)) + 1
    raise AccentorError(f"The text encoding of {name} cannot be told (see line {line}).", SAVE_AS_UTF8)


def _line_of_stray_byte(data: bytes) -> int | None:
    """If the text is UTF-8 but for a few bytes. Other encodings make valid sequences only by chance."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(text) - len(data.decode("utf-8", "ignore"))
    whole = len(text) - len(text.encode("ascii", "ignore")) - strays
    in_words = re.search("[A-Za-z][à-ÿ’]|[à-ÿ][a-z]", text) and not _decoded(data, "gb2312")
    stray = re.search("[\udc80-\udcff]", text)
    if stray and (whole > 3 * strays + 2 or (in_words and whole >= strays)):
        return text.count("\n", 0, stray.start()) + 1
    return None


def _utf16(data: bytes) -> str | None:
    """The byte order that gives everyday characters, if either does."""

    def share(text: str) -> float:
        sample = text[:JUDGED_RUNS]
        return sum(1.0 if c < "\u0700" else 0.9 * (_hanzi_oddness(c) < 2) for c in sample) / len(sample)

    readings = [text for order in ("le", "be") if (text := _decoded(data, f"utf-16-{order}"))]
    best = max(readings, key=share, default=None)
    return best if best and share(best) > 0.7 else None


def _gbk_that_passes_for_utf8(data: bytes, text: str) -> str | None:
    """A few hanzi on their own can be valid UTF-8 for letters that nobody would write alone."""
    if not 0 < len(data) - len(text) <= 12 or max(text) >= "\u0800":
        return None
    chinese = _decoded(data, "gb2312")
    in_a_word = any(before.isalpha() or after.isalpha() for before, _, after in _runs(text))
    if chinese is None or in_a_word or _chinese_oddness(chinese) > 0:
        return None
    return None if _ONE_ALPHABET.fullmatch("".join(_RUNS.findall(text))) else chinese


def _runs(text: str) -> list[tuple[str, str, str]]:
    """Each run of non-ASCII characters, between the characters before and after it."""
    found = zip(range(JUDGED_RUNS), _RUNS.finditer(text), strict=False)
    return [(text[m.start() - 1 : m.start()], m[0][:200], text[m.end() : m.end() + 1]) for _, m in found]


def _western_oddness(text: str) -> float:
    cost, size = 0.0, 0
    for before, run, after in _runs(text):
        size += len(run)
        letters = sum(c.lower() in _WESTERN_LETTERS for c in run)
        cost += sum(1.5 for c in run if c.lower() not in _WESTERN_LETTERS and c not in _WESTERN_MARKS)
        cost += sum(0.4 for c in run if c in "¥¢©®§´ºª·½¼¾²³×÷±µ")
        cost += 1.5 * max(letters - 2, 0)
        if len(run.strip("\xa0«»“”‘’…")) > 1 and not (before.isalpha() or after.isalpha()):
            cost += 0.7 * len(run)
        word = before + run + after
        cost += sum(0.7 for a, b in zip(word, word[1:], strict=False) if a.islower() and b.isupper())
    return cost / max(size, 1)


@cache
def _hanzi_oddness(character: str) -> float:
    """0 for the 3,755 commonest hanzi and for punctuation, 2 or more outside everyday Chinese."""
    if code := character.encode("gb2312", "ignore"):
        return 0.0 if code[0] in b"\xa1\xa3\xa8" or 0xB0 <= code[0] <= 0xD7 else 1.0
    if b"\xa1" <= character.encode("big5", "ignore") < b"\xc7":
        return 1.0
    return 2.5


def _chinese_oddness(text: str) -> float:
    cost, size, runs = 0.0, 0, _runs(text)
    for before, run, after in runs:
        size += 2 * len(run)
        cost += sum(map(_hanzi_oddness, run))
        if len(run) == 1 and run >= "\u3400":
            cost += 0.7 * (before.isalpha() + after.isalpha())
    # Korean also reads as hanzi, but only from the first half of the common ones; Russian as rare ones.
    codes = {c.encode("gb2312", "ignore") for _, run, _ in runs for c in run if "\u4e00" <= c <= "\u9fff"}
    if len(codes) >= 20 and (
        b"\xb0" <= min(codes) <= max(codes) < b"\xc9"
        or sum(code >= b"\xd8" for code in codes) > 0.7 * len(codes)
    ):
        return 2 * MAX_ODDNESS
    return cost / max(size, 1)
