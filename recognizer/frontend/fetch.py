"""Copies a pinned file, or parts of one, from the Hugging Face hub: resumable and checked."""

import hashlib
import os
import re
import time
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from recognizer.errors import AccentorError
from recognizer.units import Progress

CHUNK_BYTES = 1 << 18
TIMEOUT_S = 30
RETRY_WAITS_S = (0.5, 2.0)
"""Between attempts that brought nothing. An attempt that brought something starts the count afresh."""

NO_NETWORK_REMEDY = (
    "Connect to the internet and try again (the download resumes), or run 'accentor setup --from FOLDER'."
)


@dataclass(frozen=True)
class Remote:
    """What to fetch. The result is the ``spans`` of the file, end to end, and has this ``sha256``."""

    title: str
    repo: str
    filename: str
    spans: tuple[tuple[int, int], ...]
    sha256: str

    @property
    def size(self) -> int:
        return sum(end - start for start, end in self.spans)

    def spans_after(self, done: int) -> Iterator[tuple[int, int]]:
        """What is left of the spans once ``done`` bytes of the result are in hand."""
        for start, end in self.spans:
            if done < end - start:
                yield start + done, end
            done = max(done - (end - start), 0)


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def read_spans(path: Path, spans: Iterable[tuple[int, int]]) -> Iterator[bytes]:
    with path.open("rb") as file:
        for start, end in spans:
            file.seek(start)
            while chunk := file.read(min(CHUNK_BYTES, end - file.tell())):
                yield chunk


@contextmanager
def writing(target: Path, progress: Progress) -> Iterator[None]:
    """Be the only process that makes ``target``. The system frees the lock if its holder is killed."""
    from filelock import FileLock, Timeout

    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        lock = FileLock(target.with_name(f"{target.name}.lock"))
        while not lock.is_locked:
            try:
                lock.acquire(timeout=0.25)
            except Timeout:
                progress("Waiting for another copy of Accentor", 0, 0)
        try:
            yield
        finally:
            lock.release()
    except OSError as error:
        cause = f"{target} cannot be made ({error.strerror or error})."
        remedy = "Free 500 MB of disk space, or set ACCENTOR_CACHE to a folder that you may write to."
        raise AccentorError(cause, remedy) from None


def fetch(remote: Remote, target: Path, progress: Progress, copy: Path | None = None) -> None:
    """Make ``target``, from a local ``copy`` of the whole file, the hub client's cache or the network.

    Call it inside ``writing``. ``target`` appears only when it is complete and has been checked.
    """
    partial = target.with_name(f"{target.name}.part")
    if local := copy or _cached_by_hub(remote):
        spare = target.with_name(f"{target.name}.copy")
        spare.unlink(missing_ok=True)
        _append(spare, read_spans(local, remote.spans), f"Copying {remote.title}", remote.size, progress)
        if _accept(remote, spare, target):
            partial.unlink(missing_ok=True)
            return
        if copy:
            raise AccentorError(f"{copy} is damaged, or is not {remote.title}.", "Copy it again.")
    # What an earlier run left may be damaged, so a resumed download that fails its check gets a clean try.
    for _ in range(2 if partial.exists() else 1):
        _download(remote, partial, progress)
        if _accept(remote, partial, target):
            return
    remedy = "Sign in to the network if it asks, and try again; or run 'accentor setup --from FOLDER'."
    raise AccentorError(f"The download of {remote.title} does not match its checksum.", remedy)


def _cached_by_hub(remote: Remote) -> Path | None:
    from huggingface_hub import try_to_load_from_cache

    found = try_to_load_from_cache(remote.repo, remote.filename)
    return Path(found) if isinstance(found, str) else None


def _accept(remote: Remote, partial: Path, target: Path) -> bool:
    if sha256_of(partial) != remote.sha256:
        partial.unlink()
        return False
    partial.replace(target)
    return True


def _append(path: Path, chunks: Iterable[bytes], task: str, total: int, progress: Progress) -> None:
    with path.open("ab") as file:
        for chunk in chunks:
            file.write(chunk)
            progress(task, file.tell(), total)
        file.flush()
        os.fsync(file.fileno())


class _Interrupted(Exception):
    """The network failed, in a way that another attempt may mend."""


def _download(remote: Remote, partial: Path, progress: Progress) -> None:
    task, waits = f"Downloading {remote.title}", iter(RETRY_WAITS_S)
    partial.touch()
    while (done := partial.stat().st_size) < remote.size:
        progress(task, done, remote.size)
        start, end = next(remote.spans_after(done))
        try:
            with closing(_request(remote, start, end)) as chunks:
                _append(partial, chunks, task, remote.size, progress)
        except _Interrupted as error:
            if partial.stat().st_size > done:
                waits = iter(RETRY_WAITS_S)
            elif (wait := next(waits, None)) is not None:
                time.sleep(wait)
            else:
                raise _unreachable(remote, str(error)) from None


def _unreachable(remote: Remote, reason: str) -> AccentorError:
    return AccentorError(f"Accentor could not download {remote.title} ({reason}).", NO_NETWORK_REMEDY)


def _request(remote: Remote, start: int, end: int) -> Generator[bytes, None, None]:
    """Bytes ``start`` to ``end``. A server that ignores the range sends it all, and the rest is skipped."""
    from huggingface_hub import constants, get_session, hf_hub_url
    from huggingface_hub.utils import build_hf_headers

    if constants.HF_HUB_OFFLINE:
        raise _unreachable(remote, "HF_HUB_OFFLINE is set")
    headers = build_hf_headers(token=False, library_name="accentor")
    headers |= {"Range": f"bytes={start}-{end - 1}", "Accept-Encoding": "identity"}
    url = hf_hub_url(remote.repo, remote.filename)
    timeout_s = max(TIMEOUT_S, constants.HF_HUB_DOWNLOAD_TIMEOUT)
    try:
        with get_session().stream("GET", url, headers=headers, timeout=timeout_s) as response:
            if response.status_code not in (200, 206):
                raise _Interrupted(f"the server answered {response.status_code}")
            sent = re.match(r"bytes (\d+)-", response.headers.get("Content-Range", ""))
            at = int(sent[1]) if sent and response.status_code == 206 else 0
            if at > start:
                raise _Interrupted("the server sent the wrong part")
            for chunk in response.iter_bytes():
                yield chunk[max(start - at, 0) : end - at]
                at += len(chunk)
                if at >= end:
                    return
    except _Interrupted:
        raise
    except Exception as error:  # The hub client has changed HTTP library, and so error types, twice.
        raise _Interrupted("no connection") from error
    raise _Interrupted("the connection was cut")
