"""Step 1: the project's language, its text, and the language that lends it numbers and names."""

import os
import re
import warnings
from typing import Any

from anyascii import anyascii

from ...authoring.teaching import drafting
from ...catalogue.contact import naming_fallback
from ...catalogue.editing import with_settings
from ...catalogue.language_file import pack_in
from ...common.errors import RttsError
from ...common.markup import refuse_markup
from ...common.tags import is_tag
from ...common.text_files import decode
from ...store.credit import one_line
from ...text.language import Language
from ...text.packs.language_settings import FILE as SETTINGS
from ...text.packs.pack import CARRIED, Pack
from ...text.reading.reading_settings import FILE as READING
from ...text.reading.reading_settings import ReadingSettings
from ...text.reading.reading_tables import ReadingTables
from .common import languages
from .common.refusals import refusal
from .listening.hearing import is_borrowed
from .project.files import DRAFTED_FROM, SOURCE
from .project.folder import Project
from .speaker import following_name
from .teaching import editing

_LONGEST_SUBTAG = 8


def about(project: Project) -> dict[str, Any]:
    """Returns what to know of the language, and a text to start from."""
    language, loaded = project.recipe().language, project.language()
    return {
        "tag": loaded.tag,
        "borrowed": is_borrowed(loaded),
        "is_draft": _drafted_from(project, language) is not None,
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


def start(project: Project, name: str, contact: str = "") -> None:
    """Drafts a language from the project's text, unless one of that name was drafted here already."""
    name = one_line(name)
    if not any(map(str.isalnum, name)):
        raise refusal("bad-request")
    with project.change("language-replaced" if project.recipe().language else "language"):
        for pack in project.packs():
            is_named = _settings(project, pack).get("name", "").casefold() == name.casefold()
            if is_named and _drafted_from(project, pack) is not None:
                _use(project, pack)
                return
        tag = _unused_tag(project, name)
        pack = editing.add_pack(project, tag, drafting.draft(project.source(), tag, name))
        project.write(_source_of(pack), project.source())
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
    pack = project.recipe().language
    if _drafted_from(project, pack) is None:
        raise refusal("bad-request")
    settings, tag = _settings(project, pack), tag.strip()
    if not tag and languages.is_uncoded(settings.get("tag", "")):
        return
    if tag and not is_tag(tag):
        raise refusal("bad-tag")
    tag = tag or _unused_tag(project, settings.get("name", ""))
    with project.change("tag"), following_name(project):
        editing.keep(project, {SETTINGS: with_settings(project.text(f"{pack}/{SETTINGS}"), {"tag": tag})})


def set_text(project: Project, text: str) -> None:
    """Keeps the text. A language that was drafted from it is drafted again, with all that it was taught."""
    text = text.encode(errors="replace").decode()
    if text == project.source():
        return
    pack = project.recipe().language
    earlier = _drafted_from(project, pack)
    with project.change("source") as change:
        project.write(SOURCE, text)
        project.outdate_prompts()
        if earlier is not None and _draft_again(project, pack, earlier):
            change.kind = "source-drafted"


def file_text(project: Project, content: bytes) -> str:
    """Returns a text file's content, whatever it was saved as."""
    try:
        with warnings.catch_warnings(action="ignore"):  # the page shows the text, and so any wrong letters
            text = decode(content, project.code_pages())
        refuse_markup(text, "the file")
    except RttsError:
        raise refusal("not-plain-text") from None
    return text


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
    earlier = _drafted_from(project, language)
    if earlier is not None and earlier != project.source():
        _draft_again(project, language, earlier)


def _draft_again(project: Project, pack: str, earlier: str) -> bool:
    """Returns whether the pack has changed. One with a mistake waits until that is mended."""
    try:
        changes = drafting.redraft(Pack.from_folder(project.inside(pack)), earlier, project.source())
        editing.keep(project, changes)
    except RttsError:
        project.write(_source_of(pack), earlier)
        return False
    project.write(_source_of(pack), project.source())
    return bool(changes)


def _drafted_from(project: Project, pack: str) -> str | None:
    """Returns the text that the pack was drafted from, if it is a draft."""
    if pack not in project.packs():
        return None
    if os.path.isfile(project.folder / _source_of(pack)):
        return project.text(_source_of(pack))
    return project.source() if drafting.is_released_draft(Pack.from_folder(project.inside(pack))) else None


def _source_of(pack: str) -> str:
    return f"{DRAFTED_FROM}/{pack}.txt"


def _as_taught(project: Project, language: str) -> str:
    """Returns the project's own pack for a listed language, if it has one. The one in use comes first."""
    if not languages.is_listed(language):
        return language
    listed, current = project.language(language).pack, project.recipe().language.partition(":")[0]
    for pack in sorted(project.packs(), key=lambda pack: pack != current):
        if _settings(project, pack).get("tag") == listed.settings["tag"] and _drafted_from(project, pack) is None:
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
