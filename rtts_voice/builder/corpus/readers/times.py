"""Times in seconds, as lists, labels and subtitles write them."""

import math
import unicodedata

from ..faults import Fault


def seconds(time: str) -> float:
    """Returns the seconds in 75.5, 75,5 or 0:01:15.5. Raises ValueError for anything else."""
    value = 0.0
    for part in unicodedata.normalize("NFKC", time).replace(",", ".").split(":"):
        value = 60 * value + float(part)
    if not math.isfinite(value):
        raise ValueError(time)
    return value


def span_of(start: str, end: str) -> tuple[float, float] | None:
    """Returns two cells' seconds, if both are times."""
    try:
        return seconds(start), seconds(end)
    except ValueError:
        return None


def unreadable_times(start: str, end: str, origin: str, line: int) -> Fault:
    place = f"{origin}, line {line}"
    problem = f"{place} has it from “{start[:30]}” to “{end[:30]}”."
    return Fault("wrong-times", problem, "Write both times as 75.5 or 0:01:15.5.", {"place": place})
