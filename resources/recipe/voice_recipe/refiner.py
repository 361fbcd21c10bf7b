"""The network that improves the separated voice. Only separation runs it, so it may be slow.

It takes the spectra of four estimates: the masked voice, the rest of the mix, and how a Wiener filter
with a longer and with a shorter window would change that voice. It gives each a complex gain, so
unlike a mask it can part two sounds in one bin.
"""
import torch
import torch.nn.functional as functional
from torch import Tensor, nn

from .layers import Convolution, Residual, bands_to_channels, channels_to_bands

BIN_COUNT = 448
ESTIMATE_COUNT = 4
LEVEL_FRAMES = 51
TRUNK_CHANNELS = 192


def doubled_bins(values: Tensor) -> Tensor:
    """Spreads each cell's channels over two bins."""
    batch, channels, _, bins = values.shape
    return torch.stack(values.chunk(2, 1), 4).reshape(batch, channels // 2, -1, 2 * bins)


def halving(inputs: int, outputs: int, frames: int) -> nn.Module:
    layer = nn.Conv2d(inputs, outputs, (frames, 4), (1, 2), (frames // 2, 1))
    nn.init.kaiming_normal_(layer.weight)
    return nn.Sequential(layer, nn.ReLU(inplace=True))


class AcrossBins(nn.Module):
    """Joins each channel's bins to one another, so that a partial is judged by its harmonics."""

    def __init__(self, bins: int) -> None:
        super().__init__()
        # It has a convolution's four axes, by which the training loop knows to give it to Muon.
        self.weight = nn.Parameter(0.1 * torch.randn(bins, bins, 1, 1) / bins**0.5)

    def forward(self, values: Tensor) -> Tensor:
        return values + torch.relu_(values @ self.weight[:, :, 0, 0].T)


def planes_of(real: Tensor, imaginary: Tensor) -> Tensor:
    """Levels against the surrounding two seconds, and phases against the mix's."""
    power = real * real + imaginary * imaginary
    mix_real, mix_imaginary = real[0] + real[1], imaginary[0] + imaginary[1]
    both = power[0] + power[1]
    level = functional.avg_pool1d(
        both.mean(2)[:, None], LEVEL_FRAMES, 1, LEVEL_FRAMES // 2, count_include_pad=False
    )
    floor = 1e-5 * level[:, 0, :, None] + 1e-12
    both = both + floor
    turn = torch.rsqrt(both * (mix_real * mix_real + mix_imaginary * mix_imaginary + floor))
    cosine, sine = mix_real * turn, mix_imaginary * turn
    along = real * cosine + imaginary * sine
    across = imaginary * cosine - real * sine

    def against_neighbour(estimate: int) -> list[Tensor]:
        """Half a window's delay turns the phase by half a circle from one bin to the next."""
        other_real, other_imaginary, other_power = (
            functional.pad(each[estimate][..., 1:], (0, 1)) for each in (real, imaginary, power)
        )
        scale = 2 / (power[estimate] + other_power + floor)
        return [
            (real[estimate] * other_real + imaginary[estimate] * other_imaginary) * scale,
            (imaginary[estimate] * other_real - real[estimate] * other_imaginary) * scale,
        ]

    height = torch.linspace(0, 2, BIN_COUNT).sqrt() * 2 - 2
    planes = [
        *(0.3 * torch.log(power[i] / floor + 1) - 2 + 0.5 * height for i in range(2)),
        height.expand_as(both),
        2 * power[0] / both - 1,
        along[0],
        along[1],
        2 * across[0],
        *(torch.tanh(4 * part[i]) for i in (2, 3) for part in (along, across)),
        torch.sqrt(both / floor * 1e-5).clamp(max=12) / 3,
        *against_neighbour(0),
        *against_neighbour(1),
    ]
    return torch.stack(planes, 1)


class Refiner(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.fine = halving(16, 32, 3)
        self.middle = nn.Sequential(
            halving(32, 48, 1), Residual(48, (3, 3)), AcrossBins(BIN_COUNT // 4)
        )
        self.coarse = halving(48, 16, 1)
        self.trunk = nn.Sequential(
            Convolution(16 * BIN_COUNT // 8, TRUNK_CHANNELS, (1, 1)),
            *(Residual(TRUNK_CHANNELS, (1, 3), dilation) for dilation in (1, 2, 4, 8)),
            nn.Conv2d(TRUNK_CHANNELS, 16 * BIN_COUNT // 8, 1),
        )
        self.to_middle = nn.Conv2d(16, 2 * 48, (1, 3), padding=(0, 1))
        self.rising = nn.Sequential(Residual(48, (3, 3)), nn.Conv2d(48, 2 * 32, 1))
        self.last = Residual(32, (3, 3))
        self.head = nn.Conv2d(32, 2 * 2 * ESTIMATE_COUNT, (1, 3), padding=(0, 1))
        # Untrained, it leaves the masked voice as it is.
        for parameter in self.head.parameters():
            nn.init.zeros_(parameter)

    def forward(self, real: Tensor, imaginary: Tensor) -> tuple[Tensor, Tensor]:
        """What to add to the voice's spectrum, from estimates by batch by frames by bins."""
        fine = self.fine(planes_of(real, imaginary))
        middle = self.middle(fine)
        state = self.trunk(bands_to_channels(self.coarse(middle)))
        context = doubled_bins(
            self.to_middle(channels_to_bands(state, 16, BIN_COUNT // 8).contiguous())
        )
        cells = self.last(fine + doubled_bins(self.rising(middle + context)))
        gains = doubled_bins(self.head(cells)).transpose(0, 1).contiguous()
        gain_real, gain_imaginary = gains.chunk(2)
        return (
            (gain_real * real - gain_imaginary * imaginary).sum(0),
            (gain_real * imaginary + gain_imaginary * real).sum(0),
        )
