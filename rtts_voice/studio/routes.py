"""What the page can ask for. These routes are private: they change with the page, in any release."""

import inspect
import json
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from .._errors import RttsError
from . import building, editor, listening, preparing, prompts
from .project import Project
from .refusal import Refusal

PREFIX = "_private/"
MAX_JSON, MAX_TAKE = 4_000_000, 48_000_000  # bytes


class Route(NamedTuple):
    action: Callable[..., Any]
    kind: str = "application/json"
    limit: int = MAX_JSON
    locks: bool = True  # slow routes that change nothing don't keep a take waiting


def routes(project: Project, builder: building.Builder) -> dict[tuple[str, str], Route]:
    """By HTTP method and name."""

    def on(action: Callable[..., Any], **how: Any) -> Route:
        return Route(partial(action, project), **how)

    return {
        ("GET", "settings"): on(preparing.describe),
        ("POST", "settings"): on(preparing.save),
        ("POST", "more-prompts"): on(preparing.more_prompts),
        ("GET", "prompts"): on(_prompts),
        ("GET", "coverage"): on(prompts.covered, locks=False),
        ("POST", "add"): on(prompts.add),
        ("POST", "skip"): on(prompts.skip),
        ("POST", "write-down"): on(prompts.write_down),
        ("POST", "choose"): on(prompts.choose),
        ("POST", "take"): on(_record, limit=MAX_TAKE),
        ("GET", "take"): on(_take, kind="audio/wav"),
        ("POST", "say-prompt"): on(listening.say_prompt, locks=False),
        ("POST", "build"): Route(builder.start),
        ("GET", "build"): Route(builder.describe),
        ("POST", "stop"): Route(builder.stop),
        ("POST", "say"): on(listening.say, locks=False),
        ("POST", "install"): on(building.install_voice),
        ("GET", "package"): on(building.package, kind="application/octet-stream"),
        ("GET", "clip"): on(editor.describe),
        ("GET", "clip.wav"): on(editor.sound, kind="audio/wav", locks=False),
        ("GET", "clip.png"): on(editor.picture, kind="image/png", locks=False),
        ("POST", "move"): on(editor.move),
        ("POST", "bar"): on(editor.bar),
        ("POST", "rewrite"): on(editor.rewrite),
        ("POST", "reset"): on(editor.reset),
    }


def arguments(route: Route, query: dict[str, str], body: bytes) -> dict[str, Any]:
    """Those of the query and the body, if they are what the action's signature asks for."""
    signature = inspect.signature(route.action)
    try:
        given = {**query, **({"wav": body} if "wav" in signature.parameters else json.loads(body or b"{}"))}
        signature.bind(**given)
    except (ValueError, TypeError, RecursionError):
        raise Refusal("bad-request") from None
    for name, value in given.items():
        wanted = signature.parameters[name].annotation
        if type(value) is not wanted and (type(value), wanted) != (int, float):
            raise Refusal("bad-request")
    return given


def _prompts(project: Project) -> dict[str, Any]:
    try:
        tag = project.language().tag
    except RttsError:
        tag = ""  # a mistake in the pack is told with the coverage, and doesn't stop the recording
    return {"tag": tag, "prompts": prompts.describe(project)}


def _record(project: Project, number: str, wav: bytes) -> dict[str, Any]:
    if not (number.isdecimal() and len(number) < 10):
        raise Refusal("bad-request")
    return prompts.record(project, int(number), wav)


def _take(project: Project, name: str) -> bytes:
    if not any(name in takes for takes in project.takes().values()):
        raise Refusal("not-found", 404)
    return project.inside(name).read_bytes()
