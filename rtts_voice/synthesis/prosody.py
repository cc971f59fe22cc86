"""The plan of a phrase's durations, pitch and level, which every method follows.

It starts from what the voice's model predicts. Rules then add what few recordings teach: unrecorded sounds, the
melody's range, tunes, endings and tones. The listener's rate, pitch and volume stay beside it as factors, since a
method must apply them to the frames or periods that it really has: a model that is given short durations slurs.
"""

from typing import NamedTuple

import numpy as np

from ..common.limits import PITCH_RANGE, RATE_RANGE, SPREAD_RANGE, VOLUME_RANGE
from ..store.layout import SLICES
from ..store.settings import Elasticity, Intonation, Settings, Unrecorded
from ..text.structure import Clause, Prosody, Word
from .grains import bounded
from .phrase import Phrase
from .tones import Melody
from .tunes import accented_phones, has_tune, tune_shape, widening

_LOWEST, _HIGHEST = np.array([RATE_RANGE, PITCH_RANGE, SPREAD_RANGE, VOLUME_RANGE]).T
_SHORT_PHRASE = 4  # syllables


class Contours(NamedTuple):
    """A phrase at the speaker's own pace. Each has a row for each phone, and all but the first a column a slice."""

    durations: np.ndarray  # frames in each state
    pitch: np.ndarray  # log hertz
    pitch_slope: np.ndarray  # its change for each frame
    level: np.ndarray  # log amplitude
    voicing: np.ndarray  # the share that is voiced

    def slice_frames(self) -> np.ndarray:
        return self.durations.repeat(2, axis=1) / 2


class Plan(NamedTuple):
    """How a phrase is to be said. An array has a value for each slice of the phrase."""

    contours: Contours
    mean_pitch: float  # the speaker's, in log hertz
    firmness: np.ndarray  # from 0 to 1: how closely recorded sound must follow the pitch
    damping: np.ndarray  # log amplitude to add to whatever sounds there, as in a glottal stop
    factors: np.ndarray  # the listener's and the markup's: a row each for rate, pitch, pitch range and volume
    elasticity: list[tuple[float, ...]]  # for each phone, how readily its slices follow the rate
    spare: float = 0.0  # samples to add, which the pause before gave up
    pace_firmness: float = 0.0  # from 0, where recorded sound keeps a pace of its own, to 1, where it has its usual one
    raised: float = 0.0  # log amplitude that a rule added to all of `contours.level`, for a method that has its own

    @property
    def rates(self) -> np.ndarray:
        return self.factors[0]

    def stretches(self, lengths: np.ndarray, slices: np.ndarray, speed: float = 1.0) -> np.ndarray:
        """Returns a factor for each piece of sound, given its samples and its slice, so that the whole keeps the rate.

        Steady sounds give most, and bursts least. `speed` multiplies the rate.
        """
        even = 1 / (self.rates[slices] * speed)
        if not self.spare and (even == 1).all():
            return even
        elasticity = np.array(self.elasticity).ravel()[slices]
        wanted = lengths @ even
        wanted += min(self.spare, 0.5 * wanted)
        uneven = even**elasticity
        for _ in range(3):  # Newton's method, in logarithms
            reached = lengths * uneven
            uneven *= (wanted / reached.sum()) ** (elasticity * (reached.sum() / (reached @ elasticity)))
        return uneven

    def heard_pitch(self, pitch: np.ndarray, slices: np.ndarray) -> np.ndarray:
        """Moves and widens log pitches in these slices, as the listener asked."""
        _, height, spread, _ = self.factors
        return self.mean_pitch + (pitch - self.mean_pitch) * spread[slices] + np.log(height[slices])

    def added_level(self, slices: np.ndarray) -> np.ndarray:
        """Returns the log amplitude that damping and the listener's volume add in these slices."""
        _, _, _, volume = self.factors
        return self.damping[slices] + np.log(volume[slices] + 1e-9)

    def part(self, phones: slice) -> "Plan":
        slices = slice(phones.start * SLICES, phones.stop * SLICES)
        return self._replace(
            contours=Contours._make(contour[phones] for contour in self.contours),
            firmness=self.firmness[slices],
            damping=self.damping[slices],
            factors=self.factors[:, slices],
            elasticity=self.elasticity[phones],
        )


def make_plan(
    clause: Clause,
    phrase: Phrase,
    contours: Contours,
    mean_pitch: float,
    factors: np.ndarray,
    settings: Settings,
    spare: float = 0.0,
) -> Plan:
    """Applies the rules to a model's `contours`, in place. `factors` are those of `word_factors`."""
    damping = _form_unrecorded(phrase, contours, settings.unrecorded)
    raised = _keep_audible(phrase, contours, settings.intonation)
    melody = phrase.melody if phrase.melody and phrase.melody.shapes.any() else None
    if settings.phrasing.widening > 1 and (not melody or melody.numbers.any()):  # a tune would blur unlearnt tones
        _lift(contours, widening(contours.pitch, mean_pitch, settings.phrasing.widening))
    firmness = np.zeros(contours.pitch.size)
    if melody:
        firmness = _say_tones(phrase, melody, contours, mean_pitch, settings.intonation)
    if has_tune(clause):
        contours.durations[list(accented_phones(clause, phrase))] *= settings.phrasing.peak_lengthening
        pitch, frames = contours.pitch.ravel() - mean_pitch, contours.slice_frames().ravel()
        shape = tune_shape(clause, phrase, pitch, frames, settings.phrasing, has_tones=bool(melody))
        _lift(contours, shape.lift)
        firmness, damping = np.maximum(firmness, shape.firmness), damping + shape.level
    if not melody:
        firmness = np.maximum(firmness, _say_ending(clause, phrase, contours, mean_pitch, settings))
    return Plan(
        contours=contours,
        mean_pitch=mean_pitch,
        firmness=firmness,
        damping=damping,
        factors=factors.T[:, phrase.word.repeat(SLICES)],
        elasticity=[getattr(settings.elasticity, phone.manner) for phone in phrase.phones],
        spare=spare,
        raised=raised,
    )


def word_factors(words: tuple[Word, ...], asked: Prosody) -> np.ndarray:
    """Returns each word's rate, pitch, pitch range and volume: its markup's times the listener's, within the limits."""
    rows = [(p.rate, p.pitch, p.pitch_range, p.volume) for p in (asked, *(word.prosody for word in words))]
    return bounded(np.array(rows[1:]) * rows[0], _LOWEST, _HIGHEST)


def pause_length(natural: float, rate: float, elasticity: Elasticity) -> float:
    """Returns a pause's length at a rate. In fast speech, pauses give more than their share."""
    return natural / rate ** (elasticity.pause if rate > 1 else 1)


def _form_unrecorded(phrase: Phrase, contours: Contours, rules: Unrecorded) -> np.ndarray:
    """Lengthens long sounds, and makes glottal ones of the vowels that stand for them. Returns the damping."""
    damping = np.zeros((len(phrase.phones), SLICES), np.float32)
    for at, phone in enumerate(phrase.phones):
        if phone.glottal:
            contours.durations[at] = rules.glottal_frames
            if phone.glottal == "stop":
                damping[at] = rules.glottal_stop
            else:
                contours.level[at] += rules.breath
                contours.voicing[at] = 0
        if phone.length != 1:
            contours.durations[at] *= phone.length
    return damping.ravel()


def _keep_audible(phrase: Phrase, contours: Contours, rules: Intonation) -> float:
    """Raises a short phrase, and returns by how much. A lone letter is all ending, and would die away like one."""
    if phrase.syllable[-1] >= _SHORT_PHRASE or not any(phone.manner == "vowel" for phone in phrase.phones):
        return 0.0
    level, frames = contours.level, contours.slice_frames()
    mean_level = 0.5 * np.log((np.exp(2 * level) * frames).sum() / frames.sum())
    raised = max(np.log(rules.least_amplitude) - mean_level, 0)
    level += raised
    return float(raised)


def _say_ending(
    clause: Clause, phrase: Phrase, contours: Contours, mean_pitch: float, settings: Settings
) -> np.ndarray:
    """Lifts the pitch from the last accent on, if it ends too low to ask or to go on. Returns the firmness."""
    if phrase.ending == "question":
        least, firmness = settings.intonation.question_pitch, 1.0
    elif clause.tune == "item":
        least, firmness = settings.phrasing.item_pitch, settings.phrasing.firmness
    elif clause.breath:
        least, firmness = settings.intonation.comma_pitch, settings.phrasing.firmness / 2
    elif phrase.ending == "comma":
        least, firmness = settings.intonation.comma_pitch, 0.0
    else:
        return np.zeros(contours.pitch.size)
    tail = phrase.syllable >= max(phrase.nucleus, phrase.syllable[-1] - 2)
    voiced = (contours.voicing > 0.5) & tail[:, None]
    passed = (contours.slice_frames() * voiced).cumsum()
    ramp = np.minimum(passed / max(0.85 * passed[-1], 1), 1) ** 1.5
    _lift(contours, ramp * np.maximum(mean_pitch + least - contours.pitch.ravel(), 0))
    return ramp * firmness


def _say_tones(phrase: Phrase, melody: Melody, contours: Contours, mean_pitch: float, rules: Intonation) -> np.ndarray:
    """Gives each syllable its tone, and returns the firmness.

    A tune at the end would change the last words, so a question is only higher as a whole.
    """
    syllables, pitch = phrase.syllable.repeat(SLICES), contours.pitch.ravel()
    carries = np.repeat([phone.manner == "vowel" for phone in phrase.phones], SLICES)
    frames = contours.slice_frames().ravel() * (carries + 1e-3)
    totals = np.bincount(syllables, frames)
    progress = (frames.cumsum() - frames / 2 - (totals.cumsum() - totals)[syllables]) / totals[syllables]
    wanted = pitch if melody.numbers.any() else mean_pitch + rules.kept_tune * (pitch - mean_pitch)
    wanted = wanted + melody.unlearnt(syllables, progress)
    if phrase.ending == "question":
        wanted += rules.question_register
    wanted += melody.corrections(np.bincount(syllables, frames * wanted) / totals, rules.tone_contrast)[syllables]
    _lift(contours, wanted - pitch)
    return np.full(len(syllables), rules.tone_firmness)


def _lift(contours: Contours, lift: np.ndarray) -> None:
    contours.pitch[:] += lift.reshape(-1, SLICES)
    slope = np.empty_like(lift)  # as `np.gradient`, whose own checks take longer than a phrase's few values do
    slope[0], slope[1:-1], slope[-1] = lift[1] - lift[0], (lift[2:] - lift[:-2]) / 2, lift[-1] - lift[-2]
    contours.pitch_slope[:] += slope.reshape(-1, SLICES) / contours.slice_frames()
