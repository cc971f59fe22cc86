"""Guesses a pack to start from, for any language, from what is known of it and from a text of it."""

from dataclasses import replace

import tomlkit

from ..catalogue import index, living
from ..catalogue.assembly import pack_files
from ..catalogue.cache import carried_files_of, usual_contact
from ..catalogue.editing import with_settings
from ..catalogue.guessing import refusals
from ..catalogue.guessing.writing import CYRILLIC, LATIN, Writing, count_words, script_of, shareable_words
from ..catalogue.index import Guess
from ..catalogue.living import Living
from ..common.errors import RttsError
from ..common.markup import refuse_markup
from ..common.tags import primary
from ..text.language import Language
from ..text.packs.language_settings import FILE as SETTINGS
from ..text.packs.pack import Pack
from ..text.pronunciation.phonetics import is_vowel
from ..text.pronunciation.rules import FILE as RULES
from .draft import checked_tag, drafted_files, tidied_name
from .orthography import infer_signs

_NO_CODE = ("und", "mis")


def guess_files(
    tag: str, text: str = "", *, name: str = "", contact: str = "", country: str = "", anyway: bool = False
) -> dict[str, str]:
    """Returns the files of a guessed pack.

    `text` is a sample in the spelling to be read; without it, the language's known alphabet is used. `contact` is the
    tag of a language to fall back on, in place of the region's. `country` is a code or a name, and matters most for a
    language that has no code. Where guessing is known to fail this raises, unless `anyway` asks for a start that a
    speaker will correct.
    """
    refuse_markup(text, "the sample")
    language = _language(checked_tag(tag), name, country)
    writing = _writing(language, text)
    reason = refusals.reason_against(language, writing)
    if reason and not (anyway and writing.letters):
        raise refusals.refusal(language, reason)
    entry = Guess.of(language, writing)
    lender = index.known(contact).tag if contact else usual_contact(entry)
    entry = replace(entry, tag=entry.tag if primary(tag) == tag.lower() else tag, contact=lender)
    if reason and writing.script not in (LATIN, CYRILLIC):
        files = _drafted(entry, text)
    else:
        files = _with_signs(pack_files(entry, contact or lender), text)
    files |= carried_files_of(index.known(lender))
    Language(Pack(entry.tag, files))  # a guess that cannot be loaded is never given out
    return files


def _language(tag: str, name: str, country: str) -> Living:
    code = primary(tag)
    known = None if code in _NO_CODE else living.find(code)
    language = known or Living(tag=code, name=code)
    language = replace(language, name=tidied_name(name) or language.name)
    if not country:
        return language
    home = living.country(country)
    if not home:
        problem = f"there is no country {country!r}. Give its name, or its code of two letters, such as GH."
        raise RttsError(problem, code="no-country", country=country)
    return replace(language, countries=(home.code, *language.countries))


def _writing(language: Living, text: str) -> Writing:
    """A long text may be in another spelling than the one that we know, so it stands alone. A short one adds to it."""
    known, words = index.known_writing(language), count_words(text)
    if text.strip() and not words:
        raise RttsError("the sample has no words. Give a page or more of ordinary text.", code="no-words")
    if not words:
        return known
    private = frozenset(words.keys() - shareable_words(text) - dict(known.words).keys())
    writing = Writing.of(script_of("".join(words)), (), words)
    if not writing.has_text and writing.script == known.script:
        words.update(dict(known.words))
        writing = Writing.of(known.script, known.alphabet, words)
    return replace(writing, private=private)


def _with_signs(files: dict[str, str], text: str) -> dict[str, str]:
    """Returns the files with rules for the digits and signs that the text uses as letters or tones."""
    signs = infer_signs(text)
    if not signs.assumptions:
        return files
    phones = Pack("", files).settings["phones"].split()
    added = [phone for line in signs.letters for phone in line.partition("->")[2].partition("/")[0].split()]
    added += [click for line in signs.spelling for click in line.split()[-1:]]
    if "ː" in added:
        added += [f"{phone}ː" for phone in phones if is_vowel(phone) and not phone.endswith("ː")]
    phones = dict.fromkeys(phone for phone in (*phones, *added) if phone != "ː")
    assumed = "".join(f"; Assumed: {assumption.sentence}\n" for assumption in signs.assumptions)
    return files | {
        RULES: f"{files[RULES]}\n{assumed}{signs.rules()}",
        SETTINGS: with_settings(files[SETTINGS], {"phones": " ".join(phones)}),
    }


def _drafted(entry: Guess, text: str) -> dict[str, str]:
    """Returns a pack that reads by what Unicode tells of the script, with the marks of a guess."""
    sample = text or " ".join([*entry.writing.alphabet, *dict(entry.writing.words)])
    files, _ = drafted_files(sample, entry.tag, entry.name)
    return files | {
        SETTINGS: with_settings(files[SETTINGS], {"draft": True, "guess": True}),
        "reading.toml": tomlkit.dumps({"format": 1, "fallback": entry.contact}),
    }
