"""From a text to an installed voice, in a real browser whose microphone plays real speech.

With RTTS_SCREENSHOTS=FOLDER, a picture of each step is left there.
"""

import os
import re
from pathlib import Path

import numpy as np
from playwright.sync_api import expect

from rtts_voice import Voice
from rtts_voice.builder.corrections.edits import load_corrections
from rtts_voice.builder.support.wav import wav_bytes
from tests.studio import speech
from tests.studio.browser import check_accessibility, chromium_page
from tests.studio.running import Client, studio_process

TAKES = 4
# Chromium plays its file once for each stream, so the test ends the stream to have the next sentence said.
KEEP_STREAM = """{
  const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = async (wanted) => (window.stream = await open(wanted));
}"""
HEARD_THEN_SILENT = """() => {
  const level = document.getElementById("level").value, now = performance.now();
  if (level > -45) window.lastHeard = now;
  return now - window.lastHeard > 700;
}"""


def fake_microphone(path):
    return (
        "--use-fake-ui-for-media-stream",
        "--use-fake-device-for-media-stream",
        f"--use-file-for-fake-audio-capture={path}%noloop",
    )


def look(page, name):
    check_accessibility(page)
    if folder := os.environ.get("RTTS_SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{name}.png"), full_page=True)


def record(page, microphone, wav, meanwhile=lambda: None):
    microphone.write_bytes(wav)
    page.evaluate("window.stream?.getTracks()[0].stop(); window.lastHeard = NaN")
    page.keyboard.press("Space")
    expect(page.locator("#on-air")).to_be_visible()
    meanwhile()
    page.wait_for_function(HEARD_THEN_SILENT)
    page.keyboard.press("Space")


def expect_sound(page, action):
    page.evaluate(
        "window.played = false; document.getElementById('player').onplaying = () => (window.played = true); 0"
    )
    action()
    page.wait_for_function("() => window.played && document.getElementById('player').duration > 0.5")


def test_from_a_text_to_an_installed_voice(tmp_path):
    microphone, folder = tmp_path / "microphone.wav", tmp_path / "maria"
    with (
        studio_process(folder) as (_, url),
        chromium_page(*fake_microphone(microphone), locale="en-GB", viewport={"width": 1200, "height": 800}) as page,
    ):
        page.add_init_script(KEEP_STREAM)
        page.goto(url)
        prepare(page)
        said = record_prompts(page, microphone)
        build(page)
        fix_by_ear(page, said[1], folder)
        page.get_by_role("link", name="3. Build").click()
        page.get_by_role("button", name="Install on this computer").press("Enter")
        expect(page.get_by_role("status")).to_contain_text("Installed as es-allison")
        with page.expect_download() as download:
            page.get_by_role("link", name="Download the package").click()
        assert download.value.suggested_filename == "es-allison.rttsvoice"
        assert download.value.path().read_bytes() == (folder / "voice.rttsvoice").read_bytes()

    voice = Voice.load("es-allison")
    spoken = voice.synthesize("La casa es de mi madre.")
    assert (voice.info.speaker, voice.info.licence) == ("Allison", "CC-BY-SA-3.0")
    assert 0.7 < len(spoken.samples) / spoken.sample_rate < 4 and spoken.samples.std() > 500


def prepare(page):
    page.get_by_label("A text in the language").fill("\n".join(speech.sentences()))
    page.get_by_label("Minutes of speech").fill("1")
    page.get_by_label("Name or alias").fill("Allison")
    page.get_by_label("Consent").fill("Not asked: these are licensed recordings, used in a test.")
    page.get_by_label("Licence").fill("CC-BY-SA-3.0")
    look(page, "prepare")
    page.get_by_label("Licence").press("Enter")
    expect(page.get_by_role("button", name="Record or stop")).to_be_focused()


def record_prompts(page, microphone):
    """By keyboard alone. The first try is too loud; prompts that the recordings lack are skipped."""
    said = []
    expect_sound(page, lambda: page.keyboard.press("h"))
    while len(said) < TAKES:
        place, text = page.inner_text("#place"), page.inner_text("#prompt")
        if text not in speech.sentences():
            page.keyboard.press("s")
        else:
            if not said:
                record(page, microphone, wav_bytes(np.pad(8 * speech.samples(text)[:12000], 16000), speech.RATE))
                expect(page.get_by_role("alert")).to_contain_text("too loud")
            record(page, microphone, speech.take(text, before=1))
            said.append(text)
            expect(page.locator("#recorded")).to_contain_text(f"{len(said)} of")
            expect(page.locator("footer")).to_contain_text("Saved")
            if len(said) == 1:
                expect(page.get_by_role("radio", name="Take 2")).to_be_checked()
                expect_sound(page, lambda: page.keyboard.press("p"))
                look(page, "record")
            page.keyboard.press("ArrowRight")
        expect(page.locator("#place")).not_to_have_text(place)
    settings = page.evaluate("stream.getTracks()[0].getSettings()")
    assert not any(settings[key] for key in ("echoCancellation", "noiseSuppression", "autoGainControl"))
    assert page.evaluate("document.querySelector('#coverage progress').value") > 0.5
    return said


def build(page):
    page.get_by_role("link", name="3. Build").press("Enter")
    page.get_by_role("button", name="Build the voice").press("Enter")
    expect(page.locator("#progress")).to_be_visible()
    expect(page.get_by_role("status")).to_contain_text("The voice is ready")
    page.locator("#try-text").fill("Hola, buenos días.")
    expect_sound(page, lambda: page.locator("#try-text").press("Enter"))
    look(page, "build")


def fix_by_ear(page, sentence, folder):
    page.get_by_role("link", name="4. Fix by ear").press("Enter")
    page.locator("#trace-text").fill(sentence)
    page.locator("#trace-method").select_option("units")
    expect_sound(page, lambda: page.locator("#trace-text").press("Enter"))
    page.locator("#syllables button").nth(3).press("Enter")
    expect(page.locator("#editor-title")).to_be_focused()
    clip = page.inner_text("#editor-title").removeprefix("Recording ")
    page.wait_for_function("() => document.getElementById('picture').naturalWidth > 500")

    start, end = (page.get_by_role("slider", name=f"{side} of the sound") for side in ("Start", "End"))
    before = float(start.get_attribute("aria-valuenow")), float(end.get_attribute("aria-valuenow"))
    with page.expect_response("**/move?"):
        start.press("ArrowLeft")
    with page.expect_response("**/move?"):
        end.hover()
        page.mouse.down()
        page.mouse.move(end.bounding_box()["x"] + 18, end.bounding_box()["y"])
        page.mouse.up()
    after = float(start.get_attribute("aria-valuenow")), float(end.get_attribute("aria-valuenow"))
    assert after[0] <= before[0] and after[1] >= before[1] and after != before
    with page.expect_response("**/bar?"):
        page.get_by_label("Never use this piece").press("Space")
    look(page, "fix")

    expect_sound(page, lambda: page.get_by_role("button", name="Build again").press("Enter"))
    correction = load_corrections(folder)[clip]
    assert correction.barred == [after] and after in [phone[1:] for phone in correction.phones]
    sources = [
        (source["clip"], source["start"])
        for word in Client(page.url).post("say", text=sentence)["words"]
        for syllable in word["syllables"]
        for source in syllable["sources"]
    ]
    assert sources and not [start for name, start in sources if name == clip and abs(start - after[0]) < 0.005]


def test_in_spanish_with_a_new_language_free_speech_and_a_server_that_dies(tmp_path):
    microphone, folder, sentence = tmp_path / "microphone.wav", tmp_path / "new", next(iter(speech.sentences()))
    markup = "<img src=x onerror=alert(1)> <b>котка</b>"
    with (
        studio_process(folder) as (server, url),
        chromium_page(*fake_microphone(microphone), locale="es-MX", viewport={"width": 360, "height": 700}) as page,
    ):
        page.add_init_script(KEEP_STREAM)
        page.goto(url)
        page.get_by_label("Lengua", exact=True).select_option(label="Otra lengua…")
        for label, value in {
            "Nombre de la lengua": "Български",
            "Su código": "bg",
            "Un texto en la lengua": "Котката спи на стола. Децата играят в двора.",
            "Nombre o seudónimo": "Иван",
            "Consentimiento": "Sí, de palabra.",
            "Licencia": "CC0-1.0",
        }.items():
            page.get_by_role("textbox", name=label).or_(page.get_by_role("combobox", name=label)).fill(value)
        page.get_by_label("Nombres de las cifras").focus()
        expect(page.locator("#names")).to_have_value(re.compile("^0 = \n1 = \n.*\nа = \nв = ", re.DOTALL))
        page.keyboard.type("нула")
        look(page, "prepare-es-phone")
        page.get_by_role("button", name="Guardar y seguir").click()
        expect(page.locator("#prompt")).to_have_attribute("lang", "bg")
        assert (folder / "language-bg/names.tsv").read_text("utf-8") == "0\tнула\n"

        page.get_by_role("button", name="Hablar libremente").click()
        expect(page.locator("#prompt")).to_contain_text("sus propias palabras")
        page.get_by_label("archivo de sonido").set_input_files(
            {"name": "phone.wav", "mimeType": "audio/wav", "buffer": speech.take(sentence)}
        )
        expect(page.get_by_role("status")).to_contain_text("Escriba lo que se dijo")
        page.locator("#said").fill(markup)
        page.locator("#said").press("Enter")
        expect(page.locator("#prompt")).to_have_text(markup)
        assert (folder / "transcripts.tsv").read_text("utf-8").endswith(f"-1.wav\t{markup}\n")
        look(page, "record-es-phone")

        page.locator("#record").focus()
        record(page, microphone, wav_bytes(np.pad(speech.samples(sentence)[:12000], 16000), speech.RATE), server.kill)
        expect(page.get_by_role("alert")).to_contain_text("El estudio no está en marcha")
        with page.expect_download() as download:
            page.get_by_role("link", name="Descargar la toma").click()
        assert download.value.path().stat().st_size > 50_000
