"""Fits the singer models on top of the two networks, and writes them."""
import json
from pathlib import Path

import torch

from .embedding import EmbeddingNetwork, voice_numbers
from .onnx_files import export
from .productions import Production
from .signatures import SignatureModel
from .singer_validation import calibrate, measure, run_trials
from .voiceprints import VoiceprintModel, adapted, fit_universal_model


def export_singer_models(
    embedder: EmbeddingNetwork,
    productions: list[Production],
    trial_songs: dict[str, list[Production]],
    folder: Path,
) -> dict[str, dict[str, float]]:
    """Returns the figures for each set of trial songs."""
    universal = fit_universal_model(productions)
    listener = VoiceprintModel(universal, embedder).eval()
    shifts, embeddings = adapted([listener.voiceprint(one.singing) for one in productions])
    signer = SignatureModel(universal, shifts, embeddings, voice_numbers(productions))
    trials = {name: run_trials(listener, signer, songs) for name, songs in trial_songs.items()}
    calibration = calibrate(list(trials.values()))

    power, mask = productions[0].singing.blocks()[0]
    listener.to(memory_format=torch.contiguous_format)  # type: ignore[call-overload]
    export(
        listener,
        {"power": power, "mask": mask},
        ["counts", "deviations", "embedding"],
        folder / "voiceprint.onnx",
    )
    export(
        signer,
        {"shifts": shifts[:2], "embeddings": embeddings[:2]},
        ["signatures"],
        folder / "signature.onnx",
    )
    (folder / "singer-calibration.json").write_text(json.dumps(calibration, indent=2) + "\n")
    return {name: measure(one, calibration) for name, one in trials.items()}
