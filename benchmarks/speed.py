"""Latency, throughput, memory and cold start, beside eSpeak NG's library and Piper. Run it on a quiet machine."""

import argparse
import ctypes
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command and the hosts do

from rtts_voice import Voice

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
    for method, own in (("units", texts[:200]), ("parametric", texts[200:400])):
        _engine(Voice.load(args.voice), method, own)
    print(f"eSpeak NG's library: {_espeak(texts[:200]):.0f} times real time")
    if args.piper:
        print(f"Piper (medium, two threads): {_piper(texts[:20]):.1f} times real time")
    with tempfile.TemporaryDirectory() as folder:
        say = ["say", "-v", args.voice, "-o", f"{folder}/out.wav"]
        command = [sys.executable, "-m", "rtts_voice.cli", *say, "Mañana llegan 3 camiones al pueblo"]
        print(f"cold say: {median(_timed(lambda: subprocess.run(command, check=True)) for _ in range(9)):.2f} s")
        for count in (1, 300, 3000):
            Path(folder, "text").write_text(text := " ".join(texts[:count]).replace(".", ""), encoding="utf-8")
            start = time.perf_counter()
            peak = subprocess.check_output([sys.executable, "-c", _PEAK_MEMORY, *say, "-f", f"{folder}/text"])
            print(f"say, {len(text.split())} words: {time.perf_counter() - start:.1f} s, {int(peak) / 1000:.0f} MB")


def _engine(voice: Voice, method: str, texts: list[str]) -> None:
    def first_chunk(items: list[str] | str) -> float:
        return 1000 * median(_timed(lambda item=item: next(voice.stream(item, method=method))) for item in items)

    print(f"{method}: first chunk {first_chunk(texts):.1f} ms for a new sentence,", end=" ")
    print(
        f"{first_chunk(_LETTERS):.2f} ms for a new letter, {first_chunk(_LETTERS):.2f} ms for one said before;", end=" "
    )
    start = time.perf_counter()
    seconds = sum(len(voice.synthesize(text, method=method).samples) for text in texts) / voice.info.sample_rate
    print(f"{seconds / (time.perf_counter() - start):.0f} times real time")


def _timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _espeak(texts: list[str]) -> float:
    library, counts = ctypes.CDLL("libespeak-ng.so.1"), []
    rate = library.espeak_Initialize(2, 0, None, 0)  # synchronous
    collect = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)(
        lambda _samples, count, _events: counts.append(count) or 0
    )
    library.espeak_SetSynthCallback(collect)
    library.espeak_SetVoiceByName(b"es-419")
    start = time.perf_counter()
    for text in map(str.encode, texts):
        library.espeak_Synth(text, ctypes.c_size_t(len(text) + 1), 0, 1, 0, 1, None, None)
    return sum(counts) / rate / (time.perf_counter() - start)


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
