"""Draws clips of voice, of music and of whole songs, each treated afresh."""
from collections import Counter
from collections.abc import Sequence

import numpy as np

from .arrays import Floats, Random, amplitude, chance, log_uniform, rms
from .clips import CLIP_FRAMES, Clip, excerpt, gated, in_tune, rapped, unsung_passages, with_pause
from .corpus import Split, Track
from .effects import compressed, produced, reverberant, saturated, wah
from .ensembles import ensemble, following, harmonised
from .instruments import lead, percussion
from .pitch import Pitched, pitched
from .self_training import Guesses
from .spectra import FRAME_RATE, HOP_SAMPLES

CHOIR_SHARE, HARMONY_SHARE = 0.16, 0.15
LEAST_PITCHED_SHARE, MOST_PLAYER_TRIES = 0.25, 200

# Each track of a kind, with its chance of being drawn.
Urn = tuple[Sequence[Track], Floats]


def by_length(tracks: Sequence[Track], exponent: float = 0.5) -> Urn:
    return tracks, np.array([len(track.sung) ** exponent for track in tracks])


def by_singer(tracks: Sequence[Track]) -> Urn:
    """A singer with ten times the material is drawn about four times as often."""
    frames: Counter[str] = Counter()
    for track in tracks:
        frames[track.singer] += len(track.sung)
    return tracks, np.array([len(track.sung) * frames[track.singer] ** -0.4 for track in tracks])


def blend(*parts: tuple[float, Urn]) -> Urn:
    """One urn, in which each part has the given share. Empty parts are left out."""
    tracks = [track for _, (part, _) in parts for track in part]
    weights = np.concatenate([share * w / (w.sum() or 1) for share, (_, w) in parts])
    return tracks, weights / weights.sum()


def passages_of(songs: Sequence[Track]) -> list[Track]:
    return [passage for song in songs for passage in unsung_passages(song)]


class Sampler:
    def __init__(
        self,
        split: Split,
        random: Random,
        sampled_leads: Sequence[Track] = (),
        guesses: Guesses = Guesses(),
    ) -> None:
        self.random = random
        self.singers = blend((1, by_singer(split.voices)))
        self.voices = blend((0.85, by_singer(split.voices)), (0.15, by_length(split.speech, 1)))
        self.backings = blend(
            (0.14, by_length(split.backings)),
            (0.1, by_length(split.instrumentals)),
            (0.4, by_length(passages_of(split.songs), 0.8)),
            (0.07, by_length(passages_of(guesses.songs), 0.8)),
            (0.25, by_length(guesses.instrumentals)),
            (0.04, by_length(split.winds)),
        )
        self.leads = blend((0.7, by_length(sampled_leads)), (0.3, by_length(split.winds)))
        self.songs = blend((1, by_length(split.songs, 0.5)))
        self.guessed_songs = blend((1, by_length(guesses.songs, 0.3))) if guesses.songs else None
        self.record_voices = blend((1, by_singer(guesses.voices))) if guesses.voices else None
        self.passages = {song.file: unsung_passages(song) for song in split.songs + guesses.songs}
        voices = {track.file: track for track in split.voices}
        self.stems = [(voices[b.file.replace(".music.", ".voice.")], b) for b in split.backings]

    def draw(self, urn: Urn) -> Track:
        tracks, chances = urn
        return tracks[self.random.choice(len(tracks), p=chances)]

    def player(self, urn: Urn, frames: int = CLIP_FRAMES) -> Pitched:
        """An excerpt that has a clear pitch for enough of its time."""
        for _ in range(MOST_PLAYER_TRIES):
            speed = log_uniform(self.random, 0.87, 1.15)
            found = pitched(excerpt(self.draw(urn), speed, self.random, frames).samples)
            if found.voiced.mean() > LEAST_PITCHED_SHARE:
                return found
        raise ValueError(f"{urn[0][0].file} and the others of its kind have too few clear notes")

    def choir(self) -> Clip:
        clip = self.with_effects(
            ensemble(lambda: self.player(self.singers), CLIP_FRAMES, self.random)
        )
        return Clip(amplitude(self.random.uniform(-4, 0)) * clip.samples, clip.sung)

    def voice(self) -> Clip:
        """One singer, a choir, or a singer with a choir behind."""
        if not chance(self.random, CHOIR_SHARE):
            return self.lead_voice()
        choir = self.choir()
        if chance(self.random, 0.7):
            return choir
        singer = self.lead_voice()
        return Clip(singer.samples + 0.7 * choir.samples, singer.sung | choir.sung)

    def lead_voice(self) -> Clip:
        random, track = self.random, self.draw(self.voices)
        if chance(random, 0.04):
            clip = rapped(track, random)
        else:
            speed = in_tune(float(np.exp(random.triangular(-0.27, 0, 0.3))), random)
            clip = excerpt(track, speed, random)
        if chance(random, 0.8):
            clip = gated(clip)
        samples, sung = clip.samples.copy(), clip.sung
        for _ in range(int(random.integers(1, 4)) if chance(random, 0.12) else 0):
            other = gated(excerpt(track, in_tune(log_uniform(random, 0.8, 1.3), random), random))
            samples += amplitude(random.uniform(-9, 0)) * other.samples
            sung = sung | other.sung
        clip = (
            with_pause(Clip(samples, sung), random) if chance(random, 0.4) else Clip(samples, sung)
        )
        if clip.sung.sum() < FRAME_RATE // 2:
            return self.lead_voice()
        if chance(random, HARMONY_SHARE):
            source = pitched(clip.samples)
            if source.voiced.any():
                clip = Clip(harmonised(source, random), clip.sung)
        return self.with_effects(clip)

    def with_effects(self, voice: Clip) -> Clip:
        wet = produced(voice.samples, self.random)
        loudness = rms(wet[np.repeat(voice.sung, HOP_SAMPLES)]) if voice.sung.any() else 1
        return Clip(wet / loudness, voice.sung)

    def voice_with_its_backing(self) -> tuple[Clip, Clip]:
        """They are in one key and one rhythm, which makes them harder to part than strangers."""
        random = self.random
        voice, backing = self.stems[random.integers(len(self.stems))]
        speed = log_uniform(random, 0.78, 1.3)
        first = int(random.integers(max(1, len(voice.sung) - 2 * CLIP_FRAMES)))
        music = excerpt(backing, speed, random, first=first)
        sung = self.with_effects(excerpt(voice, speed, random, first=first))
        return sung, Clip(music.samples / max(rms(music.samples), 0.1), music.sung)

    def record_voice(self) -> tuple[Clip, Clip]:
        """A voice as a studio produced it, often over an unsung passage of its own song."""
        assert self.record_voices
        random, track = self.random, self.draw(self.record_voices)
        speed = in_tune(float(np.exp(random.triangular(-0.22, 0, 0.22))), random)
        voice, passages = gated(excerpt(track, speed, random)), self.passages[track.file]
        if not passages or chance(random, 0.55):
            return voice, self.music()
        music = excerpt(passages[random.integers(len(passages))], speed, random)
        return voice, Clip(music.samples / max(rms(music.samples), 0.1), music.sung)

    def recorded_music(self, frames: int = CLIP_FRAMES) -> Floats:
        speed = in_tune(float(np.exp(self.random.triangular(-0.33, 0, 0.33))), self.random)
        samples = excerpt(self.draw(self.backings), speed, self.random, frames).samples
        return samples / max(rms(samples), 0.1)

    def lead(self, frames: int) -> Floats:
        random = self.random
        if chance(random, 0.25):
            return lead(frames * HOP_SAMPLES, random)
        if chance(random, 0.3):
            samples = ensemble(lambda: self.player(self.leads), frames, random).samples
        elif chance(random, 0.2):
            samples = following(self.player(self.leads), self.player(self.singers, frames), random)
        else:
            speed = in_tune(log_uniform(random, 0.75, 1.35), random)
            samples = excerpt(self.draw(self.leads), speed, random, frames).samples
        if chance(random, 0.08):
            samples = wah(samples, random)
        # The same effects as the voices get, so that no effect says which it is.
        samples = produced(samples, random)
        return samples / rms(samples)

    def music(self, frames: int = CLIP_FRAMES) -> Clip:
        random = self.random
        samples = self.recorded_music(frames)
        if chance(random, 0.2):
            samples = samples + amplitude(random.uniform(-10, 0)) * self.recorded_music(frames)
        if chance(random, 0.06):
            samples = saturated(samples, log_uniform(random, 0.7, 5))
        if chance(random, 0.33):
            decibels = random.uniform(12, 40) if chance(random, 0.15) else random.uniform(-9, 9)
            samples = samples / rms(samples) + amplitude(decibels) * self.lead(frames)
        if chance(random, 0.08):
            drums = percussion(len(samples), random)
            samples = samples / rms(samples) + amplitude(random.uniform(-18, -4)) * drums
        if chance(random, 0.1):
            samples = reverberant(compressed(samples, random), random)
        return Clip(samples / rms(samples), np.zeros(frames, bool))

    def song(self, urn: Urn) -> Clip:
        return excerpt(self.draw(urn), log_uniform(self.random, 0.76, 1.35), self.random)
