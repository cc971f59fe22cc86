import numpy as np
import pytest

from rtts_voice.builder.analysis import PADDING, analyse
from rtts_voice.store.layout import FRAME, PITCH, VOICED
from tests.builder.signals import vowel_then_hiss


@pytest.mark.parametrize("polarity", [1, -1])
@pytest.mark.parametrize("hertz", [85, 140, 260])
def test_pitch_and_marks_follow_the_pulses(hertz, polarity):
    sound, pulses = vowel_then_hiss(hertz)
    found = analyse(polarity * sound, 1.2 * hertz)
    frames = found.frames[PADDING // FRAME :].astype(float)
    np.testing.assert_allclose(np.exp(frames[10:90, PITCH]), np.linspace(hertz, 1.5 * hertz, 100)[10:90], rtol=0.03)
    assert frames[10:90, VOICED].all()
    assert not frames[112:145, VOICED].any()
    marks = found.marks[found.voiced] - PADDING
    offsets = [marks[np.abs(marks - pulse).argmin()] - pulse for pulse in pulses[3:-3]]
    assert np.ptp(offsets) <= 2
    assert abs(np.median(offsets)) <= 6
