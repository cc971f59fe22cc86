"""A HearThis project: each chapter's folder has `info.xml`, and a clip for each of its lines, numbered from 0."""

from pathlib import Path

from ....common.tables import whole_number
from ..folder import Fit, Match
from ..sources import Context, Entry


def read_hearthis(document: Path, _: Match | None, context: Context) -> list[Entry]:
    chapter, recordings = context.xml(document), context.folder.recordings_in(document.parent)
    entries = {}
    # What was on the screen when a line was recorded takes the place of today's script.
    for line in chapter.findall("Source/ScriptLine") + chapter.findall("Recordings/ScriptLine"):
        name = str((whole_number(line.findtext("LineNumber", "")) or 0) - 1)
        if name in recordings:
            text = line.findtext("OriginalText") or line.findtext("Text", "")
            match = Match([recordings[name]], Fit.EXACT)
            entries[name] = Entry(name, match, text, document, speaker=line.findtext("Actor", "").strip())
    return list(entries.values())
