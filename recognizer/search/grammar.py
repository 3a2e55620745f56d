"""What may be said: a weighted automaton over words. Every language model becomes one."""

from dataclasses import dataclass
from typing import NamedTuple


class Arc(NamedTuple):
    source: int
    target: int
    word: int | None
    """Index into ``Grammar.words``; None consumes nothing."""
    log_weight: float = 0.0
    """Natural logarithm, at most zero around any cycle."""


@dataclass(frozen=True)
class Grammar:
    """States are numbered from zero, and state zero is the start."""

    words: tuple[str, ...]
    arcs: tuple[Arc, ...]
    finals: tuple[tuple[int, float], ...]
    """States in which speech may end, each with a log weight."""
    open_ended: bool = False
    """A word loop or n-gram model: it has a best guess for any speech, so it never gives ``no_match``."""
    statistical: bool = False
    """Its weights were estimated from text, and so deserve far more trust than a loop's or a rule's."""

    def __hash__(self) -> int:
        return hash((len(self.words), len(self.arcs)))  # Graphs are cached by grammar, and arcs are many.
