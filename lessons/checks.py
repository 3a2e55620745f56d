"""What would go wrong for a learner, found before the lesson is handed out."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from itertools import combinations, islice

from lessons.answers import Answer, comparable, find_gap, pose, pose_turn
from lessons.model import Item, Kind, Lesson
from recognizer.errors import AccentorError
from recognizer.text.phones import distance
from recognizer.text.pronounce import make_prompt
from recognizer.units import Progress, no_progress

SMALLEST_DIFFERENCE = 0.25
"""In phone distances. One near sound apart is a minimal pair: fine as such, unfair as a test of meaning."""

ADDED_PHONE = 0.5
COMPARED_ANSWERS = 200
"""Pairs of answers compared for each question, which bounds the time."""

_PAIRS = (Kind.PAIR_LISTEN, Kind.PAIR_SPEAK)
_BARE_ARABIC = re.compile("[\u0621-\u064a]+")


class Fault(Enum):
    """Each value is the English message; the studio translates by name."""

    NO_TEXT = "There is no text yet."
    UNPRONOUNCEABLE = "“{0}” cannot be pronounced. {1}"
    GUESSED = "The pronunciation of {0} is a guess. Listen to it, and correct it if need be."
    UNVOWELLED = "{0} has no vowel marks, so its pronunciation is unknown. Add them."
    SAME_SOUND = "“{0}” and “{1}” sound the same."
    TOO_ALIKE = "“{0}” and “{1}” sound too alike to tell apart reliably."
    NO_ALTERNATIVE = "Add the other word or answer to choose from."
    NO_CUE = "The learner needs a question, a translation or a picture to answer to."
    NO_GAP = "Choose words of the text to hide."
    MISSING_MEDIA = "The file {0} is missing."
    NO_REPLIES = "The dialogue needs a first turn with a reply."
    EMPTY_REPLY = "Turn {0} has an empty reply."
    REPEATED_TURN = "Two turns are called {0}."
    DEAD_END = "Dead end: a reply in turn {0} leads to turn {1}, which does not exist."
    ENDLESS = "Dead end: from turn {0} the dialogue can never finish."
    UNREACHABLE = "No reply leads to turn {0}."
    UNUSED_FOCUS = "The sound {0} is in focus, but is not in the text."


@dataclass(frozen=True)
class Problem:
    item: int
    """Index into the lesson's items."""
    fault: Fault
    details: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"Item {self.item + 1}: {self.fault.value.format(*self.details)}"


@dataclass(frozen=True)
class Report:
    problems: tuple[Problem, ...] = ()
    sounds: tuple[tuple[str, int], ...] = ()
    """Each phone of the right answers with its count, commonest first."""


@dataclass(frozen=True)
class _Sound:
    phones: tuple[str, ...]
    tones: tuple[int, ...]


_Finding = tuple[Fault, tuple[str, ...]]


def check_lesson(lesson: Lesson, progress: Progress = no_progress) -> Report:
    """Items are remembered, so checking again after an edit costs only the changed one."""
    problems = []
    sounds: Counter[str] = Counter()
    for index, item in enumerate(lesson.items):
        progress("Checking", index, len(lesson.items))
        findings, phones = _check_item(item, lesson.language)
        problems += [Problem(index, *finding) for finding in findings]
        problems += [
            Problem(index, Fault.MISSING_MEDIA, (n,)) for n in item.media if not lesson.media_path(n)
        ]
        sounds.update(phones)
    return Report(tuple(problems), tuple(sounds.most_common()))


def sound_difference(first: Sequence[str], second: Sequence[str]) -> float:
    """The summed feature distance of the phones that differ, up to ``ADDED_PHONE``."""
    if len(first) == len(second):
        return min(sum(distance(a, b) for a, b in zip(first, second, strict=True) if a != b), ADDED_PHONE)
    return ADDED_PHONE


@lru_cache(maxsize=25_000)
def _check_item(item: Item, language: str) -> tuple[tuple[_Finding, ...], tuple[str, ...]]:
    findings = list(_dialogue_faults(item) if item.kind is Kind.DIALOGUE else _form_faults(item))
    if item.kind is Kind.DIALOGUE:
        groups = [pose_turn(item, turn).answers for turn in item.turns]
    elif item.kind is Kind.PAIR_LISTEN:  # either word may be played, so both are practised
        groups = [tuple(Answer(text, next_turn=text) for text in sorted(pose(item).texts))]
    else:
        groups = [pose(item).answers]
    phones: list[str] = []
    doubtful: dict[str, None] = {}
    for answers in groups:
        sounds = {}
        for answer in answers:
            try:
                words = make_prompt(answer.text, language, overrides=item.overrides).words
            except AccentorError as error:
                bare = [word for word in answer.text.split() if _BARE_ARABIC.fullmatch(word.strip(".،؟!"))]
                if bare and language == "ar":
                    findings.append((Fault.UNVOWELLED, (_brief(" ".join(bare)),)))
                else:
                    findings.append((Fault.UNPRONOUNCEABLE, (_brief(answer.text), str(error))))
                continue
            doubtful |= dict.fromkeys(word.text for word in words if word.guessed)
            sounds[answer] = _Sound(
                tuple(phone for word in words for phone in word.pronunciations[0].phones),
                tuple(tone for word in words for tone in word.tones[:1]),
            )
            if answer.right or item.kind in _PAIRS:
                phones += sounds[answer].phones
        findings += _likeness_faults(item, sounds)
    for fault, is_bare in ((Fault.GUESSED, False), (Fault.UNVOWELLED, True)):
        if named := [word for word in doubtful if bool(_BARE_ARABIC.fullmatch(word)) == is_bare]:
            findings.append((fault, (_brief(", ".join(named)),)))
    if phones:
        findings += [(Fault.UNUSED_FOCUS, (phone,)) for phone in item.focus if phone not in phones]
    return tuple(dict.fromkeys(findings)), tuple(phones)


def _brief(text: str) -> str:
    return text if len(text) <= 60 else text[:59] + "…"


def _form_faults(item: Item) -> Iterator[_Finding]:
    if not item.text.strip():
        yield Fault.NO_TEXT, ()
        return
    if not comparable(item.text):
        yield Fault.UNPRONOUNCEABLE, (_brief(item.text), "")
    if item.kind in (*_PAIRS, Kind.CHOICE) and not any(answer.text.strip() for answer in item.wrong):
        yield Fault.NO_ALTERNATIVE, ()
    cues = {Kind.CHOICE: item.question, Kind.TRANSLATE: item.translation}
    if not (cues.get(item.kind, "none needed").strip() or item.picture):
        yield Fault.NO_CUE, ()
    if item.kind is Kind.GAP and not find_gap(item):
        yield Fault.NO_GAP, ()
    right = {
        comparable(text): text for text in (item.gap if item.kind is Kind.GAP else item.text, *item.accepted)
    }
    for answer in item.wrong:
        if twin := right.get(comparable(answer.text)):
            yield Fault.SAME_SOUND, (_brief(twin), _brief(answer.text))


def _likeness_faults(item: Item, sounds: dict[Answer, _Sound]) -> Iterator[_Finding]:
    """Only answers that lead to different results have to be told apart."""
    for first, second in islice(combinations(sounds, 2), COMPARED_ANSWERS):
        if (first.right, first.next_turn) == (second.right, second.next_turn):
            continue
        difference = sound_difference(sounds[first].phones, sounds[second].phones)
        details = (_brief(first.text), _brief(second.text))
        if difference == 0 and sounds[first].tones == sounds[second].tones:
            yield Fault.SAME_SOUND, details
            return
        if difference < SMALLEST_DIFFERENCE and item.kind not in _PAIRS:
            yield Fault.TOO_ALIKE, details
            return


def _dialogue_faults(item: Item) -> Iterator[_Finding]:
    if not (item.turns and item.turns[0].replies):
        yield Fault.NO_REPLIES, ()
        return
    ids = Counter(turn.id for turn in item.turns)
    yield from ((Fault.REPEATED_TURN, (name,)) for name, count in ids.items() if count > 1)
    onward: dict[str, list[str]] = {name: [] for name in ids}
    back: dict[str, list[str]] = {name: [] for name in ids}
    endings = [turn.id for turn in item.turns if not turn.replies]
    for turn in item.turns:
        for reply in turn.replies:
            if not reply.text.strip():
                yield Fault.EMPTY_REPLY, (turn.id,)
            if reply.next and reply.next in ids:
                onward[turn.id].append(reply.next)
                back[reply.next].append(turn.id)
                continue
            endings.append(turn.id)
            if reply.next:
                yield Fault.DEAD_END, (turn.id, reply.next)
    reached, finishing = _reachable([item.turns[0].id], onward), _reachable(endings, back)
    for name in ids:
        if name not in reached:
            yield Fault.UNREACHABLE, (name,)
        elif name not in finishing:
            yield Fault.ENDLESS, (name,)


def _reachable(starts: list[str], links: dict[str, list[str]]) -> set[str]:
    reached, waiting = set(starts), list(starts)
    while waiting:
        found = set(links[waiting.pop()]) - reached
        reached |= found
        waiting += found
    return reached
