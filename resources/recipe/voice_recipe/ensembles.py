"""Harmonies and choirs, made of lone singers, because the corpus has none apart from its backing.

Instruments are put through the same steps, so that no trace of those says which it is.
"""
from collections.abc import Callable

import numpy as np
import scipy.ndimage
import scipy.signal

from .arrays import Floats, Random, amplitude, chance, log_uniform, rms, wander
from .clips import Clip
from .effects import reverberant
from .pitch import Pitched, replayed
from .spectra import FRAME_RATE, HOP_SAMPLES, SAMPLE_RATE, hop_power

MAJOR_SCALE = np.array([0, 2, 4, 5, 7, 9, 11])
HARMONY_SEMITONES = (-12, -9, -8, -5, -4, -3, 0, 0, 3, 4, 5, 7, 12)


def semitones_of(hertz: Floats) -> Floats:
    return np.asarray(12 * np.log2(hertz / 440))


def hertz_of(semitones: Floats) -> Floats:
    return np.asarray(440 * 2 ** (semitones / 12))


def waver(frames: int, random: Random, vibrato_semitones: float) -> Floats:
    rate = random.uniform(4.5, 6.5) + 0.4 * wander(random, frames, 8)
    vibrato = vibrato_semitones * np.sin(2 * np.pi * np.cumsum(rate) / FRAME_RATE)
    return np.asarray(vibrato + random.uniform(0.04, 0.18) * wander(random, frames, frames // 6))


def with_gains(samples: Floats, gains: Floats) -> Floats:
    """There is a gain for each frame."""
    times = np.arange(len(samples)) / HOP_SAMPLES - 0.5
    return samples * np.interp(times, np.arange(len(gains)), gains).astype(np.float32)


def harmonised(source: Pitched, random: Random) -> Floats:
    """Adds other takes of the same words, at intervals that may change from phrase to phrase."""
    frames, result = len(source.hertz), source.samples.copy()
    for _ in range(int(random.integers(1, 5))):
        interval = random.choice(HARMONY_SEMITONES) + np.round(0.5 * wander(random, frames, 6))
        semitones = semitones_of(source.hertz) + interval + waver(frames, random, 0.1)
        timing = np.clip(np.arange(frames) + 1.2 * wander(random, frames, 12), 0, frames - 1)
        take = replayed(source, timing, hertz_of(semitones), log_uniform(random, 0.9, 1.12))
        result += amplitude(random.uniform(-9, 0)) * rms(source.samples) / rms(take) * take
    return result


def held(source: Pitched, semitones: Floats, slowness: float, random: Random) -> Floats:
    """The source's pitched frames, drawn out over the given notes at an even loudness."""
    voiced = np.flatnonzero(source.voiced)
    steps = random.uniform(0, len(voiced)) + np.arange(len(semitones)) / slowness
    frames = voiced[steps.astype(np.int64) % len(voiced)] + steps % 1
    take = replayed(source, frames, hertz_of(semitones), log_uniform(random, 0.92, 1.1))
    power = hop_power(take)
    return with_gains(
        take, (scipy.ndimage.uniform_filter1d(power, 5) + 0.02 * power.mean()) ** -0.4
    )


def chords(frames: int, random: Random) -> tuple[list[Floats], Floats]:
    """Three parts in one key, in semitones for each frame, and whether they sound."""
    pace = log_uniform(random, 0.4, 2.5) * FRAME_RATE
    lengths = np.ceil(pace * random.choice([0.5, 1, 1, 2], frames)).astype(np.int64)
    chord = np.searchsorted(np.cumsum(lengths), np.arange(frames) + random.integers(lengths[0]))
    roots, key = random.integers(7, size=frames)[chord], random.integers(12)
    parts = [(key + MAJOR_SCALE[(roots + step) % 7]).astype(np.float32) for step in (0, 2, 4)]
    sounds = (random.random(frames) < 0.8) | (np.arange(frames) == chord[frames // 2])
    return parts, sounds[chord].astype(np.float32)


def ensemble(draw: Callable[[], Pitched], frames: int, random: Random) -> Clip:
    """Several players on held chords, as in a choir or in the oohs behind a singer."""
    parts, sounds = chords(frames, random)
    slowness, vibrato = log_uniform(random, 1, 7), random.uniform(0, 0.5)
    sources = [draw() for _ in range(int(random.integers(1, 4)))]
    part_count = int(random.choice([1, 2, 3, 3]))
    samples = np.zeros(frames * HOP_SAMPLES, np.float32)
    for player in range(int(random.integers(2, 10))):
        source = sources[player % len(sources)]
        lowest = np.median(semitones_of(source.hertz[source.voiced])) + random.uniform(-6, 2)
        notes = np.roll((parts[player % part_count] - lowest) % 12 + lowest, random.integers(-3, 4))
        glides = scipy.ndimage.uniform_filter1d(notes, int(random.integers(3, 9)))
        take = held(source, glides + waver(frames, random, vibrato), slowness, random)
        samples += amplitude(random.uniform(-5, 0)) / rms(take) * take
    samples = with_gains(
        samples, scipy.ndimage.uniform_filter1d(sounds, int(random.integers(3, 14)))
    )
    if chance(random, 0.3):
        dull = scipy.signal.butter(1, log_uniform(random, 1000, 4000), fs=SAMPLE_RATE)
        samples = scipy.signal.lfilter(*dull, samples).astype(np.float32)
    return Clip(reverberant(samples, random), sounds > 0)


def following(instrument: Pitched, singer: Pitched, random: Random) -> Floats:
    """The instrument with the singer's slides and phrasing, which no written solo has."""
    melody = semitones_of(singer.hertz)
    shift = np.median(semitones_of(instrument.hertz[instrument.voiced])) - np.median(melody)
    take = held(instrument, melody + round(float(shift)), log_uniform(random, 1, 4), random)
    power = hop_power(singer.samples)
    return with_gains(take, scipy.ndimage.uniform_filter1d(power**0.3, 7, mode="nearest"))
