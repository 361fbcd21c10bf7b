"""Trains the refiner on remixes, as the finished voice network separates them."""
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from .corpus import Split, Track
from .mixing import mastering, mix
from .refinement import REFINER_RATE, refined
from .refiner import Refiner
from .remix import Remixer, Shares, stacked
from .sampler import Sampler
from .self_training import guess
from .separation import BANDS_TO_BINS
from .short_time import samples_of
from .spectra import HOP_SAMPLES, SAMPLE_RATE, WINDOW_SAMPLES
from .training import Schedule, load_average, steps_done, train
from .voice_network import VoiceNetwork

EXAMPLE_COUNT, EXAMPLE_FRAMES = 5, 128
RATE, DECAY = 0.004, 0.03
# Records' voices carry the voice network's own mistakes, which the refiner is there to mend.
SHARES = Shares(records=0.2, stems=0.15, with_voice=0.93)
# The lower half of a spectrum is that of the same sound at half the rate.
SCALE = SAMPLE_RATE // REFINER_RATE
LOW_FRAMING = (WINDOW_SAMPLES // SCALE, HOP_SAMPLES // SCALE)
LOW_BANDS_TO_BINS = BANDS_TO_BINS[:, : LOW_FRAMING[0] // 2 + 1].contiguous()


def example(remixer: Remixer) -> tuple[Tensor, ...]:
    """The voice network's input, and the low spectra of the voice and of the mix."""
    voice, voice_gain, music, music_gain = remixer.parts()
    voice, music = voice[:EXAMPLE_FRAMES], music[:EXAMPLE_FRAMES]
    power, _, _ = mix(voice, voice_gain, music, music_gain)
    master = mastering(power, remixer.random)
    of_voice, of_music = (
        torch.view_as_complex(clip.spectrum.reshape(EXAMPLE_FRAMES, -1, 2))[
            :, : LOW_BANDS_TO_BINS.shape[1]
        ]
        * ((gain * master.sqrt()) @ LOW_BANDS_TO_BINS)
        for clip, gain in ((voice, voice_gain), (music, music_gain))
    )
    return power * master, of_voice, of_voice + of_music


def losses(refiner: Refiner, network: VoiceNetwork, remixer: Remixer) -> Tensor:
    """The log of the squared error as a share of the mix, less that of the mask alone."""
    with torch.no_grad():
        power, of_voice, of_mix = stacked([example(remixer) for _ in range(EXAMPLE_COUNT)])
        of_masked = of_mix * (network.mask(network.encode(power)) @ LOW_BANDS_TO_BINS)
        voice, mixed, masked = (
            samples_of(spectra, LOW_FRAMING, EXAMPLE_FRAMES * LOW_FRAMING[1])
            for spectra in (of_voice, of_mix, of_masked)
        )

    # One example fits in the processor's cache, and a batch does not.
    estimates = [refined(refiner, *each) for each in zip(mixed[:, None], masked[:, None])]

    def distortion(estimate: Tensor) -> Tensor:
        share = (estimate - voice).square().sum(1) / (mixed.square().sum(1) + 1e-9)
        return torch.log(share + 0.01).mean()

    return (distortion(torch.cat(estimates)) - distortion(masked))[None]


def train_refiner(
    network: VoiceNetwork,
    split: Split,
    leads: list[Track],
    steps: int,
    checkpoint: Path,
    start: dict[str, Tensor] | None,
) -> Refiner:
    torch.manual_seed(0)
    refiner = Refiner()
    if start:
        refiner.load_state_dict(start)
    done = steps_done(checkpoint)
    if done >= steps:
        load_average(refiner, checkpoint)
        return refiner
    sampler = Sampler(split, np.random.default_rng(done), leads, guess(network, split))
    remixer = Remixer(sampler, SHARES)
    schedule = Schedule(steps, RATE, DECAY)
    train(refiner, lambda: losses(refiner, network, remixer), schedule, checkpoint)
    return refiner
