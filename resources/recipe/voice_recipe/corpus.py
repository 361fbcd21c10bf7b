"""Reads the corpus's train split, and parts it into what is fitted and what validates."""
import csv
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import scipy.ndimage

from .arrays import Flags, Floats, rms
from .spectra import FRAME_RATE, HOP_SAMPLES, SAMPLE_RATE

VALIDATION_FILE = Path(__file__).parent.parent / "validation.json"
LONGEST_SUNG_PAUSE_FRAMES = FRAME_RATE // 2


@dataclass(frozen=True)
class Track:
    file: str
    singer: str
    samples: Floats  # at unit RMS
    sung: Flags  # one a frame


@dataclass(frozen=True)
class Split:
    voices: list[Track]
    backings: list[Track]
    instrumentals: list[Track]
    karaoke: list[Track]
    songs: list[Track]


def decode(file: Path, cache: Path) -> Floats:
    cached = cache / f"{file.name}.npy"
    if not cached.exists():
        command = ["ffmpeg", "-v", "error", "-i", str(file), "-ac", "1", "-ar", str(SAMPLE_RATE)]
        raw = subprocess.run([*command, "-f", "f32le", "-"], check=True, capture_output=True).stdout
        decoded = np.frombuffer(raw, np.float32)
        partial = cached.with_suffix(".partial.npy")
        np.save(partial, decoded[: len(decoded) // HOP_SAMPLES * HOP_SAMPLES] / rms(decoded))
        partial.replace(cached)
    return np.asarray(np.load(cached, mmap_mode="r"))


def read_labels(file: Path, frames: int) -> Flags:
    sung = np.zeros(frames, bool)
    for line in file.read_text().splitlines():
        start, end, label = line.split(None, 2)
        first, last = round(float(start) * FRAME_RATE), round(float(end) * FRAME_RATE)
        sung[first:last] = label != "nosing"
    return sung


def loud_frames(samples: Floats) -> Flags:
    """Labels an unaccompanied voice by the corpus's rule: short pauses count as sung."""
    power = np.square(samples).reshape(-1, HOP_SAMPLES).mean(1)
    nearby_peak = scipy.ndimage.maximum_filter1d(power, 4 * FRAME_RATE)
    loud = scipy.ndimage.binary_opening(power > np.maximum(2e-3, 2e-3 * nearby_peak), np.ones(3))
    return np.asarray(loud | scipy.ndimage.binary_closing(loud, np.ones(LONGEST_SUNG_PAUSE_FRAMES)))


def load_corpus(folder: Path, work: Path) -> tuple[Split, Split]:
    """The fitted and the validation parts. Files of the test split are never opened."""
    held_out = set(json.loads(VALIDATION_FILE.read_text()))
    cache = work / "decoded"
    cache.mkdir(parents=True, exist_ok=True)
    fitted, validation = Split([], [], [], [], []), Split([], [], [], [], [])
    with (folder / "manifest.csv").open(encoding="utf-8") as manifest:
        rows = [row for row in csv.DictReader(manifest) if row["split"] == "train"]
    for row in rows:
        file, split = folder / row["file"], validation if row["file"] in held_out else fitted
        samples = decode(file, cache)
        frames = len(samples) // HOP_SAMPLES
        if not row["singer"]:
            sung = np.zeros(frames, bool)
        elif row["set"] == "voices":
            sung = loud_frames(samples)
        else:
            sung = read_labels(file.with_suffix(".lab"), frames)
        tracks = {
            "stems": split.voices if row["singer"] else split.backings,
            "voices": split.voices,
            "instrumentals": split.instrumentals,
            "karaoke": split.karaoke,
            "songs": split.songs,
        }[row["set"]]
        tracks.append(Track(row["file"], row["singer"], samples, sung))
    return fitted, validation
