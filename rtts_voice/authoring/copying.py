"""Copies a pack, for a user to edit."""

from pathlib import Path

from ..catalogue.cache import listed_pack
from ..catalogue.contact import is_folder, set_contact
from ..catalogue.editing import with_settings
from ..catalogue.index import Entry
from ..common.errors import RttsError
from .draft import checked_tag, tidied_name, write_pack


def copy_pack(entry: Entry, folder: Path, contact: str = "", *, tag: str = "", name: str = "") -> None:
    """Writes the pack into a new or empty folder. `contact` is a tag or a folder. A neighbour gives its own name."""
    own_contact = contact if contact and is_folder(contact) else ""
    files = dict(listed_pack(entry, "" if own_contact else contact).files)
    copy_files(files, folder, own_contact, tag=tag, name=name)


def copy_files(files: dict[str, str], folder: Path, contact: str = "", *, tag: str = "", name: str = "") -> None:
    """Writes a pack's files, as `copy_pack` does."""
    settings = {"tag": tag and checked_tag(tag), "name": tidied_name(name)}
    if folder.exists() and not (folder.is_dir() and not any(folder.iterdir())):
        raise RttsError(
            f"{folder} is already there, and nothing in it was changed. Give a new or empty folder.",
            code="already-there",
            path=str(folder),
        )
    changes = {key: value for key, value in settings.items() if value}
    write_pack(folder, files | {"language.toml": with_settings(files["language.toml"], changes)})
    if contact:
        set_contact(folder, contact)
