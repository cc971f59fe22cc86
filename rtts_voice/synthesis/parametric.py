"""Speech from a trajectory alone, with no recorded waveform."""

import numpy as np

from ..store.layout import FRAME, GAIN, PITCH, SLICES
from .generation import Trajectory
from .targets import Targets
from .timing import Delivery, Rendering, stretches
from .vocoder import vocode


def render(trajectory: Trajectory, targets: Targets, delivery: Delivery, mean_pitch: float) -> Rendering:
    frames, slices = trajectory.frames.copy(), trajectory.slices
    lengths = FRAME * stretches(np.full(len(frames), FRAME), slices, targets.phrase, delivery)
    ends = lengths.cumsum()
    melody = (frames[:, PITCH] - mean_pitch) * delivery.pitch_range[slices]
    frames[:, PITCH] = mean_pitch + melody + np.log(delivery.pitch[slices])
    frames[:, GAIN] += targets.shaping[slices] + np.log(delivery.volume[slices] + 1e-9)
    samples = vocode(frames, ends - lengths / 2, max(round(ends[-1]), 2)).samples
    firsts = np.searchsorted(slices, np.arange(len(targets.phrase.phones)) * SLICES).clip(max=len(slices) - 1)
    return Rendering(samples, (ends - lengths)[firsts].astype(int))
