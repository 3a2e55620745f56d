"""A spreadsheet's numbers and dates as it displays them, from the number formats of ECMA-376.

openpyxl gives the value and the format, but does not apply one to the other.
"""

import re
from datetime import date, datetime, time, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

_MONTHS = "January February March April May June July August September October November December"
_DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"
_LITERAL = r'"[^"]*"|\\.|[_*].|\[[^\]]*\]'
_DATE_TOKEN = re.compile(rf"{_LITERAL}|AM/PM|A/P|y+|m+|d+|h+|s+|.", re.IGNORECASE)
_NUMBER_TOKEN = re.compile(rf"{_LITERAL}|General|[#0?][#0?,]*(?:\.[#0?]*)?(?:E[+-]0+)?|.", re.IGNORECASE)
# The first two follow the reader's region, which the file does not record.
_REGIONAL = {
    "mm-dd-yy": "m/d/yyyy",
    "m/d/yy h:mm": "m/d/yyyy h:mm",
    "General": "yyyy-mm-dd",
}


def displayed(value: object, number_format: str) -> str:
    number_format = number_format[:255]
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, number_format)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}" + (f":{seconds:02}" if "s" in number_format else "")
    if isinstance(value, time):
        value = datetime.combine(date(1900, 1, 1), value)
    if isinstance(value, date):
        moment = value if isinstance(value, datetime) else datetime.combine(value, time())
        return _moment(moment, _REGIONAL.get(number_format, number_format).split(";")[0])
    return "" if value is None else str(value)


def _literal(token: str) -> str:
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    if len(token) == 1:
        return token
    return token.strip('"') if token[0] == '"' else token[1] if token[0] == "\\" else ""


def _moment(moment: datetime, number_format: str) -> str:
    tokens = _DATE_TOKEN.findall(number_format)
    twelve = any(token.upper() in ("AM/PM", "A/P") for token in tokens)
    codes = [token[0].lower() if token[0].lower() in "ymdhs" else "" for token in tokens]
    parts = []
    for index, (token, code) in enumerate(zip(tokens, codes, strict=True)):
        size = len(token)
        minutes = "".join(codes[:index]).endswith("h") or "".join(codes[index + 1 :]).startswith("s")
        if token.upper() in ("AM/PM", "A/P"):
            parts.append(("AM" if moment.hour < 12 else "PM")[: size // 2])
        elif not code:
            parts.append(_literal(token))
        elif code == "y":
            parts.append(f"{moment.year:04}"[-2 if size <= 2 else 0 :])
        elif code in "md" and size > 2:
            name = _MONTHS.split()[moment.month - 1] if code == "m" else _DAYS.split()[moment.weekday()]
            parts.append(name[:3] if size == 3 else name)
        else:
            hour = (moment.hour % 12 or 12) if twelve else moment.hour
            numbers = {
                "d": moment.day,
                "h": hour,
                "s": moment.second,
                "m": moment.minute if minutes else moment.month,
            }
            parts.append(str(numbers[code]).zfill(min(size, 2)))
    return "".join(parts)


def _number(value: float, number_format: str) -> str:
    if not abs(value) < 1e100:
        return str(value)
    sections = number_format.split(";")
    section = sections[1] if value < 0 and len(sections) > 1 else sections[0]
    sign = "-" if value < 0 and len(sections) == 1 else ""
    value = abs(value)
    if fraction := re.search(r"\?/(\?{1,5})", section):
        whole, rest = divmod(Fraction(value).limit_denominator(10 ** len(fraction[1]) - 1), 1)
        return sign + (" ".join(str(part) for part in (whole, rest) if part) or "0")
    tokens = _NUMBER_TOKEN.findall(section.replace("@", "General") or "General")
    value *= 100 if "%" in tokens else 1
    places = [token for token in tokens if token[0] in "#0?"]
    if len(places) > 1:  # a telephone number or a postcode: digits fill the places from the right
        digits = str(round(value)).zfill(sum(token.count("0") for token in places))
        parts: list[str] = []
        for remaining in range(len(places), 0, -1):
            cut = 0 if remaining == 1 else max(0, len(digits) - len(places[remaining - 1]))
            digits, parts = digits[:cut], [*parts, digits[cut:]]
    else:
        parts = [_digits(value, place) for place in places]
    shown = (
        f"{value:.15g}"
        if token.lower() == "general"
        else parts.pop()
        if token[0] in "#0?"
        else _literal(token)
        for token in tokens
    )
    return sign + "".join(shown).strip()


def _digits(value: float, pattern: str) -> str:
    mantissa, exponent, _ = pattern.upper().partition("E")
    whole, _, decimals = mantissa.partition(".")
    if exponent:
        return f"{value:.{len(decimals)}E}"
    rounded = Decimal(f"{value:.15g}").quantize(
        Decimal(10) ** -len(decimals), ROUND_HALF_UP, Context(prec=400)
    )
    before, _, after = f"{rounded:{',' if ',' in whole else ''}f}".partition(".")
    after = after.rstrip("0").ljust(decimals.count("0"), "0")
    return before.lstrip("0").zfill(whole.count("0")) + (f".{after}" if after else "")
