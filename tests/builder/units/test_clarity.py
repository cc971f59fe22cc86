import numpy as np

from rtts_voice.builder.units.clarity import doubts
from rtts_voice.synthesis.model import OUTPUTS, Statistics


def test_the_token_that_sounds_like_another_phone_is_the_one_in_doubt():
    sounds = np.arange(600) % 3
    measured = Statistics.from_rows(np.random.default_rng(0).random((600, OUTPUTS)) + 1 + sounds[:, None] / 4)
    found = doubts(np.where(np.arange(600) == 7, 2, sounds), measured)
    assert found[7] > 3 and np.delete(found, 7).max() < 0.5
