"""Trains the classifier that names a syllable's tone from the audio alone."""

from collections.abc import Sequence

import numpy as np

from recognizer.scoring.prosody import TONE_COLUMNS, finals, tone_evidence
from recognizer.scoring.regressors import Perceptron
from recognizer.scoring.strict_pass import StrictRecognizer
from recognizer.training.clips import Clip
from recognizer.training.examples import strict_phrases
from recognizer.training.fitting import PerceptronOptions, fit_perceptron
from recognizer.training.shards import Workshop
from recognizer.units import Floats, Ints


def tone_rows(strict: StrictRecognizer, clips: Sequence[Clip], workshop: Workshop) -> tuple[Floats, Ints]:
    """Evidence and tone, from zero, of each syllable whose text allows only one."""
    rows, tones = [], []
    for done, clip in enumerate(clips, 1):
        assert clip.prompt is not None
        for phrase in strict_phrases(strict, clip, workshop.cache):
            for word, row in zip(phrase.said, tone_evidence(phrase.utterance, finals(phrase)), strict=True):
                if len(accepted := clip.prompt.words[word].tones) == 1:
                    rows.append(row.astype(np.float16))
                    tones.append(accepted[0] - 1)
        workshop.progress("Measuring tones", done, len(clips))
    return np.array(rows), np.array(tones)


def train_tones(rows: Floats, tones: Ints) -> Perceptron:
    options = PerceptronOptions(
        epochs=14, batch=256, wide_from=rows.shape[1] - 2 * TONE_COLUMNS.stop, wide_scale=0.2
    )
    return fit_perceptron(rows, np.arange(len(rows)), tones, np.ones(len(rows)), options)
