"""Why a clip is left out: a code and values for programs, and sentences for people."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal, get_args

from ...common.errors import RttsError

Code = Literal[
    "ambiguous",
    "clipped",
    "garbled",
    "listed-twice",
    "mismatch",
    "missing",
    "music",
    "no-text",
    "no-words",
    "not-needed",
    "not-said",
    "other-language",
    "other-speaker",
    "overlapped",
    "silent",
    "too-long",
    "unreadable",
    "voted-down",
    "wrong-times",
]
CODES: tuple[Code, ...] = get_args(Code)
_ABOUT_THE_TEXT = ("mismatch", "not-said", "no-words")
_SPOKEN_SIGNS = "%‰&@#§°+=×÷"
_NAMED, _LISTED = 3, 5


@dataclass(frozen=True, slots=True)
class Fault:
    """What is wrong with a clip. `values` holds what `problem` says of this case, such as a file and its line."""

    code: Code
    problem: str
    remedy: str = ""
    values: Mapping[str, object] = field(default_factory=dict, hash=False)

    @property
    def kind(self) -> str:
        return self.code.replace("-", " ")

    @property
    def details(self) -> str:
        return f"{self.problem} {self.remedy}".strip()

    @property
    def reason(self) -> str:
        return f"{self.kind}: {self.details}"


@dataclass(frozen=True, slots=True)
class Rejection:
    """A clip that is left out."""

    clip: str
    fault: Fault

    @property
    def code(self) -> Code:
        return self.fault.code

    @property
    def reason(self) -> str:
        return self.fault.reason

    def as_json(self) -> dict[str, Any]:
        return {"clip": self.clip, "reason": self.reason, "code": self.code, "values": dict(self.fault.values)}


class BadClip(RttsError):
    """One recording cannot be used. The others still can."""

    def __init__(self, fault: Fault) -> None:
        super().__init__(fault.reason, code=fault.code, **fault.values)
        self.fault = fault
        self.reason = fault.reason


def damaged(path: Path) -> BadClip:
    problem = f"{path.name} is damaged or is not a recording."
    return BadClip(Fault("unreadable", problem, "Export it again as WAV.", {"file": path.name}))


def no_clips(rejected: Sequence[Rejection], place: Path | None = None) -> RttsError:
    """Returns the error for a corpus of which nothing is left."""
    where = f" in {place}" if place else ""
    first = f"The first, {rejected[0].clip}, is {rejected[0].reason}" if rejected else "Record some first."
    listed = [rejection.as_json() for rejection in rejected]
    return RttsError(f"no clip{where} can be used. {first}", code="no-usable-clips", rejected=listed)


def unwritten_sign(text: str) -> str:
    """Returns a digit or sign of the text that the speaker may have said in other words than the pack does."""
    digit = re.search(r"\d", text)
    signs = (sign for sign in text if sign in _SPOKEN_SIGNS or unicodedata.category(sign) in ("Sc", "No"))
    return digit[0] if digit else next(signs, "")


def explained(rejection: Rejection, text: str) -> Rejection:
    """Adds the likeliest remedy, where a digit or sign in the clip's text may be at fault."""
    fault, sign = rejection.fault, unwritten_sign(text)
    if not sign or fault.code not in _ABOUT_THE_TEXT:
        return rejection
    if sign.isdecimal():
        remedy = "Its text has digits: write the number as it was said."
    else:
        remedy = f"Its text has the sign {sign}: write it in words, as it was said."
    values = {**fault.values, "unwritten": sign}
    return replace(rejection, fault=replace(fault, problem=fault.details, remedy=remedy, values=values))


def clock(seconds: float) -> str:
    return f"{int(seconds // 60)}:{int(seconds % 60):02}"


def some_of(names: Sequence[str]) -> str:
    return ", ".join(names[:_NAMED]) + (f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else "")


def summed_up(rejected: Iterable[Rejection]) -> list[str]:
    """Returns a line for each clip, or one for all that share their code and remedy, if they are many."""
    causes = defaultdict(list)
    for rejection in rejected:
        causes[rejection.code, rejection.fault.remedy].append(rejection)
    lines = []
    for alike in sorted(causes.values(), key=len, reverse=True):
        if len(alike) <= _LISTED:
            lines += [f"Left out {rejection.clip}: {rejection.reason}" for rejection in alike]
        else:
            clip, fault = alike[0].clip, alike[0].fault
            lines.append(f"Left out {len(alike):,} clips ({fault.kind}). The first is {clip}: {fault.details}")
    return lines
