import os
import subprocess
import sys
from pathlib import Path

import pytest

from app import __version__
from tests.app.practising import practise

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize(
    "line",
    [
        "dance",
        "score",
        "score a.wav",
        "score a.wav --manifest m --text so",
        "recognize a.wav",
        "recognize a.wav --words w --lm l",
        "recognize a.wav --choices c --l1-words w",
        "recognize a.wav --words w --model best",
        "adapt --manifest m",
        "adapt --learner Mei",
        "progress",
        "lesson check a.csv --columns translation",
    ],
)
def test_wrong_usage_is_status_2(accentor, line):
    run = accentor(*line.split())
    assert (run.status, run.out) == (2, "")


@pytest.mark.parametrize(
    "line",
    [
        "score missing --text so",
        "score --manifest missing",
        "recognize a.wav --words missing",
        "adapt --learner Mei --manifest missing",
        "adapt --learner missing --reset",
        "lesson check missing",
        "lesson import missing",
        "learner import missing",
        "learner export missing out",
        "restore missing",
    ],
)
def test_an_unusable_input_is_status_1_and_one_line_that_names_it(accentor, fake, line):
    run = accentor(*line.split())
    assert (run.status, run.out, len(run.err.splitlines())) == (1, "", 1)
    assert "missing" in run.err
    assert "unexpectedly" not in run.err


def test_version(accentor):
    assert accentor("--version").out == f"accentor {__version__}\n"


def test_help_and_scoring_import_only_what_they_need():
    code = (
        "import sys; from app.cli import main\n"
        "try: main(['--help'])\n"
        "except SystemExit: print({'numpy', 'rich', 'sqlalchemy', 'PySide6'} & set(sys.modules))\n"
        "import app.cli.batch, app.cli.report\n"
        "print({'rich', 'sqlalchemy', 'PySide6'} & set(sys.modules))"
    )
    out = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True)
    assert "recognize" in out
    assert out.splitlines()[-2:] == ["set()", "set()"]


def test_a_reader_that_has_gone_gives_no_traceback():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "app", "--version"]
    run = subprocess.run(command, cwd=ROOT, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (run.returncode, run.stderr) == (1, b"")


def test_a_word_list_is_checked_and_imported(accentor, core):
    Path("station.csv").write_text('translation;text\n请给我一张票。;"A ticket, please."\n', encoding="gbk")
    (result,) = accentor("lesson", "check", "station.csv", "--json").objects
    items = [{"text": "A ticket, please.", "translation": "请给我一张票。"}]
    assert result == {"title": "station", "language": "en", "items": items, "warnings": [], "problems": []}
    assert not list(core.folder.iterdir())
    for _ in range(2):
        assert accentor("lesson", "import", "station.csv").status == 0
    assert [entry.title for entry in core.library.listing().lessons if not entry.built_in] == ["station"]


def test_columns_can_be_named(accentor):
    Path("words.txt").write_text("Woche|3|\n1|Hund|dog\n2|Katze|cat\n")
    flags = ["--separator", "|", "--skip", "1", "--columns", ",translation,text", "--kind", "translate"]
    (result,) = accentor("lesson", "check", "words.txt", *flags, "--title", "Pets", "--json").objects
    assert result["title"] == "Pets"
    assert result["items"][0] == {"text": "dog", "translation": "Hund", "kind": "translate"}


def test_export_delete_and_import(accentor, core, mei):
    practise(core, mei)
    assert accentor("learner", "export", "Mei", "mei.learner").status == 0
    assert accentor("learner", "delete", "Mei").status == 1
    assert accentor("learner", "delete", "Mei", "--yes").status == 0
    assert accentor("learner", "list").out == ""
    assert "1 attempt added" in accentor("learner", "import", "mei.learner").out
    listed = {"name": "Mei", "l1": "zh", "language": "en", "attempts": 1}
    assert accentor("learner", "list", "--json").objects == [listed]


def test_backup_damage_and_restore(accentor, core, mei):
    practise(core, mei)
    assert accentor("backup").out == accentor("backup", "--list").out
    core.database.path.write_bytes(b"rubbish" * 100)
    run = accentor("progress", "--learner", "Mei")
    assert (run.status, len(run.err.splitlines())) == (1, 1)
    assert "accentor restore" in run.err
    assert accentor("restore").status == 0
    assert accentor("progress", "--learner", "Mei", "--json").objects[0]["attempts"] == 1


def test_a_pack_is_installed_from_a_file_and_listed(accentor, accentor_home):
    assert (
        accentor("pack", "install", ROOT / "assets" / "packs" / "de.pack").out == "Installed German (de).\n"
    )
    assert [path.name for path in (accentor_home / "packs").glob("*.pack")] == ["de.pack"]
    assert [pack["code"] for pack in accentor("pack", "list", "--json").objects].count("de") == 1
