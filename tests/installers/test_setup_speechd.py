import sys
from pathlib import Path

import pytest

from rtts_voice.installers import speechd
from tests.hosts.common.desktop import Desktop, has_speechd
from tests.support import require

CLI = [sys.executable, "-m", "rtts_voice.cli"]
ESPEAK = 'AddModule "espeak-ng" "sd_espeak-ng" "espeak-ng.conf"'


@pytest.fixture
def home(tmp_path, monkeypatch):
    home = tmp_path / "Işık ñ"
    home.mkdir()
    monkeypatch.setenv("HOME", str(home))
    for name in ("XDG_DATA_HOME", "XDG_CONFIG_HOME"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(speechd, "SYSTEM_CONFIG", write(tmp_path / "etc/speechd.conf", f"#{ESPEAK}\n"))
    return home


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode("latin-1"))
    return path


def snapshot(folder):
    return {path: (path.lstat().st_mode, path.is_file() and path.read_bytes()) for path in folder.rglob("*")}


def link_to_dotfiles():
    write(speechd.user_config(), "").unlink()
    speechd.user_config().symlink_to(write(Path.home() / "dotfiles/speechd", ESPEAK))


def include_the_modules():
    write(speechd.SYSTEM_CONFIG.parent / "more/a.conf", ESPEAK)
    write(speechd.user_config(), 'Include "more/*.conf"\n')


@pytest.mark.parametrize(
    ("prepare", "listed"),
    [
        (lambda: None, []),
        (lambda: write(speechd.user_config(), "DefaultRate 50"), []),
        (lambda: write(speechd.user_config(), f"# año\r\n\t{ESPEAK}").chmod(0o600), ["espeak-ng", "rtts"]),
        (lambda: write(speechd.user_config(), f'{ESPEAK}\naddmodule "rtts" "mine" ""\n'), ["espeak-ng", "rtts"]),
        (lambda: write(speechd.SYSTEM_CONFIG, f"{ESPEAK}\n"), ["espeak-ng", "rtts"]),
        (lambda: write(speechd.user_config(), f"\xef\xbb\xbf{ESPEAK}\n# one line\r{ESPEAK}\n"), []),
        (link_to_dotfiles, ["espeak-ng", "rtts"]),
        (include_the_modules, ["espeak-ng", "rtts"]),
        (lambda: write(speechd.user_module(), "the user's own"), []),
        (lambda: write(speechd.user_module(), "").unlink() or speechd.user_module().symlink_to("gone"), []),
    ],
)
def test_setting_up_can_be_repeated_and_removal_restores_everything(home, prepare, listed):
    prepare()
    before = snapshot(home)
    speechd.install()
    once = snapshot(home)
    speechd.install()
    assert snapshot(home) == once
    assert speechd.directives("AddModule") == listed
    assert speechd.remove()
    assert snapshot(home) == before
    assert not speechd.remove()
    assert snapshot(home) == before


def test_removal_keeps_what_the_user_changed_meanwhile(home):
    write(speechd.SYSTEM_CONFIG, ESPEAK)
    speechd.install()
    write(speechd.user_config(), speechd.user_config().read_text() + "DefaultRate 50\n")
    other = write(speechd.user_module().with_name("sd_other"), "")
    speechd.remove()
    assert speechd.user_config().read_text() == f"{ESPEAK}\nDefaultRate 50\n"
    assert other.exists()


@pytest.mark.parametrize("configuration", [None, ESPEAK])
def test_a_real_server_gains_our_module_and_keeps_its_default(configuration):
    require(has_speechd(), "speech-dispatcher, python3-speechd and pulseaudio")
    with Desktop() as desktop:
        if configuration:
            desktop.configure(configuration)
        desktop.run(*CLI, "setup", "speechd", check=True)
        desktop.start_sound()
        desktop.start_speechd()
        assert {"espeak-ng", "rtts"} <= set(desktop.run("spd-say", "-O").stdout.split())
        assert "es" in desktop.run("spd-say", "-o", "rtts", "-L").stdout.split()
        assert "Afrikaans" in desktop.run("spd-say", "-L").stdout


def test_with_no_voice_nothing_is_set_up():
    with Desktop(RTTS_VOICE_EMBEDDED=0) as desktop:
        result = desktop.run(*CLI, "setup", "speechd")
        assert result.returncode == 1 and "rtts-voice install" in result.stderr
        assert not desktop.module.exists()
