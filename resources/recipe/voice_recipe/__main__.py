"""Trains the `voice` method's models on a corpus folder. Run it again to resume."""
import argparse
import json
from collections.abc import Callable
from pathlib import Path

import numpy as np
import torch

from .clips import Studio
from .corpus import load_corpus
from .embedding import train_embedding
from .productions import Production, draw_productions
from .singer_export import export_singer_models
from .trials import as_recorded, remixed
from .voice_export import export_voice_network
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
    parser.add_argument("--voice-steps", type=int, default=18_000)
    parser.add_argument("--productions", type=int, default=8000)
    parser.add_argument("--embedding-steps", type=int, default=8000)
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()
    if not (arguments.corpus / "manifest.csv").is_file():
        parser.error(f"{arguments.corpus} has no manifest.csv")
    return arguments


def cached(file: Path, draw: Callable[[], list[Production]]) -> list[Production]:
    if not file.exists():
        torch.save(draw(), file.with_suffix(".partial"))
        file.with_suffix(".partial").replace(file)
    productions: list[Production] = torch.load(file)
    return productions


def main() -> None:
    arguments = parse_arguments()
    work, out = arguments.work, arguments.out
    torch.set_num_threads(arguments.threads)
    torch.set_flush_denormal(True)
    out.mkdir(parents=True, exist_ok=True)
    fitted, validation = load_corpus(arguments.corpus, work)

    network = train_voice_network(fitted, arguments.voice_steps, work / "voice.pt")
    export_voice_network(network, fitted, out / "voice.onnx")

    # The singer models learn from what this very network hears, so their files carry its name.
    name = f"{arguments.voice_steps}-{arguments.productions}"
    studio = Studio(fitted, np.random.default_rng(1))
    productions = cached(
        work / f"productions-{name}.pt",
        lambda: draw_productions(network, studio, arguments.productions),
    )
    embedder = train_embedding(
        productions, arguments.embedding_steps, work / f"embedding-{name}.pt"
    )
    trial_songs = {
        "karaoke": as_recorded(network, validation.karaoke),
        "remixes": remixed(network, validation),
        "studio": as_recorded(network, fitted.songs + validation.songs),
    }
    singer_figures = export_singer_models(embedder, productions, trial_songs, out)
    print(
        json.dumps(
            {"network": validate_voice_network(network, validation), **singer_figures}, indent=2
        )
    )


if __name__ == "__main__":
    main()
