import re
import sys

import pytest

from rtts_voice.common.folders import user_data
from rtts_voice.installers import checks
from tests.hosts.common.desktop import SYSTEM_CONFIG, Desktop, has_speechd
from tests.support import require

CLI = [sys.executable, "-m", "rtts_voice.cli"]


@pytest.fixture
def desktop():
    require(has_speechd(), "speech-dispatcher, python3-speechd and pulseaudio")
    with Desktop() as desktop:
        yield desktop


def doctor(desktop):
    result = desktop.run(*CLI, "doctor")
    assert re.fullmatch(r"((OK|Note|Problem)\. [^\n\r\x1b]+\n)+\w+ problems? found\.\n", result.stdout)
    assert (result.returncode, result.stderr) == ("Problem." in result.stdout, "")
    return result.stdout


def test_it_leads_a_new_user_to_a_working_set_up(desktop):
    desktop.start_sound()
    desktop.start_speechd()
    report = doctor(desktop)
    assert "Run `rtts-voice setup speechd`" in report and f"in force is {SYSTEM_CONFIG}" in report
    desktop.run(*CLI, "setup", "speechd", check=True)
    assert "Log out and in again" in doctor(desktop)
    desktop.end(desktop.server)
    desktop.start_speechd()
    assert doctor(desktop).endswith("No problems found.\n")


@pytest.mark.parametrize(
    ("name", "content", "verdict"),
    [
        ("es.txt", b"ONU\tonu", "OK"),
        ("es.txt", b"ONU", "Problem"),
        ("es.txt", b"PK\3\4", "Problem"),
        ("es.mended.txt", b"ONU\tonu", "OK"),
        ("es-MX.txt", b"ONU\tonu", "Note"),
        ("es.txt.txt", b"", "Note"),
    ],
)
def test_it_reads_the_listeners_dictionaries(name, content, verdict):
    (user_data() / "dictionaries").mkdir(parents=True)
    (user_data() / "dictionaries" / name).write_bytes(content)
    [finding] = checks.dictionaries()
    assert finding[0] == verdict and name in finding[1]


def test_it_names_each_fault(desktop):
    desktop.install_module(["/gone/python"])
    desktop.configure('AddModule "espeak-ng" "sd_espeak-ng" "espeak-ng.conf"')
    desktop.env["RTTS_VOICE_PATH"] = str(desktop.home)
    (desktop.home / "cut.rttsvoice").write_bytes(b"PK")
    report = doctor(desktop)
    for expected in ("cut.rttsvoice is not a usable", "leave out rtts", "does not start", f"is {desktop.config}"):
        assert expected in report
