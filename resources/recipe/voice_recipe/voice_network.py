"""The network that hears the voice through the backing.

Two-dimensional layers find partials wherever they lie, a dilated trunk at half the frame rate
follows them through time, and the mask is read from both. Frames must come in even numbers.
"""
import torch
from torch import Tensor, nn

from .layers import (
    Convolution,
    Residual,
    as_planes,
    band_smoother,
    bands_to_channels,
    channels_to_bands,
)
from .spectra import BAND_COUNT

POWER_FLOOR = 3e-7
TRUNK_CHANNELS = 176
DILATIONS = (1, 2, 4, 8, 16, 1)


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
        self.refine = Convolution(48, 32, (1, 3))
        self.mask_head = nn.Conv2d(32, 8, (3, 3), padding=1)

    def forward(self, power: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """From batch by frames by bands: vocal logits, an amplitude mask, and the trunk's state."""
        batch = power.shape[0]
        log_power = torch.log(power + POWER_FLOOR)
        with torch.autocast("cpu", enabled=False):  # type: ignore[attr-defined]
            contrast = log_power @ self.contrast
        level = 0.3 * log_power + (1 + 0.7 * self.height)
        partials = self.partials(as_planes(level, 0.8 * contrast, self.height.expand_as(level)))
        state = self.trunk(bands_to_channels(self.narrow(partials)))
        logits = self.vocal_head(state).permute(0, 2, 3, 1).reshape(batch, -1)
        context = channels_to_bands(self.widen(state), 16, 32)
        cells = self.mask_head(self.refine(torch.cat([partials, context], 1)))
        # Each cell holds two frames of four bands.
        mask = (
            cells.reshape(batch, 2, 4, -1, 32).permute(0, 3, 1, 4, 2).reshape(batch, -1, BAND_COUNT)
        )
        return logits.float(), torch.sigmoid(mask.float()), state[:, :, 0].transpose(1, 2)


def hear(network: VoiceNetwork, power: Tensor) -> tuple[Tensor, Tensor]:
    """One recording's logits and mask, from frames by bands."""
    frames = len(power)
    with torch.no_grad(), torch.autocast("cpu", torch.bfloat16):  # type: ignore[attr-defined]
        logits, mask, _ = network(nn.functional.pad(power, (0, 0, 0, frames % 2))[None])
    return logits[0, :frames], mask[0, :frames]
