"""Six-second clips of voice, of music and of whole songs, each treated afresh."""
from collections import Counter
from dataclasses import dataclass

import numpy as np
import scipy.fft
import scipy.ndimage

from .arrays import Flags, Floats, Random, amplitude, chance, log_uniform, rms
from .corpus import Split, Track
from .effects import compressed, produced, read_at, resampled, reverberant, saturated
from .instruments import lead, percussion
from .spectra import FRAME_RATE, HOP_SAMPLES

CLIP_FRAMES = 300
CLIP_SAMPLES = CLIP_FRAMES * HOP_SAMPLES


@dataclass(frozen=True)
class Clip:
    samples: Floats
    sung: Flags


def excerpt(track: Track, speed: float, random: Random, frames: int = CLIP_FRAMES) -> Clip:
    """A stretch of the track, played at about the given speed."""
    length = frames * HOP_SAMPLES
    count = scipy.fft.next_fast_len(int(length * speed))
    first = int(random.integers(max(1, len(track.sung) - count // HOP_SAMPLES)))
    piece = np.resize(track.samples[first * HOP_SAMPLES :][:count], count)
    sources = first + ((np.arange(frames) + 0.5) * count / length).astype(np.int64)
    return Clip(resampled(piece, length), track.sung.take(sources, mode="wrap"))


def gated(clip: Clip) -> Clip:
    """Silences the room between phrases, as an engineer would."""
    gate = scipy.ndimage.maximum_filter1d(clip.sung.astype(np.float32), 7)
    gain = np.repeat(scipy.ndimage.uniform_filter1d(gate, 4), HOP_SAMPLES)
    return Clip(clip.samples * gain, clip.sung)


def rapped(track: Track, random: Random) -> Clip:
    """Quick syllables with a falling pitch, cut where the voice's sound changes most."""
    source = excerpt(track, log_uniform(random, 0.8, 1.05), random)
    frames = source.samples.reshape(CLIP_FRAMES, HOP_SAMPLES)
    rise = np.diff(np.log(np.square(frames).mean(1) + 1e-3), prepend=10)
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
    labels, _ = scipy.ndimage.label(~scipy.ndimage.maximum_filter1d(song.sung, FRAME_RATE + 1))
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


def pick(tracks: list[Track], weights: list[float], random: Random) -> Track:
    return tracks[random.choice(len(tracks), p=np.divide(weights, sum(weights)))]


def pick_by_length(tracks: list[Track], random: Random) -> Track:
    return pick(tracks, [len(track.sung) ** 0.5 for track in tracks], random)


class Studio:
    """Draws clips from one part of the corpus."""

    def __init__(self, split: Split, random: Random) -> None:
        self.split, self.random = split, random
        self.passages = [passage for song in split.songs for passage in unsung_passages(song)]
        frames: Counter[str] = Counter()
        for track in split.voices:
            frames[track.singer] += len(track.sung)
        # A singer with ten times the material is heard about four times as often.
        self.voice_weights = [len(t.sung) * frames[t.singer] ** -0.4 for t in split.voices]

    def voice(self) -> Clip:
        random = self.random
        track = pick(self.split.voices, self.voice_weights, random)
        if chance(random, 0.12):
            clip = rapped(track, random)
        else:
            clip = excerpt(track, float(np.exp(random.triangular(-0.27, 0, 0.3))), random)
        if chance(random, 0.7):
            clip = gated(clip)
        samples, sung = clip.samples.copy(), clip.sung
        for _ in range(int(random.integers(1, 4)) if chance(random, 0.12) else 0):
            other = gated(excerpt(track, log_uniform(random, 0.8, 1.3), random))
            samples += amplitude(random.uniform(-9, 0)) * other.samples
            sung = sung | other.sung
        if sung.sum() < FRAME_RATE // 2:
            return self.voice()
        wet = produced(samples, random)
        return Clip(wet / rms(wet[np.repeat(sung, HOP_SAMPLES)]), sung)

    def recorded_music(self, frames: int = CLIP_FRAMES) -> Floats:
        random = self.random
        kinds = [self.split.backings, self.split.instrumentals, self.passages]
        track = pick_by_length(kinds[random.choice(3, p=[0.47, 0.38, 0.15])], random)
        samples = excerpt(track, log_uniform(random, 0.72, 1.4), random, frames).samples
        return samples / max(rms(samples), 0.1)

    def music(self, frames: int = CLIP_FRAMES) -> Clip:
        random = self.random
        samples = self.recorded_music(frames)
        if chance(random, 0.25):
            samples = samples + amplitude(random.uniform(-10, 0)) * self.recorded_music(frames)
        if chance(random, 0.1):
            samples = saturated(samples, log_uniform(random, 0.7, 5))
        if chance(random, 0.3):
            samples = samples / rms(samples) + amplitude(random.uniform(-9, 9)) * lead(
                len(samples), random
            )
        if chance(random, 0.15):
            drums = percussion(len(samples), random)
            samples = samples / rms(samples) + amplitude(random.uniform(-18, -4)) * drums
        if chance(random, 0.15):
            samples = reverberant(compressed(samples, random), random)
        return Clip(samples / rms(samples), np.zeros(frames, bool))

    def song(self) -> Clip:
        track = pick(self.split.songs, [len(song.sung) for song in self.split.songs], self.random)
        return excerpt(track, log_uniform(self.random, 0.8, 1.35), self.random)
