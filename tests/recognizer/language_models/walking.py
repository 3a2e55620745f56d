"""What a grammar makes of a sentence, worked out the slow way."""

import math

from hypothesis import HealthCheck, settings

QUICK = settings(derandomize=True, max_examples=60, deadline=None, suppress_health_check=list(HealthCheck))


def best_score(grammar, words):
    """The log weight of the best path, or minus infinity."""

    def advance(scores, word):
        reached = {}
        for arc in grammar.arcs:
            if arc.source in scores and (None if arc.word is None else grammar.words[arc.word]) == word:
                reached[arc.target] = max(
                    reached.get(arc.target, -math.inf), scores[arc.source] + arc.log_weight
                )
        return reached

    def closed(scores):
        while better := {s: v for s, v in advance(scores, None).items() if v > scores.get(s, -math.inf)}:
            scores = scores | better
        return scores

    scores = closed({0: 0.0})
    for word in words:
        scores = closed(advance(scores, word))
    return max(
        (scores[state] + weight for state, weight in grammar.finals if state in scores), default=-math.inf
    )


def probability(grammar, sentence):
    return math.exp(best_score(grammar, sentence.split()))


def assert_well_formed(grammar):
    assert grammar.words and grammar.finals
    assert all(word.split() == [word] for word in grammar.words)
    assert all(math.isfinite(arc.log_weight) for arc in grammar.arcs)
    assert all(
        arc.word is None or arc.word < len(grammar.words) and arc.log_weight <= 0 for arc in grammar.arcs
    )
