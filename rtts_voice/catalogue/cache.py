"""Assembles a language's pack when it is first asked for, and keeps it until something that made it changes."""

from pathlib import Path

from ..common.cache import cached_folder
from ..common.editions import stamp
from ..common.errors import RttsError
from ..text.language import is_builtin
from ..text.packs.pack import BUILT_IN, CARRIED, Pack
from .editing import with_settings
from .index import LEFT_OUT, Entry, find, known
from .regions import contact_abroad
from .sources import chosen_sources

_LAST_CONTACT = "en"


def pack_folder(entry: Entry, contact: str = "", region: str = "") -> Path:
    """Returns the folder of the language's pack. `contact` takes the place of the region's contact language."""
    if is_builtin(entry.tag):
        if contact:
            remedy = f"Make a copy with `rtts-voice language new DIR --from {entry.tag} --fallback {contact}`."
            raise RttsError(
                f"the pack for {entry.name} is built in, so its contact language is fixed. {remedy}",
                code="fixed-contact",
                language=entry.tag,
            )
        return BUILT_IN / entry.tag
    editions = _editions(entry)
    contact = contact or regional_contact(entry, region) or usual_contact(entry)
    lender = known(contact)
    fallback = contact if is_builtin(contact) else lender.tag  # a built-in pack has its regions, such as pt-PT

    def make() -> dict[str, bytes]:
        from .assembly import pack_files

        files = pack_files(entry, fallback) | carried_files_of(lender)
        return {name: text.encode() for name, text in files.items()}

    ours = [path for path in Path(__file__).parent.rglob("*.*") if path.suffix != ".pyc"]
    return cached_folder(f"languages/{entry.tag}+{fallback}", stamp(ours, *editions, *_editions(lender)), make)


def listed_pack(entry: Entry, contact: str = "") -> Pack:
    """Returns the language's pack, as `pack_folder` does. Here a built-in one can have another contact language too."""
    if not (contact and is_builtin(entry.tag)):
        return Pack.from_folder(pack_folder(entry, contact))
    pack, lender = Pack.from_folder(pack_folder(entry)), known(contact)
    settings = with_settings(pack.text("reading.toml") or "format = 1\n", {"fallback": lender.tag})
    return pack.with_files({"reading.toml": settings, **carried_files_of(lender)})


def usual_contact(entry: Entry) -> str:
    """Returns the language's contact language, or English where this install cannot make that one."""
    return _if_usable(entry.contact) or _LAST_CONTACT


def regional_contact(entry: Entry, region: str) -> str:
    """Returns the contact language that a region has in place of the usual one, or none."""
    contact = contact_abroad(entry.tag, region) if region and not is_builtin(entry.tag) else ""
    return _if_usable(contact) if contact not in ("", entry.contact) else ""


def _editions(entry: Entry) -> list[str]:
    """Returns those of the language's sources. Raises if its pack cannot be made here."""
    if entry.status == LEFT_OUT:
        raise RttsError(
            f"{entry.name} is left out of the catalogue: {entry.note}. Draft a pack with `rtts-voice language new`.",
            code="language-left-out",
            language=entry.tag,
            reason=entry.note,
        )
    return [] if is_builtin(entry.tag) else [source.edition(entry) for source in chosen_sources(entry)]


def _if_usable(tag: str) -> str:
    entry = find(tag)
    return tag if entry and _can_be_made(entry) else ""


def _can_be_made(entry: Entry) -> bool:
    try:
        _editions(entry)
    except RttsError:  # a light install lacks some sources
        return False
    return True


def carried_files_of(contact: Entry) -> dict[str, str]:
    """Returns those of a contact language that is not built in. A listener has no sources to make it from."""
    if is_builtin(contact.tag):
        return {}
    return {CARRIED + name: text for name, text in listed_pack(contact, _LAST_CONTACT).files.items()}
