"""Speech from a trajectory alone, with no recorded waveform."""

import numpy as np

from ..store.layout import FRAME, GAIN, PITCH, SLICES
from .generation import Trajectory
from .targets import Targets
from .timing import Delivery, Rendering, stretches
from .vocoder import vocode


def render(trajectory: Trajectory, targets: Targets, delivery: Delivery, mean_pitch: float) -> Rendering:
    frames, slices = trajectory.frames.copy(), trajectory.slices
    rate, pitch, pitch_range, volume = delivery.settings[:, slices]
    lengths = FRAME * stretches(np.full(len(frames), FRAME), rate, slices, targets.phrase, delivery.spare)
    ends = lengths.cumsum()
    melody = (frames[:, PITCH] - mean_pitch) * pitch_range
    frames[:, PITCH] = mean_pitch + melody + np.log(pitch)
    frames[:, GAIN] += targets.shaping[slices] + np.log(volume + 1e-9)
    samples = vocode(frames, ends - lengths / 2, max(round(ends[-1]), 2)).samples
    firsts = np.searchsorted(slices, np.arange(len(targets.phrase.phones)) * SLICES).clip(max=len(slices) - 1)
    return Rendering(samples, (ends - lengths)[firsts].astype(int))
