"""Mistakes that the page explains in the voice maker's own language."""

import json
from pathlib import Path

from .._errors import RttsError

PAGE = Path(__file__).parent / "page"


class Refusal(RttsError):
    """`key` names a message under `error.` in page/en.json and its translations."""

    def __init__(self, key: str, status: int = 400) -> None:
        super().__init__(json.loads((PAGE / "en.json").read_bytes())[f"error.{key}"])
        self.key, self.status = key, status
