"""A data folder with a fake engine, and a learner in it."""

import pytest

from app.usecases import learners
from tests.app.practising import fake_core


@pytest.fixture
def core(accentor_home):
    with fake_core(accentor_home) as core:
        yield core


@pytest.fixture
def mei(core):
    return learners.create_learner(core, "Mei", "zh")
