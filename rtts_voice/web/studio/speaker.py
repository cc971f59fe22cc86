"""Step 3: whose voice it is, their consent, and who may use it."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ...catalogue.language_file import is_language_file
from ...common.errors import RttsError
from ...speaking.base_model import allows_base
from ...store.credit import GENDERS, one_line, voice_name
from ...store.installed import BUILT_IN, names_another_language
from .common import languages
from .common.refusals import refusal
from .listening import building
from .project.files import SHARED
from .project.folder import Project

CREDIT = ("name", "speaker", "gender", "licence", "consent", "owner_consent")


def save(project: Project, values: dict[str, Any]) -> None:
    """Keeps some of the `CREDIT`. Packages that state the old one are taken out of the folder to share."""
    if not all(key in CREDIT and isinstance(value, str) for key, value in values.items()):
        raise refusal("bad-request")
    if values.get("gender", "") not in GENDERS:
        raise refusal("bad-request")
    stated = {key: one_line(value) if any(map(str.isalnum, value)) else "" for key, value in values.items()}
    if stated.get("name"):
        stated["name"] = _checked_name(project, stated["name"])
    before = project.recipe().credit()
    with project.change("speaker") as change:
        with following_name(project):
            project.change_recipe(**stated)
        building.follow_terms(project, before.licence)
        could_be_shared = not before.unstated()
        shared = [name for name in project.shared() if not is_language_file(name)]
        if shared and could_be_shared and project.recipe().credit() != before:
            for name in shared:
                project.remove(f"{SHARED}/{name}")
            change.kind, change.values = "terms", {"count": len(shared)}


def base_use(project: Project, licence: str) -> str:
    """Returns whether a build on these terms would start from the base model, and if not, why."""
    if not allows_base(licence):
        return "barred"
    return "used" if project.recipe().base else "turned-off"


@contextmanager
def following_name(project: Project) -> Iterator[None]:
    """Makes a name that the studio made up follow what happens meanwhile to the language and the speaker."""
    made_up = usual_name(project)
    yield
    name = usual_name(project)
    if name and project.recipe().name in ("", made_up):
        project.change_recipe(name=name)


def usual_name(project: Project) -> str:
    """Returns nothing while there is no language that can be loaded."""
    try:
        start = languages.name_start(project.language())
    except RttsError:
        return ""
    return voice_name(f"{start}-{project.recipe().speaker or 'own'}".lower())


def _checked_name(project: Project, wanted: str) -> str:
    name = voice_name(wanted)
    if name.casefold() in BUILT_IN:
        raise refusal("built-in-name")
    if names_another_language(name, project.language().tag):
        raise refusal("misleading-name")
    return name
