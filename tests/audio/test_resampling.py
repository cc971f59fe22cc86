import numpy as np
import pytest

from rtts_voice import Event, Speech, Voice
from rtts_voice.audio.formats import SAMPLE_RATES
from rtts_voice.audio.resampling import at_sample_rate
from rtts_voice.common.folders import bundled


def sine(hertz, rate, length):
    return 20000 * np.sin(2 * np.pi * hertz * np.arange(length) / rate)


def changed(samples, old, new):
    blocks = np.split(np.rint(samples).astype(np.int16), [0, 1, 50, 3001])
    return np.concatenate([chunk.samples for chunk in at_sample_rate([Speech(b, old, []) for b in blocks], old, new)])


@pytest.mark.parametrize("old", [16000, 24000])
@pytest.mark.parametrize("new", SAMPLE_RATES)
def test_a_tone_keeps_its_pitch_phase_and_length_wherever_the_chunks_were_cut(old, new):
    samples = changed(sine(3300, old, 7001), old, new)
    assert len(samples) == -(-7001 * new // old)
    edge = new // 100
    assert np.abs(samples - sine(3300, new, len(samples)))[edge:-edge].max() < 10


@pytest.mark.parametrize("hertz", [30, 4050, 7000])
def test_what_a_telephone_cannot_carry_is_gone_and_not_folded_back(hertz):
    assert np.abs(changed(sine(hertz, 16000, 8000), 16000, 8000)[80:-80]).max() < 10


def test_each_event_comes_with_the_chunk_in_which_it_begins():
    def chunk(length, *places):
        return Speech(np.zeros(length, np.int16), 16000, [Event("mark", "", 0, 0, place) for place in places])

    now, places = 0, []
    for new in at_sample_rate([chunk(8000, 0, 7998), chunk(8000, 8000), chunk(0, 16000)], 16000, 8000):
        assert len(new.samples) <= 4000 and new.sample_rate == 8000
        assert all(now <= event.sample < now + max(len(new.samples), 1) for event in new.events)
        now, places = now + len(new.samples), places + [event.sample for event in new.events]
    assert (now, places) == (8000, [0, 3999, 4000, 8000])


def test_voices_are_equally_loud_on_a_telephone_and_volume_still_counts(spanish):
    def level(voice, text, **options):
        samples = voice.synthesize(text, sample_rate=8000, **options).samples.astype(float)
        powers = (samples[: len(samples) // 160 * 160].reshape(-1, 160) ** 2).mean(axis=1)
        return 10 * np.log10(powers[powers > powers.mean() / 100].mean())

    turkish = Voice.load(bundled("voices") / "tr-borrowed/tr-borrowed.rttsvoice")
    romanian = Voice.load(bundled("voices") / "ro-tuxpaint/ro-tuxpaint.rttsvoice")
    text = "Maria, Antonio, Elena, Nikola, Susana, Fatima, Roberto: 25 40 68"
    levels = [level(voice, text) for voice in (spanish, turkish, romanian)]
    assert max(levels) - min(levels) < 2.5
    assert level(spanish, text, volume=0.5) == pytest.approx(levels[0] - 6, abs=0.3)
