"""The main way through the studio in Firefox, with Orca reading it. The microphone hears the desktop's speakers."""

import json

import numpy as np
import pytest

from rtts_voice import Voice
from rtts_voice.audio.encoders import wav_bytes
from tests.hosts.common.desktop import Desktop, require_orca
from tests.hosts.common.waiting import wait_for
from tests.web.studio import speech
from tests.web.studio.firefox import PATIENCE, Firefox, Orca
from tests.web.studio.running import studio_process


@pytest.fixture
def desktop():
    require_orca("firefox-esr")
    with Desktop(GSETTINGS_BACKEND="memory", XDG_SESSION_TYPE="x11", GNOME_ACCESSIBILITY=1) as desktop:
        desktop.start_sound()
        desktop.configure('AudioOutputMethod "pulse"')
        desktop.start_speechd()
        with desktop.screen():
            yield desktop


@pytest.mark.slow
def test_from_the_welcome_page_to_an_installed_voice(desktop):
    sentences = [sentence for sentence in speech.sentences() if sentence.isascii()][:3]
    orca = Orca(desktop)
    with studio_process() as (_, url):
        firefox = Firefox(desktop, url)

        def press(selector, heard, key="Return"):
            firefox.reach(selector)
            orca.expect(heard)
            firefox.keys(key)

        def write(selector, heard, text):
            firefox.reach(selector)
            orca.expect(heard)
            firefox.write(text)

        def is_followed():
            """Orca passes over the first move after a window gets the focus."""
            for selector in ("#sample", "#new"):
                firefox.reach(selector)
                desktop.ear.take(0.5)
            return "New voice" in orca.said()

        wait_for(is_followed, PATIENCE, "Orca to follow the focus")
        press("#new", "New voice")
        orca.expect("Find your language")
        write("#query", "What is the language called", "Olusuba")
        orca.expect("None has that name")
        press("#found button", "as a new language")
        write("#text", "A text in the language", "\n".join(sentences))
        press("#chosen .main", "Go on")
        orca.expect("Teach it to read")
        press("#hear-all", "Hear each way")
        press("#ways-to-say li button + button", "Pick 1")
        orca.expect("How does")
        press(".parts a[href='#teach/alphabet']", "Alphabet")
        press("#letters button[value=a]", "a (father). Change a")
        orca.expect("How does “a” sound")
        firefox.keys("Escape")

        press("#steps a[href='#speaker']", "Speaker")
        orca.expect("Ask the speaker")
        write("#speaker", "Their name", "Allison")
        write("#consent", "How and when", "Not asked: a test.")
        press("#licences input", "Anyone may use, pass on and improve it", "space")
        press("#credit .main", "Go on")
        orca.expect("4. Record")
        too_loud = wav_bytes(np.pad(8 * speech.samples(sentences[0])[:12000], 8000), speech.RATE)
        record(desktop, firefox, orca, sentences[0], too_loud)
        orca.expect("better record it again")
        for sentence in sentences:
            record(desktop, firefox, orca, sentence, speech.take(sentence, after=0.6))

        press("#steps a[href='#listen']", "Listen")
        firefox.wait("document.getElementById('summary').textContent.includes('Takes used: 3')")
        orca.expect("The voice is ready")
        press("#say-new", "Your new voice")
        firefox.wait("document.getElementById('player').currentTime > 0.3")
        press("#steps a[href='#share']", "Share")
        press("#ways button", "Use on this computer")
        orca.expect("olusuba-allison is installed")
        firefox.close()
    assert Voice.load("olusuba-allison").synthesize("La sala.").samples.std() > 300


def record(desktop, firefox, orca, sentence, wav):
    """Goes on with Next until that sentence is the prompt. Orca must not speak into the take."""
    prompt = "document.getElementById('prompt').textContent"
    firefox.wait(f"{prompt} && document.querySelector('#prompt-list bdi')")  # they arrive after the step's heading
    listed = firefox.value("[...document.querySelectorAll('#prompt-list bdi')].map((each) => each.textContent)")
    while (shown := firefox.value(prompt)) != sentence:
        firefox.reach("#next" if listed.index(shown) < listed.index(sentence) else "#previous")
        firefox.keys("Return")
        firefox.wait(f"{prompt} !== {json.dumps(shown)}")
        orca.expect(firefox.value(prompt)[:12])
    firefox.reach("#record")
    desktop.ear.take(1)
    firefox.keys("space")
    firefox.wait("document.getElementById('booth').dataset.phase === 'recording'")
    desktop.ear.take(0.3)
    orca.forget()
    (file := desktop.home / "take.wav").write_bytes(wav)
    desktop.run("paplay", file, check=True)
    assert not orca.said()
    firefox.keys("space")
    wait_for(lambda: "Saved" in orca.said(), PATIENCE, "Orca to tell of the take")
    firefox.wait("document.getElementById('booth').dataset.phase === 'idle'")
