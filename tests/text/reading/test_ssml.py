import pytest

from rtts_voice.catalogue.loading import load_language
from rtts_voice.common.errors import RttsError
from rtts_voice.text.reader import ReadOptions, read
from rtts_voice.text.reading.markup.ssml import MAX_DEPTH
from rtts_voice.text.reading.markup.tags import MAX_LENGTH, MAX_TAG
from rtts_voice.text.structure import VoiceWish
from tests.text.reading.support import clauses, phones, said, spans, words


@pytest.mark.parametrize(
    ("markup", "wanted"),
    [
        ('<?xml version="1.0"?><!DOCTYPE speak><speak>hola<!-- no --></speak>', "hola"),
        ("<speak>t&#250; &amp; &eacute;l <![CDATA[y <yo>]]>", "tú y él y yo"),
        ("2 < 3 & <b>más</i> <!-- sin fin", "dos menor que tres y más sin fin"),
        ("<mark name=\"a/>uno<x y='>dos", "uno dos"),
        (
            '<sub alias="2 &gt; 1">x</sub> <sub alias="a>b">y</sub> <sub>sol</sub>',
            "dos mayor que uno a mayor que be sol",
        ),
        ('<sub alias="sin cierre">x', "sin cierre"),
        ('<say-as interpret-as="characters">sol 12</say-as> sol', "ese o ele espacio uno dos sol"),
        ('<say-as interpret-as="digits">120</say-as>', "uno dos cero"),
        ('<say-as interpret-as="ordinal">3</say-as>', "tercero"),
        ('<say-as interpret-as="cardinal">1000000001</say-as>', "mil millones uno"),
        ('<say-as interpret-as="date" format="mdy">5/2/2000</say-as>', "dos de mayo de dos mil"),
        ('<say-as interpret-as="unheard-of">12</say-as>', "doce"),
        ('<phoneme alphabet="x-sampa" ph="{">sol</phoneme>', "sol"),
        ('<speak><mark name="0:1"/>y </speak>', "i griega"),
        ("<speak>?</speak>", "cierra interrogación"),
        ("<speak> </speak>", ""),
    ],
)
def test_what_is_said(markup, wanted):
    assert said("es", markup, ssml=True) == wanted


def test_spans_point_into_the_markup():
    markup = '<s>ni&#241;o <sub alias="la red">www</sub> <phoneme ph="ˈpa.ta">x</phoneme></s>'
    assert spans("es", markup, ssml=True) == ["ni&#241;o", "www", "www", "x"]
    assert phones("es", markup, ssml=True).endswith("pata")


def test_a_mark_before_every_word_changes_nothing_else():
    text = "El Dr. Paz pagó $3 .50 por 21 libros y 2 km de tela"
    marked = " ".join(f'<mark name="{n}"/>{word}' for n, word in enumerate(text.split()))
    assert [[w.text for w in c.words] for c in clauses("es", marked, ssml=True)] == [
        [w.text for w in c.words] for c in clauses("es", text, ssml=True)
    ]
    first = {mark.name: word.text for word in words("es", marked, ssml=True) for mark in word.marks}
    assert (first["2"], first["7"], first["8"], first["11"]) == ("paz", "veintiún", "libros", "kilómetros")


def test_marks_and_breaks_need_no_words():
    first, last = clauses("es", '<mark name="a"/><break time="0.5s"/><mark name="b"/>', ssml=True)
    assert (first.words, first.marks[0].name, first.pause, last.marks[0].name) == ((), "a", 0.5, "b")


def test_a_break_after_a_full_stop_sets_that_pause():
    first, _ = clauses("es", 'Sí. <break time="9999s"/>No<break strength="none"/> sé', ssml=True)
    assert (first.ending, first.pause) == ("statement", 30)


@pytest.mark.parametrize(
    ("attributes", "field", "wanted"),
    [
        ('rate="150%"', "rate", 1.5),
        ('rate="x-slow"', "rate", 0.5),
        ('rate="nonsense"', "rate", 1),
        ('pitch="-20%"', "pitch", 0.8),
        ('pitch="+12st"', "pitch", 2),
        ('range="0%"', "pitch_range", 0),
        ('volume="-20dB"', "volume", 0.1),
        ('volume="silent"', "volume", 0),
    ],
)
def test_prosody_holds_for_its_own_words_in_one_clause(attributes, field, wanted):
    (clause,) = clauses("es", f"uno <prosody {attributes}>dos</prosody> tres", ssml=True)
    assert [getattr(word.prosody, field) for word in clause.words] == pytest.approx([1, wanted, 1])


def test_nested_prosody_multiplies():
    (word,) = words("es", '<prosody rate="200%"><prosody rate="150%">sol', ssml=True)
    assert word.prosody.rate == 3


def test_sentences_and_paragraphs_end_clauses():
    markup = "<p><s>uno, dos</s><s>tres</s></p>cuatro"
    sentences = [markup[slice(*c.sentence)] for c in clauses("es", markup, ssml=True) if c.sentence]
    assert sentences == ["uno, dos", "tres", "cuatro"]


def test_the_voice_changes_only_to_one_that_the_caller_has():
    known = {"tr": load_language("tr"), "ana": load_language("ro"), "es-MX": load_language("es")}
    markup = '<speak xml:lang="es-MX">2 <lang xml:lang="tr">2</lang><voice name="ana">2</voice><s xml:lang="zz">2</s>'
    read_ = clauses("es", markup, known.get, ssml=True)
    assert [(c.voice, c.words[0].text) for c in read_] == [(None, "dos"), ("tr", "iki"), ("ana", "doi"), (None, "dos")]


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: "<x>" * (MAX_DEPTH + 1), MAX_DEPTH),
        (lambda: f'<x y="{"a" * MAX_TAG}">', MAX_TAG),
        (lambda: " " * (MAX_LENGTH + 1), MAX_LENGTH),
    ],
)
def test_markup_past_a_limit_is_refused(make, limit):
    with pytest.raises(RttsError, match=f"limit of {limit:,}"):
        clauses("es", make(), ssml=True)


def test_the_limits_are_not_for_plain_text():
    assert said("es", "<x>" * MAX_DEPTH + "sol", ssml=True) == "sol"
    assert len(words("es", "<x>" * (MAX_DEPTH + 1))) == MAX_DEPTH + 1


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ('suena<audio src="campana.wav">una campana</audio>fuerte', "suena una campana fuerte"),
        ('<audio src="campana.wav"><desc>ruido</desc>una campana</audio>', "una campana"),
        ('<s:audio src="a"><s:DESC>ruido</s:DESC>campana</s:audio>', "campana"),
        ('<audio src="a"><desc><sub alias="ruido">r</sub></desc>campana</audio>', "campana"),
        ('<audio src="a"><audio src="b?c=1&d=2">una</audio>campana', "una campana"),
        ('hola <audio src="campana.wav"/> mundo', "hola mundo"),
        ("<metadata>autor</metadata>hola <desc>mundo", "hola mundo"),
    ],
)
def test_audio_says_its_fallback_text(markup, expected):
    assert said("es", markup, ssml=True) == expected


@pytest.mark.parametrize(
    ("markup", "wishes", "voice"),
    [
        ('<voice gender="Male">hola</voice>', [VoiceWish(None, "male")], "chosen"),
        ('<voice gender="female" variant="2">hola</voice>', [VoiceWish(None, "female", 2)], "chosen"),
        ('<voice gender="male"><lang xml:lang="en">hello</lang></voice>', [VoiceWish("chosen", "male")], "chosen"),
        ('<voice name="ana"><voice gender="male">hola</voice></voice>', [VoiceWish("ana", "male")], "chosen"),
        ('<voice name="nobody" gender="male">hola</voice>', [VoiceWish(None, "male")], "chosen"),
        ('<voice name="ana" gender="male">hola</voice>', [], "ana"),
        ('<voice gender="neutral" variant="x">hola</voice>', [], None),
    ],
)
def test_a_kind_of_voice_is_asked_of_the_caller_unless_one_is_named(markup, wishes, voice):
    spanish, asked = load_language("es"), []
    voices = {"ana": spanish, "chosen": spanish}
    (clause,) = read(markup, spanish, ReadOptions(ssml=True), voices.get, lambda wish: asked.append(wish) or "chosen")
    assert clause.voice == voice
    assert set(wishes) <= set(asked) if wishes else not asked
