"""The first step: the language, the text, and whose voice it is."""

import os
from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ..builder.credit import GENDERS, one_line, voice_name
from ..builder.prompts import choose_prompts
from ..builder.prompts.units import foreign_script
from ..store.installed import BUILT_IN, names_another_language
from ..text.language import Language, builtin_tags
from ..text.language_tags import is_tag
from ..text.packs.draft import draft_pack
from . import names as character_names
from .project import SOURCE, Item, Project
from .prompts import spoken_texts
from .refusal import Refusal

_CREDIT = ("name", "speaker", "gender", "licence", "consent")
_MOST_MINUTES = 240


def describe(project: Project) -> dict[str, Any]:
    recipe = project.recipe()
    own = [
        {"value": pack, "tag": "", "name": pack, "names": character_names.listed(project, pack)}
        for pack in project.packs()
    ]
    return {
        **{key: getattr(recipe, key) for key in (*_CREDIT, "language", "method")},
        "text": project.source(),
        "languages": own + _builtin_languages(),
        "folder": str(project.folder),
    }


def save(
    project: Project,
    language: str,
    text: str,
    minutes: float,
    choose_again: bool = False,
    new_tag: str = "",
    new_name: str = "",
    names: str = "",
    name: str = "",
    speaker: str = "",
    gender: str = "",
    licence: str = "",
    consent: str = "",
) -> None:
    """With no `language`, one is drafted from the text. Prompts that still wait are chosen again if need be."""
    before, text = project.recipe(), text.encode(errors="replace").decode()
    if not 0 < minutes <= _MOST_MINUTES or gender not in GENDERS:
        raise Refusal("bad-request")
    if name.strip() and voice_name(name).casefold() in BUILT_IN:
        raise Refusal("name-taken")
    named = character_names.parse(names)
    if not language:
        language = _draft(project, text, new_tag.strip(), one_line(new_name))
    elif language not in (before.language, *project.packs(), *(each["value"] for each in _builtin_languages())):
        raise Refusal("bad-request")
    if name.strip() and names_another_language(voice_name(name), project.language(language).tag):
        raise Refusal("name-is-a-language")
    is_renamed = language in project.packs() and character_names.store(project, language, named)
    loaded = project.language(language)
    is_new = choose_again or is_renamed or (language, text) != (before.language, project.source())
    if is_new and text.strip():
        add_prompts(project, minutes, loaded, text)
    name = name.strip() or f"{loaded.tag.partition('-')[0]}-{speaker.strip().lower() or 'own'}"
    credit = map(one_line, (voice_name(name), speaker, gender, licence, consent))
    changes: dict[str, Any] = dict(zip(_CREDIT, credit, strict=True))
    project.write(SOURCE, text.encode())
    project.save_recipe(replace(before, language=language, **changes))


def more_prompts(project: Project, minutes: float) -> None:
    if not 0 < minutes <= _MOST_MINUTES:
        raise Refusal("bad-request")
    if not add_prompts(project, minutes, project.language(), project.source(), keep=True):
        raise Refusal("text-used-up")


def add_prompts(project: Project, minutes: float, language: Language, text: str, keep: bool = False) -> int:
    """Unless told to `keep` them, the new prompts replace those that were neither recorded nor skipped."""
    if not any(map(str.isalpha, text)) or foreign_script(text, language):
        raise Refusal("no-words")
    items, takes = project.items(), project.takes()
    first = max([0, *takes, *(item.number for item in items)]) + 1
    items = [item for item in items if keep or item.own or item.skipped or item.number in takes]
    taken = dict.fromkeys([*spoken_texts(project).values(), *(item.text for item in items)])
    prompts = choose_prompts(text, language, minutes, filter(None, taken))
    project.save_items(items + [Item(number, prompt.text) for number, prompt in enumerate(prompts, first)])
    return len(prompts)


def _draft(project: Project, text: str, tag: str, name: str) -> str:
    if not is_tag(tag):
        raise Refusal("bad-tag")
    if not any(map(str.isalpha, text)):
        raise Refusal("no-words")
    if (folder := f"language-{tag}") not in project.packs():
        with TemporaryDirectory(prefix=".", dir=project.folder) as scratch:  # a full disk leaves no half of a pack
            draft_pack(draft := Path(scratch, folder), text, tag, name)
            if (target := project.inside(folder)).exists():  # such a half, from an earlier release, or the user's files
                target.rename(target.with_name(f"{folder}.set-aside-{os.urandom(2).hex()}"))
            draft.rename(target)
    return folder


@cache
def _builtin_languages() -> list[dict[str, str]]:
    packs = [Language.load(tag) for tag in builtin_tags() if Language.load(tag).phones]
    variants = [Language.load(f"{p.tag}-{variant}") for p in packs for variant in p.pack.settings.get("variants", {})]
    return [{"value": p.tag, "tag": p.tag, "name": p.name} for p in sorted(packs + variants, key=lambda p: p.name)]
