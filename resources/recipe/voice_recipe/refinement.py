"""Applies the refiner. It must agree with src-main/methods/separators/refinement.ts."""
import torch
import torch.nn.functional as functional
from torch import Tensor

from .refiner import BIN_COUNT, Refiner

REFINER_RATE = 8000
# Each is a window and a hop, in samples.
Framing = tuple[int, int]
FRAMING, LONG_FRAMING, SHORT_FRAMING = (1024, 320), (2048, 640), (256, 80)


def spectra_of(samples: Tensor, framing: Framing) -> Tensor:
    """From batch by samples to batch by frames by bins. Frame i is centred on hop i."""
    window, hop = framing
    frames = -(-samples.shape[1] // hop)
    padded = functional.pad(samples, ((window - hop) // 2, window))
    spectra: Tensor = torch.fft.rfft(
        padded.unfold(1, window, hop)[:, :frames] * torch.hann_window(window)
    )
    return spectra


def overlap_added(pieces: Tensor, hop: int) -> Tensor:
    hops = -(-pieces.shape[2] // hop)
    parts = functional.pad(pieces, (0, hops * hop - pieces.shape[2])).chunk(hops, 2)
    shifted = [functional.pad(part, (0, 0, i, hops - i)) for i, part in enumerate(parts)]
    return torch.stack(shifted).sum(0).flatten(1)


def samples_of(spectra: Tensor, framing: Framing, count: int) -> Tensor:
    """The inverse of `spectra_of`. Bins that are missing at the top count as silent."""
    window, hop = framing
    taper = torch.hann_window(window)
    total = overlap_added(torch.fft.irfft(spectra, window) * taper, hop)
    weights = overlap_added(taper.square().expand(1, spectra.shape[1], -1), hop)
    return (total / (weights + 1e-9))[:, (window - hop) // 2 :][:, :count]


def power_of(spectra: Tensor) -> Tensor:
    return spectra.real.square() + spectra.imag.square()


def wiener_change(voice: Tensor, music: Tensor, framing: Framing) -> Tensor:
    """What a Wiener filter with these two as its models would add to the voice."""
    of_voice, of_music = spectra_of(voice, framing), spectra_of(music, framing)
    voice_power = power_of(of_voice)
    gain = voice_power / (voice_power + power_of(of_music) + 1e-20)
    return samples_of(gain * (of_voice + of_music), framing, voice.shape[1]) - voice


def refined(refiner: Refiner, mix: Tensor, voice: Tensor) -> Tensor:
    """Both are batch by samples, at the refiner's rate."""
    music = mix - voice
    changes = [wiener_change(voice, music, framing) for framing in (LONG_FRAMING, SHORT_FRAMING)]
    estimates = torch.stack(
        [spectra_of(each, FRAMING)[..., :BIN_COUNT] for each in (voice, music, *changes)]
    )
    change = torch.complex(*refiner(estimates.real.contiguous(), estimates.imag.contiguous()))
    return voice + samples_of(change, FRAMING, voice.shape[1])
