"""Which book and chapter a file's name means: `MAT_003`, `41-MAT-03`, `Mateo 3`, `Mateo/03`, `B01___03_Matthew`."""

import re
from functools import lru_cache

from anyascii import anyascii

from .text import Book

# The books in their usual order, each with the names that publishers give its files in any language's edition.
_LISTED = """
GEN genesis; EXO exodus; LEV leviticus; NUM numbers; DEU deuteronomy; JOS joshua; JDG judges; RUT ruth; 1SA 1samuel;
2SA 2samuel; 1KI 1kings; 2KI 2kings; 1CH 1chronicles; 2CH 2chronicles; EZR ezra; NEH nehemiah; EST esther; JOB job;
PSA psalms psalm; PRO proverbs; ECC ecclesiastes; SNG songofsongs songofsolomon; ISA isaiah; JER jeremiah;
LAM lamentations; EZK ezekiel; DAN daniel; HOS hosea; JOL joel; AMO amos; OBA obadiah; JON jonah; MIC micah; NAM nahum;
HAB habakkuk; ZEP zephaniah; HAG haggai; ZEC zechariah; MAL malachi;
MAT matthew; MRK mark; LUK luke; JHN john; ACT acts; ROM romans; 1CO 1corinthians; 2CO 2corinthians; GAL galatians;
EPH ephesians; PHP philippians; COL colossians; 1TH 1thessalonians; 2TH 2thessalonians; 1TI 1timothy; 2TI 2timothy;
TIT titus; PHM philemon; HEB hebrews; JAS james; 1PE 1peter; 2PE 2peter; 1JN 1john; 2JN 2john; 3JN 3john; JUD jude;
REV revelation
"""
_NAMES = {row.split()[0]: row.lower().split() for row in _LISTED.split(";")}
_CODES = list(_NAMES)
_TESTAMENTS = {"a": _CODES[: _CODES.index("MAT")], "b": _CODES[_CODES.index("MAT") :]}
_BY_TESTAMENT = re.compile(r"([ab])(\d\d)_{2,3}(\d{2,3})_")  # as Faith Comes By Hearing names them
_LETTER_OF_JOHN = re.compile(r"(?<![a-z0-9])([123]|i{1,3})[ _.-]*$")
_NUMBER = re.compile(r"\d{1,6}")

Mention = tuple[int, int, str]  # where a book's name ends, how long it is, and the book's code


def chapter_of(path: str, book: Book, is_only_book: bool) -> int | None:
    """Returns the chapter of this book that the file is for, 0 if it is for all of it, or None."""
    *folders, stem = anyascii(path).lower().rpartition(".")[0].split("/")
    coded = _BY_TESTAMENT.match(stem)
    if coded:
        books = dict(enumerate(_TESTAMENTS[coded[1]], 1))
        return (int(coded[3]) or None) if books.get(int(coded[2])) == book.code else None
    numbers = _NUMBER.findall(stem)
    code, end = _book_in(stem, book)
    if code:
        after = _NUMBER.search(stem, end)
        return None if code != book.code else (int(after[0]) or None) if after else 0
    named = [code for code, _ in (_book_in(folder, book) for folder in folders) if code]
    is_this_book = named[-1] == book.code if named else is_only_book
    return (int(numbers[-1]) or None) if is_this_book and numbers else None


def _book_in(name: str, book: Book) -> tuple[str, int]:
    """Returns the code of the book that a name mentions, and where it ends.

    A language's code may be a book's too, as in `mal_MAT_01`, so the last that a number follows is taken.
    """
    own = [book.code.lower(), *(anyascii(each).lower() for each in book.names)]
    mentions = [*_usual_mentions(name), *_mentions(name, book.code, own)]
    if not mentions:
        return "", 0
    end, _, code = max(mentions, key=lambda mention: (bool(re.match(r"[\W_]*c?\d", name[mention[0] :])), mention))
    return code, end


@lru_cache(maxsize=10_000)
def _usual_mentions(name: str) -> list[Mention]:
    return [mention for code, names in _NAMES.items() for mention in _mentions(name, code, names)]


def _mentions(name: str, code: str, names: list[str]) -> list[Mention]:
    found = [match for each in names for match in _pattern(each).finditer(name) if len(match[0]) > 1]
    mentions = []
    for match in found:
        letter = _LETTER_OF_JOHN.search(name[: match.start()]) if code == "JHN" else None
        meant = f"{letter[1] if letter[1].isdigit() else len(letter[1])}JN" if letter else code
        mentions.append((match.end(), len(match[0]), meant))
    return mentions


@lru_cache(maxsize=1000)
def _pattern(name: str) -> re.Pattern[str]:
    """Returns a pattern for a book's name, with any marks between its words. `01_John` is not `1 John`."""
    words = re.findall(r"[a-z]+|\d+", name)
    before = r"(?<![a-z])" if not name[:1].isdigit() else "" if len(name) == 3 else r"(?<!\d)"
    return re.compile(before + r"[\W_]*".join(words) + r"(?![a-z])")
