"""The studio's other ways in, and its bad days, in a real browser. test_the_hour.py walks the main way."""

import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import expect

from rtts_voice import Voice, list_voices
from rtts_voice.audio.encoders import wav_bytes
from rtts_voice.web.studio.server import Studio
from tests.web.studio import speech
from tests.web.studio.browser import chromium_page
from tests.web.studio.hour import (
    KEEP_STREAM,
    LAPTOP,
    PHONE,
    expect_sound,
    expect_told,
    fake_microphone,
    look,
    press,
    reach,
    record,
    write,
)
from tests.web.studio.running import Client, serving, studio_on, studio_process

SPANISH = {"language": "es", "text": "El perro duerme en la casa.\nMi abuela compra pan y leche."}
DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  dispatchEvent(new DragEvent("drop", { dataTransfer }));
}"""


def test_a_listed_language_is_heard_at_once_and_shared_to_someone_who_opens_the_file(tmp_path):
    with chromium_page(locale="es-MX", viewport=LAPTOP) as page:
        with studio_process(tmp_path / "project") as (_, url):
            page.goto(url)
            page.get_by_label("¿Cómo se llama la lengua?").fill("aimara")
            expect_sound(page, page.locator("#found button").first.click)
            expect(page.locator("#chosen-notice")).to_contain_text("Esta voz es prestada")
            page.get_by_role("button", name="Declaración de Derechos Humanos").click()
            look(page, "1-listed-es")
            page.get_by_role("button", name="Compartirla así").click()
            page.get_by_role("button", name="Archivo de voz").click()
            with page.expect_download() as download:
                page.locator("#download").click()
            download.value.save_as(file := tmp_path / download.value.suggested_filename)
            assert "acento extranjero" in page.inner_text("#lines-terms")

        with studio_process(file) as (_, url):
            page.goto(url)
            expect(page.get_by_role("heading", name="¿Instalar la voz ay-borrowed?")).to_be_focused()
            expect_sound(page, page.get_by_role("button", name="Oírla antes").click)
            look(page, "8-offer-es")
            assert "ay-borrowed" not in [voice.name for voice in list_voices()]
            page.get_by_role("button", name="Instalarla").click()
            page.locator("#installed").get_by_role("link", name="Leer en voz alta").click()
            expect(page.locator("body")).to_contain_text("ay-borrowed")
    assert Voice.load("ay-borrowed").info.borrowed


@pytest.mark.slow
def test_free_speech_a_choice_while_saving_and_a_server_that_dies(tmp_path):
    microphone, folder, sentence = tmp_path / "microphone.wav", tmp_path / "new", next(iter(speech.sentences()))
    markup, file = "<img src=x onerror=alert(1)> <b>gato</b>", {"name": "phone.wav", "mimeType": "audio/wav"}
    with studio_process(folder) as (server, url), chromium_page(*fake_microphone(microphone), viewport=PHONE) as page:
        Client(url).set_up(**SPANISH, speaker="Ana")
        page.add_init_script(KEEP_STREAM)
        page.goto(url)
        page.get_by_role("button", name="Speak freely").click()
        expect(page.locator("#prompt")).to_contain_text("of your own")
        page.locator("#from-file").set_input_files({**file, "buffer": speech.take(sentence)})
        expect_told(page, "Write down what was said")
        page.locator("#said").fill(markup)
        page.locator("#said").press("Enter")
        expect(page.locator("#prompt")).to_have_text(markup)
        assert (folder / "transcripts.tsv").read_text("utf-8").endswith(f"-1.wav\t{markup}\n")

        held = []
        page.route("**/take?number=*", lambda route: held.append(route), times=1)
        with page.expect_request("**/take?number=*"):
            page.locator("#from-file").set_input_files({**file, "buffer": speech.take(sentence, before=0.5)})
        first = page.locator("#prompt-list label").first
        first.click()
        held[0].continue_()
        expect_told(page, "Saved")
        expect(page.locator("#prompt")).to_have_text(first.inner_text())
        assert (folder / "transcripts.tsv").read_text("utf-8").endswith(f"-2.wav\t{markup}\n")

        page.locator("#record").focus()
        record(page, microphone, wav_bytes(np.pad(speech.samples(sentence)[:12000], 16000), speech.RATE), server.kill)
        expect(page.get_by_role("alert")).to_contain_text("The studio is not running")
        with page.expect_download() as download:
            page.get_by_role("link", name="Download the take").click()
        assert download.value.path().stat().st_size > 50_000


@pytest.mark.slow
def test_what_was_chosen_or_typed_is_there_in_the_next_sitting_and_can_be_undone(tmp_path):
    """By keyboard, in Spanish, and with no button that saves."""
    with chromium_page(locale="es-MX", viewport=PHONE) as page:
        with serving(Studio()) as home:
            page.goto(home.address.geturl())
            press(page, "Nueva voz")
            write(page.get_by_label("¿Cómo se llama la lengua?"), "wolof")
            press(page, "Wólof")
            expect_told(page, "Se eligió la lengua")
            press(page, "Compartir", "link")
            expect(page.locator("#terms")).to_contain_text("No se pidió")
            assert not re.search(r"\b(the|and|by|from|of|Spanish|languages)\b", page.inner_text("#terms"))
            look(page, "6-share-es")
            press(page, "Hablante", "link")
            expect(page.locator("#explanation")).to_contain_text("sus grabaciones")
            write(page.locator("#speaker"), "Awa")
            write(page.locator("#consent"), "   ")
            press(page, "Todos, si también", "radio", "Space")
            press(page, "Seguir")
            expect(page.locator("#consent")).to_be_focused()
            with page.expect_response("**/speaker?"):
                page.keyboard.insert_text("Dijo que sí.")

        with serving(Studio()) as home:
            page.goto(home.address.geturl())
            press(page, "Wólof · Awa", "link")
            expect(page.locator("#consent")).to_have_value("Dijo que sí.")
            press(page, "Grabar", "link")
            press(page, "Hablar libremente")
            press(page, "Quitar esta fila")
            expect_told(page, "Se quitó la fila, con sus tomas: 0. Puede volver atrás con Deshacer")
            page.keyboard.press("Control+z")
            expect_told(page, "Se deshizo: Se quitó la fila")
            expect(page.locator("#prompt-list label")).to_have_count(1)
            look(page, "4-undone-es")

            press(page, "Estudio", "link")
            press(page, "Cambiar el nombre")
            page.keyboard.insert_text("Tercer grado")
            page.keyboard.press("Enter")
            press(page, "Quitar: Tercer grado")
            expect(page.get_by_role("button", name="Recuperar: Tercer grado")).to_be_focused()
            look(page, "7-removed-es")
            press(page, "Borrar para siempre: Tercer grado")
            look(page, "7-delete-es")
            reach(page.locator("#delete-now"))
            page.keyboard.press("Enter")
            expect_told(page, "Se borró Tercer grado")
            assert home.get("projects") == []


@pytest.mark.slow
def test_the_sound_the_lines_and_half_written_rules_are_kept_and_follow_the_terms(tmp_path):
    folder = shutil.copytree(Path(__file__).parents[2] / "released/0.2.0/recorded", tmp_path / "project")
    with studio_on(folder) as studio, chromium_page(viewport=LAPTOP) as page:
        page.goto(f"{studio.address.geturl()}#teach/rules")
        expect(page.locator("#rules-text")).not_to_have_value("")
        page.fill("#rules-text", "half a rule")
        page.click("#steps [href='#listen']")
        expect_told(page, "The voice is ready")
        expect_sound(page, page.get_by_role("button", name="Hear: Recorded pieces").click)
        page.select_option("#method", "units")
        expect_told(page, "The voice is ready. Made of recorded pieces, the voice holds the speaker's recordings")
        expect(page.locator("#summary")).to_contain_text("Recorded pieces")

        page.click("#steps [href='#share']")
        page.get_by_role("button", name="Voice file").click()
        expect(page.locator("#lines-terms")).to_contain_text("CC-BY-SA-3.0")
        page.fill("#lines", "Mira old-taught.rttsvoice")
        page.keyboard.press("Escape")
        page.click("#steps [href='#speaker']")
        expect(page.locator("#explanation")).to_contain_text("voice. The voice holds your recordings")
        page.check("[value=community]")
        expect_told(page, "the files that were made to share were removed: 1")

        page.click("#steps [href='#share']")
        page.reload()
        page.get_by_role("button", name="Voice file").click()
        expect_told(page, "You rewrote these lines before the terms changed")
        assert page.input_value("#lines") == "Mira old-taught.rttsvoice"
        terms = page.inner_text("#lines-terms")
        assert "our community" in terms and "holds the speaker's recordings" in terms and "CC" not in terms
        page.keyboard.press("Escape")

        page.goto(f"{studio.address.geturl()}#teach/rules")
        expect(page.locator("#rules-text")).to_have_value("half a rule")
        page.get_by_role("button", name="Discard my changes").click()
        expect_told(page, "discarded")
        page.keyboard.press("Control+z")
        expect(page.locator("#rules-text")).to_have_value("half a rule")


@pytest.mark.slow
def test_a_step_waits_for_the_project_and_a_dropped_text_goes_where_it_is_asked_for(tmp_path):
    with studio_on(tmp_path) as studio, chromium_page() as page:
        studio.set_up("es")
        held = []
        page.route("**/settings?", lambda route: held.append(route), times=1)
        with page.expect_request("**/settings?"):
            page.goto(studio.address.geturl())
        page.click("#steps [href='#language']")
        page.click("#steps [href='#speaker']")
        held[0].continue_()
        expect(page.get_by_role("heading", name="Ask the speaker")).to_be_focused()

        page.click("#steps [href='#language']")
        expect(page.locator("#chosen")).to_be_visible()
        page.evaluate(DROP, ["Story.TXT", "Mi abuela compra pan."])
        expect(page.locator("#text")).to_have_value("Mi abuela compra pan.")

        page.goto(f"{studio.address.geturl()}#record/files")
        page.set_input_files("#many-files", {"name": "a.wav", "mimeType": "", "buffer": speech.tone()})
        expect(page.get_by_label("What is said in a.wav")).to_be_focused()
        page.set_input_files("#many-files", {"name": "said.txt", "mimeType": "", "buffer": b"El perro duerme."})
        expect(page.locator("#long-text")).to_have_value("El perro duerme.")
        assert studio.get("inbox") == "a.wav"


@pytest.mark.slow
def test_text_that_runs_from_right_to_left(tmp_path):
    text = "ئەمە ماڵی ئێمەیە.\nمنداڵەکان لە باخچە یاری دەکەن.\nدایکم نان دەکات."
    with studio_process(tmp_path / "project") as (_, url), chromium_page(viewport=LAPTOP) as page:
        Client(url).set_up(name="کوردی", text=text)
        page.goto(f"{url}#teach/words")
        expect_sound(page, page.get_by_role("button", name="Listen").click)
        first, second = (page.locator("#try-words button").nth(at) for at in (0, 1))
        assert first.inner_text() == "ئەمە" and first.bounding_box()["x"] > second.bounding_box()["x"]
        first.click()
        first, second = (page.locator("#word-stress label").nth(at) for at in (0, 1))
        assert first.bounding_box()["x"] > second.bounding_box()["x"]
        look(page, "9-word-rtl")
        for step, shown in (("teach/alphabet", "#letters"), ("record", "#prompt")):
            page.goto(f"{url}#{step}")
            page.reload()
            expect(page.locator(shown)).to_have_css("direction", "rtl")
            look(page, f"9-{shown[1:]}-rtl")


@pytest.mark.slow
def test_a_folder_of_recordings_is_opened_and_left_as_it_was(tmp_path):
    for number, sentence in enumerate(list(speech.sentences())[:4]):
        (tmp_path / f"{number}.wav").write_bytes(speech.take(sentence))
        (tmp_path / f"{number}.txt").write_text(sentence, "utf-8")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with studio_process(tmp_path) as (_, url), chromium_page() as page:
        page.goto(url)
        page.get_by_label("What is the language called?").fill("Olusuba")
        page.get_by_role("button", name="Start “Olusuba”").click()
        expect(page.locator("#text")).to_have_value(re.compile(sentence))
        page.get_by_role("button", name="Go on").click()
        expect(page.get_by_role("heading", name="Teach it to read")).to_be_focused()
        page.get_by_role("link", name="Listen", exact=True).click()
        expect(page.locator("#summary")).to_contain_text("Takes used: 4")
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
