"""`rtts-voice serve`: who may ask, how much, and the stream of each answer. Uvicorn does the rest."""

import asyncio
import hmac
import ipaddress
import json
import socket
import sys
import time
import traceback
import warnings
from collections.abc import Callable
from functools import lru_cache
from urllib.parse import quote

import uvicorn
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.types import Receive, Scope, Send

from rtts_shared.voices import split_variant

from ..catalogue import index
from ..common.errors import RttsError
from ..speaking.listing import list_voices
from ..speaking.voice import Voice
from ..store.installed import installed_voices, match_voice
from ..store.package import SUFFIX
from .protocol import MAX_BODY, MODELS, Order, Refusal, last_event, read_order, sound_event
from .turns import Call, Turns

KEY_VARIABLE = "RTTS_VOICE_KEY"
MAX_REQUESTS = 100  # being spoken or waiting
_PATIENCE = 30  # seconds for a request to arrive, and for a caller who has heard everything to take more
_KEPT_VOICES = 12
_LISTED_FACTS = ("name", "language", "description", "speaker", "gender", "licence", "source", "borrowed", "variants")


def serve(voice: Voice, host: str, port: int, key: str, tell: Callable[[str], None]) -> None:
    """Answers until the program is told to end. `voice` speaks when a request names none of ours."""
    with _listen(host, port, key) as listener, warnings.catch_warnings(action="ignore"):  # they may quote a text
        service = Service(voice, key)
        service.rehearse()
        shown = f"[{host}]" if ":" in host else host
        tell(f"Speaking at http://{shown}:{listener.getsockname()[1]}/v1 with {voice.info.name}. Ctrl+C stops it.")
        web_server(service).run([listener])


def web_server(service: "Service") -> uvicorn.Server:
    config = uvicorn.Config(
        service,
        log_level="error",
        access_log=False,
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=5,
    )
    return uvicorn.Server(config)


class Service:
    """The ASGI application. With a `key`, every request must bear it."""

    def __init__(self, voice: Voice, key: str = "") -> None:
        self.requests = 0  # being spoken or waiting
        self._voice, self._key = voice, key
        self._voice_called = lru_cache(_KEPT_VOICES)(_load)
        self._loading = asyncio.Lock()  # or callers who come together would each load the voice
        self._turns = Turns()

    def rehearse(self) -> None:
        """Loads the encoders and tables, so that the first caller waits no longer than others."""
        for kind in ("mp3", "ulaw"):
            call = Call(self._voice, read_order(json.dumps({"input": "1", "response_format": kind}).encode()))
            while call.next_part() is not None:
                pass

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = Request(scope, receive)
        try:
            self._check_caller(request)
            route = request.method, scope["path"].removeprefix("/v1").rstrip("/")
            if route == ("POST", "/audio/speech"):
                return await self._speak(request, send)
            response = await asyncio.to_thread(_listing, *route)
        except ClientDisconnect:
            return None
        except Refusal as refusal:
            headers = {429: {"Retry-After": "1"}, 401: {"WWW-Authenticate": "Bearer"}}.get(refusal.status)
            response = Response(json.dumps(refusal.as_json()), refusal.status, headers, "application/json")
        return await response(scope, receive, send)

    def _check_caller(self, request: Request) -> None:
        if "origin" in request.headers:  # a browser adds it, and no page is ours
            raise Refusal("a web page can't use this server. Call it from the page's own server.", "from-a-page", 403)
        if self._key:
            given = request.headers.get("authorization", "").partition(" ")[2].strip()
            if not hmac.compare_digest(given.encode("latin-1"), self._key.encode()):
                raise Refusal("the key is missing or wrong. Send `Authorization: Bearer KEY`.", "invalid_api_key", 401)
        elif not _names_loopback(request.headers.get("host", "")):  # a site can point its own name at this computer
            problem = f"with no key, this server answers only as localhost. Start it with a key in {KEY_VARIABLE}."
            raise Refusal(problem, "needs-key", 403)

    async def _speak(self, request: Request, send: Send) -> None:
        if self.requests >= MAX_REQUESTS:
            raise Refusal(f"{MAX_REQUESTS} requests are waiting already. Try again soon.", "rate_limit_exceeded", 429)
        self.requests += 1
        try:
            order = read_order(await _body(request))
            speaking = asyncio.create_task(self._stream(order, send))
            leaving = asyncio.ensure_future(request.receive())  # after the body, all that can come is a hang-up
            await asyncio.wait([speaking, leaving], return_when=asyncio.FIRST_COMPLETED)
            leaving.cancel()
            if not speaking.cancel():
                speaking.result()
        finally:
            self.requests -= 1

    async def _stream(self, order: Order, send: Send) -> None:
        """Makes the first part before it answers, so that a text which can't be read is still refused in words."""
        voice = await self._voice_for(order)
        call, has_begun = Call(voice, order), False
        try:
            part = await asyncio.wrap_future(self._turns.next_part(call))
            await send({"type": "http.response.start", "status": 200, "headers": _headers(voice, order)})
            has_begun = True
            while part is not None:
                if part:
                    body = sound_event(part) if order.as_events else part
                    async with asyncio.timeout(max(call.in_hand(time.monotonic()), 0) + _PATIENCE):
                        await send({"type": "http.response.body", "body": body, "more_body": True})
                part = await asyncio.wrap_future(self._turns.next_part(call))
            await send({"type": "http.response.body", "body": last_event() if order.as_events else b""})
        except Exception as error:
            refusal = _refusal_for(error)
            if not has_begun:  # later, the connection is cut, which tells the caller that the sound is not whole
                raise refusal from None
        finally:
            self._turns.end(call)

    async def _voice_for(self, order: Order) -> Voice:
        if order.voice in (None, self._voice.info.name):
            return self._voice
        async with self._loading:
            return await asyncio.to_thread(self._voice_called, order.voice)


def _listen(host: str, port: int, key: str) -> socket.socket:
    if not key and not _is_loopback(host):
        problem = f"other computers could use a server at {host!r}. Put a long secret in {KEY_VARIABLE} first."
        raise RttsError(problem, code="needs-key", host=host)
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError, TypeError) as error:
        why = (getattr(error, "strerror", None) or str(error)).partition(" (")[0]
        problem = f"can't listen at {host}, port {port} ({why}). Give another --port or --host."
        raise RttsError(problem, code="cannot-listen", host=host, port=port) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or the first sound waits 40 ms behind the headers
    return listener


def _is_loopback(host: str) -> bool:
    try:
        return host.lower() == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def _names_loopback(header: str) -> bool:
    host, _, port = header.rpartition(":")
    return _is_loopback((host if port.isdecimal() else header).strip("[]"))


async def _body(request: Request) -> bytes:
    too_large = Refusal(f"the request is over the limit of {MAX_BODY} bytes. Send less text.", "text-too-large", 413)
    if int(request.headers.get("content-length", 0)) > MAX_BODY:
        raise too_large
    body = b""
    try:
        async with asyncio.timeout(_PATIENCE):
            async for part in request.stream():
                body += part
                if len(body) > MAX_BODY:
                    raise too_large
    except TimeoutError:
        raise Refusal(f"the request did not arrive within {_PATIENCE} seconds.", "too-slow", 408) from None
    return body


def _listing(method: str, path: str) -> Response:
    if (method, path) == ("GET", "/audio/voices"):
        voices = [{"id": info.name} | {fact: getattr(info, fact) for fact in _LISTED_FACTS} for info in list_voices()]
        return JSONResponse({"voices": voices})
    if (method, path) == ("GET", "/models"):
        models = [{"id": name, "object": "model", "created": 0, "owned_by": "rtts-voice"} for name in MODELS]
        return JSONResponse({"object": "list", "data": models})
    raise Refusal("this server has POST /v1/audio/speech, GET /v1/audio/voices and GET /v1/models.", "no-route", 404)


def _load(name: str) -> Voice:
    """Loads an installed voice or a listed language's. Nothing else gets to `Voice.load`, which takes paths too."""
    wanted = split_variant(name)[0]
    is_plain = len(name) < 100 and not ({*name} & {*"/\\:\0"}) and SUFFIX not in name.lower()
    try:
        if is_plain and (match_voice(wanted, installed_voices()) or index.find(wanted)):
            return Voice.load(name)
    except RttsError as error:
        if error.code not in ("no-voice", "no-such-speaker"):  # it may name a path, or a library to install
            print("rtts-voice:", error, file=sys.stderr)
            raise Refusal("that voice can't be loaded. The server's log says why.", error.code, 500, "voice") from None
    problem = "there is no such voice. Give a name from /v1/audio/voices, or a language's tag."
    raise Refusal(problem, "no-voice", param="voice")


def _headers(voice: Voice, order: Order) -> list[tuple[bytes, bytes]]:
    headers = {
        "content-type": order.media_type,
        "cache-control": "no-store",
        "x-accel-buffering": "no",  # or nginx holds the sound back
        "x-voice": quote(f"{voice.info.name}: {voice.info.description}", safe=" :,()+'"),
    }
    return [(name.encode(), value.encode()) for name, value in headers.items()]


def _refusal_for(error: Exception) -> Refusal:
    """Logs where a fault of ours was, but not its message, which may quote the text."""
    if isinstance(error, RttsError) and "path" not in error.values:
        return Refusal(str(error), error.code, param="input")
    if not isinstance(error, TimeoutError):
        places = "".join(traceback.format_tb(error.__traceback__))
        print(f"rtts-voice: {getattr(error, 'code', type(error).__name__)} in\n{places}", file=sys.stderr)
    return Refusal("the speech could not be made. The server's log says where it failed.", "failed", 500)
