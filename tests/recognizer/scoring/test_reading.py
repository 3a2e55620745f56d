from itertools import combinations, pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from recognizer.scoring.reading import PHRASE_WORDS, Step, in_order, phrases
from recognizer.text.pronounce import make_prompt


@settings(derandomize=True, deadline=None)
@given(st.lists(st.none() | st.integers(0, 5), max_size=8))
def test_in_order_is_a_longest_rising_run(words):
    def rises(positions):
        return all(a < b and words[a] < words[b] for a, b in pairwise(positions))

    known = [at for at, word in enumerate(words) if word is not None]
    longest = max(n for n in range(len(known) + 1) if any(map(rises, combinations(known, n))))
    chain = in_order(words)
    assert rises(chain) and len(chain) == longest


def test_the_last_try_at_a_word_counts():
    assert in_order([0, 1, 0, 1, None, 2, 2]) == [2, 3, 6]


def test_a_long_text_is_cut_at_its_punctuation_and_loses_no_frame():
    prompt = make_prompt("One two three four five six seven eight nine ten. " * 6, "en")
    steps = [Step(word, 10 * word, 10 * word + 9) for word in range(60)]
    parts = phrases(steps, prompt, 620)
    assert [step for part, _ in parts for step in part] == steps
    assert all(part[-1].word % 10 == 9 and len(part) <= 1.25 * PHRASE_WORDS for part, _ in parts)
    assert [frame for _, frames in parts for frame in range(620)[frames]] == list(range(620))


def test_minutes_of_silence_belong_to_no_phrase():
    steps = [Step(0, 10, 30), Step(1, 20_000, 20_030)]
    parts = phrases(steps, make_prompt("Hello there", "en"), 20_040)
    assert [frames for _, frames in parts] == [slice(0, 80), slice(19_950, 20_040)]
