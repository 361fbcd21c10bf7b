"""Applies the network's mask to a recording."""
import numpy as np
import torch
from torch import Tensor

from .arrays import Floats
from .short_time import samples_of
from .spectra import BAND_HERTZ, BIN_HERTZ, HOP_SAMPLES, WINDOW_SAMPLES, stft

# Bands by bins: linear interpolation between the bands' centres.
BANDS_TO_BINS = torch.from_numpy(
    np.stack([np.interp(BIN_HERTZ, BAND_HERTZ, band, left=0) for band in np.eye(len(BAND_HERTZ))])
).float()


def masked(samples: Floats, mask: Tensor) -> Floats:
    spectrum = torch.view_as_complex(stft(samples)) * (mask @ BANDS_TO_BINS)
    return np.asarray(samples_of(spectrum[None], (WINDOW_SAMPLES, HOP_SAMPLES), len(samples))[0])
