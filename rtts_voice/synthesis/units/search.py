"""One Viterbi search over the half-phones of a phrase."""

from typing import Any

import numpy as np

from ...store.layout import DURATION
from .. import kernel
from ..method import Utterance
from ..model import half_phone_profiles
from ..phrase import Phrase
from .candidates import IMPOSSIBLE, find_candidates, shortness, wanted_tones
from .database import MATCHED, Database

MODEL_SOUND = -1  # in place of a unit, where no recording is close
_ROOM = 304  # numbers that the kernel needs for each phone


def choose_units(database: Database, utterance: Utterance) -> np.ndarray:
    """Returns a unit, or MODEL_SOUND, for each half-phone."""
    phrase, weights = utterance.phrase, database.costs
    profiles = half_phone_profiles(utterance.plan.contours, utterance.predicted.timbre)
    foreign = [IMPOSSIBLE if p.glottal == "breath" else weights.foreign * p.distance for p in phrase.phones]
    if kernel.library:
        return _chosen_by_kernel(database, phrase, profiles, foreign)
    found = find_candidates(database, phrase, profiles)
    costs = np.empty((len(profiles), found.units.shape[1] + 1), np.float32)
    costs[:, :-1] = found.costs + np.array(foreign, np.float32).repeat(2)[:, None]
    costs[:, -1] = weights.model_sound
    predicted = np.concatenate([(profiles[:-1] + profiles[1:])[:, :DURATION] / 2, profiles[1:, MATCHED]], axis=1)
    predicted = (predicted - database.origin) * database.join_weights
    path = _cheapest_path(costs, _join_costs(database, found.units, predicted[:, None]))
    units = np.concatenate([found.units, np.full((len(path), 1), MODEL_SOUND)], axis=1)
    return units[np.arange(len(path)), path]


def _chosen_by_kernel(database: Database, phrase: Phrase, profiles: np.ndarray, foreign: list[Any]) -> np.ndarray:
    count, tones = len(phrase.phones), wanted_tones(database, phrase)
    phones = kernel.indexes(phrase.numbers), phrase.flags, None if tones is None else kernel.indexes(tones)
    wanted = phrase.inputs.shape[1], phrase.inputs, profiles, kernel.floats([shortness(database, phrase), foreign])
    units, room = np.empty(2 * count, np.intp), np.empty((count + 2, _ROOM), np.int32)
    kernel.call("choose_units", database.for_kernel, count, *phones, *wanted, room, units)
    return units


def _join_costs(database: Database, units: np.ndarray, predicted: np.ndarray) -> np.ndarray:
    """Returns [join, after, before]: how unlike each unit is to what followed its predecessor when recorded."""
    weights = database.costs
    successors = units[:-1] + 1
    offered = np.concatenate([database.onsets.take(units[1:], axis=0), predicted], axis=1)
    expected = np.concatenate([database.onsets.take(successors, axis=0, mode="clip"), predicted], axis=1)
    costs = offered @ (-2 * expected).transpose(0, 2, 1)
    costs += np.einsum("ijk,ijk->ij", offered, offered)[:, :, None] + np.float32(0.01)
    costs += np.einsum("ijk,ijk->ij", expected, expected)[:, None, :]
    np.sqrt(np.abs(costs, out=costs), out=costs)
    costs[0::2] += weights.join
    costs[1::2] += weights.join + weights.boundary_join
    costs[:, :-1, :-1][units[1:, :, None] == successors[:, None, :]] = 0
    costs[:, -1, -1] = 0
    return costs


def _cheapest_path(costs: np.ndarray, joins: np.ndarray) -> np.ndarray:
    rows = np.arange(costs.shape[1]) * costs.shape[1]
    total, choices = costs[0], []
    for step, own in zip(joins, costs[1:], strict=True):
        step += total
        best = step.argmin(axis=1)
        total = step.take(best + rows) + own
        choices.append(best)
    path = [int(total.argmin())]
    for best in reversed(choices):
        path.append(best[path[-1]])
    return np.array(path[::-1])
