"""What an index says of each voice, and reading one from a folder or an address."""

import hashlib
import json
import os
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import IO, Any
from urllib.parse import quote, urljoin, urlsplit

from rtts_shared.preferences import folded_name

from ...common.errors import RttsError
from ...common.folders import bundled
from ...common.tags import primary
from ...store.manifest import is_voice_name
from ...store.package import MAX_UNPACKED

FILE, FORMAT = "index.json", 1
MAX_BYTES = 5_000_000
_PATIENCE = 30  # seconds with nothing arriving


@dataclass(frozen=True)
class Offer:
    """One voice in an index. Its text is that of the package's manifest."""

    name: str
    language: str
    language_name: str
    speaker: str
    gender: str
    licence: str
    consent: str
    source: str
    borrowed_from: str
    needs: str
    format: int  # of the package
    file: str  # its path from the index's folder, with forward slashes
    size: int  # bytes
    sha256: str

    @property
    def megabytes(self) -> str:
        return f"{max(self.size / 1e6, 0.1):.1f} MB"

    def matches(self, word: str) -> bool:
        """Whether the word is its language's code, its gender, or a part of one of its names."""
        names = (self.name, self.language_name, self.speaker)
        is_in_a_name = len(word) > 2 and any(_bare(word) in _bare(name) for name in names)
        return is_in_a_name or self.is_of(word) or word.casefold() == self.gender

    def is_of(self, tag: str) -> bool:
        return tag.casefold() in (self.language.casefold(), primary(self.language))


@dataclass(frozen=True)
class Index:
    """The voices that one place offers."""

    place: str  # the address or the absolute path of its file
    offers: list[Offer]

    def named(self, name: str) -> Offer | None:
        return next((offer for offer in self.offers if folded_name(offer.name) == folded_name(name)), None)

    def place_of(self, offer: Offer) -> str:
        """Returns the address or path of the offer's package."""
        if is_address(self.place):
            return urljoin(self.place, quote(offer.file))
        return str(Path(self.place).parent / offer.file)


def own_index() -> Index:
    """Returns the project's index. An installer's copy of the engine has none, and a wheel lacks some of its files."""
    place = own_place()
    return Index(place, offers_in(Path(place).read_bytes(), place) if os.path.isfile(place) else [])


def own_place() -> str:
    return os.path.abspath(bundled("voices") / FILE)


def read_index(place: str) -> Index:
    """Reads the index at an address or a path, which may be that of its folder."""
    place = _index_place(place.strip())
    with opened(place) as file:
        content = file.read(MAX_BYTES + 1)
    return Index(place, offers_in(content, place))


def offers_in(content: bytes, place: str) -> list[Offer]:
    """Returns the voices in an index's content. `place` names it in messages."""
    if len(content) > MAX_BYTES:
        problem = f"{place} is over the limit of {MAX_BYTES // 1_000_000} MB for an index. Check that it is one."
        raise RttsError(problem, code="bad-index", place=place)
    try:
        index = json.loads(content)
        if index["format"] > FORMAT:
            problem = f"{place} has the newer format {index['format']}, and this release reads up to {FORMAT}."
            raise RttsError(f"{problem} Upgrade rtts-voice.", code="newer-format", path=place)
        return [_offer(entry) for entry in index["voices"]]
    except (ValueError, LookupError, TypeError, RecursionError):
        remedy = "Check the place, or ask its keeper to run `rtts-voice package index` again."
        raise RttsError(f"{place} is not a whole index of voices. {remedy}", code="bad-index", place=place) from None


def index_text(offers: list[Offer]) -> str:
    content = {"format": FORMAT, "voices": [asdict(offer) for offer in offers]}
    return json.dumps(content, ensure_ascii=False, indent=1) + "\n"


def checksum(path: Path) -> str:
    with open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def is_address(place: str) -> bool:
    return place.lower().startswith(("http://", "https://"))


@contextmanager
def opened(place: str) -> Iterator[IO[bytes]]:
    """Opens an address or a file. A failure, now or while it is read, is an RttsError that says what to do."""
    import http.client
    import urllib.request

    try:
        if is_address(place):
            request = urllib.request.Request(place, headers={"User-Agent": "rtts-voice", "Cache-Control": "no-cache"})
            file = urllib.request.urlopen(request, timeout=_PATIENCE)
        else:
            file = open(place, "rb")  # noqa: SIM115
        with file:
            yield file
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise _unreachable(place, error) from None


def _unreachable(place: str, error: Exception) -> RttsError:
    why = getattr(error, "reason", error)
    why = ascii(str(getattr(why, "strerror", None) or why))[1:-1]  # it may be a stranger's words
    if is_address(place):
        remedy = (
            "Check the address and the internet connection. With no network, have someone copy that site's folder "
            "of voices to a memory card, and give the card's folder with --index."
        )
    else:
        remedy = "Check that the card or shared folder is connected. A web site's address must begin with https://."
    return RttsError(f"can't read {place} ({why}). {remedy}", code="no-download", url=place)


def _index_place(place: str) -> str:
    if is_address(place):
        try:
            parts = urlsplit(place)
        except ValueError as error:
            raise _unreachable(place, error) from None
        path = parts.path if parts.path.lower().endswith(".json") else f"{parts.path.rstrip('/')}/{FILE}"
        return parts._replace(path=quote(path, safe="/%:@"), fragment="").geturl()
    if place.lower().startswith("file://"):
        from urllib.request import url2pathname

        place = url2pathname(place[len("file://") :])
    path = os.path.abspath(os.path.expanduser(place))
    return os.path.join(path, FILE) if os.path.isdir(path) else path


def _offer(entry: dict[str, Any]) -> Offer:
    """Raises ValueError unless it is safe to print, and its file lies in or under the index's folder."""
    values = {field.name: entry[field.name] for field in fields(Offer)}
    if any(type(values[field.name]) is not field.type for field in fields(Offer)):
        raise ValueError
    if re.search(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", "".join(map(str, values.values()))):
        raise ValueError
    offer = Offer(**values)
    is_inside = all(part.strip(". ") and not re.search(r"[:\\]", part) for part in offer.file.split("/"))
    if not (is_inside and is_voice_name(offer.name) and 0 < offer.size <= MAX_UNPACKED):
        raise ValueError
    return offer


def _bare(text: str) -> str:
    """Returns it without capitals or accents, as people type when they search."""
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.casefold()))
