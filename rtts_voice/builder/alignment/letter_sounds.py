"""Which sound a letter really has in some recordings, whatever the rules say.

The clips that hold the letter are aligned once for each sound that it might have. No phone is learnt from them, since
a wrong rule would teach its phone the right sound. The base model's phones only move, all together, to the speaker.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...authoring.teaching import interview, sounds
from ...authoring.teaching.edits import tried
from ...speaking.base_model import load_base
from ...store.layout import STATES
from ...text.language import Language
from ...text.pronunciation.phonetics import distance, is_vowel
from ...text.structure import Word
from ..corpus import Clip
from ..support.progress import Progress, silently
from .gaussians import SILENCES, by_class, flat_start, from_base, gather, log_likelihood, moments_of
from .graph import Graph, best_path, graph_of
from .recordings import load_recordings, read_script

_MOST_LETTERS = 4000  # of text, which is about five minutes
_NEIGHBOURS = 8  # sounds that are tried besides those that the question offers
_PASSES, _SHARPNESS = 3, 0.15
_MOST_WEIGHT, _RIDGE = 60, 200  # frames: that one state counts for in the move, and that hold the move back
_WORST_FRAME = 15.0  # nats
_FEWEST_CLIPS, _MOST_CLIPS = 4, 20
_LEAST_GAIN, _LEAST_LEAD = 4.0, 3.0  # nats each time that the letter comes; standard errors over the clips
_HANDICAP = 5.0  # nats each time, for a sound that is not among the likeliest
_KNOWN = 0.65  # the phonetic distance within which one of the base model's phones can stand for a sound
_VOWEL_MARK, _CONSONANT_MARK = "ɶ", "ʘ"

Phones = Sequence[str]


class Heard(NamedTuple):
    """A clip's sound, and its words as the rules have them."""

    cepstra: np.ndarray
    words: Sequence[Word]


class _Trial(NamedTuple):
    """A clip that holds the letter."""

    moments: np.ndarray
    ways: list[list[Phones]]  # its words with each candidate
    times: int  # that the letter comes


class Ear:
    """Some clips of one speaker, ready to be asked about any letter."""

    def __init__(self, clips: Sequence[Heard]) -> None:
        clips = [clip for clip in clips if clip.words and _fits(clip.cepstra, _phones(clip.words))]
        self._words = [clip.words for clip in clips]
        self._moments = [moments_of(clip.cepstra) for clip in clips]
        if not clips:
            return
        base = load_base()
        start = flat_start(self._moments, 1 + STATES * len(base.phones))
        self._start, self._variances = from_base(base, base.phones, *start)
        examples = list(zip(self._moments, (_graph(_phones(words)) for words in self._words), strict=True))
        means = self._start
        for _ in range(_PASSES):
            self._totals = np.sum([gather(means, self._variances, _SHARPNESS, each) for each in examples], 0, float)
            means = self._moved()

    @classmethod
    def for_clips(cls, clips: list[Clip], language: Language, progress: Progress = silently) -> "Ear":
        """Listens to an even sample of the clips."""
        clips = clips[:: sum(len(clip.text) for clip in clips) // _MOST_LETTERS + 1]
        recordings, _ = load_recordings(clips, [read_script(clip.text, language) for clip in clips], progress)
        return cls([Heard(each.sound.cepstra, each.script.words) for each in recordings])

    def answer(self, language: Language, question: interview.Question) -> str | None:
        """Returns the sound that fits the question's letters clearly better than their present one, if any does."""
        candidates = _candidates(question)
        if question.present not in candidates:
            return None
        # A phone that hardly any language has shows where the rules would put the answer.
        mark = _VOWEL_MARK if any(map(is_vowel, question.present.replace("ˈ", "").split())) else _CONSONANT_MARK
        marked = tried(language.pack, interview.new_rules(language, question, mark))
        trials = list(islice(self._trials(marked, mark, candidates), _MOST_CLIPS))
        if len(trials) < _FEWEST_CLIPS:
            return None
        means, fits = self._moved(without=question.present.split()), []
        for trial in trials:
            scores = by_class(log_likelihood(trial.moments, means, self._variances))
            scores = np.maximum(scores - scores.max(axis=1, keepdims=True), -_WORST_FRAME)
            fits.append([_fit(scores, way) for way in trial.ways])
        times = [trial.times for trial in trials]
        handicaps = [0 if sound in question.choices else _HANDICAP for sound in candidates]
        return _clearly_best(candidates, np.array(fits) - np.outer(times, handicaps), sum(times))

    def _trials(self, marked: Language, mark: str, candidates: list[str]) -> Iterator[_Trial]:
        for moments, words in zip(self._moments, self._words, strict=True):
            slotted = [_with_mark(word, marked, mark) for word in words]
            ways = [_phones(words), *(_filled(slotted, mark, sound) for sound in candidates[1:])]
            times = sum(word.count(mark) for word in slotted)
            if times and all(way and _fits(moments, way) for way in ways):
                yield _Trial(moments, ways, times)

    def _moved(self, without: Phones = ()) -> np.ndarray:
        """Returns the base model's means after a linear regression on each third of the features (MLLR).

        The phones `without` have no say in it, or it would move them towards whatever was really said.
        """
        start, speech, size = self._start, slice(1, -SILENCES), self._start.shape[1]
        counts, sums = self._totals[:, :1], self._totals[:, 1 : size + 1]
        weights = np.minimum(counts[speech], _MOST_WEIGHT) + 1e-9
        weights.reshape(-1, STATES)[[_nearest(phone) for phone in without]] = 1e-9
        spread = np.sqrt(self._variances[speech].mean(axis=0))
        inputs = (start[speech] - np.average(start[speech], axis=0, weights=weights[:, 0])) / spread
        errors = (sums / np.maximum(counts, 1e-6) - start)[speech] / spread
        means: np.ndarray = (sums + start) / (counts + 1)  # which is right for the silences
        for third in np.split(np.arange(size), 3):
            terms = np.column_stack([np.ones(len(inputs)), inputs[:, third]])
            products = terms.T @ (weights * terms) + _RIDGE * np.eye(terms.shape[1])
            move = terms @ np.linalg.solve(products, terms.T @ (weights * errors[:, third]))
            means[speech, third] = start[speech, third] + move * spread[third]
        return means


def _clearly_best(candidates: list[str], fits: np.ndarray, times: int) -> str | None:
    """Returns the candidate that beats the first by much, and in clip after clip. `fits` has a row for each clip."""
    gains = fits - fits[:, :1]
    best = int(gains.sum(axis=0).argmax())
    gain = gains[:, best]
    is_steady = gain.mean() > _LEAST_LEAD * gain.std(ddof=1) / np.sqrt(len(gain))
    return candidates[best] if is_steady and gain.sum() > _LEAST_GAIN * times else None


def _candidates(question: interview.Question) -> list[str]:
    """Returns the present sound, those on offer and their neighbours, as far as the base model knows them."""
    offered = [question.present, *question.choices, *question.more]
    first = next((sound.split()[0] for sound in offered if sound), "a")
    alike = [sound for sound in sounds.SOUNDS if is_vowel(sound) == is_vowel(first) and sound in load_base().phones]
    neighbours = [] if "ˈ" in first else sorted(alike, key=lambda sound: distance(sound, first))[:_NEIGHBOURS]
    return [sound for sound in dict.fromkeys([*offered, *neighbours]) if all(map(_is_known, sound.split()))]


def _with_mark(word: Word, marked: Language, mark: str) -> Phones:
    """Returns the word's phones with the mark where the letter is. A foreign word has none."""
    phones = [] if word.language else [phone for each in marked.pronounce(word.text) for phone in each.phones]
    phones = [mark if mark in phone else phone for phone in phones]
    return phones if mark in phones else word.phones


def _filled(words: list[Phones], mark: str, sound: str) -> list[Phones]:
    filled = [[new for phone in word for new in (sound.split() if phone == mark else [phone])] for word in words]
    return [word for word in filled if word]


def _fit(scores: np.ndarray, words: list[Phones]) -> float:
    graph = _graph(words)
    path = best_path(scores, *graph)
    return float(scores[np.arange(len(path)), graph.classes[path]].sum())


def _graph(words: list[Phones]) -> Graph:
    return graph_of(words, [True] * len(words), {phone: _nearest(phone) for word in words for phone in word})


def _phones(words: Sequence[Word]) -> list[Phones]:
    return [word.phones for word in words]


def _fits(frames: np.ndarray, words: list[Phones]) -> bool:
    """Whether the sound is long enough for the words."""
    return len(frames) >= STATES * sum(map(len, words)) + 12


@cache
def _nearest(phone: str) -> int:
    """Returns the number of the base model's nearest phone."""
    return int(np.argmin([distance(phone.lstrip("ˈ"), known) for known in load_base().phones]))


def _is_known(phone: str) -> bool:
    return phone[0].isalpha() and distance(phone.lstrip("ˈ"), load_base().phones[_nearest(phone)]) <= _KNOWN
