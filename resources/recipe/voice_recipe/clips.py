"""Cuts clips out of tracks."""
from dataclasses import dataclass, replace

import numpy as np
import scipy.fft
import scipy.ndimage

from .arrays import Flags, Floats, Random, chance, log_uniform
from .corpus import Track
from .effects import read_at, resampled
from .spectra import FRAME_RATE, HOP_SAMPLES, hop_power

CLIP_FRAMES = 360
CLIP_SAMPLES = CLIP_FRAMES * HOP_SAMPLES


@dataclass(frozen=True)
class Clip:
    samples: Floats
    sung: Flags
    unsure: Flags | None = None


def excerpt(
    track: Track, speed: float, random: Random, frames: int = CLIP_FRAMES, first: int | None = None
) -> Clip:
    """A stretch of the track, played at about the given speed. A short track is looped."""
    length = frames * HOP_SAMPLES
    count = scipy.fft.next_fast_len(int(length * speed))
    if first is None:
        first = int(random.integers(max(1, len(track.sung) - count // HOP_SAMPLES)))
    piece = np.resize(track.samples[first * HOP_SAMPLES :][:count].astype(np.float32), count)
    sources = ((np.arange(frames) + 0.5) * count / length).astype(np.int64)
    sung = track.sung[first:].take(sources, mode="wrap")
    unsure = None if track.unsure is None else track.unsure[first:].take(sources, mode="wrap")
    return Clip(resampled(piece, length), sung, unsure)


def in_tune(speed: float, random: Random) -> float:
    """Usually rounds to whole semitones, so that mixed clips share partials as a band's do."""
    return float(2 ** (round(12 * np.log2(speed)) / 12)) if chance(random, 0.7) else speed


def gated(clip: Clip) -> Clip:
    """Silences the room between phrases, as an engineer would."""
    gate = scipy.ndimage.maximum_filter1d(clip.sung.astype(np.float32), 7)
    gain = np.repeat(scipy.ndimage.uniform_filter1d(gate, 4), HOP_SAMPLES)
    return replace(clip, samples=clip.samples * gain)


def with_pause(clip: Clip, random: Random) -> Clip:
    """Mutes a stretch between two quiet moments. People who record alone seldom rest for long."""
    power = hop_power(clip.samples)
    first = int(random.integers(len(power) - FRAME_RATE))
    last = min(first + int(log_uniform(random, 40, 250)), len(power) - 15)
    first, last = (edge + int(power[edge : edge + 15].argmin()) for edge in (first, last))
    kept = np.ones(len(power), np.float32)
    kept[first:last] = 0
    gain = np.repeat(scipy.ndimage.uniform_filter1d(kept, 3), HOP_SAMPLES)
    return Clip(clip.samples * gain, clip.sung & (kept > 0))


def rapped(track: Track, random: Random) -> Clip:
    """Quick syllables with a falling pitch, cut where the voice's sound changes most."""
    source = excerpt(track, log_uniform(random, 0.8, 1.05), random)
    frames = source.samples.reshape(CLIP_FRAMES, HOP_SAMPLES)
    rise = np.diff(np.log(np.square(frames).mean(1) + 1e-3), prepend=10).astype(np.float64)
    weights = (np.maximum(rise, 0) + 0.01) * (np.roll(source.sung, -6) & source.sung) + 1e-9
    samples, sung = np.zeros(2 * CLIP_SAMPLES, np.float32), np.zeros(2 * CLIP_FRAMES, bool)
    frame = 0
    for onset in random.choice(CLIP_FRAMES, 60, p=weights / weights.sum()):
        if frame >= CLIP_FRAMES:
            break
        length = int(random.integers(6, 13))
        count = length * HOP_SAMPLES
        speeds = np.linspace(random.uniform(0.95, 1.15), random.uniform(0.8, 1.05), count)
        syllable = read_at(
            source.samples, (onset - 3) * HOP_SAMPLES + CLIP_SAMPLES + np.cumsum(speeds)
        )
        fade = np.minimum(1, np.minimum(np.arange(count) / 150, np.arange(count)[::-1] / 700))
        samples[frame * HOP_SAMPLES :][:count] = syllable * fade
        sung[frame : frame + length] = source.sung[onset]
        frame += length + (int(random.integers(30, 60)) if chance(random, 0.04) else 0)
    return Clip(samples[:CLIP_SAMPLES], sung[:CLIP_FRAMES])


def unsung_passages(song: Track) -> list[Track]:
    """A song's instrumental stretches of four seconds or more, clear of the voice's echo."""
    maybe_sung = song.sung if song.unsure is None else song.sung | song.unsure
    labels, _ = scipy.ndimage.label(~scipy.ndimage.maximum_filter1d(maybe_sung, FRAME_RATE + 1))
    return [
        Track(
            song.file,
            "",
            song.samples[span.start * HOP_SAMPLES : span.stop * HOP_SAMPLES],
            song.sung[span],
        )
        for (span,) in scipy.ndimage.find_objects(labels)
        if span.stop - span.start >= 4 * FRAME_RATE
    ]
