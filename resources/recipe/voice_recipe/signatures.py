"""Maps adapted models to signatures: unit vectors whose dot product says how alike two voices are."""
import torch
import torch.nn.functional as functional
from torch import Tensor, nn

from .universal import UniversalModel

COHORT_NEIGHBOURS = 60


def means_by_voice(rows: Tensor, voices: Tensor) -> Tensor:
    sums = torch.zeros(int(voices.max()) + 1, rows.shape[1]).index_add_(0, voices, rows)
    return sums / torch.bincount(voices)[:, None]


def main_directions(rows: Tensor, count: int) -> tuple[Tensor, Tensor]:
    """The largest singular values, and their directions as columns."""
    torch.manual_seed(0)
    _, spreads, directions = torch.svd_lowrank(rows, min(count + 40, *rows.shape), niter=3)
    return spreads[:count], directions[:, :count]


class Projection(nn.Module):
    """Damps the directions in which one voice varies between productions, then keeps the main ones."""

    def __init__(
        self, rows: Tensor, voices: Tensor, scale: Tensor, nuisances: int, size: int
    ) -> None:
        super().__init__()
        self.centre = rows.mean(0)
        units = functional.normalize((rows - self.centre) * scale)
        spreads, nuisance = main_directions(
            units - means_by_voice(units, voices)[voices], nuisances
        )
        # Each is shrunk to the spread of the weakest. Removing them outright loses the voice as well.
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
        # With this scale, squared distance between shifts bounds the divergence between two mixtures.
        scale = universal.log_weights.exp().sqrt().repeat_interleave(universal.means.shape[1])
        self.mixture = Projection(shifts, voices, scale, nuisances=40, size=128)
        self.embedding = Projection(
            embeddings, voices, torch.ones(embeddings.shape[1]), nuisances=100, size=128
        )
        self.cohort = functional.normalize(
            means_by_voice(self.signatures(shifts, embeddings), voices)
        )

    def signatures(self, shifts: Tensor, embeddings: Tensor) -> Tensor:
        return functional.normalize(
            torch.cat([self.mixture(shifts), self.embedding(embeddings)], 1)
        )

    def forward(self, shifts: Tensor, embeddings: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """Signatures, and the mean and spread of each one's likeness to its nearest cohort voices."""
        signatures = self.signatures(shifts, embeddings)
        nearest = (signatures @ self.cohort.T).topk(COHORT_NEIGHBOURS).values
        mean = nearest.mean(1)
        return signatures, mean, (nearest - mean[:, None]).square().mean(1).sqrt()


def normalised_scores(singers: tuple[Tensor, ...], songs: tuple[Tensor, ...]) -> Tensor:
    """Songs by singers: likeness in standard deviations above the cohort's, averaged over both sides."""
    (singer, singer_mean, singer_spread), (song, song_mean, song_spread) = singers, songs
    likeness = song @ singer.T
    return (
        (likeness - singer_mean) / singer_spread
        + (likeness - song_mean[:, None]) / song_spread[:, None]
    ) / 2
