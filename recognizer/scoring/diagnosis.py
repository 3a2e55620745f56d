"""Says what was heard in place of what the text asked for."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from recognizer.acoustic.model import AcousticModel
from recognizer.acoustic.tying import ENDS, Tying
from recognizer.frontend.projection import log_softmax
from recognizer.packs.spaces import Space
from recognizer.results import InsertedPhone, Insertion, InsertionKind, PhoneResult, Verdict
from recognizer.scoring.prosody import finals, tone_evidence
from recognizer.scoring.regressors import Perceptron
from recognizer.scoring.rivals import try_rivals
from recognizer.scoring.strict_pass import INSERTION_GAIN, MARGIN, MONOPHONE_MARGIN, Phrase, StrictRecognizer
from recognizer.search.decoder import decode
from recognizer.search.networks import phone_loop_graph
from recognizer.text.phones import distance, is_vowel
from recognizer.text.prompt import Prompt
from recognizer.units import Floats, Ints

DOUBTFUL_BELOW = 0.87
"""A phone with a higher mark was heard as itself, unless another was plainly said."""
OMITTED_BELOW = 0.33
OMISSION_ODDS = 4.0
"""Leaving a sound out is likelier than any one substitute for it."""
SUBSTITUTION_MARGINS = (-22.0, -12.0)
"""By which the tied and the monophone model must both prefer another phone for it to be plain."""
SUBSTITUTED_AT_MOST = 0.88
"""Experts forgive "day" for "they", but a sound that is always replaced must never average as mastered."""
FOREIGN_MARGIN = 3.0
"""By which a first language's sound must beat every sound of the target."""
MAX_FOREIGN_DISTANCE = 0.5
INSERTION_MARGIN = 7.0
INSERTED_FRAMES = 3
TONE_DOUBT = 0.06
"""The probability of the expected tone at which it is marked one half."""
FILLERS = {"ə": "uh", "ʌ": "uh", "ɑ": "ah", "ɝ": "er", "əm": "um", "ʌm": "um", "m": "mm"}


@lru_cache(4)
def _monophones(space: Space, phones: tuple[str, ...]) -> AcousticModel:
    return space.starting_model(Tying.monophones(phones))


def _foreign_rivals(strict: StrictRecognizer, phrase: Phrase, l1_phones: tuple[str, ...]) -> list[str | None]:
    """For each phone, the first language's sound that fits far better than any of the target's."""
    own = strict.model.tying.phones
    foreign = [phone for phone in l1_phones if phone not in own and phone in strict.space.phones]
    if not foreign:
        return [None] * len(phrase.phones)
    model, path = _monophones(strict.space, (*own, *foreign)), phrase.path
    scores = model.scores(phrase.scores.utterance.projected(strict.space.projection)[phrase.scores.frames])
    scores -= scores.max(axis=1, keepdims=True)
    rivals = try_rivals(scores, model.tying, path.phones, path.places, path.bounds, np.zeros(1, int))
    found: list[str | None] = []
    for phone, row in zip(phrase.phones, rivals.substituted[phrase.segments], strict=True):
        best = foreign[int(row[len(own) :].argmax())]
        clear = row[len(own) :].max() > row[: len(own)].max() + FOREIGN_MARGIN
        found.append(best if clear and distance(phone, best) < MAX_FOREIGN_DISTANCE else None)
    return found


def phone_results(
    strict: StrictRecognizer, phrase: Phrase, marks: Floats, l1_phones: tuple[str, ...]
) -> list[PhoneResult]:
    """Verdicts are left for ``rejudge``."""
    names, time_of = strict.model.tying.phones, phrase.scores.utterance.time_of
    margins = phrase.evidence[:, [MARGIN, MONOPHONE_MARGIN]]
    plain = (margins < SUBSTITUTION_MARGINS).all(axis=1) & (phrase.heard[:, 0] < 0.5)
    marks = np.where(plain, np.minimum(marks, SUBSTITUTED_AT_MOST), marks)
    doubtful = plain | (marks < DOUBTFUL_BELOW)
    foreign = _foreign_rivals(strict, phrase, l1_phones if doubtful.any() else ())
    results = []
    for row, phone in enumerate(phrase.phones):
        best = int(phrase.heard[row, 1:].argmax()) + 1
        if marks[row] < OMITTED_BELOW and OMISSION_ODDS * phrase.heard[row, 0] > phrase.heard[row, best]:
            results.append(PhoneResult(phone, None, None, 0.0, Verdict.OMITTED))
            continue
        heard = (foreign[row] or names[best]) if doubtful[row] else phone
        times = time_of(phrase.starts[row]), time_of(phrase.ends[row])
        results.append(
            PhoneResult(phone, *times, 100 * float(marks[row]), Verdict.GOOD, heard, bool(plain[row]))
        )
    return results


def inserted_phones(strict: StrictRecognizer, phrase: Phrase, rows: Ints) -> tuple[InsertedPhone, ...]:
    """Vowels added after a word's consonants, where no vowel of the text follows at once."""
    found, time_of = [], phrase.scores.utterance.time_of
    for place, row in enumerate(rows):
        segment = phrase.segments[row]
        joined = row + 1 < len(phrase.phones) and phrase.segments[row + 1] == segment + 1
        free = not is_vowel(phrase.phones[row]) and not (joined and is_vowel(phrase.phones[row + 1]))
        if free and phrase.evidence[row, INSERTION_GAIN] > INSERTION_MARGIN:
            end = phrase.ends[row] + (0 if phrase.path.places[segment] & ENDS else 1)
            vowel = strict.model.tying.phones[phrase.extra_vowels[row]]
            found.append(InsertedPhone(vowel, place + 1, time_of(end - INSERTED_FRAMES), time_of(end)))
    return tuple(found)


@dataclass(frozen=True, eq=False)
class HeardTones:
    """One entry for each spoken word of a phrase."""

    heard: Ints
    marks: Floats


def heard_tones(phrase: Phrase, prompt: Prompt, model: Perceptron) -> HeardTones:
    """The tones come from the audio alone; the text only marks them."""
    shares = np.exp(log_softmax(model.predict(tone_evidence(phrase.scores.utterance, finals(phrase)))))
    accepted = [np.array(prompt.words[word].tones or range(1, 6)) - 1 for word in phrase.said]
    right = np.array([row[tones].sum() for row, tones in zip(shares, accepted, strict=True)])
    odds = right / np.maximum(1 - right, 1e-6) * (1 - TONE_DOUBT) / TONE_DOUBT
    return HeardTones(shares.argmax(axis=1) + 1, odds / (1 + odds))


def insertions(strict: StrictRecognizer, phrase: Phrase, prompt: Prompt) -> list[Insertion]:
    """Repeated words by their spelling; anything else by its sounds, or as a filler."""
    names, time_of, offset = (
        strict.model.tying.phones,
        phrase.scores.utterance.time_of,
        phrase.scores.frames.start,
    )
    found = []
    for place, (step, token) in enumerate(zip(phrase.steps, phrase.path.tokens, strict=True)):
        if step.kind is None:
            continue
        frames, kind = phrase.path.frames_of(token), step.kind
        if step.word is not None:
            text = prompt.words[step.word].text
        else:
            scores = phrase.scores.monophone[frames]
            path = decode(phone_loop_graph(names), scores, strict.monophones.log_transitions[:-1])
            sounds = [names[phone] for phone in path.phones if phone] if path else []
            if not sounds:
                continue
            following = next((later.word for later in phrase.steps[place:] if later.word is not None), None)
            text = FILLERS.get("".join(sounds), f"/{''.join(sounds)}/")
            if (
                following is not None
                and text[0] == "/"
                and prompt.words[following].pronunciations[0].phones[0] == sounds[0]
            ):
                kind = InsertionKind.FALSE_START
        found.append(Insertion(text, time_of(offset + frames.start), time_of(offset + frames.stop), kind))
    return found
