"""Step 1: the project's language, its text, and the language that lends it numbers and names."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, astuple, replace
from typing import Any

from anyascii import anyascii

from ...authoring.teaching import drafting
from ...authoring.teaching.drafting import Basis
from ...catalogue import living
from ...catalogue.contact import naming_fallback
from ...catalogue.editing import with_settings
from ...catalogue.language_file import pack_in
from ...common.errors import RttsError
from ...common.tags import is_tag, primary
from ...common.text_files import read_json
from ...common.writing import replacing
from ...store.credit import one_line
from ...text.language import Language
from ...text.packs.language_settings import FILE as SETTINGS
from ...text.packs.pack import CARRIED, Pack
from ...text.reading.reading_settings import FILE as READING
from ...text.reading.reading_settings import ReadingSettings
from ...text.reading.reading_tables import ReadingTables
from . import documents
from .common import languages
from .common.refusals import refusal
from .listening.hearing import is_borrowed
from .project import editing
from .project.files import DRAFTED_FROM, SOURCE
from .project.folder import Project
from .speaker import following_name

_LONGEST_SUBTAG = 8


def about(project: Project) -> dict[str, Any]:
    """Returns what to know of the language, and a text to start from."""
    loaded, basis = project.language(), _basis(project, project.recipe().language)
    known = living.find(primary(loaded.tag))
    return {
        "tag": loaded.tag,
        "borrowed": is_borrowed(loaded),
        "is_draft": basis is not None,
        "is_guess": bool(loaded.pack.settings.get("guess")),
        "refused": drafting.draft(basis).refused if basis else "",
        "is_known": bool(basis and known and known.name == basis.name),
        "country": basis.country if basis else "",
        "checkers": languages.checkers(loaded.pack),
        "contact": ReadingSettings(loaded.pack).fallback,
        "doubts": languages.doubts(loaded),
        "text": languages.sample_text(loaded),
        "sentence": languages.sample_sentence(loaded),
    }


def choose(project: Project, language: str) -> None:
    """Makes it the project's language. One that was taught here is taken as it was taught."""
    language = _as_taught(project, _checked(project, language))
    project.language(language)
    with project.change("language-replaced" if project.recipe().language else "language"):
        _use(project, language)


def start(project: Project, name: str, contact: str = "", tag: str = "") -> None:
    """Guesses a language that has no rules, unless it was begun here already.

    With no `tag`, it is one that has no code, and only the project's text tells of it.
    """
    name = one_line(name)
    if not any(map(str.isalnum, name)) or (tag and not living.find(tag)):
        raise refusal("bad-request")
    with project.change("language-replaced" if project.recipe().language else "language"):
        for pack in project.packs():
            begun = _basis(project, pack)
            is_named = begun and begun.name.casefold() == name.casefold()
            is_same = _settings(project, pack).get("tag", "").partition("-")[0] == tag if tag else is_named
            if is_same:
                _use(project, pack)
                return
        basis = Basis(project.source(), tag or _unused_tag(project, name), name)
        pack = editing.add_pack(project, basis.tag, drafting.draft(basis).files)
        _keep_basis(project, pack, basis)
        _use(project, pack)
        if languages.is_listed(contact):
            set_contact(project, contact)


def receive(project: Project, content: bytes) -> None:
    """Makes the pack in a language file the project's language, to go on teaching it or to record it."""
    pack = pack_in(content, "the file")
    ReadingTables(Language(pack))  # raises if it has a mistake
    with project.change("language-replaced" if project.recipe().language else "language"):
        folder = editing.add_pack(project, pack.settings["tag"], pack.files)
        _use(project, f"{folder}:{pack.variant}" if pack.variant else folder)


def set_tag(project: Project, tag: str) -> None:
    """Gives a drafted language its code, or with none a private one."""
    pack, tag = project.recipe().language, tag.strip()
    earlier = _basis(project, pack)
    if not earlier:
        raise refusal("bad-request")
    if not tag and languages.is_uncoded(earlier.tag):
        return
    if tag and not is_tag(tag):
        raise refusal("bad-tag")
    tag = tag or _unused_tag(project, earlier.name)
    with project.change("tag"), following_name(project):
        _draft_again(project, pack, earlier, tag=tag)
        editing.keep(project, {SETTINGS: with_settings(project.text(f"{pack}/{SETTINGS}"), {"tag": tag})})


def set_country(project: Project, country: str) -> None:
    """Guesses a drafted language again, by the spelling habits of that country."""
    pack, country = project.recipe().language, one_line(country)
    earlier = _basis(project, pack)
    if not earlier:
        raise refusal("bad-request")
    if country and not living.country(country):
        raise refusal("no-country")
    with project.change("country"):
        _draft_again(project, pack, earlier, country=country)


def set_text(project: Project, text: str) -> None:
    """Keeps the text. A language that was drafted from it is drafted again, with all that it was taught."""
    text = text.encode(errors="replace").decode()
    if text == project.source():
        return
    pack = project.recipe().language
    earlier = _basis(project, pack)
    with project.change("source") as change:
        project.write(SOURCE, text)
        project.outdate_prompts()
        if earlier and _draft_again(project, pack, earlier):
            change.kind = "source-drafted"


def file_text(project: Project, blocks: Iterator[bytes], name: str = "") -> str:
    """Returns the text of a document or a text file, whatever it was saved as."""
    with project.scratch() as scratch:
        path = scratch / f"document{documents.suffix_of(name)}"
        with replacing(path) as file:
            file.writelines(blocks)
        return documents.opened(project, path).text()


def set_contact(project: Project, contact: str) -> None:
    loaded = project.language()
    if contact in (ReadingSettings(loaded.pack).fallback, loaded.tag):
        return
    if not languages.is_listed(contact):
        raise refusal("bad-request")
    with project.change("contact"):
        pack = editing.own_pack(project)
        for name in loaded.pack.files:
            if name.startswith(CARRIED):  # copies of the last contact language's files
                project.remove(f"{pack}/{name}")
        editing.keep(project, {READING: naming_fallback(loaded.pack, contact)})


def _use(project: Project, language: str) -> None:
    if language == project.recipe().language:
        return
    with following_name(project):
        project.change_recipe(language=language)
    project.outdate_prompts()
    earlier = _basis(project, language)
    if earlier and earlier.text != project.source():
        _draft_again(project, language, earlier)


def _draft_again(project: Project, pack: str, earlier: Basis, **changed: Any) -> bool:
    """Returns whether the pack has changed. One with a mistake waits until that is mended."""
    basis = replace(earlier, text=project.source(), **changed)
    try:
        changes = drafting.redraft(Pack.from_folder(project.inside(pack)), earlier, basis)
        editing.keep(project, changes)
    except RttsError:
        _keep_basis(project, pack, earlier)
        return False
    _keep_basis(project, pack, basis)
    return bool(changes)


def _basis(project: Project, pack: str) -> Basis | None:
    """Returns what the pack was drafted from, if it is a draft."""
    if pack not in project.packs():
        return None
    with suppress(OSError, ValueError, TypeError):
        stated = read_json(project.inside(f"{DRAFTED_FROM}/{pack}.json"))
        if [type(value) for value in astuple(Basis(**stated))] == [str, str, str, str, bool]:
            return Basis(**stated)
    if not drafting.is_released_draft(Pack.from_folder(project.inside(pack))):
        return None
    settings = _settings(project, pack)
    return Basis(project.source(), settings.get("tag", "und"), settings.get("name", ""), is_guessed=False)


def _keep_basis(project: Project, pack: str, basis: Basis) -> None:
    project.write(f"{DRAFTED_FROM}/{pack}.json", json.dumps(asdict(basis), ensure_ascii=False))


def _as_taught(project: Project, language: str) -> str:
    """Returns the project's own pack for a listed language, if it has one. The one in use comes first."""
    if not languages.is_listed(language):
        return language
    listed, current = project.language(language).pack, project.recipe().language.partition(":")[0]
    for pack in sorted(project.packs(), key=lambda pack: pack != current):
        if _settings(project, pack).get("tag") == listed.settings["tag"] and not _basis(project, pack):
            return f"{pack}:{listed.variant}" if listed.variant else pack
    return language


def _unused_tag(project: Project, name: str) -> str:
    """Returns a private code from the name's first letters, with a number if another language here has those."""
    letters = re.sub("[^a-z0-9]", "", anyascii(name).lower()) or "own"
    taken = {_settings(project, pack).get("tag") for pack in project.packs()}
    endings = ["", *map(str, range(2, len(taken) + 2))]
    tags = (f"{languages.UNCODED}-x-{letters[: _LONGEST_SUBTAG - len(ending)]}{ending}" for ending in endings)
    return next(tag for tag in tags if tag not in taken)


def _settings(project: Project, pack: str) -> dict[str, str]:
    try:
        return {key: str(value) for key, value in Pack.from_folder(project.inside(pack)).settings.items()}
    except RttsError:
        return {}


def _checked(project: Project, language: str) -> str:
    """Returns the language, if it names no folder outside the project."""
    if not language or not (language in (project.recipe().language, *project.packs()) or languages.is_listed(language)):
        raise refusal("bad-request")
    return language
