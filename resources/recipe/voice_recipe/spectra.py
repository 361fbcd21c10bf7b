"""The front end. It must agree with src-main/methods/voice/bands.ts."""
import numpy as np
import scipy.fft
import torch
from torch import Tensor

from .arrays import Floats

SAMPLE_RATE = 16000
WINDOW_SAMPLES = 1024
HOP_SAMPLES = 320
FRAME_RATE = SAMPLE_RATE // HOP_SAMPLES
BAND_COUNT = 128
LOW_HERTZ, HIGH_HERTZ = 60, 7600
AUDIBLE_SHARE = 1e-3

WINDOW = (np.sin(np.pi * np.arange(WINDOW_SAMPLES) / WINDOW_SAMPLES) ** 2).astype(np.float32)
LEAD_SAMPLES = (WINDOW_SAMPLES - HOP_SAMPLES) // 2
BIN_HERTZ = np.fft.rfftfreq(WINDOW_SAMPLES, 1 / SAMPLE_RATE)
EDGE_HERTZ = np.geomspace(LOW_HERTZ + 700, HIGH_HERTZ + 700, BAND_COUNT + 2) - 700
BAND_HERTZ = EDGE_HERTZ[1:-1]
# Bins by bands: triangles of height 1 on HTK's mel scale.
FILTERBANK = torch.from_numpy(
    np.stack([np.interp(BIN_HERTZ, EDGE_HERTZ[b : b + 3], [0, 1, 0]) for b in range(BAND_COUNT)], 1)
).float()


def hop_power(samples: Floats) -> Floats:
    """The mean square of each frame's own samples, with no window."""
    return np.asarray(np.square(samples).reshape(-1, HOP_SAMPLES).mean(1))


def stft(samples: Floats) -> Tensor:
    """Frames by bins by (real, imaginary). Frame i is centred on hop i."""
    frames = -(-len(samples) // HOP_SAMPLES)
    padded = np.pad(samples.astype(np.float32), (LEAD_SAMPLES, WINDOW_SAMPLES))
    windows = np.lib.stride_tricks.sliding_window_view(padded, WINDOW_SAMPLES)[::HOP_SAMPLES]
    spectrum = scipy.fft.rfft(windows[:frames] * WINDOW)
    return torch.view_as_real(torch.from_numpy(spectrum))


def band_power(spectrum: Tensor) -> Tensor:
    squares = spectrum * spectrum
    return (squares[..., 0] + squares[..., 1]) @ FILTERBANK


def level_of(power: Tensor) -> float:
    """Mean band power of the audible frames, so that silence around a song does not count."""
    frame_power = power.mean(1)
    audible = frame_power[frame_power >= AUDIBLE_SHARE * frame_power.mean()]
    return max(float(audible.mean()), 1e-20)


def song_power(samples: Floats) -> Tensor:
    """The network's input for a whole song: frames by bands."""
    power = band_power(stft(samples))
    return power / level_of(power)
