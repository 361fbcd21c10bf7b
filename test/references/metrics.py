"""Writes metrics.json: random labels, boundaries and trials, scored by scikit-learn and mir_eval."""

import json
from pathlib import Path

import mir_eval
import numpy as np
from scipy import optimize
from sklearn import metrics

random = np.random.default_rng(0)

truth = (random.random(200) < 0.7).astype(int)
guess = np.where(random.random(200) < 0.8, truth, 1 - truth)

reference, estimate = (np.sort(random.uniform(0, 100, count)).round(3) for count in (40, 55))

targets, impostors = random.normal(1.5, 1, 40).round(1), random.normal(0, 1, 200).round(1)
false_alarms, hits, _ = metrics.roc_curve(
    [1] * 40 + [0] * 200, np.concatenate([targets, impostors])
)

results = {
    "detection": {
        "truth": truth.tolist(),
        "guess": guess.tolist(),
        "scores": {
            "accuracy": metrics.accuracy_score(truth, guess),
            "balancedAccuracy": metrics.balanced_accuracy_score(truth, guess),
            "precision": metrics.precision_score(truth, guess),
            "recall": metrics.recall_score(truth, guess),
            "f": metrics.f1_score(truth, guess),
        },
    },
    "boundaries": {
        "reference": reference.tolist(),
        "estimate": estimate.tolist(),
        "scores": [
            [window, *mir_eval.onset.f_measure(reference, estimate, window)[1:]]
            for window in (0.5, 3)
        ],
    },
    "trials": {
        "targets": targets.tolist(),
        "impostors": impostors.tolist(),
        "equalErrorRate": optimize.brentq(
            lambda rate: 1 - rate - np.interp(rate, false_alarms, hits), 0, 1
        ),
    },
}
Path(__file__).with_suffix(".json").write_text(json.dumps(results, separators=(",", ":")))
