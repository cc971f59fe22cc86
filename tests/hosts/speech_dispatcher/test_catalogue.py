"""Which voice speaks, for each way that Orca and other clients ask."""

import warnings

import pytest

from rtts_hosts.common import Engine
from rtts_hosts.speechd import catalogue as module
from rtts_hosts.speechd.catalogue import Catalogue, Listener
from tests.hosts.common import stand_in

VOICES = {"en": "en-US", "es": "es-MX", "ro": "ro", "sr": "sr", "sr-latn": "sr-Latn", "tac": "tac", "tar": "tar"}


@pytest.fixture
def on_desktop(monkeypatch, tmp_path):
    monkeypatch.setattr(stand_in, "VOICES", {name: (tag, "") for name, tag in VOICES.items()})
    monkeypatch.setattr("rtts_voice.list_voices", stand_in.list_voices)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES"):
        monkeypatch.delenv(name, raising=False)
    return lambda locale: monkeypatch.setenv("LANG", locale) or Catalogue()


@pytest.mark.parametrize(
    ("locale", "chosen", "language", "expected"),
    [
        ("C.UTF-8", "ro", "es-mx", "es"),
        ("ro_RO.UTF-8", "ro", "es", "es"),
        ("ro_RO.UTF-8", "ro", "es-419", "es"),
        ("ro_RO.UTF-8", "ro", "de", "ro"),
        ("ro_RO.UTF-8", "ro", "en-gb", "en"),
        ("ro_RO.UTF-8", "ro", "en-us", "ro"),
        ("es_MX.UTF-8", "tar", "es", "tar"),
        ("es_MX.UTF-8", "tar", "TAC", "tac"),
        ("es_MX.UTF-8", "tar", "ta", "tar"),
        ("C", "ro", "sr-latn-rs", "sr-latn"),
        ("C", "ro", "sr", "sr"),
        ("C", "sr-latn", "sr-rs", "sr-latn"),
        ("C", "sr-latn", "sr-cyrl", "sr"),
        ("sr_RS.UTF-8@latin", "", "en-us", "sr-latn"),
        ("ro_RO.UTF-8", "", "en-us", "ro"),
        ("en_US.UTF-8", "en", "en-us", "en"),
        ("C", "", "en", "en"),
    ],
)
def test_a_change_of_language_wins_but_the_standing_language_does_not(on_desktop, locale, chosen, language, expected):
    assert on_desktop(locale).choose(chosen, language, "male1").voice.name == expected


@pytest.mark.parametrize(("locale", "sent"), [("C", "C"), ("en_US.UTF-8", "en-US"), ("en_IN.UTF-8", "en-in")])
def test_the_english_voice_is_never_first_and_takes_nobodys_place(on_desktop, locale, sent):
    catalogue = on_desktop(locale)
    assert [voice.name for voice in catalogue.listed()][::6] == ["es", "en"]
    for language in ("", sent, "en-us"):
        assert {catalogue.choose("", language, kind).voice.name for kind in ("", "male1", "female2")} == {"es"}
    for language in (sent, "en", "en-us", "en-gb"):
        assert catalogue.choose("tar", language).voice.name == "tar"
        assert catalogue.listed(language, chosen="tar") == [], "or Orca would itself change the voice"


def test_a_listeners_own_english_voice_stays_the_default_on_an_english_desktop(on_desktop):
    stand_in.VOICES["mine"] = "en-GB", ""
    assert on_desktop("en_US.UTF-8").choose("", "en-us", "male1").voice.name == "mine"


def test_switching_can_be_turned_off(on_desktop):
    catalogue = on_desktop("C")
    assert [voice.name for voice in catalogue.listed("es", chosen="tar")] == ["es"]
    assert catalogue.listed("es", chosen="tar", switching=False) == []
    assert catalogue.choose("tar", "es", switching=False).voice.name == "tar"


class Orca:
    """As release 50 switches: it asks once for a language's voices, and names no voice where there is none."""

    def __init__(self, catalogue, listener, own):
        self.catalogue, self.listener, self.name = catalogue, listener, own
        self.answers = {VOICES[own]: own}

    def reader_of(self, language):
        if language not in self.answers:
            self.listener.note_question(language)
            voices = self.catalogue.listed(language, chosen=self.listener.own_voice or self.name)
            self.listener.note_answer(voices)
            self.answers[language] = voices[0].name if voices else ""
        self.name = self.answers[language] or self.name
        return self.catalogue.choose(self.listener.meant(self.name, language), language).voice.name


def test_the_listeners_voice_comes_back_after_a_switch_and_can_still_be_changed(on_desktop):
    catalogue, listener = on_desktop("es_MX.UTF-8"), Listener()
    for own in ("tar", "ro"):
        orca = Orca(catalogue, listener, own)
        heard = [orca.reader_of(language) for language in (VOICES[own], "es", "en", "es", "es", "ro", "de")]
        assert heard == [own, own, "en", own, own, "ro", own]


def test_voices_that_only_a_newer_release_can_read_are_listed_by_it(on_desktop, monkeypatch):
    def old_listing():
        warnings.warn("ana is in a newer format", stacklevel=1)
        return stand_in.list_voices()

    started = []
    monkeypatch.setattr("rtts_voice.list_voices", old_listing)
    monkeypatch.setattr(module, "Engine", lambda: started.append(1) or Engine(stand_in.COMMAND))
    catalogue = on_desktop("C")
    assert "ana" not in [voice.name for voice in catalogue.listed()]
    monkeypatch.setattr(module, "was_upgraded", lambda: True)
    for _ in range(2):
        assert "ana" in [voice.name for voice in catalogue.listed()]
    assert len(started) == 1
