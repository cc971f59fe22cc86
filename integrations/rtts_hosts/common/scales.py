"""From a host's sliders to the engine's multipliers. A slider's position runs from -1 to 1, and 0 is normal."""

# `Voice.RATE_RANGE` and `Voice.PITCH_RANGE`, repeated because a host's own Python may not have the engine.
RATE_RANGE = (0.3, 6.0)
PITCH_RANGE = (0.5, 2.0)


def clamp(value: float, low: float, high: float) -> float:
    return max(low, min(high, value))


def rate_from_slider(position: float, fastest: float = RATE_RANGE[1]) -> float:
    """Every step is faster than the one before. A host with a rate boost passes a lower `fastest` while it is off."""
    return _geometric(position, RATE_RANGE[0], fastest)


def rate_from_words_per_minute(wanted: float, normal: float) -> float:
    return clamp(wanted / normal, *RATE_RANGE)


def pitch_from_slider(position: float) -> float:
    return _geometric(position, *PITCH_RANGE)


def pitch_range_from_slider(position: float) -> float:
    """From a monotone to twice the speaker's own melody."""
    return 1 + clamp(position, -1, 1)


def _geometric(position: float, lowest: float, highest: float) -> float:
    """Equal steps give equal ratios, which is how the ear compares pace and pitch."""
    return float((highest if position > 0 else lowest) ** min(abs(position), 1))
