from itertools import product

import numpy as np
import pytest

from recognizer.acoustic.model import default_transitions
from recognizer.acoustic.tying import BEGINS, ENDS
from recognizer.search.decoder import SearchOptions, decode
from recognizer.search.grammar import Arc, Grammar
from recognizer.search.graph import GraphOptions, compile_graph
from recognizer.search.hearing import score_graph
from recognizer.search.networks import ReadingOptions, phone_loop_graph, reading_graph, sequence_graph
from recognizer.text.prompt import Pronunciation
from tests.recognizer import toy

NO_PAUSES = GraphOptions(pause_penalty=1e4, join_penalty=0.0)
WIDE = SearchOptions(beam=1e3)


def slow_viterbi(chain, scores, log_transitions):
    best = np.full(len(chain), -np.inf)
    best[0] = scores[0, chain[0]]
    for row in scores[1:]:
        best = row[chain] + [
            max(best[at - step] + log_transitions[chain[at - step], step] for step in range(min(at + 1, 3)))
            for at in range(len(chain))
        ]
    return best[-1] + log_transitions[chain[-1], 1]


def states_of(words, tying, joins):
    """With a pause's context at each boundary that is not joined."""
    phones, places = [], []
    for word, joined in zip(words, (*joins, True), strict=True):
        phones += [toy.PHONES.index(letter) for letter in word] + [0] * (not joined)
        places += [BEGINS * (at == 0) + ENDS * (at == len(word) - 1) for at in range(len(word))]
        places += [0] * (not joined)
    phones = np.array(phones)
    return tying.in_context(phones, np.array(places))[phones > 0].ravel()


@pytest.mark.parametrize("backs_off", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_a_word_loop_finds_the_best_of_all_word_sequences(seed, backs_off):
    tying, words, rng = toy.triphones(), ("a", "sm", "mas"), np.random.default_rng(seed)
    weights = -rng.random(3)
    arcs = [Arc(0, int(backs_off), word, weight) for word, weight in enumerate(weights)]
    grammar = Grammar(words, (*arcs, *[Arc(1, 0, None)] * backs_off), ((0, 0.0),))
    graph = compile_graph(grammar, toy.lexicon(*words), tying, NO_PAUSES)
    scores = rng.normal(0, 3, (9, tying.state_count))
    log_transitions = np.log(default_transitions(tying.state_count) + 1e-30)

    expected = max(
        (
            slow_viterbi(states_of([words[w] for w in chosen], tying, joins), scores, log_transitions)
            + weights[list(chosen)].sum(),
            chosen,
        )
        for length in range(1, 5)
        for chosen in product(range(3), repeat=length)
        for joins in product((True, False), repeat=length - 1)
        if sum(len(words[w]) for w in chosen) <= 4
    )
    path = decode(graph, scores[:, graph.states], log_transitions[graph.states], WIDE)

    assert path.score == pytest.approx(expected[0], abs=1e-3)
    assert tuple(token.word for token in path.tokens) == expected[1]
    assert len(path.states) == 9


def heard(graph, letters, seed=0):
    model = toy.model()
    frames, truth = toy.speak(model, letters, np.random.default_rng(seed))
    return score_graph(model, frames, graph).best_path(), truth


def test_forced_alignment_recovers_the_states_and_the_variant():
    path, truth = heard(sequence_graph(toy.lexicon("sa", "ms/ma"), toy.MONOPHONES), "sama")
    assert np.mean(path.states == truth.states) > 0.95
    assert [(token.word, token.pronunciation) for token in path.tokens] == [(0, 0), (1, 1)]


def test_one_written_word_may_be_two_spoken_ones_with_a_pause_between():
    graph = sequence_graph([[Pronunciation(tuple("sama"), breaks=(2,))]], toy.MONOPHONES)
    path, _ = heard(graph, ["s", "a", "sil", "m", "a"])
    assert [token.segments for token in path.tokens] == [(1, 2, 4, 5)]


@pytest.mark.parametrize(
    ("letters", "words"),
    [("samams", [0, 1, 2]), ("sams", [0, 2]), ("sasamams", [0, 0, 1, 2]), ("sa", [0])],
)
def test_a_reader_may_skip_repeat_and_stop(letters, words):
    graph = reading_graph(toy.lexicon("sa", "ma", "ms"), toy.MONOPHONES, ReadingOptions())
    assert [token.word for token in heard(graph, letters)[0].tokens] == words


def test_a_long_search_survives_the_collection_of_its_records():
    letters = np.random.default_rng(0).choice(["as", "ms", "ams"], 1500)
    path, truth = heard(phone_loop_graph(toy.PHONES, 1.0), "".join(letters))
    assert np.mean(path.states == truth.states) > 0.95


def test_too_few_frames_give_no_path():
    graph = sequence_graph(toy.lexicon("samasama"), toy.MONOPHONES)
    assert score_graph(toy.model(), np.zeros((10, 4), np.float32), graph).best_path() is None
