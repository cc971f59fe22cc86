"""The languages of the studio's own words: those that come with it, and a community's sheet."""

import json

from ....common import translations
from ....common.translations import Translation
from ....documents.labels import TRANSLATIONS
from ..common.refusals import WORDS, refusal
from . import preferences

_NOT_IN_A_SHEET = ("translation", "language", "direction", "translation-note")


def describe() -> dict[str, object]:
    """Returns each translation's name by its tag, the `chosen` one, and those that came in `sheets`."""
    sheets = translations.installed()
    names = {path.stem: _built_in(path.stem).get("translation", path.stem) for path in sorted(WORDS.glob("*.json"))}
    names |= {tag: each.name for tag, each in sheets.items()}
    return {"names": names, "chosen": preferences.load().translation, "sheets": list(sheets)}


def choose(tag: str) -> None:
    with preferences.changing() as chosen:
        chosen.translation = tag


def words(tag: str) -> dict[str, str]:
    """Returns the studio's words in that language. What a translation lacks is in English."""
    found, own = _built_in("en") | _built_in(tag), translations.installed().get(tag)
    if own:
        found |= own.of_page("studio") | {"translation": own.name, "direction": own.direction}
    return found


def sheet(source: str, begun: str = "") -> bytes:
    """Returns the sheet for translating from the language `source`, with what the sheet `begun` has already."""
    said, reader = words(source), json.loads((TRANSLATIONS / "words.json").read_bytes())
    pages = {"reader": reader["en"] | reader.get(source, {}), "studio": said}
    originals = {
        f"{page}.{key}": text
        for page, table in pages.items()
        for key, text in table.items()
        if key not in _NOT_IN_A_SHEET and not key.startswith(("known.", "credit."))
    }
    earlier = translations.installed().get(begun, Translation("", "", {}))
    return translations.sheet(originals, earlier, (said["translate.code"], said["translate.name"]))


def install(content: bytes) -> dict[str, object]:
    """Keeps a sheet that was filled in, and has the studio use it."""
    translation = translations.install(content, "the file")
    choose(translation.tag)
    return {"tag": translation.tag, "name": translation.name, "count": len(translation.words)}


def remove(tag: str) -> None:
    if tag not in translations.installed():
        raise refusal("not-found")
    translations.remove(tag)


def _built_in(tag: str) -> dict[str, str]:
    paths = {path.stem: path for path in WORDS.glob("*.json")}
    return dict(json.loads(paths[tag].read_bytes())) if tag in paths else {}
