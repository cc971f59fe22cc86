"""What a build tells its maker."""

from typing import Any

from ...text.language import Language
from ..borrow import approximations
from ..build import Built
from ..prompts.coverage import Coverage
from ..prompts.names import character_names
from ..prompts.units import survey

FORMAT = 1


def summary(built: Built) -> dict[str, Any]:
    """The JSON report."""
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
        "rejected": [{"clip": rejection.clip, "reason": rejection.reason} for rejection in built.rejected],
    }


def shares(covered: Coverage, language: Language, text: str) -> dict[str, float]:
    """Without the kinds that the language is not known to have, which would pass for complete."""
    kinds = {kind for kind, _ in survey(text, language).counts}
    applies = {
        **dict.fromkeys(("sounds", "diphones", "syllables"), True),
        "function_words": "function word" in kinds,
        "suffixes": "suffix" in kinds,
        "names": bool(character_names(language)),
    }
    return {key: getattr(covered, key) for key in applies if applies[key]}
