"""An assessment as JSON values, and back. A field added later needs a default, so that old rows load."""

from dataclasses import asdict
from functools import cache
from typing import TYPE_CHECKING, Any

from recognizer.results import Assessment

if TYPE_CHECKING:
    from pydantic import TypeAdapter


def encode_assessment(assessment: Assessment) -> dict[str, Any]:
    return asdict(assessment)


def decode_assessment(fields: dict[str, Any]) -> Assessment:
    return _adapter().validate_python(fields)


@cache
def _adapter() -> "TypeAdapter[Assessment]":
    from pydantic import TypeAdapter

    return TypeAdapter(Assessment)
