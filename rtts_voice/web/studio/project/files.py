"""What a project's folder holds."""

import hashlib
import os
from pathlib import Path

PROMPTS = "project.json"  # the prompts and their takes
RECIPE, TRANSCRIPTS, TAKES = "voice.toml", "transcripts.tsv", "takes"
CORRECTIONS = "corrections.json"
SOURCE = "prompt-source.txt"
TITLE = "title.txt"  # what the welcome page calls the project, if it was renamed
PACKAGE, LAST_BUILD = "voice.rttsvoice", "last-build.json"
RECORDINGS = "recordings-folder.txt"  # names the folder that the project was opened on, and copies from
SHARED = "to-share"
PACKS = "language-*/language.toml"  # the folders that have this file

HIDDEN = ".studio"  # what only the studio needs
HISTORY = f"{HIDDEN}/history"
PLACE = f"{HIDDEN}/place.json"
INBOX = f"{HIDDEN}/inbox"  # dropped files, until they have become takes
SCRATCH = f"{HIDDEN}/scratch"
DRAFTED_FROM = f"{HIDDEN}/drafted-from"  # for each drafted pack, the text and the rest that it was made from
BOOK = f"{HIDDEN}/book"  # the document that step 6 was last given
REMOVED = f"{HIDDEN}/removed"  # there while the project is among the removed ones

WORK = (RECIPE, TRANSCRIPTS, TAKES, CORRECTIONS, SOURCE, TITLE, PACKAGE, LAST_BUILD, RECORDINGS, SHARED)
_RELEASED_INBOX = ".inbox"  # of release 0.2.0


def everything_in(project: Path) -> list[Path]:
    """Returns what the studio may have made there. The file that marks a project comes last."""
    packs = [path.parent for path in project.glob(PACKS)]
    return [*packs, *(project / name for name in (*WORK, _RELEASED_INBOX, HIDDEN, PROMPTS))]


def recordings_of(project: Path) -> Path | None:
    """Returns the folder of recordings that the project was opened on."""
    path = project / RECORDINGS
    return Path(os.fsdecode(path.read_bytes()).strip("\r\n")) if path.is_file() else None


def digest(path: Path) -> str:
    """Returns what a file's content is known by, or nothing if there is no such file."""
    if not path.is_file():
        return ""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:16]
