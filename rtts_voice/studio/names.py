"""What the voice maker calls each digit and letter, written into a pack of the project's.

A take of a character shown alone would not do: the builder has to know its sounds, and can only guess its name.
"""

import re
import unicodedata

from .._errors import RttsError
from ..text.packs.pack import Pack
from .project import Project
from .refusal import Refusal

_NAMES, _NUMBERS = "names.tsv", "numbers.txt"
_DIGITS = "0123456789"
_OURS = "# Written by the studio from names.tsv. Remove this line to keep your own changes.\n"
_LONGEST_NAME = 100


def listed(project: Project, pack: str) -> str:
    """As the page shows them, and `parse` reads them."""
    try:
        stated = _stated(_text(project, pack, _NAMES).splitlines())
    except RttsError:
        return ""  # a damaged pack is told of when it is used
    return "\n".join(f"{character} = {name}" for character, name in stated.items())


def parse(text: str) -> dict[str, str]:
    """Lines like `7 = seven`. A character with no name after it is passed over."""
    names = {}
    for line in unicodedata.normalize("NFC", text).splitlines():
        character, *words = re.sub("[=:]", " ", line).split() or [""]
        if not words:
            continue
        if not _can_name(character, name := " ".join(words)):
            raise Refusal("bad-names")
        names[character.lower()[0]] = name
    return names


def store(project: Project, pack: str, names: dict[str, str]) -> bool:
    """Whether anything changed. The file's other rows stay, and so do numerals that someone wrote by hand."""
    lines = _text(project, pack, _NAMES).splitlines()
    stated = _stated(lines)
    if not (changed := {character: name for character, name in names.items() if stated.get(character) != name}):
        return False
    kept = [line for line in lines if line.partition("\t")[0] not in changed]
    rows = [f"{character}\t{name}" for character, name in changed.items()]
    project.write(f"{pack}/{_NAMES}", "".join(f"{line}\n" for line in kept + rows).encode())
    stated |= changed
    numbers = _text(project, pack, _NUMBERS)
    if stated.keys() >= set(_DIGITS) and (not numbers or numbers.startswith(_OURS.strip())):
        rules = "".join(f"{digit}: {stated[digit]};\n" for digit in _DIGITS)
        project.write(f"{pack}/{_NUMBERS}", f"{_OURS}%spellout-numbering:\n{rules}".encode())
    return True


def _text(project: Project, pack: str, file: str) -> str:
    return Pack.from_folder(project.folder / pack).text(file)


def _stated(lines: list[str]) -> dict[str, str]:
    rows = (line.partition("\t") for line in lines)
    return {character: name.strip() for character, _, name in rows if _can_name(character, name.strip())}


def _can_name(character: str, name: str) -> bool:
    is_character = len(character) == 1 and (character in _DIGITS or character.isalpha())
    is_words = all(sign in " -'’~" or unicodedata.category(sign)[0] in "LM" for sign in name)
    return is_character and is_words and any(map(str.isalpha, name)) and len(name) <= _LONGEST_NAME
