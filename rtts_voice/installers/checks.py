"""What `doctor` looks at. A check changes nothing, starts no server and makes no sound."""

import importlib.util
import re
import shutil
import subprocess
import sys
import warnings
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Literal

from rtts_shared import speechd_config

from ..audio.playback import describe_output
from ..catalogue.loading import load_language
from ..common.errors import RttsError
from ..common.folders import user_data, user_folders
from ..common.tags import is_tag, primary
from ..speaking.preferences import problems
from ..speaking.voice import Voice, list_voices
from ..store.installed import installed_voices, match_voice, open_voice
from ..store.preferences import preferences_file
from ..text.reading.dictionary import Dictionary, mended_file, own_file
from . import speechd

Finding = tuple[Literal["OK", "Note", "Problem"], str]

_SET_UP = "Run `rtts-voice setup speechd`."


def voices() -> Iterator[Finding]:
    with warnings.catch_warnings(record=True, action="always") as caught:
        found = list_voices()
    yield from (("Problem", str(warning.message)) for warning in caught or ())
    if not found:
        yield "Problem", "no voice is installed. Add one with `rtts-voice install FILE`."
    for info in found:
        try:
            with warnings.catch_warnings(action="ignore"):  # loading may list the damaged packages again
                speaks = Voice.load(info.path).synthesize("a 1").samples.any()
        except Exception as error:
            remedy = "" if isinstance(error, RttsError) else ". Install rtts-voice again."
            yield "Problem", f"{info.name} cannot speak: {error}{remedy}"
        else:
            yield ("OK", f"{info.name} speaks.") if speaks else ("Problem", f"{info.name} is silent. Build it again.")


def preferences() -> Iterator[Finding]:
    found = problems()
    yield from (("Problem", problem) for problem in found)
    if not found and preferences_file().exists():
        yield "OK", f"{preferences_file()} has no mistake."


def dictionaries() -> Iterator[Finding]:
    """Checks the user's own. Speaking only warns of a mistake in one, in a log that nobody reads."""
    for path in sorted((user_data("dictionaries")).glob("[!.]*")):
        tag = primary(path.name.partition(".")[0])
        if not is_tag(tag) or path.name not in (own_file(tag).name, mended_file(tag).name):
            yield "Note", f"{path} is not read. Name a dictionary by its language alone, such as es.txt."
            continue
        try:
            with warnings.catch_warnings(action="ignore"):
                voice = match_voice(tag, installed_voices())
                language = open_voice(voice.path).language if voice else load_language(tag)
        except RttsError:
            yield "Note", f"{path} was not checked, since no voice or pack for {tag} loads."
            continue
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                Dictionary.load(path, language.code_pages)
            except RttsError as error:
                warnings.warn(str(error), stacklevel=1)
        yield from [("Problem", str(warning.message)) for warning in caught or ()] or [
            ("OK", f"{path} has no mistake.")
        ]


def sound() -> Iterator[Finding]:
    try:
        yield "OK", f"plays through {describe_output()}."
    except RttsError as error:
        yield "Problem", str(error)


def speech_dispatcher() -> Iterator[Finding]:
    if not shutil.which("speech-dispatcher"):
        yield "Note", "not installed. Orca needs it: install the package speech-dispatcher."
        return
    release = re.search(r"(\d+)\.(\d+)[.\d]*", _output(["speech-dispatcher", "--version"]))
    if release and (int(release[1]), int(release[2])) < (0, 11):
        yield "Problem", f"release {release[0]} is too old for our module. Upgrade to 0.11 or later."
    yield "Note", f"the configuration in force is {speechd_config.config_in_force()}."
    yield from signs()
    module = speechd.installed_module()
    listed = speechd_config.directives("AddModule")
    if not module and "rtts" not in listed:
        yield "Note", f"not set up. {_SET_UP}"
        return
    if listed and "rtts" not in listed:
        yield "Problem", f"the configuration's AddModule lines leave out rtts. {_SET_UP}"
    if listed == ["rtts"]:
        yield "Problem", "rtts is the only module, so no other voice can stand in. Delete its AddModule line."
    if module:
        yield _module_starts(module)
    if _server_is_running() and "rtts" not in _output(["spd-say", "-O"]).split():
        yield "Problem", "the running server has not loaded rtts. Log out and in again."


def signs() -> Iterator[Finding]:
    """Checks that neither we nor the other synthesizers lose signs in Speech Dispatcher."""
    if speechd.has_pass_turned_off():
        yield "Problem", f"an earlier set-up keeps your other synthesizers from saying some signs. {_SET_UP}"
    elif speechd.carries_signs():
        yield "OK", "signs such as the % of 50% reach our voices."
    elif speechd.symbol_files_in_force():
        yield "Problem", f"some of our symbol files are missing, so words may be said twice. {_SET_UP}"
    elif speechd_config.rewrites_symbols():
        remedy = "Run `rtts-voice setup speechd --no-server-symbols`."
        yield "Note", f"the server drops some signs, such as the % of 50%. {remedy}"


def nvda() -> Iterator[Finding]:
    if sys.platform != "win32":
        yield "Note", "runs only on Windows. `rtts-voice package nvda` makes an add-on to take there."
    elif (user_folders().user_data_path / "nvda/addons/rttsVoice/manifest.ini").is_file():
        yield "OK", "the add-on is installed. Choose rtts-voice with NVDA+Control+S."
    else:
        yield "Note", "the add-on is not in this user's installed NVDA. Run `rtts-voice setup nvda`."


def pyttsx3() -> Iterator[Finding]:
    if not importlib.util.find_spec("pyttsx3"):
        yield "Note", "not installed. Programs that use it need `pip install pyttsx3` in this Python."
    elif "ready" in _output([sys.executable, "-P", "-c", "import pyttsx3; pyttsx3.init('rtts'); print('ready')"]):
        yield "OK", 'pyttsx3.init("rtts") works.'
    else:
        yield "Problem", 'pyttsx3.init("rtts") fails. Mend the voices, or install rtts-voice again with pip.'


def _module_starts(module: Path) -> Finding:
    answer = _output([str(module)], "INIT\nQUIT\n")
    if "299 OK" in answer:
        return "OK", f"the module {module} starts. Its top rate is {Voice.RATE_RANGE[1]:g} times the normal pace."
    refusal = re.search("399-(.*)", answer)
    return "Problem", f"the module {module} does not start" + (f": {refusal[1]}" if refusal else f". {_SET_UP}")


def _server_is_running() -> bool:
    """Asked first, since `spd-say` would start one."""
    with warnings.catch_warnings(action="ignore"):  # of a desktop with no folder for running programs
        folders = (user_folders().user_runtime_path, user_folders().user_cache_path)
    for folder in folders:
        with suppress(OSError, ValueError):
            pid = int((folder / "speech-dispatcher/pid/speech-dispatcher.pid").read_text())
            return Path(f"/proc/{pid}/comm").read_text().startswith("speech-disp") and bool(shutil.which("spd-say"))
    return False


def _output(command: list[str], stdin: str = "") -> str:
    try:
        return subprocess.run(command, input=stdin, capture_output=True, text=True, errors="replace", timeout=30).stdout
    except (OSError, subprocess.TimeoutExpired):
        return ""
