"""Reads the corpus's train split, and parts it into what is fitted and what validates."""
import csv
import json
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import scipy.ndimage

from .arrays import Flags, Floats
from .decoding import cache_file, decode_missing, load_samples
from .spectra import FRAME_RATE, HOP_SAMPLES, hop_power

VALIDATION_FILE = Path(__file__).parent.parent / "validation.json"
LONGEST_SUNG_PAUSE_FRAMES = FRAME_RATE // 2
# Shares of the nearby peak's power. Speech was recorded in noisier rooms than singing.
QUIETEST_SINGING, QUIETEST_SPEECH = 2e-3, 1e-2


@dataclass(frozen=True)
class Track:
    file: str
    singer: str
    samples: Floats  # at unit RMS
    sung: Flags  # one a frame
    # Frames whose label is a guess too weak to learn from. None where people labelled it.
    unsure: Flags | None = None
    album: str = ""


@dataclass(frozen=True)
class Split:
    voices: list[Track] = field(default_factory=list)  # unaccompanied singing
    speech: list[Track] = field(default_factory=list)
    backings: list[Track] = field(default_factory=list)  # of the karaoke songs
    instrumentals: list[Track] = field(default_factory=list)
    winds: list[Track] = field(default_factory=list)
    karaoke: list[Track] = field(default_factory=list)
    songs: list[Track] = field(default_factory=list)  # records with labels
    records: list[Track] = field(default_factory=list)  # records without


def read_labels(file: Path, frames: int) -> Flags:
    sung = np.zeros(frames, bool)
    for line in filter(str.strip, file.read_text().splitlines()):
        start, end, label = line.split(None, 2)
        first, last = round(float(start) * FRAME_RATE), round(float(end) * FRAME_RATE)
        sung[first:last] = label.strip() != "nosing"
    return sung


def loud_frames(samples: Floats, quietest: float) -> Flags:
    """Labels an unaccompanied voice by the corpus's rule: short pauses count as sung."""
    power = hop_power(samples.astype(np.float32))
    nearby_peak = scipy.ndimage.maximum_filter1d(power, 4 * FRAME_RATE)
    loud = scipy.ndimage.binary_opening(power > quietest * np.maximum(1, nearby_peak), np.ones(3))
    return np.asarray(loud | scipy.ndimage.binary_closing(loud, np.ones(LONGEST_SUNG_PAUSE_FRAMES)))


def sung_frames(file: Path, set_name: str, samples: Floats) -> Flags:
    frames = len(samples) // HOP_SAMPLES
    if set_name in ("voices", "solo-singing"):
        return loud_frames(samples, QUIETEST_SINGING)
    if set_name == "speech":
        return loud_frames(samples, QUIETEST_SPEECH)
    if file.with_suffix(".lab").exists():
        return read_labels(file.with_suffix(".lab"), frames)
    return np.zeros(frames, bool)


def tracks_of(split: Split, row: dict[str, str]) -> list[Track]:
    return {
        "stems": split.voices if row["singer"] else split.backings,
        "voices": split.voices,
        "solo-singing": split.voices,
        "speech": split.speech,
        "instrumentals": split.instrumentals,
        "winds": split.winds,
        "karaoke": split.karaoke,
        "songs": split.songs,
        "jamendo": split.songs,
        "albums": split.records,
        "unlabelled": split.records,
    }[row["set"]]


def load_corpus(folder: Path, work: Path) -> tuple[Split, Split]:
    """The fitted and the validation parts. Files of the test split are never opened."""
    held_out = json.loads(VALIDATION_FILE.read_text(encoding="utf-8"))
    with (folder / "manifest.csv").open(encoding="utf-8") as manifest:
        rows = [row for row in csv.DictReader(manifest) if row["split"] == "train"]
    cache = work / "decoded"
    decode_missing([folder / row["file"] for row in rows], cache)
    fitted, validation = Split(), Split()
    for row in rows:
        file = folder / row["file"]
        samples = load_samples(cache_file(file, cache))
        sung = sung_frames(file, row["set"], samples)
        is_held_out = row["file"] in held_out["files"] or row["singer"] in held_out["artists"]
        # An unaccompanied clip with no name is taken for a singer of its own.
        singer = row["singer"] or (row["file"] if row["set"] == "solo-singing" else "")
        track = Track(row["file"], singer, samples, sung, album=row.get("album", ""))
        tracks_of(validation if is_held_out else fitted, row).append(track)
    return fitted, validation
