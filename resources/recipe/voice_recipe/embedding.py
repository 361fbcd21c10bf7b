"""A network that maps singing to a point, near to the same singer's other productions."""
import torch
from torch import Tensor, nn

from .layers import (
    Convolution,
    Residual,
    as_planes,
    band_smoother,
    bands_to_channels,
    lay_channels_last,
)
from .spectra import BAND_COUNT

STATE_SIZE = 208
VOICE_FLOOR = 1e-5


class EmbeddingNetwork(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.contrast = torch.eye(BAND_COUNT) - band_smoother(10)
        self.height = torch.linspace(-1, 1, BAND_COUNT)
        self.partials = nn.Sequential(
            Convolution(4, 16, (3, 5), (1, 2)),
            Convolution(16, 32, (3, 3), (2, 2)),
            Convolution(32, 32, (3, 3), (1, 2)),
            Residual(32, (3, 3)),
        )
        self.trunk = nn.Sequential(
            Convolution(32 * 16, STATE_SIZE, (1, 1)),
            *(Residual(STATE_SIZE, (1, 3), dilation) for dilation in (1, 2, 3)),
        )
        lay_channels_last(self)

    def states(self, power: Tensor, mask: Tensor) -> Tensor:
        """From batch by frames by bands, to batch by channels by 1 by pairs of frames."""
        voice = torch.log(power * mask * mask + VOICE_FLOOR)
        level = 0.3 * voice + (1 + 0.7 * self.height)
        planes = as_planes(
            level, 0.5 * voice @ self.contrast, 3 * mask - 1.5, self.height.expand_as(level)
        )
        state: Tensor = self.trunk(bands_to_channels(self.partials(planes)))
        return state


def mean_and_spread(states: Tensor, weights: Tensor) -> Tensor:
    """Pools over time. Each row of the weights sums to 1, and gives a row of the result."""
    states = states[:, :, 0].transpose(1, 2)
    mean = weights @ states
    variance = weights @ (states * states) - mean * mean
    return torch.cat([mean, torch.sqrt(torch.relu(variance) + 1e-3)], -1)
