"""The commands. They are read on a thread that never waits for the engine, so a STOP is always heard."""

import contextlib
import logging
import re
from collections.abc import Callable

from rtts_shared.speechd_config import Preferences

from ..common import Engine, EngineError, Speaker
from .catalogue import Catalogue, Chosen, Listener
from .protocol import Server
from .request import Request
from .symbols import Restorer
from .utterance import RESTART, Utterance

_PIECE_SECONDS = 0.02  # the server plays a piece to its end before it stops
_STRAY_WORD = re.compile(r"\A<speak>\s*(&lt;)?speak(&gt;)?")


class Module:
    """One run of `sd_rtts`: the server's commands go in, and replies, sound and events come out."""

    def __init__(self, server: Server, start_engine: Callable[[], Engine]) -> None:
        self._server, self._start_engine = server, start_engine
        self._catalogue = Catalogue()
        self._listener = Listener()
        self._restorer = Restorer()
        self._speaker: Speaker | None = None
        self._settings: dict[str, str] = {}
        self._utterances: list[Utterance] = []
        self._paused: Utterance | None = None
        self._debug_log: logging.Handler | None = None

    def serve(self) -> None:
        """Until QUIT, or until the server goes."""
        with contextlib.suppress(EOFError):
            for line in self._server.lines():
                logging.debug("%s", line)  # commands only: a message may be a password
                if line.strip() == "QUIT":
                    self._stop()
                    if self._speaker:
                        self._speaker.wait(0.5)
                    self._server.reply(210, "OK QUIT")
                    break
                self._obey(line)
        self._stop()
        if self._speaker:
            self._speaker.close()

    def _obey(self, line: str) -> None:
        match line.split():
            case ["INIT"]:
                self._init()
            case ["AUDIO"]:
                if self._assignments(207, "AUDIO SETTINGS").get("audio_output_method") == "server":
                    self._server.reply(203, "OK AUDIO INITIALIZED")
                else:
                    self._server.reply(300, "the server must play the sound: use release 0.11 or later", "MODULE ERROR")
            case ["LOGLEVEL"]:
                self._assignments(207, "LOGLEVEL SETTINGS")
                self._server.reply(203, "OK LOGLEVEL SET")
            case ["SET"]:
                self._settings = {**self._settings, **self._assignments(203, "SETTINGS")}
                self._server.reply(203, "OK SETTINGS RECEIVED")
            case ["LIST", "VOICES", *wanted]:
                self._list_voices(wanted[:2])
            case ["SPEAK" | "CHAR" | "KEY" | "SOUND_ICON" as command]:
                self._speak(command)
            case ["STOP"]:
                self._stop()
            case ["PAUSE"]:
                self._pause()
            case ["DEBUG", "ON" | "OFF" as switch, *_]:
                self._debug(switch, line.partition(switch)[2].strip())
            case _:
                self._server.reply(300, "ERR UNKNOWN COMMAND")

    def _init(self) -> None:
        """The whole server waits for this answer, so the voice is loaded afterwards."""
        try:
            speaker = self._speaker = self._speaker or Speaker(self._start_engine(), _PIECE_SECONDS)
            self._catalogue.refresh()
            if not self._catalogue.voices:
                raise EngineError("no usable voice is installed. Add one with `rtts-voice install FILE`.")
        except EngineError as error:
            reason = " ".join([*self._catalogue.problems, str(error)])
            logging.error("%s", reason)
            self._server.reply(399, reason, "ERR CANT INIT MODULE")
            return
        for problem in self._catalogue.problems:
            logging.warning("%s", problem)
        self._server.reply(299, "rtts-voice is ready", "OK LOADED SUCCESSFULLY")
        speaker.engine.warm(self._catalogue.choose(kind="male1").voice.name)

    def _assignments(self, code: int, what: str) -> dict[str, str]:
        self._server.reply(code, f"OK RECEIVING {what}")
        return dict(line.split("=", 1) for line in self._server.block() if "=" in line)

    def _list_voices(self, wanted: list[str]) -> None:
        if wanted:
            self._listener.note_question(wanted[0])
        chosen = self._listener.own_voice or self._setting("synthesis_voice")
        voices = self._catalogue.listed(*wanted, chosen=chosen, switching=Preferences.read().switch_language)
        if wanted:
            self._listener.note_answer(voices)
        if voices:
            rows = (f"{voice.name}\t{voice.language}\t{voice.variant or 'none'}" for voice in voices)
            self._server.reply(200, *rows, "OK VOICE LIST SENT")
        else:
            self._server.reply(304, "CANT LIST VOICES")

    def _speak(self, command: str) -> None:
        self._server.reply(202, "OK RECEIVING MESSAGE")
        content = "\n".join(self._server.block())
        if command == "SPEAK":
            content = self._mended(self._restorer.restore(content, self._setting("language")))
        if not (self._speaker and self._catalogue.voices):
            self._server.reply(301, "ERROR CANT SPEAK")
            return
        self._server.reply(200, "OK SPEAKING")
        name, language, kind = map(self._setting, ("synthesis_voice", "language", "voice"))
        preferences = Preferences.read()
        voice, own, pitch = self._choose(name, language, kind, preferences.switch_language)
        request = Request(command, content, self._settings, voice, preferences, pitch)
        utterance = Utterance(request, self._server, self._speaker.engine, may_pause=self._paused is not None)
        utterance.own_voice = own
        self._utterances = [*(earlier for earlier in self._utterances if not earlier.closed), utterance]
        self._speaker.say(utterance)

    def _choose(self, name: str, language: str, kind: str, switching: bool) -> Chosen:
        """Where Orca has itself switched to the voice that we offered first, that too keeps the listener's pace."""
        meant, own = self._listener.meant(name, language), self._listener.own_voice
        chosen = self._catalogue.choose(meant, language, kind, switching)
        if meant in ("", own):
            return chosen
        switched = self._catalogue.choose(own, language, kind, switching)
        return switched if switched.voice == chosen.voice else chosen

    def _setting(self, key: str) -> str:
        value = self._settings.get(key, "")
        return "" if value == "NULL" else value

    def _mended(self, content: str) -> str:
        """Plain text that is resumed from its start comes back with its first tag turned into the word "speak"."""
        if self._paused and self._paused.resumes_after == RESTART:
            original = self._paused.request.content
            resumed, changed = _STRAY_WORD.subn("", content)
            if changed and _words(resumed) == _words(original):
                return original
        return content

    def _stop(self) -> None:
        for utterance in self._utterances:
            utterance.stop()
        self._wake()

    def _pause(self) -> None:
        for utterance in self._utterances:
            utterance.pause()
            self._paused = utterance
        self._wake()

    def _wake(self) -> None:
        if self._speaker:
            self._speaker.engine.wake()

    def _debug(self, switch: str, path: str) -> None:
        log = logging.getLogger()
        if self._debug_log:
            log.removeHandler(self._debug_log)
            self._debug_log.close()
        try:
            self._debug_log = logging.FileHandler(path, encoding="utf-8") if switch == "ON" else None
        except (OSError, ValueError):
            self._server.reply(303, "CANT OPEN CUSTOM DEBUG FILE")
            return
        log.setLevel(logging.DEBUG if self._debug_log else logging.WARNING)
        if self._debug_log:
            log.addHandler(self._debug_log)
        self._server.reply(200, f"OK DEBUGGING {switch}")


def _words(ssml: str) -> list[str]:
    return re.findall(r"\w+", re.sub("<[^>]*>", " ", ssml))
