"""The graphs that the product searches: a text, a reading of it, choices, and a phone loop."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from recognizer.acoustic.tying import Tying
from recognizer.search.grammar import Arc, Grammar
from recognizer.search.graph import ANYTHING, Graph, GraphOptions, Lexicon, compile_graph
from recognizer.text.prompt import Prompt, Pronunciation


@dataclass(frozen=True)
class ReadingOptions:
    """Costs of departing from the text, in the units of the acoustic scores."""

    skip: float = 24.0
    """One word left out."""
    jump: float = 28.0
    """To any other word: a repetition, or a line left out."""
    stop: float = 18.0
    """Ending early."""
    extra: float = 12.0
    """Speech that is not in the text."""
    garbled: float = 14.0
    """Such speech in a word's place. Less than a skip and an extra, which keeps the two together."""


def _compile(
    arcs: Sequence[Arc], finals: Sequence[tuple[int, float]], lexicon: Lexicon, tying: Tying
) -> Graph:
    grammar = Grammar(("",) * len(lexicon), tuple(arcs), tuple(finals))
    return compile_graph(grammar, lexicon, tying, GraphOptions(context_across_empty_arcs=False))


def _chain(count: int) -> list[Arc]:
    return [Arc(word, word + 1, word) for word in range(count)]


def sequence_graph(lexicon: Lexicon, tying: Tying) -> Graph:
    """Forced alignment: every word, in order."""
    return _compile(_chain(len(lexicon)), [(len(lexicon), 0.0)], lexicon, tying)


def reading_graph(lexicon: Lexicon, tying: Tying, options: ReadingOptions) -> Graph:
    """The words in order, with skips, repeats and other speech, which is word ``len(lexicon)``."""
    count = len(lexicon)
    anywhere = count + 1
    arcs = _chain(count)
    for state in range(count + 1):
        arcs += [Arc(state, state, count, -options.extra), Arc(state, anywhere, None, -options.jump)]
        if state < count:
            arcs += [Arc(state, state + 1, None, -options.skip), Arc(anywhere, state, None)]
            arcs.append(Arc(state, state + 1, count, -options.garbled))
    # An empty arc joins words as if they had a pause between them; this one lets the reader run on.
    arcs += [Arc(word - 1, word + 1, word, -options.skip) for word in range(1, count)]
    finals = [(state, -options.stop) for state in range(count)] + [(count, 0.0)]
    return _compile(arcs, finals, [*lexicon, [ANYTHING]], tying)


def choices_graph(prompts: Sequence[Prompt], tying: Tying, extra_cost: float) -> Graph:
    """Any one prompt, with other speech allowed at each end. Words are numbered through all the prompts."""
    lexicon = [word.pronunciations for prompt in prompts for word in prompt.words]
    arcs = [Arc(state, state, len(lexicon), -extra_cost) for state in (0, 1)]
    word = 0
    for prompt in prompts:
        stops = [0, *range(word + 2, word + 1 + len(prompt.words)), 1]
        arcs += [Arc(stops[step], stops[step + 1], word + step) for step in range(len(prompt.words))]
        word += len(prompt.words)
    return _compile(arcs, [(1, 0.0)], [*lexicon, [ANYTHING]], tying)


@lru_cache(8)
def phone_loop_graph(phones: tuple[str, ...], cost: float = 3.0) -> Graph:
    """Any sequence of monophones. ``phones`` begins with silence; word ``w`` is phone ``w + 1``."""
    lexicon = [[Pronunciation((phone,))] for phone in phones[1:]]
    arcs = tuple(Arc(0, 1, word, -cost) for word in range(len(lexicon)))
    # Going round through an empty arc needs no junction for each pair of phones.
    grammar = Grammar(tuple(phones[1:]), (*arcs, Arc(1, 0, None)), ((0, 0.0),))
    options = GraphOptions(join_penalty=0.0, context_across_empty_arcs=False)
    return compile_graph(grammar, lexicon, Tying.monophones(phones), options)
