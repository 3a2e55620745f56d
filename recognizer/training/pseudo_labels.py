"""Transcribes unlabelled English with Whisper's own decoder, from cached encoder frames.

The frames are not padded to 30 s, so the decoder often runs on past the end of the speech. Its
text is cut at the first sentence end, and kept only where the decoder was sure of every token.
"""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import torch
from huggingface_hub import hf_hub_download
from safetensors.torch import load_file
from torch.nn import functional

from recognizer.frontend.whisper_graph import HEAD_WIDTH, rotation
from recognizer.training.clips import Clip, FeatureCache
from recognizer.training.precision import PRECISION
from recognizer.units import Progress

REPOSITORY = "openai/whisper-small"
PREFIX = (50258, 50259, 50359, 50363)
"""Start, English, transcribe, no time stamps."""
END_OF_TEXT = 50257
FULL_STOPS = (0, 13, 30, END_OF_TEXT)
MAX_TOKENS = 24
BATCH = 96
MIN_MEAN_LOG_PROBABILITY = -0.5


class _Decoder:
    def __init__(self) -> None:
        tensors = load_file(hf_hub_download(REPOSITORY, "model.safetensors"))
        self.weights = {name.removeprefix("model."): value.to(PRECISION) for name, value in tensors.items()}
        self.embedding = self.weights["decoder.embed_tokens.weight"]
        self.layers = sum(name.endswith("encoder_attn.q_proj.bias") for name in self.weights)

    def linear(self, x: Any, name: str) -> Any:
        return functional.linear(x, self.weights[f"{name}.weight"], self.weights.get(f"{name}.bias"))

    def norm(self, x: Any, name: str) -> Any:
        return functional.layer_norm(
            x, x.shape[-1:], self.weights[f"{name}.weight"], self.weights[f"{name}.bias"]
        )

    def heads(self, x: Any, name: str) -> Any:
        return self.linear(x, name).unflatten(-1, (-1, HEAD_WIDTH)).transpose(1, 2).contiguous()

    def attend(self, x: Any, name: str, keys: Any, values: Any) -> Any:
        causal = name.endswith("self_attn") and x.shape[1] > 1
        queries = self.heads(x, f"{name}.q_proj").float()
        mixed = functional.scaled_dot_product_attention(queries, keys, values, is_causal=causal).to(PRECISION)
        return self.linear(mixed.transpose(1, 2).flatten(2), f"{name}.out_proj")

    def greedy(self, normalised: Any) -> tuple[Any, Any]:
        """Tokens and their log probabilities, ``(clips, steps)``, up to each clip's first full stop."""
        audio = self.norm(normalised, "encoder.layer_norm")
        names = [f"decoder.layers.{layer}" for layer in range(self.layers)]
        heard = {
            name: [self.heads(audio, f"{name}.encoder_attn.{p}_proj").float() for p in "kv"] for name in names
        }
        said = {name: [keys[:, :, :0] for keys in heard[name]] for name in names}
        tokens, position = torch.tensor([PREFIX] * len(audio)), 0
        chosen, scores = np.ones((2, len(audio), MAX_TOKENS))
        rows, finished = np.arange(len(audio)), np.zeros(len(audio), bool)
        for step in range(MAX_TOKENS):
            x = (
                self.embedding[tokens]
                + self.weights["decoder.embed_positions.weight"][position:][: tokens.shape[1]]
            )
            position += tokens.shape[1]
            for name in names:
                normal = self.norm(x, f"{name}.self_attn_layer_norm")
                fresh = [self.heads(normal, f"{name}.self_attn.{p}_proj").float() for p in "kv"]
                said[name] = [torch.cat(pair, dim=2) for pair in zip(said[name], fresh, strict=True)]
                x = x + self.attend(normal, f"{name}.self_attn", *said[name])
                x = x + self.attend(
                    self.norm(x, f"{name}.encoder_attn_layer_norm"), f"{name}.encoder_attn", *heard[name]
                )
                hidden = functional.gelu(self.linear(self.norm(x, f"{name}.final_layer_norm"), f"{name}.fc1"))
                x = x + self.linear(hidden, f"{name}.fc2")
            logits = functional.linear(
                self.norm(x[:, -1], "decoder.layer_norm"), self.embedding[: END_OF_TEXT + 1]
            )
            log_probabilities, best = logits.float().log_softmax(dim=1).max(dim=1)
            chosen[rows, step], scores[rows, step], tokens = best, log_probabilities, best[:, None]
            finished |= np.isin(best, FULL_STOPS)
            if finished.all():
                break
            if finished.mean() > 0.3:
                keep = np.flatnonzero(~finished)
                rows, finished, tokens = rows[keep], finished[keep], tokens[keep]
                heard, said = (
                    {name: [t[keep] for t in pair] for name, pair in kept.items()} for kept in (heard, said)
                )
        return chosen.astype(int), scores


def transcribe(clips: Sequence[Clip], cache: FeatureCache, progress: Progress) -> dict[str, str]:
    """The text of each clip that the decoder was sure of, by the clip's key."""
    vocabulary = json.loads(Path(hf_hub_download(REPOSITORY, "vocab.json")).read_text("utf-8"))
    pieces = {number: piece.replace("Ġ", " ") for piece, number in vocabulary.items()}
    decoder = _Decoder()
    width = decoder.embedding.shape[1]
    unrotate = rotation(width).T.astype(np.float32)
    by_length = sorted(clips, key=lambda clip: len(cache.audio(clip).samples))
    texts = {}
    for start in range(0, len(clips), BATCH):
        batch = by_length[start : start + BATCH]
        frames = [cache.frames(clip, slice(-width, None)) @ unrotate for clip in batch]
        padded = np.stack([np.pad(x, ((0, len(frames[-1]) - len(x)), (0, 0)), "edge") for x in frames])
        with torch.inference_mode():
            tokens, scores = decoder.greedy(torch.from_numpy(padded).to(PRECISION))
        for clip, row, row_scores in zip(batch, tokens, scores, strict=True):
            length = int(np.isin(row, FULL_STOPS).argmax())
            text = "".join(pieces[token] for token in row[:length]).strip()
            if length and text.isascii() and row_scores[:length].mean() > MIN_MEAN_LOG_PROBABILITY:
                texts[clip.key] = text
        progress("Transcribing unlabelled speech", start + len(batch), len(clips))
    return texts
