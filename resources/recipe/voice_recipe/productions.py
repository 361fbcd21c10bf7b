"""One voice in many productions, as the voice network hears it.

The corpus has few singers, so each also stands for others with a longer or shorter vocal tract.
"""
from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor

from .arrays import amplitude, chance, log_uniform, rms
from .clips import Clip, Studio, excerpt, gated, pick
from .corpus import Track
from .effects import produced
from .remix import equaliser, level_equaliser, mix, render
from .singing import Singing, singing_in
from .spectra import BAND_COUNT, BAND_HERTZ, FILTERBANK, HOP_SAMPLES, level_of
from .voice_network import VoiceNetwork

TRACT_SCALES = (0.81, 0.87, 0.933, 1.0, 1.072, 1.15, 1.23)
PRODUCTION_FRAMES = 600
KEY_CHANGE = 1.1
ENVELOPE_HERTZ = 140
BAND_WIDTHS = FILTERBANK.sum(0)
CLOSENESS = torch.from_numpy(
    np.exp(-0.5 * ((BAND_HERTZ[:, None] - BAND_HERTZ) / ENVELOPE_HERTZ) ** 2)
).float()
ENVELOPE = (CLOSENESS * (CLOSENESS > 1e-4)) / (BAND_WIDTHS @ CLOSENESS)


@dataclass(frozen=True)
class Production:
    singer: str
    tract_scale: float
    source: str
    singing: Singing


def formant_restorer(power: Tensor, speed: float) -> Tensor:
    """Amplitude gains that move a sped-up voice's formants back, leaving only its key changed."""
    envelope = torch.log(power @ ENVELOPE + 1e-6 * power.mean())
    places = torch.from_numpy(
        np.interp(BAND_HERTZ * speed, BAND_HERTZ, np.arange(BAND_COUNT))
    ).float()
    below = places.long().clamp_max(BAND_COUNT - 2)
    wanted = torch.lerp(envelope[:, below], envelope[:, below + 1], places - below)
    return torch.exp(0.5 * (wanted - envelope).clamp(-2.5, 2.5))


def produce(
    network: VoiceNetwork, studio: Studio, track: Track, tract_scale: float, frames: int
) -> Production:
    random = studio.random
    key_change = log_uniform(random, 1 / KEY_CHANGE, KEY_CHANGE) if chance(random, 0.6) else 1
    dry = gated(excerpt(track, tract_scale * key_change, random, frames))
    if chance(random, 0.15):
        harmony = gated(excerpt(track, tract_scale * key_change, random, frames)).samples
        dry = Clip(dry.samples + amplitude(random.uniform(-14, -4)) * harmony, dry.sung)
    wet = produced(dry.samples, random) if chance(random, 0.8) else dry.samples
    loudness = rms(wet[np.repeat(dry.sung, HOP_SAMPLES)]) if dry.sung.any() else 1
    voice, music = render(Clip(wet / loudness, dry.sung)), render(studio.music(frames))
    treatment = random.uniform(0.2, 1.1)
    colour = level_equaliser(voice, equaliser(random, 3 * treatment, 6 * treatment))
    voice_gain = (
        colour * formant_restorer(voice.power, key_change) * amplitude(random.triangular(-5, 1, 12))
    )
    power, _, _ = mix(voice, voice_gain, music, level_equaliser(music, equaliser(random, 3, 1)))
    return Production(
        track.singer, tract_scale, track.file, singing_in(network, power / level_of(power))
    )


def draw_productions(network: VoiceNetwork, studio: Studio, count: int) -> list[Production]:
    """Productions of random singers, each with singing in a third of its frames at least."""
    productions: list[Production] = []
    while len(productions) < count:
        track = pick(studio.split.voices, studio.voice_weights, studio.random)
        production = produce(
            network, studio, track, studio.random.choice(TRACT_SCALES), PRODUCTION_FRAMES
        )
        if len(production.singing) >= PRODUCTION_FRAMES // 3:
            productions.append(production)
    return productions
