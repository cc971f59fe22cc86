"""The base model: what several speakers of five languages have in common. `scripts/train_base.py` makes it."""

import hashlib
import re
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from ..common.folders import bundled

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


# The default is first. The names are only labels, which hosts show. Stored preferences hold them: never change one.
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
    """The base model's tables. Everything in them is in units of each speaker's own mean and spread."""

    network: dict[str, np.ndarray]  # as in a voice, for the inputs `synthesis.inputs.SHARED`
    speakers: np.ndarray  # [speakers, hidden]: what each adds to the first layer
    phones: list[str]
    states: np.ndarray  # [phones, STATES, 2, cepstra]: the mean and variance, for alignment
    reader: dict[str, np.ndarray]  # the tables that make `network` a voice of its own
    credit: str
    key: str  # a digest of it all


@cache
def load_base() -> Base:
    """Reads the base model that comes with the engine."""
    path = bundled("voices") / "base" / "base.npz"
    with np.load(path) as file:
        network = {name: file[name].astype(np.float32) for name in file if name.startswith(("weights", "bias"))}
        speakers, states = file["speakers"].astype(np.float32), file["states"].astype(np.float32)
        reader = {name.removeprefix("reader_"): file[name] for name in file if name.startswith("reader_")}
        phones, credit = file["phones"].tolist(), str(file["credit"])
    key = hashlib.sha256(path.read_bytes()).hexdigest()
    return Base(network=network, speakers=speakers, phones=phones, states=states, reader=reader, credit=credit, key=key)


def allows_base(licence: str) -> bool:
    """Whether a voice on these terms may be made from share-alike recordings. Unstated terms can still be chosen."""
    return not licence.strip() or _SHARING_ALIKE.fullmatch(re.sub(r"[\s_-]", "", licence.lower())) is not None


def terms_in_words(licence: str) -> str:
    """Returns what the base model means for whoever made a voice with this licence."""
    if not allows_base(licence):
        return (
            "It did not start from the base model, which may be shared only on share-alike terms. "
            "With --licence CC-BY-SA-4.0 it would, and a few minutes of speech would then sound clearer."
        )
    return (
        "It started from the base model, so whoever shares it must let others share and change it too "
        "(CC BY-SA). For other terms, build it with --no-base."
    )
