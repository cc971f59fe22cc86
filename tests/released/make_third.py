"""How 0.3.0/ was made, by that release: `python -m tests.released.make_third`. The files are never made again.

The language is made up, its take is a tone, and its voice is the base model's synthetic speaker.
Where a file named the folder, it now says {folder}.
"""

import io
import json
import os
import shutil
import tempfile
from pathlib import Path

import numpy as np
import soundfile

from rtts_voice import Voice
from rtts_voice.cli import main
from rtts_voice.common import translations
from rtts_voice.web.reader import mends, places
from tests.released.spectra import outline
from tests.web.studio.running import studio_on

FOLDER = Path(__file__).with_name("0.3.0")
TEXT = "Chaka bala mesa, mesa chala?"
PREFERENCES = (
    "--default old-third-borrowed --language es es+male1 --speed es 1.25 --method parametric "
    "--voice-method es units --hide fr-june --no-switch-language"
)


def run(command):
    assert main(command.split()) == 0


def project():
    soundfile.write(take := io.BytesIO(), np.pad(0.2 * np.sin(np.arange(12000) / 12), 3200), 16000, format="wav")
    Path("studio").mkdir()
    with studio_on(FOLDER / "studio") as studio:
        studio.set_up(text="Chaka bala mesa. Mesa chala.", name="Third", speaker="A tone", licence="CC0-1.0")
        for _ in range(2):
            question = studio.get("question")["question"]
            studio.post("answer", key=question["key"], answer=question["choices"][0])
        studio.post("letter", spelling="ch", sound="k s")
        studio.post("word", word="mesa", spelling="masa", stress=1, tones="")
        studio.post("name", key="b", words="baka")
        studio.post("number", key="1", words="lama")
        number = studio.post("add", text="Bala chaka.")
        studio.post("write-down", number=number, take=studio.record(number, take.getvalue())["take"], text="Bala.")
    shutil.rmtree("studio/.studio")


def voice():
    [pack] = Path("studio").glob("language-*")
    run(f"language export {pack} -o third.rttslang")
    run(f"borrow -l {pack} -o third.rttsvoice --name old-third")
    run("package index -v third.rttsvoice -o index")
    os.remove("third.rttsvoice")
    run("install old-third-borrowed --index index")
    speaker = Voice.load("old-third-borrowed")
    sounds = {
        method: {"text": TEXT, **outline(speaker.synthesize(TEXT, method=method))} for method in speaker.info.methods
    }
    lines = (f"{json.dumps(method)}: {json.dumps(sound)}" for method, sound in sounds.items())
    Path("sounds.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


def batch():
    Path("messages.csv").write_text("name,text\none,Bala\n")
    run("say --batch messages.csv -v old-third-borrowed --format ulaw -o batch")


def listeners_files(home):
    run(f"preferences {PREFERENCES}")
    mends.keep("es", {"xola": "kola", "wifi": "/ˈwaj.faj/"})
    places.keep_place(places.fingerprint(TEXT.encode()), 17)
    begun = translations.Translation("qaa", "Third", {"reader.play": "Bala"})
    translations.install(translations.sheet({"reader.play": "Play"}, begun, ("Code", "Name")), "sheet.csv")
    shutil.copytree(home, "home", ignore=shutil.ignore_patterns("voices", "studio.json"))
    origins = Path("home/origins.json")
    origins.write_text(origins.read_text().replace(str(FOLDER), "{folder}"))


if __name__ == "__main__":
    FOLDER.mkdir()
    os.chdir(FOLDER)
    with tempfile.TemporaryDirectory() as home:
        os.environ["RTTS_VOICE_HOME"] = home
        project()
        voice()
        batch()
        listeners_files(home)
