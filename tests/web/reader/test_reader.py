"""The reading page, served from this computer, in Chromium at a phone's size."""

import textwrap

import numpy as np
import pytest
from playwright.sync_api import expect

from rtts_voice import Voice, list_voices, preferences_file
from tests.web.reader.listener import PHONE, TALL_PHONE, WATCH, Listener, enlarge_text, screenshot, tab_through
from tests.web.studio.browser import check_accessibility, chromium_page

PARAGRAPH = "Había una vez una niña que vivía junto al río con su abuela, y cada mañana bajaba por agua con su perro."
STORY = b"""<html><h1>Uno</h1><p>Sol del Dr. Paz. Luna llena. Mar azul.</p><p>* * *</p>
<h1>Dos</h1><ul><li>Pan con sal.</ul><table><tr><td>Litros<td>Gotas</table>"""


@pytest.fixture(scope="module")
def phone():
    with chromium_page(locale="es-MX", permissions=["clipboard-read", "clipboard-write"], **PHONE) as page:
        page.add_init_script("localStorage.clear()")
        page.add_init_script(path=WATCH)
        yield page


@pytest.fixture
def listener(phone, server):
    phone.set_viewport_size(PHONE["viewport"])
    phone.goto(server.url)
    return Listener(phone)


def test_a_pasted_text_is_read_and_lit(listener, spanish):
    page, text = listener.page, "😀\nMi camión rojo."
    check_accessibility(page)
    screenshot(page, "reader-empty")
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.get_by_role("button", name="Pegar").tap()
    expect(page.get_by_role("button", name="Escuchar")).to_be_focused()
    assert np.array_equal(listener.hear(), spanish.synthesize(text).samples)
    expected = [("😀", "😀"), ("Mi", "Mi"), ("camión", "ca"), ("camión", "mión"), ("rojo", "ro"), ("rojo", "jo")]
    lit = listener.lit()  # a busy computer may pass over one, but never shows a wrong one
    assert len(lit) > 3 and lit == [pair for pair in expected if pair in lit]
    expect(page.locator("#lights *")).to_have_count(0)


def test_words_are_said_by_touch_and_by_keys_and_reading_goes_on_from_there(listener, spanish):
    listener.write("El niño compró pan y 1984 mariposas.\n\n¿Dónde las guardará <b>hoy</b>?")
    assert listener.tap("84") == "1984"
    assert [listener.press("ArrowRight") for _ in range(2)] == ["mariposas", "Dónde"]
    assert listener.press("ArrowLeft") == listener.press("Enter") == "mariposas"
    screenshot(listener.page, "reader")
    check_accessibility(listener.page)
    listener.write("Uno dos tres")
    assert listener.tap("dos") == "dos"
    assert np.array_equal(listener.hear(), spanish.synthesize("dos tres").samples)


def test_slower_faster_syllables_and_pause(listener, spanish):
    page = listener.page
    listener.write("Casa")
    for button, rate in (("Más lento", 0.85), ("Más rápido", 1), ("Más rápido", 1.2)):
        page.get_by_role("button", name=button).tap()
        expect(page.locator("#status")).to_have_text(f"Velocidad: {rate:.0%}")
    page.get_by_role("button", name="Sílabas").tap()
    assert np.array_equal(listener.hear("#restart"), spanish.synthesize("Casa", rate=1.2, syllables=True).samples)
    listener.write("Uno, dos y tres. " * 50)
    listener.word_after(lambda: page.click("#play"))
    page.wait_for_function("() => watched.sounds.at(-1).ahead > 6")  # a busy computer may have nothing to stop yet
    page.get_by_role("button", name="Pausa").tap()
    expect(page.get_by_role("button", name="Escuchar")).to_be_visible()
    assert page.evaluate("watched.stops") and page.evaluate("watched.sounds.every(({ ahead }) => ahead < 9)")


def test_right_to_left_text_and_text_without_spaces(listener):
    page = listener.page
    page.select_option("#voice", "ar-borrowed")
    expect(page.locator("#borrowed")).to_contain_text("Se grabó en español.")
    expect(page.locator("#unchecked")).to_be_hidden()
    listener.write("سلام كتاب بلا.\nABC")
    assert page.evaluate("watched.pointOf('سلام')[0] > innerWidth / 2 && watched.pointOf('A')[0] < innerWidth / 2")
    assert [listener.tap("سلام"), listener.press("ArrowLeft")] == ["سلام", "كتاب"]
    screenshot(page, "reader-rtl")
    page.select_option("#voice", "th-borrowed")
    listener.write("มานีมีตาดี" * 8)
    assert "ตา" in (word := listener.tap("ตา")) and len(word) <= 10
    screenshot(page, "reader-unspaced")
    check_accessibility(page)


def test_a_catalogue_language_is_read_and_called_a_draft(listener):
    page = listener.page
    expect(page.locator("#caveats")).to_be_hidden()
    page.select_option("#voice", label="yidis (yi-borrowed)")
    expect(page.locator("#caveats").get_by_text("un borrador que ningún hablante")).to_be_visible()
    expect(page.locator("#borrowed")).to_contain_text("Se grabó en otras lenguas.")
    expect(page.locator("#guessed")).to_be_hidden()
    listener.write("דאָס קינד האָט 25 ביכער.")
    assert [listener.tap("קינד"), listener.press("ArrowLeft"), listener.press("ArrowLeft")] == ["קינד", "האָט", "25"]
    screenshot(page, "reader-draft")
    check_accessibility(page)
    page.select_option("#voice", "dag-guessed-borrowed")
    expect(page.locator("#status")).to_contain_text("son solo una suposición")
    expect(page.locator("#unchecked")).to_be_hidden()


def test_files_are_opened_or_refused_with_a_remedy(listener, other_scripts):
    page, alert = listener.page, listener.page.get_by_role("alert")
    page.click("#play")
    expect(alert).to_contain_text("Todavía no hay texto")
    listener.choose_file("#open", "cuento.txt", "Año\r\nnuevo".encode("cp1252"))
    expect(page.locator("#text p")).to_have_text(["Año", "nuevo"])
    page.select_option("#language", "en")
    listener.choose_file("#open", "story.docx", b"PK\x03\x04" + bytes(50))
    expect(alert).to_contain_text("That document is damaged")
    package = other_scripts["th"].read_bytes()
    listener.choose_file("#add", "cut.rttsvoice", package[:-100])
    expect(alert).to_contain_text("could not be added")
    expect(page.locator("#text p")).to_have_text(["Año", "nuevo"])
    page.set_viewport_size({"width": 1200, "height": 700})
    check_accessibility(page)
    listener.choose_file("#open", "DOC-0001.bin", package)
    expect(page.locator("#voice")).to_have_value("th-borrowed")
    assert "th-borrowed" in [voice.name for voice in list_voices()]
    expect(page.locator("#remove")).to_be_hidden()
    listener.tap("nuevo")
    screenshot(page, "reader-laptop")


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.click("#paste")
    expect(page.locator("#draft")).to_have_value(text)


def test_every_change_made_by_keyboard_is_announced(listener):
    page, status = listener.page, listener.page.locator("#status")
    listener.write("Uno, dos y tres. " * 50)
    text = page.get_by_role("application", name="Texto para leer")
    text.press("ArrowLeft")
    expect(status).to_have_text("Aquí empieza el texto.")
    for target, key, notice in (
        (text, " ", "En pausa."),
        (text, "Escape", "Detenido."),
        (page.locator("#faster"), "Enter", "Velocidad: 120%"),
    ):
        listener.press(" ")
        target.press(key)
        expect(status).to_have_text(notice)
    page.press("#voice", "ArrowDown")
    expect(status).to_contain_text("La voz ahora es yidis (yi-borrowed). Esta voz es prestada")
    page.press("#language", "ArrowUp")
    expect(status).to_have_text("The buttons are now in English.")
    listener.write("1")
    page.keyboard.press("Enter")
    expect(status).to_have_text("That is the end of the text.")


@pytest.mark.parametrize("percent", [100, 200])
def test_a_long_text_starts_at_its_top_and_leaves_every_button_and_notice_in_reach(listener, percent):
    page = listener.page
    page.set_viewport_size(TALL_PHONE)
    enlarge_text(page, percent)
    page.fill("#draft", "Algo")
    paste(page, "\n\n".join([PARAGRAPH] * 30))
    assert 0 < page.evaluate("watched.pointOf('Había')[1]") < page.locator("#notices").bounding_box()["y"]
    expect(page.locator("#play")).to_be_in_viewport(ratio=0.99)
    screenshot(page, f"reader-long-{percent}")
    page.locator("#text p").last.click(position={"x": 20, "y": 20})
    assert page.locator("#sheet").bounding_box()["height"] < TALL_PHONE["height"]
    if percent == 100:
        for control in ("#syllables", "#paste", "#play", "#faster"):
            expect(page.locator(control)).to_be_in_viewport(ratio=1)
    for control in ("#syllables", "#faster", "#language"):
        page.press("#slower", "Enter")
        page.locator(control).focus()
        expect(page.locator("#status")).to_be_in_viewport(ratio=0.99)
    tools, controls = ["paste", "open", "write", "syllables", "earlier"], ["restart", "play", "slower", "faster"]
    choices = ["voice", "speaker", "method", "language", "add", "saving", "mending", "numbers", "preferring"]
    assert tab_through(page) == [*tools, "text", *controls, "back", "unit", "onward", *choices]
    assert page.evaluate("innerWidth") == TALL_PHONE["width"]  # a phone shrinks a page that is too wide
    check_accessibility(page)


def test_no_text_is_lost_to_another(listener):
    page = listener.page
    page.fill("#draft", "Lo que escribí")
    paste(page, "Lo que pegué")
    expect(page.locator("#status")).to_contain_text("Texto anterior recupera")
    listener.choose_file("#open", "cuento.txt", b"Un cuento")
    expect(page.locator("#text")).to_have_text("Un cuento")
    for text in ("Lo que pegué", "Lo que escribí", "Un cuento"):
        page.get_by_role("button", name="Texto anterior").tap()
        expect(page.locator("#text")).to_have_text(text)


def test_a_wrapped_file_is_shown_in_its_paragraphs(listener):
    wrapped = "\n\n".join([textwrap.fill(PARAGRAPH, 50)] * 2).replace("\n", "\r\n")
    listener.choose_file("#open", "cuento.txt", wrapped.encode())
    expect(listener.page.locator("#text p")).to_have_text([PARAGRAPH] * 2)
    assert listener.tap("mañana") == "mañana"


def test_numbers_are_read_as_the_listener_set(listener, spanish):
    page, text = listener.page, "5 km"
    listener.write(text)
    page.click("#numbers")
    page.get_by_label("tal como están escritos").check()
    page.get_by_label("Signo decimal").select_option("comma")
    screenshot(page, "reader-numbers")
    check_accessibility(page)
    literal = spanish.synthesize(text, literal=True, decimal="comma").samples
    assert np.array_equal(listener.hear(), literal) and len(literal) != len(spanish.synthesize(text).samples)


def test_the_address_can_name_the_voice(phone, server):
    phone.goto(server.url + "?voice=ar-borrowed")
    expect(phone.locator("#voice")).to_have_value("ar-borrowed")


def test_a_document_is_moved_through_and_opens_again_where_it_was_left(listener):
    page, status = listener.page, listener.page.locator("#status")
    listener.choose_file("#open", "cuento.html", STORY)
    expect(page.locator("#text .heading")).to_have_text(["Uno", "Dos"])
    expect(page.locator("#play")).to_be_focused()
    screenshot(page, "reader-document")
    check_accessibility(page)
    page.press("#text", "Shift+H")
    expect(status).to_have_text("No hay títulos antes.")
    for key, word in (("p", "Sol"), ("ArrowDown", "Luna"), ("h", "Dos"), ("ArrowUp", "Mar"), ("Shift+P", "Sol")):
        assert listener.skip(lambda key=key: page.press("#text", key)) == word
    page.select_option("#unit", "heading")
    assert listener.skip(lambda: page.get_by_role("button", name="Adelante").tap()) == "Dos"
    listener.choose_file("#open", "otro.txt", b"Otro cuento")
    expect(page.locator("#text")).to_have_text("Otro cuento")
    page.click("#earlier")
    expect(status).to_contain_text("Aquí te quedaste")
    assert page.evaluate("watched.lettersOn('word')") == "Dos"
    page.click("#saving")
    page.select_option("#part", "chapter")
    with page.expect_download() as download:
        page.get_by_role("button", name="Guardar", exact=True).tap()
    assert download.value.suggested_filename == "Dos.mp3" and download.value.path().read_bytes().startswith(b"ID3")
    screenshot(page, "reader-saving")


def test_a_man_reads_by_the_method_that_was_chosen_and_is_called_borrowed(listener):
    page = listener.page
    listener.write("Casa")
    page.get_by_label("Mujer u hombre").select_option(label="Hombre 1 (prestada)")
    expect(page.locator("#status")).to_contain_text("Esta voz es prestada")
    page.select_option("#method", label="Síntesis simple")
    assert np.array_equal(listener.hear(), Voice.load("es+male1").synthesize("Casa", method="parametric").samples)


def test_a_word_is_mended_and_sent_by_keyboard(listener, spanish):
    page = listener.page
    listener.write("Xola")
    listener.press("Enter")
    page.keyboard.press("m")
    expect(page.get_by_label("Como suena")).to_have_value("Xola")
    page.keyboard.press("Control+a")
    page.keyboard.type("chola")
    expect(page.locator("#mend-strong option")).to_have_text(["Automático", "1: cho", "2: la"])
    listener.forget()
    page.select_option("#mend-strong", "2")
    listener.wait_for_sound()
    page.press("#mend-keep", "Enter")
    expect(page.locator("#status")).to_have_text("Desde ahora, Xola se dice así.")
    screenshot(page, "reader-mending")
    check_accessibility(page)
    assert np.array_equal(listener.hear("#restart"), spanish.synthesize("cholá").samples)
    with page.expect_download() as download:
        page.press("#mend-send", "Enter")
    page.press("#mend-undo", "Enter")
    expect(page.locator("#mending")).to_be_focused()
    page.once("dialog", lambda question: question.accept())
    listener.choose_file("#open", download.value.suggested_filename, download.value.path().read_bytes())
    expect(page.locator("#mend-list option")).to_have_text(["xola"])
    expect(page.locator("#text")).to_have_text("Xola")


def test_the_preferences_are_set_in_french(listener):
    page = listener.page
    page.select_option("#language", "fr")
    expect(page.get_by_text("Un modèle de langage a fait cette traduction")).to_be_visible()
    page.click("#preferring")
    page.get_by_label("Voix par défaut").select_option("es-borrowed+male1")
    page.locator("#prefer-languages [name=en]").select_option("en-borrowed+female2")
    page.get_by_label("Voix à régler").select_option("fr-june")
    page.get_by_label("Sa vitesse").select_option("1.2")
    page.get_by_label("Masquer cette voix").check()
    expect(page.locator("#voice [value=fr-june]")).to_have_count(0)
    page.locator("#preferring").evaluate("summary => summary.scrollIntoView()")
    screenshot(page, "reader-preferences")
    check_accessibility(page)
    page.get_by_label("Ma propre voix pour toutes les langues").check()
    expect(page.locator("#prefer-others")).to_be_hidden()
    assert preferences_file().read_text().splitlines()[2:] == [
        "default es-borrowed+male1",
        "language en en-borrowed+female2",
        "speed fr-june 1.2",
        "hide fr-june",
        "switch-language off",
    ]
