"""LIFT dictionaries, as FLEx and WeSay write them: the recordings of words and examples, and the words' IPA.

A recording is a pronunciation's `media`, or a form in a writing system such as `xyz-Zxxx-x-audio`.
"""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from ....common.tags import primary
from ..folder import Match, is_audio
from ..sources import Context, Entry

_BOUND = ("fix", "clitic", "bound")  # in the type of a morpheme that is no word


def read_lift(document: Path, _: Match | None, context: Context) -> list[Entry]:
    """Returns the recordings' entries, and adds the words' IPA to the context."""
    lexemes = [each for each in context.xml(document).findall("entry") if not each.get("dateDeleted")]
    system = _writing_system(lexemes, context)
    entries = {}
    for lexeme in lexemes:
        kinds = " ".join(trait.get("value", "") for trait in lexeme.findall("trait[@name='morph-type']"))
        for text, holder in _said(lexeme, system):
            for name in _recordings(holder, system):
                match = context.folder.find(name, document) or context.folder.find(unquote(name), document)
                entries[name, text] = Entry(name, match, text, document)
            ipa = _ipa(holder)
            if ipa and len(text.split()) == 1 and not any(kind in kinds for kind in _BOUND):
                context.pronunciations.setdefault(text, ipa)
    return list(entries.values())


def _forms(holder: Element | None) -> dict[str, str]:
    """Returns an element's texts, by writing system."""
    forms = [] if holder is None else holder.findall("form[text]")
    texts = {form.get("lang", ""): "".join(form.findall("text")[0].itertext()).strip() for form in forms}
    return {system: unicodedata.normalize("NFC", text) for system, text in texts.items() if text}


def _writing_system(lexemes: list[Element], context: Context) -> str:
    """Returns the system in which the headwords have most of the language's letters. IPA is the last resort."""
    letters: Counter[str] = Counter()
    for lexeme in lexemes:
        for system, text in _forms(lexeme.find("lexical-unit")).items():
            if not is_audio(text):
                letters[system] += sum(map(context.language.knows, text))
    return max(letters, key=lambda system: (not _is_ipa(system), letters[system]), default="")


def _said(lexeme: Element, system: str) -> Iterator[tuple[str, Element]]:
    """Yields each word or sentence of an entry, with an element that may have its sound or its IPA."""
    headword = _forms(lexeme.find("citation")).get(system) or _forms(lexeme.find("lexical-unit")).get(system, "")
    for holder in lexeme.iter():
        text = headword if holder is lexeme else _forms(holder).get(system)
        if text and holder.tag != "pronunciation":
            yield from ((text, each) for each in (*holder.findall("pronunciation"), holder))


def _recordings(holder: Element, system: str) -> list[str]:
    forms = [text for other, text in _forms(holder).items() if primary(other) == primary(system)]
    links = [each.get("href", "") for media in holder.findall("media") for each in media.iter()]
    return [name for name in forms + links if is_audio(name)]


def _ipa(holder: Element) -> str:
    """Returns the first transcription, which is known by its writing system or its brackets."""
    for system, text in _forms(holder).items():
        if not is_audio(text) and (_is_ipa(system) or (holder.tag == "pronunciation" and text[0] in "[/")):
            return text.replace("~", ",").replace(";", ",").partition(",")[0].strip("[]/ ")
    return ""


def _is_ipa(system: str) -> bool:
    return "ipa" in system.lower().partition("-")[2]
