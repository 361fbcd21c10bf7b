"""A network that maps singing to a point, near to the same singer's other productions."""
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as functional
from torch import Tensor, nn

from .arrays import Random, chance
from .layers import Convolution, Residual, as_planes, band_smoother, bands_to_channels
from .productions import Production
from .remix import equaliser
from .spectra import BAND_COUNT
from .training import train

EMBEDDING_SIZE = 128
CHANNELS = 160
VOICE_FLOOR = 1e-5
BATCH_SIZE, EXAMPLE_FRAMES = 48, 80
MARGIN, SHARPNESS = 0.15, 20
WEIGHT_DECAY = 0.25


class EmbeddingNetwork(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.contrast = torch.eye(BAND_COUNT) - band_smoother(10)
        self.height = torch.linspace(-1, 1, BAND_COUNT)
        self.partials = nn.Sequential(
            Convolution(4, 16, (3, 5), (1, 2)),
            Convolution(16, 32, (3, 3), (2, 2)),
            Convolution(32, 32, (3, 3), (1, 2)),
        )
        self.trunk = nn.Sequential(
            Convolution(32 * 16, CHANNELS, (1, 1)),
            Residual(CHANNELS, (1, 3)),
            Residual(CHANNELS, (1, 3), 2),
            Convolution(CHANNELS, 384, (1, 1)),
        )
        self.head = nn.Sequential(nn.BatchNorm1d(384), nn.Linear(384, EMBEDDING_SIZE, bias=False))

    def pooled(self, power: Tensor, mask: Tensor) -> Tensor:
        voice = torch.log(power * mask * mask + VOICE_FLOOR)
        level = 0.3 * voice + (1 + 0.7 * self.height)
        planes = as_planes(
            level, 0.5 * voice @ self.contrast, 3 * mask - 1.5, self.height.expand_as(level)
        )
        with torch.autocast("cpu", torch.bfloat16, enabled=self.training):  # type: ignore[attr-defined]
            state: Tensor = self.trunk(bands_to_channels(self.partials(planes)))
        return state.float().mean((2, 3))

    def forward(self, power: Tensor, mask: Tensor) -> Tensor:
        """From batch by frames by bands."""
        embedding: Tensor = self.head(self.pooled(power, mask))
        return embedding


class SingerClassifier(nn.Module):
    """Additive-margin softmax over the training voices. Only its network is kept."""

    def __init__(self, voice_count: int) -> None:
        super().__init__()
        self.network = EmbeddingNetwork()
        self.centres = nn.Linear(EMBEDDING_SIZE, voice_count, bias=False)

    def forward(self, power: Tensor, mask: Tensor, voices: Tensor) -> Tensor:
        cosines = (
            functional.normalize(self.network(power, mask))
            @ functional.normalize(self.centres.weight).T
        )
        margins = MARGIN * functional.one_hot(voices, cosines.shape[1])
        return functional.cross_entropy(SHARPNESS * (cosines - margins), voices)


def voice_numbers(productions: list[Production]) -> Tensor:
    voices = sorted({(one.singer, one.tract_scale) for one in productions})
    return torch.tensor([voices.index((one.singer, one.tract_scale)) for one in productions])


def partly_covered(mask: Tensor, random: Random) -> Tensor:
    """Often hides a run of bands, so that no one part of the spectrum is relied on."""
    gains = torch.ones(BAND_COUNT)
    if chance(random, 0.5):
        first = int(random.integers(BAND_COUNT))
        gains[first : first + int(random.integers(4, 24))] = 0.1
    return mask * gains


def train_embedding(
    productions: list[Production], steps: int, checkpoint: Path
) -> EmbeddingNetwork:
    torch.manual_seed(0)
    random = np.random.default_rng(torch.load(checkpoint)["step"] if checkpoint.exists() else 0)
    labels = voice_numbers(productions)
    colours = torch.stack([equaliser(random, 2).square() for _ in range(4000)])
    classifier = SingerClassifier(int(labels.max()) + 1)

    def next_losses() -> Tensor:
        chosen = random.integers(len(productions), size=BATCH_SIZE)
        powers, masks = [], []
        for index in chosen:
            singing = productions[index].singing
            first = random.integers(len(singing) - EXAMPLE_FRAMES + 1)
            powers.append(singing.power[first : first + EXAMPLE_FRAMES])
            masks.append(partly_covered(singing.mask[first : first + EXAMPLE_FRAMES], random))
        colour = colours[random.integers(len(colours), size=BATCH_SIZE).tolist(), None]
        loss: Tensor = classifier(
            torch.stack(powers) * colour, torch.stack(masks), labels[chosen.tolist()]
        )
        return loss[None]

    train(classifier, next_losses, steps, WEIGHT_DECAY, checkpoint)
    return classifier.network
