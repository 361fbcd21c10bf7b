"""Layers that the networks share. Tensors are batch by channels by frames by bands."""
import torch
from torch import Tensor, nn

from .spectra import BAND_COUNT

Pair = tuple[int, int]


class Convolution(nn.Conv2d):
    """Convolution and rectifier, padded to keep the size.

    There is no normalisation: on a processor it takes a fifth of the time, and Muon's steps have a
    fixed size, so they are stable without it.
    """

    def __init__(
        self, inputs: int, outputs: int, kernel: Pair, stride: Pair = (1, 1), dilation: int = 1
    ) -> None:
        padding = (kernel[0] // 2, kernel[1] // 2 * dilation)
        super().__init__(inputs, outputs, kernel, stride, padding, (1, dilation))
        nn.init.kaiming_normal_(self.weight)

    def forward(self, values: Tensor) -> Tensor:
        return torch.relu_(super().forward(values))


class Residual(Convolution):
    def __init__(self, channels: int, kernel: Pair, dilation: int = 1) -> None:
        super().__init__(channels, channels, kernel, dilation=dilation)
        self.weight.data *= 0.1

    def forward(self, values: Tensor) -> Tensor:
        return values + super().forward(values)


def band_smoother(width_bands: float) -> Tensor:
    """A matrix that blurs a spectrum with a Gaussian."""
    bands = torch.arange(BAND_COUNT)
    weights = torch.exp(-0.5 * ((bands[:, None] - bands) / width_bands) ** 2)
    weights = weights * (weights > 1e-4)
    return weights / weights.sum(0)


def lay_channels_last(network: nn.Module) -> None:
    """Convolutions over few bands train fastest in this layout."""
    network.to(memory_format=torch.channels_last)  # type: ignore[call-overload]


def as_planes(*planes: Tensor) -> Tensor:
    """Stacks batch-by-frames-by-bands planes as channels, in the layout that trains fastest."""
    if torch.jit.is_tracing():  # type: ignore[attr-defined]
        return torch.stack(planes, 1)
    return torch.stack(planes, 3).permute(0, 3, 1, 2)


def bands_to_channels(values: Tensor) -> Tensor:
    """Gives batch by channels by 1 by frames: convolutions are fastest along the last axis."""
    batch, channels, _, bands = values.shape
    return values.permute(0, 2, 3, 1).reshape(batch, 1, -1, channels * bands).permute(0, 3, 1, 2)


def channels_to_bands(values: Tensor, channels: int, bands: int) -> Tensor:
    return (
        values.permute(0, 2, 3, 1).reshape(values.shape[0], -1, bands, channels).permute(0, 3, 1, 2)
    )
