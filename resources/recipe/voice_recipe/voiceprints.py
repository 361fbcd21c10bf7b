"""Reduces singing to a voiceprint. It must agree with src-main/methods/voice/voiceprint.ts."""
from dataclasses import dataclass

import torch
from torch import Tensor, nn

from .embedding import EmbeddingNetwork
from .productions import Production
from .singing import Singing
from .universal import UniversalModel

RELEVANCE = 4
UNIVERSAL_FRAMES = 200_000


@dataclass(frozen=True)
class Voiceprint:
    """Every part is a sum over frames, so a singer's voiceprint is the sum of their songs'."""

    counts: Tensor
    deviations: Tensor
    embedding: Tensor
    frames: int

    def __add__(self, other: "Voiceprint") -> "Voiceprint":
        return Voiceprint(
            self.counts + other.counts,
            self.deviations + other.deviations,
            self.embedding + other.embedding,
            self.frames + other.frames,
        )


class VoiceprintModel(nn.Module):
    def __init__(self, universal: UniversalModel, embedder: EmbeddingNetwork) -> None:
        super().__init__()
        self.universal, self.embedder = universal, embedder

    def forward(self, power: Tensor, mask: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        counts, deviations = self.universal(power, mask)
        embedding = self.embedder.pooled(power[None], mask[None])
        return counts.flatten(), deviations.flatten(), embedding.flatten()

    def voiceprint(self, singing: Singing) -> Voiceprint:
        blocks = []
        with torch.no_grad():
            for power, mask in singing.blocks():
                counts, deviations, embedding = self(power, mask)
                blocks.append(Voiceprint(counts, deviations, embedding * len(power), len(power)))
        return sum(blocks[1:], blocks[0])


def adapted(voiceprints: list[Voiceprint]) -> tuple[Tensor, Tensor]:
    """A row for each: how far MAP adaptation moves the universal means, and the mean embedding."""
    shifts = torch.stack([one.deviations / (one.counts + RELEVANCE) for one in voiceprints])
    return shifts, torch.stack([one.embedding / one.frames for one in voiceprints])


def fit_universal_model(productions: list[Production]) -> UniversalModel:
    universal = UniversalModel()
    every = 1 + sum(len(production.singing) for production in productions) // UNIVERSAL_FRAMES
    power = torch.cat([production.singing.power[::every] for production in productions])
    mask = torch.cat([production.singing.mask[::every] for production in productions])
    universal.fit(*universal.observe(power.float(), mask.float()))
    return universal
