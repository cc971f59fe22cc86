"""Real Orca reads a GTK dialog and echoes keys through our module, with its default settings."""

import time

import numpy as np
import pytest

from rtts_voice import Voice
from tests.hosts.common.desktop import Desktop, require_orca
from tests.hosts.common.sound import likeness_as_played

ORCA_DEFAULTS = {"rate": 6**0.02, "pitch": 2**0.1}  # its sliders stand at 2 and 10 in release 43


@pytest.fixture(scope="module")
def desktop():
    require_orca("zenity")
    with Desktop(GSETTINGS_BACKEND="memory", XDG_SESSION_TYPE="x11", GTK_A11Y="atspi") as desktop:
        desktop.start_sound()
        desktop.install_module()
        desktop.configure('AudioOutputMethod "pulse"', "DefaultModule rtts")
        desktop.start_speechd()
        with desktop.screen():
            desktop.start("orca", "--disable", "braille")
            desktop.ear.wait_for_sound()  # "Screen reader on."
            desktop.ear.take(0.5)
            yield desktop


def heard(desktop, *expected):
    """Listen until the sound is like one of these texts in our voice, and return which."""
    voice, sound = Voice.load("es"), np.zeros(0, np.int16)
    models = {text: voice.synthesize(text, **ORCA_DEFAULTS).samples for text in expected}
    deadline = time.monotonic() + 30
    while time.monotonic() < deadline:
        sound = np.concatenate([sound, desktop.ear.take(0.5)])
        scores = {text: likeness_as_played(sound, model) for text, model in models.items()}
        if max(scores.values()) > 0.9:
            return max(scores, key=scores.get)
    raise AssertionError(f"not heard: {scores}")


@pytest.mark.slow
def test_orca_reads_a_dialog_and_echoes_keys(desktop):
    desktop.start("zenity", "--entry", "--title", "Aviso", "--text", "Escriba su nombre")
    desktop.run("xdotool", "search", "--sync", "--onlyvisible", "--name", "^Aviso$", "windowfocus", check=True)
    desktop.ear.wait_for_sound()
    desktop.ear.take(1)  # Orca interrupts itself while the window appears
    controls = ["Cancel push button.", "OK push button.", "Escriba su nombre text."]
    for control in controls:
        desktop.run("xdotool", "key", "Tab", check=True)
        assert heard(desktop, *controls) == control
    for letter in "mj":
        desktop.run("xdotool", "key", letter, check=True)
        assert heard(desktop, "m", "j") == letter
