"""Names for the array types and the random draws that every module uses."""
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]
Random = np.random.Generator


def chance(random: Random, probability: float) -> bool:
    return random.random() < probability


def log_uniform(random: Random, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def amplitude(decibels: float) -> float:
    return float(10 ** (decibels / 20))


def rms(samples: Floats) -> float:
    return float(np.sqrt(np.mean(np.square(samples)))) + 1e-9


def noise(random: Random, count: int) -> Floats:
    return random.standard_normal(count, dtype=np.float32)


def wander(random: Random, count: int, knots: int) -> Floats:
    """A curve through `knots` evenly spaced standard normal values."""
    positions = np.linspace(0, knots - 1, count)
    return np.interp(positions, np.arange(knots), random.standard_normal(knots)).astype(np.float32)
