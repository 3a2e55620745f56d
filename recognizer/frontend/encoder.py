"""Runs the frozen speech encoder."""

from pathlib import Path
from typing import Any

import numpy as np

from recognizer.frontend.mel import log_mel
from recognizer.runtime import onnxruntime
from recognizer.units import FRAME_SAMPLES, Floats, Samples

WINDOW_FRAMES = 600
"""The longest stretch encoded at once: about the longest training clip, as positions matter."""

CONTEXT_FRAMES = 60
"""Encoded on each side of a window's kept part, so that no kept frame lies at a cut."""


def open_graph(graph: Path | bytes, threads: int) -> Any:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = threads
    options.log_severity_level = 3
    options.enable_mem_pattern = False  # It would keep a plan for every clip length.
    options.enable_cpu_mem_arena = False  # It would keep all that the longest clip ever needed.
    options.add_session_config_entry("session.force_spinning_stop", "1")
    return onnxruntime.InferenceSession(graph, options, ["CPUExecutionProvider"])


class Encoder:
    """One loaded copy of the graph that ``whisper_graph`` builds. Threads may share it."""

    def __init__(self, graph: Path | bytes, threads: int = 2) -> None:
        self._session = open_graph(graph, threads)

    def encode(self, samples: Samples) -> Floats:
        """``(frames, width)`` for conditioned audio of any length."""
        frames = len(samples) // FRAME_SAMPLES
        if frames <= WINDOW_FRAMES:
            return self.encode_at_once(samples)
        pieces = -(-frames // (WINDOW_FRAMES - 2 * CONTEXT_FRAMES))
        cuts = np.linspace(0, frames, pieces + 1).astype(int)
        features = np.empty((frames, self._session.get_outputs()[0].shape[2]), np.float16)
        for start, end in zip(cuts[:-1], cuts[1:], strict=True):
            first = max(start - CONTEXT_FRAMES, 0)
            window = samples[first * FRAME_SAMPLES : (end + CONTEXT_FRAMES) * FRAME_SAMPLES]
            features[start:end] = self.encode_at_once(window)[start - first : end - first]
        return features

    def encode_at_once(self, samples: Samples) -> Floats:
        return np.asarray(self._session.run(["features"], {"mel": log_mel(samples).T[None]})[0][0])
