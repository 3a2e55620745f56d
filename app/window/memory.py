"""Hands freed memory back to the system. Only glibc needs telling; elsewhere these do nothing."""

import ctypes
import sys

_LIBC = ctypes.CDLL(None) if sys.platform == "linux" else None
_M_ARENA_MAX = -8


def share_one_heap() -> None:
    """Otherwise each worker thread keeps a heap as large as the largest job it ever ran."""
    if mallopt := getattr(_LIBC, "mallopt", None):
        mallopt(_M_ARENA_MAX, 1)


def release_memory() -> None:
    """Takes some milliseconds: for a worker thread, after a large job."""
    if trim := getattr(_LIBC, "malloc_trim", None):
        trim(0)
