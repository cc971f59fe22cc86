import numpy as np

from rtts_voice.builder.model.recorded_phrases import cut_phrases
from rtts_voice.store.layout import GAIN, PITCH
from rtts_voice.synthesis.inventory import Inventory


def test_the_deltas_add_up_to_the_change_from_slice_to_slice(built):
    measured = next(cut_phrases(built.clips[0], Inventory.of_voice(built.voice), (), 5)).statistics
    for column in (GAIN, PITCH):
        changes = (measured.deltas[..., column] * measured.slice_frames()).ravel()
        steps = np.diff(measured.slices[..., column].ravel())
        assert np.corrcoef(steps, changes[1:] + changes[:-1])[0, 1] > 0.7
