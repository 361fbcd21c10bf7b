"""The voice network's losses."""
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as functional
from torch import Tensor

from .clips import Studio
from .corpus import Split
from .remix import REMIX_COUNT, Batch, Remixer
from .training import train
from .voice_network import VoiceNetwork

LABEL_SMOOTHING = 0.01
WEIGHT_DECAY = 0.08


def detection_loss(logits: Tensor, sung: Tensor) -> Tensor:
    """Cross-entropy against labels blurred by 60 ms, since their edges are no surer than that."""
    blurred = functional.avg_pool1d(sung[:, None], 7, 1, 3, count_include_pad=False)[:, 0]
    target = LABEL_SMOOTHING + (1 - 2 * LABEL_SMOOTHING) * blurred
    return functional.binary_cross_entropy_with_logits(logits, target)


def distortion_loss(mask: Tensor, batch: Batch) -> Tensor:
    """The log of the separated waveform's squared error, as a share of the mix."""
    power = batch.power[:REMIX_COUNT]
    error = mask * (mask * power - 2 * batch.voice_in_mix) + batch.voice_power
    return torch.log((error.sum((1, 2)) / (power.sum((1, 2)) + 1e-9)).clamp_min(0) + 0.02).mean()


def loudness_loss(mask: Tensor, batch: Batch) -> Tensor:
    """Error in compressed magnitudes, so that the weak upper bands count too."""
    power = batch.power[:REMIX_COUNT]
    loudness = (power + 1e-9).sqrt().sqrt()
    ideal = (batch.voice_power / (power + 1e-9)).clamp(0, 1).sqrt()
    error = loudness * ((mask + 0.01).sqrt() - (ideal + 0.01).sqrt()).abs()
    return (error.mean((1, 2)) / loudness.mean((1, 2))).mean()


def train_voice_network(split: Split, steps: int, checkpoint: Path) -> VoiceNetwork:
    torch.manual_seed(0)
    network = VoiceNetwork()
    # A resumed run must not replay the examples that the first run began with.
    seed = torch.load(checkpoint)["step"] if checkpoint.exists() else 0
    remixer = Remixer(Studio(split, np.random.default_rng(seed)))

    def next_losses() -> Tensor:
        batch = remixer.batch()
        with torch.autocast("cpu", torch.bfloat16):  # type: ignore[attr-defined]
            logits, masks, _ = network(batch.power)
        mask = masks[:REMIX_COUNT]
        detection = detection_loss(logits, batch.sung)
        return torch.stack(
            [detection, 0.6 * distortion_loss(mask, batch), 5 * loudness_loss(mask, batch)]
        )

    train(network, next_losses, steps, WEIGHT_DECAY, checkpoint)
    return network
