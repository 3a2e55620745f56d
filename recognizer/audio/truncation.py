"""Notices a file that ends before its header says. Decoders play such a file without complaint."""

import os
import struct
from typing import BinaryIO, Literal

OPEN_ENDED = 0x7FFF_0000
"""A program that writes to a pipe cannot know the size, and declares at least this."""

MAX_CHUNKS = 100
MAX_OGG_PAGE = 65_307


def is_cut_short(file: BinaryIO) -> bool:
    """For WAV, AIFF, Ogg and MP3. In other formats the decoded length shows it."""
    size = file.seek(0, os.SEEK_END)
    head = _read(file, 0, 12)
    if head.startswith(b"RIFF"):
        return _chunk_is_short(file, size, b"data", "little")
    if head.startswith(b"FORM"):
        return _chunk_is_short(file, size, b"SSND", "big")
    if head.startswith(b"OggS"):
        return _last_page_is_short(_read(file, max(size - 2 * MAX_OGG_PAGE, 0), 2 * MAX_OGG_PAGE))
    if head.startswith((b"ID3", b"\xff")):
        return _mp3_is_short(file, size, head)
    return False


def _read(file: BinaryIO, at: int, count: int) -> bytes:
    file.seek(at)
    return file.read(count)


def _chunk_is_short(file: BinaryIO, size: int, name: bytes, order: Literal["little", "big"]) -> bool:
    at = 12
    for _ in range(MAX_CHUNKS):
        header = _read(file, at, 8)
        length = int.from_bytes(header[4:], order)
        if header[:4] == name:
            # Some programs count their own header in the length.
            return length < OPEN_ENDED and at + 8 + length > size + 128
        at += 8 + length + length % 2
    return False


def _last_page_is_short(tail: bytes) -> bool:
    page = tail[max(tail.rfind(b"OggS\0"), 0) :]
    return len(page) < 27 or len(page) < 27 + page[26] + sum(page[27 : 27 + page[26]])


def _mp3_is_short(file: BinaryIO, size: int, head: bytes) -> bool:
    """By the byte count in the first frame's Xing header, where there is one."""
    start = 0
    if head.startswith(b"ID3"):
        start = 10 + sum(byte << shift for byte, shift in zip(head[6:10], (21, 14, 7, 0), strict=False))
    frame = _read(file, start, 64)
    at = max(frame.find(b"Xing"), frame.find(b"Info"))
    if at < 0 or len(frame) < at + 16:
        return start > size
    flags, _, length = struct.unpack_from(">III", frame, at + 4)
    return flags & 3 == 3 and size < 0.97 * length
