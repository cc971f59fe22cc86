"""What the reading page is answered."""

import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

import rtts_voice.web.reader
from rtts_voice import Voice
from rtts_voice.catalogue.language_file import language_file
from rtts_voice.cli import main
from rtts_voice.documents.labels import TRANSLATIONS
from rtts_voice.store.installed import open_voice
from rtts_voice.web.reader.service import Reader
from tests.web.reader.listener import ask

PAGE = Path(rtts_voice.web.reader.__file__).with_name("page")


@pytest.fixture(scope="module")
def reader():
    return Reader(["es"])


@pytest.mark.parametrize(
    ("at", "step", "span"), [(0, 0, (0, 2)), (4, 0, (3, 6)), (6, 1, (9, 11)), (8, -1, (3, 6)), (8, 0, (9, 11))]
)
def test_the_nearest_word_is_said(reader, at, step, span):
    [word, *_] = ask(reader, action="word", voice="es", text="😀 sol, ¿25?", at=at, step=step)["events"]
    assert (word["start"], word["end"]) == span


@pytest.mark.parametrize(
    "request_",
    [
        b"",
        b"[1]",
        b'{"action": []}',
        b'{"action": "remove", "voice": "es"}',
        b'{"action": "more", "reading": 99999}',
        b'{"action": "speak", "text": "a"}',
        b'{"action": "speak", "voice": "es+male9", "text": "a"}',
        b'{"action": "speak", "voice": "es", "text": "a", "method": "none"}',
        b'{"action": "blocks", "document": "none", "first": 0}',
        b'{"action": "take-mends", "text": "# Words mended with rtts-voice for the language ../a"}',
        b'{"action": "prefer", "kind": "format", "subject": "", "value": "9"}',
        b'{"action": "speak", "voice": "es", "text": 1}',
        b'{"action": "speak", "voice": "es", "text": "a", "rate": NaN}',
        b'{"action": "word", "voice": "es", "text": "a", "at": 0, "step": 0, "rate": NaN}',
        b'{"action": "speak", "voice": "voices/es-allison/es.rttsvoice", "text": "a"}',
    ],
)
def test_a_bad_request_gets_a_code_and_a_message(reader, request_):
    error = json.loads(reader.answer(request_))["error"]
    assert error["message"] and error["code"] != "unexpected"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_texts_are_opened_in_any_usual_encoding(reader, encoding):
    assert ask(reader, "¿Qué año?\r\n".encode(encoding), action="open", voice="es")["text"] == "¿Qué año?\n"


def test_an_edition_sent_to_a_phone_outlives_a_new_start_until_it_is_removed(other_scripts, tmp_path):
    def credit(reader):
        return ask(reader, action="voices")["voices"][0]["credit"]

    site = other_scripts["th"]
    voice = open_voice(site)
    replace(voice, manifest=replace(voice.manifest, source="Second edition")).save(sent := tmp_path / "sent.rttsvoice")
    assert ask(Reader([site], can_remove=True), sent.read_bytes(), action="add")["added"] == "th-borrowed"
    phone = Reader([site], can_remove=True)
    assert "Second edition" in credit(phone)
    assert "Second edition" not in credit(Reader([site]))  # `read -v FILE` means that file
    ask(phone, action="remove", voice="th-borrowed")
    assert credit(phone) == credit(Reader([site]))


def test_a_phone_that_lacks_a_built_in_voice_can_be_sent_it(spanish, other_scripts, monkeypatch):
    monkeypatch.setenv("RTTS_VOICE_EMBEDDED", "0")
    phone, package = Reader([other_scripts["th"]], can_remove=True), spanish.info.path.read_bytes()
    assert ask(phone, package, action="add")["isNew"]
    again = ask(phone, package, action="add")
    assert (again["added"], again["isNew"]) == ("es", False)


def test_a_voice_names_those_that_need_it_and_they_go_with_it(spanish, monkeypatch, tmp_path):
    borrowed = Voice.load("tar-borrowed").info.path
    monkeypatch.setenv("RTTS_VOICE_HOME", str(tmp_path))
    monkeypatch.setenv("RTTS_VOICE_EMBEDDED", "0")
    phone = Reader(can_remove=True)
    error = ask(phone, borrowed.read_bytes(), action="add")["error"]
    assert (error["code"], error["values"]["name"], error["values"]["needs"]) == ("lacks-donor", "tar-borrowed", "es")
    for package in (spanish.info.path, borrowed):
        voices = ask(phone, package.read_bytes(), action="add")["voices"]
    assert {voice["name"]: voice["dependents"] for voice in voices} == {"es": ["tar-borrowed"], "tar-borrowed": []}
    assert ask(phone, action="remove", voice="es") == {"removed": ["tar-borrowed", "es"], "voices": [], "default": ""}


def test_a_taught_language_that_was_sent_gets_a_borrowed_voice(other_scripts):
    phone, sent = Reader(can_remove=True), language_file(open_voice(other_scripts["th"]).language)
    assert ask(phone, sent[:-50], action="add")["error"]["code"] == "not-a-language-file"
    assert ask(phone, sent, action="add")["added"] == "th-borrowed"
    assert ask(phone, action="load", voice="th-borrowed")["about"]["isFromBase"]


def test_a_picture_is_no_text(reader):
    picture = (Path(__file__).parents[3] / "docs" / "studio" / "welcome.png").read_bytes()
    assert ask(reader, picture, action="open", voice="es")["error"]["code"] == "not-text"


def test_markup_is_no_text(reader):
    assert ask(reader, b"<speak>Hola</speak>", action="open", voice="es")["error"]["code"] == "markup"


def test_the_command_explains_a_busy_port_and_an_unknown_voice(server, capsys):
    assert main(["read", "--port", str(server.server_address[1])]) == main(["read", "-v", "nobody"]) == 1
    assert re.search(r"can't be used.*\n.*no voice called", capsys.readouterr().err)


def test_every_translation_is_whole():
    translations = json.loads((TRANSLATIONS / "words.json").read_text("utf-8"))
    sources = "".join(path.read_text("utf-8") for path in PAGE.glob("*"))
    used = {*re.findall(r'data-t="([\w.-]+)"', sources), *re.findall(r"\bwords\.(?!js)(\w+)", sources)}
    used |= {*re.findall(r'words\["([\w.-]+)"\]', sources)}
    used |= {f"error.{key}" for key in re.findall(r'refusal\("([\w-]+)"', sources)}
    for words in translations.values():
        own = {key for key in words if not key.startswith("credit.")}  # credits are in English already
        assert own == translations["en"].keys() >= used
    for key, english in translations["en"].items():
        assert all(re.findall(r"{\w+}", words[key]) == re.findall(r"{\w+}", english) for words in translations.values())
