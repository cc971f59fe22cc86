"""A language pack's files, wherever they came from, and errors that point into them."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from .._errors import RttsError


class PackError(RttsError):
    """A mistake in a language pack."""


@dataclass(frozen=True)
class Pack:
    origin: str  # the folder or package that the files came from, for messages
    files: Mapping[str, str]  # file name to decoded text
    variant: str | None = None

    @cached_property
    def settings(self) -> dict[str, Any]:
        """`language.toml`."""
        return self.toml("language.toml")

    def toml(self, name: str) -> dict[str, Any]:
        try:
            return tomllib.loads(self.files.get(name, ""))
        except tomllib.TOMLDecodeError as error:
            raise PackError(f"{self.origin}/{name}: {error}. Correct that line.") from None

    def rows(self, name: str) -> Iterator[tuple[int, list[str]]]:
        """The line number and tab-separated cells of each row. A file that the pack lacks has none."""
        for number, line in enumerate(self.files.get(name, "").split("\n"), 1):
            if line.strip() and not line.startswith("# "):
                yield number, [cell.strip() for cell in line.split("\t")]

    def error(self, name: str, line: int, problem_and_remedy: str) -> PackError:
        return PackError(f"{self.origin}/{name}, line {line}: {problem_and_remedy}")
