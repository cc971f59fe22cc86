"""What the hosts cost beyond speaking: `pyttsx3.init` for every sentence, and the engine's memory over many voices.

python -m benchmarks.hosts    (Linux)
"""

import os
import re
import statistics
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import pyttsx3

from rtts_hosts.common import Engine, Message
from rtts_voice.store.installed import open_voice

VOICES = 20
SENTENCE = "Hoy es un buen día para leer en voz alta, y son las {} en punto."


def init_and_save(folder: Path, number: int) -> float:
    began = time.perf_counter()
    engine = pyttsx3.init("rtts")
    engine.save_to_file(SENTENCE.format(number), str(folder / "out.wav"))
    engine.runAndWait()
    return 1000 * (time.perf_counter() - began)


def megabytes_after_each_voice(folder: Path) -> list[float]:
    names, largest = [f"copy{number}" for number in range(VOICES)], open_voice("es")
    for name in names:
        replace(largest, manifest=replace(largest.manifest, name=name)).save(folder / f"{name}.rttsvoice")
    engine = Engine(env={**os.environ, "RTTS_VOICE_PATH": str(folder)})
    assert {*names} <= {voice.name for voice in engine.voices()}
    sizes = []
    for number, name in enumerate(names):
        list(engine.stream(Message(SENTENCE.format(number), name)))
        sizes.append(int(re.findall(r"VmRSS:\s+(\d+)", Path(f"/proc/{engine.pid}/status").read_text())[0]) / 1024)
    engine.close()
    return sizes


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        first, *later = (init_and_save(Path(folder), number) for number in range(11))
        sizes = megabytes_after_each_voice(Path(folder))
    print(f"init and one saved sentence: {first:.0f} ms at first, then a median of {statistics.median(later):.0f} ms")
    print(f"the engine's memory: {sizes[0]:.0f} MB after one voice, {sizes[-1]:.0f} MB after {VOICES}")


if __name__ == "__main__":
    main()
