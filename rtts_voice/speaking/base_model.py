"""The base model: what some twenty speakers of ten languages have in common. `scripts/base_model` makes it."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..common.folders import bundled
from ..store.layout import PITCH
from ..synthesis.model import Statistics

Arrays = dict[str, np.ndarray]
LICENCE = "CC-BY-SA-3.0"
# Share-alike 3.0 passes to 4.0, and that to version 3 of the GPL.
_SHARING_ALIKE = re.compile(
    r"(cc|creativecommons)(by|attribution)(sa|sharealike)([34](\.0)?)?(international|unported)?"
    r"|(gnu)?gplv?(3(\.0)?(only|orlater|\+)?|2(\.0)?(orlater|\+))"
)


class Speaker(NamedTuple):
    """One of the voices in which the base model reads other languages. None is anybody's own."""

    name: str
    gender: str


# The default is first. Hosts and stored preferences know each by its place in its gender, so keep the order.
_SPEAKERS = (
    Speaker("woman-1", "female"),
    Speaker("man-1", "male"),
    Speaker("woman-2", "female"),
    Speaker("man-2", "male"),
)


def speakers() -> tuple[Speaker, ...]:
    return _SPEAKERS


@dataclass(frozen=True)
class Base:
    """The base model's tables. What its networks give is in units of each speaker's own mean and spread."""

    network: Arrays  # the plan's, as in a voice, for the inputs `synthesis.inputs.SHARED`
    networks: Arrays  # the two of `neural`, as in a voice, without their styles
    plain: np.ndarray  # a last layer for the first of those, whose sketches are averages that can be fitted
    known: Arrays  # `bias0` and `sketch_style`, with a row for each speaker that it learnt from
    readers: Arrays  # the tables that make all that one voice, with a row for each of `speakers()`
    reading: Arrays  # those that all of them have in place of the ones in `networks`
    phones: list[str]
    states: np.ndarray  # [phones, STATES, 2, cepstra]: the mean and variance, for alignment
    credit: str

    @cached_property
    def key(self) -> str:
        """A digest of its file, by which the builder knows what it has cached."""
        import hashlib

        return hashlib.sha256(_path().read_bytes()).hexdigest()

    def reader(self, name: str) -> Arrays:
        """Returns all the model's tables for one of `speakers()`."""
        number = [speaker.name for speaker in _SPEAKERS].index(name)
        own = {table: rows[number] for table, rows in self.readers.items()}
        return self.network | self.networks | self.reading | own

    def filtering(self, mean_pitch: float) -> Arrays:
        """Returns the second network of `neural`, in the style of the reader whose pitch is nearest.

        It is never fitted to a speaker, so it takes nothing from their room or their microphone.
        """
        pitches = Statistics.from_rows(self.readers["output_mean"]).slices[..., PITCH].mean(axis=1)
        style = self.readers["filter_style"][np.abs(pitches - mean_pitch).argmin()]
        return _beginning(self.networks, "filter_") | {"filter_style": style}


@cache
def load_base() -> Base:
    """Reads the base model that comes with the engine."""
    with np.load(_path()) as file:
        arrays = dict(file)
    known, readers, reading = (
        {name.removeprefix(prefix): table for name, table in _beginning(arrays, prefix).items()}
        for prefix in ("known_", "reader_", "reading_")
    )
    return Base(
        network=_as_floats(_beginning(arrays, "weights", "bias")),
        networks=_beginning(arrays, "sketch_", "filter_"),
        plain=arrays["plain"].astype(np.float32),
        known=_as_floats(known),
        readers=readers,
        reading=reading,
        phones=arrays["phones"].tolist(),
        states=arrays["states"].astype(np.float32),
        credit=str(arrays["credit"]),
    )


def _path() -> Path:
    return bundled("voices") / "base" / "base.npz"


def _beginning(arrays: Arrays, *prefixes: str) -> Arrays:
    return {name: table for name, table in arrays.items() if name.startswith(prefixes)}


def _as_floats(arrays: Arrays) -> Arrays:
    return {name: table.astype(np.float32) for name, table in arrays.items()}


def allows_base(licence: str) -> bool:
    """Whether a voice on these terms may be made from share-alike recordings. Unstated terms can still be chosen."""
    return not licence.strip() or _SHARING_ALIKE.fullmatch(re.sub(r"[\s_-]", "", licence.lower())) is not None


def terms_in_words(licence: str) -> str:
    """Returns what the base model means for whoever made a voice with this licence."""
    if not allows_base(licence):
        return (
            "It did not start from the base model, which may be shared only on share-alike terms. "
            "With --licence CC-BY-SA-4.0 it would, and would then sound clearer and more natural."
        )
    if licence.strip():
        return "It started from the base model."
    return (
        "It started from the base model, so whoever shares it must let others share and change it too "
        "(CC BY-SA). For other terms, build it with --no-base."
    )
