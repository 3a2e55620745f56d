"""Results go to standard output, a flushed line at a time; progress and complaints to standard error."""

import json
import os
import re
import sys
import time
from typing import Any, Self

import typer

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")


def styled(text: object, colour: str | None = None, bold: bool = False) -> str:
    """``text`` made safe for a terminal: whatever a user wrote cannot move the cursor or start a line."""
    plain = _CONTROL.sub(" ", str(text))
    return typer.style(plain, fg=colour, bold=bold or None) if colour or bold else plain


def show(line: str = "") -> None:
    """Prints a line made with ``styled``, without the colours unless they will be seen and are wanted."""
    typer.echo(line, file=sys.stdout, color=False if os.environ.get("NO_COLOR") else None)


def say(text: object) -> None:
    show(styled(text))


def say_json(fields: dict[str, Any]) -> None:
    """Print JSON, escaped to ASCII where the output is not UTF-8, so that nothing is lost."""
    is_utf8 = (sys.stdout.encoding or "").lower().replace("-", "") == "utf8"
    line = json.dumps(fields, ensure_ascii=not is_utf8, allow_nan=False)
    print(_CONTROL.sub(lambda match: f"\\u{ord(match[0]):04x}", line), flush=True)


def complain(text: object) -> None:
    print(styled(text), file=sys.stderr, flush=True)


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


class ProgressLine:
    """A ``Progress`` on standard error. Work that is soon over shows nothing."""

    QUIET_S = 1.0
    LOG_EVERY_S = 10.0
    """How often progress is logged when there is no terminal to redraw a bar on."""

    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self._next_s: float | None = None
        self._width = 0
        self._closed = False

    def __call__(self, task: str, done: int, total: int) -> None:
        if self._closed:  # Stops a download that another thread is still making.
            raise KeyboardInterrupt
        now = time.monotonic()
        if self._next_s is None:
            self._next_s = now + (self.QUIET_S if self._terminal else self.LOG_EVERY_S)
        if now < self._next_s:
            return
        self._next_s = now + (0.1 if self._terminal else self.LOG_EVERY_S)
        share = min(done / total, 1) if total else None
        line = styled(task if share is None else f"{task} [{'#' * int(20 * share):-<20}] {share:.0%}")
        if self._terminal:
            print(f"\r{line:<{self._width}}", end="", file=sys.stderr, flush=True)
            self._width = len(line)
        else:
            complain(line)

    def clear(self) -> None:
        if self._width:
            print(f"\r{'':<{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = 0

    def close(self) -> None:
        self._closed = True
        self.clear()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()
