"""Sounds that are made by rule, since no free speech has them: ejectives, implosives and clicks.

The networks say the plain consonant, and the rule changes its filters. The cues are those of Ladefoged and Maddieson,
The Sounds of the World's Languages. A voice that recorded the sound says it as it was recorded.
"""

from typing import NamedTuple

import numpy as np

from ...store.layout import ENVELOPE, FILTER, NOISE_BANDS, SAMPLE_RATE, SLICES, WARP
from ...store.settings import Unrecorded
from ...text.pronunciation.phonetics import FEATURES
from ..inventory import Phone
from ..parametric.vocoder import warped
from ..phrase import Phrase

_EJECTIVE, _CLICK, _IMPLOSIVE = (FEATURES.index(name) for name in ("ejective", "click", "implosive"))
_HERTZ, _BAND_HERTZ = (
    warped(np.linspace(0, np.pi, points), -WARP) * SAMPLE_RATE / (2 * np.pi) for points in (ENVELOPE, NOISE_BANDS)
)
_LOW = np.interp(_HERTZ, [400, 1200], [1, 0])  # where a voiced closure is heard
_EJECTIVE_LENGTH, _EJECTED = 1.5, 0.62  # the glottis stays shut for the rest
_CLICKED = 0.55  # of the phone


class _Click(NamedTuple):
    hertz: float  # of its peak
    octaves: float  # from the peak to where it is 9 dB down
    level: float  # log amplitude
    frames: float  # in which it falls by 9 dB


_CLICKS = {
    "ʘ": _Click(1500, 1.8, -2.6, 3.0),
    "ǀ": _Click(5500, 0.9, -2.0, 3.5),
    "ǃ": _Click(1200, 0.4, 0.0, 1.0),
    "ǂ": _Click(3200, 0.5, -0.6, 1.0),
    "ǁ": _Click(2400, 0.7, -1.2, 3.5),
}


class Touches(NamedTuple):
    """Each has a row for each frame that is heard. A filter becomes the greater of itself plus `added`, and `least`."""

    places: np.ndarray
    added: np.ndarray
    least: np.ndarray


def lengthening(phrase: Phrase) -> np.ndarray:
    return np.array([_EJECTIVE_LENGTH if _is_formed(phone, _EJECTIVE) else 1.0 for phone in phrase.phones])


def touches(phrase: Phrase, places: np.ndarray, slices: np.ndarray, rules: Unrecorded) -> Touches | None:
    """Returns what the rules do to the frames at these places and slices, or None if the phrase needs none."""
    formed = [at for at, phone in enumerate(phrase.phones) if _needs_rule(phone)]
    if not formed:
        return None
    added = np.zeros((len(places), FILTER), np.float32)
    found = Touches(places.copy(), added, np.full_like(added, -np.inf))
    for at in formed:
        phone, frames = phrase.phones[at], slice(*slices.searchsorted([at * SLICES, (at + 1) * SLICES]))
        own = Touches._make(table[frames] for table in found)
        if not len(own.places):
            continue
        progress = (np.arange(len(own.places)) + 0.5) / len(own.places)
        if phone.glottal == "breath":
            own.added[:, :ENVELOPE] += np.take(rules.breath, slices[frames] % SLICES)[:, None] - _LOW
            own.least[:, ENVELOPE:] = 4
        if _is_formed(phone, _EJECTIVE):
            _eject(own, progress)
        if _is_formed(phone, _IMPLOSIVE):
            _implode(own, progress)
        if _is_formed(phone, _CLICK):
            _click(own, next((click for sign, click in _CLICKS.items() if sign in phone.name), _CLICKS["ǃ"]))
    return found


def _needs_rule(phone: Phone) -> bool:
    if phone.glottal == "breath":
        return True
    return phone.distance > 0 and any(_is_formed(phone, kind) for kind in (_EJECTIVE, _CLICK, _IMPLOSIVE))


def _is_formed(phone: Phone, feature: int) -> bool:
    return phone.distance > 0 and phone.features[feature] > 0


def _eject(own: Touches, progress: np.ndarray) -> None:
    """Makes a strong burst with no voice in it, and then silence until the vowel."""
    own.places[:] = np.interp(np.minimum(progress / _EJECTED, 1), progress, own.places)
    level = np.interp(progress, [0.3, 0.45, _EJECTED - 0.04, _EJECTED + 0.06], [0, 0.8, 0.8, -5])
    own.added[:, :ENVELOPE] += level[:, None] - 1.5 * _LOW
    own.least[:, ENVELOPE:] = 4


def _implode(own: Touches, progress: np.ndarray) -> None:
    """Makes the voice swell through the closure, where a plain stop's dies away, and takes out the burst."""
    own.added[:, :ENVELOPE] += 1.1 * progress[:, None] * _LOW - 1.2 * (1 - _LOW)
    own.added[:, ENVELOPE:] -= 3


def _click(own: Touches, click: _Click) -> None:
    """Lays a short noise over the closure. What the voice and the nose do goes on beneath it."""
    frames = slice(int(_CLICKED * len(own.places)), None)
    since = np.arange(len(own.places[frames]))[:, None]
    away = np.abs(np.log2((_HERTZ + 50) / click.hertz)) / click.octaves
    own.least[frames, :ENVELOPE] = click.level - np.minimum(away**2, 2 + away) - since / click.frames
    own.least[frames, ENVELOPE:] = np.where((_BAND_HERTZ > 600) & (since < 3 * click.frames), 4, -np.inf)
