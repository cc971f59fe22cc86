"""A guess that can be heard at once, and that is made again as its text grows, keeping all that it was taught."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ...catalogue.editing import with_settings
from ...common.errors import RttsError
from ...text.packs.language_settings import FILE as SETTINGS
from ...text.packs.pack import CARRIED, Pack
from ...text.pronunciation.patterns import BREAK, STRESS
from ...text.pronunciation.rules import FILE
from ...text.pronunciation.script import is_latin
from ..draft import drafted_files
from ..guessing import guess_files
from . import rule_lines
from .edits import Changes, changed

_Y_AS_CONSONANT, _J_BESIDE_IT = ("j",), ("dʒ",)
_RELEASED_DRAFT = "; A letter with no rule stands for itself"

Key = tuple[str, str]  # a line's section, and what the line is about


@dataclass(frozen=True)
class Basis:
    """What a pack was drafted from."""

    text: str
    tag: str
    name: str
    country: str = ""
    is_guessed: bool = True  # or its letters stand for themselves, as in the drafts of release 0.2.0


class Draft(NamedTuple):
    """A pack's files, without a copy of its contact language."""

    files: dict[str, str]
    refused: str = ""  # why a guess is known to fail here, so that these rules are only a start for the questions


@lru_cache(maxsize=4)
def draft(basis: Basis) -> Draft:
    """Returns a guess. With neither an alphabet nor words to guess from, it returns a pack that reads bare letters."""
    text = basis.text if any(map(str.isalpha, basis.text)) else ""
    refused = ""
    for anyway in (False, True) if basis.is_guessed else ():
        try:
            files = guess_files(basis.tag, text, name=basis.name, country=basis.country, anyway=anyway)
        except RttsError as error:
            if error.code != "cannot-guess":
                raise
            refused = str(error.values["reason"])
        else:
            return Draft({name: files[name] for name in files if not name.startswith(CARRIED)}, refused)
    files, _ = drafted_files(text, basis.tag, basis.name)
    return Draft(files | {FILE: _with_safe_guesses(files[FILE], text)}, refused)


def redraft(pack: Pack, earlier: Basis, basis: Basis) -> Changes:
    """Returns the changes that make it a draft of `basis`, with every line that was changed since its last drafting."""
    before, after = draft(earlier).files, draft(basis).files
    changes = {}
    for file in dict.fromkeys([*after, *before]):
        old, own, new = before.get(file, ""), pack.text(file), after.get(file, "")
        if new != old:
            changes[file] = new if own == old else _merged(old, own, new)
    return changes | _with_every_phone(changed(pack, changes), Pack("", after)) if changes else {}


def is_released_draft(pack: Pack) -> bool:
    """Returns whether release 0.2.0 drafted the pack. It kept no note of that."""
    return _RELEASED_DRAFT in pack.text(FILE)


def _with_safe_guesses(rules: str, sample: str) -> str:
    """Returns the rules with those guesses in use that give no two letters one sound.

    So a wrong guess takes nothing from what the recordings can teach.
    """
    guesses = {key: sound for key, sound in rule_lines.suggested_under(rules, "letters").items() if len(key) == 1}
    bare = unicodedata.normalize("NFD", sample.lower())
    if 2 * len(re.findall("y[aeiou]", bare)) <= bare.count("y"):
        guesses.pop("y", None)
    elif guesses.get("y") == guesses.get("j") == _Y_AS_CONSONANT:
        guesses["j"] = _J_BESIDE_IT
    for letter, sound in guesses.items():
        if is_latin(letter) and len(sound) == 1 and sound != (letter,) and [*guesses.values()].count(sound) == 1:
            rules = rule_lines.with_suggested(rules, "letters", letter)
            for line in rule_lines.lines_under(rules, "letters"):
                if line.written == letter and not line.context and line.result != sound:
                    rules = rule_lines.with_result(rules, line, sound)
    return rules


def _with_every_phone(merged: Pack, fresh: Pack) -> Changes:
    """Returns the settings with the phones of both the new draft and the taught letters."""
    stated = str(merged.settings.get("phones", "")).split()
    taught = [line for line in rule_lines.lines_under(merged.text(FILE), "letters") if line.was is not None]
    results = (phone.lstrip(STRESS) for line in taught for phone in line.result if phone != BREAK)
    phones = list(dict.fromkeys([*stated, *str(fresh.settings.get("phones", "")).split(), *results]))
    if not stated or phones == stated:
        return {}
    return {SETTINGS: with_settings(merged.text(SETTINGS), {"phones": " ".join(phones)})}


def _merged(old: str, own: str, new: str) -> str:
    """Returns `new`, with the lines that were added, changed and removed on the way from `old` to `own`."""
    before, taught = _keyed(old), _keyed(own)
    unchanged = set(before)
    added = [(key, line) for key, line in taught if (key, line) not in unchanged]
    replaced = {key for key, _ in added} | ({key for key, _ in before} - {key for key, _ in taught})
    sections: dict[str, list[str]] = {}
    for key, line in _keyed(new):
        lines = sections.setdefault(key[0], [])
        if key not in replaced or line == key[0]:
            lines.append(line)
    for section in dict.fromkeys(key[0] for key, _ in added):
        lines = sections.setdefault(section, [section])
        own_lines = [line for key, line in added if key[0] == section and line != section]
        at = 1 if section == "[letters]" else len(lines)  # of two rules that fit alike, the first counts
        lines[at:at] = own_lines
    return "\n\n".join("\n".join(map(str.rstrip, lines)) for lines in sections.values() if lines) + "\n"


def _keyed(text: str) -> list[tuple[Key, str]]:
    """Returns the lines that are not empty. A rule, setting or row keeps its key when it is changed or put in use."""
    keyed, section, seen = [], "", Counter[str]()
    for line in filter(None, map(str.rstrip, text.split("\n"))):
        if re.fullmatch(r"\[[\w .]+\]( *;.*)?", line):
            seen[line] += 1
            section = line = line.ljust(len(line) + seen[line] - 1)  # a heading that comes again begins another pass
        bare = line.lstrip("#; ").partition(";")[0]
        written, arrow, result = bare.partition("->")
        about = f"{written.strip()} / {result.partition('/')[2].strip()}" if arrow else re.split("[=\t]", bare)[0]
        keyed.append(((section, about.strip()), line))
    return keyed
