"""Applies the refiner. It must agree with src-main/methods/separators/refinement.ts."""
import torch
from torch import Tensor

from .refiner import BIN_COUNT, Refiner
from .short_time import Framing, samples_of, spectra_of

REFINER_RATE = 8000
FRAMING, LONG_FRAMING, SHORT_FRAMING = (1024, 320), (2048, 640), (256, 80)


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
