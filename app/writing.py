"""The direction in which a text is written, and text of one direction inside the other."""

import unicodedata

FIRST_STRONG_ISOLATE, END_ISOLATE, RIGHT_TO_LEFT_MARK = "\u2068", "\u2069", "\u200f"


def reads_right_to_left(text: str) -> bool:
    """Decided by the first letter outside any isolate, as Unicode decides it for a paragraph."""
    depth = 0
    for character in text:
        kind = unicodedata.bidirectional(character)
        if kind in ("FSI", "LRI", "RLI"):
            depth += 1
        elif kind == "PDI":
            depth = max(0, depth - 1)
        elif kind in ("L", "R", "AL") and not depth:
            return kind != "L"
    return False


def isolated(text: str) -> str:
    """``text`` between invisible marks, so that it keeps its own direction and its own punctuation."""
    return f"{FIRST_STRONG_ISOLATE}{text}{END_ISOLATE}"
