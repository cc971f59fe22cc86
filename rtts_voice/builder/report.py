"""What a build tells its maker."""

from typing import Any

from ..store.voice import StoredVoice
from ..synthesis.inventory import Inventory
from ..text.language import Language
from .build import Built
from .coverage import Coverage, known_sounds
from .prompts.names import character_names
from .prompts.units import survey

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
        "missing_sounds": missing_sounds(built.voice),
        "rejected": [{"clip": rejection.clip, "reason": rejection.reason} for rejection in built.rejected],
    }


def missing_sounds(voice: StoredVoice) -> dict[str, str]:
    """The sounds still to record, and how each is said meanwhile."""
    inventory = Inventory(voice.lists.phones, voice.tables["phone_features"], voice.language.borrow_overrides)
    return {phone: how for phone in known_sounds(voice.language) if (how := inventory.approximation(phone))}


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
