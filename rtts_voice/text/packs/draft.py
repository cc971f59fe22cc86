"""Drafts a language pack from a sample text. It works as it is, by letters, and suggests what to add."""

import json
import unicodedata
from collections import Counter
from itertools import groupby
from pathlib import Path

from ..._errors import RttsError
from ..language import Language
from ..language_tags import is_tag
from ..pronunciation import script
from ..pronunciation.phonetics import is_vowel
from .pack import BUILT_IN, FORMAT, Pack

_CODE_PAGES = [f"cp{number}" for number in (1252, 1250, 1254, 1257, 1251, 1253, 1255, 1256, 874)]
_DIGRAPHS = {"ch": "tʃ", "sh": "ʃ", "zh": "ʒ", "ll": "ʎ", "ny": "ɲ", "ng": "ŋ", "qu": "k", "ts": "ts", "rr": "r"}
_LIKELIER = {"c": "k", "y": "j", "x": "k s"}  # than the sound that the IPA gives these letters
_MAX_LETTERS = 500
_ENOUGH_WORDS = 300  # to tell function words by how often they come

_SETTINGS = """format = {format}
tag = {tag}
name = {name}
code_page = "{code_page}"  # for text files that are not Unicode

# Once every letter has a rule, list the sounds that the rules give, and remove the # before `phones`.
# phones = "{phones}"
"""
_RULES = """; A letter with no rule stands for itself, and a voice learns from its recordings how it sounds.

[spelling]
’ ʼ ʻ ꞌ -> '
{classes}
[letters]
{apostrophe}

; The sample's letters, with a guess at each one's sound. To use a rule, correct it and remove the ; before it.
{letters}

[stress]
; otherwise -> 2 from end
"""
_README = """# {name}

Sources: the letters and frequent words come from a sample text of {count:,} words.

No speaker has confirmed anything in this pack yet.
"""


def draft_pack(folder: Path, sample_text: str, tag: str, name: str) -> None:
    if not is_tag(tag):
        raise RttsError(f"{tag!r} is no language tag. Give the language's ISO 639 code, such as quz, with --tag.")
    name = " ".join(name.split())[:100] or tag
    words = _count_words(sample_text)
    if sample_text.strip() and not words:
        raise RttsError("the sample has no words in an alphabet. Give a page or more of ordinary text.")
    guesses = _guesses(words)
    phones = dict.fromkeys(phone.lstrip("ˈ") for sound in guesses.values() for phone in sound.split())
    files = dict(Pack.from_folder(BUILT_IN / "letters").files)
    files.pop("reading-examples.tsv", None)
    files |= {
        "rules.txt": _rules(guesses, words),
        "language.toml": _SETTINGS.format(
            format=FORMAT,
            tag=json.dumps(tag),
            name=json.dumps(name, ensure_ascii=False),
            code_page=_code_page("".join(guesses)),
            phones=" ".join(phones),
        ),
        "function-words.txt": "# Words said without emphasis. These are only frequent and short: check them.\n"
        + "".join(f"{word}\n" for word in _function_words(words)),
        "exceptions.tsv": "# A word that the rules get wrong, a tab, and a respelling or /IPA/ between slashes.\n",
        "examples.tsv": "# A word, a tab, and its IPA. `rtts-voice language check` compares each with the rules.\n"
        + "".join(f"# {word}\t\n" for word, _ in words.most_common(10)),
        "README.md": _README.format(name=name, count=words.total()),
    }
    Language(Pack(str(folder), files))  # a draft that cannot be loaded is never written
    if taken := [file for file in files if (folder / file).exists()]:
        raise RttsError(f"{folder / taken[0]} is already there. Choose a new folder, or move that file away.")
    if folder.is_file():
        raise RttsError(f"{folder} is a file. Name a new folder for the pack, and give a sample text with -f.")
    folder.mkdir(parents=True, exist_ok=True)
    for file, text in files.items():
        (folder / file).write_text(text, encoding="utf-8")


def _count_words(text: str) -> Counter[str]:
    letters = Language.load("letters")
    runs = groupby(letters.fold(" ".join(text.split())), lambda char: char == "'" or script.spells_sound(char))
    words = ("".join(run).strip("'") for is_word, run in runs if is_word)
    return Counter(word for word in words if word)


def _guesses(words: Counter[str]) -> dict[str, str]:
    counts = Counter("".join(words).replace("'", ""))
    guesses = {letter: _guess(letter) for letter in sorted(dict(counts.most_common(_MAX_LETTERS)))}
    if any("'" in word for word in words):
        guesses["'"] = "ʼ"
    return guesses | {pair: sound for pair, sound in _DIGRAPHS.items() if sum(pair in word for word in words) > 1}


def _guess(letter: str) -> str:
    parts = unicodedata.normalize("NFD", letter)
    if parts[1:] == "\u0301" and is_vowel(parts[0]):
        return "ˈ" + script.guess_ipa(parts[0])
    if vowel := script.inherent_vowel(letter):
        return f"{script.guess_ipa(letter)} {script.guess_ipa(vowel)}"
    return _LIKELIER.get(letter) or script.guess_ipa(letter)


def _rules(guesses: dict[str, str], words: Counter[str]) -> str:
    signs = [letter for letter in guesses if len(letter) == 1 and script.replaces_vowel(letter)]
    lines = []
    for spelling, sound in guesses.items():
        if spelling != "'":
            example = max((word for word in words if spelling in word), key=words.__getitem__)
            lines.append(f"; {spelling} -> {sound}".ljust(16) + f" ; as in {example[:30]}")
        if signs and len(spelling) == 1 and script.inherent_vowel(spelling):
            lines.append(f"; {spelling} -> {sound.rpartition(' ')[0]} / _ Sign")
    return _RULES.format(
        classes=f"\n[classes]\nSign = {' '.join(signs)}\n" if signs else "",
        apostrophe="' -> ʼ / !# _ !#   ; a sound, inside a word" if "'" in guesses else "' ->",
        letters="\n".join(lines),
    )


def _function_words(words: Counter[str]) -> list[str]:
    return [word for word, _ in words.most_common(20) if len(word) <= 3] if words.total() >= _ENOUGH_WORDS else []


def _code_page(letters: str) -> str:
    return max(_CODE_PAGES, key=lambda page: len(letters.encode(page, "ignore")))
