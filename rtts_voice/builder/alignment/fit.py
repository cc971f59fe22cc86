"""Whether texts are what was said at all, which comparing a clip with the speaker's others cannot show.

Each clip is aligned with its own text and with decoys: as many phones, cut from the other clips' texts. A wrong text is
just one more decoy. A right one leads them by several standard deviations. No model that scores a clip has been trained
on it, since a few clips can be learnt by heart with any text.
"""

import random
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple, TypeVar

import numpy as np

from ...speaking.base_model import load_base
from ...store.layout import STATES
from ..support.progress import in_threads
from .gaussians import BASE_FRAMES, by_class, estimate, flat_start, from_base, gather, log_likelihood, moments_of
from .graph import SILENCE, Graph, best_path, graph_of

_DECOYS = 16
_FEWEST_TEXTS = 5  # others, to cut decoys from. With fewer they are made of single words
_WORST_FRAME = 15.0  # nats
_FOLDS = 4
_SHARPNESS = (0.03, 0.05, 0.08, 0.12, 0.18, 0.25, 0.25, 0.25)
_SAMPLE_CLIPS, _SAMPLE_FRAMES = 40, 20_000
_CLEAR_LEAD = 3.0  # from which learning the speaker's own sounds would add nothing to the verdict
_LEAD, _LEAD_OF_FEW, _FEW = 1.3, 1.0, 10  # that the middle clip must have; the second, with under `_FEW` clips
_FEWEST_CLIPS, _FEWEST_PHONES = 6, 300  # either is enough for a verdict
_FAR_BEHIND, _SURE_LEAD = 0.35, 4.5  # a share of the lead that a clip should have; the least such lead to judge it by
_Item = TypeVar("_Item")


class Pair(NamedTuple):
    """A clip's sound, and a text that it is said to have."""

    cepstra: np.ndarray
    words: Sequence[Sequence[str]]  # their phones

    @property
    def phones(self) -> list[str]:
        return list(chain.from_iterable(self.words))

    @property
    def is_possible(self) -> bool:
        """Whether it has words, and the sound is long enough for them."""
        return bool(self.words) and len(self.cepstra) >= STATES * len(self.phones) + 12


def even_sample(items: Sequence[_Item], frames: float) -> list[_Item]:
    """Returns enough of a corpus that has so many frames for a verdict on it."""
    count = min(_SAMPLE_CLIPS, max(_FEW + 2, int(len(items) * _SAMPLE_FRAMES / max(frames, 1))), len(items))
    return [items[at * len(items) // count] for at in range(count)]


def can_judge(pairs: Sequence[Pair]) -> bool:
    return len(pairs) >= _FEWEST_CLIPS or sum(len(pair.phones) for pair in pairs) >= _FEWEST_PHONES


def most_fit(leads: np.ndarray, phones: int = 0) -> bool:
    """Whether the middle clip leads its decoys. A few short clips, with few `phones` in all, are asked for less."""
    is_little = len(leads) < _FEW and phones < _FEWEST_PHONES
    return bool(np.median(leads) >= (_LEAD_OF_FEW if is_little else _LEAD))


def far_behind(pairs: Sequence[Pair], leads: np.ndarray) -> np.ndarray:
    """Says of each pair whether it has next to no lead, where good clips of its length have a wide one."""
    sizes = np.sqrt([len(pair.phones) for pair in pairs])
    expected = sizes * np.percentile(leads / sizes, 75)
    return (expected >= _SURE_LEAD) & (leads < np.minimum(_FAR_BEHIND * expected, _CLEAR_LEAD))


def leads_of(pairs: Sequence[Pair]) -> np.ndarray:
    """Returns how far each text fits better than its decoys, in their standard deviations. An impossible one gets 0.

    The base model's sounds decide where they can. Where they can't, as on a noisy line or with letters whose sounds
    were guessed wrongly, each clip is scored by sounds learnt from the others. Neither goes into the voice.
    """
    leads, possible = np.zeros(len(pairs)), [at for at, pair in enumerate(pairs) if pair.is_possible]
    if possible:
        trial = _Trial([pairs[at] for at in possible])
        found = trial.by_the_base()
        if np.median(found) < _CLEAR_LEAD and len(possible) > 1:
            found = max(found, trial.by_the_others(), key=lambda each: float(np.median(each)))
        leads[possible] = found
    return leads


def scores_of(cepstra: np.ndarray, texts: Sequence[Sequence[Sequence[str]]], others: Sequence[Pair]) -> list[float]:
    """Returns how well each of several texts fits one sound, by the base model. `others` are the same speaker's."""
    pairs = [Pair(cepstra, words) for words in texts]
    phones = sorted({phone for pair in pairs for phone in pair.phones})
    if not phones:
        return [0.0] * len(pairs)
    numbers = {phone: number for number, phone in enumerate(phones)}
    start = flat_start([moments_of(pair.cepstra) for pair in even_sample(others, 10**9)], 1 + STATES * len(phones))
    scores = _frame_scores(cepstra, *from_base(load_base(), phones, *start))

    def score(pair: Pair) -> float:
        if not pair.is_possible:
            return -np.inf if pair.words else float(scores[:, SILENCE].sum())
        graph = graph_of(pair.words, [True] * len(pair.words), numbers)
        return float(scores[np.arange(len(scores)), graph.classes[best_path(scores, *graph)]].sum())

    return [score(pair) for pair in pairs]


def _frame_scores(cepstra: np.ndarray, means: np.ndarray, variances: np.ndarray) -> np.ndarray:
    scores = by_class(log_likelihood(moments_of(cepstra), means, variances))
    return np.maximum(scores - scores.max(axis=1, keepdims=True), -_WORST_FRAME)


class _Trial:
    """Some clips, ready to be scored."""

    def __init__(self, pairs: list[Pair]) -> None:
        self._pairs = pairs
        self._texts = [tuple(pair.phones) for pair in pairs]
        phones = sorted(set(chain.from_iterable(self._texts)))
        self._numbers = {phone: number for number, phone in enumerate(phones)}
        sample = even_sample(pairs, sum(len(pair.cepstra) for pair in pairs))
        start = flat_start([moments_of(pair.cepstra) for pair in sample], 1 + STATES * len(phones))
        self._start = from_base(load_base(), phones, *start)

    def by_the_base(self) -> np.ndarray:
        return np.array(in_threads(lambda at: self._lead(at, *self._start), range(len(self._pairs))))

    def by_the_others(self) -> np.ndarray:
        count = len(self._pairs)
        models = in_threads(self._trained_without, range(min(_FOLDS, count)))
        return np.array(in_threads(lambda at: self._lead(at, *models[at % _FOLDS]), range(count)))

    def _trained_without(self, fold: int) -> tuple[np.ndarray, np.ndarray]:
        others = [pair for at, pair in enumerate(self._pairs) if at % _FOLDS != fold]
        others = even_sample(others, sum(len(pair.cepstra) for pair in others))
        examples = [(moments_of(pair.cepstra), self._graph(pair)) for pair in others]
        means, variances = self._start
        for sharpness in _SHARPNESS:
            totals = np.sum([gather(means, variances, sharpness, each) for each in examples], axis=0, dtype=float)
            means, variances = estimate(totals, self._start[0], BASE_FRAMES, variances)
        return means, variances

    def _graph(self, pair: Pair) -> Graph:
        """Returns its graph. Punctuation is ignored, since a translation has its commas at the same pauses."""
        return graph_of(pair.words, [False] * len(pair.words), self._numbers)

    def _lead(self, at: int, means: np.ndarray, variances: np.ndarray) -> float:
        scores = _frame_scores(self._pairs[at].cepstra, means, variances)
        graph = self._graph(self._pairs[at])

        def fit(phones: Sequence[str]) -> float:
            classes = graph.classes.copy()
            classes[classes != SILENCE] = [1 + STATES * self._numbers[p] + n for p in phones for n in range(STATES)]
            path = best_path(scores, classes, graph.entry, graph.skip)
            return float(scores[np.arange(len(path)), classes[path]].sum())

        decoys = np.array([fit(decoy) for decoy in self._decoys(at)])
        return float((fit(self._texts[at]) - decoys.mean()) / (decoys.std() + 1))

    def _decoys(self, at: int) -> list[list[str]]:
        """Returns texts of the same length.

        Each begins as one text does and ends as another, so the language's habits give the own text no lead.
        """
        own, chance = self._texts[at], random.Random(at)
        pieces: list[Sequence[str]] = [text for text in dict.fromkeys(self._texts) if text != own]
        if len(pieces) < _FEWEST_TEXTS:
            pieces = [word[::way] for pair in self._pairs for word in pair.words for way in (1, -1)]
        decoys = []
        for _ in range(_DECOYS):
            half, start, end = len(own) // 2, list(chance.choice(pieces)), list(chance.choice(pieces))
            while min(len(start), len(end)) <= half:
                start, end = [*start, *chance.choice(pieces)], [*chance.choice(pieces), *end]
            decoys.append(start[:half] + end[half - len(own) :])
        return decoys
