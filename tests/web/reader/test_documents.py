"""Documents, places, saved sound, mends and preferences, as the service answers them."""

import io
import tempfile

import av
import numpy as np
import pytest

from rtts_voice import Voice, preferences_file
from rtts_voice.common import translations
from rtts_voice.common.folders import user_data
from rtts_voice.documents import narrate, open_document
from rtts_voice.documents.labels import page_words
from rtts_voice.text.reading.dictionary import mended_file, own_file
from rtts_voice.web.reader import saving
from rtts_voice.web.reader.service import Reader
from tests.documents import making
from tests.web.reader.listener import LEAFLETS, answers, ask


@pytest.fixture(scope="module")
def reader():
    return Reader(["es"])


def opened(reader, path, name=""):
    return ask(reader, path.read_bytes(), action="open", voice="es", name=name)["fingerprint"]


def blocks_of(reader, document):
    """Until the end, or an error, whose code is then the last of them."""
    blocks = []
    while (answer := ask(reader, action="blocks", document=document, first=len(blocks))).get("blocks"):
        blocks += answer["blocks"]
    return [*blocks, answer["error"]["code"]] if "error" in answer else blocks


def heard(reader, voice="es", **request):
    return np.frombuffer(b"".join(data for _, data in answers(reader, voice=voice, **request)), "<i2")


@pytest.mark.parametrize("kind", ["docx", "odt", "pdf", "epub", "html"])
def test_a_document_is_known_under_any_name_and_its_copy_is_deleted(reader, kind, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    path = LEAFLETS / f"leaflet.{kind}"
    blocks = blocks_of(reader, opened(reader, path, "../DOC-0001.bin"))
    assert "\n\n".join(block["text"] for block in blocks) == open_document(path).text()
    assert not list(tmp_path.iterdir())


def test_a_document_is_read_from_any_place_as_javascript_counts_it(reader, spanish, tmp_path):
    path = making.html(tmp_path, '<h1>😀 Sol</h1><p>😀 Uno dos <i lang="en">the end of it</i></p>')
    document = opened(reader, path)
    assert [block["start"] for block in blocks_of(reader, document)] == [0, 8]
    whole = np.concatenate([chunk.samples for chunk in narrate(spanish, open_document(path))])
    assert np.array_equal(heard(reader, action="speak", document=document), whole)
    rest = answers(reader, action="speak", voice="es", document=document, start=15)
    words = [(e["start"], e["end"]) for answer, _ in rest for e in answer["events"] if e["kind"] == "word"]
    assert words == [(0, 3), (4, 7), (8, 11), (12, 14), (15, 17)]


def test_a_book_is_read_only_as_far_as_it_is_needed_and_a_late_fault_is_told_each_time(reader, tmp_path):
    chapters = {f"{number}.xhtml": f"<p>{'Una frase larga. ' * 300}</p>" for number in range(9)}
    document = opened(reader, making.epub(tmp_path, chapters | {"z.xhtml": "<div>" * 300 + "Fin"}))
    assert ask(reader, action="speak", voice="es", document=document)["reading"]
    for _ in range(2):
        *blocks, last = blocks_of(reader, document)
        assert len(blocks) > 6 and last == "document-too-deep"


def test_sentences_start_where_the_voice_starts_them(reader):
    text = "😀 El Dr. Paz pesa 3.5 kg. ¿Sí? Bien. Fin."
    starts = ask(reader, action="sentences", voice="es", text=text, until=28)["starts"]
    assert [text[start - 1 :].lstrip("¿")[:2] for start in starts[1:]] == ["Sí", "Bi"]


def test_a_place_outlives_the_program_and_no_text_is_kept(reader):
    def place(file):
        return ask(Reader(["es"]), file, action="open", voice="es", name="secreto.txt")["place"]

    fingerprint = ask(reader, b"Un secreto", action="open", voice="es")["fingerprint"]
    ask(reader, action="keep-place", fingerprint=fingerprint, place=3)
    assert (place(b"Un secreto"), place(b"Otro")) == (3, 0)
    path = user_data() / "places.json"
    assert "secreto" not in path.read_text()
    for stored, is_replaced in (("[", True), ('{"format": 1, "places": 3}', True), ('{"format": 2}', False)):
        path.write_text(stored)
        ask(reader, action="keep-place", fingerprint=fingerprint, place=5)
        assert (fingerprint in path.read_text()) == is_replaced


def test_a_chapter_is_saved_as_an_mp3_with_its_title(reader, tmp_path):
    document = opened(reader, making.html(tmp_path, "<h1>Uno</h1><p>Sol rojo.</p><h1>Dos</h1><p>Luna llena.</p>"))
    part = {"document": document, "start": 0, "end": 16}
    file = b"".join(data for _, data in answers(reader, action="save", voice="es", **part))
    with av.open(io.BytesIO(file)) as sound:
        assert (sound.metadata["title"], sound.metadata["language"]) == ("Uno", "spa")
        length = sum(frame.samples for frame in sound.decode(audio=0))
    assert 0.3 < length / len(heard(reader, action="speak", document=document)) < 0.6


def test_with_no_encoder_a_book_is_refused_at_once(reader, monkeypatch):
    monkeypatch.setattr(saving, "find_spec", lambda name: None)
    assert ask(reader, action="save", voice="es", text="Sol. " * 20_000)["error"]["code"] == "too-long-to-save"
    assert ask(reader, action="save", voice="es", text="Sol.")["kind"] == "wav"


def syllables(text):
    return [event.name for event in Voice.load("es").synthesize(text).events if event.kind == "syllable"]


def test_a_mend_sounds_as_it_was_tried_reaches_every_program_and_leaves_the_users_dictionary_alone(reader):
    own_file("es").parent.mkdir(parents=True)
    own_file("es").write_bytes(own := "ñu;secreto\nxola;kola\n".encode("utf-16"))
    assert ask(reader, action="syllables", voice="es", spelling=" chola")["syllables"] == ["cho", "la"]
    mend = {"word": "Xola", "spelling": "chola", "strong": 2}
    tried = heard(reader, action="try-mend", rate=1, method="", **mend)
    kept = ask(reader, action="mend", voice="es", **mend)
    assert np.array_equal(heard(reader, action="word", text="XOLA", at=0, step=0), tried)
    assert syllables("xola ñu") == syllables("cholá secreto")
    assert kept["mended"] == ["xola"] and "secreto" not in kept["file"] and own_file("es").read_bytes() == own
    assert ask(reader, action="unmend", voice="es", word="xola")["mended"] == []
    assert syllables("xola") == syllables("kola")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_mends_that_were_sent_are_added_to_the_listeners_own(reader, encoding):
    for word, spelling in (("word", "uérd"), ("a=b", "igual, sí"), ('"OMS"', "-oms"), ("+", "más")):
        sent = ask(reader, action="mend", voice="es", word=word, spelling=spelling, strong=0)
    mended_file("es").unlink()
    ask(reader, action="mend", voice="es", word="wifi", spelling="guay fay", strong=0)
    found = ask(reader, sent["file"].replace("\n", "\r\n").encode(encoding), action="open", voice="es")
    assert found["mends"] == sent["mended"] and len(ask(reader, action="mends", voice="es")["mended"]) == 1
    ask(reader, action="take-mends", text=found["text"])
    assert ask(reader, action="mends", voice="es")["mended"] == ["wifi", *sent["mended"]]


@pytest.mark.parametrize(
    ("word", "spelling"), [("", "a"), ("sol", " "), ("sol", "..."), ("# a b", "c"), ("a" * 81, "b")]
)
def test_a_mend_that_would_silence_a_word_or_be_lost_is_refused(reader, word, spelling):
    answer = ask(reader, action="mend", voice="es", word=word, spelling=spelling, strong=0)
    assert answer["error"]["code"] == "cannot-mend" and not mended_file("es").exists()


def test_the_preferences_decide_the_first_voice_the_list_and_the_speed(spanish):
    reader = Reader()
    for setting in (
        ("default", "", "es+male2"),
        ("hide", "en", "on"),
        ("hide", "es+male1", "on"),
        ("speed", "es", "2"),
    ):
        assert "error" not in ask(
            reader, action="prefer", **dict(zip(("kind", "subject", "value"), setting, strict=True))
        )
    listed = ask(reader, action="voices")
    variants = {voice["name"]: voice["variants"] for voice in listed["voices"]}
    assert listed["default"] == "es+male2" and "en" not in variants and "male1" not in variants["es"]
    assert ask(Reader(["en+female2"]), action="voices")["default"] == "en+female2"
    assert np.array_equal(heard(reader, action="speak", text="Sol"), spanish.synthesize("Sol", rate=2).samples)
    preferences_file().write_text("speed es\n")
    assert ask(reader, action="load", voice="es")["mistakes"] == [1]


def test_a_communitys_sheet_is_laid_over_the_pages_words():
    rows = ["key,original,translation", "format,,1", "code,,qaa", "name,,Test", "reader.play,Listen,<b>1</b>"]
    translations.install("\n".join(rows).encode(), "sheet")
    words = page_words()
    assert words["qaa"] == {"play": "<b>1</b>", "language": "Test", "direction": "ltr", "translation-note": ""}
    assert words["fr"]["translation-note"] and words["pt"]["translation-note"]
