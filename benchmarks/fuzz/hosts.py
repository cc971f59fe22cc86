"""What hosts send: Speech Dispatcher's commands and settings, the child's frames, and the reading page's requests."""

import io
import json
import re
import struct
from collections.abc import Callable, Iterator
from contextlib import suppress

from rtts_hosts.common.child import _Session
from rtts_hosts.common.wire import read_frame, write_frame
from rtts_hosts.speechd.module import Module
from rtts_hosts.speechd.protocol import Server
from rtts_hosts.speechd.request import Request
from rtts_shared.preferences import VoicePreferences
from rtts_shared.speechd_config import Preferences
from rtts_voice import RttsError, Voice
from rtts_voice.web.reader.service import Reader

from . import ROOT, Case, as_text

_PATH = ROOT / "voices" / "ca-tuxpaint" / "ca-tuxpaint.rttsvoice"
_VOICE, _SESSION, _READER = Voice.load(_PATH), _Session(), Reader([_PATH])
_REPLY = re.compile(rb"[2-7][0-9][0-9][ -][^\n]*\n")
_SETTINGS = "rate=5\npitch=-100\npitch_range=0\nvolume=100\npunctuation_mode=all\nspelling_mode=on\ncap_let_recogn=icon"


class _MuteEngine:
    def stream(self, message: object) -> Iterator[object]:
        yield from ()

    def __getattr__(self, name: str) -> Callable[..., bool]:
        return lambda *_: True


def commands(data: bytes) -> None:
    """Every line of the replies has a code, or the server would be out of step."""
    if b"DEBUG" not in data:  # it names a file to write
        Module(Server(io.BytesIO(b"INIT\n" + data), replies := io.BytesIO()), _MuteEngine).serve()
        assert not _REPLY.sub(b"", replies.getvalue())


def settings(data: bytes) -> None:
    """No setting may cost the listener a message."""
    stated = dict(line.split("=", 1) for line in as_text(data).split("\n") if "=" in line)
    for command in ("SPEAK", "CHAR", "KEY", "SOUND_ICON"):
        request = Request(command, as_text(data[-20:]), stated, _SESSION.voices.entries[0])
        try:
            _VOICE.stream(request.text(), **request.options())
        except RttsError as error:
            raise AssertionError("the message was refused") from error


def preferences(data: bytes) -> None:
    (path := Preferences.user_file()).parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)
    assert all(isinstance(switch, bool) for switch in Preferences.read()[:3])
    assert all(0.3 <= speed <= 3 for speed in VoicePreferences.read(path).speeds.values())


def frames(data: bytes) -> None:
    """A frame that can be read is written back the same. Any other ends the child, which its host starts again."""
    with suppress(EOFError, ValueError, RecursionError):
        frame = read_frame(io.BytesIO(data))
        write_frame(pipe := io.BytesIO(), *frame)
        assert repr(read_frame(io.BytesIO(pipe.getvalue()))) == repr(frame)


def speak(data: bytes) -> None:
    """A request with the right types gets chunks as the protocol describes them."""
    try:
        text, *numbers, ssml = json.loads(data)
        options = dict(zip(("rate", "pitch", "pitch_range", "volume"), numbers, strict=True))
    except (ValueError, TypeError, RecursionError):
        return
    if not isinstance(text, str) or not all(isinstance(number, int | float) for number in numbers):
        return
    request = {"do": "speak", "voice": _VOICE.info.name, "text": text[:60], "options": options | {"ssml": bool(ssml)}}
    samples = 0
    while "end" not in (answer := _SESSION.answer(request))[0] and samples < 200_000:
        (fields, pcm), request = answer, {"do": "next"}
        assert len(pcm) <= fields["sample_rate"]
        for _, _, start, end, sample in fields["events"]:
            assert 0 <= start <= end <= len(text) and samples <= sample <= samples + len(pcm) // 2
        samples += len(pcm) // 2


def page(data: bytes) -> None:
    action, arguments = _READER._parse(data)
    action(**arguments)


def _asking(action: str, **fields: object) -> str:
    return json.dumps({"action": action, "voice": _VOICE.info.name, **fields})


CASES = {
    "commands": Case(
        commands,
        [
            f"SET\n{_SETTINGS}\nvoice=female2\nlanguage=es-MX\nsynthesis_voice=NULL\n.\nCHAR\nspace\n.\nQUIT\n",
            'SPEAK\n<speak>a<mark name="__spd_0"/> coma\n..</speak>\n.\nPAUSE\nSPEAK\n<speak>speak a\n.\nSTOP\n',
            "AUDIO\naudio_output_method=server\n.\nLOGLEVEL\n.\nLIST VOICES es x\nKEY\nshift_a\n.\nSOUND_ICON\na\n.\n",
        ],
    ),
    "settings": Case(settings, [_SETTINGS]),
    "preferences": Case(
        preferences,
        ['SwitchLanguage off\nGuessLanguage "on"\nformat 1\nspeed es 1,5\n'.encode(e) for e in ("utf-8", "utf-16")],
    ),
    "frames": Case(frames, [struct.pack("<II", 14, 2) + b'{"do": "next"}ab']),
    "speak": Case(speak, ['["Hola, 2.", 1.5, 1, 1, 0.5, false]', "[\"a<mark name='m'/><break/>\", 1, 2, 0, 1, true]"]),
    "page": Case(
        page,
        [
            _asking("speak", text="Sí 👍", rate=1.5, pitch=1, volume=1, syllables=True, ssml=False),
            _asking("word", text="la 👍 casa", at=6, step=1, rate=1, syllables=True),
            _asking("open") + "\nniño",
            '{"action": "more", "reading": 1}',
        ],
    ),
}
