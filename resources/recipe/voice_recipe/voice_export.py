"""Writes the voice network as ONNX."""
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from .corpus import Split
from .onnx_files import export
from .spectra import BAND_COUNT, FRAME_RATE, SAMPLE_RATE, song_power
from .voice_network import Encoding, VoiceNetwork, encode_recording

FEATURE_COUNT, TEXTURE_COUNT = 24, 16
# The texture is judged over this many pairs of frames, and so are its principal components.
TEXTURE_PAIRS = 5


def state_of(encoding: Encoding) -> Tensor:
    return encoding.state[0, :, 0].T


def texture_of(encoding: Encoding) -> Tensor:
    """The first layers' mean response in each quarter of the spectrum, whatever the pitch."""
    quarters: Tensor = nn.functional.avg_pool2d(encoding.partials, (1, 8))
    return quarters[0].transpose(0, 1).reshape(-1, 32 * 4)


class Components(nn.Module):
    """Principal components with a mean variance of 1. An exponent of 0.5 whitens them."""

    def __init__(self, rows: Tensor, count: int, exponent: float) -> None:
        super().__init__()
        variances, directions = np.linalg.eigh(np.cov(rows.numpy().T))
        largest = np.argsort(-variances)[:count]
        scales = variances[largest] ** -exponent
        scales /= np.sqrt(np.mean(variances[largest] * scales**2))
        self.projection = torch.from_numpy(directions[:, largest] * scales).float()
        self.offset = rows.mean(0) @ self.projection

    def forward(self, pairs: Tensor) -> Tensor:
        """Gives a row for each frame."""
        components = pairs @ self.projection - self.offset
        return torch.cat([components, components], 1).reshape(-1, len(self.offset))


class BundledVoiceNetwork(nn.Module):
    """Adds what learning from users works on: components of the last layer and of the first ones."""

    def __init__(self, network: VoiceNetwork, states: Tensor, textures: Tensor) -> None:
        super().__init__()
        self.network = network
        self.features = Components(states, FEATURE_COUNT, 0.5)
        self.texture = Components(textures, TEXTURE_COUNT, 0.25)

    def forward(self, power: Tensor) -> tuple[Tensor, Tensor, Tensor, Tensor]:
        encoding = self.network.encode(power.reshape(1, -1, BAND_COUNT))
        return (
            self.network.logits(encoding).reshape(-1),
            self.network.mask(encoding).reshape(-1, BAND_COUNT),
            self.features(state_of(encoding)),
            self.texture(texture_of(encoding)),
        )


@torch.no_grad()
def export_voice_network(network: VoiceNetwork, split: Split, file: Path) -> None:
    states, textures = [], []
    for track in split.songs + split.records[::6]:
        excerpt = track.samples[len(track.samples) // 3 :][: 12 * SAMPLE_RATE]
        encoding = encode_recording(network, song_power(excerpt))
        states.append(state_of(encoding))
        textures.append(texture_of(encoding).unfold(0, TEXTURE_PAIRS, TEXTURE_PAIRS).mean(2))
    export(
        BundledVoiceNetwork(network, torch.cat(states), torch.cat(textures)),
        {"power": torch.rand(2 * FRAME_RATE, BAND_COUNT)},
        {name: ["frames"] for name in ("power", "logits", "mask", "features", "texture")},
        file,
    )
