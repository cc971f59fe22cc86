import base64
import http.client
import io
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, contextmanager

import av
import numpy as np
import openai
import pytest
import soundfile

from rtts_voice import RttsError, Speech
from rtts_voice.cli import main
from rtts_voice.common.folders import bundled
from rtts_voice.service import server
from rtts_voice.service.turns import Turns

TEXT = "Su cita es mañana."


@contextmanager
def serving(voice, key=""):
    """Yields the service, which has its `port` and a real `client` of OpenAI's that is pointed at it."""
    service = server.Service(voice, key)
    web = server.web_server(service)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        service.port = listener.getsockname()[1]
        service.client = client_of(f"http://127.0.0.1:{service.port}/v1", key or "any")
        thread = threading.Thread(target=web.run, args=([listener],))
        thread.start()
        try:
            yield service
        finally:
            web.should_exit = True
            thread.join()


def client_of(address, key):
    direct = openai.DefaultHttpxClient(trust_env=False)
    return openai.OpenAI(base_url=address, api_key=key, max_retries=0, http_client=direct)


@pytest.fixture(scope="module")
def service(spanish):
    with serving(spanish) as service:
        yield service


def speak(service, **fields):
    return service.client.audio.speech.create(**{"model": "tts-1", "voice": "alloy", "input": TEXT} | fields)


def post(service, body, headers=()):
    connection = http.client.HTTPConnection("127.0.0.1", service.port, timeout=60)
    connection.request("POST", "/v1/audio/speech", body, dict(headers))
    return connection


def until(is_so):
    deadline = time.monotonic() + 60
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.01)


class Endless:
    """Stands for a voice with a very long text. It makes a chunk only while `going` is set."""

    def __init__(self, info):
        self.info, self.going, self.begun, self.ended = info, threading.Event(), 0, 0

    def stream(self, text, sample_rate, **_):
        self.begun += 1
        try:
            while self.going.wait(60):
                yield Speech(np.ones(100, np.int16), sample_rate, [])
        finally:
            self.ended += 1


def test_pcm_is_the_engines_speech_at_24_khz(service, spanish):
    for speed, rate in [(1.5, 1.5), (0.25, 0.3)]:
        wanted = spanish.synthesize(TEXT, rate=rate, sample_rate=24000).samples.tobytes()
        assert speak(service, response_format="pcm", speed=speed, instructions="Be kind").content == wanted


@pytest.mark.parametrize(
    ("asked", "codec"),
    [(openai.omit, "mp3float"), ("opus", "opus"), ("aac", "aac"), ("flac", "flac"), ("wav", "pcm_s16le")],
)
def test_each_format_holds_the_whole_speech(service, spanish, asked, codec):
    content = speak(service, response_format=asked).content
    with av.open(io.BytesIO(content)) as file:
        assert file.streams[0].codec_context.name == codec
        seconds = sum(frame.samples / frame.sample_rate for frame in file.decode(audio=0))
    assert -0.01 < seconds - len(spanish.synthesize(TEXT).samples) / spanish.info.sample_rate < 0.12
    assert asked == "aac" or len(soundfile.read(io.BytesIO(content))[0]) > 20000


def test_events_carry_the_same_sound(service):
    lines = speak(service, response_format="ulaw", stream_format="sse").text.split("\n\n")
    *deltas, done = (json.loads(line.removeprefix("data: ")) for line in lines if line)
    assert len(deltas) > 1 and done["type"] == "speech.audio.done"
    sound = b"".join(base64.b64decode(delta["audio"]) for delta in deltas)
    assert sound == speak(service, response_format="ulaw").content


def test_listed_voices_tags_and_ssml_are_spoken_and_a_borrowed_voice_says_so(service):
    listed = service.client.get("/audio/voices", cast_to=object)["voices"]
    assert {"es", "tar-borrowed"} <= {voice["id"] for voice in listed} and str(bundled("voices")) not in str(listed)
    assert "tts-1" in [model.id for model in service.client.models.list()]
    assert "borrowed from" in speak(service, voice={"id": "tar"}, input="kuira").response.headers["x-voice"]
    marked = speak(service, response_format="pcm", input=f"<speak>{TEXT}</speak>")
    assert marked.content == speak(service, response_format="pcm").content


@pytest.mark.parametrize(
    ("param", "value"),
    [
        ("input", " "),
        ("input", "a" * 4097),
        ("voice", "nobody"),
        ("voice", "es+nobody"),
        ("speed", 9),
        ("response_format", "mp4"),
        ("stream_format", "ws"),
        ("sample_rate", 9000),
    ],
    ids=lambda value: str(value)[:15],
)
def test_a_mistake_is_refused_in_the_shape_that_clients_know(service, param, value):
    with pytest.raises(openai.BadRequestError) as caught:
        speak(service, extra_body={param: value})
    assert (caught.value.param, caught.value.type) == (param, "invalid_request_error")


def test_a_listed_language_that_fails_to_load_is_explained_in_the_log(service, monkeypatch, capfd):
    def load(name):
        raise RttsError("install its rules.", code="missing-extra")

    monkeypatch.setattr(server.Voice, "load", load)
    with pytest.raises(openai.InternalServerError, match="log says why"):
        speak(service, voice="sw")
    assert "install its rules" in capfd.readouterr().err


def test_a_request_cannot_name_a_path(service, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("mine.rttsvoice", "mine"):
        shutil.copy(bundled("voices") / "tar-borrowed/tar-borrowed.rttsvoice", name)
    for name in ("mine.rttsvoice", "mine", "./mine", str(tmp_path / "mine.rttsvoice"), "mine+male1"):
        with pytest.raises(openai.BadRequestError, match="no such voice"):
            speak(service, voice=name)


@pytest.mark.parametrize(
    ("body", "headers", "status"),
    [
        ('{"input": "a", "speed": "1.0", "sample_rate": "8000", "voice": null}', {"Host": "localhost:80"}, 200),
        ('{"input": "a\\ud83d"}', {"Host": "[::1]"}, 200),
        ('{"input": "a"}', {"Origin": "https://example.org"}, 403),
        ('{"input": "a"}', {"Origin": "null"}, 403),
        ('{"input": "a"}', {"Host": "example.org"}, 403),
        ('{"input": "a", "speed": NaN}', {}, 400),
        ("[]", {}, 400),
        ("input=a", {}, 400),
        (None, {"Content-Length": "9000000"}, 413),
    ],
)
def test_what_other_programs_and_pages_send(service, body, headers, status):
    with post(service, body, headers).getresponse() as response:
        assert response.status == status and not response.getheader("Access-Control-Allow-Origin")


def test_a_key_is_needed_once_it_is_set_and_for_any_other_address(spanish, monkeypatch, capsys):
    with serving(spanish, "a long secret") as service:
        assert speak(service, extra_headers={"Host": "example.org"}).content
        with pytest.raises(openai.AuthenticationError):
            service.client.with_options(api_key="a guess").models.list()
    monkeypatch.delenv(server.KEY_VARIABLE, raising=False)
    monkeypatch.setattr(socket, "create_server", lambda *_, **__: pytest.fail("it listened"))
    for host in ("0.0.0.0", "::", ""):
        assert main(["serve", "-v", "fr", "--host", host]) == 1 and server.KEY_VARIABLE in capsys.readouterr().err


def test_it_streams_refuses_past_its_limit_and_stops_for_callers_who_have_gone(spanish, monkeypatch):
    monkeypatch.setattr(server, "MAX_REQUESTS", 2)
    voice, body = Endless(spanish.info), '{"input": "a", "response_format": "pcm"}'
    with serving(voice) as service, ExitStack() as cleanup:
        cleanup.callback(voice.going.set)
        first = post(service, body)
        until(lambda: voice.begun == 1)
        waiting = post(service, body)
        until(lambda: service.requests == 2)
        with pytest.raises(openai.RateLimitError):
            speak(service)
        waiting.close()
        until(lambda: service.requests == 1)
        voice.going.set()
        with first.getresponse() as response:
            assert len(response.read(1000)) == 1000
        first.close()
        until(lambda: voice.ended == 1 and service.requests == 0)
    assert voice.begun == 1


def test_the_caller_who_is_about_to_run_out_of_sound_goes_first():
    turns, order, gate = Turns(), [], threading.Event()

    class Caller:
        def __init__(self, seconds):
            self.in_hand = lambda _: seconds
            self.next_part = lambda: gate.wait(60) and order.append(seconds)

    futures = [turns.next_part(Caller(seconds)) for seconds in (0, 9, 1, 0.2)]
    gate.set()
    for future in futures:
        future.result()
    assert order == [0, 0.2, 1, 9]


def test_a_fault_is_told_without_the_text(spanish, capfd):
    class Faulty:
        info = spanish.info

        def stream(self, text, **_):
            raise KeyError(text)

    with serving(Faulty()) as service, pytest.raises(openai.InternalServerError):
        speak(service)
    log = capfd.readouterr().err
    assert "KeyError" in log and TEXT not in log


def test_the_command_serves_on_loopback_and_logs_nothing_of_a_request():
    command = [sys.executable, "-m", "rtts_voice.cli", "serve", "--port", "0"]
    environment = os.environ | {server.KEY_VARIABLE: ""}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=environment) as run:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/v1", run.stdout.readline())[0]
            speech = client_of(address, "any").audio.speech.create(model="tts-1", voice="nova", input=f"{TEXT} 𓀀")
            assert speech.response.headers["content-type"] == "audio/mpeg"
        finally:
            run.terminate()
        assert run.stdout.read() == ""
