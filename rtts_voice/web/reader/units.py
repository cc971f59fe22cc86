"""Between Python's places in a text and JavaScript's, which count an emoji or an Adlam letter twice."""

import re
from bisect import bisect_left


class Units:
    """Converts places in one text, which may grow."""

    def __init__(self, text: str = "") -> None:
        self._wide: list[int] = []
        self.extend(text, 0)

    def extend(self, text: str, start: int) -> None:
        """Takes in more of the text, which begins at the index `start`."""
        self._wide += [start + found.start() for found in re.finditer("[\U00010000-\U0010ffff]", text)]

    def of_index(self, index: int) -> int:
        return index + bisect_left(self._wide, index)

    def to_index(self, unit: int) -> int:
        return unit - sum(index + before < unit for before, index in enumerate(self._wide))
