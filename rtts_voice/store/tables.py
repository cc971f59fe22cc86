"""A voice's arrays: their shapes, how they are packed, and the checks that make them safe to index with."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

import numpy as np

from .layout import (
    AUDIO_BLOCK,
    CEPSTRAL_ORDERS,
    DURATION,
    DYNAMIC,
    ENVELOPE,
    FILTER,
    HIGH_BAND_POINTS,
    LONGEST_UNIT,
    MARGIN,
    MOMENT,
    PAUSE,
    PROFILE_COLUMNS,
    SKETCH,
    SLICES,
    STATES,
    SYLLABLE_START,
    TAPS,
    TONE_POINTS,
    WORD_START,
    Clock,
)
from .lists import Lists
from .manifest import STATISTICAL, Manifest
from .package import Content

Tables = Mapping[str, np.ndarray]

# Name to type and shape. A word in a shape is a size that has to agree between tables.
_MODEL = {
    "weights0": ("<f2", "inputs", "hidden"),
    "weights1": ("<f2", "inner layers", "hidden", "hidden"),
    "weights2": ("<f2", "hidden", "outputs"),
    "bias0": ("<f4", "hidden"),
    "bias1": ("<f4", "inner layers", "hidden"),
    "bias2": ("<f4", "outputs"),
    "output_mean": ("<f4", "outputs"),
    "output_scale": ("<f4", "outputs"),
    "variances": ("<f4", 2, DYNAMIC),
    "phone_features": ("<f4", "phones", "features"),
    "pauses": ("<f4", 2),
}
_SHARPNESS = {
    "contrast": ("<f4", DYNAMIC),
    "postfilter": ("<f4", CEPSTRAL_ORDERS),
}  # factors against the blur of averages
_TONES = {"tone_shapes": ("<f4", "tones", TONE_POINTS)}
_HIGH_BAND = {"high_band": ("<f4", 2, HIGH_BAND_POINTS)}  # log amplitude, in voiceless frames and in voiced ones
_UNITS = {
    "audio": ("|i1", "blocks", AUDIO_BLOCK),
    "audio_exponent": ("|u1", "blocks"),
    "period_length": ("<u2", "periods"),
    "period_voiced": ("|u1", "periods"),
    "unit_periods": ("<u2", "tokens", 2),
    "unit_profile": ("|u1", "tokens", 2, PROFILE_COLUMNS),
    "unit_profile_range": ("<f4", 2, PROFILE_COLUMNS),
    "unit_expected": ("|u1", "tokens", 2, PROFILE_COLUMNS),
    "unit_expected_range": ("<f4", 2, PROFILE_COLUMNS),
    "unit_edge": ("|u1", "tokens", 2, DURATION),
    "unit_edge_range": ("<f4", 2, DURATION),
    "token_phone": ("<u2", "tokens"),
    "token_flags": ("|u1", "tokens"),
    "token_usable": ("|u1", "tokens"),
    "token_doubt": ("|u1", "tokens"),
    "token_leaf": ("<i4", "tokens"),
    "token_origin": ("<i4", "tokens", 2),
    "tree_question": ("<i4", "nodes"),
    "tree_threshold": ("<f4", "nodes"),
    "tree_children": ("<i4", "nodes", 2),
    "tree_root": ("<i4", "phones"),
}
_UNIT_TONES = {"token_tone": ("|u1", "tokens")}
_SUFFIXES = {
    "suffix_kind": ("<i4", "suffixes"),
    "suffix_flags": ("|u1", "suffixes"),
    "suffix_durations": ("|u1", "suffix_phones", STATES),
    "suffix_slices": ("|u1", "suffix_phones", SLICES, DYNAMIC),
    "suffix_slices_range": ("<f4", 2, DYNAMIC),
}


def _network(name: str, outputs: int) -> dict[str, tuple[Any, ...]]:
    blocks, width, wide = f"{name} blocks", f"{name} width", f"{name} inner width"
    return {
        f"{name}_in": ("<f2", f"{name} inputs", width),
        f"{name}_taps": ("<f2", blocks, TAPS, width),
        f"{name}_up": ("|i1", blocks, width, wide),
        f"{name}_up_step": ("<f4", blocks, 1, wide),
        f"{name}_down": ("|i1", blocks, wide, width),
        f"{name}_down_step": ("<f4", blocks, 1, width),
        f"{name}_out": ("<f2", width, outputs),
        f"{name}_style": ("<f4", blocks, f"{name} style"),
    }


_NEURAL = _network("sketch", SKETCH) | _network("filter", 2 * FILTER) | {"colour": ("<f4", ENVELOPE)}
_SCHEMA: dict[str, tuple[Any, ...]] = (
    _MODEL | _SHARPNESS | _TONES | _HIGH_BAND | _UNITS | _UNIT_TONES | _SUFFIXES | _NEURAL
)
# Zeros take no room in a zip, but a model of them would hold up speech all the same.
MAX_SIZES = {"phones": 4000, "tones": 1000, "features": 256, "inputs": 32_000, "hidden": 1024, "inner layers": 8}
MAX_SIZES |= {"sketch width": 512, "filter width": 512, "sketch blocks": 8, "filter blocks": 8}


def as_stored(tables: Tables) -> Tables:
    return {name: np.ascontiguousarray(table, _SCHEMA[name][0]) for name, table in tables.items()}


def without_recordings(tables: Tables) -> Tables:
    """Returns the tables without the speaker's sound, and without those that say which phones it holds."""
    return {name: table for name, table in tables.items() if name not in _UNITS and name not in _UNIT_TONES}


def without_suffixes(tables: Tables) -> Tables:
    return {name: table for name, table in tables.items() if name not in _SUFFIXES}


def pack_tables(tables: Tables) -> tuple[dict[str, list[Any]], dict[str, Content]]:
    """The manifest's `arrays`, and the package's files."""
    typed = as_stored(tables)
    return (
        {name: [table.dtype.str, *table.shape] for name, table in typed.items()},
        {f"arrays/{name}": table.reshape(-1).view(np.uint8).data for name, table in typed.items()},
    )


def unpack_tables(manifest: Manifest, files: Mapping[str, Content], lists: Lists) -> Tables:
    """Reads the tables of the manifest's family. Raises ValueError for any that are missing or don't fit together."""
    family, arrays = _FAMILY_TABLES[manifest.family], manifest.arrays
    tables = {}
    sizes = {"phones": len(lists.phones), "tones": len(lists.tones)}
    present = [group for group in family.optional if not arrays.keys().isdisjoint(group)]
    for group in (*family.required, *present):
        for name in group:
            kind, *dimensions = _SCHEMA[name]
            try:
                stated_kind, *shape = arrays[name]
                table = np.frombuffer(files[f"arrays/{name}"], kind).reshape(shape)
            except (KeyError, TypeError, ValueError):
                raise ValueError(f"the table {name} is missing or has the wrong size") from None
            wanted = [
                sizes.setdefault(d, n) if isinstance(d, str) else d
                for d, n in zip(dimensions, table.shape, strict=False)
            ]
            if stated_kind != kind or shape != wanted or table.ndim != len(dimensions) or not table.size:
                raise ValueError(f"the table {name} has the wrong shape")
            if table.dtype.kind == "f" and not _is_within(table, 6e4):
                raise ValueError(f"the table {name} holds impossible numbers")
            tables[name] = table
    for size, limit in MAX_SIZES.items():
        if sizes.get(size, 0) > limit:
            raise ValueError(f"its model is past the limit of {limit:,} for its {size}")
    family.check(tables, sizes, lists, Clock(manifest.sample_rate))
    return tables


def _is_within(table: np.ndarray, limit: float) -> bool:
    """Whether every float's size is below the limit, and none is NaN.

    Without their signs, floats sort as their bits do, and numpy is far slower at half floats than at integers.
    """
    bits = f"<u{table.itemsize}"
    unsigned = table.view(bits) & (np.iinfo(bits).max >> 1)
    return bool(unsigned.max() < np.array(limit, table.dtype).view(bits))


def _check_statistical(tables: Tables, sizes: Mapping[str, int], lists: Lists, clock: Clock) -> None:
    factors = np.concatenate([tables[name] for name in _SHARPNESS])
    if (
        tables["variances"].min() <= 0
        or np.abs(factors).max() > 4
        or not 0 <= tables["pauses"].min() <= tables["pauses"].max() <= 5
    ):
        raise ValueError("its model holds impossible numbers")
    if bool(lists.tones) != ("tone_shapes" in tables) or np.abs(tables.get("tone_shapes", 0)).max() > 1:
        raise ValueError("its tones are not the ones that it lists")
    if "audio" in tables and not _units_fit(tables, sizes, clock):
        raise ValueError("its units point outside its tables")
    if "colour" in tables and not _networks_fit(tables, sizes):
        raise ValueError("its networks don't fit together, or hold impossible numbers")
    if "suffix_kind" in tables:
        kinds = tables["suffix_kind"].astype(int)
        lengths = np.array([name.count(" ") + 1 for name in lists.suffixes])
        if kinds.min() < 0 or kinds.max() >= len(lengths) or lengths[kinds].sum() != sizes["suffix_phones"]:
            raise ValueError("its suffixes point outside its tables")


def _networks_fit(tables: Tables, sizes: Mapping[str, int]) -> bool:
    inputs = {"sketch": sizes["inputs"] + MOMENT, "filter": SKETCH + sizes["features"] + MOMENT}
    return all(_is_within(tables[name], 100) for name in _NEURAL if tables[name].dtype.kind == "f") and all(
        sizes[f"{name} inputs"] == count
        and sizes[f"{name} inner width"] == 2 * sizes[f"{name} width"]
        and sizes[f"{name} style"] == 3 * sizes[f"{name} width"]
        for name, count in inputs.items()
    )


def _units_fit(tables: Tables, sizes: Mapping[str, int], clock: Clock) -> bool:
    def within(values: np.ndarray, low: int, high: int) -> bool:
        return bool(low <= values.min(initial=low) and values.max(initial=low) < high)

    usable = tables["token_usable"] > 0
    counts = tables["unit_periods"].astype(np.int64)
    ends = counts.sum(axis=1).cumsum()
    return bool(
        usable.any()
        and not (usable[0] or usable[-1])
        and all(tables["token_flags"][0] & start for start in (SYLLABLE_START, WORD_START))
        and ends[-1] == sizes["periods"]
        and tables["period_length"].sum(dtype=np.int64) <= tables["audio"].size
        and within(tables["period_length"], 8, clock.longest_period + 1)
        and within(counts[usable], 1, LONGEST_UNIT)
        and within((ends - counts.sum(axis=1))[usable], MARGIN, sizes["periods"])
        and within(ends[usable], 0, sizes["periods"] - MARGIN + 1)
        and within(tables["token_phone"], 0, sizes["phones"])
        and (tables["token_phone"][usable] != PAUSE).all()
        and within(tables["token_leaf"], 0, sizes["nodes"])
        and within(tables["tree_children"], 0, sizes["nodes"])
        and within(tables["tree_root"], 0, sizes["nodes"])
        and within(tables["tree_question"], 0, sizes["inputs"])
    )


class _FamilyTables(NamedTuple):
    """The groups of tables in a family of model. A voice has all of an optional group, or none of it."""

    required: tuple[Collection[str], ...]
    optional: tuple[Collection[str], ...]
    check: Callable[[Tables, Mapping[str, int], Lists, Clock], None]


_FAMILY_TABLES = {
    STATISTICAL: _FamilyTables(
        required=(_MODEL, _SHARPNESS),
        optional=(_TONES, _HIGH_BAND, _UNITS, _UNIT_TONES, _SUFFIXES, _NEURAL),
        check=_check_statistical,
    ),
}


def quantized(name: str, values: np.ndarray) -> dict[str, np.ndarray]:
    """One byte a number, with each column's lowest value and step."""
    rows = values.reshape(-1, values.shape[-1])
    low = rows.min(axis=0)
    step = np.maximum(rows.max(axis=0) - low, 1e-6) / 255
    return {name: np.rint((values - low) / step).astype(np.uint8), f"{name}_range": np.stack([low, step])}


def in_eight_bits(name: str, weights: Tables) -> Tables:
    """Returns a network's tables from its weights, whose names have no prefix."""
    tables = {f"{name}_{part}": table for part, table in weights.items()}
    for part in ("up", "down"):
        step = np.maximum(np.abs(weights[part]).max(axis=1, keepdims=True), 1e-6) / 127
        tables |= {f"{name}_{part}": np.rint(weights[part] / step), f"{name}_{part}_step": step}
    return as_stored(tables)


def restored(tables: Tables, name: str, rows: slice | np.ndarray = slice(None)) -> np.ndarray:
    low, step = tables[f"{name}_range"]
    return tables[name][rows] * step + low
