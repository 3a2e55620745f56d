import pytest

from app.usecases.classroom import roster


@pytest.fixture
def class_id(core):
    return roster.save_class(core, "4B").id


@pytest.fixture
def inbox(tmp_path):
    (tmp_path / "inbox").mkdir()
    return tmp_path / "inbox"
