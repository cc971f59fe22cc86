"""Hearing a text in the new voice, with the source of each syllable, and in a voice that is there before it."""

import os
from dataclasses import asdict, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from ....common.tags import primary
from ....speaking.borrowing import Borrowing, base_donor, borrow_voice
from ....speaking.voice import Voice
from ....store.installed import Found, built_in_voices
from ....store.voice import StoredVoice
from ....text.language import Language
from ..common.languages import name_start
from ..common.refusals import refusal
from ..common.speaking import encoded, spoken, stored_at, voice_at
from ..project.files import PACKAGE
from ..project.folder import Project

_PROMPT_RATE = 0.85


def say(project: Project, text: str, method: str = "") -> dict[str, Any]:
    """Says the text in the new voice. The model's sound has no one source, so it names the closest recordings."""
    path = project.folder / PACKAGE
    if not path.is_file():
        raise refusal("not-built")
    voice, stored = voice_at(path), stored_at(path)
    speech = spoken(voice, text, method=method or None, dictionary=os.devnull)  # as the trace reads it
    sources = voice.sources(text) if "units" in stored.methods else iter(())
    words: list[dict[str, Any]] = []
    for event in speech.events:
        if event.kind == "word":
            words.append({"text": event.name, "syllables": []})
        elif event.kind == "syllable":
            own = [asdict(source) for source in next(sources, [])]
            if words:
                words[-1]["syllables"].append(
                    {"ipa": event.name, "text": text[event.start : event.end], "sources": own}
                )
    return {"sound": encoded(speech), "words": words, "method": method or stored.manifest.method}


def say_prompt(project: Project, text: str, rate: float = _PROMPT_RATE) -> dict[str, Any]:
    return preview(project.language(), text, rate)


def preview(language: Language, text: str, rate: float = _PROMPT_RATE, **options: Any) -> dict[str, Any]:
    """Says the text by this very pack, without the user's dictionary, so that what was just taught is heard."""
    voice = _ready_voice(language)
    speech = spoken(voice, text, rate=rate, dictionary=os.devnull, **options)
    words = dict.fromkeys((event.start, event.end) for event in speech.events if event.kind == "word")
    return {
        "sound": encoded(speech),
        "borrowed": voice.info.borrowed,
        "words": [text[start:end] for start, end in words],
    }


def ready_made(language: Language) -> StoredVoice:
    """Returns the language in a built-in speaker's voice, if it has one, or else in the base model's."""
    own = _own_voice(language)
    if not own:
        return borrow_voice(base_donor(language), language, Borrowing(name_start(language), small=True))
    donor = stored_at(own.path)
    manifest = replace(donor.manifest, language=language.tag, variant=language.pack.variant or "")
    return replace(donor, manifest=manifest, language=language)


def is_borrowed(language: Language) -> bool:
    return not _own_voice(language)


def _own_voice(language: Language) -> Found | None:
    recorded = (voice for voice in built_in_voices() if not voice.manifest.borrowed_from)
    return next((voice for voice in recorded if primary(voice.manifest.language) == primary(language.tag)), None)


@lru_cache(maxsize=2)
def _ready_voice(language: Language) -> Voice:
    own = _own_voice(language)
    return Voice(ready_made(language), own.path if own else Path(name_start(language)))
