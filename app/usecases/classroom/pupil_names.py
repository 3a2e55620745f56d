"""Guesses whose recording a file is from its folders and its name. The teacher checks the guesses."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from pathlib import PurePath

_HAN = "\u3400-\u9fff"
_HAN_CHARACTER = re.compile(f"[{_HAN}]")
_FILLER_HAN = re.compile(
    "第[0-9一二三四五六七八九十]+(?:单元|[课周题句])|[0-9一二三四五六七八九十]+(?:年级|[月日班])"
    "|语音备忘录|新录音|标准录音|录音机?|语音|音频|微信|作业|朗读|英语|口语"
)
_FILLER = re.compile(
    "assignsubmission|at|aud|audio|chat|class|clip|copy|day|english|files?|final|homework|hw|img|item|lesson|memos?|message|mov|msg"
    "|new|note|[ap]m|ptt|rec|record(er|ings?)?|sentence|sounds?|take|track|unit|untitled|vid|video|voice|wa"
    "|wechat|week|whatsapp|(mon|tues|wednes|thurs|fri|satur|sun)day",
    re.IGNORECASE,
)
"""Words that phones and pupils put in file names, and that are nobody's name."""


class NameGuesser:
    def __init__(self, pupils: Sequence[str], lesson_texts: Iterable[str]) -> None:
        """Files are often named after the lesson or the item too, so ``lesson_texts`` are not names."""
        self._pupils = [(name, _folded(name)) for name in pupils]
        self._texts = [_folded(text) for text in lesson_texts]

    def guess(self, path: PurePath, sender: str = "") -> str:
        """The pupil of a file, on the class list or not; empty if nothing names one."""
        places = [sender] if sender else [*reversed(path.parts[:-1]), path.stem]
        # Moodle and Canvas put the pupil's name first, then numbers and the name of the pupil's own file.
        places = [re.sub(r"_\d+_(assign|\d+_).*", "", place) for place in places]
        for find in (self.known_pupil, self._resembled):
            if known := next(filter(None, map(find, places)), ""):
                return known
        return next(filter(None, map(self._new_name, places)), "")

    def _resembled(self, place: str) -> str:
        """The one pupil whose name is this in another order, without accents, in pinyin, or in part."""
        words, whole = _plain(self._new_name(place)), _plain(place)
        names = {pupil: _plain(pupil) for pupil, _ in self._pupils}
        shortest = 2 if _HAN_CHARACTER.search(place) else 1  # Two characters may be a given name alone.
        tests: tuple[Callable[[list[str]], bool], ...] = (
            lambda name: any("".join(words) == "".join(name[at:] + name[:at]) for at in range(len(name))),
            lambda name: len(name) > shortest and len("".join(name)) > 5 and set(name) <= set(whole),
            lambda name: (
                not _HAN_CHARACTER.search(place) and len("".join(words)) > 2 and set(words) < set(name)
            ),
        )
        for test in tests:
            if found := [pupil for pupil, name in names.items() if name and test(name)]:
                return found[0] if len(found) == 1 else ""
        return ""

    def known_pupil(self, place: str) -> str:
        """Only a whole name counts: "Li Wei" is not the pupil Li, nor is 王小明 the pupil 小明."""
        whole, name = "".join(_folded(place)), "".join(_folded(self._new_name(place)))
        for wanted in filter(None, (whole, name)):
            for pupil, words in self._pupils:
                if "".join(words) == wanted:
                    return pupil
        for part in re.split(r"\s+-\s+|[_,]", place):  # "Li Wei - the last one"
            for pupil, words in self._pupils:
                if len(words) > 1 and _folded(part) == words:
                    return pupil
        return ""

    def _new_name(self, place: str) -> str:
        words = [word for word in _words(_FILLER_HAN.sub(" ", place)) if not word.isdigit()]
        words = self._without_lesson_text(words)
        name = " ".join(word for word in words if not _FILLER.fullmatch(word))
        name = re.sub(f"(?<=[{_HAN}]) (?=[{_HAN}])", "", name)
        return name if len(name) > 1 or _HAN_CHARACTER.match(name) else ""

    def _without_lesson_text(self, words: list[str]) -> list[str]:
        """Drops a text of the lesson, or its first words, from either end of ``words``."""
        folded = [word.casefold() for word in words]
        for length in range(len(words), 0, -1):
            for text in self._texts:
                if length == len(text) or 2 <= length < len(text):
                    if folded[-length:] == text[:length]:
                        return words[:-length]
                    if folded[:length] == text[:length]:
                        return words[length:]
        return words


def _words(text: str) -> list[str]:
    """Runs of letters, runs of digits, and single Chinese characters."""
    letters = rf"[^\W\d_{_HAN}]+"
    return re.findall(rf"[{_HAN}]|\d+|{letters}(?:['’]{letters})*", unicodedata.normalize("NFKC", text))


def _folded(text: str) -> list[str]:
    return [word.casefold() for word in _words(text)]


def _plain(text: str) -> list[str]:
    if _HAN_CHARACTER.search(text):
        from pypinyin import lazy_pinyin

        text = " ".join(lazy_pinyin(text))
    letters = unicodedata.normalize("NFD", text)
    return _folded("".join(letter for letter in letters if not unicodedata.combining(letter)))
