"""Number words from a table. Those that it lacks are left to the contact language."""

import re
import unicodedata
from typing import Any

from ....authoring.teaching import edits
from ....text.language import Language
from ....text.packs.pack import Pack
from ....text.reader import read
from ....text.reading.numbers.numerals import CARDINAL
from ....text.reading.numbers.rbnf import FILE, NumberRules
from ..common.refusals import refusal
from ..project import editing
from ..project.folder import Project

NUMBERS = (*range(22), *range(30, 101, 10), 1000)
_NAMES = "names.tsv"
_OURS = "# Written by the studio from names.tsv. Remove this line to keep your own changes.\n"
_STATED = re.compile(r"^(\d+): ([^][<>=;]+)(?:\[ >>\])?;$", re.MULTILINE)
_ELSEWHERE = "=#,##0="
_LONGEST_NAME = 100


def describe(project: Project) -> list[dict[str, Any]]:
    """Returns each number with its words as they are said now, and whether those are the language's own."""
    language = project.language()
    rules = NumberRules(language.pack)
    return [
        {"key": str(number), "words": words_for(language, number), "own": bool(rules.spell(number, CARDINAL))}
        for number in NUMBERS
    ]


def keep(project: Project, key: str, words: str) -> None:
    if key not in map(str, NUMBERS):
        raise refusal("bad-request")
    language, number, words = project.language(), int(key), checked(words)
    pack = language.pack
    changes = _rewritten(pack, {number: words}) or {FILE: _reworded(pack, number, words)}
    if any(cells[0] == key for _, cells in pack.rows(_NAMES)):  # that name would be used in spelling
        changes[_NAMES] = edits.with_row(pack.text(_NAMES), key, words or None)
    with project.change("number", key=key):
        editing.keep(project, changes)


def checked(name: str) -> str:
    name = " ".join(unicodedata.normalize("NFC", name).split())
    is_words = all(sign in " -'’~:·" or unicodedata.category(sign)[0] in "LMN" for sign in name)
    if name and not (is_words and len(name) <= _LONGEST_NAME and all(map(_has_letters, name.split()))):
        raise refusal("bad-names")
    return name


def _rewritten(pack: Pack, changed: dict[int, str]) -> edits.Changes:
    """Returns the numerals with these words, or nothing if they are not the studio's to write."""
    text = pack.text(FILE)
    if not changed or (text.strip() and not text.startswith(_OURS.strip())):
        return {}
    named = {int(cells[0]): cells[1] for _, cells in pack.rows(_NAMES) if cells[1:] and cells[0] in [*"0123456789"]}
    stated = named | {int(number): words for number, words in _STATED.findall(text)} | changed
    rules = _rules({number: words for number, words in stated.items() if words})
    return {FILE: f"{_OURS}%{CARDINAL}:\n" + "".join(f"{base}: {body};\n" for base, body in sorted(rules.items()))}


def _rules(words: dict[int, str]) -> dict[int, str]:
    """Returns a rule for each number. The words for 11 and 21 show how a ten and a unit are joined."""
    rules = dict.fromkeys((0, *(number + 1 for number in words)), _ELSEWHERE)
    joined = _pattern(words, 10)
    if joined:
        rules |= dict.fromkeys(range(12, 20), joined.format(words[10]))
        rules[20] = _ELSEWHERE
    joined = _pattern(words, 20)
    if joined:
        for ten in filter(words.__contains__, range(20, 100, 10)):
            first = 22 if ten == 20 else ten + 1
            rules |= {first: joined.format(words[ten]), ten + 10: _ELSEWHERE}
    rules |= words
    for power, end in ((100, 1000), (1000, 1_000_000)):
        if power in words:
            rules.pop(power + 1)
            rules |= {power: f"{words[power]}[ >>]", 2 * power: f"<< {words[power]}[ >>]", end: _ELSEWHERE}
    return rules


def _pattern(words: dict[int, str], ten: int) -> str:
    """Returns one such as `{} and >>`, if the word for one more than `ten` is made of those two."""
    if not words.keys() >= {1, ten, ten + 1} or words[ten] not in words[ten + 1]:
        return ""
    pattern = words[ten + 1].replace(words[ten], "{}", 1)
    before, one, after = pattern.rpartition(words[1])
    return f"{before}>>{after}" if one else ""


def _reworded(pack: Pack, number: int, words: str) -> str:
    """Returns a linguist's rules with one word replaced, if the number has a word of its own there."""
    old = NumberRules(pack).spell(number, CARDINAL) or "\0"
    rule = re.compile(rf"((?<![\d,]){re.escape(f'{number:,}').replace(',', ',?')}:\s*){re.escape(old)}(?=[;[])")
    text = rule.sub(lambda found: found[1] + words, pack.text(FILE))
    if not words or NumberRules(edits.changed(pack, {FILE: text})).spell(number, CARDINAL) != words:
        raise refusal("number-by-rule")
    return text


def words_for(language: Language, number: int) -> str:
    """Returns the number as it is said now."""
    return " ".join(word.text for clause in read(str(number), language) for word in clause.words)


def _has_letters(word: str) -> bool:
    return any(map(str.isalpha, word))
