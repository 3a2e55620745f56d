"""Tries each phone of an alignment against its rivals: another phone, none, or one more after it.

Each rival is aligned afresh between the phone's two neighbours, so the comparison does not depend
on where the expected phone happened to put its boundaries.
"""

from dataclasses import dataclass

import numpy as np
from numba import njit

from recognizer.acoustic.tying import BEGINS, ENDS, PARTS, Tying
from recognizer.units import Floats, Ints

REACH_FRAMES = 8
"""Of each neighbour that a rival may take over."""
IMPOSSIBLE = -1000.0


@dataclass(frozen=True, eq=False)
class Rivals:
    """Best scores over the same frames, for each segment."""

    substituted: Floats
    """``(segments, phones)``; the segment's own phone is among them."""
    deleted: Floats
    followed: Floats
    """``(segments, extras)``: with one of the extra phones after it."""


@njit(cache=True, nogil=True)
def _best_scores(scores: Floats, chains: Ints, starts: Ints, ends: Ints) -> Floats:
    """Viterbi through ``(segments, rivals, states)`` chains, entering and leaving within the end phones."""
    segments, rivals, length = chains.shape
    best = np.empty((segments, rivals), np.float32)
    values = np.empty(length, np.float32)
    for segment in range(segments):
        for rival in range(rivals):
            chain = chains[segment, rival]
            for state in range(length):
                values[state] = scores[starts[segment], chain[state]] if state < PARTS else IMPOSSIBLE
            for frame in range(starts[segment] + 1, ends[segment]):
                for state in range(length - 1, -1, -1):
                    value = values[state]
                    if state:
                        value = max(value, values[state - 1])
                    if state % PARTS == 2:
                        value = max(value, values[state - 2])
                    values[state] = value + scores[frame, chain[state]]
            best[segment, rival] = max(values[length - 3], values[length - 2], values[length - 1])
    return best


def try_rivals(
    scores: Floats, tying: Tying, phones: Ints, places: Ints, bounds: Ints, extras: Ints
) -> Rivals:
    """``scores`` is ``(frames, tying's states)``; the segments are as in a ``Path``."""
    around, padded_places, padded_bounds = np.pad(phones, 2), np.pad(places, 1), np.pad(bounds, 1, "edge")
    far_left, left, own, right, far_right = (around[at : at + len(phones), None] for at in range(5))
    left_place, place, right_place = (padded_places[at : at + len(phones), None] for at in range(3))
    starts = np.maximum(padded_bounds[:-3], bounds[:-1] - REACH_FRAMES).astype(np.int64)
    ends = np.minimum(padded_bounds[3:], bounds[1:] + REACH_FRAMES).astype(np.int64)
    scores = np.ascontiguousarray(scores, np.float32)

    def best(*chain: tuple[Ints, Ints, Ints, Ints]) -> Floats:
        hmms = np.broadcast_arrays(*(tying.hmms[tying.table[context]] for context in chain))
        return _best_scores(scores, np.concatenate(hmms, axis=2).astype(np.int32), starts, ends)

    other, extra = np.arange(len(tying.phones))[None], extras[None]
    return Rivals(
        best(
            (left, far_left, other, left_place),
            (other, left, right, place),
            (right, other, far_right, right_place),
        ),
        best(
            (left, far_left, right, left_place | place & ENDS),
            (right, left, far_right, right_place | place & BEGINS),
        )[:, 0],
        best(
            (left, far_left, own, left_place),
            (own, left, extra, place & BEGINS),
            (extra, own, right, place & ENDS),
            (right, extra, far_right, right_place),
        ),
    )
