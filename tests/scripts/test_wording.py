import ast

import pytest

from scripts.wording import all_lapses, lapses


def test_every_error_and_warning_has_a_template():
    assert all_lapses() == []


@pytest.mark.parametrize(
    "source",
    [
        'AccentorError("It is empty.", msg("Fill it."))',
        'AccentorError(msg("It is empty."), remedy=f"Fill {path} in.")',
        'cause = "It is empty." if empty else msg("It is full.")',
        'AGAIN = "Try again."\nAccentorError(cause, AGAIN)',
        'warnings.append(f"{error.cause} {error.remedy}")',
        'Recognition(status, message="No match was found.")',
        'def fail(line, cause): ...\nfail(3, "every weight is zero.")',
        'class Lost(AccentorError):\n def __init__(self): super().__init__("It is lost.", "")',
        'cause = msg("Expected {wanted}.", wanted="a count or a word")',
        'msg(f"{path} is empty.")',
        "tr(text)",
        'msg("{path} is empty.", file=path)',
    ],
)
def test_text_without_a_template_is_found(source):
    assert len(lapses(ast.parse(source))) == 1


@pytest.mark.parametrize(
    "source",
    [
        'AccentorError(msg("{path} is empty.", path=f"{folder}/{name}"), "")',
        'warnings.append(counted("{n} row", "{n} rows", len(rows)))',
        "message = joined([error.cause, error.remedy])",
        'raise ValueError("only a programmer sees this")',
    ],
)
def test_worded_text_passes(source):
    assert lapses(ast.parse(source)) == []
