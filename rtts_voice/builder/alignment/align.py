"""One recording's phones in time, and how well its text fits its sound."""

from dataclasses import dataclass

import numpy as np

from ...store.layout import FRAME, STATES
from .acoustics import Acoustics
from .boundaries import close_gaps, refine
from .graph import SILENCE, Graph, best_path, make_graph
from .recordings import Recording

HOP = 2 * FRAME
_WORST_FRAME = 30.0  # so that one click doesn't condemn a clip


@dataclass(frozen=True)
class Aligned:
    """Times are samples of the padded sound, and a frame here is HOP of them."""

    recording: Recording
    bounds: np.ndarray  # for each phone: the samples where its states begin, and where it ends
    misfit: np.ndarray  # for each frame: how much likelier the best class is than the one that the text forces
    is_speech: np.ndarray  # for each frame


def can_hold(recording: Recording) -> bool:
    """Whether the sound is long enough for the text."""
    return len(recording.sound.cepstra) >= STATES * len(recording.script.phones) + 12


def align(acoustics: Acoustics, recording: Recording) -> Aligned:
    graph = make_graph(recording.script, acoustics.numbers)
    scores = acoustics.scores(recording, graph.classes[_path(acoustics.scores(recording), graph)])
    path = _path(scores, graph)
    classes = graph.classes[path]
    misfit = np.minimum(scores.max(axis=1) - scores[np.arange(len(path)), classes], _WORST_FRAME)
    states = np.flatnonzero(graph.classes != SILENCE).reshape(-1, STATES)
    frames = np.column_stack([path.searchsorted(states), path.searchsorted(states[:, -1], "right")])
    phones = recording.script.phones if acoustics.has_features else ["a"] * len(frames)  # then no rule tells them apart
    bounds = close_gaps(frames * HOP - HOP // 2, phones)
    return Aligned(recording, refine(bounds, recording.sound, phones), misfit, classes != SILENCE)


def _path(scores: np.ndarray, graph: Graph) -> np.ndarray:
    scores[:4, 1:] = scores[-4:, 1:] = -1e6  # the padding is silence
    return best_path(scores, *graph)
