"""What the singer models are given. It must agree with src-main/methods/voice/singing.ts."""
from dataclasses import dataclass

import torch
from torch import Tensor

from .voice_network import VoiceNetwork, hear

# Frames in which the voice is 15 dB below its mean are pauses, and hold mostly backing.
LEAST_VOICE_SHARE = 0.03
BLOCK_FRAMES = 500


@dataclass(frozen=True)
class Singing:
    """The sung frames of a recording, joined. Both are frames by bands, and stored compactly."""

    power: Tensor  # the mix's, relative to the voice's level
    mask: Tensor

    def __len__(self) -> int:
        return len(self.power)

    def blocks(self) -> list[tuple[Tensor, Tensor]]:
        count = -(-len(self) // BLOCK_FRAMES)
        edges = [block * len(self) // count for block in range(count + 1)]
        return [(self.power[a:b].float(), self.mask[a:b].float()) for a, b in zip(edges, edges[1:])]


def singing_in(network: VoiceNetwork, power: Tensor) -> Singing:
    logits, mask = hear(network, power)
    voice_power = (power * mask.square()).mean(1)
    sung = logits > 0
    kept = sung & (voice_power > LEAST_VOICE_SHARE * voice_power[sung].mean())
    return Singing((power[kept] / voice_power[kept].mean()).to(torch.bfloat16), mask[kept].half())
