"""The readers of Scripture, subtitles, talking books and dictionaries, on small files in each format."""

import io
import json
import zipfile
from fractions import Fraction

import av
import numpy as np
import pytest

from rtts_voice import RttsError
from rtts_voice.builder.corpus import Clip, load_audio, read_corpus
from rtts_voice.builder.corpus.audio import read_samples
from rtts_voice.builder.corpus.decoding import excerpt, rough_seconds
from rtts_voice.builder.corpus.pronunciations import with_pronunciations
from rtts_voice.builder.corpus.readers.scripture.names import chapter_of
from rtts_voice.builder.corpus.readers.scripture.text import Book

from .helpers import ES, hum, make, read

USFM = r"""\id JHN A made-up book
\h Juan
\mt1 El libro
\ip Una introducción.
\c 1
\s1 La casa\f + \ft nota\f*
\r (Mt 3.1)
\p
\v 1 El \w niño|lemma="n"\w* come\f + \fr 1.1 \ft O bebe.\f*,
\q1 y \add se\add* va.\x - \xo 1 \xt Is 1\x* \fig Un dibujo|src="a.png" size="col" ref="1"\fig*
\v 2-3 \vp 2b\vp* Dijo: <<Ven [aquí]>>. \rq Is 2\rq*
\c 2
\v 1 Otro día. \f + \ft nunca se cierra
\v 2 Otra noche.
\c 3
\p \v 1 Nadie lo grabó.
"""
USX = """<?xml version="1.0" encoding="utf-8"?>
<usx version="3.0"><book code="JHN" style="id">A made-up book</book><para style="h">Juan</para>
<para style="mt1">El libro</para><para style="ip">Una introducción.</para><chapter number="1" style="c" sid="JHN 1"/>
<para style="s1">La casa<note style="f" caller="+">nota</note></para><para style="r">(Mt 3.1)</para>
<para style="p"><verse number="1" style="v"/>El <char style="w" lemma="n">niño</char> come,</para>
<para style="q1">y se va. <figure style="fig">Un dibujo</figure><verse eid="JHN 1:1"/>
<verse number="2-3" style="v"/>Dijo: “Ven aquí”.</para><chapter eid="JHN 1"/><chapter number="2" style="c"/>
<para style="p"><verse number="1" style="v"/>Otro día. <verse number="2" style="v"/>Otra noche.</para></usx>"""
SRT = """1
00:00:01,000 --> 00:00:03,000
{\\an8}<i>ROSA: El niño (risas)
come.</i>

2
00:00:03,500 --> 00:00:04,000
[MÚSICA] ♪ la la la ♪

3
00:00:05,000 --> 00:00:07,000
- ¿Pan &amp; sal?
- JUAN: Dijo: sí.
"""
VTT = """WEBVTT

NOTE no es habla

uno
00:01.000 --> 00:03.000 align:start
<v Rosa>El <c.red>niño</c> <00:02.000>come.

00:05.000 --> 00:07.000
- ¿Pan &amp; sal?
<v.loud Juan>Dijo: sí.</v>
"""
BLOOM = """<!DOCTYPE html><html><head><meta name="Generator" content="Bloom Version 5.6"></head><body>
<div id="bloomDataDiv"><div lang="es"><p><span id="i1" class="audio-sentence">El título</span></p></div></div>
<div class="bloom-page"><div class="bloom-editable" lang="es"><p><span id="i1" class="audio-sentence">El título</span>
<span id="unrecorded" class="audio-sentence">Sin grabar.</span></p></div>
<div class="bloom-editable audio-sentence" id="i2" lang="es"><label>Escriba aquí</label>
<p><span class="bloom-highlightSegment">El <b>ni</b>ño<br>come.</span></p><p>Y&nbsp;se va.</p></div>
<div class="bloom-editable" lang="en"><p><span id="i3" class="audio-sentence">The boy eats.</span></p></div>
</div></body></html>"""
HEARTHIS = """<?xml version="1.0" encoding="utf-8"?><ChapterInfo Number="1"><Recordings>
<ScriptLine><LineNumber>1</LineNumber><Text>El niño comió.</Text><OriginalText>El niño come.</OriginalText></ScriptLine>
<ScriptLine><LineNumber>3</LineNumber><Text>Se borró.</Text></ScriptLine></Recordings><Source>
<ScriptLine><LineNumber>1</LineNumber><Text>El niño comió.</Text></ScriptLine>
<ScriptLine><LineNumber>2</LineNumber><Text>Otro día.</Text></ScriptLine></Source></ChapterInfo>"""
LIFT = """<?xml version="1.0" encoding="UTF-8"?><lift version="0.13">
<entry><lexical-unit><form lang="es"><text>com</text></form></lexical-unit>
<citation><form lang="es"><text>comer</text></form></citation>
<pronunciation><form lang="es-fonipa"><text>koˈmeɾ</text></form><media href="comer 1.wav"/></pronunciation>
<sense><definition><form lang="en"><text>eat</text></form><form lang="en-Zxxx-x-audio"><text>eat.wav</text></form>
</definition><example><form lang="es"><text>El <span lang="es">niño</span> come.</text></form>
<form lang="es-Zxxx-x-audio"><text>ej.wav</text></form></example></sense></entry>
<entry><lexical-unit><form lang="es"><text>xola</text></form><form lang="es-Zxxx-x-audio"><text>xola.wav</text></form>
</lexical-unit><pronunciation><form lang="es-fonipa"><text>[ˈtola]</text></form><media href="gone.wav"/></pronunciation>
</entry><entry dateDeleted="2020-01-01"><lexical-unit><form lang="es"><text>nada</text></form>
<form lang="es-Zxxx-x-audio"><text>nada.wav</text></form></lexical-unit></entry></lift>"""


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("44JHNabc.SFM", USFM),
        ("juan.txt", USFM.replace("v 1 ", "v\xa01\xa0")),
        ("a.usfm", USFM.encode("utf-16")),
        ("JHN.usx", USX),
    ],
)
def test_scripture_has_its_verses_and_headings_and_no_notes(tmp_path, name, text):
    paratext = {"Settings.xml": "<ScriptureText/>", "hyphenatedWords.txt": "1 ca=sa\n2 ni=ño\n"}
    make(tmp_path, {f"text/{name}": text, "Juan 1.wav": None, "JHN_02.mp3": None, "1 Juan 3.wav": None, **paratext})
    corpus = read_corpus(tmp_path, ES)
    assert {clip.name: [(part.text, part.is_heading) for part in clip.parts] for clip in corpus.clips} == {
        "Juan 1.wav": [
            ("El libro", True),
            ("La casa", True),
            ("El niño come, y se va.", False),
            ("Dijo: “Ven aquí”.", False),
        ],
        "JHN_02.mp3": [("Otro día.", False), ("Otra noche.", False)],
    }
    assert (corpus.layout, corpus.is_published) == ("Scripture", True)
    assert [rejection.clip for rejection in corpus.rejected] == ["1 Juan 3.wav"]


def test_a_recording_that_names_the_book_comes_before_one_with_only_a_number(tmp_path):
    make(tmp_path, {"a.usx": USX, "JHN_01.wav": None, "jingle 1.wav": None, "02.wav": None})
    texts, rejected = read(tmp_path)
    assert (sorted(texts), rejected) == (["02.wav", "JHN_01.wav"], {"jingle 1.wav": "no text"})


@pytest.mark.parametrize(
    ("name", "chapter"),
    [
        ("B04___03_John________ABCWBTN2DA.mp3", 3),
        ("B23___03_1John_______ABCWBTN2DA.mp3", None),
        ("ABCWBTN2DA_B04_JHN_003.mp3", 3),
        ("mal_44-JHN-03_v2.mp3", 3),
        ("44JHN03.wav", 3),
        ("en_ulb_jhn_c03.mp3", 3),
        ("01_John_03.mp3", 3),
        ("San Juan capítulo 3.m4a", 3),
        ("Juan/pista 03.mp3", 3),
        ("Juan.mp3", 0),
        ("1John_03.mp3", None),
        ("631JN03.mp3", None),
        ("2 Juan/03.mp3", None),
        ("Juan/MRK_03.mp3", None),
        ("03.mp3", None),
    ],
)
def test_the_usual_names_of_chapters(name, chapter):
    assert chapter_of(name, Book("JHN", ("Juan",), {}), is_only_book=False) == chapter


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (
            "C01-04-JHN-02-timing.txt",
            "\\id JHN\n\\c 2\n\\level phrase\n0\t1.0\ts1\n1.0\t2.0\t1a\n2.0\t3.5\t1b\n3.5\t5\t2\n",
        ),
        ("JHN_02.txt", "1.0\t1.0\t1\n3.5\t3.5\t2\n5.0\t5.0\tend\n"),
        ("JHN_02.csv", "1;1;3,5;Otro día.\n2;3,5;5;Otra noche.\n"),
        ("JHN_02.tsv", '"1"\t"3,5"\t"1"\t\n"3,5"\t"5"\t"2"\t\n'),
        ("JHN_02.txt", '1 1.000 3.500 "Otro, día."\n2 3.500 5.000 "Otra, noche."\n'),
        ("JHN_02.csv", '1,1.000,3.500,"Otro día."\n2,3.500,5.000,"Otra noche."\n'),
        (
            "JHN_02.json",
            json.dumps(
                {
                    "fragments": [
                        {"id": "1", "begin": "1.0", "end": "3.5", "lines": ["a"]},
                        {"id": "2", "begin": "3.5", "end": "5.0", "lines": ["b"]},
                    ]
                }
            ),
        ),
    ],
)
def test_timing_files_give_verses_their_times(tmp_path, name, text):
    corpus = read_corpus(make(tmp_path, {"a.usfm": USFM, "JHN_02.wav": None, name: text}), ES)
    assert [part.span for part in corpus.clips[0].parts] == [(1.0, 3.5), (3.5, 5.0)]
    assert len(corpus.clips) == 1 and not corpus.rejected


@pytest.mark.parametrize(
    "text",
    [
        "1\r\r\n00:00:01,500 --> 00:00:03,000\r\r\nHola\r\r\n\r\r\n2\r\r\n00:00:04,000 --> 00:01:05,000\r\r\nAdiós",
        "1\n00:00:01,500 --> 00:00:03,000\nHola\n2\n00:00:04,000 –> 00:01:05,000\nAdiós",
        "1\n00:01,5 → 00:03\n\nHola\n\n2\n0:0:4 --> 1:05.00\nAdiós",
    ],
)
def test_subrip_as_it_is_typed_or_pasted(tmp_path, text):
    [clip] = read_corpus(make(tmp_path, {"a.wav": None, "a.srt": text}), ES).clips
    assert [(part.text, part.span) for part in clip.parts] == [("Hola", (1.5, 3)), ("Adiós", (4, 65))]


def test_a_chapter_never_gets_another_books_timings(tmp_path):
    files = {"a.usfm": USFM, "b.usfm": r"\id MRK", "Juan/02.wav": None, "Marcos/02.txt": "1.0\t2.0\t1a\n"}
    assert [part.span for part in read_corpus(make(tmp_path, files), ES).clips[0].parts] == [None, None]


@pytest.mark.parametrize(
    ("files", "remedy"),
    [
        ({"a.usfm": USFM, "b.usfm": r"\id MRK", "pista.wav": None}, "could be MAT_01.wav"),
        ({"a.txt": "\\id JHN\n\\c 2\n\\level verse\n1.0\t2.0\t1\n", "a.wav": None}, "USFM or USX file in the folder"),
        ({"a.usx": USX[:300], "JHN_01.wav": None}, "a.usx is damaged"),
        ({"a.lift": LIFT.replace("<lift", '<!DOCTYPE a [<!ENTITY b "c">]><lift'), "a.wav": None}, "DOCTYPE"),
        ({"a.srt": "no hay nada", "a.wav": None}, "a.srt has no subtitles"),
        ({"a.usfm": USFM + "\\v 2 Y \\", "JHN_01.wav": None}, "a.usfm is damaged"),
        ({"a.eaf": '<ANNOTATION_DOCUMENT><TIER xmlns:a="}" a:b=""/></ANNOTATION_DOCUMENT>', "a.wav": None}, "damaged"),
        ({"a.bloompub": b"PK half"}, "a.bloompub is damaged"),
    ],
)
def test_what_cannot_be_read_is_named_with_its_remedy(tmp_path, files, remedy):
    with pytest.raises(RttsError, match=remedy):
        read(make(tmp_path, files))


@pytest.mark.parametrize(
    ("name", "text"), [("a.srt", SRT), ("a.es-MX.srt", SRT.replace("\n", " \r\n")), ("a.txt", SRT), ("a.vtt", VTT)]
)
def test_subtitles_have_only_what_is_said_and_by_whom(tmp_path, name, text):
    translation = "1\n00:00:01,000 --> 00:00:03,000\nThe boy eats.\n"
    [clip] = read_corpus(make(tmp_path, {"a.mp4": None, "b.wav": None, "a.en.srt": translation, name: text}), ES).clips
    assert [(part.text, part.span, part.speaker.title()) for part in clip.parts] == [
        ("El niño come.", (1, 3), "Rosa"),
        ("¿Pan & sal?", (5, 7), ""),
        ("Dijo: sí.", (5, 7), "Juan"),
    ]


def test_rolling_captions_are_read_once_and_hours_become_passages(tmp_path):
    cues = ["00:01.000 --> 00:02.000\nuno", "00:02.000 --> 00:02.010\nuno", "00:02.010 --> 00:03.000\nuno\ndos"]
    make(tmp_path, {"a.wav": None, "a.vtt": "\n\n".join(["WEBVTT", *cues, "03:00:00.000 --> 03:00:01.000\ntres"])})
    assert read(tmp_path)[0] == {"a.wav@0.00": "uno dos", "a.wav@10797.00": "tres"}


@pytest.mark.parametrize("is_packed", [False, True])
def test_a_bloom_books_recorded_sentences_in_the_language(tmp_path, is_packed):
    book = make(tmp_path / "book", {"a.htm": BLOOM, **{f"audio/i{number}.mp3": None for number in (1, 2, 3)}})
    if is_packed:
        (tmp_path / "books").mkdir()
        with zipfile.ZipFile(tmp_path / "books" / "a.bloompub", "w") as archive:
            for path in book.rglob("*.*"):
                archive.write(path, path.relative_to(book))
    texts = read(tmp_path / ("books" if is_packed else "book"))[0]
    assert {name[-6:]: text for name, text in texts.items()} == {
        "i1.mp3": "El título",
        "i2.mp3": "El niño come. Y se va.",
    }


def test_packed_books_of_one_name_are_both_read(tmp_path):
    for folder, title in (("1", "El título"), ("2", "Otro libro")):
        (tmp_path / folder).mkdir()
        with zipfile.ZipFile(tmp_path / folder / "a.bloompub", "w") as archive:
            archive.writestr("a.htm", BLOOM.replace("El título", title))
            archive.writestr("audio/i1.mp3", b"ID3")
    assert sorted(read(tmp_path)[0].values()) == ["El título", "Otro libro"]


def test_a_hearthis_clip_has_the_text_that_was_read_and_never_another_chapters(tmp_path):
    make(tmp_path, {"Juan/1/info.xml": HEARTHIS, "Juan/1/0.wav": None, "Juan/1/1.wav": None, "Juan/2/2.wav": None})
    assert read(tmp_path) == (
        {"Juan/1/0.wav": "El niño come.", "Juan/1/1.wav": "Otro día."},
        {"Juan/2/2.wav": "no text"},
    )


def test_a_lift_dictionary_gives_recordings_and_pronunciations(tmp_path):
    make(tmp_path, {"a.lift": LIFT, **{f"audio/{name}.wav": None for name in ("comer 1", "ej", "xola", "eat")}})
    assert read(tmp_path) == (
        {"audio/comer 1.wav": "comer", "audio/ej.wav": "El niño come.", "audio/xola.wav": "xola"},
        {"gone.wav": "missing", "audio/eat.wav": "no text"},
    )
    language = with_pronunciations(ES, read_corpus(tmp_path, ES).pronunciations)
    assert [syllable.phones for syllable in language.pronounce("Xola")] == [("t", "o"), ("l", "a")]
    assert not language.has_exception("comer") and not ES.has_exception("xola")


@pytest.mark.parametrize(
    ("name", "container", "codec", "rate"),
    [
        ("PTT-20240105-WA0001.opus", "ogg", "libopus", 48000),
        ("WhatsApp Audio 2024-01-05 at 10.15.32.mpeg", "mp3", "mp3", 16000),
        ("Nota de voz.m4a", "ipod", "aac", 44100),
        ("a.3gpp", "3gp", "aac", 16000),
    ],
)
def test_phones_own_formats(tmp_path, name, container, codec, rate):
    content = io.BytesIO()
    with av.open(content, "w", container) as file:
        stream = file.add_stream(codec, rate, layout="mono")
        frame = av.AudioFrame.from_ndarray(hum(rate, 2).astype(np.float32)[None], "flt", "mono")
        frame.sample_rate, frame.time_base, frame.pts = rate, Fraction(1, rate), 0
        file.mux(stream.encode(frame) + stream.encode())
    make(tmp_path, {name: content.getvalue(), name.rpartition(".")[0] + ".txt": "Hola", "b.wav": None, "b.txt": "Sí"})
    assert read(tmp_path)[0][name] == "Hola"
    assert len(load_audio(Clip(name, tmp_path / name, ""), 16000)) == pytest.approx(32000, rel=0.1)
    assert rough_seconds(tmp_path / name) == pytest.approx(2, rel=0.1)
    assert len(excerpt(tmp_path / name, 1, 0.5, 16000)) == pytest.approx(8000, rel=0.2)


def test_amr_is_decoded(tmp_path):
    """PyAV can't write it, but any bits make a frame of 20 ms."""
    frames = (b"\x3c" + np.random.default_rng(seed).bytes(31) for seed in range(100))
    make(tmp_path, {"a.amr": b"#!AMR\n" + b"".join(frames)})
    assert len(read_samples(Clip("a", tmp_path / "a.amr", ""), 16000)[0]) == 32000
