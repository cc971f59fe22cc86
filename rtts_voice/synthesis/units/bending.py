"""From concatenated units to speech. They are bent only where they are far from the plan, or the listener asks."""

import math

import numpy as np

from ...store.layout import SLICES, Clock
from ...store.settings import Bending
from .. import kernel
from ..grains import bounded, smoothed
from ..method import Block, Utterance
from ..prosody import Plan
from .concatenation import Concatenation
from .joins import Repairs, no_repairs, repair_joins
from .psola import psola

_SMOOTHING = np.hanning(13)[1:-1] / 6


def bend_units(sound: Concatenation, utterance: Utterance, clock: Clock, bending: Bending | None) -> Block:
    """Hides the joins and follows the plan. Without `bending`, only the listener's settings change the units."""
    plan, slices = utterance.plan, sound.slices
    repairs = repair_joins(sound, bending) if bending else no_repairs(sound)
    is_bent = len(sound.joins) or plan.firmness.any() or plan.pace_firmness
    bending = bending if is_bent else None
    stretch, pitch, gain = (_factors_by_kernel if kernel.library else _factors)(
        sound, repairs, utterance, clock, bending
    )
    speed = _speed(repairs.lengths @ stretch, plan, clock, bending) if bending else 1.0
    stretch *= plan.stretches(repairs.lengths * stretch, slices, speed)
    samples, times = psola(sound, repairs, stretch, pitch, gain, clock)
    firsts = slices.searchsorted(np.arange(0, len(plan.rates), SLICES))
    return Block(samples, times.take(firsts, mode="clip"))


def _factors(
    sound: Concatenation, repairs: Repairs, utterance: Utterance, clock: Clock, bending: Bending | None
) -> np.ndarray:
    """Returns a row each of stretch, pitch and gain, with a factor for each spoken period."""
    plan, slices = utterance.plan, sound.slices
    melody = _melody(sound, repairs, plan.mean_pitch, clock.rate)
    bend, stretch = np.zeros(len(slices)), np.ones(len(slices))
    if bending:
        error = plan.contours.pitch.ravel()[slices] - melody
        bend = smoothed(_beyond(error, bending.pitch_slack * (1 - plan.firmness[slices])), _SMOOTHING)
        planned, has_slack = _phone_lengths(utterance, clock)
        error = np.log(planned / (np.bincount(slices // SLICES, repairs.lengths, len(planned)) + 1))
        slack = np.where(error > 0, bending.short_slack, bending.long_slack) * has_slack
        stretch = np.exp(_beyond(error, slack))[slices // SLICES]

    _, pitch, pitch_range, volume = plan.factors[:, slices]
    widening = (pitch_range - 1) * (melody + bend - plan.mean_pitch)
    pitch *= np.exp(repairs.pitch + bend + widening)
    return np.array([stretch, pitch, np.exp(repairs.level + plan.damping[slices]) * volume])


def _factors_by_kernel(
    sound: Concatenation, repairs: Repairs, utterance: Utterance, clock: Clock, bending: Bending | None
) -> np.ndarray:
    plan, out = utterance.plan, np.empty((5, len(sound.slices)))
    slacks = (bending.pitch_slack, bending.short_slack, bending.long_slack) if bending else (0, 0, 0)
    numbers = kernel.doubles([plan.mean_pitch, clock.rate, *slacks, *_SMOOTHING.tolist()])
    periods = *map(kernel.indexes, (sound.slices, repairs.lengths)), kernel.doubles([repairs.pitch, repairs.level])
    planned = kernel.doubles([plan.contours.pitch.ravel(), plan.firmness, plan.damping, *plan.factors])
    phones = _phone_lengths(utterance, clock) if bending else None
    kernel.call("bend_periods", sound.for_kernel, numbers, *periods, len(utterance.phrase.phones), planned, phones, out)
    return out[:3]


def _phone_lengths(utterance: Utterance, clock: Clock) -> np.ndarray:
    """Returns a row of each phone's planned samples, and a row that is 0 where it may not stray from them."""
    has_slack = [phone.length == 1 and not phone.glottal for phone in utterance.phrase.phones]
    return kernel.doubles([utterance.plan.contours.durations.sum(axis=1) * clock.frame, has_slack])


def _speed(samples: float, plan: Plan, clock: Clock, bending: Bending) -> float:
    """Returns a factor for the rate. Clear units tend to be long ones, but the speaker's pace is kept."""
    excess = math.log(samples / float(plan.contours.durations.sum() * clock.frame))
    kept = min(excess, bending.pace_slack)
    return math.exp(excess - kept - plan.pace_firmness * (math.log(bending.usual_pace) - kept))


def _melody(sound: Concatenation, repairs: Repairs, mean_pitch: float, sample_rate: int) -> np.ndarray:
    """Returns the log pitch at each spoken period, once the joins are smooth."""
    voiced = np.flatnonzero(sound.voiced[sound.spoken])
    if not len(voiced):
        return np.full(len(sound.spoken), mean_pitch)
    pitch = np.log(sample_rate / sound.lengths[sound.spoken[voiced]]) + repairs.pitch[voiced]
    return smoothed(np.interp(np.arange(len(sound.spoken)), voiced, pitch), _SMOOTHING)


def _beyond(error: np.ndarray, slack: np.ndarray) -> np.ndarray:
    return error - bounded(error, -slack, slack)
