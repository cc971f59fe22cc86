"""The values of SSML's `prosody`, `emphasis` and `break`. One that makes no sense changes nothing."""

import re
from dataclasses import replace

from ...structure import Emphasis, Prosody

MAX_BREAK = 30.0  # seconds
_USUAL_PITCH = 160.0  # Hz; reading does not know the voice's own
_RATES = {"x-slow": 0.5, "slow": 0.75, "medium": 1.0, "fast": 1.4, "x-fast": 2.0}
_PITCHES = {"x-low": 0.7, "low": 0.85, "medium": 1.0, "high": 1.2, "x-high": 1.4}
_RANGES = {"x-low": 0.2, "low": 0.6, "medium": 1.0, "high": 1.5, "x-high": 2.0}
_VOLUMES = {"silent": 0.0, "x-soft": 0.25, "soft": 0.5, "medium": 1.0, "loud": 1.4, "x-loud": 2.0}
_STRENGTHS = {"none": 0.0, "x-weak": 0.05, "weak": 0.15, "medium": 0.3, "strong": 0.6, "x-strong": 1.0}
_EMPHASES: dict[Emphasis, dict[str, str]] = {
    "none": {},
    "reduced": {"rate": "110%", "range": "60%", "volume": "80%"},
    "moderate": {"rate": "90%", "pitch": "+5%", "range": "130%", "volume": "115%"},
    "strong": {"rate": "80%", "pitch": "+10%", "range": "160%", "volume": "130%"},
}
_QUANTITY = re.compile(r"([+-]?)([0-9]{1,9}(?:\.[0-9]*)?|\.[0-9]+) ?(%|st|hz|db|ms|s|)")


def changed(outer: Prosody, attributes: dict[str, str]) -> Prosody:
    return Prosody(
        rate=_value(outer.rate, attributes.get("rate"), _RATES, 0.05, 20),
        pitch=_value(outer.pitch, attributes.get("pitch"), _PITCHES, 0.25, 4),
        pitch_range=_value(outer.pitch_range, attributes.get("range"), _RANGES, 0, 4),
        volume=_value(outer.volume, attributes.get("volume"), _VOLUMES, 0, 100),
        emphasis=outer.emphasis,
    )


def emphasised(outer: Prosody, plain: Prosody, attributes: dict[str, str]) -> Prosody:
    """`plain` is `outer` as it would be with no emphasis around it, which the level `none` goes back to."""
    written = attributes.get("level", "").strip().lower() or "moderate"
    for level, values in _EMPHASES.items():
        if level == written:
            return replace(changed(plain if level == "none" else outer, values), emphasis=level)
    return outer


def break_seconds(attributes: dict[str, str]) -> float:
    time = _QUANTITY.fullmatch(attributes.get("time", "").strip().lower())
    if not time or time[1] == "-" or time[3] not in ("ms", "s", ""):
        return _STRENGTHS.get(attributes.get("strength", ""), _STRENGTHS["medium"])
    return min(float(time[2]) / (1 if time[3] == "s" else 1000), MAX_BREAK)


def _value(outer: float, written: str | None, labels: dict[str, float], lowest: float, highest: float) -> float:
    """A label is relative to the caller's setting, and a number to the enclosing element."""
    written = (written or "").strip().lower()
    if written == "default" or written in labels:
        return labels.get(written, 1.0)
    found = _QUANTITY.fullmatch(written)
    if not found:
        return outer
    sign, amount, unit = found[1], float(found[1] + found[2]), found[3]
    if unit in ("st", "db"):
        steps = min(max(amount, -200), 200)
        factor = 2 ** (steps / 12) if unit == "st" else 10 ** (steps / 20)
    else:
        whole = _USUAL_PITCH if unit == "hz" else 100 if unit == "%" or abs(amount) > 6 else 1
        factor = bool(sign) + amount / whole
    return min(max(outer * factor, lowest), highest)
