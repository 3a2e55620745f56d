"""The part of a pack that lists it, which can be read without loading any model."""

from dataclasses import dataclass

from recognizer.requests import Gate


@dataclass(frozen=True)
class Label:
    code: str
    name: str
    spaces: str
    encoder: str
    credits: tuple[str, ...]
    l1: str = ""
    """Set in an accent's pack."""
    learnable: bool = False
    expert_calibrated: bool = False
    digest: str = ""
    """Of the Gaussians, which a learner's profile belongs to."""
    base_digest: str = ""
    """In an accent's pack, the ``digest`` of the language pack that it was trained on."""
    ear: str = ""
    """The id of the ear that it was calibrated with."""
    gate: Gate | None = None

    @property
    def file_name(self) -> str:
        return f"{self.code}+{self.l1}.pack" if self.l1 else f"{self.code}.pack"
