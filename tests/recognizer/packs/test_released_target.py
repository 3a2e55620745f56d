"""A pack that a school trained with the first release, before there was an ear."""

import shutil
from pathlib import Path

from recognizer.engine import Engine
from recognizer.requests import Speaker
from recognizer.results import Status
from recognizer.text.pronounce import make_prompt


def test_it_still_scores(engine, say, tmp_path):
    shutil.copy(Path(__file__).parent / "fixtures" / "version-1-target.pack", tmp_path / "de.pack")
    old, heard = Engine(tmp_path), engine.listen(say("Guten Morgen.", "de"))
    assert not old.shelf.target_label("de").ear
    result = old.score(heard, make_prompt("Guten Morgen.", "de"), Speaker("de"))
    assert result.status is Status.SCORED and all(p.match is not None for p in result.words[0].phones)
