"""The recordings cut into phrases at their real pauses, and the statistics of each phone."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ...store.layout import DYNAMIC, FRAME, PITCH, SLICES, VOICED
from ...synthesis.inventory import Inventory
from ...synthesis.model import Statistics
from ...synthesis.phrase import Phrase, make_phrase
from ...text.structure import MID_SENTENCE, Ending
from ..alignment.align import HOP, Aligned
from ..alignment.recordings import Recording

_LAST_FRAMES = 25  # voiced ones, whose pitch says whether an unpunctuated clip sounds finished


@dataclass(frozen=True)
class RecordedPhrase:
    """Speech between two pauses. `bounds` has a row of samples for each phone: its states' starts, then its end."""

    recording: Recording
    phrase: Phrase
    bounds: np.ndarray
    statistics: Statistics
    misfit: np.ndarray  # of each phone to the aligner's model of it
    pause: int | None  # samples, if the clip goes on after it


def median_pitch(clips: list[Aligned]) -> float:
    voiced = np.concatenate([_voiced_pitch(clip.recording.sound.frames) for clip in clips])
    return float(np.median(voiced)) if len(voiced) else 0.0


def cut_phrases(
    clip: Aligned, inventory: Inventory, suffixes: Collection[str], usual: float
) -> Iterator[RecordedPhrase]:
    recording, script = clip.recording, clip.recording.script
    ends = np.cumsum([len(word.phones) for word in script.words]).tolist()
    gaps = (clip.bounds[1:, 0] - clip.bounds[:-1, -1]).tolist()
    totals, misfits = _Totals(recording), np.append(0, clip.misfit.cumsum())[:, None]
    first_word, first_phone, opens_sentence = 0, 0, True
    for at, end in enumerate(ends):
        pause = gaps[end - 1] if end < ends[-1] else None
        if pause == 0:
            continue
        ending: Ending = script.endings[at] or "open"
        bounds = clip.bounds[first_phone:end]
        if pause is None and ending == "statement" and not script.is_punctuated:
            last = _voiced_pitch(recording.sound.frames[: bounds[-1, -1] // FRAME])[-_LAST_FRAMES:]
            ending = "comma" if len(last) and np.median(last) > usual - 0.05 else ending
        phrase = make_phrase(script.words[first_word : at + 1], ending, opens_sentence, inventory, suffixes)
        misfit = _slopes(misfits, bounds[:, [0, -1]] / HOP + 0.5).ravel()
        yield RecordedPhrase(recording, phrase, bounds, totals.measure(bounds), misfit, pause)
        first_word, first_phone, opens_sentence = at + 1, end, ending not in MID_SENTENCE


def between_rows(table: np.ndarray, places: np.ndarray) -> np.ndarray:
    places = places.clip(0, len(table) - 1.001)
    rows = places.astype(int)
    return table[rows] + (places - rows)[..., None] * (table[rows + 1] - table[rows])


def _voiced_pitch(frames: np.ndarray) -> np.ndarray:
    return frames[frames[:, VOICED] > 0.5, PITCH].astype(np.float32)


class _Totals:
    """Running sums of a recording's frames, which give the mean over any stretch."""

    def __init__(self, recording: Recording) -> None:
        frames = recording.sound.frames.astype(float)
        self._smooth = ndimage.uniform_filter1d(frames[:, :DYNAMIC], 3, axis=0)
        self._frames, self._timbre = (
            np.pad(table.cumsum(axis=0, dtype=float), ((1, 0), (0, 0))) for table in (frames, recording.sound.timbre)
        )

    def measure(self, bounds: np.ndarray) -> Statistics:
        edges = np.empty((len(bounds), SLICES + 1))
        edges[:, ::2] = bounds / FRAME
        edges[:, 1::2] = (edges[:, :-1:2] + edges[:, 2::2]) / 2
        return Statistics(
            np.diff(edges[:, ::2]),
            _slopes(self._frames, edges + 0.5),
            _slopes(self._smooth, edges),
            _slopes(self._timbre, edges[:, :: SLICES // 2] + 0.5),
        )


def _slopes(table: np.ndarray, edges: np.ndarray) -> np.ndarray:
    return (np.diff(between_rows(table, edges), axis=1) / np.diff(edges)[..., None]).astype(np.float32)
