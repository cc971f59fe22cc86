"""Chooses one of the many speakers of a crowd's corpus, such as Common Voice."""

from __future__ import annotations

import warnings
from collections import Counter, defaultdict
from typing import TYPE_CHECKING

import numpy as np

from .audio import load_audio
from .clips import Clip
from .entries import check, name_key, names_meant
from .faults import BadClip
from .folder import Folder
from .sources import Entry

if TYPE_CHECKING:
    from ...text.language import Language

_ENOUGH_LETTERS = 20_000  # about half an hour, past which a clean recording matters more than a longer one
_UNVALIDATED = "other"  # the table of clips that nobody has checked
_SHOWN_ID = 12
_RIVALS, _HEARD_CLIPS = 8, 15
_RATE, _FRAME = 16_000, 400
_CLEAN_ENOUGH = 50.0  # decibels; more only shows that the pauses were blanked


def best_speaker(entries: list[Entry], wanted: str | None, folder: Folder, language: Language) -> str | None:
    """Returns `wanted`, if it names one.

    Else the least noisy of those with enough speech, or half as much as any other.
    """
    by_speaker: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.speaker and entry.match:
            by_speaker[name_key(entry.speaker)].append(entry)
    if len(by_speaker) < 2 or (wanted and names_meant(wanted, by_speaker)):
        return wanted
    letters = {name: sum(len(one.text) for one in own if not one.fault) for name, own in by_speaker.items()}
    least = min(_ENOUGH_LETTERS, max(letters.values()) / 2)
    rivals = [name for name in sorted(letters, key=lambda name: -letters[name])[:_RIVALS] if letters[name] >= least]
    return max(rivals, key=lambda name: _cleanness(check(by_speaker[name], folder, language)[0]))


def most_validated(entries: list[Entry], wanted: str | None) -> str | None:
    """Returns `wanted`, if it names one of Common Voice's speakers, and else the one with most validated speech."""
    names = {name_key(entry.speaker) for entry in entries if entry.speaker and entry.match}
    if len(names) < 2 or (wanted and names_meant(wanted, names)):
        return wanted
    validated: Counter[str] = Counter()
    usable: Counter[str] = Counter()
    for entry in entries:
        if entry.match and not entry.fault:
            usable[name_key(entry.speaker)] += len(entry.text)
            if entry.document.stem != _UNVALIDATED:
                validated[name_key(entry.speaker)] += len(entry.text)
    ranked = sorted(names, key=lambda name: (-validated[name], -usable[name], name))
    chosen, *others = (name[:_SHOWN_ID] for name in ranked[:4])
    warnings.warn(
        f"of {len(names):,} speakers, {chosen} has the most validated speech and was chosen. "
        f"For another, give --speaker with the start of a client_id, such as {' or '.join(others)}.",
        stacklevel=3,
    )
    return ranked[0]


def _cleanness(clips: list[Clip]) -> float:
    """Returns mean decibels from the pauses up to the speech, over clips spread through the list."""
    heard = clips[:: max(1, len(clips) // _HEARD_CLIPS)][:_HEARD_CLIPS]
    return sum(map(_speech_over_noise, heard)) / max(len(heard), 1)


def _speech_over_noise(clip: Clip) -> float:
    try:
        samples = load_audio(clip, _RATE)
    except BadClip:  # silent, clipped or damaged
        return 0.0
    loudness = samples[: len(samples) // _FRAME * _FRAME].reshape(-1, _FRAME).std(axis=1) + 1e-9
    noise, speech = np.percentile(loudness, [10, 95])
    return min(_CLEAN_ENOUGH, float(20 * np.log10(speech / noise)))
