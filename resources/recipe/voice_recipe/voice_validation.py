"""Measures the voice network and the refiner on the validation part."""
import numpy as np
import scipy.signal
import torch

from .arrays import Floats, rms
from .clips import excerpt
from .corpus import Split, Track
from .effects import produced
from .refinement import REFINER_RATE, refined
from .refiner import Refiner
from .sampler import Sampler, blend, by_length, by_singer, passages_of
from .self_training import known_instrumentals, smoothed_logits
from .separation import masked
from .spectra import SAMPLE_RATE, song_power
from .voice_network import VoiceNetwork, predict

REMIX_COUNT = 80


def accuracy(network: VoiceNetwork, tracks: list[Track]) -> float:
    """Over every frame, after a plain half-second median in place of the app's smoothing."""
    return float(
        np.concatenate([(smoothed_logits(network, t) > 0) == t.sung for t in tracks]).mean()
    )


def distortion_ratio_decibels(reference: Floats, estimate: Floats) -> float:
    """The scale-invariant signal-to-distortion ratio."""
    target = reference * (np.dot(reference, estimate) / np.dot(reference, reference))
    return float(20 * np.log10(rms(target) / rms(estimate - target)))


@torch.no_grad()
def refinement(refiner: Refiner, mix: Floats, voice: Floats) -> Floats:
    """What the refiner adds to the masked voice."""
    low_mix, low_voice = (
        torch.tensor(scipy.signal.resample_poly(each, REFINER_RATE, SAMPLE_RATE)).float()[None]
        for each in (mix, voice)
    )
    change = (refined(refiner, low_mix, low_voice) - low_voice)[0].numpy()
    return np.asarray(scipy.signal.resample_poly(change, SAMPLE_RATE, REFINER_RATE))


def gains_decibels(
    network: VoiceNetwork, refiner: Refiner, voice: Floats, music: Floats
) -> list[float]:
    """What the mask adds to the ratio, alone and refined, when the two are mixed at 0 dB."""
    mix = voice / rms(voice) + music / rms(music)
    estimate = masked(mix, predict(network, song_power(mix))[1])
    return [
        distortion_ratio_decibels(voice, each) - distortion_ratio_decibels(voice, mix)
        for each in (estimate, estimate + refinement(refiner, mix, estimate))
    ]


def separation_gains(network: VoiceNetwork, refiner: Refiner, split: Split) -> dict[str, float]:
    random = np.random.default_rng(0)
    sampler = Sampler(split, random)
    voices = blend((1, by_singer(split.voices)))
    passages = blend((1, by_length(passages_of(split.songs))))
    pairs = {
        "karaoke stems": [
            (voice.samples.astype(np.float32), music.samples.astype(np.float32))
            for voice, music in sampler.stems
        ],
        "voices over records": [
            (
                produced(excerpt(sampler.draw(voices), 1, random).samples, random),
                excerpt(sampler.draw(passages), 1, random).samples,
            )
            for _ in range(REMIX_COUNT)
        ],
    }
    figures = {}
    for name, mixes in pairs.items():
        alone, with_refiner = np.mean(
            [gains_decibels(network, refiner, *each) for each in mixes], 0
        )
        figures[f"gain in dB by the mask, {name}"] = float(alone)
        figures[f"gain in dB with the refiner, {name}"] = float(with_refiner)
    return figures


def validate_voice_network(
    network: VoiceNetwork, refiner: Refiner, split: Split
) -> dict[str, float]:
    sets = {
        "Jamendo": [song for song in split.songs if song.file.startswith("jamendo/")],
        "studio songs": [song for song in split.songs if song.file.startswith("songs/")],
        "karaoke": split.karaoke,
        "instrumentals": split.instrumentals,
        "classical": known_instrumentals(split.records),
        "winds": split.winds,
    }
    accuracies = {f"accuracy, {name}": accuracy(network, tracks) for name, tracks in sets.items()}
    return accuracies | separation_gains(network, refiner, split)
