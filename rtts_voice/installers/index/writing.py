"""`package index`: an index of a folder's packages, each of which may be handed out as it is."""

import shutil
from collections.abc import Sequence
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any

from rtts_shared.preferences import folded_name

from ...common.errors import RttsError
from ...common.folders import bundled
from ...common.writing import replacing, write_whole
from ...speaking.publishing import RECORDINGS, TRANSCRIPTS, check_consent, needs_recordings
from ...store.installed import Found, named
from ...store.lists import FILE as LISTS
from ...store.lists import Lists
from ...store.package import MAPPED, SUFFIX, read_manifest, read_package
from ..payload import TERMS_SUFFIX
from .offers import FILE, Offer, checksum, index_text, offers_in


def write_index(folder: Path, published: Sequence[Found] = ()) -> list[Offer]:
    """Lists every package in or under the folder, with the `published` ones, which it copies there.

    Each of those takes the place of the edition that the folder's index listed. Nothing is written if it raises.
    """
    listed = _listed(folder)
    targets = {_target(voice, folder, listed): voice for voice in published}
    paths = (path for path in sorted(folder.rglob("*" + SUFFIX)) if not _is_hidden(path.relative_to(folder)))
    present = [Found(path, read_manifest(path)) for path in paths if path not in targets]
    voices = {voice.path: voice for voice in present} | targets
    _check_names(voices, folder)
    for voice in present:
        _check_is_published(voice, list(voices.values()))
    offers = [_offer(voice, path.relative_to(folder)) for path, voice in voices.items()]
    offers.sort(key=lambda offer: (offer.language, offer.name))
    text = index_text(offers)
    offers_in(text.encode(), str(folder / FILE))  # what its readers would refuse is refused now

    for target, voice in targets.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        with replacing(target) as copy, open(voice.path, "rb") as original:
            shutil.copyfileobj(original, copy)
        terms = voice.path.with_suffix(TERMS_SUFFIX).read_bytes()
        if terms:
            write_whole(target.with_suffix(TERMS_SUFFIX), terms)
    write_whole(folder / FILE, text)
    return offers


def _listed(folder: Path) -> list[Offer]:
    """Returns what the folder's index lists now. A web site may have an `index.json` of its own."""
    path = folder / FILE
    try:
        return offers_in(path.read_bytes(), str(path)) if path.exists() else []
    except RttsError as error:
        if error.code != "bad-index":
            raise
        problem = f"{path} is not an index of voices, and would be destroyed. Give another folder, or delete it first."
        raise RttsError(problem, code="output-is-not-ours", path=str(path)) from None


def _target(voice: Found, folder: Path, listed: list[Offer]) -> Path:
    """Returns where the voice goes. Only a file that the index lists is replaced: any other may be its maker's."""
    name = voice.manifest.name
    earlier = next((offer for offer in listed if folded_name(offer.name) == folded_name(name)), None)
    path = folder / (earlier.file if earlier else name + SUFFIX)
    if path.exists() and checksum(path) not in (earlier and earlier.sha256, checksum(voice.path)):
        problem = f"{path} is not the file that an index listed, and would be lost. Move it, or give another folder."
        raise RttsError(problem, code="output-is-not-ours", path=str(path))
    return path


def _is_hidden(path: Path) -> bool:
    """A Mac leaves such a file beside each that it copies to a memory card."""
    return any(part.startswith(".") for part in path.parts)


def _check_names(voices: dict[Path, Found], folder: Path) -> None:
    if not voices:
        problem = f"there is no voice in {folder}. Give -v for each voice to put there, or -o the folder that has them."
        raise RttsError(problem, code="no-voice-named")
    places: dict[str, Path] = {}
    for path, voice in voices.items():
        name = voice.manifest.name
        other = places.setdefault(folded_name(name), path)
        if other != path:
            problem = f"{other} and {path} are both called {name!r}. Keep only the newer in the folder."
            raise RttsError(problem, code="same-name", name=name)


def _check_is_published(voice: Found, others: list[Found]) -> None:
    """Raises unless the file is whole, was agreed to, and holds no more than a listener needs or its maker kept."""
    manifest, package = voice.manifest, read_package(voice.path)
    check_consent(manifest)
    if manifest.needs or voice.path.resolve().is_relative_to(bundled("voices").resolve()):  # ours are public already
        return
    players = (other for other in others if named(other.manifest.needs, [voice]))
    is_played = any(needs_recordings(each.manifest) for each in (voice, *players))
    held = {
        TRANSCRIPTS: bool(Lists.from_json(bytes(package.files[LISTS]), manifest.format).transcripts),
        RECORDINGS: MAPPED in package.files and not is_played,
    }
    private = [extra for extra, is_held in held.items() if is_held and extra not in manifest.kept]
    if private:
        raise RttsError(
            f"{voice.path} holds its speaker's {' and '.join(private)}, which listeners don't need. "
            "Move it out of the folder, and name it with -v: a copy without them is then put there.",
            code="not-published",
            path=str(voice.path),
        )


def _offer(voice: Found, file: Path) -> Offer:
    about: dict[str, Any] = asdict(voice.manifest) | {
        "consent": " ".join(voice.manifest.consent.split()),
        "file": file.as_posix(),
        "size": voice.path.stat().st_size,
        "sha256": checksum(voice.path),
    }
    return Offer(**{field.name: about[field.name] for field in fields(Offer)})
