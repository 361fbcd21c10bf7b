"""The network that finds the voice through the backing.

Two-dimensional layers find partials wherever they lie, a dilated trunk at half the frame rate
follows them through time, and the mask is read from both. Frames must come in even numbers.
"""
from dataclasses import dataclass

import torch
from torch import Tensor, nn

from .layers import (
    Convolution,
    Residual,
    as_planes,
    band_smoother,
    bands_to_channels,
    channels_to_bands,
    lay_channels_last,
)
from .spectra import BAND_COUNT

POWER_FLOOR = 3e-7
TRUNK_CHANNELS = 176
DILATIONS = (1, 2, 4, 8, 16, 1, 32, 4, 2, 1)


@dataclass(frozen=True)
class Encoding:
    planes: Tensor  # the input, at full resolution
    partials: Tensor  # a cell for each two frames of four bands
    state: Tensor  # batch by channels by 1 by pairs of frames


class VoiceNetwork(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.contrast = torch.eye(BAND_COUNT) - band_smoother(4)
        self.height = torch.linspace(-1, 1, BAND_COUNT)
        self.partials = nn.Sequential(
            Convolution(3, 16, (3, 5), (1, 2)),
            Convolution(16, 32, (3, 3), (2, 2)),
            Residual(32, (3, 3)),
        )
        self.narrow = Convolution(32, 32, (3, 3), (1, 2))
        self.trunk = nn.Sequential(
            Convolution(32 * 16, TRUNK_CHANNELS, (1, 1)),
            *(Residual(TRUNK_CHANNELS, (1, 3), dilation) for dilation in DILATIONS),
        )
        self.vocal_head = nn.Conv2d(TRUNK_CHANNELS, 2, 1)
        self.widen = nn.Conv2d(TRUNK_CHANNELS, 16 * 32, 1)
        # These three are summed. The last shows the mask each band of a cell as it came in.
        self.from_partials = nn.Conv2d(32, 32, (1, 3), padding=(0, 1))
        self.from_state = nn.Conv2d(16, 32, (1, 3), padding=(0, 1), bias=False)
        self.from_planes = nn.Conv2d(3, 32, (2, 6), (2, 4), (0, 1), bias=False)
        self.refine = Residual(32, (3, 3))
        self.mask_head = nn.Conv2d(32, 8, (3, 3), padding=1)
        lay_channels_last(self)

    def encode(self, power: Tensor) -> Encoding:
        """From batch by frames by bands."""
        log_power = torch.log(power + POWER_FLOOR)
        level = 0.3 * log_power + (1 + 0.7 * self.height)
        planes = as_planes(level, 0.8 * log_power @ self.contrast, self.height.expand_as(level))
        partials = self.partials(planes)
        return Encoding(planes, partials, self.trunk(bands_to_channels(self.narrow(partials))))

    def logits(self, encoding: Encoding) -> Tensor:
        """The log odds of singing, batch by frames."""
        pairs: Tensor = self.vocal_head(encoding.state)
        return pairs.permute(0, 2, 3, 1).reshape(pairs.shape[0], -1)

    def mask(self, encoding: Encoding) -> Tensor:
        """The gain that leaves the voice's amplitude, batch by frames by bands."""
        context = channels_to_bands(self.widen(encoding.state), 16, 32)
        joined = self.from_partials(encoding.partials) + self.from_state(context)
        cells = self.mask_head(self.refine(torch.relu_(joined + self.from_planes(encoding.planes))))
        batch = cells.shape[0]
        # Each cell holds two frames of four bands.
        unfolded = cells.reshape(batch, 2, 4, -1, 32).permute(0, 3, 1, 4, 2)
        return torch.sigmoid(unfolded.reshape(batch, -1, BAND_COUNT))


def encode_recording(network: VoiceNetwork, power: Tensor) -> Encoding:
    # oneDNN compiles and keeps a kernel for each length, so lengths are rounded up.
    return network.encode(nn.functional.pad(power, (0, 0, 0, -len(power) % 100))[None])


@torch.no_grad()
def predict_logits(network: VoiceNetwork, power: Tensor) -> Tensor:
    """For one recording, from frames by bands."""
    return network.logits(encode_recording(network, power))[0, : len(power)]


@torch.no_grad()
def predict(network: VoiceNetwork, power: Tensor) -> tuple[Tensor, Tensor]:
    """One recording's logits and mask, from frames by bands."""
    encoding = encode_recording(network, power)
    return network.logits(encoding)[0, : len(power)], network.mask(encoding)[0, : len(power)]
