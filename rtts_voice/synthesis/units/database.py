"""A voice's recorded phones (tokens), indexed for search. Unit 2n is token n's first half, and 2n + 1 its second."""

from functools import cached_property
from typing import Any

import numpy as np

from ...store.layout import (
    AUDIO_BLOCK,
    DOUBT_STEPS,
    DURATION,
    LEVEL,
    LOG_F0,
    PAUSE,
    PROFILE_COLUMNS,
    STEPS_PER_OCTAVE,
    TIMBRE,
)
from ...store.settings import Costs
from ...store.tables import as_stored, restored
from ...store.voice import StoredVoice
from .. import kernel
from ..grains import ranges
from .context import SALT, contexts, diphone_keys

MATCHED = [LEVEL, LOG_F0, DURATION]  # what the prosodic matching function compares
_DEEPEST_TREE = 64
_AT_ONCE = 512  # tokens: the steps between take no memory to speak of, and stay in the processor's cache
_TREE = ("tree_question", "tree_threshold", "tree_children")


class Database:
    """A voice's units. `centres` and `onsets` have a row each, weighted so that a distance between rows is a cost."""

    def __init__(self, voice: StoredVoice) -> None:
        tables = self.tables = voice.tables
        costs = voice.manifest.settings.costs
        self.costs, self._audio_file = costs, voice.source.audio if voice.source else None
        self.target_weights, self.join_weights = target_weights(costs), _join_weights(costs)
        self.rewards = _context_rewards(costs)
        self.phones = tables["token_phone"].astype(np.intp)
        self.usable = tables["token_usable"] > 0
        self.contexts = contexts(self.phones, tables["token_flags"], absent=-1)
        self._describe_units()
        self._index()
        self._tree: list[Any] = [np.require(tables[name], None, ["C", "A"]).ravel().data for name in _TREE]

        self._steps = np.exp2(np.arange(256, dtype=np.float32) / -STEPS_PER_OCTAVE)
        self.first_period = _starts(tables["unit_periods"].ravel())
        self.period_start = _starts(tables["period_length"])

    @cached_property
    def for_kernel(self) -> kernel.Struct:
        tables, costs = self.tables, self.costs
        floats = self.centres, self.residuals, self.doubts, self.onsets, self.origin, self.rewards
        return kernel.Struct(
            *map(kernel.floats, floats), self.target_weights, self.join_weights,
            kernel.floats([costs.wrong_tone, costs.model_sound, costs.join, costs.join + costs.boundary_join]),
            self.contexts, SALT.astype(np.int32), self._stored("token_tone") if "token_tone" in tables else None,
            self.diphone_keys, self.by_diphone, len(self.by_diphone), self.leaf_keys, self.by_leaf, len(self.by_leaf),
            *map(self._stored, ("tree_root", "tree_question", "tree_children", "tree_threshold")),
        )  # fmt: skip

    @cached_property
    def periods_for_kernel(self) -> kernel.Struct:
        stored = map(self._stored, ("period_length", "period_voiced", "audio_exponent"))
        return kernel.Struct(self.first_period, self.period_start, *stored, self._steps)

    def coded(self, firsts: np.ndarray, counts: np.ndarray) -> np.ndarray:
        """Returns so many blocks of audio from each first one, as they are stored."""
        if not self._audio_file:
            return self.tables["audio"][ranges(firsts, counts)].astype(np.int8, copy=False)
        data = self._audio_file.read((firsts * AUDIO_BLOCK).tolist(), (counts * AUDIO_BLOCK).tolist())
        return np.frombuffer(data, np.int8).reshape(-1, AUDIO_BLOCK)

    def sound(self, firsts: np.ndarray, counts: np.ndarray) -> np.ndarray:
        """Returns the samples of those blocks."""
        samples = self.coded(firsts, counts).astype(np.float32)
        samples *= self._steps[self.tables["audio_exponent"][ranges(firsts, counts)], None]
        return samples.ravel()

    def leaves(self, phones: np.ndarray, inputs: np.ndarray) -> np.ndarray:
        """Returns the cluster that each phone's tree puts its context in. A leaf is its own child."""
        questions, thresholds, children = self._tree
        nodes = self.tables["tree_root"][phones].tolist()
        for at, row in enumerate(inputs):
            node, answers = nodes[at], row.data  # a phrase has too few phones to repay numpy's calls
            for _ in range(_DEEPEST_TREE):
                node, parent = children[2 * node + (answers[questions[node]] > thresholds[node])], node
                if node == parent:
                    break
            nodes[at] = node
        return np.array(nodes, np.int32)

    def _stored(self, name: str) -> np.ndarray:
        """Returns a table with the type that a package gives it, which a voice being built may not have."""
        return as_stored({name: self.tables[name]})[name]

    def _describe_units(self) -> None:
        """Places each unit between its own sound and what its context predicts, by the weight `trust`.

        A target's weighted squared distances to those two equal its squared distance to that centre, plus a residual.
        """
        tables, trust, count = self.tables, np.float32(self.costs.trust), len(self.phones)
        self.centres = np.empty((2 * count, PROFILE_COLUMNS), np.float32)
        self.residuals = np.empty(2 * count, np.float32)
        self.onsets = np.empty((2 * count, len(self.join_weights)), np.float32)
        for first in range(0, count, _AT_ONCE):
            tokens, units = slice(first, first + _AT_ONCE), slice(2 * first, 2 * (first + _AT_ONCE))
            profiles = restored(tables, "unit_profile", tokens).reshape(-1, PROFILE_COLUMNS)
            expected = restored(tables, "unit_expected", tokens).reshape(-1, PROFILE_COLUMNS)
            error = (profiles - expected) * self.target_weights
            self.centres[units] = expected * self.target_weights + trust * error
            self.residuals[units] = trust * (1 - trust) * np.einsum("ij,ij->i", error, error)
            self.onsets[units, :DURATION] = restored(tables, "unit_edge", tokens).reshape(-1, DURATION)
            self.onsets[units, DURATION:] = profiles[:, MATCHED]
        self.doubts = (tables["token_doubt"] * np.float32(self.costs.doubt / DOUBT_STEPS)).repeat(2)
        self.origin = self.onsets.mean(axis=0)  # small numbers keep single-precision distances exact
        self.onsets -= self.origin
        self.onsets *= self.join_weights

    def _index(self) -> None:
        keys, sound = diphone_keys(self.phones, self.contexts), self.usable | (self.phones == PAUSE)
        whole = np.flatnonzero(sound[:-1] & sound[1:])
        self.by_diphone = whole[np.argsort(keys[whole], kind="stable")].astype(np.int32)
        self.diphone_keys = keys[self.by_diphone]
        usable = np.flatnonzero(self.usable)
        keys = self.phones[usable].astype(np.int64) << 32 | self.tables["token_leaf"][usable]
        order = np.argsort(keys, kind="stable")
        self.by_leaf, self.leaf_keys = usable[order].astype(np.int32), keys[order]


def target_weights(costs: Costs) -> np.ndarray:
    """Returns a weight for each column of a profile."""
    return np.array(
        [costs.timbre] * TIMBRE.stop + [costs.level, costs.pitch, costs.voicing, costs.duration], np.float32
    )


def _join_weights(costs: Costs) -> np.ndarray:
    """Returns a weight for each column of a unit's edge, then for those of the prosodic matching function."""
    edge = [costs.edge_timbre] * TIMBRE.stop + [costs.edge_level, costs.edge_pitch, costs.edge_voicing]
    return np.array([*edge, costs.match_energy, costs.match_pitch, costs.match_duration], np.float32)


def _context_rewards(costs: Costs) -> np.ndarray:
    """Returns a row for a phone's first half and one for its second, by the columns of `context.contexts`."""
    shared = [costs.stress, costs.final, costs.syllable, costs.word, costs.suffix, costs.phrase, costs.function_word]
    first_half = [costs.far_phone, costs.near_phone, costs.far_phone, 0]
    return np.array([first_half + shared, first_half[::-1] + shared], np.float32)


def _starts(lengths: np.ndarray) -> np.ndarray:
    starts = np.zeros(len(lengths) + 1, np.int32)
    np.cumsum(lengths, dtype=np.int32, out=starts[1:])
    return starts
