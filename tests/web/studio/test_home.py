"""The studio without a project: the list of projects, a received voice, and ending by itself."""

import json
import subprocess
import sys
import threading

from rtts_voice.cli import main
from rtts_voice.common.folders import bundled
from rtts_voice.store.installed import find_voice
from rtts_voice.web.studio.common import languages
from rtts_voice.web.studio.home import projects
from rtts_voice.web.studio.server import Studio
from tests.web.studio import speech
from tests.web.studio.running import Client, serving, studio_on, studio_process, work_in

LIGHT = """
import sys, threading
sys.modules.update(dict.fromkeys(["numba", "scipy", "sklearn", "soxr", "praatio", "rich", "threadpoolctl"]))
from rtts_voice.cli import main
main(["studio", "--no-browser", sys.argv[1]])
"""


def test_projects_are_kept_apart_and_listed(tmp_path):
    projects.open_folder(tmp_path / "by name")
    with serving(Studio()) as home:
        assert b"welcome.js" in home.request("GET", "")[1] and home.request("GET", "_private/settings")[0] == 404
        key = home.post("new-project")
        assert home.post("new-project") == key  # one that nobody used is used again
        for each, language in ((key, "tar"), (projects.key(tmp_path / "by name"), "es")):
            Client(f"{home.address.geturl()}project/{each}/").set_up(language)
        listed = {row["key"]: row["language"]["en"] for row in home.get("projects")}
        assert "Rarámuri" in listed.pop(key) and list(listed.values()) == ["Spanish"]
        assert home.request("GET", "project/0123/_private/settings")[1]["code"] == "no-project"
        assert home.request("GET", "/wrong/read/")[0] == 403 and home.request("GET", "read/")[0] == 200


def test_a_project_is_renamed_removed_brought_back_and_deleted(tmp_path, private_home):
    folder, sentence = projects.open_folder(tmp_path / "ours"), next(iter(speech.sentences()))
    others = ["language-lessons/first.txt", "language-notes.docx", "letter.txt"]
    for name in others:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text("Not the studio's.")
    key, cache = projects.key(folder), private_home / "cache/rtts-voice/build"
    with serving(Studio()) as home:
        project = Client(f"{home.address.geturl()}project/{key}/")
        project.set_up("es")
        project.post("title", title="Third grade")
        project.post("name", key="b", words="be larga")
        assert project.drop({"a.wav": speech.take(sentence)}, sentence)["result"]["added"] == 1
        before = work_in(folder)
        assert list(cache.rglob("*.npz")) and home.refusal("delete-project", key=key) == "bad-request"

        home.post("remove-project", key=key)
        assert [(row["title"], row["removed"]) for row in home.get("projects")] == [("Third grade", True)]
        assert not list(cache.rglob("*.npz")) and project.refusal("add") == "no-project"
        home.post("bring-back-project", key=key)
        assert work_in(folder) == before and project.get("settings")["title"] == "Third grade"

        home.post("remove-project", key=key)
        home.post("delete-project", key=key)
        assert home.get("projects") == [] and sorted(work_in(folder)) == others and not (folder / ".studio").exists()


def test_a_second_studio_opens_the_first_ones_page(tmp_path, capsys, monkeypatch):
    opened = []
    monkeypatch.setattr("webbrowser.open", opened.append)
    with studio_process(tmp_path) as (first, url):
        Client(url).set_up("es", speaker="Ana")
        assert main(["studio", str(tmp_path)]) == 0
        assert opened[0].startswith(url) and opened[0] in capsys.readouterr().out
        assert Client(opened[0]).get("settings")["speaker"] == "Ana"
        with serving(Studio()) as second:
            address = f"project/{projects.key(tmp_path)}/_private/add"
            assert second.request("POST", address, "{}")[1]["values"] == {"address": opened[0]}
            assert second.refusal("remove-project", key=projects.key(tmp_path)) == "open-elsewhere"
            first.kill()
            first.wait()
            assert second.request("POST", address, "{}")[0] == 200


def test_a_received_voice_says_which_it_replaces_and_that_one_can_be_put_back(tmp_path):
    with studio_on(tmp_path) as studio:
        studio.set_up("ay")
        studio.post("share", kind="file", own=False)
        plain = studio.get("shared", name=studio.outcome("share")["result"]["name"])
        studio.post("word", word="jaqi", spelling="mama")
        assert studio.post("use-here", own=False) == {"name": "ay-borrowed", "replaced": False}
        path = find_voice("ay-borrowed").path
        taught = path.read_bytes()

        studio.request("POST", "_private/offer", plain)
        assert studio.get("offer")["replaces"] and studio.post("install-offer")["replaced"]
        assert path.read_bytes() == plain != taught
        studio.post("put-back", name="ay-borrowed")
        assert path.read_bytes() == taught


def test_a_folder_of_recordings_gets_one_project_elsewhere(tmp_path):
    (tmp_path / "a.wav").write_bytes(speech.take(next(iter(speech.sentences()))))
    (tmp_path / "transcripts.tsv").write_text("a.wav\tHola")
    folder = projects.open_folder(tmp_path)
    assert projects.open_folder(tmp_path) == folder and not folder.is_relative_to(tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.wav", "transcripts.tsv"]


def test_a_language_is_found_by_any_of_its_names_and_a_name_is_no_code():
    for word, tag in (("tarahumara", "tar"), ("RARAMURI", "tar-x-medina"), ("español", "es-ES"), ("aym", "ay")):
        assert tag in [row["value"] for row in languages.search(word)]
    assert not languages.search("Olusuba") and not languages.is_listed("Olusuba")


def test_a_listener_without_the_build_extra_can_install_a_voice(tmp_path):
    (file := tmp_path / "x.rttsvoice").write_bytes(b"half a voice")
    with subprocess.Popen([sys.executable, "-c", LIGHT, file], stdout=subprocess.PIPE, text=True) as process:
        try:
            home = Client(process.stdout.readline().split()[-1])
            assert home.request("GET", "_private/offer")[1]["code"] == "not-a-voice"
            whole = (bundled("voices").parent / "tests/released/0.1.0/small.rttsvoice").read_bytes()
            assert home.request("POST", "_private/offer", whole)[0] == 200
            assert home.post("install-offer")["name"] == home.get("offer")["name"]
            assert home.refusal("new-project") == "no-builder"
        finally:
            process.kill()


def test_the_chosen_translation_outlasts_the_sitting_and_a_damaged_file(private_home):
    with serving(Studio()) as home:
        home.post("translation", tag="es")
    with serving(Studio()) as home:
        assert home.get("translations")["chosen"] == "es"
        (private_home / "data/studio.json").write_text(json.dumps([1]))
        assert home.get("translations")["chosen"] == ""


def test_from_the_desktop_it_ends_once_no_page_is_open():
    with Studio(patience=0.05) as studio:
        (thread := threading.Thread(target=studio.serve_forever, args=(0.05,), daemon=True)).start()
        thread.join(30)
        assert not thread.is_alive()
