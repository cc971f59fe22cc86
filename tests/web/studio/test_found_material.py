"""What a community has already: documents, a dictionary with sound, and published recordings."""

import io
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from rtts_voice.builder.recipe import Recipe
from tests.builder.test_sifting import OTHERS, TEXTS, chapter  # noqa: F401
from tests.web.studio import speech
from tests.web.studio.browser import chromium_page
from tests.web.studio.hour import LAPTOP, expect_sound, expect_told, look, press, write
from tests.web.studio.running import studio_on

DOCUMENTS = Path(__file__).parents[2] / "documents/files"
STORY = "<html><body><h1>El río</h1><p>Sale el sol.</p><h1>La casa</h1><p>Cae la noche.</p></body></html>".encode()


@pytest.fixture
def studio(tmp_path):
    with studio_on(tmp_path) as client:
        client.set_up("es")
        yield client


def test_a_documents_text_is_taken_and_a_locked_one_says_so(studio):
    def text_of(name):
        return studio.request("POST", f"_private/plain-text?name={name}", (DOCUMENTS / name).read_bytes())[1]

    assert text_of("leaflet.docx") == text_of("leaflet.odt") and len(text_of("leaflet.docx")) > 100
    assert text_of("leaflet-locked.pdf")["code"] == "document-locked"


def test_a_talking_book_has_a_file_for_each_chapter(studio):
    studio.post("share", kind="chapters", own=False)
    assert studio.outcome("share")["failure"]["code"] == "no-document"
    assert studio.request("POST", "_private/document?name=story.html", STORY) == (200, "El río")
    assert studio.request("POST", "_private/document?name=x.docx", b"PK\x03\x04")[1]["code"] == "document-damaged"
    studio.post("share", kind="chapters", own=False)
    book = studio.get("shared", name=studio.outcome("share")["result"]["name"])
    assert sum(name.endswith(".mp3") for name in zipfile.ZipFile(io.BytesIO(book)).namelist()) == 2


def test_a_dictionarys_pronunciations_go_into_the_pack_with_its_recordings(studio):
    sentence = next(iter(speech.sentences()))
    lift = f"""<lift version="0.13"><entry><lexical-unit><form lang="es"><text>{sentence}</text></form>
    <form lang="es-Zxxx-x-audio"><text>1.wav</text></form></lexical-unit></entry>
    <entry><lexical-unit><form lang="es"><text>xola</text></form></lexical-unit>
    <pronunciation><form lang="es-fonipa"><text>ˈtʃola</text></form></pronunciation></entry></lift>"""
    result = studio.drop({"a.lift": lift.encode(), "audio/1.wav": speech.take(sentence)})["result"]
    assert (result["added"], result["pronunciations"], studio.get("words")[0]) == (1, 1, "xola")
    assert studio.undo() == "import" and "xola" not in studio.get("words")


@pytest.mark.slow
def test_a_chapters_speaker_is_chosen_by_ear_and_its_owner_is_asked(studio, chapter):  # noqa: F811
    with chromium_page(viewport=LAPTOP) as page:
        page.goto(f"{studio.address.geturl()}#record/files")
        page.locator("#many-files").set_input_files(sorted(chapter[0].iterdir()))
        expect(page.get_by_role("heading", name="Several people speak")).to_be_focused()
        expect_sound(page, lambda: press(page, "Speaker 2"))
        look(page, "4-who")
        assert not studio.get("prompts")["prompts"]
        press(page, "Use 2")
        expect_told(page, "A published recording is not consent")
        expect(page.locator("#import-notes")).to_contain_text("Someone else speaks")
        look(page, "4-sifted")
        taken = [each["text"] for each in studio.get("prompts")["prompts"] if each["chosen"]]
        assert taken == [TEXTS[n] for n in OTHERS if TEXTS[n] in taken]
        assert len(taken) >= len(OTHERS) - 1  # a published piece is left out at the least doubt of its text

        assert studio.refusal("share", kind="file", own=True) == "no-owner-consent"
        assert Recipe.load(Path(studio.get("settings")["folder"], "voice.toml")).published
        press(page, "A published recording is not consent", "link")
        write(page.get_by_label("the recordings' owner"), "By letter.")
        look(page, "3-owner")
        press(page, "Share", "link")
        page.check("#which [value=ready]")
        assert studio.get("settings")["owner_consent"] == "By letter."

        press(page, "Talking book")
        page.locator("#book-file").set_input_files({"name": "story.html", "mimeType": "", "buffer": STORY})
        expect_told(page, "El río")
        look(page, "6-book")
        press(page, "Make the book")
        expect(page.locator("#download")).to_contain_text(".epub")
