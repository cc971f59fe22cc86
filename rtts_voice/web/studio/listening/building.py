"""A build that runs beside the server, and what is kept of it for the editor."""

import json
import os
from functools import partial
from itertools import groupby
from typing import Any

from ....builder.alignment.align import Aligned
from ....builder.alignment.boundaries import regions
from ....builder.analysis import PADDING
from ....builder.build import Built
from ....builder.corrections.edits import FILE_NAME, phone_segments
from ....builder.make import make_recorded
from ....builder.recipe import Recipe
from ....builder.report.page import html_report
from ....builder.report.summary import summary
from ....builder.report.translating import translations
from ....builder.support.cache import digest
from ....common.errors import RttsError
from ....common.text_files import read_json
from ....speaking.base_model import allows_base
from ....store.layout import FRAME, SAMPLE_RATE
from ....store.manifest import FAMILIES, STATISTICAL
from ..common.jobs import Job, Progress
from ..common.refusals import refusal
from ..common.speaking import stored_at
from ..project.files import LAST_BUILD, PACKAGE, RECIPE, SHARED, TRANSCRIPTS
from ..project.folder import Project

FORMAT = 1
_FEWEST_TAKES = 3
_REGIONS = ("silent", "unvoiced", "voiced")


class Builder(Job):
    """Builds the project's voice."""

    def __init__(self, project: Project) -> None:
        super().__init__()
        self._project = project
        self._built: Built | None = None  # for the report
        self._tried = ""  # the inputs of the last build that was begun

    def start(self) -> None:
        if self.progress:
            return
        if not can_build(self._project):
            raise refusal("too-few-takes")
        self._tried = _inputs(self._project)
        self.run(partial(self._build, self._project.recipe(), self._tried))

    def describe(self) -> dict[str, Any]:
        """Returns the progress, or else the last build. A `failure` is told only while its cause may still be there."""
        state = super().describe()
        if "progress" in state:
            return state
        last = last_build(self._project)
        return {
            "failure": state["failure"] if self._tried == _inputs(self._project) else None,
            "possible": can_build(self._project),
            "summary": last.get("summary"),
            "methods": _built_methods(self._project) if last else [],
            "clips": list(last.get("clips", ())),
            "outdated": is_outdated(self._project, last),
        }

    def report(self, translation: str) -> bytes:
        """Returns the page of the full report. In a later sitting it builds again, which the cache makes quick."""
        if not last_build(self._project):
            raise refusal("not-built")
        self._built = self._built or make_recorded(self._project.recipe())
        return html_report(self._built, translation if translation in translations() else "en").encode(errors="replace")

    def _build(self, recipe: Recipe, inputs: str, progress: Progress) -> None:
        self._built = None
        built = make_recorded(recipe, progress)
        clips = {clip.recording.clip.name: _alignment(clip, self._project) for clip in built.clips + built.doubted}
        record = {"format": FORMAT, "inputs": inputs, "summary": summary(built), "clips": clips}
        with self._project.lock:
            built.voice.save(self._project.folder / PACKAGE)
            self._project.write(LAST_BUILD, json.dumps(record, ensure_ascii=False).encode())
        self._built = built


def set_method(project: Project, method: str) -> None:
    """Keeps the voice's own method, or with none leaves the choice to each build.

    If that takes the recordings out of the voice, the packages that have them leave the folder to share.
    """
    if method not in ("", *methods(project)):
        raise refusal("bad-request")
    built = last_build(project).get("summary", {})
    with project.change("method") as change:
        project.change_recipe(method=method)
        if method and not plays_recordings(method) and plays_recordings(built.get("method", "")):
            starts = (f"{built['name']}.", f"{built['name']}-")
            packages = [name for name in project.shared() if name.startswith(starts)]
            for name in packages:
                project.remove(f"{SHARED}/{name}")
            if packages:
                change.kind, change.values = "recordings-withdrawn", {"count": len(packages)}


def plays_recordings(method: str) -> bool:
    return FAMILIES[STATISTICAL].get(method) == "audio"


def methods(project: Project) -> list[str]:
    """Returns the main methods that a build on these terms would have, and any other that the recipe names."""
    recipe = project.recipe()
    return list(dict.fromkeys(filter(None, [_model_method(recipe, recipe.licence), "units", recipe.method])))


def follow_terms(project: Project, earlier_licence: str) -> None:
    """Keeps a voice that was to be made by its model so, when its licence gives it another model."""
    recipe = project.recipe()
    if recipe.method == _model_method(recipe, earlier_licence):
        project.change_recipe(method=_model_method(recipe, recipe.licence))


def _built_methods(project: Project) -> list[str]:
    """Returns the main methods of the voice that was last built."""
    try:
        voice = stored_at(project.folder / PACKAGE)
    except RttsError:  # building again mends that
        return []
    return [method for method in voice.methods if method in (*methods(project), voice.manifest.method)]


def _model_method(recipe: Recipe, licence: str) -> str:
    return "neural" if recipe.base and not recipe.bare_letters and allows_base(licence) else "parametric"


def can_build(project: Project) -> bool:
    return sum(map(bool, project.prompts().texts().values())) >= _FEWEST_TAKES


def is_outdated(project: Project, last: dict[str, Any]) -> bool:
    return bool(last) and last["inputs"] != _inputs(project)


def last_build(project: Project) -> dict[str, Any]:
    """Returns its record, or nothing if there is none that this release can use. Building again mends that."""
    try:
        record = read_json(project.folder / LAST_BUILD)
        is_usable = record["format"] == FORMAT and {"inputs", "summary", "clips"} <= record.keys()
        is_usable = is_usable and all(map(_is_alignment, record["clips"].values()))
        is_usable = is_usable and all(type(record["summary"][key]) is str for key in ("name", "method"))
        for rejection in record["summary"]["rejected"]:  # release 0.2.0 stored only a reason, which began with it
            rejection.setdefault("code", rejection["reason"].partition(":")[0].replace(" ", "-"))
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return {}
    return record if is_usable and (project.folder / PACKAGE).is_file() else {}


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


def _is_alignment(clip: dict[str, Any]) -> bool:
    """Returns whether it is as `_alignment` wrote it."""
    (name, *span), phones = clip["sound"], clip["phones"]
    times = [time for _, start, end in phones for time in (start, end)]
    if span != [None, None]:
        times += span
    return (
        {"text", "regions"} <= clip.keys()
        and isinstance(name, str)
        and "\0" not in name
        and len(span) == 2
        and 0 < len(phones) == len(clip["words"])
        and all(0 <= time < 1e6 for time in times)
    )
