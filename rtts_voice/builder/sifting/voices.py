"""Grouping clips by whose voice they have.

A clip's voice is the mean of its voiced frames. Distances are in standard deviations of the frames within a clip, so
what changes from one sound to the next counts for little, and what stays counts for much.
"""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.cluster.hierarchy import fcluster, linkage

_TELLING = 50  # voiced frames. The mean of fewer tells more of the words than of the speaker
_FEWEST_CLIPS, _MOST_CLIPS = 6, 3000  # that the groups are made from
_FIRST_GROUPS = 24
_CHANCE = 150.0  # the squared distance of a mean from its speaker's, times its frames
_FAR, _APART, _LEAST_SPREAD = 3.0, 6.0, 0.25  # two groups differ if they are far, or this many spreads apart
_WINDOW = 40  # voiced frames
_KNOWN = 150  # voiced frames, from which a voice is looked for inside others' clips
_MOST_OF_THE_WAY, _LEAST_WAY = 0.75, 1.6  # from one voice to another, that a window must go to be the other's


class Voices(NamedTuple):
    """Each array has one entry for each clip."""

    groups: np.ndarray  # a number that the clips of one voice share
    is_mixed: np.ndarray  # part of it has another group's voice


def group_voices(clips: Sequence[np.ndarray]) -> Voices:
    """Takes each clip's voiced frames."""
    sizes = np.array([len(frames) for frames in clips])
    telling = np.flatnonzero(sizes >= _TELLING)
    telling = telling[:: len(telling) // _MOST_CLIPS + 1]
    if len(telling) < _FEWEST_CLIPS:
        return Voices(np.zeros(len(clips), int), np.zeros(len(clips), bool))
    within = np.cov(np.concatenate([clips[at] - clips[at].mean(axis=0) for at in telling.tolist()]).T)
    whitening = np.linalg.cholesky(np.linalg.inv(within + 1e-4 * np.eye(len(within))))
    means = np.array([frames.sum(axis=0) / max(len(frames), 1) for frames in clips]) @ whitening

    first = fcluster(linkage(means[telling], "ward"), min(_FIRST_GROUPS, len(telling) // 3), "maxclust")
    members = _merged([telling[first == number] for number in np.unique(first)], means, sizes)
    centres = np.array([np.average(means[own], axis=0, weights=sizes[own]) for own in members])
    frames = np.array([sizes[own].sum() for own in members])
    distances = ((means[:, None] - centres) ** 2).sum(axis=2)
    sureness = np.minimum(sizes, 2 * _TELLING)[:, None] / _CHANCE
    groups = (np.log(frames) - 3 * sureness * distances).argmax(axis=1)
    known = centres[frames >= _KNOWN]
    is_mixed = [_strays(own @ whitening, centres[group], known) for own, group in zip(clips, groups, strict=True)]
    return Voices(groups, np.array(is_mixed))


def _merged(groups: list[np.ndarray], means: np.ndarray, sizes: np.ndarray) -> list[np.ndarray]:
    """Joins the nearest two groups that may be one speaker's, until all differ."""
    while True:
        pairs = {(a, b): _gap(groups[a], groups[b], means, sizes) for a, b in combinations(range(len(groups)), 2)}
        alike = [pair for pair, (distance, spread) in pairs.items() if distance < min(_FAR, _APART * spread)]
        if not alike:
            return groups
        one, other = min(alike, key=pairs.__getitem__)
        groups[one] = np.concatenate([groups[one], groups.pop(other)])


def _gap(one: np.ndarray, other: np.ndarray, means: np.ndarray, sizes: np.ndarray) -> tuple[float, float]:
    """Returns the distance between two groups beyond chance, and their clips' spread along it."""
    centres = [sizes[own] @ means[own] / sizes[own].sum() for own in (one, other)]
    step = centres[0] - centres[1]
    strays = np.concatenate([means[one] - centres[0], means[other] - centres[1]]) @ step
    spread = np.sqrt(np.average(strays**2, weights=sizes[np.concatenate([one, other])]) / (step @ step + 1e-9))
    chance = _CHANCE * (1 / sizes[one].sum() + 1 / sizes[other].sum())
    return float(np.sqrt(max(step @ step - chance, 0))), max(float(spread), _LEAST_SPREAD)


def _strays(frames: np.ndarray, own: np.ndarray, voices: np.ndarray) -> bool:
    """Whether a second or so of the frames has gone most of the way from their own voice to another."""
    steps = voices[(voices != own).any(axis=1)] - own
    if len(frames) <= _WINDOW or not len(steps):
        return False
    lengths = np.linalg.norm(steps, axis=1)
    along = ndimage.uniform_filter1d((frames - own) @ steps.T / lengths, _WINDOW, axis=0, mode="constant")
    return bool((along > np.maximum(_MOST_OF_THE_WAY * lengths, _LEAST_WAY)).any())
