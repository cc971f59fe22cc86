"""The third step: a build that runs beside the server, and what is kept of it for the editor."""

import json
import os
import threading
import traceback
from dataclasses import replace
from itertools import groupby
from typing import Any

from .._errors import RttsError
from ..builder.alignment.align import Aligned
from ..builder.alignment.boundaries import regions
from ..builder.analysis import PADDING
from ..builder.corrections.edits import FILE_NAME, phone_segments
from ..builder.make import make_recorded
from ..builder.recipe import Recipe
from ..builder.report.summary import summary
from ..builder.support.cache import digest
from ..installers import voice
from ..store.layout import FRAME, SAMPLE_RATE
from .project import LAST_BUILD, PACKAGE, RECIPE, TRANSCRIPTS, Project
from .prompts import spoken_texts
from .refusal import Refusal

FORMAT = 1
_FEWEST_TAKES = 3
_REGIONS = ("silent", "unvoiced", "voiced")


class Builder:
    """One build at a time, in a thread. Its progress is the stage, the steps done and the steps in all."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._progress: tuple[str, int, int] | None = None  # while it runs
        self._failure: Exception | None = None
        self._stopping = threading.Event()

    def start(self, method: str = "") -> None:
        if self._progress:
            return
        if method not in ("", "parametric", "units"):
            raise Refusal("bad-request")
        if sum(map(bool, spoken_texts(self._project).values())) < _FEWEST_TAKES:
            raise Refusal("too-few-takes")
        recipe = replace(self._project.recipe(), method=method)
        self._project.save_recipe(recipe)
        self._progress, self._failure = ("", 0, 1), None
        self._stopping.clear()
        threading.Thread(target=self._run, args=(recipe, _inputs(self._project)), daemon=True).start()

    def stop(self) -> None:
        self._stopping.set()

    def describe(self) -> dict[str, Any]:
        if progress := self._progress:
            return {"progress": progress}
        last = last_build(self._project)
        return {
            "failure": self._failure and {"key": getattr(self._failure, "key", ""), "message": str(self._failure)},
            "summary": last.get("summary"),
            "clips": list(last.get("clips", ())),
            "outdated": bool(last) and last["inputs"] != _inputs(self._project),
        }

    def _run(self, recipe: Recipe, inputs: str) -> None:
        try:
            built = make_recorded(recipe, self._advance)
            clips = {clip.recording.clip.name: _alignment(clip, self._project) for clip in built.clips + built.doubted}
            record = {"format": FORMAT, "inputs": inputs, "summary": summary(built), "clips": clips}
            with self._project.lock:
                built.voice.save(self._project.folder / PACKAGE)
                self._project.write(LAST_BUILD, json.dumps(record, ensure_ascii=False).encode())
        except Exception as error:  # whatever it was, the page must not wait for ever
            self._failure = error
            if not isinstance(error, RttsError | OSError):
                traceback.print_exc()
        finally:
            self._progress = None

    def _advance(self, stage: str, done: int, total: int) -> None:
        if self._stopping.is_set():
            raise Refusal("stopped")
        self._progress = (stage, done, total)


def last_build(project: Project) -> dict[str, Any]:
    """Empty if there is none that this release can use: building again is the remedy for all of that."""
    try:
        record = json.loads((project.folder / LAST_BUILD).read_bytes())
        is_usable = record["format"] == FORMAT and {"inputs", "summary", "clips"} <= record.keys()
    except (OSError, ValueError, LookupError, TypeError):
        return {}
    return record if is_usable and (project.folder / PACKAGE).is_file() else {}


def package(project: Project) -> bytes:
    if not last_build(project):
        raise Refusal("not-built")
    return project.inside(PACKAGE).read_bytes()


def install_voice(project: Project) -> str:
    if not last_build(project):
        raise Refusal("not-built")
    return voice.install_voice(project.folder / PACKAGE).manifest.name


def _inputs(project: Project) -> str:
    paths = [project.folder / name for name in (RECIPE, TRANSCRIPTS, FILE_NAME)]
    paths += sorted(path for pack in project.packs() for path in (project.folder / pack).iterdir())
    return digest(path.read_bytes() for path in paths if path.is_file())


def _alignment(aligned: Aligned, project: Project) -> dict[str, Any]:
    clip, script = aligned.recording.clip, aligned.recording.script
    stretches, frame = [], 0
    for kind, run in groupby(regions(aligned.recording.sound).tolist()):
        start, frame = frame, frame + len(list(run))
        stretches.append([_REGIONS[kind], *(max(at * FRAME - PADDING, 0) / SAMPLE_RATE for at in (start, frame))])
    return {
        "sound": [os.path.relpath(clip.path, project.folder), clip.start, clip.end],
        "text": script.text,
        "phones": phone_segments(aligned),
        "words": [word.text for word in script.words for syllable in word.syllables for _ in syllable.phones],
        "regions": stretches,
    }
