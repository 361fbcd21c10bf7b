"""Writes j48.json: noisy data sets, and the trees that Weka's J48 grows on them."""

import json
import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np

WEKA = ["java", "-cp", "/usr/share/java/weka.jar", "weka.classifiers.trees.J48"]


def case(seed: int, confidence: float, min_leaf: int) -> dict[str, object]:
    random = np.random.default_rng(seed)
    rows = random.integers(0, 200, (250, 4))
    noise = random.normal(0, 45, len(rows))
    classes = (np.abs(rows[:, 0] - 100) + 0.6 * rows[:, 1] + noise > 110).astype(int)
    header = [
        "@relation r",
        *(f"@attribute f{i} numeric" for i in range(4)),
        "@attribute c {0,1}",
        "@data",
    ]
    with tempfile.NamedTemporaryFile("w", suffix=".arff") as arff:
        arff.write(
            "\n".join(header + [",".join(map(str, [*row, c])) for row, c in zip(rows, classes)])
        )
        arff.flush()
        options = ["-t", arff.name, "-no-cv", "-C", str(confidence), "-M", str(min_leaf)]
        printed = subprocess.check_output(WEKA + options, text=True)
    return {
        "confidence": confidence,
        "minLeafWeight": min_leaf,
        "rows": rows.tolist(),
        "classes": classes.tolist(),
        # Both in the order of a depth-first walk.
        "splitFeatures": [int(feature) for feature in re.findall(r"f(\d) <=", printed)],
        "leafSizes": [float(size) for size in re.findall(r": \d \(([\d.]+)", printed)],
    }


cases = [case(0, 0.25, 2), case(1, 0.25, 2), case(2, 0.05, 2), case(3, 0.4, 2), case(4, 0.1, 10)]
Path(__file__).with_suffix(".json").write_text(json.dumps(cases, separators=(",", ":")))
