"""What a column can hold, the names that people give it, and which row is the header."""

import re
from collections.abc import Sequence
from enum import StrEnum

from lessons.importing.table import Row, script

SEARCHED_ROWS = 30


class Role(StrEnum):
    IGNORE = "ignore"
    TEXT = "text"
    TRANSLATION = "translation"
    KIND = "kind"
    QUESTION = "question"
    GAP = "gap"
    ACCEPTED = "accepted"
    WRONG = "wrong"
    HINT = "hint"
    NOTE = "note"
    FOCUS = "focus"
    PRONUNCIATION = "pronunciation"
    STRICTNESS = "strictness"
    PICTURE = "picture"
    AUDIO = "audio"


_NAMES = {
    Role.TEXT: "word words sentence sentences phrase phrases term expression vocabulary vocab prompt "
    "单词 词汇 词语 生词 句子 短语 文本 原文 内容",
    Role.TRANSLATION: "translations meaning meanings definition gloss "
    "翻译 译文 释义 词义 意思 含义 中文释义 中文翻译 中文意思",
    Role.KIND: "drill 题型",
    Role.QUESTION: "问题",
    Role.ACCEPTED: "alternatives accepted_answers",
    Role.WRONG: "distractors wrong_answer wrong_answers",
    Role.HINT: "hints 提示",
    Role.NOTE: "notes comment comments 备注",
    Role.FOCUS: "sounds",
    Role.PRONUNCIATION: "phones",
    Role.PICTURE: "image 图片",
    Role.AUDIO: "recording 音频",
    Role.IGNORE: "no nr # id number tags level unit ipa pinyin pos part_of_speech example front back "
    "序号 编号 音标 词性 拼音 例句 正面 背面",
}
_ROLES = {
    name.replace("_", " "): role for role, names in _NAMES.items() for name in (role.value, *names.split())
}
_LANGUAGES = {
    name: code
    for code, names in {
        "en": "english 英文 英语 inglés anglais englisch inglese",
        "zh": "chinese mandarin hanzi 中文 汉语 汉字",
        "ar": "arabic العربية 阿拉伯语",
        "es": "spanish español 西班牙语",
        "fr": "french français 法语",
        "de": "german deutsch 德语",
        "it": "italian italiano 意大利语",
        "pt": "portuguese português",
        "ru": "russian русский",
        "ja": "japanese 日本語",
        "ko": "korean 한국어",
    }.items()
    for name in names.split()
}


def plain_name(heading: str) -> str:
    return " ".join(heading.casefold().replace("_", " ").split()).rstrip(":：.*")


def language_of(heading: str) -> str:
    return _LANGUAGES.get(plain_name(heading), "")


def role_of(heading: str, language: str) -> Role | None:
    """Also knows "English word" and "Translation (Chinese)"."""
    name = plain_name(heading)
    if name in _ROLES:
        return _ROLES[name]
    if name in _LANGUAGES:
        return Role.TEXT if _LANGUAGES[name] == language else Role.TRANSLATION
    first, _, rest = name.partition("(" if "(" in name else " ")
    first, rest = first.strip(), rest.strip(" )")
    if first in _LANGUAGES and _ROLES.get(rest) in (Role.TEXT, Role.TRANSLATION):
        return role_of(first, language)
    return _ROLES.get(first) if "(" in name and first in ("text", "translation") else None


def find_header(rows: Sequence[Row], language: str) -> int | None:
    """The index of the header row. "word, 单词" is an item, and so is "text" in the midst of a list."""
    for index, row in enumerate(rows[:SEARCHED_ROWS]):
        names = [plain_name(cell) for cell in row.filled]
        if {"text", "translation"} <= set(names):
            return index
    for index, row in enumerate(rows[:5]):
        if _is_header(row, language) if len(row.filled) > 1 else _heads_one_column(rows, index):
            return index
        if len(row.filled) > 1 and all(len(row.filled) >= len(later.filled) for later in rows[index:5]):
            break
    return None


def is_certain(header: Row, language: str) -> bool:
    """Whether it could not just as well be an item."""
    return {Role.TEXT, Role.TRANSLATION} <= {role_of(cell, language) for cell in header.filled}


def _is_header(row: Row, language: str) -> bool:
    cells = row.filled
    roles = [role_of(cell, language) for cell in cells]
    if {plain_name(cell) for cell in cells} >= {"front", "back"} or {"正面", "背面"} <= set(cells):
        return True
    if all(language_of(cell) for cell in cells):
        return len({language_of(cell) for cell in cells}) == len(cells)
    if len(cells) == 2 and script(cells[0]) != script(cells[1]):
        return set(roles) == {Role.TEXT, Role.TRANSLATION}
    known = {role for role in roles if role}
    if len(known) > 1:
        return bool(known & {Role.TEXT, Role.TRANSLATION})
    return bool({plain_name(cell) for cell in cells} & {"text", "translation"})


def _heads_one_column(rows: Sequence[Row], index: int) -> bool:
    name, below = rows[index].filled[0], rows[index + 1 : index + SEARCHED_ROWS]
    if not below or 2 * sum(len(row.filled) > 1 for row in below) > len(below):
        return False
    if plain_name(name) == "translation":
        return index == 0 and script(below[0].filled[0]) != "latin"
    if plain_name(name) == "text":
        titled = all(" " in row.filled[0] or script(row.filled[0]) == "han" for row in rows[:index])
        return index == 0 or (index <= 3 and titled and not re.search(r"[.?!]$", rows[0].filled[0]))
    if index or not (_ROLES.get(plain_name(name)) is Role.TEXT or language_of(name)):
        return False
    cells = [row.filled[0] for row in below]
    return (
        all(script(cell) != script(name) for cell in cells)
        or (name[0].isupper() and 2 * sum(cell[0].islower() for cell in cells) > len(cells))
        or (plain_name(name).startswith(("sentence", "phrase")) and all(" " in cell for cell in cells))
    )
