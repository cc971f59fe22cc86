"""From the welcome page to a shared voice, by keyboard alone, in a language that has no pack. Axe sees every step.

The speech is Spanish, since those are the recordings that we have, but the studio is told that it is Olusuba.
"""

import zipfile

import numpy as np
import pytest
from playwright.sync_api import expect

from rtts_voice import Voice
from rtts_voice.audio.encoders import wav_bytes
from rtts_voice.builder.corrections.edits import load_corrections
from rtts_voice.cli import main
from tests.web.studio import speech
from tests.web.studio.browser import chromium_page
from tests.web.studio.hour import (
    KEEP_STREAM,
    LAPTOP,
    expect_sound,
    expect_told,
    fake_microphone,
    look,
    press,
    reach,
    record,
    write,
)
from tests.web.studio.running import Client, studio_process

TAKES = 3  # by microphone; the rest of the first minute comes as files


@pytest.mark.slow
def test_the_whole_hour(tmp_path, private_home, capsys):
    microphone, folder = tmp_path / "microphone.wav", private_home / "data/rtts-voice projects/voice 1"
    with (
        studio_process() as (server, url),
        chromium_page(*fake_microphone(microphone), locale="en-GB", viewport=LAPTOP) as page,
    ):
        page.add_init_script(KEEP_STREAM)
        page.on("filechooser", lambda _: None)  # asked for later, it might come after the key
        page.goto(url)
        expect_sound(page, lambda: press(page, "Hear a sample"))
        look(page, "0-welcome")
        press(page, "New voice")
        start_the_language(page)
        teach_letters(page)
        teach_a_word_and_numbers(page)
        teach_a_rule(page)
        ask_the_speaker(page)
        said = record_prompts(page, microphone)
        add_files(page, said)
        listen(page)
        fix_by_ear(page, said[1], folder)
        share(page, tmp_path)
        press(page, "Studio", "link")
        expect(page.get_by_role("link", name="Olusuba · Allison")).to_contain_text("Ready to hear")
        look(page, "7-welcome-again")
        press(page, "Close the studio")
        assert server.wait(30) == 0

    voice = Voice.load("olusuba-allison")
    spoken = voice.synthesize("La casa tiene 7.")
    assert (voice.info.speaker, voice.info.licence, voice.info.borrowed) == ("Allison", "CC-BY-SA-4.0", False)
    assert [event.name for event in spoken.events if event.kind == "word"][-1] == "musanvu"
    assert 0.7 < len(spoken.samples) / spoken.sample_rate < 4 and spoken.samples.std() > 500
    assert main(["pronounce", "-l", str(folder / "language-mis-x-olusuba"), "tecla que llamada 25"]) == 0
    assert capsys.readouterr().out.split("\t")[1].startswith("te.ˈkla ˈke ja.ˈma.da ")
    assert main(["language", "check", str(folder / "language-mis-x-olusuba")]) == 0


def start_the_language(page):
    write(page.get_by_label("What is the language called?"), "Olusuba")
    press(page, "Start “Olusuba”")
    write(page.get_by_label("A text in the language"), "\n".join(speech.sentences()))
    reach(page.get_by_label("Which other language"))
    page.keyboard.type("Spanish")
    look(page, "1-language")
    press(page, "Go on")
    expect(page.get_by_role("heading", name="Teach it to read")).to_be_focused()


def teach_letters(page):
    press(page, "Alphabet", "link")
    expect_sound(page, lambda: (reach(page.locator("#letters .face").first), page.keyboard.press("Enter")))
    for letters, sound in {"c": "k (sky)", "ll": "y (yes)"}.items():
        if letters == "c":
            reach(page.locator("#letters button[value=c]"))
        else:
            write(page.get_by_label("Are two letters one sound"), letters)
        page.keyboard.press("Enter")
        expect(page.locator("#likely :checked")).to_be_focused()
        while not page.get_by_role("radio", name=sound, exact=True).is_checked():
            expect_sound(page, lambda: page.keyboard.press("ArrowDown"))
        if letters == "c":
            look(page, "2-sound")
        page.keyboard.press("Enter")
        expect(page.get_by_role("button", name=f"{sound}. Change {letters}", exact=True)).to_be_focused()
    reach(page.get_by_label("Which syllable"))
    for key in ("ArrowDown", "ArrowUp"):  # back to the last syllable but one
        with page.expect_response("**/stress?"):
            page.keyboard.press(key)
    look(page, "2-alphabet")


def teach_a_word_and_numbers(page):
    press(page, "Words", "link")
    write(page.locator("#try-text"), "Marque la tecla de llamada.")
    expect_sound(page, lambda: page.keyboard.press("Enter"))
    press(page, "tecla")
    reach(page.get_by_role("radio", checked=True))
    expect_sound(page, lambda: page.keyboard.press("ArrowRight"))
    look(page, "2-word")
    press(page, "Keep it")
    expect(page.locator("#kept-words")).to_have_text("tecla")
    look(page, "2-words")

    press(page, "Numbers and names", "link")
    expect(page.get_by_label("7", exact=True)).to_have_value("siete")
    write(page.get_by_label("7", exact=True), "musanvu")
    expect_sound(page, lambda: page.keyboard.press("Enter"))
    expect(page.locator("#number-names .own input")).to_have_value("musanvu")
    look(page, "2-names")


def teach_a_rule(page):
    press(page, "Rules", "link")
    expect(page.locator("#mistakes")).to_have_text("No mistakes.")
    reach(page.get_by_label("The file's text"))
    page.keyboard.press("Control+End")
    page.keyboard.insert_text("\n[letters]\nc -> s / _ Nowhere\n")
    press(page, "Check and save")
    expect_told(page, "Not saved")
    expect(page.locator("#mistakes")).to_contain_text("there is no class Nowhere")
    look(page, "2-rules")
    press(page, "rules.txt, line")
    page.keyboard.insert_text("c -> s / _ {e i}")
    press(page, "Check and save")
    expect(page.locator("#mistakes")).to_have_text("No mistakes.")


def ask_the_speaker(page):
    press(page, "Next: the speaker", "link")
    expect(page.locator("#licences input")).to_have_count(5)
    write(page.get_by_label("Their name"), "Allison")
    write(page.get_by_label("How and when did they"), "Not asked: these are licensed recordings, used in a test.")
    press(page, "Everyone, if they share it too", "radio", "Space")
    expect(page.locator("#base")).to_contain_text("your voice starts from the base model")
    page.keyboard.press("ArrowDown")
    expect(page.locator("#base")).to_contain_text("can't start from the base model")
    page.keyboard.press("ArrowUp")
    expect(page.locator("#base")).to_contain_text("your voice starts from the base model")
    look(page, "3-speaker")
    press(page, "Go on")


def record_prompts(page, microphone):
    """The first try is too loud; prompts that the recordings lack are skipped."""
    said = []
    reach(page.get_by_role("button", name="Record, or stop and save"))
    expect_sound(page, lambda: page.keyboard.press("h"))
    while len(said) < TAKES:
        place, text = page.inner_text("#place"), page.inner_text("#prompt")
        if text not in speech.sentences():
            page.keyboard.press("s")
        else:
            if not said:
                record(page, microphone, wav_bytes(np.pad(8 * speech.samples(text)[:12000], 16000), speech.RATE))
                expect(page.get_by_role("alert")).to_contain_text("too loud")
            record(page, microphone, speech.take(text, before=1), lambda: expect_quiet_label(page))
            said.append(text)
            expect(page.locator("#recorded")).to_contain_text(f"{len(said)} of")
            expect_told(page, "Saved")
            if len(said) == 1:
                expect(page.get_by_role("radio", name="Take 2")).to_be_checked()
                expect(page.locator("#take-list path[d]")).to_have_count(2)
                expect_sound(page, lambda: page.keyboard.press("p"))
            page.keyboard.press("ArrowRight")
        expect(page.locator("#place")).not_to_have_text(place)
    settings = page.evaluate("stream.getTracks()[0].getSettings()")
    assert not any(settings[key] for key in ("echoCancellation", "noiseSuppression", "autoGainControl"))
    return said


def expect_quiet_label(page):
    """The button shows what it will do, but a screen reader is given nothing new to say into the take."""
    expect(page.locator("#record")).to_have_text("Stop and save")
    assert page.get_attribute("#record", "aria-label").endswith("or stop and save") and not page.inner_text("#messages")


def add_files(page, said):
    press(page, "From files", "link")
    reach(page.get_by_label("Choose files"))
    with page.expect_file_chooser() as chooser:
        page.keyboard.press("Enter")
    others = [sentence for sentence in speech.sentences() if sentence not in said][:22]
    files = {f"{at}.wav": speech.take(text) for at, text in enumerate(others)}
    files |= {f"{at}.txt": text.encode() for at, text in enumerate(others)}
    chooser.value.set_files([{"name": name, "mimeType": "", "buffer": content} for name, content in files.items()])
    expect_told(page, "Recordings added: 22.")
    look(page, "4-files")
    expect(page.get_by_role("link", name="Your voice can speak already")).to_be_visible()  # nobody asked for a build
    press(page, "With the microphone", "link")
    reach(page.locator("#record"))
    while not page.get_by_role("radio", name="Take 2").count():
        page.keyboard.press("ArrowLeft")
    look(page, "4-record")


def listen(page):
    press(page, "Your voice can speak already", "link")
    expect(page.locator("#summary")).to_contain_text("olusuba-allison")
    counted, built = Client(page.url).get("prompts")["minutes"], Client(page.url).get("build")["summary"]["minutes"]
    assert counted == pytest.approx(built, rel=0.1)
    for voice in ("Borrowed voice", "Your new voice", "The speaker"):
        expect_sound(page, lambda voice=voice: press(page, voice))
    expect(page.locator("#advice").get_by_role("button", name="Record it", exact=True)).to_have_count(3)
    look(page, "5-listen")
    with page.expect_download() as report:
        press(page, "Full report", "link")
    assert "olusuba-allison" in report.value.path().read_text("utf-8")


def fix_by_ear(page, sentence, folder):
    press(page, "Fix by ear", "link")
    write(page.locator("#trace-text"), sentence)
    reach(page.locator("#trace-method"))
    page.keyboard.press("End")
    expect_sound(page, lambda: press(page, "Listen"))
    reach(page.locator("#syllables button").nth(3))
    page.keyboard.press("Enter")
    expect(page.locator("#editor-title")).to_be_focused()
    clip = page.inner_text("#editor-title").removeprefix("Recording ")
    page.wait_for_function("() => document.getElementById('picture').width > 500")

    edges = [page.get_by_role("slider", name=f"{side} of the sound") for side in ("Start", "End")]
    before = tuple(float(edge.get_attribute("aria-valuenow")) for edge in edges)
    for edge, key in zip(edges, ("ArrowLeft", "ArrowRight"), strict=True):
        reach(edge)
        with page.expect_response("**/move?"):
            page.keyboard.press(key)
    after = tuple(float(edge.get_attribute("aria-valuenow")) for edge in edges)
    assert after[0] <= before[0] and after[1] >= before[1] and after != before
    with page.expect_response("**/bar?"):
        press(page, "Never use this piece", "checkbox", "Space")
    look(page, "5-fix")

    expect_sound(page, lambda: press(page, "Build again"))
    correction = load_corrections(folder)[clip]
    assert correction.barred == [after] and after in [phone[1:] for phone in correction.phones]
    words = Client(page.url).post("say", text=sentence, method="units")["words"]
    sources = [source for word in words for syllable in word["syllables"] for source in syllable["sources"]]
    assert sources and not [each for each in sources if each["clip"] == clip and abs(each["start"] - after[0]) < 0.005]


def share(page, tmp_path):
    press(page, "Next: share", "link")
    expect(page.locator("#terms")).to_contain_text("Anyone may use, pass on and improve it")
    look(page, "6-share")
    press(page, "Use on this computer")
    expect(page.locator("#installed")).to_contain_text("olusuba-allison is installed")
    look(page, "6-installed")
    page.keyboard.press("Escape")

    press(page, "Voice file")
    assert Voice.load(saved(page, tmp_path)).info.name == "olusuba-allison"
    reach(page.get_by_label("Language of the lines"))
    page.keyboard.press("ArrowDown")
    page.wait_for_function("() => document.getElementById('lines').value.includes('Guarde olusuba-allison.rttsvoice')")
    look(page, "6-lines")
    page.keyboard.press("Escape")

    press(page, "Read-along page")
    write(page.get_by_label("The story or lesson"), "La casa es de mi madre.")
    press(page, "Make the page")
    assert "olusuba-allison" in saved(page, tmp_path).read_text("utf-8")
    page.keyboard.press("Escape")

    press(page, "NVDA add-on")
    assert "voices/001.rttsvoice" in zipfile.ZipFile(saved(page, tmp_path)).namelist()
    page.keyboard.press("Escape")


def saved(page, folder):
    expect(page.locator("#download")).to_be_focused()
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path
