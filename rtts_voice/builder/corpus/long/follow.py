"""Where each token is said. The first pass knows only which sounds are loud or hiss; later ones learn the speaker's."""

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ....text.pronunciation import phonetics
from .anchors import anchored
from .frames import PER_SECOND, Frames
from .passage import Parting, Token
from .search import GAP, Band, best_path, chain

_PASSES, _ANCHORED = 8, (0, 2)
_PAUSE = {Parting.NONE: -6.0, Parting.COMMA: -1.0, Parting.SENTENCE: 0.0, Parting.TURN: 0.0}  # log odds
_NO_PAUSE = {Parting.NONE: 0.0, Parting.COMMA: -1.0, Parting.SENTENCE: -8.0, Parting.TURN: -8.0}
_WIDTH, _MOST_CELLS = 4000, 400_000_000  # states in the band, about two minutes of speech; bytes of memory
_NARROWEST = 800
_WORST_FRAME = 8.0
_SHARPNESS = 0.35  # neighbouring frames are not independent evidence
_PRIOR_FRAMES = 10
_FOLDS, _FOLD_FRAMES = 8, 150
# Times the usual misfit: for a frame of speech with no text, a frame of noise in a pause, and a state with no sound.
_UNWRITTEN, _NOISE, _UNSAID = 1.7, 3.0, 3.0
_LEAST_MISFIT = 0.5
_TRUSTED_FRAMES = 200
_NEARBY = 6 * PER_SECOND
_LEEWAY = 1.5  # seconds that a verse's or subtitle's times may be off for nothing
_UNTIMELY = (
    0.5,
    0.5,
    0.3,
    0.1,
    0.0,
    0.0,
    0.0,
    0.0,
)  # in each pass, for a frame beyond that: in the end the sound decides
# In standard deviations of speech: loudness, and hiss.
_EXPECTED = {
    "vowel": (0.7, -0.3),
    "glide": (0.4, -0.3),
    "liquid": (0.2, -0.3),
    "tap": (0.0, -0.2),
    "nasal": (0.0, -0.4),
}
_STOP, _VOICED_STOP, _SIBILANT, _FRICATIVE = (-1.4, 0.4), (-0.7, -0.1), (-0.8, 1.9), (-1.1, 0.6)


class Followed(NamedTuple):
    """A text laid along its recording: `spans` is (tokens, 2), and `unwritten` is (frames,)."""

    spans: np.ndarray  # for each token, its first frame and the one after it: the same, if it is not said
    unwritten: np.ndarray  # for each frame, whether it is speech that the text lacks


def follow(frames: Frames, tokens: list[Token], start: float = 0.0) -> Followed:
    """Finds each token's frames. `start` is the second of the whole recording at which the frames begin."""
    kept = frames.kept()
    phones = sorted({phone for token in tokens for phone in token.phones})
    numbers = {phone: 1 + 2 * at for at, phone in enumerate(phones)}  # each has two states
    states = chain(
        [[numbers[phone] + half for phone in token.phones for half in (0, 1)] for token in tokens],
        [_PAUSE[token.before] for token in tokens],
        [_NO_PAUSE[token.before] for token in tokens],
        [token.heading for token in tokens],
    )
    gaps = np.flatnonzero(states.classes == GAP)
    timely = _timely(tokens, gaps, start + kept / PER_SECOND)
    is_timed = any(token.near for token in tokens)
    is_quiet, count = frames.is_quiet[kept], len(states.classes)
    features, expected = _features(frames)[kept], _expected_scores(frames, kept, phones)
    width = widest = min(count, _WIDTH, _MOST_CELLS // len(kept))
    path = np.cumsum(~is_quiet) * count / (~is_quiet).sum()
    path = path.clip(timely[:, 0], timely[:, 1] + 1)
    scores, misfit = expected, _WORST_FRAME / 4
    for done in range(_PASSES):
        scores = _with_pauses(scores, is_quiet)
        aside = np.maximum(scores[:, GAP], -_UNWRITTEN * misfit)
        scores[:, GAP] = np.maximum(scores[:, GAP], -_NOISE * misfit)
        guide = anchored(scores, states, path) if done in _ANCHORED and widest < count and not is_timed else path
        width = width if guide is path else widest
        lows = (ndimage.uniform_filter1d(guide.astype(float), 501) - width / 2).clip(0, count - width).astype(int)
        last = path
        band = Band(np.maximum.accumulate(lows), width, timely, _UNTIMELY[done] if is_timed else 0.0)
        path, in_aside = best_path(scores, aside, states, band, _UNSAID * misfit)
        width = min(_NARROWEST + 4 * int(np.abs(path - last).max()), widest)  # a settled path needs little room
        classes = states.classes[path]
        unwritten = in_aside & ~is_quiet
        fit = ndimage.uniform_filter1d(scores[np.arange(len(path)), classes], _TRUSTED_FRAMES)
        own = scores[classes != GAP, classes[classes != GAP]]
        misfit = max(-float(own.mean()), _LEAST_MISFIT) if len(own) else misfit
        if done < _PASSES - 1:
            trusted = ~unwritten & (fit >= np.percentile(fit, 30 if done < 3 else 5))
            scores = _learned_scores(features, classes, trusted, expected.shape[1]) + expected / 2

    first, after = path.searchsorted(gaps[:-1], "right"), path.searchsorted(gaps[1:])
    starts = kept[first.clip(max=len(kept) - 1)]
    spans = np.column_stack([starts, np.where(after > first, kept[after - 1] + 1, starts)])
    return Followed(spans, np.isin(np.arange(len(frames.level)), kept[unwritten]))


def _timely(tokens: list[Token], gaps: np.ndarray, seconds: np.ndarray) -> np.ndarray:
    """Returns the first and last state that the tokens' own times allow at each of these moments."""
    ends = np.minimum.accumulate([token.near[1] if token.near else np.inf for token in tokens[::-1]])[::-1]
    starts = np.maximum.accumulate([token.near[0] if token.near else -np.inf for token in tokens])
    return gaps[np.column_stack([ends.searchsorted(seconds - _LEEWAY), starts.searchsorted(seconds + _LEEWAY)])]


def _features(frames: Frames) -> np.ndarray:
    """Returns the cepstra less their mean over some seconds of speech, so that two speakers' are alike, and slopes."""
    is_speech = (~frames.is_quiet).astype(np.float32)[:, None]
    sums, share = (ndimage.uniform_filter1d(each, _NEARBY, axis=0) for each in (frames.cepstra * is_speech, is_speech))
    nearby = (sums + 0.05 * frames.cepstra[~frames.is_quiet].mean(axis=0)) / (share + 0.05)
    features = np.hstack([frames.cepstra - nearby, np.gradient(frames.cepstra, axis=0)])
    speech = features[~frames.is_quiet]
    return ((features - speech.mean(axis=0)) / (speech.std(axis=0) + 1e-6)).astype(np.float32)


def _expected_scores(frames: Frames, kept: np.ndarray, phones: list[str]) -> np.ndarray:
    cues = np.column_stack([frames.level, frames.hiss])
    speech = cues[~frames.is_quiet]
    cues = ((cues[kept] - speech.mean(axis=0)) / (speech.std(axis=0) + 1e-6)).clip(-2.5, 2.5).astype(np.float32)
    targets = np.array([(-3.0, 0.5), *(_expected(phone) for phone in phones for _ in range(2))], np.float32)
    return cues @ targets.T - 0.5 * (targets**2).sum(axis=1)


def _expected(phone: str) -> tuple[float, float]:
    manner = phonetics.manner(phone)
    if phonetics.features(phone)[phonetics.FEATURES.index("sibilant")]:
        return _SIBILANT
    if manner in _EXPECTED:
        return _EXPECTED[manner]
    return _VOICED_STOP if phonetics.is_voiced(phone) else _STOP if manner == "stop" else _FRICATIVE


def _learned_scores(features: np.ndarray, classes: np.ndarray, trusted: np.ndarray, count: int) -> np.ndarray:
    """Gaussians with one covariance. No frame is scored by means that it helped to make, or errors would stick."""
    folds = np.arange(len(features)) // _FOLD_FRAMES % _FOLDS
    sums, counts = np.zeros((_FOLDS, count, features.shape[1])), np.zeros((_FOLDS, count, 1))
    np.add.at(sums, (folds[trusted], classes[trusted]), features[trusted])
    np.add.at(counts, (folds[trusted], classes[trusted]), 1)
    residuals = features[trusted] - (sums.sum(axis=0) / (counts.sum(axis=0) + 1))[classes[trusted]]
    covariance = residuals.T @ residuals / (len(residuals) + 1) + 0.05 * np.eye(features.shape[1])
    scores = np.empty((len(features), count), np.float32)
    for fold in range(_FOLDS):
        means = (sums.sum(axis=0) - sums[fold]) / (counts.sum(axis=0) - counts[fold] + _PRIOR_FRAMES)
        weights = np.linalg.solve(covariance, means.T)
        scores[folds == fold] = features[folds == fold] @ weights - 0.5 * (means.T * weights).sum(axis=0)
    return _SHARPNESS * scores


def _with_pauses(scores: np.ndarray, is_quiet: np.ndarray) -> np.ndarray:
    """Returns the scores with pauses favoured where it is quiet.

    Against each frame's best class. A short quiet may be a stop's closure, but a long one is a pause.
    """
    scores = np.maximum(scores - scores.max(axis=1, keepdims=True), -_WORST_FRAME)
    scores[ndimage.minimum_filter1d(is_quiet, 9)] = -_WORST_FRAME
    scores[ndimage.minimum_filter1d(is_quiet, 5)] -= 1
    scores[is_quiet, GAP] = 0
    return scores
