"""A back-off n-gram model, and the automaton that the decoder makes of it."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from recognizer.language_models.lists import is_spoken
from recognizer.search.grammar import Arc, Grammar

Ngram: TypeAlias = tuple[str, ...]
Sentences: TypeAlias = Iterable[Sequence[str]]

START, END = "<s>", "</s>"
_MARKER = re.compile(r"<.*>|\[unk\]|-pau-", re.IGNORECASE)


def events(sentences: Sentences, order: int) -> Iterator[Ngram]:
    """Each word and each sentence's end, preceded by as much history as ``order`` uses."""
    for sentence in sentences:
        padded = (START, *sentence, END)
        for end in range(2, len(padded) + 1):
            yield padded[max(end - order, 0) : end]


@dataclass(frozen=True, eq=False)
class NgramModel:
    """``p(w | h)`` is listed as ``(*h, w)``, or else is ``backoff(h) p(w | h[1:])``. Natural logarithms."""

    log_probabilities: dict[Ngram, float]
    log_backoffs: dict[Ngram, float]

    @cached_property
    def order(self) -> int:
        return max(map(len, self.log_probabilities), default=1)

    @cached_property
    def words(self) -> tuple[str, ...]:
        """What can be said: the vocabulary without punctuation and markers such as ``<unk>``."""
        listed = dict.fromkeys(ngram[-1] for ngram, log in self.log_probabilities.items() if log > -math.inf)
        return tuple(word for word in listed if is_spoken(word) and not _MARKER.fullmatch(word))

    def log_probability(self, ngram: Ngram) -> float:
        """The last word's log probability given the others; minus infinity outside the vocabulary."""
        ngram, total = ngram[-self.order :], 0.0
        while ngram and ngram not in self.log_probabilities:
            ngram, total = ngram[1:], total + self.log_backoffs.get(ngram[:-1], 0.0)
        return total + self.log_probabilities.get(ngram, -math.inf)

    def grammar(self) -> Grammar:
        """A state for each history, with an empty arc to the shorter history that it backs off to.

        As is usual, that arc is open to listed words too, so they get the better of the two paths. Where
        that would give some word a probability above one, the back-off weight is lowered until it does not.
        """
        indices = {word: index for index, word in enumerate(self.words)}
        following: dict[Ngram, list[tuple[str, float]]] = defaultdict(list, {(): []})
        for ngram, log_probability in self.log_probabilities.items():
            sayable = all(
                word in indices for word in ngram[ngram[0] == START : len(ngram) - (ngram[-1] == END)]
            )
            if sayable and ngram != (START,) and log_probability > -math.inf:
                following[ngram[:-1]].append((ngram[-1], log_probability))
        if not any(word == END for word, _ in following[()]):
            following[()].append((END, 0.0))

        def shorten(history: Ngram) -> tuple[Ngram, float]:
            """The longest ending that has a state, and the log weight of backing off to it."""
            history, total = history[max(len(history) + 1 - self.order, 0) :], 0.0
            while history not in following:
                history, total = history[1:], total + self.log_backoffs.get(history, 0.0)
            return history, total

        start = (START,) if self.order > 1 else ()
        following.setdefault(start, [])
        states = {history: state for state, history in enumerate(dict.fromkeys([start, *following]))}
        arcs: list[Arc] = []
        finals, peaks = [], {}
        for history in sorted(following, key=len):
            state, peak = states[history], -math.inf
            for word, log_probability in following[history]:
                if word == END:
                    finals.append((state, log_probability))
                    continue
                target, extra = shorten((*history, word))
                if (log_weight := min(log_probability + extra, 0.0)) > -math.inf:
                    arcs.append(Arc(state, states[target], indices[word], log_weight))
                    peak = max(peak, log_weight)
            peaks[history] = peak
            if history:
                target, extra = shorten(history[1:])
                if (
                    log_weight := min(self.log_backoffs.get(history, 0.0) + extra, -peaks[target])
                ) > -math.inf:
                    arcs.append(Arc(state, states[target], None, log_weight))
                    peaks[history] = max(peak, log_weight + peaks[target])
        return Grammar(self.words, tuple(arcs), tuple(finals), open_ended=True, statistical=True)
