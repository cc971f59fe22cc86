"""A speaker teaches a language by answering questions, and recordings answer first."""

import pytest
from playwright.sync_api import expect

from rtts_voice.catalogue.loading import load_language
from rtts_voice.catalogue.provenance import checks
from rtts_voice.cli import main
from rtts_voice.text.pronunciation.syllables import to_ipa
from rtts_voice.web.studio.common import languages
from tests.web.studio import speech
from tests.web.studio.browser import chromium_page
from tests.web.studio.hour import LAPTOP, expect_sound, expect_told, look, press, write
from tests.web.studio.running import studio_on, work_in

TONAL = "Bábà wá sí ilé. Màmá lò sí òkè. Délé rí àgbò ní ìlú. Kúnlé fé ùgù."


@pytest.fixture
def studio(tmp_path):
    with studio_on(tmp_path) as client:
        yield client


def asked(studio):
    return studio.get("question")["question"]


def taught(folder):
    [pack] = folder.glob("language-*")
    return load_language(pack)


def test_a_language_without_rules_is_found_and_says_how_it_stands(studio):
    assert languages.search("dagbani")[0]["standing"] == "guess"
    assert {"dag", "ak"} <= {row["value"] for row in languages.search("Ghana")}
    assert languages.search("haoussa")[0]["names"]["fr"].lower() == "haoussa"
    studio.post("new-language", name="Arpitan", tag="frp")
    studio.post("text", text="Papa mama sala.")
    assert studio.get("language")["refused"] == "europe" and asked(studio)["topic"] == "letters"


def test_an_answer_is_heard_first_kept_counted_and_undone(studio, tmp_path):
    studio.post("new-language", name="Dagbani", tag="dag")
    before, state = work_in(tmp_path), studio.get("question")
    question = state["question"]
    heard = {studio.post("say-answer", key=question["key"], answer=each)["sound"] for each in question["choices"]}
    assert state["share"] == 0 and len(heard) == len(question["choices"]) and work_in(tmp_path) == before

    other, was = next(each for each in question["choices"] if each != question["present"]), taught(tmp_path)
    studio.post("answer", key=question["key"], answer=other)
    word = question["sample"].partition(",")[0]
    assert taught(tmp_path).pronounce(word) != was.pronounce(word)
    assert studio.get("question")["share"] > 0 and asked(studio)["key"] != question["key"]
    assert studio.refusal("answer", key=question["key"], answer=other) == "answered-already"
    assert studio.refusal("answer", key=asked(studio)["key"], answer="a\n[stress]") == "bad-request"
    assert studio.undo() == "answer-letters" and asked(studio) == question and work_in(tmp_path) == before


@pytest.mark.slow
def test_a_round_ends_and_its_answers_outlast_a_longer_text(studio, tmp_path):
    studio.post("new-language", name="Dagbani", tag="dag")
    assert studio.refusal("sign", name="Amina") == "nothing-answered"
    topics, words = [], []
    while question := asked(studio):
        topics.append(question["topic"])
        words += question["sample"].split(", ") if question["topic"] != "counting" else []
        studio.post("answer", key=question["key"], answer=question["choices"][-1] if question["choices"] else "ba")
        if len(topics) == 1:
            studio.post("sign", name="Amina")
    assert topics == ["letters"] * 15 + ["stress"] + ["counting"] * 14
    signed = checks(taught(tmp_path).pack)
    assert signed.keys() == {"sounds", "stress", "numerals"}
    assert signed["sounds"][0].share == pytest.approx(studio.get("question")["share"], abs=0.01)

    said = [taught(tmp_path).pronounce(word) for word in words]
    studio.post("text", text="Ñaño çaba.")
    assert studio.get("history")["undo"]["kind"] == "source-drafted"
    assert [taught(tmp_path).pronounce(word) for word in words] == said
    assert studio.get("language")["checkers"] == {"Amina": signed["sounds"][0].share}
    assert main(["language", "check", str(tmp_path / "language-dag")]) == 0
    studio.post("more-questions")
    assert asked(studio)["topic"] == "letters"


def test_a_tone_mark_gets_its_pitch(studio, tmp_path):
    studio.set_up(text=TONAL)
    for topic in ("letters", "stress"):
        studio.post("skip-question", key=topic)
    while (question := asked(studio))["spelling"] != "\u0301":
        studio.post("skip-question", key=question["key"])
    studio.post("answer", key=question["key"], answer="˩˥")
    assert to_ipa(taught(tmp_path).pronounce("wá")).endswith("wa˩˥")


@pytest.mark.slow
def test_recordings_point_to_the_sound_that_a_letter_really_has(studio):
    sentences = list(speech.sentences())[:30]
    studio.set_up(text="\n".join(sentences))
    studio.post("letter", spelling="s", sound="ʃ")
    for prompt, sentence in [(studio.post("add", text=each), each) for each in sentences]:
        studio.record(prompt, speech.take(sentence))
    studio.post("evidence")
    assert studio.outcome("evidence")["failure"] is None
    proposed = {}
    while (question := asked(studio))["proposed"] is not None:
        assert question["choices"][0] == question["proposed"] and question["present"] in question["choices"]
        proposed[question["spelling"], question["place"]] = question["proposed"]
        studio.post("skip-question", key=question["key"])
    assert proposed["s", ""] == "s" and not {("m", ""), ("o", ""), ("i", "")} & proposed.keys()


@pytest.mark.slow
def test_the_questions_by_keyboard_in_french(studio):
    with chromium_page(locale="fr-SN", viewport=LAPTOP) as page:
        page.goto(studio.address.geturl())
        expect(page.locator("#translation-note")).to_contain_text("modèle de langage")
        write(page.locator("#query"), "dagbani")
        expect_sound(page, lambda: press(page, "une supposition"))
        look(page, "1-guess-fr")
        press(page, "Continuer")
        expect(page.locator("#question")).to_contain_text("Comment se prononce")
        first = page.inner_text("#question")
        press(page, "Écouter chaque façon")
        expect(page.locator("#ways-to-say li").nth(1)).to_have_class("playing")
        expect_sound(page, lambda: page.keyboard.press("1"))
        press(page, "Choisir la 2")
        expect_told(page, "Confirmé")
        expect(page.locator("#question")).to_be_focused()
        look(page, "2-questions-fr")
        page.keyboard.press("Control+z")
        expect(page.locator("#question")).to_have_text(first)
        expect_told(page, first)

        press(page, "Assez de lettres")
        expect(page.locator("#question")).to_contain_text("syllabe")
        press(page, "Choisir la 1")
        expect(page.locator("#question")).to_contain_text("Comment dites-vous 1")
        write(page.locator("#number-words"), "ba")
        look(page, "2-counting-fr")
        page.keyboard.press("Enter")
        expect(page.locator("#question")).to_contain_text("Comment dites-vous 2")
        press(page, "Passer les nombres")
        write(page.locator("#teacher"), "Amina")
        page.keyboard.press("Enter")
        expect(page.locator("#checkers")).to_contain_text("Amina")
        look(page, "2-answered-fr")
        press(page, "Partager la langue", "link")
        press(page, "Fichier de langue")
        expect(page.locator("#download")).to_contain_text("Dagbani.rttslang")
        look(page, "6-language-fr")
