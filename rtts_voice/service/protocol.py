"""OpenAI's protocol for speech: what a request asks for, and the shapes of the answers."""

import base64
import json
from dataclasses import dataclass
from typing import Any

from ..audio.formats import SAMPLE_RATES, sample_rate_for
from ..common.errors import RttsError
from ..common.limits import RATE_RANGE
from ..common.markup import markup_kind

MAX_TEXT = 4096  # characters, as OpenAI has it, so its clients already cut their texts to fit
MAX_BODY = 100_000  # bytes: that text and as long an instruction, with every character escaped
MODELS = ("tts-1", "tts-1-hd", "gpt-4o-mini-tts")  # for programs that offer a choice; any name is taken
_SAMPLE_RATE = 24000  # which clients take for granted in `pcm`, and some in `wav`
_SPEEDS = (0.25, RATE_RANGE[1])
_STOCK_VOICES = {
    "alloy", "ash", "ballad", "cedar", "coral", "echo", "fable", "marin", "nova", "onyx", "sage", "shimmer", "verse",
}  # fmt: skip
_FORMATS = {  # to our own name, and the media type
    "mp3": ("mp3", "audio/mpeg"),
    "opus": ("opus", "audio/ogg"),
    "aac": ("aac", "audio/aac"),
    "flac": ("flac", "audio/flac"),
    "wav": ("wav", "audio/wav"),
    "pcm": ("raw", "audio/pcm"),
    "ulaw": ("ulaw", "audio/PCMU"),
    "alaw": ("alaw", "audio/PCMA"),
    "gsm": ("gsm", "audio/GSM"),
}


class Refusal(RttsError):
    """A request that is not carried out. `param` is the field that was wrong, if one was."""

    def __init__(self, message: str, code: str, status: int = 400, param: str | None = None) -> None:
        super().__init__(message, code=code)
        self.status, self.param = status, param

    def as_json(self) -> dict[str, Any]:
        kind = "server_error" if self.status >= 500 else "invalid_request_error"
        return {"error": {"message": str(self), "type": kind, "param": self.param, "code": self.code}}


@dataclass(frozen=True)
class Order:
    """What one request asks for."""

    text: str
    is_ssml: bool
    voice: str | None  # None leaves it to the server
    rate: float
    kind: str  # one of audio's `FORMATS`
    sample_rate: int
    media_type: str
    as_events: bool  # server-sent events, in place of the sound's own bytes


def read_order(body: bytes) -> Order:
    """Returns what the JSON asks for, or raises Refusal. `model`, `instructions` and unknown fields are passed over."""
    try:
        fields = {name: value for name, value in json.loads(body).items() if value is not None}
    except (ValueError, AttributeError, RecursionError):
        raise Refusal('the body must be a JSON object in UTF-8, such as {"input": "Hola"}.', "not-json") from None
    text = _text(fields.get("input"))
    kind, media_type = _FORMATS[_one_of(fields, "response_format", list(_FORMATS))]
    as_events = _one_of(fields, "stream_format", ["audio", "sse"]) == "sse"
    return Order(
        text=text,
        is_ssml=markup_kind(text) == "ssml",
        voice=_voice(fields.get("voice", "")),
        rate=_rate(fields.get("speed", 1)),
        kind=kind,
        sample_rate=_sample_rate(kind, fields.get("sample_rate")),
        media_type="text/event-stream" if as_events else media_type,
        as_events=as_events,
    )


def sound_event(sound: bytes) -> bytes:
    return _event({"type": "speech.audio.delta", "audio": base64.b64encode(sound).decode()})


def last_event() -> bytes:
    return _event({"type": "speech.audio.done", "usage": {"input_tokens": 0, "output_tokens": 0, "total_tokens": 0}})


def _event(content: dict[str, Any]) -> bytes:
    return f"data: {json.dumps(content)}\n\n".encode()


def _text(text: object) -> str:
    if not isinstance(text, str) or not text.strip():
        raise Refusal("there is no text. Give it as a string in `input`.", "no-text", param="input")
    if len(text) > MAX_TEXT:
        problem = f"the text is longer than the limit of {MAX_TEXT} characters. Send it in parts."
        raise Refusal(problem, "text-too-large", param="input")
    return text.encode(errors="ignore").decode()  # a client that cuts texts may have cut a surrogate pair


def _one_of(fields: dict[str, Any], name: str, choices: list[str]) -> str:
    """Returns the field's value. The first choice is the default."""
    value = str(fields.get(name) or choices[0]).lower()
    if value not in choices:
        raise Refusal(f"`{name}` must be one of {', '.join(choices)}.", "wrong-option", param=name)
    return value


def _voice(voice: object) -> str | None:
    name = voice.get("id") if isinstance(voice, dict) else voice
    if not isinstance(name, str):
        raise Refusal("`voice` must be a name from /v1/audio/voices, or a language's tag.", "no-voice", param="voice")
    return None if name.lower() in _STOCK_VOICES else name or None


def _rate(speed: Any) -> float:
    """Some programs send the number as a string."""
    try:
        if _SPEEDS[0] <= float(speed) <= _SPEEDS[1]:
            return max(float(speed), RATE_RANGE[0])
    except (TypeError, ValueError, OverflowError):
        pass
    raise Refusal(f"`speed` must be a number from {_SPEEDS[0]} to {_SPEEDS[1]:g}.", "out-of-range", param="speed")


def _sample_rate(kind: str, asked: Any) -> int:
    asked = next((rate for rate in SAMPLE_RATES if str(rate) == asked), asked)
    try:
        return int(sample_rate_for("wav" if kind == "raw" else kind, asked) or _SAMPLE_RATE)
    except RttsError as error:
        raise Refusal(str(error), error.code, param="sample_rate") from None
