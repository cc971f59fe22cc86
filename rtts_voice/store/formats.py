"""Every released format of the voice package, and the step from each to the next. The rest reads only the newest."""

from collections.abc import Callable
from typing import Any, NamedTuple

FORMAT = 2
Json = dict[str, Any]


class _Step(NamedTuple):
    """Each takes a file's content in one format, and gives it in the next."""

    manifest: Callable[[Json], Json]
    lists: Callable[[Json], Json]


# Format 1 did not state these: all of its voices were trained on them.
_FIRST_INPUTS = (
    "identity", "features", "syllable_start", "word_start", "stressed", "function_word", "last_syllable", "last_word",
    "continues", "side_of_vowel", "syllable_end", "accent_before", "accent_after", "from_stress", "syllable_size",
    "word_size", "first_in_word", "place_in_word", "first_in_phrase", "near_start", "near_end", "towards_end",
    "last_in_phrase", "place_in_phrase", "phrase_size", "before_accents", "first_accent", "last_accent",
    "after_accents", "sentence_start", "rising_end", "question_end", "open_end",
)  # fmt: skip


def _manifest_1(manifest: Json) -> Json:
    """Its network had exactly one inner layer."""
    arrays = manifest.get("arrays")
    if isinstance(arrays, dict):
        inner = {name: arrays[name] for name in ("weights1", "bias1") if isinstance(arrays.get(name), list)}
        arrays = arrays | {name: [*shape[:1], 1, *shape[1:]] for name, shape in inner.items()}
    return manifest | {"arrays": arrays, "base": ""}


def _lists_1(lists: Json) -> Json:
    return lists | {"inputs": list(_FIRST_INPUTS), "tones": []}


_STEPS = {1: _Step(_manifest_1, _lists_1)}


def newest_manifest(manifest: Json, version: int) -> Json:
    for older in range(version, FORMAT):
        manifest = _STEPS[older].manifest(manifest)
    return manifest


def newest_lists(lists: Json, version: int) -> Json:
    for older in range(version, FORMAT):
        lists = _STEPS[older].lists(lists)
    return lists
