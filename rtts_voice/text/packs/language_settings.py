"""Checks the settings in `language.toml` before anything relies on them."""

import codecs
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from ...common.tags import is_tag
from .pack import FORMAT, Pack, PackError

FILE = "language.toml"
MAX_PHONES = 250
_LEXICON: dict[str, Sequence[int]] = {  # the values that each setting under [lexicon] may have
    "shortest_stem": range(1, 21),
    "most_affixes": range(1, 6),
    "compounds": (False, True),
    "stress_by_rules": (False, True),
}


def _is_line(value: Any) -> bool:
    return isinstance(value, str) and value.isprintable() and 0 < len(value.strip()) <= 100


def _is_note(value: Any) -> bool:
    return isinstance(value, str) and " ".join(value.split()).isprintable() and len(value) <= 600


def _is_phones(value: Any) -> bool:
    if not isinstance(value, str) or any(mark in value for mark in "#.ˈ,"):
        return False
    return len(value.split()) <= MAX_PHONES and all(len(phone) <= 8 for phone in value.split())


def _is_table(value: Any) -> bool:
    return isinstance(value, dict) and all(map(_is_phones, value.values()))


def _is_code_page(value: Any) -> bool:
    try:
        return _is_line(value) and codecs.lookup(value) is not None and b"a".decode(value) == "a"
    except (LookupError, ValueError):
        return False


def _is_code_pages(value: Any) -> bool:
    return _is_line(value) and all(map(_is_code_page, value.split()))


def _is_lexicon(value: Any) -> bool:
    if not isinstance(value, dict) or not value.keys() <= _LEXICON.keys():
        return False
    return all(type(one) is type(_LEXICON[key][0]) and one in _LEXICON[key] for key, one in value.items())


SETTINGS: dict[str, tuple[Callable[[Any], bool], str]] = {
    "format": (lambda value: type(value) is int and 1 <= value <= FORMAT, f"format = {FORMAT}"),
    "tag": (is_tag, 'tag = "quz"'),
    "name": (_is_line, 'name = "Quechua"'),
    "code_page": (_is_code_page, 'code_page = "cp1252"'),
    "other_code_pages": (_is_code_pages, 'other_code_pages = "koi8_r"'),
    "phones": (_is_phones, f'phones = "a i u p t k", with {MAX_PHONES} at most'),
    "borrow": (_is_table, '[borrow], then lines such as "ʃ" = "tʃ s"'),
    "source": (_is_note, 'source = "Where the rules come from"'),
    "licence": (_is_note, 'licence = "MIT"'),
    "draft": (lambda value: isinstance(value, bool), "draft = true"),
    "guess": (lambda value: isinstance(value, bool), "guess = true"),
    "warning": (_is_note, 'warning = "What the rules cannot give", in 600 characters at most'),
    "spoken_order": (lambda value: isinstance(value, bool), "spoken_order = true"),
    "repetition_mark": (lambda value: _is_line(value) and len(value) == 1, 'repetition_mark = "ๆ"'),
    "regions": (_is_line, 'regions = "AO MZ", under a variant\'s heading'),
    "harmony": (_is_table, '[harmony], then lines such as a = "a ı"'),
    "lexicon": (
        _is_lexicon,
        "[lexicon], then shortest_stem = 4, most_affixes = 1 (5 at most), compounds = true or stress_by_rules = true",
    ),
}
_REQUIRED = ("format", "tag", "name")


def setting_mistakes(pack: Pack) -> Iterator[PackError]:
    settings = pack.settings
    if type(settings.get("format")) is int and settings["format"] > FORMAT:
        raise pack.setting_error(FILE, "format", "this pack is in a newer format. Upgrade rtts-voice to use it.")
    for key, (is_valid, example) in SETTINGS.items():
        if key in settings and not is_valid(settings[key]):
            yield pack.setting_error(FILE, key, f"cannot use this value of `{key}`. Write it like this: {example}")
        elif key in _REQUIRED and key not in settings:
            yield pack.setting_error(FILE, key, f"`{key}` is missing. Add a line like this at the top: {example}")
    for key in ("lexicon", "repetition_mark"):
        if key in settings and pack.format < 3:
            yield pack.setting_error(FILE, "format", f"`{key}` needs a later format. Write: format = 3")
    for variant in settings.get("variants", {}):
        if not re.fullmatch(r"[A-Za-z0-9]{2,8}", variant):
            yield pack.setting_error(FILE, f"variants.{variant}", "name a variant with 2 to 8 plain letters or digits.")
