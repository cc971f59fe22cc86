"""Installing a voice for this user, once it has shown that it can speak."""

import shutil
import sys
import warnings
from itertools import islice, pairwise
from pathlib import Path
from typing import Any

from rtts_shared.preferences import folded_name
from rtts_shared.voices import ON_REQUEST

from ..common.errors import RttsError
from ..common.folders import bundled
from ..common.speech import Speech
from ..common.writing import replacing
from ..speaking.preferences import defaults, keep_language
from ..speaking.voice import Voice
from ..store.installed import (
    BUILT_IN,
    SYSTEM_FOLDER,
    Found,
    installed_voices,
    is_users,
    named,
    names_another_language,
    open_voice,
    user_folder,
)
from ..store.manifest import NOT_ASKED, Manifest
from ..store.package import SUFFIX, PackageError
from ..store.voice import StoredVoice

_DIGITS = "1 2 3 4 5 6 7 8 9 0, 2045"
_SENTENCE_WORDS = 8
_AUDIBLE, _AUDIBLE_WORD = 10 ** (-45 / 20), 10 ** (-60 / 20)  # root mean square, as a share of full scale
_BLARING = 0.6  # speech is mostly far below its peaks


def install_voice(package: Path, *, replace_edited: bool = False) -> Found:
    """Copies the package among the user's voices, if it says a sentence and the digits by each of its methods.

    It replaces an earlier edition: `would_replace` tells which. It puts a listed language's rules in place of ones
    that someone edited only with `replace_edited`. It never changes the language in which Orca reads by default.
    """
    voice = open_voice(package)
    _audition(voice, package)
    manifest = voice.manifest
    earlier = would_replace(manifest)
    _check_name(manifest, earlier)
    if earlier and is_users(earlier) and manifest.listed_pack and not replace_edited and is_edited(earlier):
        raise RttsError(
            f"the installed voice {manifest.name} has rules that someone edited, and they would be lost. "
            "To replace it all the same, add --replace.",
            code="edited-voice",
            name=manifest.name,
        )
    target = earlier.path if earlier and is_users(earlier) else user_folder() / (manifest.name + SUFFIX)
    heard = defaults().get("desktop") if _has_speech_dispatcher_module() else None
    target.parent.mkdir(parents=True, exist_ok=True)
    with replacing(target) as copy, open(package, "rb") as original:
        shutil.copyfileobj(original, copy)
    if heard:  # or the listener could not understand the message that says how to get their voice back
        keep_language(heard)
    return Found(target, manifest)


def would_replace(manifest: Manifest) -> Found | None:
    """Returns the installed voice whose place this one would take."""
    with warnings.catch_warnings(action="ignore"):
        return named(manifest.name, installed_voices())


def is_edited(voice: Found) -> bool:
    """Whether it reads by a pack of someone's own, and so follows no listed language."""
    try:
        return not open_voice(voice.path).manifest.listed_pack
    except RttsError:
        return False  # it is damaged, so there is nothing to lose


def _has_speech_dispatcher_module() -> bool:
    if sys.platform != "linux":  # the phone site has no other installer than this one
        return False
    from .speechd import installed_module

    return installed_module() is not None


def _check_name(manifest: Manifest, earlier: Found | None) -> None:
    name = manifest.name
    is_provided = earlier and (earlier.path.parent == SYSTEM_FOLDER or earlier.path.is_relative_to(bundled("voices")))
    if is_provided and folded_name(name) in BUILT_IN and folded_name(name) not in ON_REQUEST:
        raise RttsError(
            f"{name!r} is the name of a built-in voice. Build yours again with another --name.",
            code="built-in-name",
            name=name,
        )
    if names_another_language(name, manifest.language):
        raise RttsError(
            f"{name!r} is the tag of another language than this voice's, {manifest.language_name}. "
            "Build it again with another --name.",
            code="misleading-name",
            name=name,
        )
    if folded_name(manifest.needs) == folded_name(name):
        raise RttsError(
            f"the voice {name} would replace the voice whose recordings it uses. Build it with another --name.",
            code="needs-itself",
            name=name,
        )
    if earlier and is_users(earlier) and not _is_later_edition(manifest, earlier.manifest):
        raise RttsError(
            f"another speaker's or language's voice is installed as {name!r}. "
            f"Run `rtts-voice remove {name}` first, or build this one with another --name.",
            code="name-taken",
            name=name,
        )


def _is_later_edition(manifest: Manifest, earlier: Manifest) -> bool:
    """Whether it is of the same language and speaker. What `install TAG` made may change its donor with its rules."""
    is_stand_in = earlier.name == f"{earlier.language}-borrowed" and earlier.consent.startswith(NOT_ASKED)
    return manifest.language == earlier.language and (is_stand_in or earlier.speaker in ("", manifest.speaker))


def _audition(stored: StoredVoice, path: Path) -> None:
    voice, sentence = Voice(stored, path), _sentence(stored)
    trials: list[tuple[str, dict[str, Any]]] = [
        (text, {"method": method}) for method in stored.methods for text in (sentence, _DIGITS)
    ]
    trials.append((f"{sentence[:3].upper()}, @", {"spell": True, "capitals": "spell"}))  # as a screen reader asks
    for text, options in trials:
        try:
            with warnings.catch_warnings(action="ignore"):
                fault = _fault(voice.synthesize(text, **options))
        except RttsError as error:
            raise PackageError(path, f"it cannot read a text ({str(error).rstrip('.')})") from None
        except Exception as error:  # tables that a stranger made can fail at any stage
            fault = f"an error, {type(error).__name__}"
        if fault:
            method = options.get("method", stored.manifest.method)
            raise PackageError(path, f"asked to say {text!r} by the method {method}, it gave {fault}")


def _sentence(voice: StoredVoice) -> str:
    """Returns its speaker's words, else its pack's. They go backwards, or a recording would only be played back."""
    examples = (cells[0] for _, cells in voice.language.pack.rows("examples.tsv"))
    for texts in (voice.transcripts, voice.lists.words, examples):
        words = (word for text in texts for word in text.split() if any(map(str.isalpha, word)))
        chosen = list(islice(words, _SENTENCE_WORDS))
        if chosen:
            return " ".join(word[:30] for word in reversed(chosen))
    return "mano sale lima kilo"


def _fault(speech: Speech) -> str:
    samples = speech.samples / 32768
    starts = [event.sample for event in speech.events if event.kind == "word"]
    if not starts or not len(samples) or samples.std() < _AUDIBLE:
        return "no sound"
    if any(
        end <= start or samples[start:end].std() < _AUDIBLE_WORD for start, end in pairwise([*starts, len(samples)])
    ):
        return "a silent word"
    return "a blaring noise" if samples.std() > _BLARING else ""
