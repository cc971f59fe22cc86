"""Cut long recordings into sentences."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from .clips import Clip

if TYPE_CHECKING:
    from ...text.language import Language


def split_long(clips: Iterable[Clip], language: Language) -> list[Clip]:
    return list(clips)
