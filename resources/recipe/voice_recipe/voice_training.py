"""Trains the voice network in rounds. Each round learns from the last one's labels for records."""
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as functional
from torch import Tensor

from .corpus import Split, Track
from .remix import Remixer, Remixes
from .sampler import Sampler
from .self_training import Guesses, guess, known_instrumentals
from .training import Schedule, load_average, steps_done, train
from .voice_network import VoiceNetwork

LABEL_SMOOTHING = 0.01
RATE, DECAY = 0.004, 0.05
ROUNDS = 3


def detection_loss(logits: Tensor, sung: Tensor, weight: Tensor | None = None) -> Tensor:
    """Cross-entropy against labels blurred by 60 ms, since their edges are no surer than that."""
    blurred = functional.avg_pool1d(sung[:, None], 7, 1, 3, count_include_pad=False)[:, 0]
    target = LABEL_SMOOTHING + (1 - 2 * LABEL_SMOOTHING) * blurred
    return functional.binary_cross_entropy_with_logits(logits, target, weight)


def distortion_loss(mask: Tensor, batch: Remixes) -> Tensor:
    """The log of the separated waveform's squared error, as a share of the mix."""
    error = mask * (mask * batch.power - 2 * batch.voice_in_mix) + batch.voice_power
    share = error.sum((1, 2)) / (batch.power.sum((1, 2)) + 1e-9)
    return torch.log(share.clamp_min(0) + 0.02).mean()


def loudness_loss(mask: Tensor, batch: Remixes) -> Tensor:
    """Error in compressed magnitudes, so that the weak upper bands count too."""
    loudness = (batch.power + 1e-9).sqrt().sqrt()
    ideal = (batch.voice_power / (batch.power + 1e-9)).clamp(0, 1).sqrt()
    error = loudness * ((mask + 0.01).sqrt() - (ideal + 0.01).sqrt()).abs()
    return (error.mean((1, 2)) / loudness.mean((1, 2))).mean()


def losses(network: VoiceNetwork, remixer: Remixer) -> Tensor:
    remixes, songs = remixer.remixes(), remixer.real_songs()
    encoding = network.encode(remixes.power)
    mask = network.mask(encoding)
    song_logits = network.logits(network.encode(songs.power))
    return torch.stack(
        [
            0.6 * detection_loss(network.logits(encoding), remixes.sung),
            0.5 * detection_loss(song_logits, songs.sung, songs.weight),
            0.8 * distortion_loss(mask, remixes),
            4 * loudness_loss(mask, remixes),
        ]
    )


def train_voice_network(
    split: Split, leads: list[Track], steps: int, checkpoint: Path, start: dict[str, Tensor] | None
) -> VoiceNetwork:
    """`start` holds weights to go on from. Without it, the first round has no labels of its own."""
    torch.manual_seed(0)
    network = VoiceNetwork()
    if start:
        network.load_state_dict(start)
        # The first layer has settled by then, and its gradient takes a tenth of each step.
        network.partials[0].requires_grad_(False)
    for last_step in (steps * (number + 1) // ROUNDS for number in range(ROUNDS)):
        done = steps_done(checkpoint)
        if done:
            load_average(network, checkpoint)
        if done >= last_step:
            continue
        if start or done >= steps // ROUNDS:
            guesses = guess(network, split)
        else:
            guesses = Guesses(known_instrumentals(split.records))
        # Seeded by the step, so that a resumed run does not replay the first run's examples.
        remixer = Remixer(Sampler(split, np.random.default_rng(done), leads, guesses))
        schedule = Schedule(steps, RATE, DECAY)
        train(network, lambda: losses(network, remixer), schedule, checkpoint, last_step)
    if start:
        # Halfway between two trained networks does about as well as running both.
        trained = network.state_dict()
        network.load_state_dict({name: (trained[name] + start[name]) / 2 for name in trained})
    return network
