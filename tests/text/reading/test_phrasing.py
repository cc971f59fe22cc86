"""Breaks that no punctuation shows, and which phrases get a tune."""

import random
import re
from itertools import pairwise

import pytest

from rtts_voice.catalogue.loading import load_language
from rtts_voice.text.packs.pack import BUILT_IN
from rtts_voice.text.reading.phrasing.little_words import FILE
from rtts_voice.text.reading.reading_settings import PHRASING_LISTS, mistakes
from tests.text.reading.support import clauses, pack, phrases

SPANISH = (
    "el gobierno de la ciudad anunció ayer que las obras del nuevo hospital comenzarán en primavera y que los vecinos "
    "del barrio podrán seguir usando la plaza mientras duren los trabajos de la primera fase"
)


def cut(language, text, **options):
    """The text, with ` | ` at each predicted break."""
    found = phrases(language, text, **options)
    starts = [after.words[0].start for before, after in pairwise(found) if before.breath]
    return " | ".join(text[start:end].strip() for start, end in zip([0, *starts], [*starts, None], strict=True))


def size(clause):
    return sum(len(word.phones) for word in clause.words)


def test_a_long_sentence_pauses_before_its_conjunctions():
    assert cut("es", SPANISH).split(" | ") == [
        "el gobierno de la ciudad anunció ayer",
        "que las obras del nuevo hospital comenzarán en primavera",
        "y que los vecinos del barrio podrán seguir usando la plaza",
        "mientras duren los trabajos de la primera fase",
    ]


@pytest.mark.parametrize(
    "text", ["Guardar como", "Abre el archivo que quieres enviar.", "casilla de verificación marcada"]
)
def test_a_short_one_is_left_whole(text):
    assert phrases("es", text) == clauses("es", text)


def test_a_voice_with_no_phrasing_gets_none():
    assert not any(clause.breath or clause.tune for clause in clauses("es", f"¡{SPANISH}! Pan, sal y miel."))


@pytest.mark.parametrize(
    ("tag", "whole"),
    [
        ("es", "1234567"),
        ("es", "el 3 de mayo de 2025"),
        ("es", "el tres de mayo de dos mil veinticinco"),
        ("es", "doscientos cuarenta y cinco mil trescientos treinta y dos"),
        ("es", "120 km/h"),
        ("es", "100 metros cúbicos por segundo"),
        ("es", "BBVDXC"),
        ("es", "Sr. García"),
        ("en", "Monday 3 May 2024"),
        ("en", "two hundred and forty five thousand"),
        ("en", "45 miles per hour"),
    ],
)
def test_no_break_falls_inside_a_figure_wherever_it_stands(tag, whole):
    filler = {"es": ["pintaron", "casas", "blancas"], "en": ["painters", "painted", "houses"]}[tag] * 6
    for before in range(len(filler)):
        found = cut(tag, " ".join([*filler[:before], whole, *filler]))
        assert whole in found
        assert " | " in found


def test_the_and_of_a_number_ends_no_list():
    assert " | " not in cut("es", "Tengo veinte, treinta, cuarenta y cinco.")


@pytest.mark.parametrize(
    ("tag", "content", "little", "wrong"),
    [
        ("es", "caminaron ventanas grandes", "la de en que", r"(?:^| )(?:{}) \|"),
        ("hi", "सरकार विद्यालय किताबें", "के ने में से है", r"\| (?:{})(?: |$)"),
        ("tr", "öğrenciler kitapları okudu", "için gibi de mi", r"\| (?:{})(?: |$)"),
    ],
)
def test_a_function_word_stays_with_the_word_that_it_leans_on(tag, content, little, wrong):
    chance = random.Random(1)
    found = cut(tag, " ".join(chance.choices(content.split() * 3 + little.split(), k=300)))
    assert found.count("|") > 20
    assert not re.search(wrong.format(little.replace(" ", "|")), found)


def test_a_pack_says_which_way_its_words_lean(tmp_path):
    language = pack(tmp_path, function_words_txt="ko", reading_toml='[phrasing]\nleans_back = "ko"')
    assert set(re.findall(r"\w+ \|", cut(language, "matalu pesika ko " * 10 + "nanu"))) == {"ko |"}


def test_a_misnamed_list_is_told(tmp_path):
    (mistake,) = mistakes(pack(tmp_path, reading_toml='[phrasing]\nleans = "ko"').pack)
    assert "leans_back" in str(mistake)


def test_the_shared_lists_are_of_known_kinds_and_each_is_given_once():
    rows = [
        line.split("\t") for line in (BUILT_IN / "unknown" / FILE).read_text("utf-8").splitlines() if line[0] != "#"
    ]
    assert {kind for _, kind, _ in rows} <= set(PHRASING_LISTS)
    assert len({(tag, kind) for tag, kind, _ in rows}) == len(rows)


@pytest.mark.parametrize(
    ("tag", "text"), [("letters", "matalu pesika no tarawani "), ("th", "นักเรียนอ่านหนังสือในห้องสมุดและครูเขียนจดหมาย")]
)
def test_length_serves_with_no_function_words_and_with_no_spaces(tag, text):
    found = phrases(tag, text * 12, guess_language=False)
    assert all(clause.breath for clause in found[:-1])
    assert all(12 <= size(clause) <= 70 for clause in found)


def test_liaison_crosses_no_break():
    text = "les élèves de la classe regardaient les grands arbres verts et ils attendaient la fin des longues vacances"
    first, second = phrases("fr", text)
    assert first.words == clauses("fr", text[: second.words[0].start])[0].words


def test_spelling_gets_no_breaks():
    assert not any(clause.breath for clause in phrases("es", SPANISH, spell=True))


@pytest.mark.parametrize(
    ("tag", "text", "tunes"),
    [
        ("es", "Compré manzanas, peras, uvas y miel.", ["item", "item", "item", ""]),
        ("en", "We need eggs, milk, and bread.", ["item", "item", ""]),
        ("en", "Red, green, blue.", ["item", "item", ""]),
        ("hi", "आम, केला और सेब।", ["item", "item", ""]),
        ("es", "Juan, mi amigo, vino ayer a casa.", ["", "", ""]),
        ("es", "Ayer, Juan y María vinieron.", ["", ""]),
        ("es", "Si llueve, no salgo.", ["", ""]),
        ("es", "¡Qué día! ¿Vienes? ¿Cuándo vienes?", ["exclamation", "", "wh-question"]),
    ],
)
def test_tunes(tag, text, tunes):
    marked = " ".join(f'<mark name="{at}"/>{word}' for at, word in enumerate(text.split()))
    assert [clause.tune for clause in phrases(tag, text)] == tunes
    assert [clause.tune for clause in phrases(tag, f"<speak>{marked}</speak>", ssml=True)] == tunes


def test_a_long_question_keeps_its_tune_and_has_one_question_word():
    found = phrases("es", f"¿Por qué {SPANISH}?")
    assert {clause.tune for clause in found} == {"wh-question"}
    assert [word.text for clause in found for word in clause.words if word.focus] == ["qué"]


def test_a_pack_with_no_question_words_has_the_shared_ones(tmp_path):
    pack(tmp_path)
    (tmp_path / "language.toml").write_text('format = 1\ntag = "de"\nname = "German"\n', "utf-8")
    found = phrases(load_language(tmp_path), "Wo wohnst du? Weißt du was?")
    assert [clause.ending for clause in found] == ["wh-question", "question"]


def test_emphasis_accents_even_an_article_and_none_takes_it_back():
    inner = '<emphasis level="none">Ruiz</emphasis>'
    text = f'<emphasis>el</emphasis> libro <emphasis level="strong">de Ana {inner}</emphasis>'
    article, plain, preposition, name, surname = phrases("es", text, ssml=True)[0].words
    assert (article.focus, article.function, article.syllables[0].stressed) == ("moderate", False, True)
    assert [word.focus for word in (plain, preposition, name, surname)] == ["", "", "strong", ""]
    assert (surname.function, surname.prosody.rate) == (True, 1)
