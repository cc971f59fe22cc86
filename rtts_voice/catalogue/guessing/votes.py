"""The chances of each sound that some letters may stand for, by a vote of relatives, neighbours and regional habit."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from ...common.tags import primary
from .. import living
from ..living import Living

HABITS = Path(__file__).with_name("habits.tsv")  # written by scripts/catalogue/habits.py
USUAL = Path(__file__).with_name("usual-sounds.txt")
NEAR = Path(__file__).with_name("near-sounds.txt")
ANYWHERE = "anywhere"
APART = "~"  # in place of a sound: each letter of the group is read by itself
SILENT = "∅"
STRESS_PLACE = "ˈ"  # among the habits, where the stress falls

_EVERYWHERE = "everywhere"
_LATER_HEADING = 0.8  # its share of the chances
# The weights of one language's vote. The region's usual sounds have 1.
_ANY, _SAME_COUNTRY, _NEIGHBOUR, _RELATIVE, _SAME_MACROLANGUAGE = 0.002, 0.05, 0.1, 0.8, 3.0
_OTHER_CONTACT = 0.3  # spellings follow the language of the schools
_NEARBY = 7.0  # degrees on the map


@dataclass(frozen=True)
class Voter:
    """A listed language, and the sound that its rules give to each letter and group of letters."""

    tag: str
    contact: str
    habits: dict[str, str]


@dataclass
class Usual:
    """What `usual-sounds.txt` says of one place."""

    sounds: dict[str, dict[str, float]] = field(default_factory=dict)
    rules: dict[tuple[str, str], list[str]] = field(default_factory=dict)  # by the letters and sound that they need


class Votes:
    """What is expected of a language's letters. Its own pack, if it has one, has no vote."""

    def __init__(self, language: Living, contact: str) -> None:
        home = living.country(language.home) if language.home else None
        self.places = {_EVERYWHERE, primary(contact), *((home.code, *home.regions) if home else ())}
        self.usual = _usual(self.places)
        others = [voter for voter in voters() if primary(voter.tag) != language.tag]
        self.weights = {voter.tag: _weight(language, contact, voter) for voter in others}
        self._cast: dict[str, dict[str, float]] = {}
        for voter in others:
            for letters, sound in voter.habits.items():
                cast = self._cast.setdefault(letters, {})
                cast[sound] = cast.get(sound, 0) + self.weights[voter.tag]

    @property
    def spellings(self) -> list[str]:
        """All the letters and groups of which anything is expected."""
        return [letters for letters in {**self.usual.sounds, **self._cast} if letters != STRESS_PLACE]

    def chances(self, letters: str, otherwise: str) -> dict[str, float]:
        """Returns the chance of each sound, the likeliest first. `otherwise` is the usual one where none is listed."""
        weights = dict(self.usual.sounds.get(letters) or {otherwise: 1.0})
        for sound, weight in self._cast.get(letters, {}).items():
            weights[sound] = weights.get(sound, 0) + weight
        return normalised(weights)


def normalised(weights: dict[str, float]) -> dict[str, float]:
    """Returns them as chances that add up to 1, the greatest first."""
    total = sum(weights.values())
    return {sound: weights[sound] / total for sound in sorted(weights, key=lambda sound: -weights[sound])}


def closeness(language: Living, other: Living) -> float:
    """Returns the weight that kinship and place give to the other language's vote."""
    shared = len(set(language.lineage) & {*other.lineage})
    kinship = shared / max(len(language.lineage), len(other.lineage), 1)
    weight = _ANY + _RELATIVE * kinship**3
    if language.home and language.home == other.home:
        weight += _SAME_COUNTRY
    if language.place and other.place:
        weight += _NEIGHBOUR * math.exp(-math.dist(language.place, other.place) / _NEARBY)
    if (language.macrolanguage or language.tag) in (other.tag, other.macrolanguage):
        weight += _SAME_MACROLANGUAGE
    return weight


@cache
def near_sounds() -> dict[str, dict[str, dict[str, float]]]:
    """Returns, for each place in a word, the chances that a phone is really another."""
    places: dict[str, dict[str, dict[str, float]]] = {}
    for line in _lines(NEAR):
        if line.startswith("["):
            place = places.setdefault(line.strip("[]"), {})
        else:
            place.update([_stated(line)])
    return places


@cache
def voters() -> list[Voter]:
    rows = (line.split("\t") for line in _lines(HABITS))
    return [Voter(tag, contact, dict(map(_habit, habits))) for tag, contact, *habits in rows]


def _habit(cell: str) -> tuple[str, str]:
    """A letter that stands for itself is written alone."""
    letters, _, sound = cell.partition(" ")
    return letters, (sound or letters).replace(SILENT, "")


def _weight(language: Living, contact: str, voter: Voter) -> float:
    other = living.find(primary(voter.tag))
    weight = closeness(language, other) if other else _ANY
    return weight if primary(contact) in (primary(voter.contact), voter.tag) else weight * _OTHER_CONTACT


def _usual(places: set[str]) -> Usual:
    usual, applies = Usual(), False
    for line in _lines(USUAL):
        if line.startswith("["):
            applies = any(places.issuperset(place.split()) for place in line.strip("[]").split(","))
        elif applies and "->" in line:
            needed, _, rule = line.partition(": ")
            letters, _, sound = needed.partition(" ")
            usual.rules.setdefault((letters, sound), []).append(rule)
        elif applies:
            letters, stated = _stated(line)
            weights = {sound: chance * (1 - _LATER_HEADING) for sound, chance in usual.sounds.get(letters, {}).items()}
            for sound, chance in normalised(stated).items():
                weights[sound] = weights.get(sound, 0) + chance * _LATER_HEADING
            usual.sounds[letters] = normalised(weights)
    return usual


def _stated(line: str) -> tuple[str, dict[str, float]]:
    """Returns what a line is about, and the chance of each sound in it."""
    about, _, listed = line.partition(": ")
    found = re.findall(r"(\S.*?) (\d+),?", listed)
    return about, {sound.replace(SILENT, ""): int(per_cent) / 100 for sound, per_cent in found}


def _lines(path: Path) -> Iterator[str]:
    return (line for line in path.read_text("utf-8").splitlines() if line and not line.startswith("#"))
