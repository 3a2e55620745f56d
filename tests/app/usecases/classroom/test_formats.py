import sqlite3
from contextlib import closing
from pathlib import Path

from app.usecases.classroom import gradebook, roster


def test_a_class_stored_by_the_first_version_still_opens(core):
    with closing(sqlite3.connect(core.database.path)) as connection:
        connection.executescript((Path(__file__).parent / "formats" / "classes-0002.sql").read_text("utf-8"))
    (pupil,) = gradebook.overview(core, roster.list_classes(core)[0].id).report.pupils
    (attempt,) = pupil.submissions
    assert (pupil.pupil.name, pupil.sounds["θ"].score, attempt.mark) == ("王梅", 20, "B+")
    assert gradebook.detail_of(core, attempt.id, "en").assessment.words[1].phones[0].heard_as == "s"
