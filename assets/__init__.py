"""Data that ships with Accentor: packs, courses, tips, translations and icons."""

from pathlib import Path

ASSETS = Path(__file__).parent
