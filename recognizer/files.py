"""Writes a file so that, whatever happens, it is either whole and on the disk or not there."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from recognizer.errors import AccentorError

PART = ".part"
"""Ends the hidden name of a file that is being written. Only a killed process leaves one behind."""


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a temporary path beside ``path``, which takes its place if the block ends well.

    Raises ``OSError``, for callers that have their own words for it.
    """
    if path.exists() and not path.is_file():
        raise OSError(errno.EINVAL, "it is not an ordinary file", str(path))
    make_folder(path.parent)
    part = path.with_name(f".{os.urandom(16).hex()}{PART}")
    try:
        yield part
        with part.open("rb+") as file:
            os.fsync(file.fileno())
        part.replace(path)
        _sync_folder(path.parent)
    finally:
        part.unlink(missing_ok=True)


def write_atomically(path: Path, content: bytes) -> None:
    """Raises ``AccentorError``."""
    try:
        with replacing(path) as part:
            part.write_bytes(content)
    except OSError as error:
        raise AccentorError(
            f"{path.name} could not be saved: {error.strerror}.", "Free some space, or choose another folder."
        ) from error


def make_folder(folder: Path) -> None:
    if not folder.is_dir():
        if not folder.parent.exists() and folder.parent != folder:  # A missing drive is its own parent.
            make_folder(folder.parent)
        folder.mkdir(exist_ok=True)
        _sync_folder(folder.parent)


def _sync_folder(folder: Path) -> None:
    """Makes a new name outlive a power cut. Windows and some network drives offer no way to."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
