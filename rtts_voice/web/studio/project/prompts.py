"""The prompts and their takes. A take owns its text: no other take's, and no later change to its prompt, touches it.

`project.json` lists them all. `transcripts.tsv` has the takes that a build uses, and what is edited there by hand wins.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ....builder.corpus.folder import is_audio
from ....builder.corrections.edits import load_corrections
from ....common.tables import read_table, table_text
from ....common.text_files import read_json
from ..common.refusals import refusal
from .files import PROMPTS, TAKES, TRANSCRIPTS

FORMAT = 2


@dataclass
class Take:
    """One recording. Free speech has no text until it is written down."""

    name: str
    text: str
    faults: list[str] = field(default_factory=list)
    is_used: bool = False
    origin: str = ""  # what the file that it was copied from was called
    listed: str = ""  # the text that came with that file
    cut_from: str = ""  # the digest of the long recording that it is a piece of
    is_published: bool = False  # from a book or a programme, which has an owner


@dataclass
class Prompt:
    """Something to record, and its takes, the oldest first."""

    number: int
    text: str
    own: bool = False  # added or rewritten by the voice maker, so never replaced
    skipped: bool = False
    takes: list[Take] = field(default_factory=list)

    @property
    def chosen(self) -> Take | None:
        return next((take for take in self.takes if take.is_used), None)

    @property
    def shown(self) -> str:
        """The text that the speaker sees, and so says in the next take."""
        return self.chosen.text if self.chosen else self.text

    @property
    def is_waiting(self) -> bool:
        return not self.skipped and not self.takes

    def choose(self, chosen: Take | None) -> None:
        for take in self.takes:
            take.is_used = take is chosen


@dataclass
class Prompts:
    """All of a project's prompts, in their order."""

    listed: list[Prompt]
    are_outdated: bool = False  # those that wait were chosen before the text or the language last changed
    rows: dict[str, list[str]] = field(default_factory=dict)  # of transcripts.tsv, with what was added there by hand

    @staticmethod
    def check(folder: Path) -> None:
        """Raises if `project.json` can't be used."""
        _stored(folder / PROMPTS)

    @classmethod
    def read(cls, folder: Path, transcripts: str) -> "Prompts":
        prompts = _stored(folder / PROMPTS)
        prompts.rows = _rows(transcripts)
        prompts._match_files(folder)
        corrections = load_corrections(folder)
        for take in prompts.takes():
            take.is_used = take.name in prompts.rows
            row = "".join(prompts.rows.get(take.name, [])[:1])
            if take.is_used and take.text != f'"{row}"':  # release 0.2.0 didn't double a text's own quotes
                take.text = row
            corrected = corrections[take.name].text if take.name in corrections else None
            if corrected is not None:
                take.text = corrected
        return prompts

    def __iter__(self) -> Iterator[Prompt]:
        return iter(self.listed)

    @property
    def are_published(self) -> bool:
        """Whether any take in use came from a book or a programme."""
        return any(take.is_used and take.is_published for take in self.takes())

    def takes(self) -> list[Take]:
        return [take for prompt in self for take in prompt.takes]

    def take_names(self) -> set[str]:
        return {take.name for take in self.takes()}

    def texts(self) -> dict[str, str]:
        """Returns the recordings that a build is given, and what each says."""
        return {row[0]: "".join(row[1:2]) for row in self._transcripts()}

    def numbered(self, number: int) -> Prompt:
        for prompt in self:
            if prompt.number == number:
                return prompt
        raise refusal("not-found")

    def take(self, name: str) -> Take:
        for take in self.takes():
            if take.name == name:
                return take
        raise refusal("not-found")

    def next_number(self) -> int:
        return max((prompt.number for prompt in self), default=0) + 1

    def add(self, text: str) -> Prompt:
        """Adds a prompt of the voice maker's own."""
        self.listed.append(Prompt(self.next_number(), text, own=True))
        return self.listed[-1]

    def as_table(self) -> str:
        return table_text(self._transcripts())

    def as_json(self) -> str:
        prompts = [asdict(prompt) for prompt in self]
        for prompt in prompts:
            prompt["takes"] = [_stated(take) for take in prompt["takes"]]
        content = {"format": FORMAT, "outdated": self.are_outdated, "prompts": prompts}
        return json.dumps(content, ensure_ascii=False, indent=1)

    def _transcripts(self) -> list[list[str]]:
        rows = {name: cells for name, cells in self.rows.items() if _number(name) is None}
        for take in self.takes():
            if take.is_used:
                rows[take.name] = [take.text, *self.rows.get(take.name, [])[1:]]
        return [[name, *cells] for name, cells in sorted(rows.items())]

    def _match_files(self, folder: Path) -> None:
        """Adds the takes that are only on the disk, as when the studio was killed just after one was saved."""
        known, by_number = self.take_names(), {prompt.number: prompt for prompt in self}
        for path in sorted((folder / TAKES).glob("*.wav"), key=lambda path: (len(path.name), path.name)):
            name = f"{TAKES}/{path.name}"
            number = _number(name)
            if name in known or number is None or not (path.is_file() and path.stat().st_size):
                continue
            if number not in by_number:
                by_number[number] = Prompt(number, "", own=True)
                self.listed.append(by_number[number])
            by_number[number].takes.append(Take(name, by_number[number].text))


def _rows(transcripts: str) -> dict[str, list[str]]:
    """Returns the other cells of each row that names a recording, whichever column a spreadsheet left that in."""
    rows = {}
    for _, cells in read_table(transcripts, TRANSCRIPTS):
        name = next(filter(is_audio, cells), None)
        if name:
            cells.remove(name)
            rows[name if _number(name.lower()) is None else name.lower()] = cells
    return rows


def _stored(path: Path) -> Prompts:
    try:
        content = read_json(path)
        if content["format"] > FORMAT:
            raise refusal("newer-project", path=str(path), format=content["format"])
        entries = content["prompts"] if content["format"] > 1 else map(_migrated, content["prompts"])
        return Prompts([_prompt(**entry) for entry in entries], content.get("outdated") is True)
    except (ValueError, TypeError, LookupError, AttributeError):
        raise refusal("damaged-project", path=str(path)) from None


def _migrated(entry: dict[str, Any]) -> dict[str, Any]:
    """Returns a prompt of format 1 in today's. Its takes shared its text, and it listed only those with `faults`."""
    takes = [
        {"name": name, "text": entry["text"], "faults": faults} for name, faults in entry.pop("faults", {}).items()
    ]
    return entry | {"takes": takes}


def _prompt(takes: list[dict[str, Any]], **entry: Any) -> Prompt:
    prompt = Prompt(**entry, takes=[Take(**take) for take in takes])
    texts = [prompt.text]
    for take in prompt.takes:
        texts += [take.text, take.origin, take.listed, take.cut_from, *take.faults]
    are_ours = all(_number(take.name) is not None and type(take.faults) is list for take in prompt.takes)
    if not are_ours or type(prompt.number) is not int or not all(type(text) is str for text in texts):
        raise TypeError
    return prompt


def _stated(take: dict[str, Any]) -> dict[str, Any]:
    """Returns what is stored of a take. Whether it is used is for `transcripts.tsv` to say."""
    return {key: value for key, value in take.items() if key == "text" or (value and key != "is_used")}


def _number(name: str) -> int | None:
    """Returns the number of the prompt, if this is a take's name."""
    found = re.fullmatch(rf"{TAKES}/([0-9]{{1,9}})-[0-9]{{1,9}}\.wav", name)
    return int(found[1]) if found else None
