"""Every released format of the voice package, and the step from each to the next. The rest reads only the newest.

What an older format left unsaid is written out here as its release had it. Never tune these values.
"""

import struct
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

FORMAT = 3
Json = dict[str, Any]

_INPUTS_1 = (
    "identity", "features", "syllable_start", "word_start", "stressed", "function_word", "last_syllable", "last_word",
    "continues", "side_of_vowel", "syllable_end", "accent_before", "accent_after", "from_stress", "syllable_size",
    "word_size", "first_in_word", "place_in_word", "first_in_phrase", "near_start", "near_end", "towards_end",
    "last_in_phrase", "place_in_phrase", "phrase_size", "before_accents", "first_accent", "last_accent",
    "after_accents", "sentence_start", "rising_end", "question_end", "open_end",
)  # fmt: skip
_SHARPNESS_1 = {"contrast": [1.35] * 24 + [1.1, 1], "postfilter": [1] + [1.25] * 62}
_SETTINGS_1: Json = {  # where they differ from format 2's
    "costs": {"doubt": 1, "near_phone": 1, "phrase": 6, "edge_pitch": 5, "edge_voicing": 0.7, "foreign": 5},
    "bending": {"pitch_reach": 8, "gives_way": False},
}
_SETTINGS_2: Json = {
    "loudness": 1.15,
    "intonation": {
        "question_pitch": 0.36, "comma_pitch": -0.02, "question_register": 0.14, "kept_tune": 0.3, "tone_step": 0.095,
        "tone_contrast": 0.9, "tone_firmness": 0.9, "least_amplitude": 0.085,
    },
    "phrasing": {  # the rest serve only a clause that a newer voice hands over
        "phrase_phones": 0, "widening": 1, "break_pause": 0.17, "peak_pitch": 0.32, "peak_lengthening": 1.2,
        "after_peak": 0.4, "exclamation_register": 0.1, "exclamation_level": 0.2, "item_pitch": 0.16, "firmness": 0.75,
    },
    "elasticity": {
        "pause": 1.5, "vowel": [0.8, 1, 1.3, 1.3, 1.2, 0.9], "glide": [0.8, 0.9, 0.9, 0.9, 0.8, 0.8],
        "liquid": [0.8, 0.9, 1, 1, 0.9, 0.7], "nasal": [0.8, 1, 1.1, 1.1, 1, 0.7],
        "tap": [0.6, 0.5, 0.5, 0.5, 0.5, 0.6], "fricative": [0.8, 1, 1.1, 1.1, 1, 0.8],
        "affricate": [0.9, 1.1, 0.9, 0.7, 0.7, 0.7], "stop": [0.9, 1.1, 1.1, 0.9, 0.45, 0.45],
    },
    "unrecorded": {
        "blend": 0.12, "lengthening": 1.55, "glottal_frames": 4.5, "glottal_stop": [-0.5, -2, -4, -4.5, -3.5, -0.8],
        "breath": [-1.2, -1.9, -2.1, -2.1, -1.8, -1.2],
    },
    "costs": {
        "timbre": 2, "level": 0.6, "pitch": 2.2, "voicing": 0.8, "duration": 1.2, "shortness": 1, "doubt": 1.8,
        "wrong_tone": 1, "trust": 0.6, "near_phone": 1.6, "far_phone": 0.05, "stress": 0.4, "final": 0.15,
        "syllable": 0.1, "word": 0.05, "suffix": 0.05, "function_word": 0.05, "phrase": 11, "join": 0.9,
        "boundary_join": 0.6, "edge_timbre": 2, "edge_level": 0.8, "edge_pitch": 8, "edge_voicing": 1.2,
        "match_energy": 0.3, "match_pitch": 2, "match_duration": 0.2, "model_sound": 1.6, "foreign": 9,
    },
    "bending": {
        "pitch_slack": 0.28, "short_slack": 0.15, "long_slack": 0.5, "pace_slack": 0.12, "pitch_reach": 5,
        "level_reach": 6, "phase_reach": 4, "fade_reach": 3, "usual_pace": 1.1, "fastest": 1.3, "gives_way": True,
    },
    "vocoding": {"vowel_level": 0.4, "voicing_bias": 0.35, "dispersion": 16, "breathy_hertz": [300, 3000]},
    "suffixes": {"farthest": 1, "longest": 1.2, "shortest_pinned": 2.5},
}  # fmt: skip


def _manifest_1(manifest: Json) -> Json:
    """Adds what format 1 took for granted: one inner layer, one sharpness, and no base model."""
    arrays = manifest.get("arrays")
    if arrays and isinstance(arrays, dict):
        inner = {name: arrays[name] for name in ("weights1", "bias1") if isinstance(arrays.get(name), list)}
        arrays = arrays | {name: [*shape[:1], 1, *shape[1:]] for name, shape in inner.items()}
        arrays |= {name: ["<f4", len(values)] for name, values in _SHARPNESS_1.items()}
    return manifest | {"arrays": arrays, "base": ""}


def _lists_1(lists: Json) -> Json:
    return lists | {"inputs": list(_INPUTS_1), "tones": []}


def _files_1(files: Json) -> Json:
    return files | {f"arrays/{name}": struct.pack(f"<{len(row)}f", *row) for name, row in _SHARPNESS_1.items()}


def _manifest_2(manifest: Json) -> Json:
    """States the family, methods and settings that followed from a voice's format, tables and credit."""
    is_borrowed = bool(manifest.get("borrowed_from"))
    settings: Json = _SETTINGS_2 | {"other_language": is_borrowed}
    settings["unrecorded"] = settings["unrecorded"] | {"from_features": bool(manifest.get("base"))}
    if manifest["format"] == 1:
        settings |= {group: settings[group] | values for group, values in _SETTINGS_1.items()}

    def may_have(table: str) -> bool:
        arrays = manifest.get("arrays")
        return bool(manifest.get("needs")) or (isinstance(arrays, dict) and table in arrays)

    methods = ["units", "greedy", "parametric"] if may_have("audio") else ["parametric"]
    if may_have("suffix_kind") and not is_borrowed:
        methods.append("hybrid")
    if manifest.get("needs") and manifest.get("method") == "parametric":  # the default then; its donor may be rebuilt
        manifest, methods = manifest | {"method": "neural"}, [*methods, "neural"]
    return manifest | {"family": "statistical", "methods": methods, "settings": settings} | _provenance_2(manifest)


def _provenance_2(manifest: Json) -> Json:
    """States whose pack and voice it is. A borrowed voice had a copy of a consent that was for another language."""
    consent, source = manifest.get("consent"), str(manifest.get("source"))
    is_inherited = bool(manifest.get("borrowed_from")) and not str(consent).startswith("Not asked")
    is_built_in_speaker = manifest.get("speaker") == "Allison Smith" and source.startswith("Asterisk core sounds")
    return {
        "listed_pack": manifest.get("builtin_pack"),
        "contact": "",
        "consent": "" if is_inherited else consent,
        "person": "allison-smith" if is_built_in_speaker else "",
        "kept": [],
    }


def _lists_2(lists: Json) -> Json:
    return lists | {"words": []}


class _Step(NamedTuple):
    """Each takes part of a package in one format, and gives it in the next. `dict` leaves it as it is."""

    manifest: Callable[[Json], Json]
    lists: Callable[[Json], Json] = dict
    files: Callable[[Json], Json] = dict


_STEPS = {1: _Step(_manifest_1, _lists_1, _files_1), 2: _Step(_manifest_2, _lists_2)}


def newest_manifest(manifest: Json, version: int) -> Json:
    for older in range(version, FORMAT):
        manifest = _STEPS[older].manifest(manifest)
    return manifest


def newest_lists(lists: Json, version: int) -> Json:
    for older in range(version, FORMAT):
        lists = _STEPS[older].lists(lists)
    return lists


def newest_files(files: Mapping[str, Any], version: int) -> Json:
    newest = dict(files)
    for older in range(version, FORMAT):
        newest = _STEPS[older].files(newest)
    return newest
