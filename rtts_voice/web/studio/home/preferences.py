"""What the studio remembers between sittings. A browser can't: each sitting has another port, and so another origin."""

import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, field

from ....common.folders import user_data
from ....common.writing import write_whole

FORMAT = 1  # release 0.2.0 stated none
_FILE = "studio.json"
_CHANGING = threading.Lock()


@dataclass
class Preferences:
    translation: str = ""
    folders: list[str] = field(default_factory=list)  # of projects that were opened by name


def load() -> Preferences:
    """Returns them. A damaged file is as good as none: no work is kept in it."""
    try:
        content = json.loads((user_data() / _FILE).read_bytes())
        return Preferences(str(content["translation"]), [str(folder) for folder in content["folders"]])
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return Preferences()


@contextmanager
def changing() -> Iterator[Preferences]:
    with _CHANGING:
        preferences = load()
        yield preferences
        with suppress(OSError):  # the work can go on without them
            user_data().mkdir(parents=True, exist_ok=True)
            write_whole(user_data() / _FILE, json.dumps({"format": FORMAT, **asdict(preferences)}))
