"""Input past each stated limit is refused in one line, by a process with little memory and time."""

import gzip
import os
import struct
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the cap on memory.")

ROOT = Path(__file__).parents[3]
MEMORY_BYTES = 2 * 10**9
CPU_S = 20
CAPPED = f"""
import resource
resource.setrlimit(resource.RLIMIT_AS, ({MEMORY_BYTES}, {MEMORY_BYTES}))
resource.setrlimit(resource.RLIMIT_CPU, ({CPU_S}, {CPU_S}))
from app.cli import main
main()
"""


def sparse(path, head=b"", size=MEMORY_BYTES):
    """By default too large to hold. It takes no room on the disk."""
    path.write_bytes(head)
    os.truncate(path, len(head) + size)


def wav(path, size=MEMORY_BYTES):
    form = struct.pack("<IHHIIHH", 16, 1, 1, 16_000, 32_000, 2, 16)
    head = struct.pack("<4sI8s20s4sI", b"RIFF", size + 36, b"WAVEfmt ", form, b"data", size)
    sparse(path, head, size)


def packed(members):
    """``members`` gives each one's size; all are zeros."""

    def write(path):
        with zipfile.ZipFile(path, "w") as archive:
            for name, size in members.items():
                archive.writestr(name, bytes(size), zipfile.ZIP_DEFLATED if size else zipfile.ZIP_STORED)

    return write


def lines(count, line):
    return lambda path: path.write_text("".join(map(line, range(count))))


def doubling_grammar(path):
    rules = "".join(f"<r{n}> = <r{n + 1}> <r{n + 1}> end;\n" for n in range(60))
    path.write_text(f"public {rules}<r60> = word;")


CASES = {
    "long.wav": (wav, "score {} --text so", "10 minutes"),
    "text.tsv": (
        lambda path: path.write_text("path\ttext\nshort.wav\t" + "so " * 1_000_000),
        "score --manifest {}",
        "20,000 characters",
    ),
    "large.tsv": (sparse, "score --manifest {}", "200 MB"),
    "rows.tsv": (
        lambda path: path.write_text("path\n" + "a\n" * 20_000_000),
        "score --manifest {}",
        "1,000,000 lines",
    ),
    "large.txt": (sparse, "recognize short.wav --words {}", "2 MB"),
    "words.txt": (lines(50_001, "w{}\n".format), "recognize short.wav --words {}", "50,000"),
    "choices.txt": (lines(5_001, "say {}\n".format), "recognize short.wav --choices {}", "5,000"),
    "doubling.jsgf": (doubling_grammar, "recognize short.wav --grammar {}", "too large"),
    "bomb.arpa": (
        lambda path: path.write_bytes(gzip.compress(b"\n" * 10**6) * (MEMORY_BYTES // 10**6)),
        "recognize short.wav --lm {}",
        "50 MB",
    ),
    "counts.arpa": (
        lambda path: path.write_text("\\data\\\nngram 1=1000001\n"),
        "recognize short.wav --lm {}",
        "1,000,000 n-grams",
    ),
    "bomb.learner": (packed({"learner.json": 33_000_000}), "learner import {}", "more than"),
    "bomb.accentor": (packed({"1/media/a.wav": 51_000_000}), "lesson import {}", "50 MB a file"),
    "large.accentor": (lambda path: sparse(path, b"PK\3\4"), "lesson import {}", "500 MB"),
}


@pytest.mark.parametrize("name", CASES)
def test_input_past_a_limit_is_refused(name, tmp_path):
    write, command, limit = CASES[name]
    write(tmp_path / name)
    wav(tmp_path / "short.wav", 32_000)
    run = subprocess.run(
        [sys.executable, "-c", CAPPED, *command.format(name).split()],
        cwd=tmp_path,
        # Each thread's own heap reserves address space that it never uses.
        env=os.environ | {"PYTHONPATH": str(ROOT), "MALLOC_ARENA_MAX": "2", "OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    )
    (tmp_path / name).unlink()
    assert run.returncode == 1
    (complaint,) = run.stderr.splitlines()
    assert limit in complaint
