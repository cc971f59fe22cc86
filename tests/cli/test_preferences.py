import json

import pytest

from rtts_shared.preferences import WHOLE_FILE, VoicePreferences
from rtts_voice import preferences_file
from rtts_voice.cli import main
from rtts_voice.store.preferences import read_preferences

TEXT = "format 1\ndefault es+male1\nlanguage pt-BR ñandú\nspeed es 1.25\nmethod plain\nmethod es fancy\nhide en\n"
STATED = VoicePreferences(
    default="es+male1",
    languages={"pt-br": "ñandú"},
    speeds={"es": 1.25},
    methods={"": "plain", "es": "fancy"},
    hidden=frozenset({"en"}),
)


def save(content):
    preferences_file().parent.mkdir(parents=True, exist_ok=True)
    preferences_file().write_bytes(content.encode() if isinstance(content, str) else content)


@pytest.mark.parametrize(
    "content",
    [
        TEXT,
        TEXT.replace("\n", "\r\n").encode("utf-16"),
        TEXT.upper().encode("utf-8-sig"),
        TEXT.replace("1.25", "= 1,25  # quicker").replace("ñandú", "“n\u0303andu\u0301”").replace("pt-BR", "pt_BR:"),
        "speed es 2\n\n" + TEXT.replace(" ", "\t"),
    ],
)
def test_the_file_is_read_however_it_was_typed(content):
    save(content)
    assert read_preferences() == STATED


@pytest.mark.parametrize("line", [b"sped es 2", b"speed es nan", b"speed es 9", b"default", b"hide \xf1u", b"\0\0\0"])
def test_a_mistake_costs_only_its_line_and_is_named(line, capsys):
    save(b"hide en\n" + line + b"\nspeed es 2\n")
    assert read_preferences() == VoicePreferences(speeds={"es": 2}, hidden=frozenset({"en"}), mistakes=(2,))
    assert main(["preferences", "--speed", "es", "1,5"]) == 0
    assert "line 2" in capsys.readouterr().err
    assert preferences_file().read_bytes() == b"hide en\n" + line + b"\nspeed es 1.5\n"


@pytest.mark.parametrize("content", ["format 2\nhide en\n", "# many words\n" * 10_000], ids=["newer", "large"])
def test_a_file_that_cannot_be_used_is_never_overwritten(content):
    save(content)
    assert read_preferences() == VoicePreferences(mistakes=(WHOLE_FILE,))
    assert main(["preferences", "--hide", "es"]) == 1
    assert main(["preferences", "--reset"]) == 0
    assert preferences_file().with_suffix(".old.txt").read_text() == content and not read_preferences().mistakes


def test_each_preference_is_set_shown_and_taken_away(capsys):
    chosen = "--default tar+male2 --language en es --speed ES 1.3 --voice-method es parametric --hide fr-june"
    assert main(["preferences", *chosen.split(), "--no-switch-language", "--json"]) == 0
    shown = json.loads(capsys.readouterr().out)
    assert (shown["default"], shown["languages"], shown["switch_language"]) == (
        "tar-borrowed+male2",
        {"en": "es"},
        False,
    )
    assert [shown["voices"][0][key] for key in ("name", "speed", "method")] == ["es", 1.3, "parametric"]
    assert {voice["language"] for voice in shown["voices"] if voice["hidden"]} == {"fr"}
    assert "format 1" in preferences_file().read_text()

    undone = "--default auto --language EN auto --speed es auto --voice-method es auto --show fr-june --switch-language"
    assert main(["preferences", *undone.split()]) == 0
    assert read_preferences() == VoicePreferences()


@pytest.mark.parametrize(
    "wrong",
    [
        "--default nobody",
        "--speed es fast",
        "--speed es 10",
        "--language 12 es",
        "--method nothing",
        "--voice-method fr-june greedy",
        "--hide es --hide en --hide fr-june --hide tar-borrowed",
    ],
)
def test_a_wrong_choice_changes_nothing(wrong, capsys):
    assert main(["preferences", "--speed", "en", "2", *wrong.split()]) == 1
    assert len(capsys.readouterr().err.splitlines()) == 1 and not preferences_file().exists()
