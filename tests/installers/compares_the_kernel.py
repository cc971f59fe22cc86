"""Run by an installer's own Python, with its folder of packages and a voice. Holds its kernel to numpy."""

import sys

sys.path.insert(0, sys.argv[1])

import numpy as np

from rtts_voice import Voice
from rtts_voice.synthesis import kernel

TEXT = "Mañana llegan tres camiones, ¿verdad?"


def spoken():
    voice = Voice.load(sys.argv[2])
    return [voice.synthesize(TEXT, method=method) for method in ("units", "neural") if method in voice.info.methods]


assert kernel.library
by_kernel, kernel.library = spoken(), None
assert by_kernel
for compiled, reference in zip(by_kernel, spoken(), strict=True):
    assert compiled.events == reference.events
    difference = np.std(compiled.samples.astype(int) - reference.samples) / np.std(reference.samples)
    print(kernel.vectors, difference)
    assert difference < 0.01
