"""Calibrates and measures the singer models, on singers that they have never heard."""
from dataclasses import dataclass

import numpy as np
import scipy.optimize
import scipy.special

from .arrays import Flags, Floats
from .productions import Production
from .signatures import SignatureModel, normalised_scores
from .voiceprints import Voiceprint, VoiceprintModel, adapted

# As in src-main/methods/voice/confidence.ts.
FEWEST_CANDIDATES = 10


@dataclass(frozen=True)
class Trials:
    """Songs by enrolled models."""

    scores: Floats
    likeness: Floats
    is_target: Flags  # the song's voice, enrolled from other sources
    is_stranger: Flags  # another singer
    enrolled_songs: list[int]

    def pairs(self, values: Floats) -> tuple[Floats, Floats]:
        return values[self.is_target], values[self.is_stranger]


def run_trials(
    listener: VoiceprintModel, signer: SignatureModel, songs: list[Production]
) -> Trials:
    """Enrols each song alone, and each voice from all its sources but one."""
    voiceprints = [listener.voiceprint(song.singing) for song in songs]
    voices = [(song.singer, song.tract_scale) for song in songs]
    others = (
        tuple(
            {
                other.source: i
                for i, other in enumerate(songs)
                if voices[i] == voice and other.source != song.source
            }.values()
        )
        for song, voice in zip(songs, voices)
    )
    enrolments = sorted({(i,) for i in range(len(songs))} | {group for group in others if group})
    models: list[Voiceprint] = [
        sum((voiceprints[i] for i in rest), voiceprints[first]) for first, *rest in enrolments
    ]
    singers, heard = signer(*adapted(models)), signer(*adapted(voiceprints))
    is_target = [
        [
            voices[group[0]] == voice and all(songs[i].source != song.source for i in group)
            for group in enrolments
        ]
        for song, voice in zip(songs, voices)
    ]
    is_stranger = [
        [songs[group[0]].singer != song.singer for group in enrolments] for song in songs
    ]
    scores, likeness = normalised_scores(singers, heard).numpy(), (heard[0] @ singers[0].T).numpy()
    return Trials(
        scores,
        likeness,
        np.array(is_target),
        np.array(is_stranger),
        [len(group) for group in enrolments],
    )


def log_ratio_line(groups: list[tuple[Floats, Floats]]) -> tuple[float, float]:
    """The slope and offset that turn a score into a log likelihood ratio. Each group counts equally."""

    def cost(line: Floats) -> float:
        return -sum(
            float(
                scipy.special.log_expit(
                    sign * (line[0] * scores.astype(np.float64) + line[1])
                ).mean()
            )
            for targets, strangers in groups
            for sign, scores in ((1, targets), (-1, strangers))
        )

    slope, offset = scipy.optimize.minimize(cost, [1.0, 0.0]).x
    return float(slope), float(offset)


def calibrate(trials: list[Trials]) -> dict[str, float]:
    slope, offset = log_ratio_line([one.pairs(one.scores) for one in trials])
    likeness_slope, likeness_offset = log_ratio_line([one.pairs(one.likeness) for one in trials])
    same_voice = (np.log(FEWEST_CANDIDATES) - likeness_offset) / likeness_slope
    return {
        "slope": round(slope, 4),
        "offset": round(offset, 4),
        "sameVoiceLikeness": round(same_voice, 4),
    }


def equal_error_rate(targets: Floats, strangers: Floats) -> float:
    thresholds = np.sort(targets)
    misses = np.arange(len(thresholds)) / len(thresholds)
    false_alarms = 1 - np.searchsorted(np.sort(strangers), thresholds) / len(strangers)
    return float(np.min(np.maximum(misses, false_alarms)))


def measure(trials: Trials, calibration: dict[str, float]) -> dict[str, float]:
    log_ratios = calibration["slope"] * trials.scores + calibration["offset"]
    targets, strangers = trials.pairs(log_ratios)
    named = log_ratios > np.log(FEWEST_CANDIDATES)
    several = np.array(trials.enrolled_songs) > 1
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
