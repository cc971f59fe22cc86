"""The studio's guards, and what it keeps on the disk."""

import json
import re
import threading

import numpy as np
import pytest

from rtts_voice.audio.encoders import wav_bytes
from rtts_voice.builder.corpus import CODES
from rtts_voice.cli import main
from rtts_voice.web.routes import MAX_JSON
from rtts_voice.web.studio.common.refusals import PAGE, WORDS
from rtts_voice.web.studio.common.speaking import _in_memory
from rtts_voice.web.studio.project.folder import Project
from rtts_voice.web.studio.recording.faults import faults
from rtts_voice.web.studio.workbench import MAX_TAKE
from tests.web.studio import speech
from tests.web.studio.running import Client, studio_on, studio_process
from tests.web.studio.speech import tone

TEXT = "El perro duerme en la casa.\nMi abuela compra pan y leche.\n¿Dónde vive tu hermano pequeño?"
SETTINGS = {"language": "es", "text": TEXT, "speaker": 'María "la 𝒎aestra"\n\\'}


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "project"


@pytest.fixture
def studio(folder):
    with studio_on(folder) as client:
        client.set_up(**SETTINGS)
        yield client


def test_only_its_own_page_is_answered(studio, folder):
    before, port = (folder / "project.json").read_bytes(), studio.address.port
    for headers in ({"Host": f"example.org:{port}"}, {"Origin": "http://example.org"}, {"Origin": "null"}):
        assert studio.request("POST", "_private/add", "{}", headers)[0] == 403
        assert studio.request("GET", "_private/settings", None, headers)[0] == 403
    for path in ("/", "/_private/settings", "/wrong/_private/settings", studio.address.path[:-2] + "/"):
        assert studio.request("GET", path)[0] == 403
    assert studio.request("GET", "_private/add")[0] == 404
    assert (folder / "project.json").read_bytes() == before
    assert (
        studio.request("GET", "", None, {"Host": f"localhost:{port}", "Origin": f"http://localhost:{port}"})[0] == 200
    )


def test_it_keeps_to_its_folder(studio, folder, tmp_path):
    (tmp_path / "secret.wav").write_bytes(tone())
    studio.record(1, tone())
    (folder / "takes/0001-9.wav").symlink_to(tmp_path / "secret.wav")
    names = ("../secret.wav", tmp_path / "secret.wav", "voice.toml", "takes/0001-9.wav")
    for path in ("../server.py", "%2e%2e/server.py", *(f"_private/take?name={name}" for name in names)):
        assert studio.request("GET", path)[0] in (400, 404)
    assert studio.refusal("choose", number=1, take="../secret.wav") == "not-found"
    assert studio.refusal("language", language=str(tmp_path)) == "bad-request"
    studio.post("new-language", name="../up")
    assert studio.refusal("tag", tag="../up") == "bad-tag"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["project", "secret.wav"]


def test_uploads_are_limited_and_checked(studio, folder):
    for route, limit in (("take?number=1", MAX_TAKE), ("text", MAX_JSON)):
        assert studio.request("POST", f"_private/{route}", None, {"Content-Length": str(limit + 1)})[0] == 413
    too_long = wav_bytes(np.zeros(8000 * 130), 8000)
    for body in (b"", b"<html>", tone()[:30], tone()[:-100], too_long):
        assert studio.request("POST", "_private/take?number=1", body)[0] in (400, 413)
    for body in ("{", "[]", '{"number": "1"}', '{"number": 1, "project": 2}', "[" * 9999):
        assert studio.request("POST", "_private/skip", body)[1]["code"] == "bad-request"
    assert not (folder / "takes").exists()


def test_mistakes_are_explained(studio):
    assert studio.refusal("build") == "too-few-takes"
    assert studio.refusal("say", text="Hola") == studio.refusal("use-here", own=True) == "not-built"
    assert studio.refusal("speaker", values={"name": "ES"}) == "built-in-name"
    assert studio.refusal("speaker", values={"name": "ro"}) == "misleading-name"
    assert studio.refusal("speaker", values={"base": "no"}) == "bad-request"
    assert studio.refusal("more-prompts") == "text-used-up"
    studio.post("text", text="12 ... 34")
    assert studio.refusal("follow-changes") == "no-words"


def test_no_take_is_overwritten_and_any_can_be_chosen(studio, folder):
    sounds = [tone(hertz) for hertz in range(200, 320, 10)]
    threads = [threading.Thread(target=studio.record, args=(2, sound)) for sound in sounds]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert studio.record(2, wav_bytes(np.zeros(16000), 16000))["faults"] == ["silent"]
    prompt = studio.get("prompts")["prompts"][1]
    assert prompt["chosen"] == "takes/0002-12.wav"
    assert sorted(studio.get("take", name=take["name"]) for take in prompt["takes"][:-1]) == sorted(sounds)

    studio.post("choose", number=2, take="takes/0002-3.wav")
    assert (folder / "transcripts.tsv").read_text("utf-8") == f"takes/0002-3.wav\t{prompt['text']}\n"
    studio.post("choose", number=2, take="")
    assert not (folder / "transcripts.tsv").read_text("utf-8") and len(list((folder / "takes").iterdir())) == 13


def test_a_new_text_keeps_what_was_recorded_and_a_late_take_is_kept_too(studio):
    studio.record(1, tone())
    first, second = studio.get("prompts")["prompts"][:2]
    studio.post("text", text="Los niños juegan en el río.")
    studio.post("follow-changes")
    late = studio.record(second["number"], tone())
    prompts = studio.get("prompts")["prompts"]
    assert prompts[0] == first and "Los niños juegan en el río." in [prompt["text"] for prompt in prompts]
    assert (prompts[-1]["chosen"], prompts[-1]["text"]) == (late["take"], "")


@pytest.mark.filterwarnings("ignore:.*is not UTF-8")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_transcripts_edited_by_hand_are_kept(studio, folder, encoding):
    studio.record(1, tone())
    (folder / "transcripts.tsv").write_bytes("takes/0001-1.wav\tEl niño corrió.\r\n\r\n".encode(encoding))
    studio.record(2, tone())
    assert studio.get("prompts")["prompts"][0]["text"] == "El niño corrió."


def test_a_failed_build_says_why_and_can_be_tried_again(studio):
    for number in (1, 2, 3):
        studio.post("write-down", number=number, text=TEXT)
        studio.record(number, wav_bytes(np.pad(0.3 * np.sin(np.arange(800.0)), 2000), 16000))
    for _ in range(2):
        studio.post("build")
        state = studio.outcome("build")
        assert "too short for its text" in state["failure"]["message"] and not state["summary"]


def test_a_killed_server_loses_nothing(folder):
    with studio_process(folder) as (_, url):
        Client(url).set_up(**SETTINGS)
        take = Client(url).record(1, tone())["take"]
    project = Project(folder)
    assert (folder / take).read_bytes() == tone() and list(project.prompts().texts()) == [take]
    assert project.recipe().speaker == 'María "la 𝒎aestra" \\'


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("transcripts.tsv", "a.wav\tHola", "did not make"),
        ("title.txt", "My thesis", "did not make"),
        ("project.json", "{", "damaged"),
        ("project.json", '{"format": 3}', "newer format"),
    ],
)
def test_a_folder_that_it_does_not_understand_is_left_alone(tmp_path, capsys, name, content, cause):
    (tmp_path / name).write_text(content)
    assert main(["studio", str(tmp_path), "--no-browser"]) == 1
    assert cause in capsys.readouterr().err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, content)]


@pytest.mark.parametrize(
    ("spoil", "expected"),
    [
        (lambda sound, hiss: np.pad(sound, 5000) + hiss, []),
        (lambda sound, hiss: np.pad(sound, 5000) * 3, ["clipped"]),
        (lambda sound, hiss: np.pad(sound, 5000) + 40 * hiss, ["noisy"]),
        (lambda sound, hiss: np.pad(sound, 5000) / 30, ["quiet"]),
        (lambda sound, hiss: (np.pad(sound, 5000) + hiss)[: 5000 + np.abs(sound).argmax()], ["cut-end"]),
        (lambda sound, hiss: (np.pad(sound, 5000) + hiss)[5000 + np.abs(sound).argmax() :], ["cut-start"]),
        (lambda sound, hiss: hiss, ["silent"]),
    ],
)
def test_a_bad_take_is_told_at_once(tmp_path, spoil, expected):
    for sentence in list(speech.sentences())[:3]:
        sound = speech.samples(sentence)
        hiss = np.random.default_rng(0).normal(0, 0.0005, len(sound) + 10_000)
        (tmp_path / "take.wav").write_bytes(wav_bytes(spoil(sound, hiss), speech.RATE))
        assert faults(tmp_path / "take.wav") == expected


@pytest.mark.parametrize("noise", [0, 0.0005, 0.02])
def test_only_speech_counts_towards_the_minutes(studio, noise):
    take = np.pad(0.3 * np.sin(np.arange(3 * 16000) / 10), 2 * 16000)
    take[-2000:-1700] = 0.5 * np.sin(np.arange(300))  # the key that stops it
    studio.record(1, wav_bytes(take + np.random.default_rng(0).normal(0, noise, len(take)), 16000))
    assert 60 * studio.get("prompts")["minutes"] == pytest.approx(3, abs=0.1)


def test_it_tells_whether_the_terms_allow_the_base_model(studio, folder):
    uses = {"CC-BY-SA-4.0": "used", "GPL-3.0": "used", "CC-BY-NC-SA-4.0": "barred", "Solo la escuela": "barred"}
    assert {licence: studio.get("base", licence=licence) for licence in uses} == uses
    with (folder / "voice.toml").open("a") as recipe:
        recipe.write("base = false\n")
    assert studio.get("base", licence="CC-BY-SA-4.0") == "turned-off"


def test_a_take_with_hardly_any_silence_is_not_called_noisy(tmp_path):
    fade = np.minimum(1, np.minimum(np.arange(16000), np.arange(16000)[::-1]) / 1600) ** 3
    (tmp_path / "take.wav").write_bytes(wav_bytes(0.3 * np.sin(np.arange(16000) / 10) * fade, 16000))
    assert faults(tmp_path / "take.wav") == []


def test_a_voice_that_was_heard_leaves_its_file_free(spanish):
    assert all(table.flags.owndata for table in _in_memory(spanish.info.path).tables.values())


def test_a_voice_that_windows_has_mapped_comes_with_its_remedy(monkeypatch, capsys):
    def refuse(name):
        error = PermissionError(13, "Access is denied", f"{name}.rttsvoice")
        error.winerror = 5
        raise error

    monkeypatch.setattr("rtts_voice.cli.remove.remove", refuse)
    assert main(["remove", "maria"]) == 1
    assert re.fullmatch(r"rtts-voice: maria.rttsvoice: .* in use.* NVDA.*\n", capsys.readouterr().err)


@pytest.mark.parametrize("tag", ["es", "fr", "pt"])
def test_every_message_is_in_each_language(tag):
    english, translated = (json.loads((WORDS / f"{each}.json").read_bytes()) for each in ("en", tag))

    def blanks(words):
        own = {key: text for key, text in words.items() if not key.startswith(("known.", "credit."))}
        return {key: set(re.findall(r"\{\w+\}", text)) for key, text in own.items()}

    assert blanks(english) == blanks(translated) and translated["translation-note"]
    source = "".join(
        path.read_text("utf-8") for path in PAGE.parent.rglob("*.*") if path.suffix in (".py", ".js", ".html")
    )
    used = re.findall(r'(?:\bt\(|data-t=|data-label=)"([\w.-]+)"', source)
    used += [f"error.{key}" for key in re.findall(r'refusal\("([\w-]+)"', source)]
    used += [f"change.{kind}" for kind in re.findall(r'project\.chang\w+\("([\w-]+)"', source)]
    used += [f"reason.{code}" for code in CODES]
    assert len(used) > 100 and set(used) <= english.keys()
