"""The short-time Fourier transform and its inverse, at any framing and with gradients."""
import torch
import torch.nn.functional as functional
from torch import Tensor

# A window and a hop, in samples.
Framing = tuple[int, int]


def spectra_of(samples: Tensor, framing: Framing) -> Tensor:
    """From batch by samples to batch by frames by bins. Frame i is centred on hop i."""
    window, hop = framing
    frames = -(-samples.shape[1] // hop)
    padded = functional.pad(samples, ((window - hop) // 2, window))
    spectra: Tensor = torch.fft.rfft(
        padded.unfold(1, window, hop)[:, :frames] * torch.hann_window(window)
    )
    return spectra


def overlap_added(pieces: Tensor, hop: int) -> Tensor:
    hops = -(-pieces.shape[2] // hop)
    parts = functional.pad(pieces, (0, hops * hop - pieces.shape[2])).chunk(hops, 2)
    shifted = [functional.pad(part, (0, 0, i, hops - i)) for i, part in enumerate(parts)]
    return torch.stack(shifted).sum(0).flatten(1)


def samples_of(spectra: Tensor, framing: Framing, count: int) -> Tensor:
    """The inverse of `spectra_of`. Bins that are missing at the top count as silent."""
    window, hop = framing
    taper = torch.hann_window(window)
    total = overlap_added(torch.fft.irfft(spectra, window) * taper, hop)
    weights = overlap_added(taper.square().expand(1, spectra.shape[1], -1), hop)
    return (total / (weights + 1e-9))[:, (window - hop) // 2 :][:, :count]
