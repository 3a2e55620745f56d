import itertools
import os
import shutil

from lessons.library import Bundle, ClassAccent, Library
from lessons.model import Course, Item, Lesson


def state(folder):
    library = Library(folder, folder / "none")
    listing = library.listing()
    courses = [(each.course.title, [entry.title for entry in each.lessons]) for each in listing.courses]
    return courses, library.accent("en"), listing.problems


def test_an_import_killed_at_any_step_is_all_or_nothing(tmp_path, monkeypatch):
    """A copy of the folder before each rename or deletion is what a kill at that moment would leave."""
    library = Library(tmp_path / "lessons", tmp_path / "none")
    library.install(Lesson("a", "Old"))
    before, moments, numbers = state(library.folder), [], itertools.count()
    (tmp_path / "dog.png").write_bytes(b"picture")
    lessons = (
        Lesson("a", "New"),
        Lesson("b", "Pets", items=(Item("dog", picture="dog.png"),), folder=tmp_path),
    )

    def watched(change):
        def step(*arguments, **options):
            moments.append(shutil.copytree(library.folder, tmp_path / str(next(numbers))))
            return change(*arguments, **options)

        return step

    with monkeypatch.context() as patch:
        for name in ("replace", "unlink"):
            patch.setattr(os, name, watched(getattr(os, name)))
        library.install_bundle(Bundle(lessons, Course("c", "Class 5"), ClassAccent("en", "zh", b"1")))
    after = state(library.folder)
    assert after == ([("Class 5", ["New", "Pets"]), ("My lessons", [])], b"1", ())
    states = [state(moment) for moment in moments]
    turn = states.index(after)
    assert 0 < turn < len(states) - 4
    assert states == [before] * turn + [after] * (len(states) - turn)

    (abandoned,) = moments[turn - 1].glob(".staged-*")
    os.utime(abandoned, (0, 0))
    assert state(moments[turn - 1]) == before
    assert not abandoned.exists()
