"""`lists.json`: the names that go with a voice's tables."""

import json
from dataclasses import asdict, dataclass, fields

from .formats import newest_lists

FILE = "lists.json"


@dataclass(frozen=True)
class Lists:
    """A voice that reads another's tables reads its lists too."""

    phones: list[str]  # by phone number; the first is the pause
    tones: list[str]  # that were recorded; the empty one is a syllable with no mark
    inputs: list[str]  # what the model was trained on, in order, as `synthesis.inputs` names them
    suffixes: list[str]  # each a recorded suffix sequence: its phones, with spaces between
    clips: list[str]
    transcripts: list[str]

    def to_json(self) -> bytes:
        return json.dumps(asdict(self), ensure_ascii=False).encode()

    @classmethod
    def from_json(cls, data: bytes, version: int) -> "Lists":
        """Raises ValueError with what is wrong."""
        content = json.loads(data)
        content = newest_lists(content if isinstance(content, dict) else {}, version)
        found = [content.get(entry.name) for entry in fields(cls)]
        lists = [items for items in found if isinstance(items, list) and all(isinstance(item, str) for item in items)]
        if len(lists) != len(found) or len(lists[0]) < 2 or not all(lists[0]):
            raise ValueError(f"{FILE} lacks one of its lists")
        return cls(*lists)
