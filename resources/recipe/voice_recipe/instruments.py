"""Synthetic instruments. Leads slide and waver as voices do, but their resonances stand still."""
import numpy as np
import scipy.fft

from .arrays import Floats, Random, chance, log_uniform, noise, rms, wander
from .effects import doubled, reverberant, saturated
from .spectra import SAMPLE_RATE

TABLE_SAMPLES = 4096
CONTROL_SAMPLES = 16
CONTROL_RATE = SAMPLE_RATE // CONTROL_SAMPLES


def harmonic_levels(random: Random) -> Floats:
    """From flute-like to sawtooth-like, sometimes hollow like a clarinet."""
    numbers = np.arange(1, 101)
    levels = numbers ** -random.uniform(0.4, 2) * np.exp(random.normal(0, 0.4, len(numbers)))
    if chance(random, 0.2):
        levels[1::2] *= 0.15
    return np.asarray(levels * np.exp(2j * np.pi * random.random(len(numbers))))


def resonant(samples: Floats, random: Random) -> Floats:
    """Passes a sound through a body with a few broad resonances or many narrow ones."""
    spectrum = scipy.fft.rfft(samples)
    curve = wander(random, 2048, int(log_uniform(random, 6, 90))) * random.uniform(0.3, 1.1)
    where = np.sqrt(np.linspace(0, 2047**2, len(spectrum), dtype=np.float32)).astype(np.int64)
    return np.asarray(scipy.fft.irfft(spectrum * np.exp(curve)[where]))


def lead(count: int, random: Random) -> Floats:
    """A melody on something like a saxophone, a violin, a synthesiser or an electric guitar."""
    levels, centre = harmonic_levels(random), random.uniform(50, 80)
    plucked, pace_seconds = chance(random, 0.35), log_uniform(random, 0.15, 0.9)
    vibrato_semitones = random.uniform(0.05, 0.6) * chance(random, 0.7)
    vibrato_hertz, glide_seconds = random.uniform(4.5, 7), log_uniform(random, 0.004, 0.07)
    jitter_semitones, swell = log_uniform(random, 0.01, 0.12), random.uniform(0.05, 0.4)
    samples, start, note, phase = np.zeros(count, np.float32), 0, centre, 0.0
    while start < count:
        steps = int(CONTROL_RATE * pace_seconds * random.choice([0.5, 0.5, 1, 1, 2, 3]))
        seconds = np.arange(steps) / CONTROL_RATE
        previous, note = note, round(0.7 * note + 0.3 * centre + random.normal(0, 3))
        bend_seconds = 0.12 if chance(random, 0.12) else glide_seconds
        pitch = note + np.clip(previous - note, -3, 3) * np.exp(-seconds / bend_seconds)
        vibrato = np.sin(2 * np.pi * vibrato_hertz * seconds) * np.minimum(1, seconds / 0.3)
        pitch += vibrato_semitones * vibrato + jitter_semitones * wander(
            random, steps, 2 + steps // 50
        )
        hertz = 440 * 2 ** ((pitch - 69) / 12)
        envelope = np.minimum(
            1, np.minimum(seconds / (0.004 if plucked else 0.03), seconds[::-1] / 0.01)
        )
        envelope *= np.exp(
            -2.5 * seconds * plucked + swell * wander(random, steps, 2 + steps // 200)
        )
        cycles = phase + np.cumsum(np.repeat(hertz / SAMPLE_RATE, CONTROL_SAMPLES))
        audible = levels[: int(SAMPLE_RATE / 2 / hertz.max())]
        table = scipy.fft.irfft(np.concatenate([[0], audible]), TABLE_SAMPLES)
        tone = table[(cycles * TABLE_SAMPLES).astype(np.int64) & (TABLE_SAMPLES - 1)]
        if chance(random, 0.87):
            samples[start : start + len(tone)] = (tone * np.repeat(envelope, CONTROL_SAMPLES))[
                : count - start
            ]
        start, phase = start + len(tone), cycles[-1] % 1
    result: Floats = samples + np.abs(samples) * noise(random, count) * log_uniform(
        random, 0.003, 0.12
    )
    if plucked and chance(random, 0.7):
        result = saturated(result, log_uniform(random, 1, 6))
    if chance(random, 0.2):
        result = doubled(result, random, 2)
    result = resonant(result, random)
    if chance(random, 0.7):
        result = reverberant(result, random)
    return result / rms(result)


def percussion(count: int, random: Random) -> Floats:
    """A bar of noise bursts, repeated: cymbals, claps and snares, which resemble consonants."""
    step_samples = int(random.uniform(0.1, 0.2) * SAMPLE_RATE)
    samples = np.zeros(count + 4096, np.float32)
    for _ in range(3):
        decay = np.exp(-np.arange(4096) / log_uniform(random, 150, 1200))
        hit = resonant(noise(random, 4096), random) * decay
        pattern = (random.random(16) < random.uniform(0.1, 0.7)) * random.uniform(0.4, 1, 16)
        for step, start in enumerate(range(0, count, step_samples)):
            samples[start : start + 4096] += pattern[step % 16] / rms(hit) * hit
    return samples[:count] / rms(samples)
