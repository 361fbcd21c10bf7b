"""Recordings of singers that the singer models have never heard."""
from dataclasses import replace

import numpy as np

from .clips import Studio
from .corpus import Split, Track
from .productions import Production, produce
from .singing import singing_in
from .spectra import FRAME_RATE, HOP_SAMPLES, song_power
from .voice_network import VoiceNetwork

TRIAL_FRAMES = 40 * FRAME_RATE
TRIAL_SCALES = (0.9, 1.0, 1.11)


def as_recorded(network: VoiceNetwork, tracks: list[Track]) -> list[Production]:
    return [
        Production(t.singer, 1.0, t.file, singing_in(network, song_power(t.samples)))
        for t in tracks
    ]


def halves(track: Track) -> list[Track]:
    middle = len(track.sung) // 2
    samples, sung = np.split(track.samples, [middle * HOP_SAMPLES]), np.split(track.sung, [middle])
    return [
        replace(track, file=f"{track.file}#{i}", samples=samples[i], sung=sung[i]) for i in (0, 1)
    ]


def remixed(network: VoiceNetwork, split: Split) -> list[Production]:
    """Each voice over other music, with other effects. A singer's only file gives two sources."""
    studio = Studio(split, np.random.default_rng(0))
    singers = [track.singer for track in split.voices]
    sources = [
        source
        for track in split.voices
        for source in ([track] if singers.count(track.singer) > 1 else halves(track))
    ]
    return [
        produce(network, studio, source, scale, TRIAL_FRAMES)
        for source in sources
        for scale in TRIAL_SCALES * 2
    ]
