"""`say -o page.html`, in Chromium with no network, at a phone's size."""

import textwrap

import numpy as np
import pytest
from playwright.sync_api import expect

from rtts_voice import Voice
from rtts_voice.cli import main
from tests.web.reader.listener import PHONE, TALL_PHONE, enlarge_text, screenshot, tab_through
from tests.web.studio.browser import check_accessibility, chromium_page

WATCH = """() => {
  window.seen = [];
  new MutationObserver(() => {
    const [word, syllable] = [".word", ".syllable"].map((kind) => document.querySelector(kind)?.textContent);
    if (syllable) seen.push([word, syllable, speech.currentTime]);
  }).observe(document.getElementById("text"), { subtree: true, attributeFilter: ["class"] });
}"""

DECODED = """async (rate) => {
  const bytes = Uint8Array.from(atob(document.getElementById("speech").textContent), (byte) => byte.charCodeAt(0));
  return [...(await new OfflineAudioContext(1, 1, rate).decodeAudioData(bytes.buffer)).getChannelData(0)];
}"""


@pytest.fixture(scope="module")
def phone():
    with chromium_page(locale="es-MX", offline=True, **PHONE) as page:
        yield page


@pytest.fixture
def open_page(phone, tmp_path):
    def open_page(*arguments):
        assert main(["say", *arguments, "-o", str(tmp_path / "page.html")]) == 0
        phone.goto((tmp_path / "page.html").as_uri())
        phone.evaluate(WATCH)
        return phone

    return open_page


def listen(page):
    page.get_by_role("button", name="Escuchar").tap()
    page.wait_for_function("() => speech.ended")
    expect(page.locator(".word")).to_have_count(0)
    return page.evaluate("seen")


def tap(page, word):
    """The seconds that it takes to say."""
    page.get_by_role("button", name=word, exact=True).first.tap()
    page.wait_for_function("() => single.ended")
    return page.evaluate("single.duration")


def test_each_syllable_is_lit_as_it_is_said(open_page):
    text = "Mi camión rojo."
    page = open_page(text, "--rate", "0.5")
    seen, speech = listen(page), Voice.load("es").synthesize(text, rate=0.5)
    expected = [["Mi", "Mi"], ["camión", "ca"], ["camión", "mión"], ["rojo", "ro"], ["rojo", "jo"]]
    starts = [event.sample / speech.sample_rate for event in speech.events if event.kind == "syllable"]
    assert len(seen) >= 3  # a busy computer may drop a frame, but never shows a wrong one
    for word, syllable, time in seen:
        at = expected.index([word, syllable])
        assert starts[at] - 0.001 <= time < [*starts, 99][at + 1] + 0.1


def test_the_sound_is_small_and_in_step_with_the_lights(open_page, spanish, tmp_path):
    text = "El niño compró pan y mariposas en la tienda de su abuela. " * 4
    speech = spanish.synthesize(text)
    decoded = open_page(text).evaluate(DECODED, speech.sample_rate)
    assert len(decoded) == pytest.approx(len(speech.samples) + speech.sample_rate // 10, abs=2)
    for start in (0, len(speech.samples) - 30_000):
        heard, said = decoded[start : start + 20_000], speech.samples[start + 500 : start + 19_500]
        assert abs(np.correlate(heard, said.astype(float)).argmax() - 500) <= speech.sample_rate / 1000
    assert (tmp_path / "page.html").stat().st_size < speech.samples.nbytes / 2


def test_listening_goes_on_from_a_tapped_word_and_each_change_is_announced(open_page):
    page = open_page("Uno, dos, tres, cuatro, cinco.")
    tap(page, "cuatro")
    page.evaluate("seen.length = 0")
    assert {word for word, _, _ in listen(page)} == {"cuatro", "cinco"}
    expect(page.get_by_role("status")).to_have_text("Aquí termina el texto.")
    page.press("#restart", "Enter")
    page.keyboard.press("Escape")
    expect(page.get_by_role("status")).to_have_text("En pausa.")


def test_a_browser_that_cannot_play_the_sound_says_so(open_page):
    page = open_page("Sol")
    page.evaluate("speech.src = URL.createObjectURL(new Blob(['no sound']))")
    page.click("#play")
    expect(page.get_by_role("status")).to_contain_text("no puede reproducir")


def test_wrapped_lines_flow_and_large_text_fits(open_page):
    sentence = "Había una vez una niña que vivía junto al río con su abuela, y bajaba por agua con su perro."
    page = open_page(textwrap.fill(sentence, 45))
    assert page.text_content("#text") == sentence
    page.set_viewport_size(TALL_PHONE)
    enlarge_text(page)
    assert tab_through(page) == ["play", "restart", "SPAN"]
    tap(page, "abuela")
    screenshot(page, "read-along-200")
    assert page.locator("header").bounding_box()["height"] < TALL_PHONE["height"] / 3
    check_accessibility(page)
    page.set_viewport_size(PHONE["viewport"])


def test_a_tapped_word_is_said_by_itself(open_page):
    page = open_page("Pan y 1984 mariposas.")
    assert 0.15 < tap(page, "y") < tap(page, "mariposas") < tap(page, "1984")
    page.keyboard.press("ArrowRight")
    expect(page.get_by_role("button", name="mariposas")).to_be_focused()
    page.keyboard.press("Enter")
    page.wait_for_function("() => single.duration < 1.5")
    expect(page.locator("#borrowed")).to_be_hidden()


def test_syllables_are_sounded_out_and_then_said_whole(open_page):
    page = open_page("Casa", "--syllables")
    lit = [syllable for _, syllable, _ in listen(page)]
    assert lit[:2] == ["Ca", "sa"] and len(lit) > 2
    assert page.evaluate("words.length") == 1 and tap(page, "Casa") > 0.8


def test_text_is_shown_as_text(open_page):
    text = '</script><img src=x onerror="alert(1)"> &amp; {{cues}} <!-- cafe\u0301\n\nhttps://example.org/' + "a" * 60
    page = open_page(text)
    assert page.text_content("#text") == text and not page.locator("img").count()
    assert page.evaluate("cues.every(([, word, first, last]) => first <= last && words[word].children[last])")
    check_accessibility(page)


def test_markup_is_followed_and_not_shown(open_page):
    markup = '<speak><p>Ni&#241;o &amp; <sub alias="doctor">Dr.</sub><break time="1s"/>sol</p><p>Fin</p></speak>'
    page = open_page(markup, "--ssml")
    assert page.inner_text("#text") == "Niño & Dr. sol\n\nFin"
    assert {"Niño", "Dr.", "sol", "Fin"} <= set(page.locator("#text > span").all_inner_texts())
    assert tap(page, "Dr.") > 0.3


def test_a_borrowed_voice_is_named_as_such(open_page):
    page = open_page("Kuira ba. Nijé rarámuri ju. ¿Chu mu rewé?", "-v", "tar-borrowed")
    expect(page.locator("#borrowed")).to_contain_text("Se grabó en español.")
    expect(page.locator("#borrowed")).to_be_visible()
    expect(page.locator("#unchecked")).to_be_hidden()
    expect(page.locator("#text")).to_have_attribute("lang", "tar")
    page.evaluate("light(words[3], 1, 1)")
    check_accessibility(page)
    screenshot(page, "read-along")


def test_a_draft_is_named_as_such(open_page):
    page = open_page("Allin punchaw.", "-v", "quz")
    expect(page.locator("#borrowed")).to_contain_text("Se grabó en otras lenguas.")
    expect(page.get_by_text("un borrador que ningún hablante")).to_be_visible()


def test_the_credit_is_in_the_pages_language(open_page):
    credit = open_page("Hola.").locator("#credit")
    expect(credit).to_contain_text("es · español · Allison Smith · Sonidos de Asterisk en español de México, del")
    credit = open_page("Ala.", "-v", "pl").locator("#credit").inner_text()
    assert "Reglas de Epitran" in credit and not {"the", "from", "by", "and", "under", "of"} & set(credit.split())


def test_right_to_left_text_runs_that_way_under_a_latin_title(open_page, other_scripts):
    page = open_page("Ana\nسلام كتاب بلا.", "-v", str(other_scripts["ar"]))
    title, first, second = (page.locator("#text > span").nth(number).bounding_box()["x"] for number in range(3))
    assert title < second < first and first > 180
    tap(page, "سلام")
    page.keyboard.press("ArrowLeft")
    expect(page.get_by_role("button", name="كتاب")).to_be_focused()
    page.evaluate("light(words[2], 1, 1)")
    screenshot(page, "read-along-rtl")


def test_text_without_spaces_is_lit_piece_by_piece(open_page, other_scripts):
    page = open_page(text := "มานีมีตาดี" * 6, "-v", str(other_scripts["th"]))
    pieces = page.locator("#text > span").all_text_contents()
    assert "".join(pieces) == text and max(map(len, pieces)) <= 10
    assert not any(piece.startswith("ี") for piece in page.locator("#text span").all_text_contents())
    page.evaluate("light(words[1], 0, 0)")
    screenshot(page, "read-along-unspaced")
    check_accessibility(page)


def test_on_a_desktop_the_page_follows_a_long_text(open_page):
    page = open_page("\n".join(["Uno, dos y tres."] * 20))
    page.set_viewport_size({"width": 1200, "height": 500})
    page.evaluate("speech.currentTime = cues.at(-3)[0] / 1000")
    assert listen(page)
    expect(page.locator("#text > span").last).to_be_in_viewport(ratio=0.5)
    check_accessibility(page)
    page.set_viewport_size(PHONE["viewport"])
