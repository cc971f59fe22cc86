"""The alphabet table: what each letter, pair of letters or tone mark sounds like, and where the stress falls."""

from functools import lru_cache
from html import escape
from typing import Any

from ....authoring.orthography import Assumption, infer_orthography
from ....authoring.teaching import edits, letters, sounds
from ....authoring.teaching.letters import Row
from ....text.pronunciation.patterns import STRESS
from ....text.pronunciation.phonetics import is_vowel
from ....text.pronunciation.rules import FILE
from ..common.refusals import refusal
from ..listening.hearing import preview
from ..project import editing
from ..project.folder import Project

STRESSES = ("1 from start", "2 from start", "3 from end", "2 from end", "1 from end")


def describe(project: Project) -> dict[str, Any]:
    language = project.language()
    return {
        "rows": [_told(row) for row in rows(project)],
        "assumed": [each._asdict() for each in _assumed(project.source()) if each.sentence in language.pack.text(FILE)],
        "stress": letters.stress(language),
        "stresses": STRESSES,
    }


def rows(project: Project) -> list[Row]:
    return letters.rows(project.language(), text_of(project))


def choices(project: Project, spelling: str) -> dict[str, Any]:
    language, row = project.language(), _row(project, spelling)
    likely, others = letters.choices(language, row)
    return _told(row) | {"likely": likely, "others": others, "can_part": letters.can_part(language, row)}


def say(project: Project, spelling: str, sound: str) -> dict[str, Any]:
    """Says the sound in a syllable, then in a word, as it would be if it were kept."""
    language, row = project.language(), _row(project, spelling)
    if sound != " ".join(row.sound):
        language = edits.tried(language.pack, _changes(project, row, sound))
    phones = [] if row.is_tone else [phone.lstrip(STRESS) for phone in sound.split() if phone[0] != sounds.JOINED]
    syllable = "".join(map(sounds.tied, phones))
    if not any(map(is_vowel, phones)):
        syllable += "a"
    alone = f'<phoneme ph="{STRESS}{escape(syllable)}">a</phoneme>.' if phones else ""
    return preview(language, f"{alone} {escape(row.example)}".strip() or "<break/>", ssml=True)


def keep(project: Project, spelling: str, sound: str) -> dict[str, str]:
    """Gives the letter that sound. Under `unchanged` it names its example, if other rules or a list decide that."""
    row = _row(project, spelling)
    before = project.language().pronounce(row.example)
    with project.change("letter", letter=row.spelling):
        editing.keep(project, _changes(project, row, sound))
    is_ignored = sound != " ".join(row.sound) and project.language().pronounce(row.example) == before
    return {"unchanged": row.example if is_ignored else ""}


def part(project: Project, spelling: str) -> None:
    """Has a pair's letters read one by one again."""
    row = _row(project, spelling)
    with project.change("pair-parted", letter=row.spelling):
        editing.keep(project, letters.parted(project.language(), row))


def keep_stress(project: Project, place: str) -> None:
    if place not in (*STRESSES, ""):
        raise refusal("bad-request")
    with project.change("stress"):
        editing.keep(project, letters.with_stress(project.language(), place))


def _told(row: Row) -> dict[str, Any]:
    return vars(row) | {"sound": " ".join(row.sound), "is_vowel": bool(row.sound) and all(map(is_vowel, row.sound))}


def _row(project: Project, spelling: str) -> Row:
    row = letters.row_for(project.language(), text_of(project), spelling)
    if not row:
        raise refusal("bad-letters")
    return row


def _changes(project: Project, row: Row, sound: str) -> edits.Changes:
    if not letters.is_possible(row, sound):
        raise refusal("bad-request")
    return letters.with_sound(project.language(), row, sound)


def text_of(project: Project) -> str:
    """Returns all the text that the project has of its language."""
    return "\n".join([project.source(), *project.prompts().texts().values()])


@lru_cache(maxsize=1)
def _assumed(text: str) -> list[Assumption]:
    """Returns what a draft assumes of this text. One that was made from it has each sentence among its rules."""
    return infer_orthography(text, guesses_pitch=True).assumptions
