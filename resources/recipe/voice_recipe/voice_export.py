"""Writes the voice network as ONNX."""
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from .clips import Studio
from .corpus import Split
from .onnx_files import export
from .remix import Remixer
from .spectra import BAND_COUNT
from .voice_network import VoiceNetwork

FEATURE_COUNT = 24


class BundledVoiceNetwork(nn.Module):
    """Adds the features for users' trees: the trunk's principal components, at unit variance."""

    def __init__(self, network: VoiceNetwork, states: Tensor) -> None:
        super().__init__()
        self.network = network
        variances, directions = np.linalg.eigh(np.cov(states.numpy().T))
        whitening = (directions / np.sqrt(variances))[:, ::-1][:, :FEATURE_COUNT]
        self.projection = torch.from_numpy(whitening.copy()).float()
        self.offset = states.mean(0) @ self.projection

    def forward(self, power: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        logits, mask, state = self.network(power.reshape(1, -1, BAND_COUNT))
        features = state[0] @ self.projection - self.offset
        at_frame_rate = torch.cat([features, features], 1).reshape(-1, FEATURE_COUNT)
        return logits.reshape(-1), mask.reshape(-1, BAND_COUNT), at_frame_rate


def export_voice_network(network: VoiceNetwork, split: Split, file: Path) -> None:
    remixer = Remixer(Studio(split, np.random.default_rng(0)))
    with torch.no_grad():
        states = torch.cat([network(remixer.batch().power)[2].flatten(0, 1) for _ in range(30)])
    bundled = BundledVoiceNetwork(network, states)
    export(bundled, {"power": torch.rand(64, BAND_COUNT)}, ["logits", "mask", "features"], file)
