"""Text for users that can be translated after it has been worded."""

from typing import Self


class Message(str):
    """English text that keeps its template and values, so that the window can word it in another language.

    A value may be a ``Message`` itself. Any string operation gives plain text, which stays English.
    """

    template: str
    values: dict[str, object]

    def __new__(cls, template: str, values: dict[str, object]) -> Self:
        message = super().__new__(cls, template.format(**values))
        message.template, message.values = template, values
        return message

    def __getnewargs__(self) -> tuple[str, dict[str, object]]:  # type: ignore[override]
        return self.template, self.values


def msg(template: str, /, **values: object) -> Message:
    """``msg("{file} is empty.", file=path)``. The template must be a literal: the catalogs collect it."""
    return Message(template, values)
