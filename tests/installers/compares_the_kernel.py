"""Run by an installer's own Python, with its folder of packages and a voice. Holds its kernel to numpy."""

import sys

sys.path.insert(0, sys.argv[1])

import numpy as np

from rtts_voice import Voice
from rtts_voice.synthesis import kernel

TEXT = "Mañana llegan tres camiones al pueblo, ¿verdad?"

assert kernel.library
compiled = Voice.load(sys.argv[2]).synthesize(TEXT, method="units")
kernel.library = None
reference = Voice.load(sys.argv[2]).synthesize(TEXT, method="units")
assert compiled.events == reference.events
assert np.abs(compiled.samples.astype(int) - reference.samples).max() <= 2
