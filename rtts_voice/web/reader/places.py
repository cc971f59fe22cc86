"""Where the listener stopped in each file. A file is known only by a checksum, so no text or name is kept."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path

from ...common.folders import user_data
from ...common.text_files import read_json
from ...common.writing import write_whole

FORMAT = 1
_KEPT = 100  # files


def fingerprint(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:20]


def place_in(file: str) -> int:
    """Returns the place in the file with this fingerprint, as the page counts it, or 0."""
    return (_places() or {}).get(file, 0)


def keep_place(file: str, place: int) -> None:
    """Keeps the place, or with 0 forgets the file."""
    places = _places()
    if places is None or places.pop(file, 0) == place:
        return
    if place:
        places[file] = place
    latest = dict(list(places.items())[-_KEPT:])
    _path().parent.mkdir(parents=True, exist_ok=True)
    write_whole(_path(), json.dumps({"format": FORMAT, "places": latest}).encode())


def _places() -> dict[str, int] | None:
    """Returns None for a later release's file, which is left alone. A damaged one is begun again."""
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
        stored = read_json(_path())
        if stored["format"] > FORMAT:
            return None
        return {file: place for file, place in stored["places"].items() if type(place) is int and place > 0}
    return {}


def _path() -> Path:
    return user_data() / "places.json"
