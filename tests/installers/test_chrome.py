"""`package chrome`, loaded into Chromium and asked to speak by an ordinary page."""

import json
from types import SimpleNamespace

import pytest

from rtts_voice.cli import main
from tests.installers.browsers import chromium_profile, runtime, size
from tests.installers.hosting import hosted

pytestmark = pytest.mark.slow

SPEAKING = """() => {
  window.speak = (text, { voice = "rtts-voice es:", ...settings } = {}, heard = () => {}) => new Promise((resolve) => {
    const utterance = Object.assign(new SpeechSynthesisUtterance(text), settings);
    utterance.voice = speechSynthesis.getVoices().find(({ name }) => name.startsWith(voice)) ?? null;
    const events = [];
    for (const type of ["start", "boundary", "pause", "resume", "end", "error"]) {
      utterance.addEventListener(type, ({ name, charIndex, charLength, error, timeStamp }) => {
        const kind = error ?? (type === "boundary" ? name : type);
        events.push({ kind, text: text.substr(charIndex, charLength), seconds: timeStamp / 1000 });
        heard(kind, events.length);
        if (type === "end" || type === "error") resolve(events);
      });
    }
    speechSynthesis.speak(utterance);
  });
}"""

RIVAL = {  # the user's own English voice, which ends each text with no word
    "manifest_version": 3,
    "name": "Rival",
    "version": "1",
    "permissions": ["ttsEngine"],
    "background": {"service_worker": "voice.js"},
    "tts_engine": {"voices": [{"voice_name": "Rival", "lang": "en-US", "event_types": ["end"]}]},
}
RIVALS_SCRIPT = """
  chrome.ttsEngine.onSpeak.addListener((text, options, report) => report({ type: "end" }));
  chrome.ttsEngine.onStop.addListener(() => {});
"""


def package(folder, *voices):
    assert main(["package", "chrome", *voices, "--runtime", str(runtime()), "-o", str(folder)]) == 0


@pytest.fixture(scope="module")
def chrome(tmp_path_factory):
    folder, site = tmp_path_factory.mktemp("chrome") / "extension", tmp_path_factory.mktemp("site")
    package(folder, "-v", "tar-borrowed", "-v", "es", "-v", "en")
    (rival := folder.with_name("rival")).mkdir()
    (rival / "manifest.json").write_text(json.dumps(RIVAL))
    (rival / "voice.js").write_text(RIVALS_SCRIPT)
    (site / "index.html").write_text("<p>A page</p>")
    flags = f"--load-extension={folder},{rival}", "--lang=en-US"
    with hosted(site) as host, chromium_profile(folder.parent / "profile", *flags) as browser:
        page = browser.pages[0]
        page.goto(host.url)
        browser.set_offline(True)
        page.click("p")  # a page may speak only once it has been touched
        page.wait_for_function("() => speechSynthesis.getVoices().some(({ name }) => name.startsWith('rtts-voice'))")
        page.evaluate(SPEAKING)
        yield SimpleNamespace(page=page, browser=browser, folder=folder)


def speak(chrome, text, heard="() => {}", **settings):
    return chrome.page.evaluate(f"([text, settings]) => speak(text, settings, {heard})", [text, settings])


def words(events):
    return [event["text"] for event in events if event["kind"] == "word"]


def test_each_voice_is_listed_and_a_borrowed_one_says_so(chrome):
    listed = chrome.page.evaluate("speechSynthesis.getVoices().map(({ lang, name }) => [lang, name])")
    voices = dict(reversed(listed))  # each language's first
    assert ["es-001", "rtts-voice es-borrowed+male2: Spanish, borrowed (second man)"] in listed
    assert "borrowed from a speaker of Spanish" in voices["tar-001"] and "rtts-voice es: Spanish" in voices["es-001"]
    assert size(chrome.folder) < 55e6
    assert json.loads((chrome.folder / "manifest.json").read_text())["permissions"] == ["ttsEngine", "offscreen"]


def test_the_users_own_voice_keeps_its_language_and_ours_gets_the_rest(chrome):
    """`en-EN` is ranked as `es-ES` is. It is used since the browser's own language then settles the tie."""
    for tag in ("en", "en-EN", "en-GB"):
        assert [event["kind"] for event in speak(chrome, "Sun", voice="none named", lang=tag)] == ["end"]
    assert words(speak(chrome, "Kuira", voice="none named", lang="tar")) == ["Kuira"]


def test_a_voice_that_only_lends_its_recordings_is_not_offered(tmp_path):
    package(tmp_path, "-v", "tar-borrowed")
    offered = json.loads((tmp_path / "manifest.json").read_text())["tts_engine"]["voices"]
    assert {voice["lang"] for voice in offered} == {"tar-001"}


def test_words_are_reported_at_their_places_and_the_sound_is_played_out(chrome, spanish):
    text = "😀 El niño compró pan. ¿Dónde?"
    events = speak(chrome, text, rate=0.7)
    assert words(events) == ["😀", "El", "niño", "compró", "pan", "Dónde"]
    assert (events[0]["kind"], events[-1]["kind"]) == ("start", "end")
    speech = spanish.synthesize(text, rate=0.7)
    assert events[-1]["seconds"] - events[0]["seconds"] > 0.9 * len(speech.samples) / speech.sample_rate
    assert words(speak(chrome, "Kuira ba", voice="rtts-voice tar")) == ["Kuira", "ba"]


def test_a_man_and_another_method_are_voices_too(chrome):
    names = chrome.page.evaluate("speechSynthesis.getVoices().map(({ name }) => name)")
    [plain] = [name for name in names if name.startswith("rtts-voice es:") and name.endswith("method parametric")]
    for voice in ("rtts-voice es-borrowed+male1:", plain):
        assert words(speak(chrome, "Sol rojo", voice=voice)) == ["Sol", "rojo"]


def test_stopping_ends_the_speech_and_the_next_is_whole(chrome):
    events = speak(chrome, "Uno, dos y tres. " * 100, "(kind) => kind === 'word' && speechSynthesis.cancel()")
    assert events[-1]["kind"] == "interrupted" and len(words(events)) < 20
    assert words(speak(chrome, "Sol rojo")) == ["Sol", "rojo"]


def test_nothing_is_said_during_a_pause(chrome):
    pausing = """(kind, count) => {
      if (count === 3) speechSynthesis.pause();
      if (kind === "pause") setTimeout(() => speechSynthesis.resume(), 2500);
    }"""
    events = speak(chrome, "Mariposas, mariposas y flores", pausing)
    kinds = [event["kind"] for event in events]
    assert words(events) == ["Mariposas", "mariposas", "y", "flores"]
    assert kinds.index("pause") < kinds.index("resume") < len(kinds) - 2


@pytest.mark.parametrize(
    ("text", "settings", "expected"),
    [
        ("   ", {}, None),
        ("Sol", {"rate": 10, "pitch": 0, "volume": 0}, ["Sol"]),
        ("y", {"rate": 0.1, "pitch": 2}, ["y"]),
        ('<?xml version="1.0"?><speak>Sol <break time="1ms"/>rojo</speak>', {}, ["Sol", "rojo"]),
    ],
)
def test_any_request_comes_to_its_end(chrome, text, settings, expected):
    events = speak(chrome, text, **settings)
    assert events[-1]["kind"] == "end" and expected in (None, words(events))


def test_speech_goes_on_after_chrome_has_closed_the_hidden_page(chrome):
    [background] = [worker for worker in chrome.browser.service_workers if worker.url.endswith("background.js")]
    background.evaluate("chrome.offscreen.closeDocument()")
    chrome.page.wait_for_timeout(500)
    assert words(speak(chrome, "Sol")) == ["Sol"]
