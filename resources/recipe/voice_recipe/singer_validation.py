"""Calibrates and measures the singer models, on singers that they have never heard."""
from dataclasses import dataclass
from functools import reduce
from operator import add

import numpy as np
import scipy.optimize
import scipy.special

from .arrays import Flags, Floats
from .productions import Production
from .signatures import SignatureModel
from .voiceprints import VoiceprintModel, adapted

# As in src-main/methods/voice/confidence.ts.
STRANGER_ODDS = 10


@dataclass(frozen=True)
class Trials:
    """Songs by enrolled models."""

    likeness: Floats
    is_target: Flags  # the song's voice, enrolled from other sources
    is_stranger: Flags  # another singer
    from_several: Flags  # for each model, whether more than one song enrolled it


def enrolments_of(songs: list[Production]) -> list[tuple[int, ...]]:
    """Each song alone, and each voice from one song of every source but one."""
    enrolments: set[tuple[int, ...]] = {(i,) for i in range(len(songs))}
    for song in songs:
        by_source = {other.source: i for i, other in enumerate(songs) if is_match(song, other)}
        enrolments.add(tuple(by_source.values()))
    return sorted(enrolments - {()})


def is_match(song: Production, other: Production) -> bool:
    same_voice = (song.singer, song.tract_scale) == (other.singer, other.tract_scale)
    return same_voice and song.source != other.source


def run_trials(
    listener: VoiceprintModel, signer: SignatureModel, songs: list[Production]
) -> Trials:
    voiceprints = [listener.voiceprint(song.singing) for song in songs]
    groups = enrolments_of(songs)
    models = [reduce(add, (voiceprints[i] for i in group)) for group in groups]
    likeness = signer(*adapted(voiceprints)) @ signer(*adapted(models)).T
    return Trials(
        likeness.numpy().astype(np.float64),
        np.array(
            [[all(is_match(song, songs[i]) for i in group) for group in groups] for song in songs]
        ),
        np.array([[songs[group[0]].singer != song.singer for group in groups] for song in songs]),
        np.array([len(group) > 1 for group in groups]),
    )


def calibrate(trial_sets: list[Trials]) -> dict[str, float]:
    """Fits the line from likeness to log likelihood ratio. Sets and answers count equally."""

    def cost(line: Floats) -> float:
        total = 0.0
        for trials in trial_sets:
            log_ratios = line[0] * trials.likeness + line[1]
            total -= scipy.special.log_expit(log_ratios[trials.is_target]).mean()
            total -= scipy.special.log_expit(-log_ratios[trials.is_stranger]).mean()
        return total

    slope, offset = scipy.optimize.minimize(cost, [1.0, 0.0]).x
    threshold = (np.log(STRANGER_ODDS) - offset) / slope
    return {
        "slope": round(slope, 4),
        "offset": round(offset, 4),
        "sameVoiceLikeness": round(threshold, 4),
    }


def equal_error_rate(targets: Floats, strangers: Floats) -> float:
    thresholds = np.sort(targets)
    misses = np.arange(len(thresholds)) / len(thresholds)
    false_alarms = 1 - np.searchsorted(np.sort(strangers), thresholds) / len(strangers)
    return float(np.min(np.maximum(misses, false_alarms)))


def measure(trials: Trials, calibration: dict[str, float]) -> dict[str, float]:
    targets, strangers = trials.likeness[trials.is_target], trials.likeness[trials.is_stranger]
    named, several = trials.likeness > calibration["sameVoiceLikeness"], trials.from_several
    return {
        "target trials": len(targets),
        "stranger trials": len(strangers),
        "equal error rate": equal_error_rate(targets, strangers),
        "d-prime": float(
            (targets.mean() - strangers.mean()) / np.sqrt((targets.var() + strangers.var()) / 2)
        ),
        "targets accepted, enrolled on one song": float(named[trials.is_target & ~several].mean()),
        "targets accepted, enrolled on several": float(named[trials.is_target & several].mean()),
        "strangers accepted": float(named[trials.is_stranger].mean()),
    }
