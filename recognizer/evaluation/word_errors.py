"""Word errors: the fewest substitutions, deletions and insertions between two transcripts."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

_APOSTROPHES = str.maketrans("’‘ʼ`´", "'''''")
_ARABIC_VOWEL_MARKS = re.compile("[\u0640\u064b-\u0652\u0670]")
_HANZI = re.compile("[\u3007\u3400-\u9fff\U00020000-\U0003134f]")


class Edit(Enum):
    MATCH = "match"
    SUBSTITUTION = "substitution"
    DELETION = "deletion"
    INSERTION = "insertion"


@dataclass(frozen=True)
class WordErrors:
    """Add them over utterances: ``sum(counts, WordErrors())``."""

    words: int = 0
    """In the reference."""
    substitutions: int = 0
    deletions: int = 0
    insertions: int = 0

    @property
    def errors(self) -> int:
        return self.substitutions + self.deletions + self.insertions

    @property
    def rate(self) -> float:
        """Errors for each reference word; with an empty reference, the number of insertions."""
        return self.errors / max(self.words, 1)

    def __add__(self, other: "WordErrors") -> "WordErrors":
        return WordErrors(
            self.words + other.words,
            self.substitutions + other.substitutions,
            self.deletions + other.deletions,
            self.insertions + other.insertions,
        )


def fold_words(text: str) -> list[str]:
    """The words, without case, Arabic vowel marks or punctuation, but for an apostrophe inside a word.

    Each hanzi counts as a word, since Chinese is written without spaces.
    """
    text = _ARABIC_VOWEL_MARKS.sub("", unicodedata.normalize("NFKC", text.translate(_APOSTROPHES)).casefold())
    kept = "".join(c if c == "'" or unicodedata.category(c)[0] in "LMN" else " " for c in text)
    return [word for token in _HANZI.sub(r" \g<0> ", kept).split() if (word := token.strip("'"))]


def count_errors(reference: str, hypothesis: str) -> WordErrors:
    return count_token_errors(fold_words(reference), fold_words(hypothesis))


def count_token_errors(reference: Sequence[object], hypothesis: Sequence[object]) -> WordErrors:
    """For phones, or for words that are already folded."""
    edits = align(reference, hypothesis)
    kinds = Edit.SUBSTITUTION, Edit.DELETION, Edit.INSERTION
    return WordErrors(len(reference), *(edits.count(kind) for kind in kinds))


def align(reference: Sequence[object], hypothesis: Sequence[object]) -> list[Edit]:
    """A shortest way to turn one into the other; among those, one with the most matches."""
    gap = len(reference) + len(hypothesis) + 1
    swap = gap + 1
    costs = [[gap * column for column in range(len(hypothesis) + 1)]]
    for expected in reference:
        above, row = costs[-1], [costs[-1][0] + gap]
        for column, heard in enumerate(hypothesis):
            row.append(
                min(above[column] + swap * (expected != heard), above[column + 1] + gap, row[-1] + gap)
            )
        costs.append(row)
    edits, i, j = [], len(reference), len(hypothesis)
    while i or j:
        if i and costs[i][j] == costs[i - 1][j] + gap:
            edit = Edit.DELETION
        elif j and costs[i][j] == costs[i][j - 1] + gap:
            edit = Edit.INSERTION
        else:
            edit = Edit.MATCH if reference[i - 1] == hypothesis[j - 1] else Edit.SUBSTITUTION
        edits.append(edit)
        i, j = i - (edit is not Edit.INSERTION), j - (edit is not Edit.DELETION)
    return edits[::-1]
