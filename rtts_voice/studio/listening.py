"""Hearing the new voice with the source of each syllable, and hearing a prompt before there is a voice."""

import base64
import os
from dataclasses import asdict, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from .._voice import Voice
from ..builder.borrow import Borrowing, borrow_voice
from ..builder.support.wav import wav_bytes
from ..store.installed import installed_voices, match_voice, open_voice
from ..store.voice import StoredVoice
from ..synthesis.engine import load_engine
from ..synthesis.trace import trace
from ..text.language import Language
from ..text.language_tags import primary
from .project import PACKAGE, Project
from .refusal import Refusal

_LONGEST_TEXT = 1000
_PROMPT_RATE = 0.85


def say(project: Project, text: str, method: str = "") -> dict[str, Any]:
    """The model's sound has no one source, so there the sources are the recordings that come closest to it."""
    _check(text)
    if not (path := project.folder / PACKAGE).is_file():
        raise Refusal("not-built")
    voice = _voice(path, path.stat().st_mtime_ns)
    stored = voice._engine.voice
    speech = voice.synthesize(text, method=method or None, dictionary=os.devnull)  # as the trace reads it
    sources = trace(voice._engine, text) if "units" in stored.methods else iter(())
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
    sound = _encoded(wav_bytes(speech.samples, speech.sample_rate))
    return {"sound": sound, "words": words, "method": method or stored.manifest.method}


def say_prompt(project: Project, text: str) -> dict[str, Any]:
    """In an installed voice of the language, or else in one that is borrowed for the purpose."""
    _check(text)
    language, voices = project.language(), installed_voices()
    if found := match_voice(primary(language.tag), voices):
        voice = _voice(found.path, found.path.stat().st_mtime_ns)
    elif voices:
        voice = _borrowed(next((each for each in voices if each.manifest.name == "es"), voices[0]).path, language)
    else:
        raise Refusal("no-voice")
    speech = voice.synthesize(text, rate=_PROMPT_RATE)
    return {"sound": _encoded(wav_bytes(speech.samples, speech.sample_rate)), "borrowed": voice.info.borrowed}


def _check(text: str) -> None:
    if not text.strip():
        raise Refusal("nothing-to-say")
    if len(text) > _LONGEST_TEXT:
        raise Refusal("too-large", 413)


def _encoded(wav: bytes) -> str:
    return base64.b64encode(wav).decode()


@lru_cache(maxsize=2)
def _voice(path: Path, _edition: int) -> Voice:
    return Voice(load_engine(_in_memory(path), path), path)


@lru_cache(maxsize=1)
def _borrowed(donor: Path, language: Language) -> Voice:
    return Voice(load_engine(borrow_voice(_in_memory(donor), language, Borrowing("prompter")), donor), donor)


def _in_memory(path: Path) -> StoredVoice:
    """On Windows, a package that stayed mapped could not be built or installed again."""
    stored = open_voice(path)
    return replace(stored, tables={name: table.copy() for name, table in stored.tables.items()})
