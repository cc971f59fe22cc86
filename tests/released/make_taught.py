"""How 0.2.0/studio/ was made, by that release: a project whose language is taught in the studio. Never made again."""

import json
from pathlib import Path

from rtts_voice.studio.project import Project
from rtts_voice.studio.routes import arguments
from rtts_voice.studio.workbench import Workbench

CREDIT = {"name": "old-taught", "speaker": "Allison Smith", "gender": "female", "licence": "CC-BY-SA-3.0"}
LANGUAGE = {"language": "", "new_tag": "qaa", "new_name": "Taught", "contact": "es"}
REQUESTS = [
    ("settings", {**CREDIT, **LANGUAGE, "consent": "Not asked.", "text": "Chaka bala mesa. Mesa chala.", "minutes": 1}),
    ("letter", {"spelling": "ch", "sound": "k s"}),
    ("stress", {"place": "1 from start"}),
    ("word", {"word": "mesa", "spelling": "masa", "stress": 1, "tones": ""}),
    ("name", {"key": "b", "words": "baka"}),
    ("number", {"key": "1", "words": "lama"}),
    ("add", {"text": "Bala chaka."}),
]

if __name__ == "__main__":
    (folder := Path(__file__).with_name("0.2.0") / "studio").mkdir()
    bench = Workbench(Project(folder))
    for name, fields in REQUESTS:
        route = bench.routes["POST", name]
        route.action(**arguments(route, {}, iter([json.dumps(fields).encode()])))
