"""Fits the singer models on top of the voice network and the embedding, and writes them."""
from pathlib import Path

import torch

from .embedding import EmbeddingNetwork
from .onnx_files import export
from .productions import Production
from .projection import Projection, Statistics
from .real_songs import RealSong
from .sung_frames import SungFrames
from .voiceprints import StepStatistics, VoiceprintModel, blocks_of, fit_universal_model, step_rows

MOST_REMIXES = 2500


def fit_voiceprint_model(
    embedder: EmbeddingNetwork,
    productions: list[Production],
    background: list[RealSong],
    synthetic: list[RealSong],
) -> VoiceprintModel:
    model = StepStatistics(embedder, fit_universal_model([song.frames for song in background]))

    def statistics_of(singer: str, frames: SungFrames) -> Statistics:
        shares = torch.tensor(frames.step_lengths) / len(frames)
        return Statistics(singer, step_rows(model, frames), shares)

    songs, synthesised = [
        [statistics_of(song.singer, song.frames) for song in kind]
        for kind in (background, synthetic)
    ]
    sung = [one for one in productions if one.kind != "speech"][:MOST_REMIXES]
    remixes = [statistics_of(f"{one.singer} {one.tract_scale}", one.frames) for one in sung]
    return VoiceprintModel(model, Projection(songs, remixes, synthesised))


def export_voiceprint_model(model: VoiceprintModel, example: SungFrames, file: Path) -> None:
    export(
        model,
        dict(zip(("power", "mask", "steps"), blocks_of(example)[0])),
        {
            "power": ["frames"],
            "mask": ["frames"],
            "steps": ["steps", "frames"],
            "vectors": ["steps"],
        },
        file,
    )
