"""Changing single lines of `rules.txt`, and leaving the rest as its writer had it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_RULE = re.compile(r"\s*([^;]*?)\s*(?:->|→)([^/;]*)(/[^;]*)?(;.*)?")
_WAS = re.compile(r"; was \[(.*?)\]")


class Line(NamedTuple):
    """`written -> result context comment`, and its place among the lines, from 0."""

    number: int
    written: str
    result: tuple[str, ...]
    context: str
    comment: str

    @property
    def was(self) -> tuple[str, ...] | None:
        """The result before the studio first changed it."""
        found = _WAS.match(self.comment)
        return tuple(found[1].split()) if found else None


def lines_under(text: str, section: str) -> Iterator[Line]:
    for number, line in _section(text, section):
        found = _RULE.fullmatch(line)
        if found:
            yield Line(number, found[1], tuple(found[2].split()), (found[3] or "").strip(), found[4] or "")


def suggested_under(text: str, section: str) -> dict[str, tuple[str, ...]]:
    """Returns what a draft guesses, in lines that are commented out."""
    bare = (line.lstrip("; ") for _, line in _section(text, section) if line.startswith(";"))
    rules = (found for found in map(_RULE.fullmatch, bare) if found and not found[3] and " " not in found[1])
    return {found[1]: tuple(found[2].split()) for found in rules}


def with_suggested(text: str, section: str, written: str) -> str:
    """Returns the rules with the draft's guesses for these letters in use."""
    lines = text.split("\n")
    for number, line in _section(text, section):
        if line.startswith(f"; {written} ->"):
            lines[number] = line.removeprefix("; ")
    return "\n".join(lines)


def with_result(text: str, line: Line, result: tuple[str, ...]) -> str:
    lines = text.split("\n")
    comment = line.comment if line.was is not None else f"; was [{' '.join(line.result)}] {line.comment}"
    lines[line.number] = " ".join(filter(None, [line.written, "->", *result, line.context, comment.strip()]))
    return "\n".join(lines)


def with_rule(text: str, section: str, rule: str, last: bool = False) -> str:
    """Returns the rules with one more, at the top of the section or at its end. A missing section is added."""
    lines, own = text.split("\n"), list(_section(text, section))
    if not own:
        return f"{text.rstrip()}\n\n[{section}]\n{rule}\n".lstrip()
    lines.insert(1 + (max(number for number, line in own if line.strip()) if last else own[0][0]), rule)
    return "\n".join(lines)


def with_override(text: str, written: str, result: tuple[str, ...], context: str, was: tuple[str, ...]) -> str:
    """Returns the rules with a new one for letters, which comes before any that fits as well."""
    return with_rule(
        text, "letters", " ".join(filter(None, [written, "->", *result, context, f"; was [{' '.join(was)}]"]))
    )


def without(text: str, line: Line) -> str:
    return "\n".join(each for number, each in enumerate(text.split("\n")) if number != line.number)


def without_alike(text: str, spelling: str) -> str:
    """Returns the rules, which no longer say that the spelling sounds like others."""
    lines = text.split("\n")
    for number, line in reversed(list(_section(text, "alike"))):
        listed = line.partition(";")[0].split()
        if spelling in listed:
            listed.remove(spelling)
            lines[number : number + 1] = [" ".join(listed)] if len(listed) > 1 else []
    return "\n".join(lines)


def _section(text: str, wanted: str) -> Iterator[tuple[int, str]]:
    """Yields its lines, with its heading."""
    section = ""
    for number, line in enumerate(text.split("\n")):
        if line.lstrip().startswith("["):
            section = " ".join(line.partition(";")[0].strip().strip("[]").lower().split())
        if section == wanted:
            yield number, line
