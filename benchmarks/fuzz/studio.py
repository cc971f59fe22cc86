"""A studio's files and its page's requests, on a released project and on one of today's with a guessed language.

Nothing is built, installed, downloaded or served.
"""

import json
import shutil
import time
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from rtts_voice import RttsError
from rtts_voice.audio.encoders import wav_bytes
from rtts_voice.catalogue.language_file import language_file, read_language_file
from rtts_voice.common.folders import user_data
from rtts_voice.web.routes import Routes, arguments
from rtts_voice.web.studio.home import Home
from rtts_voice.web.studio.project import files
from rtts_voice.web.studio.project.folder import Project
from rtts_voice.web.studio.workbench import Workbench
from tests.builder.corpus.helpers import hum

from . import RELEASED, SCRATCH, Case, as_text, fresh

_RELEASED, _GUESSED = RELEASED / "studio", SCRATCH / "guessed"
_CLIP, _PACK = "takes/0028-1.wav", "language-dag"
_HUM = wav_bytes((hum(8000, 0.4) * 32767).astype("<i2"), 8000)
_VIEWS = {
    _RELEASED: {"settings": {}, "prompts": {}, "coverage": {}, "build": {}, "advice": {}, "clip": {"clip": _CLIP}},
    _GUESSED: {"settings": {}, "prompts": {}, "place": {}, "history": {}, "language": {}, "question": {}},
}
_CREDIT = {"name": "a", "speaker": "Ana", "gender": "female", "licence": "CC0-1.0", "consent": "Sí."}
_REQUESTS = {
    "language": [{"language": "tar"}],
    "new-language": [{"name": "A", "contact": "es"}],
    "text": [{"text": "Ba'a ká tsi."}],
    "contact": [{"contact": "en"}],
    "speaker": [{"values": _CREDIT}],
    "title": [{"title": "Ours"}],
    "remove": [{"number": 28}],
    "part-letters": [{"spelling": "ch"}],
    "say-letter": [{"spelling": "ch", "sound": "tʃ"}],
    "letter": [{"spelling": "ch", "sound": "k s"}],
    "stress": [{"place": "1 from start"}],
    "word": [{"word": "casa", "spelling": "caza", "stress": 1, "tones": ""}],
    "forget-word": [{"word": "casa"}],
    "name": [{"key": "b", "words": "be larga"}],
    "number": [{"key": "1", "words": "uno"}],
    "add": [{"text": "Una más."}],
    "skip": [{"number": 2}],
    "write-down": [{"number": 28, "take": _CLIP, "text": "Otra cosa."}],
    "choose": [{"number": 32, "take": "takes/0032-1.wav"}],
    "move": [{"clip": _CLIP, "times": [[round(0.1 * n + 0.1, 1), round(0.1 * n + 0.2, 1)] for n in range(20)]}],
    "bar": [{"clip": _CLIP, "index": 1, "barred": True}],
    "rewrite": [{"clip": _CLIP, "text": "Ha dejado."}],
    "reset": [{"clip": _CLIP}],
    "method": [{"method": "units"}],
}


def _ask(routes: Routes, method: str, name: str, body: bytes = b"", /, **query: str) -> Any:
    """Returns the answer, which must be JSON that a browser can read."""
    route = routes[method, name]
    return json.loads(json.dumps(route.action(**arguments(route, query, iter([body]))), allow_nan=False))


def _post(routes: Routes, name: str, /, **values: Any) -> Any:
    return _ask(routes, "POST", name, json.dumps(values).encode())


def _outcome(routes: Routes, job: str, **values: Any) -> dict[str, Any]:
    """Runs a job to its end. It may be refused, but only for a reason that the page can tell."""
    _post(routes, job, **values)
    while "progress" in _ask(routes, "GET", job):
        time.sleep(0.01)
    state: dict[str, Any] = _ask(routes, "GET", job)
    assert not state["failure"] or state["failure"]["code"] not in ("unexpected", "disk"), state
    return state


def _opened(folder: Path) -> Routes:
    return Workbench(Project(folder)).routes


def _must_open(folder: Path) -> None:
    try:
        for view in ("settings", "prompts", "place", "history"):
            _ask(_opened(folder), "GET", view)
    except Exception as error:
        raise AssertionError("the request spoilt the project") from error


def file(original: Path, name: str, data: bytes) -> None:
    """Each view is shown or refused, and so is Undo."""
    routes = _opened(fresh({name: data}, original))
    for view, query in _VIEWS[original].items():
        with suppress(RttsError):
            _ask(routes, "GET", view, **query)
    last = _ask(routes, "GET", "history")["undo"]
    if last:
        _post(routes, "undo", number=last["number"])


def request(original: Path, name: str, data: bytes, **query: str) -> None:
    """A request that was accepted leaves a project that still opens."""
    folder = fresh({}, original)
    _ask(_opened(folder), "POST", name, data, **query)
    _must_open(folder)


def dropped(data: bytes) -> None:
    """Imports a recording whose name is the data."""
    folder = fresh({}, _GUESSED)
    routes = _opened(folder)
    _ask(routes, "POST", "file", _HUM, name=as_text(data))
    _ask(routes, "GET", "inbox")
    _outcome(routes, "import")
    _must_open(folder)


def shared(name: str, data: bytes) -> None:
    """Whatever was taught, the language file that is shared can be opened."""
    folder = fresh({}, _GUESSED)
    routes = _opened(folder)
    _ask(routes, "POST", name, data)
    made = _outcome(routes, "share", kind="language", own=False).get("result")
    if made:
        try:
            read_language_file(folder / files.SHARED / made["name"])
        except RttsError as error:
            raise AssertionError("the file that was shared can't be opened") from error


def preferences(data: bytes) -> None:
    user_data().mkdir(parents=True, exist_ok=True)
    (user_data() / "studio.json").write_bytes(data)
    for view in ("translations", "projects"):
        _ask(Home(None).routes, "GET", view)


def sheet(data: bytes) -> None:
    routes = Home(None).routes
    try:
        _ask(routes, "GET", "page-words", tag=_ask(routes, "POST", "sheet", data)["tag"])
    finally:
        shutil.rmtree(user_data() / "translations", ignore_errors=True)


def _begin_guessed() -> dict[str, dict[str, str]]:
    """Makes a project that has each of today's files, and returns a request for each way to teach it."""
    routes = _opened(_GUESSED)
    _post(routes, "text", text="Bábà wá sí ilé. Ngo chaka jè.")
    _post(routes, "new-language", name="Ours", tag="dag")
    first = _ask(routes, "GET", "question")["question"]
    _post(routes, "answer", key=first["key"], answer=first["present"])
    _post(routes, "sign", name="Ana")
    _post(routes, "skip-question", key="stress")
    _ask(routes, "POST", "file", _HUM, name="a.wav")
    _outcome(routes, "import")
    _post(routes, "title", title="Ours")
    question = _ask(routes, "GET", "question")["question"]
    answer = {"key": question["key"], "answer": question["choices"][-1]}
    names = _ask(routes, "GET", "rules", file="names.tsv")["text"]
    return {
        "answer": answer,
        "say-answer": answer,
        "skip-question": {"key": question["key"]},
        "country": {"country": "Ghana"},
        "say-word": {"word": "ilé", "spelling": "ilè"},
        "rules": {"file": "names.tsv", "text": "b\tba\n", "before": names},
    }


def _compact(path: Path) -> bytes:
    content = path.read_bytes()
    return json.dumps(json.loads(content), separators=(",", ":")).encode() if path.suffix == ".json" else content


def _file_cases(original: Path, prefix: str, *names: str) -> dict[str, Case]:
    return {prefix + name: Case(partial(file, original, name), [_compact(original / name)]) for name in names}


_TEACHING = _begin_guessed()
_LAST_CHANGE = max((_GUESSED / files.HISTORY).iterdir(), key=lambda path: int(path.name)).name
_BEFORE_SHARING = {
    "new-language": {"name": "Ŋa bo", "contact": "fr"},
    "sign": {"name": "Ana María"},
    "tag": {"tag": "dag-GH"},
    "answer": {"key": "counting 1", "answer": "ba"},
}
_SHEET = "key,original,translation\nformat,,1\ncode,,qaa\nname,,Ours\nstudio.undo,Undo {what},Ba {what}\n"

CASES = {
    **_file_cases(_RELEASED, "", files.PROMPTS, files.LAST_BUILD, files.CORRECTIONS, files.TRANSCRIPTS, files.RECIPE),
    **_file_cases(
        _GUESSED,
        "guessed/",
        files.PROMPTS,
        files.PLACE,
        files.TITLE,
        f"{files.HISTORY}/{_LAST_CHANGE}/change.json",
        f"{files.DRAFTED_FROM}/{_PACK}.json",
        f"{_PACK}/taught.tsv",
        f"{_PACK}/language.toml",
    ),
    **{name: Case(partial(request, _RELEASED, name), map(json.dumps, seeds)) for name, seeds in _REQUESTS.items()},
    **{name: Case(partial(request, _GUESSED, name), [json.dumps(seed)]) for name, seed in _TEACHING.items()},
    **{f"shared/{name}": Case(partial(shared, name), [json.dumps(seed)]) for name, seed in _BEFORE_SHARING.items()},
    "take": Case(partial(request, _RELEASED, "take", number="2"), [_HUM]),
    "place": Case(partial(request, _GUESSED, "place"), ['{"values": {"skipped": [], "round_began": 1}}']),
    "language-file": Case(partial(request, _GUESSED, "language-file"), [language_file(Project(_GUESSED).language())]),
    "dropped": Case(dropped, ["monday/a b.wav"]),
    "studio.json": Case(preferences, ['{"translation": "es", "folders": ["none"]}']),
    "sheet": Case(sheet, [_SHEET]),
}
