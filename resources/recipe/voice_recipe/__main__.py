"""Trains the `voice` method's models on a corpus folder. Run it again to resume."""
import argparse
import json
from pathlib import Path

import numpy as np
import torch

from .calibration import calibrate
from .corpus import Split, Track, load_corpus
from .embedding import EmbeddingNetwork
from .embedding_training import train_embedding, voices_of
from .onnx_files import read_weights
from .productions import Production, draw_productions
from .real_songs import real_songs, scoring_songs
from .refiner_export import export_refiner
from .refiner_training import train_refiner
from .sampled_leads import sampled_leads
from .sampler import Sampler
from .self_training import Guesses, known_instrumentals
from .singer_export import export_voiceprint_model, fit_voiceprint_model
from .synthetic_songs import synthetic_songs
from .voice_export import export_voice_network
from .voice_network import VoiceNetwork
from .voice_sources import voice_sources
from .voice_training import train_voice_network
from .voice_validation import validate_voice_network

RESOURCES = Path(__file__).parent.parent.parent


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python3 -m voice_recipe", description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder with manifest.csv")
    parser.add_argument(
        "--work", type=Path, required=True, help="a folder for checkpoints and caches"
    )
    parser.add_argument(
        "--out", type=Path, default=RESOURCES / "models", help="where the models go"
    )
    parser.add_argument(
        "--start", type=Path, help="a folder of this recipe's models, to go on training them"
    )
    parser.add_argument("--voice-steps", type=int, default=30_000)
    parser.add_argument("--refiner-steps", type=int, default=8000)
    parser.add_argument("--productions", type=int, default=40_000)
    # With fewer than about five productions for each step, the embedding learns them by heart.
    parser.add_argument("--embedding-steps", type=int, default=8000)
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()
    if not (arguments.corpus / "manifest.csv").is_file():
        parser.error(f"{arguments.corpus} has no manifest.csv")
    return arguments


def train_embedder(
    network: VoiceNetwork, fitted: Split, leads: list[Track], arguments: argparse.Namespace
) -> tuple[EmbeddingNetwork, list[Production]]:
    # The embedding learns from this very network's masks, so its files carry the network's steps.
    name = f"{arguments.voice_steps}-{arguments.productions}"
    file = arguments.work / f"productions-{name}.pt"
    if not file.exists():
        sources = voice_sources(network, fitted)
        guesses = Guesses(known_instrumentals(fitted.records))
        sampler = Sampler(fitted, np.random.default_rng(1), leads, guesses)
        drawn = draw_productions(network, sources, sampler, arguments.productions)
        torch.save((drawn, voices_of(sources)), file.with_suffix(".partial"))
        file.with_suffix(".partial").replace(file)
    productions, voices = torch.load(file)
    checkpoint = arguments.work / f"embedding-{name}.pt"
    start = arguments.start and read_weights(
        arguments.start / "voiceprint.onnx", "statistics.embedder."
    )
    classifier = train_embedding(productions, voices, arguments.embedding_steps, checkpoint, start)
    return classifier.network, productions


def main() -> None:
    arguments = parse_arguments()
    work, out = arguments.work, arguments.out
    torch.set_num_threads(arguments.threads)
    torch.set_flush_denormal(True)
    out.mkdir(parents=True, exist_ok=True)
    fitted, validation = load_corpus(arguments.corpus, work)
    leads = sampled_leads(work)

    start = arguments.start and read_weights(arguments.start / "voice.onnx", "network.")
    refiner_start = arguments.start and read_weights(arguments.start / "refiner.onnx", "refiner.")
    network = train_voice_network(fitted, leads, arguments.voice_steps, work / "voice.pt", start)
    embedder, productions = train_embedder(network, fitted, leads, arguments)
    checkpoint = work / f"refiner-{arguments.voice_steps}.pt"
    refiner = train_refiner(
        network, fitted, leads, arguments.refiner_steps, checkpoint, refiner_start
    )

    export_voice_network(network, fitted, out / "voice.onnx")
    export_refiner(refiner, out / "refiner.onnx")
    background, held_out = scoring_songs(network, fitted, validation)
    synthetic = real_songs(network, synthetic_songs(work))
    model = fit_voiceprint_model(embedder, productions, background, synthetic)
    export_voiceprint_model(model, background[0].frames, out / "voiceprint.onnx")
    figures = {
        "singers": calibrate(model, held_out, out / "singer-calibration.json"),
        "network": validate_voice_network(network, refiner, validation),
    }
    print(json.dumps(figures, indent=2))


if __name__ == "__main__":
    main()
