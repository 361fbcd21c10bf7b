"""Measures the voice network on the validation part."""
import numpy as np
import scipy.ndimage
import torch
from torch import Tensor

from .arrays import Flags, Floats, rms
from .clips import CLIP_SAMPLES, Studio
from .corpus import Split, Track
from .instruments import lead
from .spectra import (
    BAND_HERTZ,
    BIN_HERTZ,
    HOP_SAMPLES,
    LEAD_SAMPLES,
    WINDOW,
    WINDOW_SAMPLES,
    song_power,
    stft,
)
from .voice_network import VoiceNetwork, hear

COLLAR_FRAMES = 12
SMOOTHING_FRAMES = 25


def detected(network: VoiceNetwork, samples: Floats) -> Flags:
    """Decisions after a plain half-second median, in place of the app's smoothing."""
    logits, _ = hear(network, song_power(samples))
    return np.asarray(scipy.ndimage.median_filter(logits.numpy(), SMOOTHING_FRAMES) > 0)


def accuracy(network: VoiceNetwork, tracks: list[Track]) -> float:
    """Pooled over frames, leaving out those within a quarter of a second of a true change."""
    agreements = []
    for track in tracks:
        changes = np.diff(track.sung, prepend=track.sung[0])
        near_change = scipy.ndimage.maximum_filter1d(changes, 2 * COLLAR_FRAMES + 1)
        agreements.append((detected(network, track.samples) == track.sung)[~near_change])
    return float(np.concatenate(agreements).mean())


def masked(samples: Floats, mask: Tensor) -> Floats:
    gains = np.stack([np.interp(BIN_HERTZ, BAND_HERTZ, bands, left=0) for bands in mask.numpy()])
    pieces = np.fft.irfft(torch.view_as_complex(stft(samples)).numpy() * gains) * WINDOW
    where = (np.arange(len(pieces))[:, None] * HOP_SAMPLES + np.arange(WINDOW_SAMPLES)).ravel()
    weights = np.bincount(where, np.tile(WINDOW**2, len(pieces))) + 1e-9
    return np.asarray(np.bincount(where, pieces.ravel()) / weights)[LEAD_SAMPLES:][: len(samples)]


def distortion_ratio_decibels(reference: Floats, estimate: Floats) -> float:
    """The scale-invariant signal-to-distortion ratio."""
    target = reference * (np.dot(reference, estimate) / np.dot(reference, reference))
    return float(20 * np.log10(rms(target) / rms(estimate - target)))


def separation_gain_decibels(network: VoiceNetwork, split: Split) -> float:
    """GNSDR: the gain over the mix for each pair of stems at 0 dB, weighted by length."""
    voices = {track.file: track.samples for track in split.voices}
    gains, lengths = [], []
    for backing in split.backings:
        voice = voices[backing.file.replace(".music.", ".voice.")]
        mix = voice + backing.samples
        estimate = masked(mix, hear(network, song_power(mix))[1])
        gains.append(
            distortion_ratio_decibels(voice, estimate) - distortion_ratio_decibels(voice, mix)
        )
        lengths.append(len(mix))
    return float(np.average(gains, weights=lengths))


def lead_rejection(network: VoiceNetwork, split: Split) -> float:
    studio = Studio(split, np.random.default_rng(0))
    solos = [studio.recorded_music() + lead(CLIP_SAMPLES, studio.random) for _ in range(30)]
    return float(1 - np.mean([detected(network, solo) for solo in solos]))


def validate_voice_network(network: VoiceNetwork, split: Split) -> dict[str, float]:
    return {
        "accuracy, karaoke": accuracy(network, split.karaoke),
        **{f"accuracy, {song.file}": accuracy(network, [song]) for song in split.songs},
        "accuracy, instrumentals": accuracy(network, split.instrumentals),
        "accuracy, synthetic leads": lead_rejection(network, split),
        "GNSDR in dB, stems": separation_gain_decibels(network, split),
    }
