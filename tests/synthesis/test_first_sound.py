import numpy as np
import pytest

from rtts_voice import Voice


@pytest.fixture(scope="module")
def voice():
    with pytest.warns(UserWarning, match="borrowed"):
        return Voice.load("id")


@pytest.mark.parametrize("text", ["Tiga anak pergi ke pasar pagi ini.", "Kami", "Mama makan", "Apa kabar?"])
def test_neural_speech_starts_with_sound_and_loses_none(voice, text):
    at_once = voice.synthesize(text, method="neural").samples.astype(int)
    later = voice.synthesize(f'<speak><break time="1ms"/>{text}</speak>', ssml=True, method="neural").samples
    assert np.flatnonzero(np.abs(at_once) > np.abs(at_once).max() / 200)[0] < 0.005 * voice.info.sample_rate
    cut, rest = later[: -len(at_once)], later[-len(at_once) :]
    assert np.abs(cut).max() <= np.abs(later).max() / 100
    assert np.abs(at_once - rest)[40:].max() < np.abs(later).max() / 100  # after the fade
