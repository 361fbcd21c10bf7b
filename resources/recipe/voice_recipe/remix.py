"""Mixes clips into training batches.

Rendering a clip costs far more than mixing two, so spectra wait in pools that are slowly renewed.
The band power of a sum is exact: each part's own, plus twice their cross term.
"""
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy.ndimage
import torch
from torch import Tensor

from .arrays import Floats, Random, amplitude, chance, wander
from .clips import CLIP_FRAMES, Clip, Studio
from .spectra import BAND_COUNT, FILTERBANK, band_power, stft

EXAMPLE_FRAMES = 200
REMIX_COUNT, SONG_COUNT = 14, 2
PAIR_FILTERBANK = FILTERBANK.repeat_interleave(2, 0).bfloat16()


@dataclass(frozen=True)
class Rendered:
    spectrum: Tensor  # frames by interleaved real and imaginary parts
    power: Tensor  # frames by bands
    sung: Tensor  # frames


@dataclass(frozen=True)
class Batch:
    """Remixes come first. The real songs after them have labels, but no known voice."""

    power: Tensor
    sung: Tensor
    voice_power: Tensor
    voice_in_mix: Tensor  # the real part of the voice's spectrum times the mix's conjugate


def render(clip: Clip) -> Rendered:
    spectrum = stft(clip.samples)
    sung = torch.from_numpy(clip.sung).float()
    return Rendered(spectrum.flatten(1).bfloat16(), band_power(spectrum), sung)


class Pool:
    def __init__(self, draw: Callable[[], Clip], capacity: int, random: Random) -> None:
        self.draw, self.capacity, self.random = draw, capacity, random
        self.clips = [render(draw()) for _ in range(capacity // 4)]

    def renew(self) -> None:
        self.clips = [*self.clips[1 - self.capacity :], render(self.draw())]

    def crop(self) -> Rendered:
        clip = self.clips[self.random.integers(len(self.clips))]
        first = int(self.random.integers(CLIP_FRAMES - EXAMPLE_FRAMES + 1))
        span = slice(first, first + EXAMPLE_FRAMES)
        return Rendered(clip.spectrum[span], clip.power[span], clip.sung[span])


def equaliser(random: Random, spread_decibels: float, tilt_decibels: float = 0) -> Tensor:
    """A smooth amplitude gain for each band. The tilt is the top's mean lift over the bottom."""
    decibels: Floats = spread_decibels * wander(random, BAND_COUNT, int(random.integers(3, 12)))
    decibels += np.linspace(-0.25, 0.75, BAND_COUNT) * random.normal(
        tilt_decibels, 1.5 * spread_decibels
    )
    if chance(random, 0.25):
        decibels -= np.maximum(0, random.uniform(3, 16) - np.arange(BAND_COUNT)) * 1.5
    return torch.from_numpy(10 ** (scipy.ndimage.uniform_filter1d(decibels, 5) / 20)).float()


def level_equaliser(clip: Rendered, gain: Tensor) -> Tensor:
    """The same curve, scaled to leave the clip's loudness as it is."""
    spectrum = clip.power.mean(0) + 1e-9
    return gain * (spectrum.sum() / (spectrum * gain * gain).sum()).sqrt()


def mix(
    voice: Rendered, voice_gain: Tensor, music: Rendered, music_gain: Tensor
) -> tuple[Tensor, Tensor, Tensor]:
    """Band powers of the mix and of the voice, and the voice's part in the mix."""
    cross = ((voice.spectrum * music.spectrum) @ PAIR_FILTERBANK).float() * (
        voice_gain * music_gain
    )
    voice_power = voice.power * voice_gain.square()
    power = (voice_power + music.power * music_gain.square() + 2 * cross).clamp_min(0)
    return power, voice_power, voice_power + cross


def mastering(power: Tensor, random: Random) -> Tensor:
    """Power gains that set a passage's level against its song's, and its bandwidth."""
    gain = torch.full((BAND_COUNT,), amplitude(random.triangular(-16, 1, 6)) ** 2)
    if chance(random, 0.06):
        gain *= torch.sigmoid(random.uniform(85, 125) - torch.arange(BAND_COUNT)) ** 2
    return gain / (power.mean() + 1e-6)


class Remixer:
    def __init__(self, studio: Studio) -> None:
        self.random = studio.random
        self.voices = Pool(studio.voice, 600, self.random)
        self.music = Pool(studio.music, 600, self.random)
        self.songs = Pool(studio.song, 200, self.random)

    def remix(self) -> tuple[Tensor, ...]:
        random, voice, music = self.random, self.voices.crop(), self.music.crop()
        has_voice = chance(random, 0.78)
        decibels = random.uniform(8, 40) if chance(random, 0.06) else random.triangular(-12, -2, 7)
        voice_gain = (
            level_equaliser(voice, equaliser(random, 3.5, 4)) * amplitude(decibels) * has_voice
        )
        music_gain = level_equaliser(music, equaliser(random, 4, 1))
        power, voice_power, voice_in_mix = mix(voice, voice_gain, music, music_gain)
        gain = mastering(power, random)
        return power * gain, voice.sung * has_voice, voice_power * gain, voice_in_mix * gain

    def song(self) -> tuple[Tensor, Tensor]:
        random, song, music = self.random, self.songs.crop(), self.music.crop()
        added = amplitude(random.uniform(-18, -5)) * chance(random, 0.5)
        power, _, _ = mix(song, equaliser(random, 3.5), music, equaliser(random, 3) * added)
        return power * mastering(power, random), song.sung

    def batch(self) -> Batch:
        for pool, rate in ((self.voices, 0.7), (self.music, 0.7), (self.songs, 0.2)):
            if chance(self.random, rate):
                pool.renew()
        remixes = [self.remix() for _ in range(REMIX_COUNT)]
        examples = [*remixes, *(self.song() for _ in range(SONG_COUNT))]
        power, sung = (torch.stack([example[part] for example in examples]) for part in (0, 1))
        voice_power, voice_in_mix = (
            torch.stack([remix[part] for remix in remixes]) for part in (2, 3)
        )
        return Batch(power, sung, voice_power, voice_in_mix)
