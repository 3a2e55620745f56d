import plistlib
import runpy
import sys
from pathlib import Path
from unittest.mock import MagicMock

import pytest

from scripts import lock, prepare
from scripts.pythons import ROOT, Python


def test_the_lock_file_pins_everything_that_is_declared_and_no_web_browser():
    pins = [pin for group in lock.locked().values() for pin in group]
    assert all("==" in pin for pin in pins)
    assert not [pin for pin in pins if "webengine" in pin.lower() or pin.lower().startswith("pyside6==")]


@pytest.mark.parametrize(
    ("output", "cause"),
    [
        ("ERROR: No matching distribution found for onnxruntime==1.25", "no build of onnxruntime"),
        ("Retrying (Retry(total=0, ...\nERROR: No matching distribution found for av", "cannot be reached"),
        ("[SSL: CERTIFICATE_VERIFY_FAILED] Max retries exceeded", "certificate"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
    ],
)
def test_a_failed_installation_names_its_real_cause(output, cause):
    assert cause in str(prepare.diagnose(output))


@pytest.mark.parametrize(
    ("version", "platform", "machine", "objection"),
    [
        ("3.15", "linux-x86_64", "x86_64", "3.11 to 3.14"),
        ("3.14", "macosx-10.15-universal2", "x86_64", "Intel Macs"),
        ("3.13", "win-arm64", "ARM64", "x64"),
        ("3.14", "macosx-10.15-universal2", "arm64", ""),
        ("3.14", "win-amd64", "AMD64", ""),
    ],
)
def test_a_python_without_wheels_is_passed_over(version, platform, machine, objection):
    found = Python("python", version, platform, machine).objection()
    assert objection in found and bool(found) == bool(objection)


def test_the_mac_bundle_has_a_window_and_asks_for_the_microphone(monkeypatch):
    for name in ("PyInstaller", "PyInstaller.utils", "PyInstaller.utils.hooks"):
        monkeypatch.setitem(sys.modules, name, MagicMock())
    tools = {name: MagicMock() for name in ("Analysis", "PYZ", "EXE", "COLLECT", "BUNDLE")}
    monkeypatch.setattr(sys, "platform", "darwin")
    runpy.run_path(str(ROOT / "packaging" / "accentor.spec"), {"SPECPATH": str(ROOT / "packaging"), **tools})
    settings, program = tools["BUNDLE"].call_args.kwargs["info_plist"], tools["EXE"].call_args.kwargs
    assert (
        settings["NSMicrophoneUsageDescription"]
        and settings["LSBackgroundOnly"] is program["console"] is False
    )
    assert plistlib.loads(Path(program["entitlements_file"]).read_bytes())[
        "com.apple.security.device.audio-input"
    ]
