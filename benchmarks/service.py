"""Measures batches, the server and telephone sound: `python -m benchmarks.service PART SENTENCES.txt`.

Run it on a quiet machine with Linux. The sentences are one a line, in the voice's language. The server is our own,
on loopback, and the callers share the machine with it.
"""

import argparse
import http.client
import io
import json
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as in the command

import numpy as np
import soundfile

from rtts_voice import Voice
from rtts_voice.audio.encoders import encoded
from rtts_voice.audio.resampling import resampled
from rtts_voice.common.tables import table_text

COMMAND = [sys.executable, "-m", "rtts_voice.cli"]
LOOP = """
import sys, wave
from rtts_voice import Voice
voice = Voice.load(sys.argv[1])
for number, text in enumerate(sys.stdin):
    with wave.open(f"{sys.argv[2]}/{number}.wav", "wb") as file:
        file.setparams((1, 2, 8000, 0, "NONE", ""))
        file.writeframes(voice.synthesize(text, sample_rate=8000).samples.tobytes())
"""
BYTES_A_SECOND = {"pcm": 48_000, "mp3": 4000, "ulaw": 8000}
BUFFER = 0.1  # seconds for which a caller's player waits before it starts


class Heard(NamedTuple):
    wait: float  # seconds to the first sound
    gap: float  # seconds for which the player had nothing


def main() -> None:
    parts = {"batch": batch, "first-byte": first_byte, "callers": callers, "telephone": telephone, "loudness": loudness}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("sentences", type=Path)
    parser.add_argument("-v", "--voice", default="es")
    parser.add_argument("--count", type=int, help="messages (5000), callers (50) or sentences (100)")
    parser.add_argument("--seconds", type=float, default=600, help="for which callers keep coming")
    parser.add_argument("--format", choices=BYTES_A_SECOND, default="pcm", help="that callers ask for")
    args = parser.parse_args()
    parts[args.part](args, [line for line in args.sentences.read_text("utf-8").splitlines() if line.strip()])


def batch(args: argparse.Namespace, sentences: list[str]) -> None:
    texts = list(islice(cycle(sentences), args.count or 5000))
    with tempfile.TemporaryDirectory() as folder:
        start = time.monotonic()
        subprocess.run([sys.executable, "-c", LOOP, args.voice, folder], input="\n".join(texts).encode(), check=True)
        loop = time.monotonic() - start
        print(f"one loop: {loop:.1f} s for {len(texts)} messages")
        table = Path(folder, "messages.tsv")
        table.write_text(table_text([str(number), text] for number, text in enumerate(texts)), "utf-8")
        command = [*COMMAND, "say", "-v", args.voice, "--batch", table, "-o", f"{folder}/out", "--sample-rate", "8000"]
        for name in ("batch", "again, with nothing changed"):
            start, sizes = time.monotonic(), []
            with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
                while process.poll() is None:
                    sizes.append(megabytes(process.pid))
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(0.5)
            seconds = time.monotonic() - start
            print(f"{name}: {seconds:.1f} s, {seconds / loop:.2f} of the loop; {by_quarter(sizes)}")


def first_byte(args: argparse.Namespace, sentences: list[str]) -> None:
    """Counts to the first byte of sound, on an open connection. Each text is new to both sides."""
    voice, count = Voice.load(args.voice), min(args.count or 100, len(sentences) // len(BYTES_A_SECOND))
    texts = iter(sentences)
    with serving(args.voice) as (port, _):
        for kind in BYTES_A_SECOND:
            own, more = [], []
            for text in islice(texts, count):
                start = time.perf_counter()
                next(voice.stream(text))
                own.append(time.perf_counter() - start)
                with closing(connected(port)) as connection:
                    start = time.perf_counter()
                    response = ask(connection, text, kind)
                    response.read(100 if kind == "mp3" else 1)  # past its tag
                    more.append(time.perf_counter() - start - own[-1])
                    response.read()
            engine, server = (1000 * statistics.median(times) for times in (own, more))
            print(f"{kind}: the engine's first chunk takes {engine:.1f} ms, and the server {server:.1f} ms more")


def callers(args: argparse.Namespace, sentences: list[str]) -> None:
    """Each listens to three sentences in real time, and calls again. One call in five is hung up early."""
    count = args.count or 50
    with serving(args.voice) as (port, server), ThreadPoolExecutor(count) as threads:
        end = time.monotonic() + args.seconds

        def keep_calling(seed: int) -> list[Heard]:
            chance, calls = random.Random(seed), []
            while time.monotonic() < end:
                text = " ".join(chance.sample(sentences, 3))
                calls.append(listen(port, text, args.format, chance.random() if chance.random() < 0.2 else np.inf))
            return calls

        results, sizes = threads.map(keep_calling, range(count)), []
        while time.monotonic() < end:
            time.sleep(1)
            sizes.append(megabytes(server))
        waits, gaps = np.array([call for calls in results for call in calls]).T
    print(f"{len(gaps)} calls by {count} callers; {np.count_nonzero(gaps)} had a gap, the longest {gaps.max():.2f} s")
    print(f"first sound after {np.median(waits):.3f} s (median), {waits.max():.2f} s at most; {by_quarter(sizes)}")


def listen(port: int, text: str, kind: str, patience: float) -> Heard:
    """Plays the answer by the clock, and hangs up once `patience` seconds of it have come."""
    with closing(connected(port)) as connection:
        start = time.monotonic()
        response = ask(connection, text, kind)
        seconds = len(response.read(200)) / BYTES_A_SECOND[kind]
        began, gap = time.monotonic(), 0.0
        while seconds < patience:
            part = response.read1(1 << 16)
            if not part:
                time.sleep(max(began + seconds - time.monotonic(), 0))
                break
            gap = max(gap, time.monotonic() - began - BUFFER - seconds)
            seconds += len(part) / BYTES_A_SECOND[kind]
    return Heard(wait=began - start, gap=gap)


def telephone(args: argparse.Namespace, sentences: list[str]) -> None:
    from .judges import character_error

    voice, texts = Voice.load(args.voice), sentences[: args.count or 100]
    full = [voice.synthesize(text, sample_rate=16000).samples for text in texts]
    line = [resampled(by_telephone(voice, text), 2) for text in texts]
    for name, sounds in (("full band", full), ("8 kHz µ-law", line)):
        sounds = [(sound / 32768).astype(np.float32) for sound in sounds]
        print(f"{name}: {character_error(sounds, texts, voice.info.language)}")


def loudness(args: argparse.Namespace, sentences: list[str]) -> None:
    voice = Voice.load(args.voice)
    samples = np.concatenate([by_telephone(voice, text) for text in sentences[: args.count or 100]]) / 32768
    powers = (samples[: len(samples) // 160 * 160].reshape(-1, 160) ** 2).mean(axis=1)
    print(f"{voice.info.name}: {10 * np.log10(powers[powers > powers.mean() / 100].mean()):.1f} dB, without pauses")


def by_telephone(voice: Voice, text: str) -> np.ndarray:
    sent = b"".join(encoded([voice.synthesize(text, sample_rate=8000).samples], 8000, "ulaw"))
    return soundfile.read(io.BytesIO(sent), dtype="int16", samplerate=8000, channels=1, format="RAW", subtype="ULAW")[0]


@contextmanager
def serving(voice: str) -> Iterator[tuple[int, int]]:
    """Yields the server's port, and its process's number."""
    command, environment = [*COMMAND, "serve", "-v", voice, "--port", "0"], os.environ | {"RTTS_VOICE_KEY": ""}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        try:
            yield int(re.search(r":(\d+)/v1", process.stdout.readline())[1]), process.pid
        finally:
            process.terminate()


def connected(port: int) -> http.client.HTTPConnection:
    connection = http.client.HTTPConnection("127.0.0.1", port)
    connection.connect()
    return connection


def ask(connection: http.client.HTTPConnection, text: str, kind: str) -> http.client.HTTPResponse:
    connection.request("POST", "/v1/audio/speech", json.dumps({"input": text, "response_format": kind}).encode())
    response = connection.getresponse()
    assert response.status == 200, response.read()
    return response


def megabytes(process: int) -> float:
    """Returns the memory of the process and its children, counting what they share only once."""
    try:
        children = Path(f"/proc/{process}/task/{process}/children").read_text().split()
        own = re.search(r"^Pss: +(\d+)", Path(f"/proc/{process}/smaps_rollup").read_text(), re.MULTILINE)
    except OSError:  # it has just ended
        return 0.0
    return (int(own[1]) / 1000 if own else 0.0) + sum(megabytes(int(child)) for child in children)


def by_quarter(sizes: list[float]) -> str:
    peaks = (f"{part.max():.0f}" for part in np.array_split(np.array(sizes), 4) if len(part))
    return f"memory in each quarter {', '.join(peaks)} MB"


if __name__ == "__main__":
    main()
