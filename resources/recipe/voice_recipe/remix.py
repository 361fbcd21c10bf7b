"""Makes the voice network's training batches.

Rendering a clip costs far more than mixing two, so spectra wait in pools that are slowly renewed.
"""
from collections.abc import Callable
from dataclasses import dataclass

import torch
from torch import Tensor

from .arrays import Random, amplitude, chance
from .clips import CLIP_FRAMES, Clip
from .mixing import Rendered, equaliser, level_equaliser, mastering, mix, render
from .sampler import Sampler

EXAMPLE_FRAMES = 240
REMIX_COUNT, SONG_COUNT, GUESSED_SONG_COUNT = 8, 3, 1


@dataclass(frozen=True)
class Shares:
    """The chances of a record's own voice, else of one over its own backing, and of any voice."""

    records: float = 0.3
    stems: float = 0.1
    with_voice: float = 0.8


@dataclass(frozen=True)
class Songs:
    power: Tensor
    sung: Tensor
    weight: Tensor


@dataclass(frozen=True)
class Remixes:
    """Unlike real songs, these have a known voice."""

    power: Tensor
    sung: Tensor
    voice_power: Tensor
    voice_in_mix: Tensor  # the real part of the voice's spectrum times the mix's conjugate


class Pool:
    """Each entry is one clip, or several that belong together."""

    def __init__(
        self, draw: Callable[[], tuple[Clip, ...]], capacity: int, renewal: float, random: Random
    ) -> None:
        self.draw, self.capacity, self.renewal, self.random = draw, capacity, renewal, random
        self.entries = [self.fresh() for _ in range(capacity // 6)]

    def fresh(self) -> list[Rendered]:
        return [render(clip) for clip in self.draw()]

    def crop(self) -> list[Rendered]:
        if chance(self.random, self.renewal):
            self.entries = [*self.entries[1 - self.capacity :], self.fresh()]
        entry = self.entries[self.random.integers(len(self.entries))]
        first = int(self.random.integers(CLIP_FRAMES - EXAMPLE_FRAMES + 1))
        return [clip[first : first + EXAMPLE_FRAMES] for clip in entry]


def stacked(examples: list[tuple[Tensor, ...]]) -> list[Tensor]:
    return [torch.stack(part) for part in zip(*examples)]


class Remixer:
    def __init__(self, sampler: Sampler, shares: Shares = Shares()) -> None:
        random = self.random = sampler.random
        self.shares = shares
        guessed = sampler.guessed_songs or sampler.songs
        self.voices = Pool(lambda: (sampler.voice(),), 400, 0.16, random)
        self.music = Pool(lambda: (sampler.music(),), 400, 0.14, random)
        self.stems = Pool(sampler.voice_with_its_backing, 60, 0.15, random)
        self.records = sampler.record_voices and Pool(sampler.record_voice, 200, 0.2, random)
        self.songs = Pool(lambda: (sampler.song(sampler.songs),), 300, 0.35, random)
        self.guessed_songs = Pool(lambda: (sampler.song(guessed),), 120, 0.35, random)

    def parts(self) -> tuple[Rendered, Tensor, Rendered, Tensor]:
        """A voice and some music, each with its gain for every band."""
        random, shares = self.random, self.shares
        # A record's voice is already equalised and brightened, and a dry one is not.
        spread, tilt = 3.5, 4.0
        if self.records and chance(random, shares.records):
            (voice, music), spread, tilt = self.records.crop(), 2.5, 0.5
        elif chance(random, shares.stems):
            voice, music = self.stems.crop()
        else:
            (voice,), (music,) = self.voices.crop(), self.music.crop()
        has_voice = chance(random, shares.with_voice)
        decibels = random.uniform(8, 40) if chance(random, 0.05) else random.triangular(-11, -1, 7)
        colour = level_equaliser(voice, equaliser(random, spread, tilt))
        voice_gain = colour * amplitude(decibels) * has_voice
        return voice, voice_gain, music, level_equaliser(music, equaliser(random, 3.5, 1))

    def remix(self) -> tuple[Tensor, ...]:
        voice, voice_gain, music, music_gain = self.parts()
        power, voice_power, voice_in_mix = mix(voice, voice_gain, music, music_gain)
        gain = mastering(power, self.random)
        sung = voice.sung * voice_gain.any()
        return power * gain, sung, voice_power * gain, voice_in_mix * gain

    def song(self, pool: Pool, chance_of_more_music: float) -> tuple[Tensor, ...]:
        random, (song,) = self.random, pool.crop()
        colour = equaliser(random, 3.5)
        if chance(random, chance_of_more_music):
            added = equaliser(random, 3) * amplitude(random.uniform(-16, -3))
            power, _, _ = mix(song, colour, self.music.crop()[0], added)
        else:
            power = song.power * colour.square()
        return power * mastering(power, random), song.sung, song.weight

    def remixes(self) -> Remixes:
        return Remixes(*stacked([self.remix() for _ in range(REMIX_COUNT)]))

    def real_songs(self) -> Songs:
        labelled = [self.song(self.songs, 0.45) for _ in range(SONG_COUNT)]
        # The network learns from its own labels only if it is given a harder mix than it labelled.
        guessed = [self.song(self.guessed_songs, 0.85) for _ in range(GUESSED_SONG_COUNT)]
        return Songs(*stacked(labelled + guessed))
