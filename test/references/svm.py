"""Writes svm.json: seeded problems, and what scikit-learn's SVC makes of them.

Run as `python3 test/references/svm.py`, then `npm run format`.
"""

import json
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from sklearn.svm import SVC

GAMMA = 0.7


def solve(
    kernel: str,
    cost: float,
    examples: NDArray[np.float64],
    classes: NDArray[np.int64],
    weights: NDArray[np.float64],
) -> dict[str, object]:
    machine = SVC(kernel=kernel, C=cost, gamma=GAMMA, tol=1e-8)
    machine.fit(examples, classes, sample_weight=weights)
    return {
        "kernel": kernel,
        "cost": cost,
        "weights": weights.tolist(),
        "supportVectors": sorted(machine.support_.tolist()),
        "decisions": machine.decision_function(examples).round(5).tolist(),
    }


def main() -> None:
    random = np.random.default_rng(0)
    examples = random.normal(size=(60, 3)).round(2)
    noisy = examples[:, 0] + examples[:, 1] ** 2 + 0.6 * random.normal(size=len(examples))
    classes = (noisy > 0.8).astype(np.int64)
    even = np.ones(len(examples))
    uneven = np.where(classes == 1, 3.0, 0.5)
    reference = {
        "gamma": GAMMA,
        "examples": examples.tolist(),
        "classes": classes.tolist(),
        "cases": [
            solve("linear", 1.0, examples, classes, even),
            solve("rbf", 10.0, examples, classes, even),
            solve("rbf", 1.0, examples, classes, uneven),
            solve("rbf", 0.01, examples, classes, even),
        ],
    }
    Path(__file__).with_suffix(".json").write_text(json.dumps(reference) + "\n")


if __name__ == "__main__":
    main()
