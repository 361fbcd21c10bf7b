"""Writes mfcc.json: MFCCs of a closed-form signal, by SciPy's STFT and DCT."""

import json
from pathlib import Path

import numpy as np
from scipy import fft, signal

RATE, WINDOW, HOP, BANDS = 16000, 512, 256, 20

time = np.arange(4096) / RATE
samples = 0.5 * np.sin(2 * np.pi * (100 * time + 14000 * time**2)) + 0.1 * signal.square(
    2 * np.pi * 173.3 * time + 0.1
)
# Frame i is centred on the middle of hop i.
_, _, spectra = signal.stft(
    np.pad(samples, (WINDOW - HOP) // 2), RATE, "hann", WINDOW, WINDOW - HOP, boundary=None
)
power = np.abs(spectra * WINDOW / 2) ** 2
edges = 700 * ((1 + RATE / 2 / 700) ** np.linspace(0, 1, BANDS + 2) - 1)
bank = np.array(
    [np.interp(fft.rfftfreq(WINDOW, 1 / RATE), edges[i : i + 3], [0, 1, 0]) for i in range(BANDS)]
)
cepstra = fft.dct(np.log(bank @ power), axis=0, norm="ortho")[:13].T
Path(__file__).with_suffix(".json").write_text(json.dumps(cepstra.round(4).tolist()))
