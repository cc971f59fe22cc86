"""How 0.1.0/ was made, by that release (commit c9131f7). It is kept as the record: the files are never made again.

    PYTHONPATH=RELEASE:RELEASE/integrations python tests/released/make.py FOLDER

FOLDER starts with the files that a user writes: pack/, dictionary.txt, transcripts.tsv, voice.toml and needs.toml.
"""

import io
import json
import os
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile
from praatio import textgrid
from spectra import outline

from rtts_voice import RttsError, Voice
from rtts_voice.builder.corpus import Clip, load_audio
from rtts_voice.cli import main
from rtts_voice.studio import building, editor, prompts, settings
from rtts_voice.studio.project import Project

RECORDINGS = Path("/usr/share/asterisk/sounds/es_MX_f_Allison")
SENTENCES = {
    "units": "El directorio tiene llamadas para los usuarios.",
    "small": "El directorio tiene llamadas para los usuarios.",
    "own-pack": "La plaza tiene una persona esperando.",
    "borrowed": "Fata merge la munte cu mama.",
    "needs": "Kuíra ba, nejé rarámuri ju.",
}
TAKES = ("conf-hasleft", "vm-pls-try-again", "tt-monkeysintro", "queue-thereare", "vm-onefor", "vm-onefor")


def run(command):
    assert main(command.split()) == 0


def voices():
    run("language check pack")
    run("build voice.toml -o units.rttsvoice --method units --report report.json")
    run("build voice.toml -o small.rttsvoice --name old-small --small")
    run("build voice.toml -o own-pack.rttsvoice --name old-own-pack --small -l pack")
    run("borrow -v units.rttsvoice -l ro -o borrowed.rttsvoice --name old")
    run("install units.rttsvoice")
    run("build needs.toml -o needs.rttsvoice")


def sounds():
    found = {}
    for name, text in SENTENCES.items():
        for method in ("units", "parametric", "hybrid"):
            try:
                speech = Voice.load(f"{name}.rttsvoice").synthesize(text, method=method)
            except RttsError:
                continue
            found[f"{name} {method}"] = {"text": text, **outline(speech)}
    lines = (f"{json.dumps(key)}: {json.dumps(sound, ensure_ascii=False)}" for key, sound in found.items())
    Path("sounds.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


def studio():
    texts = dict(line.split("\t") for line in Path("transcripts.tsv").read_text("utf-8").splitlines())
    project, source = Project(Path("studio")), "La niña canta en el patio. Mañana vamos al río."
    credit = {"name": "old-studio", "speaker": "Allison Smith", "licence": "CC-BY-SA-3.0", "consent": "Not asked."}
    settings.save(project, "es", source, 1, **credit)
    prompts.skip(project, 1)
    numbers = {name: prompts.add(project, texts[f"{name}.g722"]) for name in dict.fromkeys(TAKES)}
    takes = []
    for name in TAKES:
        samples = load_audio(Clip(name, RECORDINGS / f"{name}.g722", ""), 16000)
        soundfile.write(wav := io.BytesIO(), np.pad(samples, 1600), 16000, format="wav")
        takes.append(prompts.record(project, numbers[name], wav.getvalue())["take"])
    builder = building.Builder(project)
    builder._run(project.recipe(), building._inputs(project))
    times = [[phone["start"], phone["end"]] for phone in editor.describe(project, takes[0])["phones"]]
    times[2][1] = times[3][0] = times[3][0] + 0.015
    editor.move(project, takes[0], times)
    editor.bar(project, takes[1], 3, True)
    editor.rewrite(project, takes[2], "¡Han sido llevados por monos!")
    builder._run(project.recipe(), building._inputs(project))


def textgrids(scratch):
    run(f"build studio -o {scratch}/x.rttsvoice --export-textgrids grids")
    for sound in Path("grids").glob("*.wav"):
        sound.unlink()
    path = sorted(Path("grids").glob("*.TextGrid"))[3]  # edited, as in Praat, and not yet imported
    grid = textgrid.openTextgrid(path, includeEmptyIntervals=False)
    grid.getTier("barred").insertEntry((0.5, 0.75, "cough"))
    grid.save(str(path), "long_textgrid", includeBlankSpaces=True)


if __name__ == "__main__":
    os.chdir(sys.argv[1])
    scratch = os.environ["RTTS_VOICE_HOME"] = tempfile.mkdtemp()
    voices()
    sounds()
    studio()
    textgrids(scratch)
    shutil.rmtree(scratch)
