"""Trying a change to a pack, and keeping it. A pack that is not the project's own is copied there first."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import count

from ....authoring.teaching import respellings
from ....authoring.teaching.edits import Changes, tried
from ....common.errors import RttsError
from ....text.packs.language_settings import FILE as SETTINGS
from ....text.packs.pack import Pack
from ....text.reading.reading_tables import ReadingTables
from .folder import Project


def keep(project: Project, changes: Changes) -> None:
    """Writes the changes, unless the language could then not be used. Respelled words follow the new letters."""
    if not changes:
        return
    language = tried(pack_of(project), changes)
    ReadingTables(language)  # raises if a file for reading has a mistake
    with suppress(RttsError):  # the pack that is being mended may not load
        changes = changes | respellings.following(project.language(), language)
    folder = own_pack(project)
    for file, text in changes.items():
        project.write(f"{folder}/{file}", text)
    project.outdate_prompts()


def pack_of(project: Project) -> Pack:
    """Returns the language's pack, even one that has mistakes, so that they can be mended."""
    folder, _, variant = project.recipe().language.partition(":")
    if folder in project.packs():
        return Pack.from_folder(project.inside(folder), variant or None)
    return project.language().pack


def own_pack(project: Project) -> str:
    """Returns the project's folder for its language, which is made if need be."""
    folder = project.recipe().language.partition(":")[0]
    if folder not in project.packs():
        pack = project.language().pack
        folder = add_pack(project, pack.settings["tag"], pack.files)
        project.change_recipe(language=f"{folder}:{pack.variant}" if pack.variant else folder)
    return folder


def add_pack(project: Project, tag: str, files: Mapping[str, str]) -> str:
    """Writes a pack in a new folder, and returns its name."""
    names = (f"language-{tag}-{number}" if number > 1 else f"language-{tag}" for number in count(1))
    folder = next(name for name in names if not (project.folder / name).exists())
    for file in sorted(files, key=lambda file: file == SETTINGS):  # it is no pack until it has that one
        project.write(f"{folder}/{file}", files[file])
    return folder
