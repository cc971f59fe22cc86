"""Reading the files of known formats, most of which are for one recording and have its name."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ....common.errors import RttsError
from ....common.tags import primary
from ..faults import Fault
from ..folder import Fit, Match
from ..sources import Context, Entry, Reader, Source
from . import READERS

_TAGGED = re.compile(r"(.+?)\.([a-z]{2,3}(?:-\w+)*)(?:\.(?:sdh|cc|forced))?\.(?:srt|vtt)", re.IGNORECASE)  # film.es.srt


class Paired(NamedTuple):
    """A file, its reader, and the recording that it is named after, if there is one."""

    document: Path
    reader: Reader
    recording: Match | None


def recording_of(document: Path, context: Context) -> Match | None:
    match, tagged = context.folder.find(document.stem, document), _TAGGED.fullmatch(document.name)
    if tagged and not match:
        match = context.folder.find(tagged[1], document)
    return match if match and len(match.paths) == 1 else None


def read_beside(files: list[Paired], context: Context) -> Source:
    """Reads the best file of each recording."""
    entries: list[Entry] = []
    taken: set[Path] = set()
    layouts: Counter[str] = Counter()
    for file in sorted(files, key=lambda file: _rank(file, context)):
        found = _read(file, context)
        paths = {entry.match.paths[0] for entry in found if entry.match}
        if found and not paths & taken:
            entries += found
            taken |= paths
            layouts[file.reader.layout] += 1
    return Source(max(layouts, key=layouts.__getitem__, default="text files"), entries)


def _rank(file: Paired, context: Context) -> tuple[int, int, bool, bool, int]:
    """Orders a recording's files. A file whose name only resembles its recording's comes last."""
    fit = min(file.recording.fit, Fit.TAIL) if file.recording else Fit.TAIL
    suffixes = [suffix for reader in READERS for suffix in reader.suffixes]
    tagged = _TAGGED.fullmatch(file.document.name)
    is_own = tagged is not None and primary(tagged[2]) == primary(context.language.tag)
    return -fit, READERS.index(file.reader), not is_own, bool(tagged), suffixes.index(file.document.suffix.lower())


def _read(file: Paired, context: Context) -> list[Entry]:
    try:
        entries = file.reader.read(file.document, file.recording, context)
    except RttsError as error:
        name = context.folder.name(file.document)
        fault = Fault("unreadable", str(error), values={"file": name, "cause": error.code})
        return [Entry(name, file.recording, "", file.document, fault=fault)]
    return [replace(entry, is_published=file.reader.is_published) for entry in entries]
