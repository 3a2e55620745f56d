import jiwer
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recognizer.evaluation.word_errors import WordErrors, count_errors, fold_words

TEXTS = st.text("abcd", min_size=1, max_size=12).map(" ".join)


@settings(derandomize=True, deadline=None)
@given(TEXTS, TEXTS)
def test_totals_agree_with_jiwer(reference, hypothesis):
    ours, theirs = count_errors(reference, hypothesis), jiwer.process_words(reference, hypothesis)
    assert ours.rate == pytest.approx(theirs.wer)
    assert ours.deletions - ours.insertions == theirs.deletions - theirs.insertions
    assert ours.substitutions <= theirs.substitutions


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("‘Don’t,’ he SAID — well-known!", ["don't", "he", "said", "well", "known"]),
        ("Cafe\u0301 Straße", ["café", "strasse"]),
        ("我要 tea。", ["我", "要", "tea"]),
        ("كَتَبَ؟", ["كتب"]),
    ],
)
def test_folding(text, words):
    assert fold_words(text) == words


def test_kinds_of_error_add_up_over_utterances():
    counts = [count_errors("a b c d", "a x c d e"), count_errors("a b", ""), count_errors("", "a")]
    assert sum(counts, WordErrors()) == WordErrors(words=6, substitutions=1, deletions=2, insertions=2)
