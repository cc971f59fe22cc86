"""The questions on a pack's sounds, what an answer changes, and the record of who checked it."""

import pytest

from rtts_voice import RttsError
from rtts_voice.authoring.check import check_pack
from rtts_voice.authoring.draft import write_pack
from rtts_voice.authoring.guessing import guess_files
from rtts_voice.authoring.minimum import shortfalls
from rtts_voice.authoring.teaching.answers import answer
from rtts_voice.authoring.teaching.edits import tried
from rtts_voice.authoring.teaching.questions import confirmed_share, questions
from rtts_voice.catalogue.loading import load_language
from rtts_voice.catalogue.provenance import Check, checks, with_check
from rtts_voice.cli import main
from rtts_voice.text.language import Language
from rtts_voice.text.packs.pack import Pack

TEXT = "keta teemo metan xama kanta jomi tekod mojad tamad kima nyama tian miata kiame maxe tanko"  # made up


@pytest.fixture(scope="module")
def guess():
    return Language(Pack("und", guess_files("und", TEXT, name="Test", country="MX")))


def phones(language, word):
    return " ".join(phone for syllable in language.pronounce(word) for phone in syllable.phones)


def answered(language, key, sound, text=TEXT):
    question = next(question for question in questions(language, text) if question.key == key)
    return tried(language.pack, answer(language, question, sound))


def test_the_most_doubtful_common_letter_comes_first(guess):
    asked = questions(guess, TEXT)
    order = [question.spelling for question in asked if not question.place]
    assert order.index("e") < order.index("m") and order.index("j") < order.index("t")
    for question in asked:
        assert len(question.choices) in (2, 3) and sum(choice.is_present for choice in question.choices) == 1
        assert sum(choice.chance for choice in (*question.choices, *question.more)) == pytest.approx(1)
        assert question.words and all(question.spelling in word for word in question.words)


def test_every_choice_sounds_unlike_the_others(guess):
    for question in questions(guess, TEXT)[:6]:
        ways = [tried(guess.pack, answer(guess, question, choice.sound)) for choice in question.choices]
        assert len({phones(way, question.words[0]) for way in ways}) == len(ways), question.key


def test_an_answer_changes_the_letter_and_its_long_form_and_no_other(guess):
    taught = answered(guess, "e|e|", "ɛ")
    assert (phones(taught, "keta"), phones(taught, "teemo")) == ("k ɛ t a", "t ɛː m o")
    assert not [question for question in questions(taught, TEXT) if question.key == "e|ɛ|"]


def test_two_letters_become_one_sound(guess):
    assert phones(answered(guess, "ny|n j|", "ɲ"), "nyama") == "ɲ a m a"


@pytest.mark.parametrize(
    ("key", "sound", "word", "said"),
    [
        ("|d|end", "t", "dadad", "d a d a t"),
        ("|n|coda", "\u0303", "nantan", "n ã t ã"),
        ("|i|before-vowel", "j", "miati", "m j a t i"),
        ("|a|unstressed", "ə", "katama", "k ə t a m ə"),
        ("|a|end", "", "kata", "k a t"),
        ("|a|end", "", "ka", "k a"),
    ],
)
def test_an_answer_may_hold_in_one_place(guess, key, sound, word, said):
    taught = answered(guess, key, sound)
    assert phones(taught, word) == said
    assert list(check_pack(taught.pack)) == []


def test_a_later_answer_leaves_an_earlier_one_standing(guess):
    taught = answered(answered(guess, "|d|end", "t"), "|d|", "ɗ", TEXT + " dama")
    assert phones(taught, "dad") == "ɗ a t"


def test_letters_that_get_one_sound_keep_names_of_their_own(guess):
    assert shortfalls(answered(guess, "x|ʃ|", "k")) == []


def test_the_confirmed_share_counts_running_text_and_reaches_all(guess):
    text = "tata tata tata mi"
    assert confirmed_share(guess, text) == 0
    language = answered(guess, "a|a|", "a", text)
    assert confirmed_share(language, text) == pytest.approx(6 / 14)
    while asked := questions(language, text):
        language = tried(language.pack, answer(language, asked[0], " ".join(asked[0].present)))
    assert confirmed_share(language, text) == 1


@pytest.mark.parametrize("tag", ["mt", "ml", "nl"])  # letters; syllable signs; converted steps
def test_the_same_questions_mend_a_listed_draft(tag):
    language = load_language(tag)
    question = questions(language)[0]
    other = next(choice.sound for choice in question.choices if not choice.is_present)
    taught = tried(language.pack, answer(language, question, other))
    assert other in phones(taught, question.words[0]) != phones(language, question.words[0])
    assert confirmed_share(taught) > 0


@pytest.mark.parametrize("sound", ["a ; b", "[stress]", "ː", "Vowel", "a" * 50])
def test_what_is_no_sound_is_refused(guess, sound):
    with pytest.raises(RttsError, match="is no sound"):
        answer(guess, questions(guess, TEXT)[0], sound)


def test_a_check_is_recorded_and_only_a_nearly_whole_one_ends_the_guess(guess):
    partly = tried(guess.pack, with_check(guess.pack, "sounds", Check("A. Teacher", "2026-12-30", 0.6)))
    assert "a guess" in partly.notice
    whole = tried(partly.pack, with_check(partly.pack, "sounds", Check("a.  teacher", "2026-12-31")))
    assert checks(whole.pack) == {"sounds": [Check("a. teacher", "2026-12-31")]}
    assert whole.notice == ""
    with pytest.raises(RttsError, match="checker's name"):
        with_check(guess.pack, "sounds", Check(" ", "2026-12-31"))


def test_the_list_shows_who_checked_an_installed_pack(guess, tmp_path, capsys):
    changes = with_check(guess.pack, "stress", Check("A. Teacher", "2026-12-31"))
    write_pack(tmp_path / "pack", {**guess.pack.files, **changes})
    voice = str(tmp_path / "mine.rttsvoice")
    assert main(["borrow", "-l", str(tmp_path / "pack"), "-o", voice]) == main(["install", voice]) == 0
    capsys.readouterr()
    assert main(["language", "list", "Test"]) == 0
    assert "checked: stress by A. Teacher (2026-12-31)" in capsys.readouterr().out
