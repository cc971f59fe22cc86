"""Find how a folder of recordings is laid out."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from .clips import Clip, Corpus

if TYPE_CHECKING:
    from ...text.language import Language


def read_corpus(
    path: Path | str, language: Language, *, speaker: str | None = None, encoding: str | None = None
) -> Corpus:
    table = Path(path) / "transcripts.tsv" if Path(path).is_dir() else Path(path)
    rows = [line.split("\t") for line in table.read_text(encoding or "utf-8-sig").splitlines() if "\t" in line]
    return Corpus([Clip(row[0], table.parent / row[0], row[1]) for row in rows], [], "table")
