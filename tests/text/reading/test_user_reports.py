"""Faults that users have met in other synthesizers."""

import base64
import random
import unicodedata
from itertools import islice

import pytest

from rtts_voice.catalogue.loading import load_language
from rtts_voice.text.pronunciation.phonetics import is_vowel
from rtts_voice.text.reader import read
from rtts_voice.text.reading.dictionary import Dictionary
from tests.support import slow_except
from tests.text.reading.support import TAGS, clauses, pack, phones, said, sounds, spans, words

ALPHABETS = {
    "es": "abcdefghijklmnñopqrstuvwxyzáéíóúü",
    "tar": "abcčdefghijklmnñopqrŕstuvwxyzáéíóú'",
    "ro": "aăâbcdefghiîjklmnopqrsștțuvwxyz",
    "tr": "abcçdefgğhıijklmnoöprsştuüvyzâîûqwx",
    "ru": "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
    "hi": "अआइईउऊऋएऐओऔकखगघङचछजझञटठडढणतथदधनपफबभमयरलवशषसह",
    "te": "అఆఇఈఉఊఋఎఏఐఒఓఔకఖగఘఙచఛజఝఞటఠడఢణతథదధనపఫబభమయరఱలళవశషసహ",
    "letters": "abcdefghijklmnopqrstuvwxyzбвгд",
}


@pytest.mark.parametrize("tag", ALPHABETS)
def test_every_letter_alone_has_its_own_name(tag):
    heard = {}
    for letter in ALPHABETS[tag]:
        assert heard.setdefault(phones(tag, letter), letter) == letter
        assert sounds(tag, f"{letter} ") == sounds(tag, letter, spell=True)
        assert any(is_vowel(phone) for word in sounds(tag, letter) for syllable, _ in word for phone in syllable), (
            letter
        )


def test_lone_signs_are_named_and_short_words_are_not_spelled():
    assert said("hi", "ि") == "छोटी इ की मात्रा"
    assert said("hi", "्") == "हलंत"
    assert said("te", "ా") == "దీర్ఘం"
    assert said("hi", "घर") == "घर"
    assert said("hi", "की") == "की"


def test_a_line_with_one_short_word_is_heard():
    assert said("ro", "- Nu.") == "nu"


@pytest.mark.parametrize(
    ("level", "wanted"),
    [
        ("none", "a menor que be barra vertical ce de"),
        ("some", "a menor que be barra vertical ce de"),
        ("most", "a menor que be barra vertical ce de"),
        ("all", "a menor que be barra vertical ce coma de"),
    ],
)
def test_signs_are_named_once_at_their_level(level, wanted):
    assert said("es", "a<b|c,d", punctuation=level) == wanted


def test_numerals_that_stop_at_nine_fall_back_to_digits(tmp_path):
    rules = "0: na; 1: be; 2: di; 3: fo; 4: gu; 5: ha; 6: ki; 7: lo; 8: mu; 9: ne;"
    assert said(pack(tmp_path, numbers_txt=f"%spellout-numbering:\n{rules}"), "47") == "gu lo"


def test_local_grouping_is_understood_and_no_digit_is_lost():
    assert said("hi", "12,34,567") == "बारह लाख चौंतीस हज़ार पाँच सौ सड़सठ"
    assert said("ro", "1.234,05") == "o mie două sute treizeci și patru virgulă zero cinci"
    assert said("ro", "7,,8") == "șapte gol opt"


def test_dates_and_currencies():
    assert said("tr", "09.04.2025") == "dokuz nisan iki bin yirmi beş"
    assert said("tr", "31.02.2025") == "otuz bir nokta sıfır iki nokta iki bin yirmi beş"
    assert said("tar", "$50") == "cincuenta pesos"


def test_only_a_fitting_ending_makes_an_ordinal():
    assert [said("tr", text) for text in ("4'üncü", "4'inci", "3. kat")] == ["dördüncü", "dört inci", "üçüncü kat"]
    assert said("ro", "a 2-a") == "a doua"


def test_an_emoji_is_named():
    assert said("ro", "bine 🌽") == "bine știulete de porumb"


def test_another_script_is_transliterated():
    assert said("tr", "Adı Москва idi", guess_language=False) == "adı moskva idi"
    assert said("es", "नमस्ते 你好", guess_language=False) == "namaste ni hao"


def test_an_acronym_is_spelled_and_its_ending_pronounced():
    assert said("te", "ATMలో") == "ఏ టీ ఎం లో"
    assert spans("te", "ATMలో") == ["A", "T", "M", "లో"]


def test_decorative_letters_are_folded_and_leave_nothing_behind():
    first = clauses("tr", "merhaba")
    assert sounds("tr", "𝓐𝓷𝓪") == sounds("tr", "Ａｎａ") == sounds("tr", "Ⓐⓝⓐ") == sounds("tr", "Ana")
    assert clauses("tr", "merhaba") == first


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_turkish_capitals_keep_their_dots_and_places(form):
    text = unicodedata.normalize(form, "KIR KİR İZMİR")
    assert said("tr", text) == "kır kir izmir"
    assert spans("tr", text) == text.split()


def test_a_circumflexed_i_is_i_and_can_be_overridden():
    assert phones("tr", "resmî").rstrip("ː").endswith("mi")
    assert phones("tr", "millî").rstrip("ː").endswith("i")
    assert phones("tr", "Millî", dictionary=Dictionary([("millî", "/mini/")])) == "mini"


@pytest.mark.parametrize("word", ["Kur'an'ı", "İzmir’de"])
def test_apostrophes_do_not_split_a_turkish_word(word):
    assert spans("tr", word) == [word]


def test_cedilla_and_comma_letters_sound_alike():
    assert sounds("ro", "țară") == sounds("ro", "ţară") == sounds("ro", "t\u0326ară")
    assert said("ro", "ţară") == "țară"


def test_every_hindi_consonant_goes_with_every_vowel_sign():
    pairs = [chr(consonant) + chr(sign) for consonant in range(0x915, 0x93A) for sign in range(0x93E, 0x94E)]
    assert spans("hi", " ".join(pairs)) == pairs
    assert sounds("hi", "\u095bरा") == sounds("hi", "\u091c\u093cरा") != sounds("hi", "जरा")


@pytest.mark.parametrize("joiner", "\u200c\u200d")
def test_a_joiner_changes_no_sound(joiner):
    assert sounds("hi", f"पक्{joiner}का") == sounds("hi", "पक्का")


def test_a_final_inherent_vowel_stays_only_where_it_is_said():
    assert [len(word.syllables) for word in words("hi", "सत्य दोस्त कमरा")] == [2, 1, 2]


@pytest.mark.parametrize("apostrophe", "'\u2019\u02bc\u02bb\ua78c")
def test_an_apostrophe_is_a_glottal_stop_inside_a_word_and_a_quotation_mark_around_it(apostrophe):
    assert sounds("tar", f"ra{apostrophe}ícha") == sounds("tar", "ra'ícha")
    assert phones("tar", "'we'é'".replace("'", apostrophe)) == "weʔe"
    assert spans("tar", "'we'é'") == ["we'é"]


def test_marks_come_once_each_and_in_order():
    first, second = clauses("ro", """Da. <mark name='a'/><mark name="b"/>Nu.<mark name="c"/>""", ssml=True)
    assert not first.marks
    assert [mark.name for mark in second.words[0].marks] == ["a", "b"]
    assert [mark.name for mark in second.marks] == ["c"]


def test_a_break_is_kept_and_an_unknown_tag_keeps_its_text():
    read_ = clauses("tr", 'bir<break time="300ms"/>iki <x>üç</x>', ssml=True)
    assert [([word.text for word in c.words], c.pause) for c in read_] == [(["bir"], 0.3), (["iki", "üç"], None)]


@pytest.mark.parametrize("tag", slow_except(TAGS, quick=("es", "hi")))
def test_junk_is_read_and_so_is_what_follows(tag):
    junk = base64.b64encode(random.Random(0).randbytes(3750)).decode()
    for text in (junk, "a" + "\u0301" * 300, "\u0301" * 300, "\0", "\ud800", "🌽🌽"):
        assert spans(tag, f"{text} mama")[-1] == "mama"


def test_a_text_with_no_full_stop_comes_in_steady_clauses():
    lengths = [len(clause.words) for clause in islice(read("la casa roja " * 40_000, load_language("es")), 50)]
    assert 8 <= min(lengths) <= max(lengths) <= 16
