"""Guessed packs. The texts here are made-up syllables, not words of any language."""

import itertools

import pytest

from rtts_voice import RttsError
from rtts_voice.authoring.check import check_pack
from rtts_voice.authoring.draft import drafted_files
from rtts_voice.authoring.guessing import guess_files
from rtts_voice.authoring.minimum import shortfalls
from rtts_voice.catalogue import index
from rtts_voice.catalogue.loading import load_language
from rtts_voice.cli import main
from rtts_voice.store.installed import installed_voices
from rtts_voice.text.language import Language
from rtts_voice.text.packs.pack import CARRIED, Pack
from rtts_voice.text.pronunciation.syllables import to_ipa
from rtts_voice.text.reader import read


def made_up(consonants, vowels="a e i o u", ending=""):
    syllables = [consonant + vowel for consonant in consonants.split() for vowel in vowels.split()]
    return " ".join(first + second + ending for first, second in itertools.permutations(syllables, 2))


def guessed(text, tag="und", **options):
    return Language(Pack(tag, guess_files(tag, text, **options)))


def phones(language, word):
    return " ".join(phone for syllable in language.pronounce(word) for phone in syllable.phones)


@pytest.mark.parametrize(
    ("tag", "written", "said"),
    [
        ("fuc", "caajaƴa", "tʃ aː dʒ a ʄ a"),  # as its macrolanguage
        ("cak", "xatz’ach'a", "ʃ a tsʼ a tʃʼ a"),  # as its Mayan kin
        ("min", "cangay", "tʃ a ŋ a j"),
        ("tig", "ሰላ", "s ə l a"),  # by a relative's rules
        ("chr", "ᏣᎳ", "ts a l a"),  # by the script alone
        ("gu", "કિતાબ", "k i t aː b"),
        ("dyu", "cɛ", "tʃ ɛ"),  # in its usual script, of two
    ],
)
def test_a_known_alphabet_is_read_as_its_kin_read_it(tag, written, said):
    assert phones(load_language(tag), written) == said


def test_a_speaker_of_a_refused_language_starts_from_its_regions_habits():
    assert phones(guessed("", "ady", anyway=True), "къыцӏа") == "q ɨ tsʼ a"


def test_the_country_decides_what_the_same_letters_say():
    text = made_up("j x t y m")
    assert phones(guessed(text, country="Ghana"), "jaxa") == "dʒ a x a"
    assert phones(guessed(text, country="mexique"), "jaxa") in ("h a ʃ a", "x a ʃ a")


def test_the_text_shows_which_letters_are_vowels():
    assert phones(guessed(made_up("t k m p", "a i y"), country="PE"), "tyky") == "t ɨ k ɨ"
    assert phones(guessed(made_up("t k m y", "a i u"), country="PE"), "yaya") == "j a j a"


def test_an_acute_is_tone_in_one_region_and_stress_in_another():
    text = made_up("t k m", "a á e é i í")
    assert to_ipa(guessed(text, country="NG").pronounce("taká")) == "ˈta˨.ka˥"
    assert to_ipa(guessed(text, country="PE").pronounce("taká")) == "ta.ˈka"


def test_a_digit_or_colon_in_the_text_is_a_letter():
    language = guessed(made_up("t k 7 m", "a a: i"), country="MX")
    assert [word.phones for clause in read("ta:7i", language) for word in clause.words] == [["t", "aː", "ʔ", "i"]]


@pytest.mark.parametrize("tag", ["dag", "maz", "bpy"])
def test_a_guess_has_no_mistakes_and_meets_the_minimum(tag):
    language = load_language(tag)
    assert [*check_pack(language.pack), *shortfalls(language)] == []


@pytest.mark.parametrize(("tag", "contact"), [("dag", "en"), ("fuc", "fr"), ("maz", "es")])
def test_numbers_are_said_in_the_regions_contact_language(tag, contact):
    assert {word.language for clause in read("25", load_language(tag)) for word in clause.words} == {contact}


@pytest.mark.parametrize(
    "make", [lambda text: guess_files("aaa", text), lambda text: drafted_files(text, "aaa", "")[0]]
)
def test_a_pack_holds_the_common_words_of_its_text_and_nothing_private(make):
    text = "Ama Zoraida ama tuku Zoraida tuku. Tuku xilofono quispe@correo.example quispe@correo.example"
    files = make(text)
    assert "tuku" in files["frequencies.tsv"]
    own = "".join(content for name, content in files.items() if not name.startswith(CARRIED)).lower()
    assert [word for word in ("zoraida", "xilofono", "quispe", "correo") if word in own] == []


def test_a_guess_is_called_one_and_is_not_counted(capsys):
    assert "a guess that no speaker has checked" in load_language("dag").notice
    assert "dag" not in {entry.tag for entry in (*index.entries(), *index.search(""), *index.search("dag"))}
    assert main(["install", "dag"]) == 0
    assert "a guess that no speaker has checked" in capsys.readouterr().err
    manifest = next(voice.manifest for voice in installed_voices() if voice.manifest.language == "dag")
    assert all("guess" in text for text in (manifest.name, manifest.language_name, manifest.source))


@pytest.mark.parametrize(
    ("tag", "reason"),
    [
        ("zyb", "tone-letters"),
        ("mww", "tone-letters"),
        ("fo", "europe"),
        ("ady", "caucasus"),
        ("av", "caucasus"),
        ("he", "no-vowels"),
        ("cmn", "word-signs"),
        ("bo", "script"),
        ("ase", "signed"),
        ("qu", "macrolanguage"),
        ("aaa", "no-alphabet"),
    ],
)
def test_guessing_is_refused_where_it_fails(tag, reason):
    error = index.refusal(tag)
    assert (error.code, error.values["reason"]) == ("cannot-guess", reason)


@pytest.mark.parametrize(("tag", "remedy"), [("ru-Latn", "Use ru,"), ("ay-x-esnum", "borrow -l ay-x-esnum")])
def test_a_listed_language_in_another_script_or_variant_is_not_called_unknown(tag, remedy):
    with pytest.raises(RttsError, match=remedy) as raised:
        index.known(tag)
    assert "there is no language" not in str(raised.value)


def test_a_refusal_offers_the_questions_which_start_from_a_guess_all_the_same(capsys):
    assert main(["pronounce", "-l", "fo", "a"]) == 1
    assert "questions" in capsys.readouterr().err
    text = made_up("t k m p", ending="b")
    with pytest.raises(RttsError, match="writes tones with letters"):
        guessed(text)
    assert guessed(text, anyway=True).pack.settings["guess"]
    assert guessed("שלום עולם", "he", anyway=True).pack.settings["guess"]
    with pytest.raises(RttsError, match="don't know its alphabet"):
        guessed("", "aaa", anyway=True)


def test_the_command_guesses_from_a_text_and_the_pack_travels(tmp_path, capsys):
    sample, folder, sent = tmp_path / "sample.txt", tmp_path / "aaa", tmp_path / "aaa.rttslang"
    sample.write_text(made_up("t gb j m"), "utf-16")
    assert main(["language", "new", str(folder), "--guess", "-f", str(sample)]) == 0
    assert main(["language", "export", str(folder), "-o", str(sent)]) == 0
    assert main(["language", "new", str(tmp_path / "copy"), "--from", str(sent)]) == 0
    copy = load_language(tmp_path / "copy")
    assert (copy.name, phones(copy, "gbaja")) == ("Ghotuo", "ɡb a dʒ a")


@pytest.mark.parametrize(("text", "country", "code"), [("12 34", "", "no-words"), ("ta ka", "Atlantis", "no-country")])
def test_bad_input_is_named(text, country, code):
    with pytest.raises(RttsError) as raised:
        guess_files("und", text, country=country)
    assert raised.value.code == code
