"""Keeps the process small, and the garbage collector's pauses short."""

import ctypes
import gc
import sys
import time

LONGEST_COLLECTION_S = 0.008

_LIBC = ctypes.CDLL(None) if sys.platform == "linux" else None
_M_ARENA_MAX = -8


def share_one_heap() -> None:
    """Make glibc use one heap. Otherwise each worker thread keeps one as large as its largest job."""
    if mallopt := getattr(_LIBC, "mallopt", None):
        mallopt(_M_ARENA_MAX, 1)


def release_memory() -> None:
    """Hands glibc's free pages back. Takes some milliseconds: for a worker thread, after a large job."""
    if trim := getattr(_LIBC, "malloc_trim", None):
        trim(0)


class ShortCollections:
    """Keeps garbage collections short, since a full one stops every thread while it walks all objects.

    What survives a slow one is mostly libraries and models, so it is left out of later ones. It is still
    freed when its last reference goes.
    """

    def __init__(self) -> None:
        self._began_s = 0.0

    def install(self) -> None:
        gc.freeze()
        gc.set_threshold(700, 10, 2)  # Sooner than Python's 10, so that less piles up during an import.
        gc.callbacks.append(self._watch)

    def _watch(self, phase: str, details: dict[str, int]) -> None:
        if details["generation"] < 2:
            return
        if phase == "start":
            self._began_s = time.thread_time()
        elif time.thread_time() - self._began_s > LONGEST_COLLECTION_S:
            gc.freeze()
