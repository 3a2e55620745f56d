"""Finds a Python for which every library has a wheel, or else fetches one.

Like ``prepare`` and ``lock``, it needs only the standard library, and starts on Python 3.8.
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
FETCHED = ROOT / ".python"
VERSIONS = ("3.11", "3.12", "3.13", "3.14")
NOT_ON_INTEL_MACS = ("3.14",)
"""ONNX Runtime had left them before it came to these."""

USUAL = "3.13"
"""The one to fetch: it works on every system, and has PyAudio on Windows."""

_PROBE = """
import importlib.util, json, platform, sys, sysconfig
print(json.dumps([
    getattr(sys, "_base_executable", sys.executable), "%d.%d" % sys.version_info[:2],
    sysconfig.get_platform(), platform.machine(),
    sys.implementation.name == "cpython" and not sysconfig.get_config_var("Py_GIL_DISABLED"),
    sys.maxsize > 2**32, bool(importlib.util.find_spec("ensurepip")),
]))
"""


class SetupError(Exception):
    """Its text gives the cause and the remedy."""


class Python(NamedTuple):
    path: str
    version: str
    platform: str
    machine: str
    standard: bool = True
    is_64_bit: bool = True
    has_venv: bool = True

    def objection(self) -> str:
        """Why Accentor cannot be installed with it; empty if it can."""
        if self.version not in VERSIONS:
            return f"it is Python {self.version}, and the libraries need {VERSIONS[0]} to {VERSIONS[-1]}"
        if not self.standard or self.platform.startswith(("mingw", "cygwin", "msys")):
            return "the libraries are built only for the standard CPython"
        if not self.is_64_bit:
            return "it is a 32-bit Python"
        if self.platform == "win-arm64":
            return "on Windows the libraries need an x64 Python, which also runs on Arm"
        if (
            self.platform.startswith("macosx")
            and self.machine == "x86_64"
            and self.version in NOT_ON_INTEL_MACS
        ):
            return f"ONNX Runtime has no build for Python {self.version} on Intel Macs"
        return "" if self.has_venv else f"it lacks its venv module (python{self.version}-venv on Debian)"


def say(text: str) -> None:
    """On standard error, so that ``./run score --json`` stays clean."""
    print(text, file=sys.stderr, flush=True)


def program_in(environment: Path, name: str = "python") -> Path:
    return environment / "Scripts" / f"{name}.exe" if os.name == "nt" else environment / "bin" / name


def probe(*command: str | Path) -> Python | None:
    """None if the command does not start a Python 3."""
    try:
        done = subprocess.run(
            [*map(str, command), "-c", _PROBE], stdin=subprocess.DEVNULL, capture_output=True, timeout=60
        )
        return Python(*json.loads(done.stdout.splitlines()[-1]))
    except (OSError, ValueError, IndexError, subprocess.TimeoutExpired):
        return None


def choose() -> Python:
    """The one in ``PYTHON``, the running one, another that is installed, or a fetched one."""
    for command in filter(None, (os.environ.get("PYTHON"), sys.executable)):
        python = probe(command)
        if python and not python.objection():
            return python
        say(f"{command} cannot be used: {python.objection() if python else 'it does not start'}.")
    return installed(USUAL, *reversed(VERSIONS)) or fetch(USUAL)


def newest() -> Python:
    """Of those that this system supports."""
    here = probe(sys.executable)
    on_intel_mac = here and here.platform.startswith("macosx") and here.machine == "x86_64"
    version = [each for each in VERSIONS if not (on_intel_mac and each in NOT_ON_INTEL_MACS)][-1]
    return installed(version) or fetch(version)


def installed(*versions: str) -> Python | None:
    for version in dict.fromkeys(versions):
        for command in _commands(version):
            python = probe(*command)
            if python and python.version == version and not python.objection():
                return python
    return None


def _commands(version: str) -> Iterator[tuple[str | Path, ...]]:
    """Every way to start that version: by name, by Windows' launcher, or from where installers put it."""
    yield ("py", f"-{version}") if os.name == "nt" else (f"python{version}",)
    program = "python.exe" if os.name == "nt" else f"bin/python{version}"
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    for folder, pattern in ((FETCHED, f"*-{version}*"), (pyenv / "versions", f"{version}.*")):
        for path in sorted(folder.glob(f"{pattern}/{program}"), reverse=True):
            yield (path,)


def fetch(version: str) -> Python:
    """Into ``.python``: from conda-forge where a conda client is installed, and otherwise with uv."""
    say(f"Fetching Python {version} into {FETCHED}.")
    for command in _fetchers(version):
        subprocess.run(command, stdin=subprocess.DEVNULL, stdout=sys.stderr)
        python = installed(version)
        if python:
            return python
    raise SetupError(
        f"Python {version} could not be fetched; the lines above say why. Install the 64-bit Python "
        f"{version} from python.org, or name a Python in the variable PYTHON, and run this again."
    )


def _fetchers(version: str) -> Iterator[list[str]]:
    conda = next(filter(None, map(shutil.which, ("micromamba", "mamba", "conda"))), None)
    if conda:
        target = ["--prefix", str(FETCHED / f"conda-{version}"), f"python={version}"]
        yield [conda, "create", "--yes", "--quiet", "--override-channels", "-c", "conda-forge", *target]
    wanted = f"cpython-{version}-windows-x86_64" if os.name == "nt" else version
    yield [uv(), "python", "install", "--no-bin", "--no-registry", "--install-dir", str(FETCHED), wanted]


def uv() -> str:
    """The path of Astral's uv, which is installed in ``.python`` unless it is on the path."""
    os.environ.setdefault("UV_SYSTEM_CERTS", "1")  # A school's network may have its own.
    home = FETCHED / "uv"
    found = shutil.which("uv") or str(program_in(home, "uv"))
    if not Path(found).exists() and (
        subprocess.call([sys.executable, "-m", "venv", str(home)], stdout=sys.stderr)
        or subprocess.call([str(program_in(home)), "-m", "pip", "install", "-q", "uv"], stdout=sys.stderr)
    ):
        raise SetupError(
            f"pip could not install uv; the lines above say why. If Python {USUAL} is what is missing, "
            "install it from python.org, and run this again."
        )
    return found
