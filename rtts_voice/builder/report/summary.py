"""What a build tells its maker."""

from dataclasses import replace
from typing import Any

from ...speaking.borrowing import approximations
from ...text.language import Language
from ..build import Built
from ..corpus.foreign import foreign_rows
from ..prompts.coverage import Coverage
from ..prompts.names import character_names
from ..prompts.units import survey
from .check import Checked
from .findings import findings_as_json

FORMAT = 1


def summary(built: Built) -> dict[str, Any]:
    """Returns the JSON report."""
    manifest = built.voice.manifest
    return {
        "format": FORMAT,
        "name": manifest.name,
        "language": manifest.language,
        "method": manifest.method,
        "methods": list(built.voice.methods),
        "clips": len(built.clips),
        "minutes": round(built.minutes, 2),
        "diphone_coverage": round(built.coverage, 4),
        "missing_sounds": approximations(built.voice),
        "rejected": [rejection.as_json() for rejection in built.rejected],
        "doubts": doubts(built),
        **findings_as_json(built.findings),
    }


def check_summary(checked: Checked) -> dict[str, Any]:
    """Returns the JSON report of `--check`."""
    return {
        "format": FORMAT,
        "language": checked.language.tag,
        "layout": checked.layout,
        "clips": len(checked.clips),
        "minutes": round(checked.minutes, 2),
        "rejected": [rejection.as_json() for rejection in checked.rejected],
        "doubts": checked.doubts,
        **findings_as_json(checked.findings),
    }


def doubts(built: Built) -> dict[str, list[str]]:
    """Returns the doubts about the clips that were used. Alignment has settled the other doubts that `--check` has."""
    clips = [replace(clip.recording.clip, text=clip.recording.script.text) for clip in built.clips]
    return {"other_language": [clip.name for clip in foreign_rows(clips, built.voice.language)]}


def shares(covered: Coverage, language: Language, text: str) -> dict[str, float]:
    """Returns the coverage of each kind of unit that the language is known to have. Others would pass for complete."""
    kinds = {kind for kind, _ in survey(text, language).counts}
    applies = {
        **dict.fromkeys(("sounds", "diphones", "syllables"), True),
        "function_words": "function word" in kinds,
        "suffixes": "suffix" in kinds,
        "names": bool(character_names(language)),
    }
    return {key: getattr(covered, key) for key in applies if applies[key]}
