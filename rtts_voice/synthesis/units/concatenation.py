"""The chosen stretches of sound, laid end to end, each with a margin of what was recorded around it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...store.layout import AUDIO_BLOCK, LONGEST_PERIOD, MARGIN, SLICES
from .. import kernel
from ..grains import ranges
from .database import Database
from .filling import MARGIN_FRAMES, Fill
from .search import MODEL_SOUND

_HALF = SLICES // 2
_LEADER = np.zeros(3 * LONGEST_PERIOD, np.float32)  # so that no window reaches past the ends, at any rate


@dataclass(frozen=True)
class Concatenation:
    """Sound with its pitch periods marked. Places and lengths are in samples at the voice's rate."""

    samples: np.ndarray
    marks: np.ndarray  # with `lengths` and `voiced`, for every period
    lengths: np.ndarray
    voiced: np.ndarray
    spoken: np.ndarray  # the periods that are not margin
    slices: np.ndarray  # which slice of the phrase each of those says
    joins: np.ndarray  # the places in `spoken` where a stretch follows another

    @cached_property
    def for_kernel(self) -> kernel.Struct:
        periods = kernel.indexes(self.marks), kernel.indexes(self.lengths), self.voiced
        places = kernel.indexes(self.spoken), kernel.indexes(self.joins)
        sizes = map(len, (self.samples, self.marks, self.spoken, self.joins))
        return kernel.Struct(kernel.floats(self.samples), *periods, *places, *sizes)


def concatenate(database: Database, units: np.ndarray, fill: Fill, frame: int) -> Concatenation:
    """Lays the units' sound end to end, with the model's where there is none. `frame` is the samples in one."""
    modelled = units == MODEL_SOUND
    follows = np.where(modelled[1:], modelled[:-1], (units[1:] == units[:-1] + 1) & ~modelled[:-1])
    edges = np.flatnonzero(np.concatenate([[True], ~follows, [True]]))
    firsts, lasts = edges[:-1], edges[1:] - 1
    filled = modelled[firsts]
    if not filled.any():
        return _recorded(database, units, firsts, lasts)
    parts = np.flatnonzero(np.concatenate([[True], filled[1:] != filled[:-1], [True]])).tolist()
    sounds = []
    for at, end in pairwise(parts):
        if filled[at]:
            sounds.append(_modelled(fill, frame, firsts[at], lasts[at]))
        else:
            sounds.append(_recorded(database, units, firsts[at:end], lasts[at:end]))
    return _joined(sounds)


def _recorded(database: Database, units: np.ndarray, firsts: np.ndarray, lasts: np.ndarray) -> Concatenation:
    begin, end = database.first_period[units[firsts]] - MARGIN, database.first_period[units[lasts] + 1] + MARGIN
    counts = end - begin
    first_block = database.period_start[begin] // AUDIO_BLOCK
    block_counts = (database.period_start[end] - 1) // AUDIO_BLOCK + 1 - first_block
    if kernel.library:
        return _laid_by_kernel(database, units, firsts, lasts, database.coded(first_block, block_counts), counts.sum())
    periods = ranges(begin, counts)
    moved = (block_counts.cumsum() - block_counts - first_block) * AUDIO_BLOCK + len(_LEADER)

    halves = np.arange(firsts[0], lasts[-1] + 1)
    sizes = database.first_period[units[halves] + 1] - database.first_period[units[halves]]
    passed = ranges(np.zeros_like(sizes), sizes) + 0.5
    inner = counts - 2 * MARGIN
    return Concatenation(
        samples=np.concatenate([_LEADER, database.sound(first_block, block_counts), _LEADER]),
        marks=database.period_start[periods] + moved.repeat(counts),
        lengths=database.tables["period_length"][periods].astype(np.intp),
        voiced=database.tables["period_voiced"][periods] > 0,
        spoken=ranges(counts.cumsum() - counts + MARGIN, inner),
        slices=(halves * _HALF).repeat(sizes) + (passed * _HALF / sizes.repeat(sizes)).astype(np.intp),
        joins=inner.cumsum()[:-1],
    )


def _laid_by_kernel(
    database: Database, units: np.ndarray, firsts: np.ndarray, lasts: np.ndarray, coded: np.ndarray, periods: int
) -> Concatenation:
    samples = np.empty(coded.size + 2 * len(_LEADER), np.float32)
    samples[: len(_LEADER)] = samples[-len(_LEADER) :] = 0
    spoken = periods - 2 * MARGIN * len(firsts)
    filled: dict[str, np.ndarray] = {
        "samples": samples,
        "marks": np.empty(periods, np.intp),
        "lengths": np.empty(periods, np.intp),
        "voiced": np.empty(periods, bool),
        "spoken": np.empty(spoken, np.intp),
        "slices": np.empty(spoken, np.intp),
        "joins": np.empty(len(firsts) - 1, np.intp),
    }
    stretches = len(firsts), kernel.indexes(units), firsts, lasts
    kernel.call("lay_stretches", database.periods_for_kernel, *stretches, coded, len(_LEADER), *filled.values())
    return Concatenation(**filled)


def _modelled(fill: Fill, frame: int, first: int, last: int) -> Concatenation:
    vocoded, frame_slices, count = fill(first * _HALF, (last + 1) * _HALF)
    begin, stop = np.searchsorted(vocoded.marks, [MARGIN_FRAMES * frame, (MARGIN_FRAMES + count) * frame])
    stop = max(stop, begin + 1)
    kept = slice(begin - MARGIN, stop + MARGIN)
    slices = frame_slices.take(vocoded.marks[begin:stop] // frame, mode="clip")
    return Concatenation(
        samples=np.concatenate([_LEADER, vocoded.samples, _LEADER]),
        marks=vocoded.marks[kept] + len(_LEADER),
        lengths=np.diff(vocoded.marks, append=vocoded.marks[-1] + frame)[kept],
        voiced=vocoded.voiced[kept],
        spoken=MARGIN + np.arange(stop - begin),
        slices=slices.clip(first * _HALF, (last + 1) * _HALF - 1),
        joins=np.zeros(0, np.intp),
    )


def _joined(sounds: list[Concatenation]) -> Concatenation:
    before = np.cumsum([(0, 0, 0), *((len(t.samples), len(t.marks), len(t.spoken)) for t in sounds[:-1])], axis=0)
    return Concatenation(
        samples=np.concatenate([sound.samples for sound in sounds]),
        marks=np.concatenate([sound.marks + samples for sound, samples in zip(sounds, before[:, 0], strict=True)]),
        lengths=np.concatenate([sound.lengths for sound in sounds]),
        voiced=np.concatenate([sound.voiced for sound in sounds]),
        spoken=np.concatenate([sound.spoken + periods for sound, periods in zip(sounds, before[:, 1], strict=True)]),
        slices=np.concatenate([sound.slices for sound in sounds]),
        joins=np.concatenate([[at, *(sound.joins + at)] for sound, at in zip(sounds, before[:, 2], strict=True)])[1:],
    )
