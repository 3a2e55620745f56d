"""Writes the digits of a Mandarin text as the characters that are read for them."""

import re

_DIGITS = "零一二三四五六七八九"
_PLACES = ((10**8, "亿"), (10**4, "万"), (1000, "千"), (100, "百"), (10, "十"))
_MEASURES = "个個位只隻本张張条條件次天点點岁歲块塊杯瓶辆輛种種名家人斤米周千万萬亿億小"
_MAX_DIGITS = 10
"""Longer numbers, such as telephone numbers, are read digit by digit."""
_NUMBER = re.compile(
    r"(?P<hour>[01]?\d|2[0-4])[:：](?P<minute>[0-5]\d)(?!\d)"
    r"|(?P<sign>(?<![\w-])-)?(?P<yuan>[¥￥$])?(?P<whole>\d{1,3}(?:,\d{3})+|\d+)(?:\.(?P<decimals>\d+))?"
    r"(?P<unit>[%％℃]|°C?)?"
)


def _one_by_one(digits: str) -> str:
    return "".join(_DIGITS[int(digit)] for digit in digits)


def _cardinal(number: int, leading: bool = True) -> str:
    for size, name in _PLACES:
        if number >= size:
            count, rest = divmod(number, size)
            if size == 10:
                head = "" if count == 1 and leading else _DIGITS[count]
            else:
                head = "两" if count == 2 and size > 100 else _cardinal(count, leading)
            zero = "零" if rest < size // 10 else ""
            return head + name + (zero + _cardinal(rest, False) if rest else "")
    return _DIGITS[number]


def _spell(match: re.Match[str]) -> str:
    before, after = (
        match.string[match.start() - 1 : match.start()],
        match.string[match.end() : match.end() + 1],
    )
    if len(match[0]) == 1 and match[0] in "012345" and re.match("[a-zü:]", before):
        return match[0]  # A pinyin tone.
    if match["hour"]:
        hour, minute = int(match["hour"]), int(match["minute"])
        minutes = ("零" if minute < 10 else "") + _cardinal(minute) + "分" if minute else ""
        return ("两" if hour == 2 else _cardinal(hour)) + "点" + minutes
    whole = match["whole"].replace(",", "")
    if (
        len(whole) > _MAX_DIGITS
        or (len(whole) == 4 and after == "年")
        or (len(whole) > 2 and int(whole[0]) == 0)
    ):
        spoken = _one_by_one(whole)
    elif match[0] == "2" and after and after in _MEASURES and before != "第":
        spoken = "两"
    else:
        spoken = _cardinal(int(whole))
    if match["decimals"]:
        spoken += "点" + _one_by_one(match["decimals"])
    if match["unit"]:
        spoken = "百分之" + spoken if match["unit"] in "%％" else spoken + "度"
    currency = "" if not match["yuan"] else "美元" if match["yuan"] == "$" else "元"
    return ("负" if match["sign"] else "") + spoken + currency


def spell_numbers(text: str) -> str:
    """ "25个" gives "二十五个". The tone numbers of pinyin stay."""
    return _NUMBER.sub(_spell, text)
