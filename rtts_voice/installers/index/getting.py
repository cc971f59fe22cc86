"""From a name to a whole package that is the one its index describes. Nothing here changes an installed voice."""

import os
import warnings
from collections.abc import Iterator
from pathlib import Path

from rtts_shared.preferences import folded_name

from ...common.errors import RttsError
from ...common.tags import primary
from ...store.formats import FORMAT
from ...store.installed import BUILT_IN, installed_voices, named
from ...store.package import SUFFIX, read_manifest
from .offers import Index, Offer, checksum, opened, own_index, own_place, read_index
from .origins import origins

_BLOCK = 1 << 20


def known_indexes() -> list[Index]:
    """Returns the project's index, and each that an installed voice came from. One out of reach gets a warning."""
    indexes = []
    for place in dict.fromkeys(origins().values()):
        try:
            indexes.append(read_index(place))
        except RttsError as error:
            warnings.warn(str(error), stacklevel=2)
    own, others = own_index(), {offer for index in indexes for offer in index.offers}
    return [Index(own.place, [offer for offer in own.offers if offer not in others]), *indexes]


def index_for(name: str) -> Index | None:
    """Returns the index that a voice of this name came from, or else the project's if it lists the name."""
    origin = origins().get(folded_name(name))
    if origin:
        return read_index(origin)
    own = own_index()
    return own if own.named(name) and folded_name(name) not in BUILT_IN else None


def offers_for(wanted: str, index: Index) -> list[Offer]:
    """Returns the voice of this name, or the language's only one. Before it comes any voice that it needs."""
    of_language = [offer for offer in index.offers if offer.is_of(wanted)]
    offer = index.named(wanted) or (of_language[0] if len(of_language) == 1 else None)
    if not offer:
        names = ", ".join(offer.name for offer in (of_language or index.offers)[:20]) or "none"
        problem = f"{index.place} lists no voice called {wanted!r}. Give one of its names: {names}."
        raise RttsError(problem, code="no-voice", name=wanted)
    donor = index.named(offer.needs)
    return [donor, offer] if donor and donor != offer and state(donor) == "absent" else [offer]


def state(offer: Offer) -> str:
    """Returns `absent`, `installed`, or `different` if another edition or voice of its name is installed."""
    with warnings.catch_warnings(action="ignore"):
        voice = named(offer.name, installed_voices())
    if not voice:
        return "absent"
    return "installed" if checksum(voice.path) == offer.sha256 else "different"


def is_left_out(offer: Offer, index: Index) -> bool:
    """Whether it is one of the project's voices that this copy lists, but came without."""
    return index.place == own_place() and not os.path.exists(index.place_of(offer))


def where_to_get(offer: Offer) -> str:
    """Returns what to do about a voice that `is_left_out`. The project has no address of its own."""
    return (
        "It is in the folder `voices` of rtts-voice's source. Ask whoever gave you rtts-voice for that folder, "
        f"then run: rtts-voice install {offer.name} --index FOLDER"
    )


def recorded_hints(tag: str) -> list[str]:
    """Returns a sentence on each of the project's voices that was recorded in this language and is not installed."""
    own = own_index()
    hints = []
    for offer in own.offers:
        if offer.is_of(primary(tag)) and not offer.borrowed_from and state(offer) == "absent":
            how = where_to_get(offer) if is_left_out(offer, own) else f"To get it: rtts-voice install {offer.name}"
            hints.append(f"There is a recorded voice, {offer.name} ({offer.speaker}, {offer.licence}). {how}")
    return hints


def get(offer: Offer, index: Index, folder: Path) -> Path:
    """Copies or downloads the package into the folder, and returns it once its checksum holds."""
    if offer.format > FORMAT:
        problem = f"the voice {offer.name} was made by a later release. Upgrade rtts-voice."
        raise RttsError(problem, code="newer-format", name=offer.name)
    if is_left_out(offer, index):
        problem = f"this copy of rtts-voice came without {offer.name}. {where_to_get(offer)}"
        raise RttsError(problem, code="voice-left-out", name=offer.name)
    place, path = index.place_of(offer), folder / (offer.name + SUFFIX)
    with open(path, "wb") as copy:
        for block in _blocks(place, offer.size):
            copy.write(block)
    if checksum(path) != offer.sha256:
        raise RttsError(
            f"{place} arrived incomplete, or is not the file that its index lists, so it was not installed. "
            "Try again. If it still fails, ask the index's keeper to run `rtts-voice package index` again.",
            code="no-download",
            url=place,
        )
    manifest = read_manifest(path)
    if any(getattr(manifest, fact) != getattr(offer, fact) for fact in ("name", "language", "speaker", "licence")):
        problem = f"{place} is not the voice that its index describes, so it was not installed. Tell its keeper."
        raise RttsError(problem, code="bad-index", place=index.place)
    return path


def _blocks(place: str, size: int) -> Iterator[bytes]:
    """Yields no more than `size` bytes, however many are sent."""
    with opened(place) as file:
        while size > 0:
            block = file.read(min(size, _BLOCK))
            if not block:
                return
            size -= len(block)
            yield block
