"""Latency, throughput, memory and cold start, beside eSpeak NG's library and Piper. Run it on a quiet machine."""

import argparse
import compileall
import ctypes
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command and the hosts do

import rtts_voice
from rtts_voice import Voice
from rtts_voice.synthesis import kernel

from . import speakers

_LETTERS = "abcdefghijklmnñopqrstuvwxyz"
_PEAK_MEMORY = """
import re, sys
from rtts_voice.cli import main
main(sys.argv[1:])
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path, help="Spanish, one on each line")
    parser.add_argument("--voice", default="es")
    parser.add_argument("--piper", action="store_true", help="needs `pip install piper-tts`; reads the text as English")
    args = parser.parse_args()
    texts = speakers.sentences(args.sentences, 3000)
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as fresh:  # so that each has the same texts, and no cache
        for method, has_kernel in (("units", True), ("units", False), ("parametric", True)):
            fresh.submit(_beside_espeak, args.voice, method, has_kernel, texts[:900]).result()
    if args.piper:
        print(f"Piper (medium, two threads): {_piper(texts[:20]):.1f} times real time")
    compileall.compile_dir(Path(rtts_voice.__file__).parent, quiet=1)  # as pip does
    with tempfile.TemporaryDirectory() as folder:
        say = ["say", "-v", args.voice, "-o", f"{folder}/out.wav"]
        command = [sys.executable, "-m", "rtts_voice.cli", *say, "Mañana llegan 3 camiones al pueblo"]
        print(f"cold say: {median(_timed(lambda: subprocess.run(command, check=True)) for _ in range(9)):.2f} s")
        for count in (1, 300, 3000):
            Path(folder, "text").write_text(text := " ".join(texts[:count]).replace(".", ""), encoding="utf-8")
            start = time.perf_counter()
            peak = subprocess.check_output([sys.executable, "-c", _PEAK_MEMORY, *say, "-f", f"{folder}/text"])
            print(f"say, {len(text.split())} words: {time.perf_counter() - start:.1f} s, {int(peak) / 1000:.0f} MB")


def _beside_espeak(name: str, method: str, has_kernel: bool, texts: list[str]) -> None:
    """The two take turns at 50 texts at a time, since the machine's speed wanders. No text is said twice."""
    if not has_kernel:
        kernel.library = None
    voice, espeak = Voice.load(name), _Espeak()
    title = method if kernel.library else f"{method}, with no kernel"

    def first_chunk(items: list[str] | str) -> float:
        return 1000 * median(_timed(lambda item=item: next(voice.stream(item, method=method))) for item in items)

    def throughput(items: list[str]) -> float:
        start = time.perf_counter()
        samples = sum(len(chunk.samples) for text in items for chunk in voice.stream(text, method=method))
        return samples / voice.info.sample_rate / (time.perf_counter() - start)

    print(f"{title}: a new letter {first_chunk(_LETTERS):.2f} ms, one said before {first_chunk(_LETTERS):.2f} ms")
    turns = [texts[at : at + 50] for at in range(0, len(texts), 50)]
    rows = {
        "first chunk, ms": [(first_chunk(turn), espeak.first_chunk(turn)) for turn in turns[0::3]],
        "times real time, short sentences": [(throughput(turn), espeak.throughput(turn)) for turn in turns[1::3]],
        "as a book": [(throughput([text]), espeak.throughput([text])) for text in map(" ".join, turns[2::3])],
    }
    for row, pairs in rows.items():
        ours, theirs = map(median, zip(*pairs, strict=True))
        print(f"  {row}: {ours:.4g}, eSpeak NG {theirs:.4g}, ratio {median(a / b for a, b in pairs):.2f}")


def _timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


class _Espeak:
    """Its library, in this process."""

    def __init__(self) -> None:
        self._library = ctypes.CDLL("libespeak-ng.so.1")
        self._rate = self._library.espeak_Initialize(2, 0, None, 0)  # synchronous
        self._chunks: list[tuple[float, int]] = []  # when each came, and its samples
        self._collect = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)(
            lambda _samples, count, _events: self._chunks.append((time.perf_counter(), count)) or 0
        )
        self._library.espeak_SetSynthCallback(self._collect)
        self._library.espeak_SetVoiceByName(b"es-419")

    def first_chunk(self, texts: list[str]) -> float:
        return 1000 * median(next(seconds for seconds, count in self._say(text) if count) for text in texts)

    def throughput(self, texts: list[str]) -> float:
        start = time.perf_counter()
        samples = sum(count for text in texts for _, count in self._say(text))
        return samples / self._rate / (time.perf_counter() - start)

    def _say(self, text: str) -> list[tuple[float, int]]:
        self._chunks.clear()
        data, start = text.encode(), time.perf_counter()
        self._library.espeak_Synth(data, ctypes.c_size_t(len(data) + 1), 0, 1, 0, 1, None, None)
        return [(moment - start, count) for moment, count in self._chunks]


def _piper(texts: list[str]) -> float:
    from huggingface_hub import hf_hub_download
    from piper import PiperVoice

    model = "en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx"
    voice = PiperVoice.load(*(hf_hub_download("rhasspy/piper-voices", name) for name in (model, f"{model}.json")))
    start = time.perf_counter()
    seconds = sum(
        len(chunk.audio_float_array) / chunk.sample_rate for text in texts for chunk in voice.synthesize(text)
    )
    return seconds / (time.perf_counter() - start)


if __name__ == "__main__":
    main()
