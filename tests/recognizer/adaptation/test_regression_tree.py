from dataclasses import replace

import numpy as np

from recognizer.adaptation.regression_tree import NO_NODE, RegressionTree, TreeOptions, build_tree
from tests.recognizer.synthetic_mixtures import random_mixtures

YANG_FIGURE = RegressionTree(np.array([NO_NODE, 0, 0, 1, 1, 2, 2]), np.array([3, 4, 5, 6]))


def test_the_papers_example_uses_nodes_two_three_and_four():
    serving = YANG_FIGURE.serving_nodes(np.array([0, 0, 0, 120.0, 30, 60, 70]), 100, 100)
    assert list(serving[YANG_FIGURE.leaves] + 1) == [4, 2, 3, 3]


def test_too_little_data_is_served_by_nothing():
    assert set(YANG_FIGURE.serving_nodes(np.ones(7), 100, 1)) == {NO_NODE}


def test_clusters_are_found():
    mixtures = random_mixtures(states=40, spread=1)
    cluster = np.arange(len(mixtures.owners)) % 4
    mixtures = replace(mixtures, means=mixtures.means + np.diag([20, 30, 40, 50])[cluster])
    tree = build_tree(mixtures, options=TreeOptions(speech_classes=4))
    assert len(set(zip(tree.leaves, cluster, strict=True))) == len(set(tree.leaves)) == 4


def test_each_component_lies_on_the_side_of_the_nearer_centroid():
    mixtures = random_mixtures(states=60)
    tree = build_tree(mixtures, options=TreeOptions(speech_classes=6, iterations=50))
    for parent in set(tree.parents) - {NO_NODE}:
        sides = [mixtures.means[tree.members(child)] for child in np.flatnonzero(tree.parents == parent)]
        for own, other in (sides, sides[::-1]):
            for mean in own:
                assert np.linalg.norm(mean - own.mean(axis=0)) < np.linalg.norm(mean - other.mean(axis=0))


def test_silence_shares_no_node_with_speech_and_building_is_repeatable():
    mixtures, silent = random_mixtures(states=60), np.arange(60) % 20 == 2
    tree = build_tree(mixtures, silent, TreeOptions(32, 2))
    assert len(set(tree.leaves)) == 34
    assert all(len(set(silent[mixtures.owners[tree.members(n)]])) == 1 for n in range(len(tree.parents)))
    assert np.array_equal(tree.leaves, build_tree(mixtures, silent, TreeOptions(32, 2)).leaves)


def test_equal_means_are_not_split():
    mixtures = random_mixtures()
    tree = build_tree(replace(mixtures, means=np.tile([[0.1] * 4, [0.7] * 4], (12, 1))))
    assert len(set(tree.leaves)) == 2
