"""What a page says besides its text: its own words, whose voice reads it, and why that may say words wrongly."""

import json
import re
from pathlib import Path
from typing import Any

from ..common import translations
from ..speaking.voice import Voice
from ..store.credit import RULES_CREDIT
from ..store.manifest import BASE_LANGUAGES, Manifest

TRANSLATIONS = Path(__file__).with_name("translations")


def page_words() -> dict[str, dict[str, str]]:
    """Returns the pages' own words by language and key, with the user's translation sheets laid over them."""
    words = json.loads((TRANSLATIONS / "words.json").read_bytes())
    for tag, own in translations.installed().items():
        about = {"language": own.name, "direction": own.direction, "translation-note": ""}
        words[tag] = words.get(tag, {}) | own.of_page("reader") | about
    return words


def described(voice: Manifest) -> dict[str, Any]:
    """Returns the facts that a page shows, which it puts into its own language."""
    credit = (voice.name, voice.language_name, voice.speaker, voice.source, voice.licence)
    recordings, _, rules = voice.source.partition(RULES_CREDIT)
    return {
        "name": voice.name,
        "language": "und" if voice.language == "letters" else voice.language,
        "languageName": voice.bare_language_name,
        "donor": voice.borrowed_from,
        "isFromBase": voice.borrowed_from == BASE_LANGUAGES,
        "credit": " · ".join(filter(None, credit)),
        "creditParts": {
            "speaker": voice.speaker,
            "recordings": recordings,
            "rules": re.sub(r"(, under .+?)\.( .*|$)", r"\1", rules),  # its warning can't be translated
            "licence": voice.licence,
        },
    }


def is_draft(voice: Voice) -> bool:
    """Says whether the voice reads by rules that no speaker has checked."""
    return bool(voice.stored.language.pack.settings.get("draft"))


def is_guess(voice: Voice) -> bool:
    """Says whether those rules were only guessed from the language's letters."""
    return bool(voice.stored.language.pack.settings.get("guess"))
