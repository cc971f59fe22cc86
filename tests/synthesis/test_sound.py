from dataclasses import replace
from string import ascii_lowercase

import numpy as np
import pytest

from rtts_voice import Voice
from rtts_voice.common.folders import bundled
from rtts_voice.store.layout import SYLLABLE_START
from rtts_voice.synthesis.engine import Engine, Manner
from rtts_voice.synthesis.units.database import Database
from rtts_voice.synthesis.units.search import MODEL_SOUND, choose_units
from rtts_voice.text.reader import read
from tests.synthesis.measures import level, pitch_track, starts

TEXT = "La luna llena ilumina el camino de la montaña, y los niños miran el río. Nadie duerme en la aldea."
each_method = pytest.mark.parametrize("method", ["units", "greedy", "parametric", "hybrid"])


def units_for(voice, text):
    (clause,) = read(text, voice.stored.language)
    engine = Engine(voice.stored)
    utterance = engine.prepare(clause, Manner("units"))
    return choose_units(engine.loaded.part(Database), utterance), utterance.phrase


@each_method
@pytest.mark.parametrize("rate", [0.3, 0.7, 1.5, 3, 5, 6])
def test_the_rate_is_reached_and_the_pitch_stays(spanish, method, rate):
    plain, changed = (spanish.synthesize(TEXT, method=method, rate=r) for r in (1, rate))
    assert len(changed.samples) * rate / len(plain.samples) == pytest.approx(1, abs=0.02)
    if rate < 2:
        assert np.median(pitch_track(changed)) / np.median(pitch_track(plain)) == pytest.approx(1, abs=0.03)


@each_method
@pytest.mark.parametrize("pitch", [0.7, 1.4])
def test_the_pitch_is_reached_and_the_length_stays(spanish, method, pitch):
    plain, changed = (spanish.synthesize(TEXT, method=method, pitch=p) for p in (1, pitch))
    assert np.median(pitch_track(changed)) / np.median(pitch_track(plain)) == pytest.approx(pitch, rel=0.03)
    assert len(changed.samples) / len(plain.samples) == pytest.approx(1, abs=0.02)


@each_method
def test_volume_and_pitch_range(spanish, method):
    plain = spanish.synthesize(TEXT, method=method)
    assert 0.05 < level(plain.samples) < 0.2
    assert level(spanish.synthesize(TEXT, method=method, volume=0.5).samples) == pytest.approx(
        level(plain.samples) / 2, rel=0.02
    )
    assert not spanish.synthesize(TEXT, method=method, volume=0).samples.any()
    flat = spanish.synthesize(TEXT, method=method, pitch_range=0)
    assert np.ptp(np.percentile(pitch_track(flat), [25, 75])) < np.ptp(np.percentile(pitch_track(plain), [25, 75])) / 3


@pytest.mark.parametrize("method", ["units", "parametric"])
@pytest.mark.parametrize("words", ["Vienen mañana", "Ya llegó el camión", "Tienes la llave de la casa"])
def test_statements_commas_and_questions_end_differently(spanish, method, words):
    def final_pitch(sign):
        speech = spanish.synthesize(f"{words}{sign} Sí", method=method)
        return np.median(pitch_track(replace(speech, samples=speech.samples[: starts(speech, "word")[-1]]))[-24:-4])

    statement, comma, question = map(final_pitch, ".,?")
    assert statement * 1.05 < comma < question / 1.05


@pytest.mark.parametrize("rate", [1, 3, 5])
def test_consonants_stay_distinct_at_speed(spanish, rate):
    """Each stop still has a closure, and the three words differ."""
    speeches = [spanish.synthesize(word, rate=rate) for word in ("pata", "bata", "kata")]
    assert len({speech.samples.tobytes() for speech in speeches}) == 3
    for speech in speeches:
        levels = [level(speech.samples[at : at + 64]) for at in range(0, len(speech.samples) - 64, 16)]
        t = starts(speech, "syllable")[1] // 16
        closure = t + int(np.argmin(levels[t : t + 120 // rate]))
        assert levels[closure] < min(max(levels[:closure]), max(levels[closure:])) / 3


def test_fast_sentences_come_from_the_model_and_keep_the_pace(spanish):
    plain, fast = (spanish.synthesize(TEXT, rate=rate).samples for rate in (1, 3))
    assert 3 * len(fast) / len(plain) == pytest.approx(1, abs=0.08)
    assert not np.array_equal(fast, spanish.synthesize(TEXT, rate=3, method="units").samples)
    assert np.array_equal(*(spanish.synthesize("m", rate=3, method=method).samples for method in (None, "units")))


@pytest.mark.parametrize("text", ["El perro come en el patio.", "Nadie duerme en la aldea.", "Gracias por llamar hoy."])
def test_the_change_of_method_does_not_change_the_pace(spanish, text):
    before, after = (len(spanish.synthesize(text, rate=rate).samples) * rate for rate in (1.299, 1.301))
    assert after / before == pytest.approx(1, abs=0.04)  # the model's phrase dies away for 35 ms


def test_a_wholly_foreign_clause_keeps_its_own_sounds(spanish):
    """`ship` and `sheep` are one word to a speaker of Spanish."""
    ship, sheep = (next(read(f"Where is the {w} going", spanish.stored.language)) for w in ("ship", "sheep"))
    assert [word.phones for word in ship.words] == [word.phones for word in sheep.words]
    one, other = (next(iter(Engine(spanish.stored).speak(clause, Manner(None)))).samples for clause in (ship, sheep))
    assert not np.array_equal(one, other)


def test_speech_starts_with_sound(spanish):
    leads = [np.argmax(np.abs(spanish.synthesize(letter).samples) > 100) for letter in ascii_lowercase]
    assert np.median(leads) < 0.002 * spanish.info.sample_rate


def test_slow_noise_does_not_buzz(spanish):
    speech = spanish.synthesize("asa", rate=0.3)
    hiss = np.diff(speech.samples[starts(speech, "syllable")[1] + 1500 :][:2400].astype(float))
    likeness = np.correlate(hiss, hiss, "full")[len(hiss) - 1 :]
    assert likeness[40:400].max() < 0.3 * likeness[0]


def test_the_search_keeps_long_stretches_of_the_right_phones(spanish):
    units, phrase = units_for(spanish, "la persona que desea dejar un mensaje")
    assert np.array_equal(Database(spanish.stored).phones[units // 2], phrase.numbers.repeat(2))
    assert np.count_nonzero(np.diff(units) != 1) < np.count_nonzero(phrase.flags & SYLLABLE_START)


@pytest.mark.parametrize("letter", "afjlmqsxz")
def test_a_letter_comes_from_its_own_recording(spanish, letter):
    assert {source.clip for sources in spanish.sources(letter) for source in sources} == {f"letters/{letter}.g722"}


@pytest.mark.parametrize("folder", ["es-allison", "ro-tuxpaint", "tr-borrowed"])
def test_single_letters_are_about_as_loud_as_sentences(folder):
    voice = Voice.load(next((bundled("voices") / folder).glob("*.rttsvoice")))
    sentence = level(voice.synthesize(TEXT).samples)
    decibels = {
        letter: 20 * np.log10(level(voice.synthesize(letter, spell=True).samples) / sentence)
        for letter in ascii_lowercase
    }
    assert {letter: round(found) for letter, found in decibels.items() if not -5 < found < 6} == {}


def test_the_model_fills_in_a_sound_that_was_never_recorded(spanish):
    units, phrase = units_for(spanish, "el show")
    at = [phone.name for phone in phrase.phones].index("ʃ")
    assert list(units[2 * at : 2 * at + 2]) == [MODEL_SOUND] * 2
    assert MODEL_SOUND not in units[:2]


@pytest.mark.parametrize("method", ["units", "parametric"])
def test_a_borrowed_voice_forms_the_glottal_stop(method):
    def deepest_dip(word):
        samples = Voice.load("tar").synthesize(word, method=method).samples
        levels = np.array([level(samples[at : at + 160]) for at in range(0, len(samples) - 160, 80)])
        around = np.minimum(np.maximum.accumulate(levels), np.maximum.accumulate(levels[::-1])[::-1])
        return (levels / (around + 1e-9))[around > 0.03].min()

    assert deepest_dip("a'á") < 0.15 < deepest_dip("amá")


def test_hybrid_differs_from_parametric_only_in_sound(spanish):
    plain, hybrid = (spanish.synthesize("Mensajes grabados", method=method) for method in ("parametric", "hybrid"))
    assert plain.events == hybrid.events
    assert not np.array_equal(plain.samples, hybrid.samples)
