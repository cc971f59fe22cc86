"""Mistakes that the page explains in the voice maker's own language."""

import json
from pathlib import Path

from .._errors import RttsError
from ..store.package import SUFFIX

PAGE = Path(__file__).parent / "page"
_IN_USE = (5, 32, 1224)  # access denied, sharing violation, mapped file


class Refusal(RttsError):
    """`key` names a message under `error.` in page/en.json and its translations."""

    def __init__(self, key: str, status: int = 400) -> None:
        super().__init__(json.loads((PAGE / "en.json").read_bytes())[f"error.{key}"])
        self.key, self.status = key, status


def is_voice_in_use(error: Exception) -> bool:
    """Windows refuses to replace or delete a package that a program has mapped."""
    is_refused = isinstance(error, OSError) and getattr(error, "winerror", None) in _IN_USE
    return is_refused and str(getattr(error, "filename", "")).lower().endswith(SUFFIX)
