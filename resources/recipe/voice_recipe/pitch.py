"""Finds the pitch of one voice or instrument, and plays it at another pitch and pace."""
from dataclasses import dataclass

import numpy as np
import scipy.fft
import scipy.ndimage

from .arrays import Flags, Floats, rms
from .effects import read_at
from .spectra import HOP_SAMPLES, SAMPLE_RATE

WINDOW_SAMPLES = 640
SHORTEST_PERIOD, LONGEST_PERIOD = 15, 220
LEAST_PERIODICITY = 0.8
TAPER = np.hanning(WINDOW_SAMPLES).astype(np.float32)


@dataclass(frozen=True)
class Pitched:
    samples: Floats
    hertz: Floats  # one a frame. Where there is no pitch, it joins those on either side, if any.
    voiced: Flags


def autocorrelation(windows: Floats) -> Floats:
    spectra = scipy.fft.rfft(windows, 1024)
    lags = scipy.fft.irfft(spectra.real**2 + spectra.imag**2)[..., : LONGEST_PERIOD + 1]
    return np.asarray(lags / (lags[..., :1] + 1e-9))


def pitched(samples: Floats) -> Pitched:
    """Boersma's method: the autocorrelation divided by the window's own."""
    padded = np.pad(samples, (WINDOW_SAMPLES - HOP_SAMPLES) // 2)
    windows = np.lib.stride_tricks.sliding_window_view(padded, WINDOW_SAMPLES)[::HOP_SAMPLES]
    likeness = autocorrelation(windows * TAPER) / autocorrelation(TAPER)
    before, at, after = (likeness[:, SHORTEST_PERIOD + i : LONGEST_PERIOD + i] for i in (-1, 0, 1))
    # A multiple of the period fits as well as the period, so shorter ones are favoured.
    favour = -0.05 * np.log2(np.arange(SHORTEST_PERIOD, LONGEST_PERIOD))
    best = np.where((at > before) & (at >= after), at + favour, -9).argmax(1)
    before, at, after = (each[np.arange(len(best)), best] for each in (before, at, after))
    fraction = np.clip(0.5 * (after - before) / (2 * at - before - after + 1e-9), -0.5, 0.5)
    hertz = SAMPLE_RATE / (SHORTEST_PERIOD + best + fraction)
    is_steady = np.abs(np.log2(hertz / scipy.ndimage.median_filter(hertz, 9))) < 0.15
    is_loud = np.square(windows).mean(1) > 0.05 * rms(samples) ** 2
    voiced = (at > LEAST_PERIODICITY) & is_steady & is_loud
    frames = np.flatnonzero(voiced)
    if len(frames):
        hertz = np.interp(np.arange(len(hertz)), frames, hertz[frames])
    return Pitched(samples, hertz, voiced)


def period_starts(hertz: Floats) -> Floats:
    """In samples, from before the first frame until after the last."""
    cycles = np.cumsum(np.pad(hertz, 2, "edge")) * (HOP_SAMPLES / SAMPLE_RATE)
    times = HOP_SAMPLES * (np.arange(len(cycles)) - 1)
    return np.interp(np.arange(cycles[0], cycles[-1]), cycles, times)


def replayed(source: Pitched, frames: Floats, hertz: Floats, formant_scale: float = 1) -> Floats:
    """Pitch-synchronous overlap-add, which keeps the timbre.

    Each frame of the result has the given pitch, and the sound of the given frame of the source.
    """
    starts, source_starts = period_starts(hertz), period_starts(source.hertz)
    wanted = HOP_SAMPLES * np.interp(starts / HOP_SAMPLES, np.arange(len(frames)), frames)
    chosen = source_starts[
        np.minimum(np.searchsorted(source_starts, wanted), len(source_starts) - 1)
    ]
    times = np.arange(len(frames) * HOP_SAMPLES)
    place = np.interp(times, starts, np.arange(len(starts)))
    period = np.minimum(place.astype(np.int64), len(starts) - 2)
    offsets = chosen - formant_scale * starts + len(source.samples)
    leaving, coming = (
        read_at(source.samples, offsets[period + i] + formant_scale * times) for i in (0, 1)
    )
    share = (place - period).astype(np.float32)
    return np.asarray(leaving + share * share * (3 - 2 * share) * (coming - leaving))
