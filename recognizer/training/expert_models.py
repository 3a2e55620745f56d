"""Calibrates scores on experts' marks: templates, listeners, then phones, words and sentences.

Each stage learns from what the stage before says about speakers that it never heard, so the last
stage's predictions are a cross-validation grouped by speaker. Native readings, noisy copies and
altered prompts are mixed in, so that neither a voice nor a microphone predicts a mark.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from recognizer.evaluation.experts import SENTENCE_MARKS
from recognizer.scoring.calibration import ExpertModels
from recognizer.scoring.marks import LISTENED, listener_table, phone_table, sentence_table, word_table
from recognizer.scoring.regressors import Forest, Perceptron, sigmoid
from recognizer.scoring.templates import Templates, context_table
from recognizer.training.examples import Example
from recognizer.training.fitting import PerceptronOptions, fit_forest, fit_perceptron, fit_ridge
from recognizer.training.templates import TemplateSums, fit_templates
from recognizer.units import Bools, Floats, Ints, Progress

Model = TypeVar("Model", Forest, Perceptron)


@dataclass(frozen=True)
class ExpertOptions:
    folds: int = 4
    accepted_from: float = 0.9
    """The mark from which a phone goes into the templates."""
    listener: PerceptronOptions = PerceptronOptions(hidden=(256, 64), epochs=9, batch=256, wide_scale=0.15)
    native_weights: tuple[float, float] = (0.1, 1.5)
    """For speakers whom the strict model was trained on, and so flatters, and for the held-out ones."""
    altered_weight: float = 0.25
    """Of a phone that was never said, against one that the experts marked."""
    bystander_weight: float = 0.12
    """Of the other phones of its word, and the next one each way, which must keep their marks."""
    sentence_penalty: float = 30.0
    sentence_wide_scale: float = 0.06


def _near(flags: Bools) -> Bools:
    padded = np.pad(flags, 1)
    return np.asarray(padded[:-2] | flags | padded[2:])


def _weights(example: Example, options: ExpertOptions) -> tuple[Floats, Floats, float]:
    """Of its phones, its words and its sentence."""
    row, observed = example.clip.row, example.observed
    if example.altered.any():
        words = observed.word_means(example.altered[:, None].astype(float))[:, 0] > 0
        bystanders = np.repeat(words, observed.word_sizes) | _near(example.altered)
        phones = np.where(example.altered, options.altered_weight, options.bystander_weight * bystanders)
        return (
            phones,
            np.where(words, options.altered_weight, options.bystander_weight * _near(words) / 2),
            0.0,
        )
    weight = 0.4 if example.clip.augmentation else 1.0
    if row.l1 == row.language:
        weight = options.native_weights[row.split != "train"]
    return np.full(len(example.phones), weight), np.full(len(example.words), weight), weight


def _held_out(
    folds: Ints, weights: Floats, table: Floats, fit: Callable[[Ints], Model]
) -> tuple[Floats, list[Model]]:
    """Every row's prediction by the model that never saw its fold."""
    models = [fit(np.flatnonzero((folds != fold) & (weights > 0))) for fold in range(folds.max() + 1)]
    order = np.argsort(folds, kind="stable")
    parts = [
        model.predict(table[rows])
        for fold, model in enumerate(models)
        for rows in np.array_split(np.flatnonzero(folds == fold), len(table) // 10_000 + 1)
    ]
    return np.concatenate(parts)[np.argsort(order)], models


def _by_example(values: Floats, sizes: Sequence[int]) -> list[Floats]:
    return np.split(values, np.cumsum(sizes)[:-1])


def _forest_stage(table: Floats, targets: Floats, weights: Floats, folds: Ints) -> tuple[Floats, Forest]:
    def fit(rows: Ints) -> Forest:
        return fit_forest(table[rows], targets[rows], weights[rows], trees=120)

    return np.clip(_held_out(folds, weights, table, fit)[0], 0, 1), fit(np.flatnonzero(weights))


def _template_stage(
    examples: Sequence[Example], folds: Ints, accepted_from: float
) -> tuple[list[Floats], Templates]:
    mean = np.mean([e.observed.pooled.mean(axis=0, dtype=np.float32) for e in examples], axis=0)
    sums = []
    for fold in range(folds.max() + 1):
        own = [e for e, at in zip(examples, folds, strict=True) if at == fold and not e.altered.any()]
        accepted = np.concatenate([e.phones >= accepted_from for e in own])
        contexts = np.vstack([context_table(e.observed.phones, e.observed.rivals.shape[1]) for e in own])
        pooled = np.vstack([e.observed.pooled for e in own])
        sums.append(TemplateSums.of(pooled[accepted] - mean, contexts[accepted]))
    unheard = [fit_templates(sums[:fold] + sums[fold + 1 :], mean) for fold in range(len(sums))]
    likenesses = [
        unheard[fold].likeness(e.observed.pooled, e.observed.phones)
        for e, fold in zip(examples, folds, strict=True)
    ]
    return likenesses, fit_templates(sums, mean)


def train_expert_models(
    examples: Sequence[Example], progress: Progress, options: ExpertOptions | None = None
) -> tuple[ExpertModels, dict[str, float]]:
    """The models, and their cross-validated correlations with the experts on unaltered learner clips."""
    options = options or ExpertOptions()
    speakers = np.unique([example.clip.row.speaker for example in examples], return_inverse=True)[1]
    folds, observed = speakers % options.folds, [example.observed for example in examples]
    phone_counts, word_counts = [len(e.phones) for e in examples], [len(e.words) for e in examples]
    by_phone, by_word, by_sentence = zip(*(_weights(example, options) for example in examples), strict=True)
    phone_weights, word_weights, sentence_weights = (
        np.concatenate(by_phone),
        np.concatenate(by_word),
        np.array(by_sentence),
    )
    phone_folds, word_folds = np.repeat(folds, phone_counts), np.repeat(folds, word_counts)
    phone_marks, word_marks = (
        np.concatenate([e.phones for e in examples]),
        np.concatenate([e.words for e in examples]),
    )
    sentence_marks, width = np.array([example.sentence for example in examples]), observed[0].pooled.shape[1]

    progress("Calibrating scores", 0, 4)
    likenesses, templates = _template_stage(examples, folds, options.accepted_from)
    table = np.vstack([rows.astype(np.float16) for rows in map(listener_table, observed, likenesses)])
    both = np.column_stack(
        [phone_marks, np.repeat(word_marks, np.concatenate([one.word_sizes for one in observed]))]
    )
    listening = replace(options.listener, wide_from=table.shape[1] - (LISTENED.stop - LISTENED.start))
    logits, listeners = _held_out(
        phone_folds,
        phone_weights,
        table,
        lambda rows: fit_perceptron(table, rows, both, phone_weights, listening),
    )
    firsts = _by_example(np.hstack([sigmoid(logits), np.vstack(likenesses)]), phone_counts)

    progress("Calibrating scores", 1, 4)
    table = np.vstack(list(map(phone_table, observed, firsts)))
    phones, phone_model = _forest_stage(table, phone_marks, phone_weights, phone_folds)

    progress("Calibrating scores", 2, 4)
    stages = observed, firsts, _by_example(phones, phone_counts)
    words, word_model = _forest_stage(
        np.vstack(list(map(word_table, *stages))), word_marks, word_weights, word_folds
    )

    progress("Calibrating scores", 3, 4)
    table = np.array(list(map(sentence_table, *stages, _by_example(words, word_counts))), np.float32)

    def fit_sentences(rows: Ints) -> Perceptron:
        wide = table.shape[1] - width, options.sentence_wide_scale
        return fit_ridge(
            table[rows], sentence_marks[rows], sentence_weights[rows], options.sentence_penalty, *wide
        )

    sentences = np.clip(_held_out(folds, sentence_weights, table, fit_sentences)[0], 0, 1)
    models = ExpertModels(
        templates, tuple(listeners), phone_model, word_model, fit_sentences(np.flatnonzero(sentence_weights))
    )
    progress("Calibrating scores", 4, 4)

    real = np.array([not (e.clip.row.l1 == "en" or e.clip.augmentation or e.altered.any()) for e in examples])
    pairs = {
        "phone": (phones, phone_marks, np.repeat(real, phone_counts)),
        "word": (words, word_marks, np.repeat(real, word_counts)),
        **{name: (sentences[:, at], sentence_marks[:, at], real) for at, name in enumerate(SENTENCE_MARKS)},
    }
    return models, {name: float(np.corrcoef(a[rows], b[rows])[0, 1]) for name, (a, b, rows) in pairs.items()}
