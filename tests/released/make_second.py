"""How 0.2.0/ was made, by that release, from its pack/ and the recipe of 0.1.0. The files are never made again."""

import json
import os
from pathlib import Path

from spectra import outline

from rtts_voice import Voice
from rtts_voice.cli import main

SPOKEN = {
    "wide units": "El directorio tiene llamadas para los usuarios.",
    "wide parametric": "El directorio tiene llamadas para los usuarios.",
    "wide hybrid": "El directorio tiene llamadas para los usuarios.",
    "tones parametric": "La pla7a tiene mà mà esperando.",
    "lent parametric": "Allin p'unchay kachun.",
}

if __name__ == "__main__":
    os.chdir(Path(__file__).with_name("0.2.0"))
    for command in (
        "language check pack",
        "build ../0.1.0/voice.toml -o wide.rttsvoice --name old-wide --method units --sample-rate 24000",
        "build ../0.1.0/voice.toml -o tones.rttsvoice --name old-tones --small -l ./pack",
        "borrow -l quz -o lent.rttsvoice --name old-lent",
    ):
        assert main(command.split()) == 0
    lines = []
    for case, text in SPOKEN.items():
        name, method = case.split()
        sound = {"text": text, **outline(Voice.load(f"{name}.rttsvoice").synthesize(text, method=method))}
        lines.append(f"{json.dumps(case)}: {json.dumps(sound, ensure_ascii=False)}")
    Path("sounds.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
