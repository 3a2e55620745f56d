import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.app.store.killing import ROUNDS


@pytest.mark.skipif(not hasattr(os, "fork"), reason="It needs fork and SIGKILL.")
def test_nothing_shown_is_lost_and_nothing_is_half_done_after_kill_9(tmp_path):
    command = [sys.executable, "-m", "tests.app.store.killing", tmp_path]
    run = subprocess.run(command, cwd=Path(__file__).parents[3], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    deaths = dict(line.split() for line in run.stdout.splitlines())
    assert list(deaths) == ["storing", "adapting", "importing", "migrating"]
    assert all(int(count) >= ROUNDS // 2 for count in deaths.values())
