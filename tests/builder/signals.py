import numpy as np
from scipy import signal


def vowel_then_hiss(hertz):
    """Half a second of pulses that glide up by a fifth, through two resonances, and then noise."""
    cycles = np.cumsum(np.linspace(hertz, 1.5 * hertz, 8000) / 16000)
    pulses = np.diff(np.floor(cycles), prepend=0)
    sound = signal.lfilter([1], [1, -0.95], pulses)
    for formant in (600, 1700):
        sound = signal.lfilter([1], [1, -1.94 * np.cos(2 * np.pi * formant / 16000), 0.97**2], sound)
    sound = (sound - sound.mean()) / sound.std() / 10
    return np.append(sound, np.diff(np.random.default_rng(0).standard_normal(4000)) / 40), np.flatnonzero(pulses)
