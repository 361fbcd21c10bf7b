"""Maps adapted models to signatures: unit vectors whose dot product is two voices' likeness."""
import torch
import torch.nn.functional as functional
from torch import Tensor, nn

from .universal import UniversalModel

# The adapted GMM hears more of the production than the embedding does, so it has the smaller say.
MIXTURE_SHARE = 0.2


def means_by_voice(rows: Tensor, voices: Tensor) -> Tensor:
    sums = torch.zeros(int(voices.max()) + 1, rows.shape[1]).index_add_(0, voices, rows)
    return sums / torch.bincount(voices)[:, None]


def main_directions(rows: Tensor, count: int) -> tuple[Tensor, Tensor]:
    """The largest singular values, and their directions as columns."""
    torch.manual_seed(0)
    _, spreads, directions = torch.svd_lowrank(rows, min(count + 40, *rows.shape), niter=3)
    return spreads[:count], directions[:, :count]


class Projection(nn.Module):
    """Damps the directions in which one voice varies between productions. Keeps the main ones."""

    def __init__(
        self, rows: Tensor, voices: Tensor, scale: Tensor, nuisances: int, size: int
    ) -> None:
        super().__init__()
        self.centre = rows.mean(0)
        units = functional.normalize((rows - self.centre) * scale)
        spreads, nuisance = main_directions(
            units - means_by_voice(units, voices)[voices], nuisances
        )
        # Each is shrunk to the spread of the weakest, not removed: it carries some of the voice.
        damping = nuisance * (1 - spreads[-1] / spreads)
        _, kept = main_directions(units - units @ damping @ nuisance.T, size)
        self.matrix = scale[:, None] * (kept - damping @ (nuisance.T @ kept))

    def forward(self, rows: Tensor) -> Tensor:
        return functional.normalize((rows - self.centre) @ self.matrix)


class SignatureModel(nn.Module):
    def __init__(
        self, universal: UniversalModel, shifts: Tensor, embeddings: Tensor, voices: Tensor
    ) -> None:
        super().__init__()
        # At this scale, squared distance between shifts bounds two mixtures' divergence.
        scale = universal.log_weights.exp().sqrt().repeat_interleave(universal.means.shape[1])
        self.mixture = Projection(shifts, voices, scale, nuisances=250, size=128)
        evenly = torch.ones(embeddings.shape[1])
        self.embedding = Projection(embeddings, voices, evenly, nuisances=330, size=128)

    def forward(self, shifts: Tensor, embeddings: Tensor) -> Tensor:
        mixture = MIXTURE_SHARE**0.5 * self.mixture(shifts)
        return torch.cat([mixture, (1 - MIXTURE_SHARE) ** 0.5 * self.embedding(embeddings)], 1)
