"""What an app that teaches reading needs, with the real pyttsx3 and the real engine."""

from itertools import pairwise

import numpy as np
import pytest
import pyttsx3
import soundfile

from rtts_hosts.common import Event
from rtts_hosts.pyttsx3 import speakers
from rtts_hosts.pyttsx3.words import WrittenWords
from rtts_voice import Voice, preferences_file


@pytest.fixture
def engine(tmp_path):
    engine = pyttsx3.Engine("rtts")

    def save(text, **properties):
        """Returns the samples, the text of each word's and syllable's callback, and the saved words."""
        told = {"started-word": [], "started-syllable": [], "saved-file": [], "reached-mark": []}
        tokens = [engine.connect(topic, lambda to=to, **fields: to.append(fields)) for topic, to in told.items()]
        for name, value in properties.items():
            engine.setProperty(name, value)
        engine.save_to_file(text, tmp_path / "out.wav")
        engine.runAndWait()
        for token in tokens:
            engine.disconnect(token)
        engine.words, engine.syllables = (
            [text[each["location"] :][: each["length"]] for each in told[f"started-{kind}"]]
            for kind in ("word", "syllable")
        )
        engine.timed, engine.marks = told["saved-file"][0]["words"], [each["mark"] for each in told["reached-mark"]]
        return soundfile.read(tmp_path / "out.wav", dtype="int16")[0]

    engine.save = save
    yield engine
    engine.proxy._driver.destroy()
    speakers.close_idle()


def test_words_syllables_and_their_times(engine, spanish):
    samples = engine.save("Casa, 125 gatos.")
    assert engine.words == [word.text for word in engine.timed] == ["Casa", "125", "gatos"]
    assert engine.syllables[:2] == [syllable.text for syllable in engine.timed[0].syllables] == ["Ca", "sa"]
    rate = spanish.info.sample_rate
    starts = {event.start: event.sample for event in spanish.synthesize("Casa, 125 gatos.").events[::-1]}
    assert [round(word.start * rate) for word in engine.timed] == [starts[at] for at in (0, 6, 10)]
    assert all(one.start < one.end <= other.start + 1e-9 for one, other in pairwise(engine.timed))
    assert engine.timed[1].start - engine.timed[0].end > 0.05, "the comma's pause is no word's"
    assert engine.timed[-1].end == pytest.approx(len(samples) / rate, abs=0.05)

    engine.save("casa mesa", syllables=True)
    assert [[each.text for each in word.syllables] for word in engine.timed] == [["ca", "sa"] * 2, ["me", "sa"] * 2]


def test_each_property_reaches_the_engine(engine, spanish, tmp_path):
    (tmp_path / "words.txt").write_text("wifi = mano")
    for text, name, value in [
        ("sol", "spell", True),
        ("m", "sounds", True),
        ("sí, no", "punctuation", "all"),
        ("wifi", "dictionary", tmp_path / "words.txt"),
        ("luna", "method", "parametric"),
        ('sí <mark name="a"/>no', "ssml", True),
    ]:
        usual = engine.getProperty(name)
        saved = engine.save(text, **{name: value})
        assert np.array_equal(saved, spanish.synthesize(text, **{name: value}).samples), name
        assert not np.array_equal(saved, spanish.synthesize(text).samples), name
        engine.setProperty(name, usual)
    assert (engine.words, engine.marks) == (["sí", "no"], ["a"])
    for name, value in (("method", "nothing"), ("dictionary", tmp_path), ("punctuation", "many"), ("spell", "no")):
        with pytest.warns(RuntimeWarning, match=name):
            engine.setProperty(name, value)


def test_a_man_is_found_by_gender_and_a_mistake_stays_out_of_the_file(engine):
    preferences_file().parent.mkdir(parents=True)
    preferences_file().write_text("hide es-borrowed+male1\nspeed es-borrowed+male2 2\nnonsense")
    man = next(voice for voice in engine.getProperty("voices") if (voice.gender, voice.languages) == ("Male", ["es"]))
    assert man.id == "es-borrowed+male2" and "borrowed" in man.name
    assert np.array_equal(engine.save("mano", voice=man.id), Voice.load(man.id).synthesize("mano", rate=2).samples)

    preferences_file().write_text("default tar+male1\nnonsense")
    with pytest.warns(RuntimeWarning, match="line 2"):
        other = pyttsx3.Engine("rtts")
    assert other.getProperty("voice") == "tar-borrowed+male1"
    other.proxy._driver.destroy()


@pytest.mark.parametrize(
    ("text", "spans", "written"),
    [
        ("25 a", [(0, 2), (0, 2), (0, 2), (3, 4)], ["25", "a"]),
        ("FBI, 50%.", [(0, 1), (1, 2), (2, 3), (5, 7), (7, 8)], ["FBI", "50%"]),
        ("1/2/30 a,b", [(0, 1), (1, 2), (2, 3), (3, 4), (4, 6), (7, 8), (9, 10)], ["1/2/30", "a", "b"]),
        ("ไปไหน", [(0, 2), (2, 5)], ["ไป", "ไหน"]),
    ],
)
def test_a_written_word_is_announced_once(text, spans, written):
    words = WrittenWords(text, is_spelled=False)
    begun = filter(None, [words.begun_by(Event("word", "", start, end, 0)) for start, end in spans])
    assert [text[word.start : word.end] for word in begun] == written
