"""Latency, throughput, memory and cold start on one core, beside eSpeak NG's library and Piper.

Run it on a quiet machine. It times by the processor's clock, but a busy neighbour still empties the caches.
"""

import argparse
import compileall
import ctypes
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command and the hosts do

import rtts_voice
from rtts_voice import Voice
from rtts_voice.synthesis import kernel

from . import speakers

Speak = Callable[[str], Iterator[float]]  # yields the seconds of sound in each chunk
_PARTS = ("methods", "cold", "memory")
_LETTERS = "abcdefghijklmnñopqrstuvwxyz"
_SENTENCE = "Mañana llegan 3 camiones al pueblo"
_LANGUAGES = "id yo ru hi te tr sw fi uk hu cs pl de it pt nl sv da el ta bn ar fa th am cy eu ht mi ne"
_TURN = 50  # texts
_PEAK_MEMORY = """
import atexit, re, runpy, sys
atexit.register(lambda: print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]))
runpy.run_module(sys.argv.pop(1), run_name="__main__")
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path, help="Spanish, one on each line")
    parser.add_argument("--voice", default="es")
    parser.add_argument("--only", choices=_PARTS)
    parser.add_argument("--turns", type=int, default=6, help=f"of {_TURN} texts, for each row")
    parser.add_argument("--earlier", metavar="PYTHON", help="that has another release, whose cold start takes turns")
    parser.add_argument("--piper", action="store_true", help="needs `pip install piper-tts`; reads the text as English")
    args = parser.parse_args()
    os.sched_setaffinity(0, [max(os.sched_getaffinity(0))])
    compileall.compile_dir(Path(rtts_voice.__file__).parent, quiet=1)  # as pip does
    texts, piper = speakers.sentences(args.sentences, 3000), _piper_model() if args.piper else None
    with tempfile.TemporaryDirectory() as folder:
        if args.only in (None, "methods"):
            _methods(args.voice, texts[: 3 * _TURN * args.turns], piper)
        if args.only in (None, "cold"):
            _cold(args.voice, args.earlier, piper, folder)
        if args.only in (None, "memory"):
            _memory(args.voice, texts, piper, folder)


def _methods(name: str, texts: list[str], piper: str | None) -> None:
    methods = [method for method in ("neural", "units", "parametric") if method in Voice.load(name).info.methods]
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as fresh:  # so that each has the same texts, and no cache
        for method in methods:
            for has_kernel in (True, False):
                fresh.submit(_ours, name, method, has_kernel, texts).result()
        if piper:
            fresh.submit(_piper, piper, texts[:30]).result()


def _ours(name: str, method: str, has_kernel: bool, texts: list[str]) -> None:
    if not has_kernel:
        kernel.library = None
    voice = Voice.load(name)

    def speak(text: str) -> Iterator[float]:
        return (len(chunk.samples) / chunk.sample_rate for chunk in voice.stream(text, method=method))

    new, known = (_first_chunk(speak, list(_LETTERS)) for _ in range(2))
    title = f"{method}, kernel {kernel.vectors}" if kernel.library else f"{method}, no kernel"
    print(f"{title}: a new letter {new:.2f} ms, one said before {known:.2f} ms")
    _beside_espeak(speak, texts, _TURN)


def _piper(model: str, texts: list[str]) -> None:
    import onnxruntime
    from piper import PiperVoice

    voice, options = PiperVoice.load(model), onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    voice.session = onnxruntime.InferenceSession(model, options)

    def speak(text: str) -> Iterator[float]:
        return (len(chunk.audio_float_array) / chunk.sample_rate for chunk in voice.synthesize(text))

    print(f"Piper, medium: a letter {_first_chunk(speak, list(_LETTERS[:5])):.0f} ms")
    _beside_espeak(speak, texts, 5)


def _beside_espeak(speak: Speak, texts: list[str], size: int) -> None:
    """The two take turns at so many texts, since the machine's speed wanders. No text is said twice."""
    espeak, turns = _Espeak(), [texts[at : at + size] for at in range(0, len(texts), size)]
    rows = {
        "first chunk, ms": [(_first_chunk(speak, turn), espeak.first_chunk(turn)) for turn in turns[0::3]],
        "times real time, sentences": [(_throughput(speak, turn), espeak.throughput(turn)) for turn in turns[1::3]],
        "as a book": [(_throughput(speak, [text]), espeak.throughput([text])) for text in map(" ".join, turns[2::3])],
    }
    for row, pairs in rows.items():
        ours, theirs = map(median, zip(*pairs, strict=True))
        print(f"  {row}: {ours:.4g}, eSpeak NG {theirs:.4g}, ratio {median(a / b for a, b in pairs):.3g}", flush=True)


def _first_chunk(speak: Speak, texts: list[str]) -> float:
    return 1000 * median(_timed(lambda text=text: next(speak(text))) for text in texts)


def _throughput(speak: Speak, texts: list[str]) -> float:
    start = time.process_time()
    return sum(seconds for text in texts for seconds in speak(text)) / (time.process_time() - start)


def _cold(name: str, earlier: str | None, piper: str | None, folder: str) -> None:
    say = ["-m", "rtts_voice.cli", "say", "-v", name, "-o", "out.wav", _SENTENCE]
    commands = {"say": [sys.executable, *say], "eSpeak NG": ["espeak-ng", "-v", "es-419", "-w", "out.wav", _SENTENCE]}
    if earlier:
        commands["the other release"] = [earlier, *say]
    if piper:
        commands["Piper"] = [sys.executable, "-m", "piper", "-m", piper, "-f", "out.wav", "--", _SENTENCE]
    env = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    other = {name: value for name, value in env.items() if name != "PYTHONPATH"}

    def seconds(label: str) -> float:
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        subprocess.run(commands[label], cwd=folder, env=other if commands[label][0] == earlier else env, check=True)
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before

    rounds = [[seconds(label) for label in commands] for _ in range(10)][1:]  # the first leaves the bytecode
    for label, times in zip(commands, zip(*rounds, strict=True), strict=True):
        print(f"from cold, {label}: {median(times):.3f} s")


def _memory(name: str, texts: list[str], piper: str | None, folder: str) -> None:
    env, text = os.environ | {"RTTS_VOICE_HOME": folder}, Path(folder, "text.txt")

    def peak(label: str, content: str, *command: str) -> None:
        text.write_text(content, encoding="utf-8")
        start = time.perf_counter()
        kilobytes = subprocess.check_output([sys.executable, "-c", _PEAK_MEMORY, *command], env=env).split()[-1]
        print(f"{label}: {time.perf_counter() - start:.1f} s, {int(kilobytes) / 1000:.0f} MB", flush=True)

    say = "rtts_voice.cli", "say", "-v", name, "-o", f"{folder}/out.wav", "-f", str(text)
    for count in (1, 300, 3000):
        book = " ".join(texts[:count]).replace(".", "")
        peak(f"say, {len(book.split())} words", book, *say)
    for tag in _LANGUAGES.split():
        command = [sys.executable, "-m", "rtts_voice.cli", "install", tag]
        subprocess.run(command, env=env, check=True, capture_output=True)
    sentences = "".join(f'<s xml:lang="{tag}">Mama 25 banana, Google.</s>' for tag in _LANGUAGES.split())
    peak("say, 30 languages in turn", f"<speak>Hola. {sentences}</speak>", *say, "--ssml")
    if piper:
        peak(
            "Piper, 10 sentences",
            " ".join(texts[:10]),
            "piper",
            "-m",
            piper,
            "-f",
            f"{folder}/out.wav",
            "-i",
            str(text),
        )


def _timed(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


class _Espeak:
    """Its library, in this process."""

    def __init__(self) -> None:
        self._library = ctypes.CDLL("libespeak-ng.so.1")
        self._rate = self._library.espeak_Initialize(2, 0, None, 0)  # synchronous
        self._chunks: list[tuple[float, int]] = []  # when each came, and its samples
        self._collect = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)(
            lambda _samples, count, _events: self._chunks.append((time.process_time(), count)) or 0
        )
        self._library.espeak_SetSynthCallback(self._collect)
        self._library.espeak_SetVoiceByName(b"es-419")

    def first_chunk(self, texts: list[str]) -> float:
        return 1000 * median(next(seconds for seconds, count in self._say(text) if count) for text in texts)

    def throughput(self, texts: list[str]) -> float:
        start = time.process_time()
        samples = sum(count for text in texts for _, count in self._say(text))
        return samples / self._rate / (time.process_time() - start)

    def _say(self, text: str) -> list[tuple[float, int]]:
        self._chunks.clear()
        data, start = text.encode(), time.process_time()
        self._library.espeak_Synth(data, ctypes.c_size_t(len(data) + 1), 0, 1, 0, 1, None, None)
        return [(moment - start, count) for moment, count in self._chunks]


def _piper_model() -> str:
    from huggingface_hub import hf_hub_download

    model = "en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx"
    hf_hub_download("rhasspy/piper-voices", f"{model}.json")  # Piper looks for it beside the model
    return hf_hub_download("rhasspy/piper-voices", model)


if __name__ == "__main__":
    main()
