"""Whose a voice is and who may use it, in parts that a page can put in its own language."""

from typing import Any

from ....speaking.publishing import holds_recordings
from ....store.credit import RULES_CREDIT
from ....store.voice import StoredVoice
from .languages import checkers, names_for


def describe(voice: StoredVoice) -> dict[str, Any]:
    manifest, rules = voice.manifest, voice.language.pack.settings
    has_rules = "source" in rules
    return {
        **{key: getattr(manifest, key) for key in ("name", "speaker", "licence", "consent")},
        "language_names": names_for(manifest.bare_language_name),
        "borrowed_from": names_for(manifest.borrowed_from) if manifest.borrowed_from else None,
        "recordings": "yes" if holds_recordings(voice) else "no",
        "source": manifest.source.partition(RULES_CREDIT)[0] if has_rules else manifest.source,
        "checkers": checkers(voice.language.pack),
        "is_guess": bool(rules.get("guess")),
        "rules": " · ".join(rules[key] for key in ("source", "licence") if key in rules) if has_rules else "",
    }
