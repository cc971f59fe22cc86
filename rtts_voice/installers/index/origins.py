"""Which index each installed voice came from, so that its name alone finds a newer edition."""

import json
from pathlib import Path

from rtts_shared.preferences import folded_name

from ...common.errors import RttsError
from ...common.folders import user_data
from ...common.writing import write_whole

FORMAT = 1


def origins() -> dict[str, str]:
    """Returns each index's place, by the voice's folded name. A damaged file costs only an --index."""
    try:
        content = json.loads(_path().read_bytes())
        if content["format"] > FORMAT:
            problem = f"{_path()} was written by a later release. Upgrade rtts-voice."
            raise RttsError(problem, code="newer-format", path=str(_path()))
        return {name: place for name, place in content["voices"].items() if isinstance(place, str)}
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return {}


def set_origin(name: str, place: str | None) -> None:
    """Notes where the voice came from. None is for one that came from no index, or has been removed."""
    before = origins()
    after = {other: before[other] for other in before if other != folded_name(name)}
    if place:
        after[folded_name(name)] = place
    if after != before:
        _path().parent.mkdir(parents=True, exist_ok=True)
        write_whole(_path(), json.dumps({"format": FORMAT, "voices": after}, indent=1))


def _path() -> Path:
    return user_data() / "origins.json"
