"""Real installers and both engines, under Wine. It says nothing of Microsoft's SAPI, for which host.c stands in.

The tests share one Windows, since making one is slow. The last goes on to upgrade it and to uninstall.
"""

import json
import subprocess
import zipfile

import numpy as np
import pytest

from rtts_voice import Voice
from rtts_voice.cli import main
from rtts_voice.common.folders import bundled
from rtts_voice.installers.windows import installer
from rtts_voice.installers.windows.setup.entries import ENGINE_CLASS
from tests.hosts.common.waiting import wait_for
from tests.hosts.sapi.wine import BOOKMARK, PRONOUNCE, RUNTIME, SILENCE, SPELL, Fragment, Windows, require_wine
from tests.installers.test_kernels import COMPARING

pytestmark = pytest.mark.slow

SENTENCE = "Mañana llegan tres camiones al pueblo."
STORY = "Uno viene hoy. Dos vienen mañana. Tres se quedan. Cuatro no saben."
TOKENS = r"HKLM\SOFTWARE\Microsoft\Speech\Voices\Tokens"
LISTED = r"HKLM\SOFTWARE\Microsoft\Windows\CurrentVersion\Uninstall\rtts-voice"
SPEAK_PUNCTUATION = 0x40
VOCODED = 150  # of 32,768: in fast speech and small voices, the rounding of pitch adds up in the phase


def package(path, *voices):
    assert main(["package", "windows", *(f"-v{voice}" for voice in voices), f"--runtime={RUNTIME}", f"-o{path}"]) == 0
    return path


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    require_wine()
    with Windows(folder := tmp_path_factory.mktemp("windows")) as windows, pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(folder / "cache"))
        patch.setenv("RTTS_VOICE_HOME", str(folder / "data"))
        windows.first = package(folder / "Işık ñ" / "instalar voz.exe", "tar-borrowed")
        windows.home = windows.drive / "Voces ñ"
        assert windows.run(windows.first, "/S", "/D=C:\\Voces", "ñ") == 0  # NSIS takes the folder with no quotes
        yield windows


@pytest.fixture(scope="class", params=[64, 32])
def host(request, windows):
    with windows.host(request.param) as host:
        assert host.voice("es") == 16000
        yield host


def is_same(heard, samples, within=2):
    """Another numpy rounds a little differently."""
    assert (heard.result, len(heard.samples)) == (0, len(samples))
    return abs(heard.samples - samples).max() <= within


def words(text):
    return text.replace(".", "").split()


class TestTheEngine:
    @pytest.mark.parametrize(
        "text", [SENTENCE, "ñ", 'Si a < b & "c" > d\\e, son $3.50.\r\nOtra línea', "&amp; <speak>"]
    )
    def test_it_says_what_the_api_says(self, host, spanish, text):
        assert is_same(host.speak(text), spanish.synthesize(text).samples)

    def test_it_follows_the_settings_in_the_listeners_own_folder(self, host, windows, spanish):
        [roaming] = [folder for folder in windows.drive.glob("users/*/AppData/Roaming") if "Public" not in folder.parts]
        (settings := roaming / "rtts-voice/sapi.conf").parent.mkdir(exist_ok=True)
        (dictionary := roaming / "rtts-voice/dictionaries/es.txt").parent.mkdir(exist_ok=True)
        settings.write_text("Literal on\r\n", "utf-16")
        dictionary.write_text("qqq\tmañana llega él\r\n", "cp1252")
        try:
            assert is_same(host.speak("qqq 5 km"), spanish.synthesize("mañana llega él 5 km", literal=True).samples)
        finally:
            settings.unlink()
            dictionary.unlink()

    def test_words_and_sentences_are_reported_where_they_sound(self, host, spanish):
        heard, events = host.speak(STORY), spanish.synthesize(STORY).events
        for kind in ("word", "sentence"):
            wanted = [
                (event.sample, event.end - event.start, str(event.start)) for event in events if event.kind == kind
            ]
            assert heard.of(kind) == wanted and wanted

    def test_places_count_the_programs_own_utf16(self, host):
        text = "<x>😀 Tom & Ana <b>van</b> \ud800 hoy"
        heard = host.speak(
            Fragment("😀 Tom & Ana ", offset=3), Fragment("van", offset=19), Fragment(" \ud800 hoy", offset=26)
        )
        assert heard.said(text) == ["😀", "Tom", "&", "Ana", "van", "hoy"]

    @pytest.mark.parametrize(("steps", "rate"), [(10, 3), (-10, 1 / 3), (5, 3**0.5), (99, 6)])
    def test_rate(self, host, spanish, steps, rate):
        assert is_same(
            host.speak(SENTENCE, rate=steps), spanish.synthesize(SENTENCE, rate=round(rate, 9)).samples, VOCODED
        )

    def test_a_fragments_rate_adds_to_the_programs(self, host):
        assert len(host.speak(Fragment(SENTENCE, rate=6), rate=4).pcm) == pytest.approx(
            len(host.speak(SENTENCE, rate=10).pcm), rel=0.01
        )

    def test_pitch_and_volume(self, host, spanish):
        assert is_same(host.speak(Fragment(SENTENCE, pitch=24)), spanish.synthesize(SENTENCE, pitch=2).samples)
        loud = spanish.synthesize(SENTENCE).samples
        assert is_same(host.speak(SENTENCE, volume=50), loud / 2)
        assert is_same(host.speak(Fragment(SENTENCE, volume=50), volume=50), loud / 4)

    def test_spelling_punctuation_silence_and_phones(self, host, spanish):
        assert is_same(host.speak(Fragment("sol", SPELL)), spanish.synthesize("sol", spell=True).samples)
        assert is_same(
            host.speak("sí, no", flags=SPEAK_PUNCTUATION), spanish.synthesize("sí, no", punctuation="all").samples
        )
        assert is_same(host.speak(Fragment("sol", PRONOUNCE)), spanish.synthesize("sol").samples)
        assert is_same(host.speak(Fragment(action=SILENCE, silence=500)), np.zeros(8000))

    def test_every_bookmark_comes_once_and_in_its_place(self, host):
        marks = [Fragment(name, BOOKMARK) for name in ("7", "in the middle", "9")]
        heard = host.speak(marks[0], "Uno dos ", marks[1], "tres.", marks[2])
        first, middle, last = heard.of("bookmark")
        assert [first[1:], middle[1:], last[1:]] == [(7, "7"), (0, "in the middle"), (9, "9")]
        assert first[0] == 0 and heard.of("word")[1][0] < middle[0] <= heard.of("word")[2][0] < last[0]
        assert host.speak(marks[0], Fragment(""), marks[2]).of("bookmark") == [(0, 7, "7"), (0, 9, "9")]
        assert (host.speak().result, host.speak("").result) == (0, 0)

    def test_an_abort_ends_the_sound_at_once_and_leaves_nothing_over(self, host, spanish):
        for _ in range(3):
            heard = host.speak(STORY * 500, Fragment("1", BOOKMARK), at=(4000, "abort"))
            assert heard.result == 0 and 4000 <= len(heard.samples) <= 4320 and not heard.of("bookmark")
        assert host.speak(STORY, at=(0, "abort")).pcm == b""
        assert is_same(host.speak(SENTENCE), spanish.synthesize(SENTENCE).samples)

    def test_rate_and_volume_change_while_it_speaks(self, host):
        whole, faster = host.speak(STORY), host.speak(STORY, at=(4000, "rate", 10))
        assert len(faster.pcm) < len(whole.pcm) * 0.6
        assert faster.said(STORY) == words(STORY) and len(faster.of("sentence")) == 4
        muted = host.speak(STORY, at=(4000, "volume", 0)).samples
        assert muted[:4000].any() and not muted[4320:].any()

    def test_it_skips_sentences(self, host):
        ahead = host.speak(STORY, at=(100, "skip", 2))
        assert (ahead.skipped, ahead.said(STORY)) == ([2], words("Uno Tres se quedan Cuatro no saben"))
        in_the_second = host.speak(STORY).of("word")[3][0] + 400
        back = host.speak(STORY, at=(in_the_second, "skip", -1))
        assert (back.skipped, back.said(STORY)) == ([-1], words(STORY)[:4] + words(STORY))
        assert host.speak(STORY, at=(100, "skip", 9)).skipped == [3]

    def test_no_word_is_lost_when_the_child_dies(self, host, spanish):
        assert host.children("kill") == 0
        assert is_same(host.speak(SENTENCE), spanish.synthesize(SENTENCE).samples)
        heard = host.speak(STORY, Fragment("1", BOOKMARK), at=(12000, "kill"))
        assert (heard.result, heard.said(STORY), len(heard.of("bookmark"))) == (0, words(STORY), 1)
        assert host.children() == 1

    def test_releasing_it_ends_the_child(self, host):
        assert (host.children(), host.children("release"), host.voice("absent")) == (1, 0, 0)


def test_a_child_that_hangs_is_replaced_and_does_not_delay_an_abort(windows):
    with windows.host() as host:
        assert host.voice("tar-borrowed") and host.speak("a").pcm
        host.children("freeze")
        assert host.speak(STORY, at=(0, "abort")).result == 0
        assert is_same(host.speak("Kuira ba"), Voice.load("tar-borrowed").synthesize("Kuira ba").samples)
        assert host.children() == 1


def test_one_voice_and_its_donor_are_registered_and_small_enough(windows):
    assert windows.first.stat().st_size < 70e6
    for bits in (64, 32):
        tokens = windows.registry(TOKENS, bits)
        about = tokens["rtts-voice-tar-borrowed\\Attributes"]
        assert (about["Language"], about["LanguageTag"], "borrowed" in about["Name"]) == ("C0A", "tar", True)
        assert "rtts-voice-es" in tokens
    assert not list(windows.home.glob("nvda-*"))  # this Windows has no NVDA


def test_the_installed_engine_has_its_kernel(windows, spanish):
    [engine] = windows.home.glob("engine-*")
    command = ["wine", engine / "python.exe", COMPARING, engine / "packages", spanish.info.path]
    run = subprocess.run(command, env=windows.env, input=b"", capture_output=True)
    assert run.returncode == 0, run.stderr


def test_half_a_download_changes_nothing(windows):
    before, whole = set(windows.home.iterdir()), windows.first.read_bytes()
    for size in (1 << 20, len(whole) // 2):
        (half := windows.folder / "half.exe").write_bytes(whole[:size])
        assert windows.run(half, "/S") == 3
    assert set(windows.home.iterdir()) == before


def test_upgrade_and_removal(windows, monkeypatch):
    home, ours = windows.home, installer.engine_files()
    monkeypatch.setenv("XDG_CACHE_HOME", str(windows.folder / "cache"))
    monkeypatch.setattr(installer, "version", lambda: "99.0")
    monkeypatch.setattr(installer, "engine_files", lambda: ours | {"rtts_voice/new.py": b""})
    romanian = bundled("voices") / "ro-tuxpaint" / "ro-tuxpaint.rttsvoice"
    second, [old_engine] = package(windows.folder / "second.exe", romanian), home.glob("engine-*")
    [user] = windows.drive.glob("users/*/AppData/Roaming")
    theirs = [user / "rtts-voice/voices/notes.txt", home / "my project/take.wav", old_engine / "mine.rttsvoice"]
    for path in theirs:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("mine")
    assert windows.run("reg", "add", rf"{TOKENS}\another", "/ve", "/d", "theirs", "/reg:64") == 0

    def uninstall():
        (copy := windows.folder / "uninstall.exe").write_bytes((home / "uninstall.exe").read_bytes())
        return windows.run(copy, "/S", "_?=C:\\Voces", "ñ")  # so that it is waited for

    with windows.host() as listener:
        assert listener.voice("es") and (before := listener.speak(SENTENCE).pcm)
        assert windows.run(second, "/S", "/NVDA=1") == 0
        assert listener.speak(SENTENCE).pcm == before and (old_engine / "start.py").exists()
        assert listener.voice("ro-tuxpaint")
        assert is_same(listener.speak("Bună ziua"), Voice.load(romanian).synthesize("Bună ziua").samples, VOCODED)

        assert windows.run(windows.first, "/S") == 0  # the earlier release, again
        state = json.loads((home / "rtts-voice.json").read_text())
        assert [voice["name"] for voice in state["voices"]] == ["tar-borrowed", "es", "ro-tuxpaint"]
        assert windows.registry(LISTED)[""]["DisplayVersion"] == "99.0"
        assert set(old_engine.iterdir()) == {theirs[-1], old_engine / "sapi-64.dll"}  # the listener has that loaded
        addon = zipfile.ZipFile(home / state["addons"]["folder"] / "rtts-voice.nvda-addon")
        assert {"voices/001.rttsvoice", "runtime/python.exe"} <= set(addon.namelist())
        assert len(list(windows.drive.glob("ProgramData/**/rtts-voice NVDA.lnk"))) == 1

        assert uninstall() == 8 and listener.speak("Bună ziua").pcm
    wait_for(lambda: uninstall() == 0, 30, "the child to end by itself, now that its host has gone")
    assert all(path.read_text() == "mine" for path in theirs)
    assert set(home.rglob("*")) == {*theirs[1:], old_engine, home / "my project"}
    assert not list(windows.drive.glob("ProgramData/**/rtts-voice*"))
    assert (windows.registry(TOKENS), windows.registry(TOKENS, 32)) == ({"another": {"": "theirs"}}, {})
    assert not windows.registry(LISTED)
    assert not any(windows.registry(rf"HKLM\SOFTWARE\Classes\CLSID\{ENGINE_CLASS}", bits) for bits in (64, 32))
