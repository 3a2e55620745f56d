"""Kills an action with SIGKILL, again and again, and checks the data folder after each death.

Run as a program of its own, because it forks: ``python -m tests.app.store.killing FOLDER``.
Half of the deaths come at a seeded Python call, and half after a seeded time, which reaches into SQLite.
"""

import json
import os
import random
import shutil
import signal
import sqlite3
import sys
import time
import traceback
from contextlib import closing
from itertools import count
from pathlib import Path

import pytest

from app.store.sqlite import is_sound
from app.usecases import adaptation, learners, progress, transfer, upkeep
from tests.app.fake_engine import spoken
from tests.app.practising import fake_core, practise
from tests.app.store.extra_migration import add_migration

ROUNDS = 8


def in_child(action, core, at_call=None, after_s=None):
    """Returns whether it was killed, and what it had shown by then; last of all, its number of calls."""
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        calls = count()

        def watch(frame, event, argument):
            if event == "call" and next(calls) == at_call:
                os.kill(os.getpid(), signal.SIGKILL)

        try:
            sys.setprofile(watch)
            action(core, lambda shown: os.write(writer, f"{shown}\n".encode()))
            os.write(writer, f"calls={next(calls)}".encode())
        except BaseException:
            traceback.print_exc()
            os._exit(1)
        os._exit(0)
    os.close(writer)
    if after_s is not None:
        time.sleep(after_s)
        os.kill(child, signal.SIGKILL)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert status in (0, -signal.SIGKILL)
    with os.fdopen(reader) as shown:
        return status != 0, shown.read().split()


def torment(start, action, check):
    def copy():
        folder = start.with_name("victim")
        shutil.rmtree(folder, ignore_errors=True)
        return fake_core(shutil.copytree(start, folder))

    core, began = copy(), time.monotonic()
    calls = int(in_child(action, core)[1][-1].removeprefix("calls="))
    duration_s, chance, deaths = time.monotonic() - began, random.Random(action.__name__), 0
    for turn in range(ROUNDS):
        core, share = copy(), (turn + chance.random()) / ROUNDS
        moment = {"after_s": share * duration_s} if turn % 2 else {"at_call": int(share * calls)}
        killed, shown = in_child(action, core, **moment)
        deaths += killed
        check(core, [each for each in shown if "=" not in each])
        assert is_sound(core.database.path)
    print(action.__name__, deaths)


def whole_history(core, learner):
    history = progress.history(core, learner)
    view = progress.overview(core, learner)
    assert view.attempts == len(history) == sum(phone.count for phone in view.phones if phone.phone == "θ")
    assert all(
        len(each.assessment.words) == 3 and len(progress.audio_of(core, learner, each)) for each in history
    )
    return {attempt.id for attempt in history}


def main(folder):
    start = fake_core(folder / "start")
    mei = learners.create_learner(start, "Mei", "zh")
    before = {practise(start, mei, take=take, confidence=0.5).id for take in range(3)}
    clips = [adaptation.Clip(spoken("so", take=take), "so") for take in range(4)]
    adaptation.adapt(start, mei, clips[:2])
    whole_history(start, mei)
    elsewhere = fake_core(folder / "elsewhere")
    li = learners.create_learner(elsewhere, "Li", "zh")
    theirs = {practise(elsewhere, li, take=take).id for take in range(5)}
    transfer.export_learner(elsewhere, li, folder / "li.learner")

    def storing(core, show):
        for take in range(3):
            show(practise(core, mei, take=take).id)
            core.chores.finish()

    def check_stored(core, shown):
        assert whole_history(core, mei) >= before | set(shown)
        assert all(is_sound(backup.path) for backup in upkeep.list_backups(core))

    def adapting(core, show):
        core.engine.padding = 800_000
        show(adaptation.adapt(core, mei, clips[2:]).used)

    def check_adapted(core, shown):
        def heard():
            return len(json.loads(adaptation.profile_history(core, mei)[0].data)["heard"])

        assert heard() in ((4,) if shown else (2, 4))
        adaptation.adapt(core, mei, clips[2:])
        assert heard() == 4

    def importing(core, show):
        show(transfer.import_learner(core, folder / "li.learner").added)

    def check_imported(core, shown):
        arrived = li in learners.list_learners(core)
        assert arrived or not shown
        assert whole_history(core, li) == (theirs if arrived else set())
        transfer.import_learner(core, folder / "li.learner")
        assert whole_history(core, li) == theirs

    def migrating(core, show):
        learners.list_learners(core)

    def check_migrated(core, shown):
        with closing(sqlite3.connect(core.database.path)) as connection:
            (revision,) = connection.execute("SELECT * FROM alembic_version").fetchone()
            schema = str(connection.execute("SELECT sql FROM sqlite_master").fetchall())
        assert ("age INTEGER" in schema) == (revision == "9999")
        assert "_alembic_tmp" not in schema
        assert whole_history(core, mei) == before

    torment(start.folder, storing, check_stored)
    torment(start.folder, adapting, check_adapted)
    torment(start.folder, importing, check_imported)
    add_migration(pytest.MonkeyPatch(), folder / "migrations")
    torment(start.folder, migrating, check_migrated)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
