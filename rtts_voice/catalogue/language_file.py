"""A taught pack as one small file that can be sent: a zip of its plain files, under a note of its format."""

import io
import json
import os
import struct
import zipfile
import zlib
from pathlib import Path

from ..common.errors import RttsError
from ..common.tags import is_tag
from ..text.contact import FILE as READING
from ..text.contact import carried_files, own_files
from ..text.language import Language, builtin_language, is_builtin
from ..text.packs.facets import is_dictionary, is_pack_file
from ..text.packs.pack import CARRIED, MAX_BYTES, MAX_FILES, Pack
from .editing import with_settings

SUFFIX, FORMAT = ".rttslang", 1
_ABOUT, _FOLDER = "about.json", "language/"
_BROKEN_ZIP = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, OverflowError, RuntimeError)


def is_language_file(path: str | os.PathLike[str]) -> bool:
    """Whether it is named as one. A phone may have added `.zip` to the name."""
    return os.fspath(path).lower().removesuffix(".zip").endswith(SUFFIX) and not os.path.isdir(path)


def language_file(language: Language) -> bytes:
    """Returns the file's content. Large dictionaries that come with every engine are only named in it."""
    files = own_files(language.pack) | carried_files(language)
    files.pop("variant.txt", None)
    engines = _engines_files(language.pack)
    shared = sorted(name for name in files if is_dictionary(name) and files[name] == engines.text(name) != "")
    sent = _without_paths(Pack("", {name: files[name] for name in files if is_pack_file(name) and name not in shared}))
    about = {"format": FORMAT, "variant": language.pack.variant or "", "files": sorted(sent.files), "shared": shared}
    members = {_ABOUT: json.dumps(about)} | {_FOLDER + name: text for name, text in sent.files.items()}
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, text in sorted(members.items()):
            member = zipfile.ZipInfo(name)
            member.create_system, member.external_attr = 3, 0o644 << 16
            archive.writestr(member, text.encode(errors="replace"), zipfile.ZIP_DEFLATED)
    return content.getvalue()


def read_language_file(path: Path) -> Pack:
    """Returns the pack in that file."""
    try:
        with open(path, "rb") as file:
            return pack_in(file.read(MAX_BYTES + 1), str(path))
    except OSError as error:
        problem = f"can't read {path}: {error.strerror}. Check the path and its permissions."
        raise RttsError(problem, code="unreadable-file", path=str(path)) from None


def pack_in(content: bytes, origin: str) -> Pack:
    """Returns the pack in a file's content. `origin` names the file in messages."""
    if len(content) > MAX_BYTES:
        raise _too_large(origin)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            texts = _texts(archive, origin)
        about = json.loads(texts[_ABOUT])
        if about["format"] > FORMAT:
            problem = f"{origin} has the newer format {about['format']}, and this release reads up to {FORMAT}."
            raise RttsError(f"{problem} Upgrade rtts-voice.", code="newer-format", path=origin)
        files = {name: texts[_FOLDER + name] for name in about["files"] if is_pack_file(name)}
        pack = _without_paths(Pack(origin, files))
        engines = _engines_files(pack)
        pack = pack.with_files({name: engines.files[name] for name in about["shared"] if name in engines.files})
        return pack.with_variants(about["variant"].split("-") if about["variant"] else ())
    except (*_BROKEN_ZIP, ValueError, LookupError, TypeError, AttributeError):
        problem = f"{origin} is not a whole language file: it is cut short, damaged or another kind of file."
        raise RttsError(f"{problem} Ask for it again.", code="not-a-language-file", path=origin) from None


def _texts(archive: zipfile.ZipFile, origin: str) -> dict[str, str]:
    """Returns the members that are ours. No other is unpacked, so no name can lead out of a folder."""
    members = [member for member in archive.infolist() if _is_ours(member.filename)]
    if len(members) > MAX_FILES + 1 or sum(member.file_size for member in members) > MAX_BYTES:
        raise _too_large(origin)
    texts = {}
    for member in members:
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError  # the other methods unpack without a limit
        with archive.open(member) as file:
            texts[member.filename] = file.read(member.file_size).decode("utf-8-sig").replace("\r\n", "\n")
    return texts


def _is_ours(member: str) -> bool:
    name = member.removeprefix(_FOLDER)
    is_plain = name.replace(".", "").replace("-", "").isalnum()
    return member == _ABOUT or (name != member and is_plain and is_pack_file(name))


def _engines_files(pack: Pack) -> Pack:
    """Returns the built-in pack of the same language, or an empty one."""
    tag = pack.settings["tag"]
    return builtin_language(tag).pack if is_tag(tag) and is_builtin(tag) else Pack("", {})


def _without_paths(pack: Pack) -> Pack:
    """Returns the pack, with each contact language named by its tag and not by a folder of someone's computer."""
    named = {}
    for name in pack.files:
        fallback = pack.toml(name).get("fallback") if name.endswith(READING) else None
        if fallback and not is_tag(fallback):
            carried = pack.toml(f"{name.removesuffix(READING)}{CARRIED}language.toml").get("tag")
            named[name] = with_settings(pack.text(name), {"fallback": carried if is_tag(carried) else ""})
    return pack.with_files(named)


def _too_large(origin: str) -> RttsError:
    limit = f"{MAX_FILES} files and {MAX_BYTES // 1_000_000} MB"
    problem = f"{origin} is larger than a pack's limit of {limit}. Ask its maker for a smaller one."
    return RttsError(problem, code="pack-too-large", limit=MAX_BYTES)
