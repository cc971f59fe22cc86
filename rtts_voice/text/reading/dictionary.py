"""The user's own pronunciations, which override a language's pack."""

import hashlib
import os
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from ...common.errors import RttsError
from ...common.folders import user_data
from ...common.tags import subtags
from ...common.text_files import WESTERN
from ..language import Language
from .characters import plain
from .clauses import MAX_PHONES
from .phrases import MAX_LENGTH, Phrases

FORMAT = 1
MAX_BYTES = 2_000_000
MAX_SPOKEN = 500  # characters
_COLUMNS = ("word|words|written|palabra|escrito", "say|said|spoken|pronunciation|pronunciación|se dice")
_FORMAT_LINE = re.compile(r"^ *\"?# *format:? *([0-9]{1,9})\"?[\t;, ]*$", re.IGNORECASE | re.MULTILINE)
_NO_ENTRY = re.compile(r'"?sep=.?"?[\t;,]*$|"[^"]*"[;,]|# [^=]')  # though it has an equals sign
_WILDCARD = re.compile(r"[^\W\d]{3}\*$|^\*[^\W\d]{3}")


class Dictionary:
    """Entries of what is written and what to say: other words, or IPA between slashes. A later entry wins."""

    def __init__(self, entries: Iterable[tuple[str, str]]) -> None:
        self.entries = dict(entries)
        self.phrases = lru_cache(16)(self._phrases)
        self._words = lru_cache(16)(self._single_words)

    @classmethod
    def load(cls, path: str | os.PathLike[str], code_pages: tuple[str, ...] = WESTERN) -> "Dictionary":
        """Parsed again only when the file's content has changed. A mistake in it is an error."""
        file = Path(path)
        with suppress(OSError):  # reading it again tells why
            if file.is_file() and file.stat().st_size <= MAX_BYTES:
                return _given(file, code_pages, hashlib.sha256(file.read_bytes()).digest())
        return cls(_entries(file, code_pages, _refuse))

    @classmethod
    def for_language(cls, language: Language) -> "Dictionary | None":
        """The user's own file and their mends, read again when one changes. A mistake is only a warning."""
        files = []
        for path in (own_file(language.tag), mended_file(language.tag)):
            with suppress(OSError):
                status = path.stat()
                files.append((path, status.st_mtime_ns, status.st_size, status.st_ino))
        return _own(tuple(files), language.code_pages) if files else None

    def word(self, language: Language, word: str) -> str | None:
        """The entry for a word that reading itself adds, such as a numeral, or for a character that is spelled."""
        return self._words(language).get(language.fold(word))

    def _phrases(self, language: Language) -> Phrases[str]:
        return Phrases(reversed(self.entries.items()), language)

    def _single_words(self, language: Language) -> dict[str, str]:
        entries = self.entries.items()
        return {language.fold(plain(written)): said for written, said in entries if written == written.lower()}


def own_file(tag: str) -> Path:
    """Returns where the user's dictionary for a language is, if they have one."""
    return user_data("dictionaries", f"{subtags(tag)[0]}.txt")


def mended_file(tag: str) -> Path:
    """Returns where the words are that the user mended on the reading page. They come before the dictionary's."""
    return user_data("dictionaries", f"{subtags(tag)[0]}.mended.txt")


@lru_cache(8)
def _given(path: Path, code_pages: tuple[str, ...], digest: bytes) -> Dictionary:
    return Dictionary(_entries(path, code_pages, _refuse))


@lru_cache(16)
def _own(files: tuple[tuple[Path, int, int, int], ...], code_pages: tuple[str, ...]) -> Dictionary | None:
    entries: list[tuple[str, str]] = []
    for path, *_version in files:
        try:
            entries += list(_entries(path, code_pages, _warn))
        except RttsError as error:
            warnings.warn(str(error), stacklevel=2)
    return Dictionary(entries) if entries else None


def _refuse(mistake: RttsError) -> None:
    raise mistake


def _warn(mistake: RttsError) -> None:
    warnings.warn(str(mistake), stacklevel=2)


def _entries(
    path: Path, code_pages: tuple[str, ...], complain: Callable[[RttsError], None]
) -> Iterator[tuple[str, str]]:
    """Yields what is written and what to say. A line that is no entry goes to `complain`."""
    from ...common.tables import read_table
    from ...common.text_files import read_text

    if os.path.isfile(path) and path.stat().st_size > MAX_BYTES:
        message = f"{path} is larger than a dictionary's limit of {MAX_BYTES // 1_000_000} MB. Shorten it."
        raise RttsError(message, code="dictionary-too-large", file=str(path), limit=MAX_BYTES)
    text = read_text(path, code_pages).replace("\ufeff", "")
    if any(int(version) > FORMAT for version in _FORMAT_LINE.findall(text)):
        message = f"{path} is in a newer format than {FORMAT}. Upgrade rtts-voice to use it."
        raise RttsError(message, code="newer-format", file=str(path))
    text = "\n".join(map(_as_row, text.split("\n")))
    separators = "\t" if re.search(r"\S *\t+ *\S", text) else ";,"
    for line, row in read_table(text, str(path), _COLUMNS, separators=separators):
        cells = _cells(row)
        if not cells or (cells[0].startswith("#") and (len(cells) < 2 or " " in cells[0])):
            continue
        if problem := _problem(cells):
            complain(RttsError(f"{path}, line {line}: {problem}", code="dictionary-mistake", file=str(path), line=line))
            continue
        if _WILDCARD.search(cells[0]):
            remedy = "Write each form of the word on a line of its own."
            warnings.warn(f"{path}, line {line}: a * stands only for itself. {remedy}", stacklevel=2)
        yield cells[0], cells[1]


def _as_row(line: str) -> str:
    """Returns a line with one tab between its cells, if tabs or an equals sign part them."""
    line = line.strip()
    if "\t" in line:
        return re.sub(r"\t[ \t]*", "\t", line)
    sign = " = " if " = " in line else "="
    cells = [cell for cell in line.split(sign) if cell.strip()]
    is_entry = len(cells) > 1 and not _NO_ENTRY.match(line)
    return "\t".join(cells) if is_entry else line


def _cells(row: list[str]) -> list[str]:
    """Returns a row's cells. A file may mix its separators, so a lone cell is cut at its one comma or semicolon."""
    if len(row) == 1 and not row[0].startswith("#"):
        row = next((row[0].split(sign) for sign in ";," if row[0].count(sign) == 1), row)
    return [" ".join(cell.split()) for cell in row if cell.strip()]


def _problem(cells: list[str]) -> str | None:
    if len(cells) < 2:
        return "this is not an entry. Write the word, a tab or ` = `, then what to say; or start a note with `# `."
    written, said = cells[:2]
    if len(written) > MAX_LENGTH or len(said) > MAX_SPOKEN:
        return f"this entry is too long. Keep to {MAX_LENGTH} characters written and {MAX_SPOKEN} spoken."
    if not any(map(str.isalnum, plain(said))):
        return "this entry would silence its word. Give words to say, or IPA between slashes."
    if said.startswith("/") and max(sum(map(str.islower, word)) for word in said.split()) > MAX_PHONES:
        return f"a word here has more than the limit of {MAX_PHONES} sounds. Put spaces between its parts."
    return None
