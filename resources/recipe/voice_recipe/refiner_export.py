"""Writes the refiner as ONNX."""
from pathlib import Path

import torch
from torch import Tensor, nn

from .onnx_files import export, read_weights
from .refiner import BIN_COUNT, ESTIMATE_COUNT, Refiner


class BundledRefiner(nn.Module):
    """Takes one recording, with the real and imaginary parts in turn as the app keeps them."""

    def __init__(self, refiner: Refiner) -> None:
        super().__init__()
        self.refiner = refiner

    def forward(self, estimates: Tensor) -> Tensor:
        batch = estimates[:, None]
        return torch.stack(self.refiner(batch[..., 0], batch[..., 1]), 3)[0]


@torch.no_grad()
def export_refiner(refiner: Refiner, file: Path) -> None:
    export(
        BundledRefiner(refiner),
        {"estimates": torch.rand(ESTIMATE_COUNT, 100, BIN_COUNT, 2)},
        {"estimates": ["estimates", "frames"], "change": ["frames"]},
        file,
        # Folding would store the transposed weight of `AcrossBins` under another name.
        folds_constants=False,
    )
    # This raises unless a later run can go on training from the file.
    refiner.load_state_dict(read_weights(file, "refiner."))
