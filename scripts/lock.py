"""Reads and writes ``requirements.lock``, and checks that what it names has wheels.

``python -m scripts.lock`` follows a change to ``pyproject.toml``, and keeps the versions that still fit.
``--upgrade`` takes the newest of everything. ``--check`` only looks for wheels.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from scripts.pythons import NOT_ON_INTEL_MACS, ROOT, VERSIONS, SetupError, uv

LOCK = ROOT / "requirements.lock"
PROJECT = ROOT / "pyproject.toml"
EXTRAS = ("microphone", "test")
PLAIN_PYTHON = ("docopt", "gruut-lang-fr", "gruut-lang-it")
"""Published without a wheel, and with nothing to compile."""
ONLY_WHEELS = ("--only-binary", ":all:", *(part for name in PLAIN_PYTHON for part in ("--no-binary", name)))

OLDEST_MACOS = "14.0"
SYSTEMS = {
    "x86_64-manylinux_2_34": VERSIONS,
    "x86_64-pc-windows-msvc": VERSIONS,
    "aarch64-apple-darwin": VERSIONS,
    "x86_64-apple-darwin": tuple(each for each in VERSIONS if each not in NOT_ON_INTEL_MACS),
}
"""uv's name for each supported system, with its Pythons."""

HEADER = """\
# The versions that ./run and ./test install. A comment names the extra that a line belongs to.
# Written by: python -m scripts.lock
# Made for the dependencies with the digest {digest}
"""


def declared() -> dict[str, list[str]]:
    """What ``pyproject.toml`` asks for: each locked extra by name, and the rest under ""."""
    import tomllib  # Not at the top, as an older Python may be running this only to find a newer one.

    document = tomllib.loads(PROJECT.read_text("utf-8"))
    groups = {name: document["project"]["optional-dependencies"][name] for name in EXTRAS}
    return {"": document["project"]["dependencies"] + document["build-system"]["requires"], **groups}


def _digest() -> str:
    return hashlib.sha256(json.dumps([sorted(each) for each in declared().values()]).encode()).hexdigest()[
        :16
    ]


def locked() -> dict[str, list[str]]:
    """The same groups as ``declared``, with every library pinned."""
    if not LOCK.exists() or _digest() not in LOCK.read_text("utf-8"):
        raise SetupError(
            f"{LOCK.name} is out of date: the dependencies in {PROJECT.name} have changed. "
            "Run 'python -m scripts.lock', and commit the result."
        )
    groups: dict[str, list[str]] = {name: [] for name in ("", *EXTRAS)}
    for line in LOCK.read_text("utf-8").splitlines():
        pin, _, extra = line.partition("#")
        if pin.strip():
            groups[extra.strip()].append(pin.strip())
    return groups


def _resolve(wanted: list[str], *options: str, preferred: str = "") -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "pins.txt"
        output.write_text(preferred, "utf-8")  # uv keeps the versions that it finds in its output file.
        command = [uv(), "pip", "compile", "-", "--python", sys.executable, "--output-file", str(output)]
        done = subprocess.run(
            [*command, "--quiet", "--no-header", "--no-annotate", *options],
            input="\n".join(wanted),
            capture_output=True,
            encoding="utf-8",
            env={**os.environ, "MACOSX_DEPLOYMENT_TARGET": OLDEST_MACOS},
        )
        if done.returncode:
            raise SetupError(done.stderr.strip())
        return output.read_text("utf-8").splitlines()


def write(upgrade: bool) -> None:
    groups, options = declared(), ("--universal", "--python-version", VERSIONS[0])
    before = "" if upgrade or not LOCK.exists() else LOCK.read_text("utf-8")
    together = "\n".join(_resolve(sum(groups.values(), []), *options, preferred=before))
    lines = base = _resolve(groups[""], *options, preferred=together)
    for extra in EXTRAS:
        pins = _resolve(groups[""] + groups[extra], *options, preferred=together)
        lines = lines + [f"{pin}  # {extra}" for pin in pins if pin not in base]
    LOCK.write_bytes((HEADER.format(digest=_digest()) + "\n".join(lines) + "\n").encode())


def check_wheels() -> None:
    """That what ``./run`` installs fits together, with no compiler, on each supported system and Python."""
    wanted = locked()[""] + declared()[""]
    uv()

    def lacking(system: str, version: str) -> str:
        try:
            _resolve(wanted, "--python-platform", system, "--python-version", version, *ONLY_WHEELS)
        except SetupError as error:
            return f"{system}, Python {version}: {error}"
        return ""

    pairs = [(system, version) for system, versions in SYSTEMS.items() for version in versions]
    with ThreadPoolExecutor(4) as pool:
        failures = list(filter(None, pool.map(lambda pair: lacking(*pair), pairs)))
    if failures:
        raise SetupError("\n".join(failures))
    print(f"Every library has a wheel for each of {len(pairs)} pairs of system and Python.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--upgrade", action="store_true")
    parser.add_argument("--check", action="store_true")
    arguments = parser.parse_args()
    try:
        if not arguments.check:
            write(arguments.upgrade)
        check_wheels()
    except SetupError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
