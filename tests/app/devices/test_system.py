import queue
import threading
import time
from unittest.mock import Mock

import numpy as np
import pytest

from app.devices.backend import RING_BLOCKS, Ring
from app.devices.endpointing import UNTIL_STOPPED, Patience
from app.devices.system import AudioSystem
from app.devices.take import Kind
from tests.fake_audio import FakeBackend

TONE = (0.3 * np.sin(np.arange(8_000) / 5)).astype(np.float32)


@pytest.fixture
def fake():
    return FakeBackend()


@pytest.fixture
def audio(fake):
    system = AudioSystem(fake.connect)
    yield system
    system.close()


def until(condition):
    deadline = time.monotonic() + 10
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def record(audio, on_start=lambda: None, patience=None):
    events = queue.SimpleQueue()
    audio.record(lambda event: on_start() if event.kind is Kind.STARTED else events.put(event), patience)
    while (event := events.get(timeout=10)).kind not in (Kind.FINISHED, Kind.FAILED):
        pass
    return event


def energy(samples):
    return float((samples**2).sum())


@pytest.mark.parametrize("fake", [FakeBackend(44_100, 2), FakeBackend(8_000, 1), FakeBackend(96_000, 4)])
def test_any_rate_and_channel_count(audio, fake):
    assert energy(record(audio, lambda: fake.say(TONE)).samples) == pytest.approx(energy(TONE), rel=0.02)
    until(lambda: fake.input_stream.closed)


@pytest.mark.parametrize("fake", [FakeBackend(speed=2)])
def test_speech_from_just_before_the_press_is_kept(audio, fake):
    audio.listen()
    until(lambda: fake.input_stream)
    fake.say(TONE)
    until(lambda: audio.level > 0.7)
    time.sleep(0.04)
    samples = record(audio, patience=Patience(silence_s=0.4, start_s=1)).samples
    assert energy(samples) == pytest.approx(energy(TONE), rel=0.02)


@pytest.mark.parametrize("interrupted", [False, True])
def test_the_model_voice_is_never_recorded(audio, fake, interrupted):
    audio.listen()
    until(lambda: fake.input_stream)
    ended = []
    audio.play(np.tile(TONE, 60 if interrupted else 3), ended.append)
    until(lambda: audio.level > 0.7 if interrupted else ended)
    event = record(audio, lambda: audio.play(TONE), Patience(start_s=1))
    assert np.abs(event.samples).max() < 0.01 and ended == [None] and len(fake.played) == 1


def test_every_microphone_fault_is_reported_and_recovered_from(audio, fake):
    assert "stopped working" in record(audio, fake.unplug).error.cause
    assert "No microphone" in record(audio).error.cause
    fake.plug_in("Headset")
    assert audio.devices().inputs == ("Headset",)
    audio.choose("Webcam")
    assert "Webcam" in record(audio).error.cause
    audio.choose("Headset")
    fake.busy = True
    assert "busy" in record(audio).error.cause
    fake.busy = False
    assert record(audio, lambda: fake.say(TONE)).kind is Kind.FINISHED and audio.input_error is None


def test_a_late_microphone_is_found_while_listening(audio, fake, monkeypatch):
    monkeypatch.setattr("app.devices.system.RETRY_S", 0.02)
    fake.unplug()
    audio.listen()
    until(lambda: audio.input_error)
    fake.plug_in()
    until(lambda: audio.input_error is None)


def test_a_microphone_that_goes_quiet_without_an_error_is_noticed(audio, fake, monkeypatch):
    monkeypatch.setattr("app.devices.microphone.STALL_S", 0.1)
    event = record(audio, lambda: setattr(fake.input_stream, "poll", lambda: True))
    assert "stopped working" in event.error.cause


def test_a_callback_that_raises_does_not_end_all_sound(audio, fake):
    take = audio.record(lambda event: 1 / 0)
    until(lambda: not take.active)
    assert record(audio, lambda: fake.say(TONE)).kind is Kind.FINISHED


def test_choosing_another_microphone_while_listening(audio, fake):
    audio.listen()
    until(lambda: fake.input_stream)
    first = fake.input_stream
    fake.plug_in("Headset")
    audio.choose("Headset")
    until(lambda: first.closed and fake.input_stream is not first)


def test_missing_speakers_are_reported(audio, fake):
    fake.outputs = []
    audio.play(TONE, (ended := queue.SimpleQueue()).put)
    assert "cannot be played" in ended.get(timeout=10).cause


def test_a_slow_device_blocks_no_caller_and_a_cancelled_take_says_nothing(fake):
    ready, events = threading.Event(), []
    audio = AudioSystem(lambda: ready.wait(10) and fake)
    audio.record(events.append, UNTIL_STOPPED).cancel()
    audio.play(TONE)
    assert audio.level == 0 and not fake.played
    ready.set()
    until(lambda: fake.played)
    audio.close()
    assert events == []


def test_the_ring_drops_the_oldest_and_counts():
    ring = Ring()
    for number in range(RING_BLOCKS + 2):
        ring.put(b"%04d" % number)
    assert ring.overflows == 2 and ring.drain().startswith(b"0002") and ring.drain() == b""


@pytest.mark.parametrize("listening", [False, True])
def test_a_headset_plugged_in_later_is_seen_by_the_next_drill_or_after_a_silent_take(
    audio, fake, monkeypatch, listening
):
    monkeypatch.setattr("app.devices.system.SCAN_LASTS_S", 0.0)
    audio.listen(listening)
    audio.backend_name()
    fake.plug_in("Headset")
    if listening:
        assert "Headset" not in fake.scanned
        record(audio, patience=Patience(start_s=0.3))
    audio.listen()
    until(lambda: "Headset" in fake.scanned)


def test_a_device_name_is_read_as_utf_8_whatever_the_code_page(monkeypatch):
    pyaudio = pytest.importorskip("pyaudio")
    from app.devices.portaudio import PortAudioBackend

    device = Mock(hostApi=0, maxInputChannels=1, maxOutputChannels=0)
    device.name = "耳机".encode()
    monkeypatch.setattr(pyaudio, "pa", Mock(get_device_count=lambda: 1, get_device_info=lambda index: device))
    monkeypatch.setattr(pyaudio.PyAudio, "get_default_host_api_info", lambda self: {"index": 0})
    monkeypatch.setattr("locale.getpreferredencoding", lambda do_setlocale=True: "gbk")
    assert pyaudio.PyAudio().get_device_info_by_index(0)["name"] != "耳机"
    assert PortAudioBackend().devices().inputs == ("耳机",)
