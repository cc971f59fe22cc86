"""Wording what is wrong with clips: the likely cause of a mismatch, and a few lines for thousands of faults."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence

from .clips import Rejection

_NUMBER_REMEDY = "Its text has digits: write the number as it was said."
_SIGN_REMEDY = "Its text has the sign {}: write it in words, as it was said."
_ABOUT_THE_TEXT = ("mismatch:", "not said:", "no words:")
_SPOKEN_SIGNS = "%‰&@#§°+=×÷"
_NAMED, _LISTED = 3, 5


def unwritten(text: str) -> str:
    """The remedy, if the text has something that the speaker may have said in other words than the pack does."""
    if re.search(r"\d", text):
        return _NUMBER_REMEDY
    signs = (sign for sign in text if sign in _SPOKEN_SIGNS or unicodedata.category(sign) in ("Sc", "No"))
    return next(map(_SIGN_REMEDY.format, signs), "")


def explained(rejection: Rejection, text: str) -> Rejection:
    """With the likeliest remedy last, where the clip's text is at fault."""
    remedy = unwritten(text) if rejection.reason.startswith(_ABOUT_THE_TEXT) else ""
    return Rejection(rejection.clip, f"{rejection.reason} {remedy}") if remedy else rejection


def some_of(names: Sequence[str]) -> str:
    return ", ".join(names[:_NAMED]) + (f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else "")


def summed_up(rejected: Iterable[Rejection]) -> list[str]:
    """A line for each clip, or one for all that share their kind of fault and its remedy, if they are many."""
    causes = defaultdict(list)
    for rejection in rejected:
        kind, _, details = rejection.reason.partition(":")
        causes[kind, details.rpartition(". ")[2] if ". " in details else ""].append(rejection)
    lines = []
    for (kind, _), alike in sorted(causes.items(), key=lambda cause: -len(cause[1])):
        if len(alike) <= _LISTED:
            lines += [f"Left out {rejection.clip}: {rejection.reason}" for rejection in alike]
        else:
            first = alike[0]
            lines.append(
                f"Left out {len(alike):,} clips ({kind}). The first is {first.clip}:{first.reason[len(kind) + 1 :]}"
            )
    return lines
