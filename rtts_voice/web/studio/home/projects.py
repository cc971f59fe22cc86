"""The user's projects: those that the studio started in its own folder, and those that were opened by name."""

import hashlib
import os
import shutil
import tomllib
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from ....common.errors import RttsError
from ....common.folders import user_data
from ....common.text_files import read_text
from ....common.writing import write_whole
from ..common.languages import names_of
from ..common.refusals import refusal
from ..project import files
from . import preferences


def key(folder: Path) -> str:
    """Returns what a project's address calls it."""
    return hashlib.sha256(os.fsencode(folder.resolve())).hexdigest()[:12]


def folder_of(wanted: str) -> Path:
    for folder in _folders():
        if key(folder) == wanted:
            return folder
    raise refusal("no-project")


def describe() -> list[dict[str, Any]]:
    """Returns them all, the latest first."""
    folders = sorted(_folders(), key=lambda folder: -folder.stat().st_mtime)
    return [_describe(folder) for folder in folders if not _is_untouched(folder)]


def new() -> str:
    """Starts a project, and returns its key."""
    require_builder()
    from ..project.folder import Project

    untouched = (folder for folder in _folders() if folder.parent == _home() and _is_untouched(folder))
    return key(Project(next(untouched, None) or _unused("voice")).folder)


def open_folder(folder: Path) -> Path:
    """Returns the project in this folder. A folder of recordings is left as it is, and gets one that copies from it."""
    from ....builder.corpus.folder import Folder
    from ..project.folder import Project

    folder = folder.resolve()
    if not folder.is_dir() or (folder / files.PROMPTS).exists() or not Folder(folder).recordings:
        Project(folder)
        with preferences.changing() as remembered:
            remembered.folders = list(dict.fromkeys([*remembered.folders, str(folder)]))
        bring_back(folder)
        return folder
    for known in _folders():
        if files.recordings_of(known) == folder and not is_removed(known):
            return known
    project = Project(_unused(folder.name or "voice"))
    project.write(files.RECORDINGS, os.fsencode(folder))
    return project.folder


def is_removed(folder: Path) -> bool:
    return (folder / files.REMOVED).exists()


def remove(folder: Path) -> None:
    """Puts a project among the removed ones, from where it can be brought back. Its speech leaves the cache."""
    write_whole(folder / files.REMOVED, "")
    forget_speech(folder)


def bring_back(folder: Path) -> None:
    (folder / files.REMOVED).unlink(missing_ok=True)


def delete(folder: Path) -> None:
    """Deletes what the studio made there, for good. Other files stay, and with them the folder."""
    forget_speech(folder)
    for path in files.everything_in(folder):
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)
    with suppress(OSError):
        folder.rmdir()


def forget_speech(folder: Path) -> None:
    from ....builder.support.cache import forget_speech

    forget_speech(folder)


def require_builder() -> None:
    try:
        from ....builder import make  # noqa: F401
    except ModuleNotFoundError as error:
        raise refusal("no-builder", detail=str(error)) from None


def _home() -> Path:
    """Returns a folder in plain sight, since people back up what they can find."""
    return (user_data() if os.environ.get("RTTS_VOICE_HOME") else Path.home()).resolve() / "rtts-voice projects"


def _folders() -> list[Path]:
    found = [*sorted(_home().glob("*")), *map(Path, preferences.load().folders)]
    return [folder for folder in dict.fromkeys(found) if os.path.isfile(folder / files.PROMPTS)]


def _unused(name: str) -> Path:
    folders = (_home() / f"{name} {number}" for number in count(1))
    return next(folder for folder in folders if not folder.exists())


def _is_untouched(folder: Path) -> bool:
    return set(os.listdir(folder)) <= {files.PROMPTS, files.HIDDEN} and not (folder / files.HISTORY).exists()


def _describe(folder: Path) -> dict[str, Any]:
    """Returns what can be read. A damaged project is listed all the same, and says more when it is opened."""
    recipe: dict[str, Any] = {}
    with suppress(ValueError, RecursionError):
        recipe = tomllib.loads(_text(folder / files.RECIPE))
    return {
        "key": key(folder),
        "folder": str(folder),
        "title": _text(folder / files.TITLE).strip(),
        "language": names_of(str(recipe.get("language", "")), folder),
        "speaker": str(recipe.get("speaker", "")),
        "takes": len(_text(folder / files.TRANSCRIPTS).splitlines()),
        "built": (folder / files.PACKAGE).is_file(),
        "removed": is_removed(folder),
    }


def _text(path: Path) -> str:
    try:
        return read_text(path)
    except RttsError:
        return ""
