"""Writes separation-scores.json: short signals, and mir_eval's SDR for estimates made of them."""

import json
from pathlib import Path

import numpy as np
from mir_eval.separation import bss_eval_sources
from numpy.typing import NDArray

Signal = NDArray[np.float64]
SAMPLES = 2000
# The voice's gain, its delay in samples, and the music's gain.
MIXES = [(1, 0, 1), (20, 0, 1), (1, 0, 8), (4, 40, 1), (4, 700, 1)]


def delayed(signal: Signal, samples: int) -> Signal:
    return np.concatenate([np.zeros(samples), signal[: len(signal) - samples]])


def main() -> None:
    random = np.random.default_rng(0)
    # Whole numbers are exact in single precision and short in JSON.
    voice = np.round(30 * np.convolve(random.normal(size=SAMPLES), np.hanning(9), "same"))
    music = np.round(50 * random.normal(size=SAMPLES))
    cases = []
    for voice_gain, delay, music_gain in MIXES:
        estimate = voice_gain * delayed(voice, delay) + music_gain * music
        ratios = bss_eval_sources(np.stack([voice, music]), np.stack([estimate, music]), False)[0]
        cases.append(
            {"voiceGain": voice_gain, "delay": delay, "musicGain": music_gain, "sdr": ratios[0]}
        )
    stored = {"voice": voice.astype(int).tolist(), "music": music.astype(int).tolist()}
    Path(__file__).with_name("separation-scores.json").write_text(
        json.dumps({"cases": cases, **stored}) + "\n"
    )


if __name__ == "__main__":
    main()
