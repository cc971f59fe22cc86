"""Each way to share gives one file that has the voice in it."""

import io
import os
import time
import zipfile
from functools import partial

import pytest

from rtts_voice import RttsError
from rtts_voice.installers.windows import programs
from rtts_voice.speaking.publishing import holds_recordings
from rtts_voice.store.installed import open_voice
from rtts_voice.web.studio.common.apart import run_apart
from tests.installers.browsers import runtime
from tests.web.studio import speech
from tests.web.studio.running import studio_on, work_in


@pytest.fixture
def studio(tmp_path):
    with studio_on(tmp_path) as client:
        client.set_up("ay")
        yield client


def shared(studio, kind, own=False, **more):
    studio.post("share", kind=kind, own=own, **more)
    return studio.outcome("share")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "first_file"), [("web", "index.html"), ("chrome", "manifest.json"), ("deb", "rtts-voice_")]
)
def test_a_zip_has_its_files_at_the_top(studio, monkeypatch, kind, first_file):
    monkeypatch.setenv("RTTS_VOICE_PYODIDE", str(runtime()))
    assert studio.get("offers")["kinds"][kind]
    assert shared(studio, kind)["result"]["name"] == f"ay-borrowed-{kind}.zip"
    with zipfile.ZipFile(io.BytesIO(studio.get("shared", name=f"ay-borrowed-{kind}.zip"))) as files:
        assert any(name.startswith(first_file) for name in files.namelist())
        assert any("ay-borrowed" in name or b"ay-borrowed" in files.read(name) for name in files.namelist())


def for_ever(*_):
    time.sleep(600)


def no_internet(*_):
    raise RttsError("can't download it.", code="no-download")


def test_with_no_internet_it_says_so_and_leaves_nothing(studio, tmp_path, monkeypatch):
    monkeypatch.setattr("rtts_voice.web.studio.sharing._installer", no_internet)
    monkeypatch.delenv("RTTS_VOICE_PYODIDE", raising=False)
    before = work_in(tmp_path)
    assert studio.get("offers")["kinds"]["web"] is False
    assert shared(studio, "web")["failure"]["code"] == "no-download"
    assert work_in(tmp_path) == before and not list(tmp_path.glob(".studio/scratch/*"))


def test_stop_ends_the_packing_and_a_killed_packer_is_told(studio, monkeypatch):
    monkeypatch.setattr("rtts_voice.web.studio.sharing._installer", for_ever)
    studio.post("share", kind="deb", own=False)
    studio.post("stop", job="share")
    assert studio.outcome("share")["failure"]["code"] == "stopped"
    with pytest.raises(RttsError, match="broke off"):
        run_apart(partial(os._exit, 1), lambda: None)


@pytest.mark.slow
def test_stories_that_begin_alike_get_a_page_each(studio, tmp_path):
    for end in ("jaqi.", "warmi."):
        assert not shared(studio, "page", text=f"Mä uru mä jach'a markana {end}")["failure"]
    assert len(list(tmp_path.glob("to-share/*.html"))) == 2


@pytest.mark.slow
def test_a_recorded_voice_goes_out_with_its_terms_and_only_what_it_needs(tmp_path):
    def built():
        studio.post("build")
        return studio.outcome("build")["summary"]

    with studio_on(tmp_path) as studio:
        studio.set_up("es", speaker="Ana", licence="CC-BY-SA-4.0", consent="  ")
        for sentence in list(speech.sentences())[:5]:
            last = studio.post("add", text=sentence)
            studio.record(last, speech.take(sentence))
        english = studio.post("add", text="Thank you, and please wait while we think about what you should do with it.")
        studio.record(english, speech.take(max(speech.sentences(), key=len)))
        assert studio.get("offers")["recordings"] == "maybe"
        assert [row["code"] for row in built()["rejected"]] == ["other-language"]
        assert shared(studio, "file", own=True)["failure"]["code"] == "no-consent"

        studio.post("speaker", values={"consent": "A test."})
        studio.post("skip", number=last)
        assert shared(studio, "file", own=True)["failure"]["code"] == "not-built" and built()["clips"] == 4
        file = tmp_path / "to-share" / shared(studio, "file", own=True)["result"]["name"]
        voice = open_voice(file)
        assert not (holds_recordings(voice) or voice.transcripts or voice.lists.clips)
        assert studio.get("offers")["recordings"] == "no"

        language = file.with_name(shared(studio, "language")["result"]["name"])
        studio.post("speaker", values={"licence": "Only for use in our community"})
        assert language.exists()
        assert not file.exists() and studio.undo() == "terms" and open_voice(file).manifest.licence == "CC-BY-SA-4.0"

        studio.post("method", method="units")
        assert studio.get("offers")["recordings"] == "yes" and built()["method"] == "units"
        shared(studio, "file", own=True)
        assert holds_recordings(open_voice(file)) and studio.get("settings")["method"] == "units"
        studio.post("method", method="neural")
        assert list(file.parent.iterdir()) == [language] and studio.undo() == "recordings-withdrawn"


def test_a_copy_that_cannot_make_windows_installers_says_so(studio, monkeypatch):
    monkeypatch.setattr(programs, "can_make", lambda: False)
    assert studio.refusal("share", kind="windows", own=False) == "no-windows-parts"
