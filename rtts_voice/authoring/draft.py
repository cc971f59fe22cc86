"""Drafts a language pack from a sample text. It works as it is, by letters, and suggests what to add."""

import re
from collections import Counter
from pathlib import Path

import tomlkit

from ..catalogue import index
from ..catalogue.guessing.suggestions import Suggestion, suggestions, takes_vowel_away
from ..catalogue.guessing.writing import shareable, without_addresses
from ..catalogue.overlay import Overlay
from ..common.errors import RttsError
from ..common.markup import refuse_markup
from ..common.tags import is_tag
from ..common.text_files import WESTERN
from ..common.writing import write_whole
from ..text.language import Language
from ..text.packs.pack import BUILT_IN, FORMAT, Pack
from ..text.pronunciation import script
from ..text.pronunciation.phonetics import is_vowel
from ..text.pronunciation.syllables import is_modifier
from ..text.pronunciation.tones import MarkLifter
from ..text.pronunciation.unspaced import in_spoken_order, is_unspaced
from ..text.reading.characters import plain, shape
from ..text.reading.likelihood import FREQUENCIES, own_words
from .orthography import Assumption, Orthography, infer_orthography

_CODE_PAGES = [f"cp{number}" for number in (1252, 1250, 1254, 1257, 1251, 1253, 1255, 1256, 874)]
_WORD = re.compile("[Aaxm]+(?:'[Aaxm]+)*")
_MOST_CHARACTERS = 5_000_000  # a whole Bible; more would teach nothing new
_ENOUGH_WORDS = 300  # to tell function words by how often they come

_SETTINGS = """format = {format}
tag = {tag}
name = {name}
code_page = "{code_page}"  # for text files that are not Unicode
{order}
# Once every letter has a rule, list the sounds that the rules give, and remove the # before `phones`.
# phones = "{phones}"
"""
_RULES = """; A letter with no rule stands for itself, and a voice learns from its recordings how it sounds.
{assumed}
{classes}{sections}
[stress]
; otherwise -> 2 from end
"""
_GUESSES = (
    "; The sample's letters, with a guess at each one's sound. To use a rule, correct it and remove the ; before it."
)
_SPOKEN_ORDER = "spoken_order = true  # rules see one syllable at a time, with its vowel after its consonant\n"
_README = """# {name}

Sources: the letters and frequent words come from a sample text of {count:,} words.

No speaker has confirmed anything in this pack yet.
"""


def draft_pack(folder: Path, sample_text: str, tag: str, name: str) -> list[Assumption]:
    """Writes the pack's files, and returns what it took for granted."""
    files, assumptions = drafted_files(sample_text, tag, name)
    write_pack(folder, files)
    return assumptions


def drafted_files(sample_text: str, tag: str, name: str) -> tuple[dict[str, str], list[Assumption]]:
    """Returns the pack's files, and what it took for granted."""
    tag, name = checked_tag(tag), tidied_name(name) or tag
    refuse_markup(sample_text, "the sample")
    orthography = infer_orthography(sample_text, guesses_pitch=True)
    files = dict(Pack.from_folder(BUILT_IN / "letters").files)
    language = Language(Pack(tag, files | {"rules.txt": orthography.rules()}))
    words, common = _count_words(sample_text[:_MOST_CHARACTERS], language)
    if sample_text.strip() and not words:
        raise RttsError(
            "the sample has no words in an alphabet. Give a page or more of ordinary text.", code="no-words"
        )
    examples = _as_rules_see(words, language)
    guesses = suggestions(Counter(examples.keys()))
    sounds = [phone for guess in guesses for phone in guess.sounds.split()]
    sounds += [phone for rule in language.rules.letters for phone in rule.result]
    if _lacks_vowels(orthography):
        sounds.append("ə")
    if "ː" in sounds:
        sounds += [f"{phone}ː" for phone in sounds if is_vowel(phone) and not phone.endswith("ː")]
    phones = dict.fromkeys(phone.lstrip("ˈ") for phone in sounds if not is_modifier(phone))
    has_no_spaces = any(is_unspaced(word[0]) for word in words)
    if has_no_spaces:
        files["words.txt"] = "# Words of several syllables, so that text without spaces is cut into words.\n"
    files.pop("reading-examples.tsv", None)
    files |= {
        "rules.txt": _rules(orthography, guesses, examples, _as_rules_see(common, language)),
        "language.toml": _SETTINGS.format(
            format=FORMAT,
            tag=tomlkit.string(tag).as_string(),
            name=tomlkit.string(name).as_string(),
            code_page=_code_page("".join(guess.spelling for guess in guesses)),
            order=_SPOKEN_ORDER if has_no_spaces else "",
            phones=" ".join(phones),
        ),
        "function-words.txt": "# Words said without emphasis. These are only frequent and short: check them.\n"
        + "".join(f"{word}\n" for word in _function_words(words) if word in common),
        "exceptions.tsv": "# A word that the rules get wrong, a tab, and a respelling or /IPA/ between slashes.\n",
        "examples.tsv": "# A word, a tab, and its IPA. `rtts-voice language check` compares each with the rules.\n"
        + "".join(f"# {word[:30]}\t\n" for word, _ in common.most_common(10)),
        FREQUENCIES: own_words(common),
        "README.md": _README.format(name=name, count=words.total()),
    }
    Language(Pack(tag, files))  # a draft that cannot be loaded is never written
    return files, orthography.assumptions


def likely_code_pages(*tags: str) -> tuple[str, ...]:
    """Returns those of the first of these languages that is listed, to read a sample by before it has a pack."""
    entry = next(filter(None, map(index.find, tags)), None)
    return tuple(Overlay.of(entry.tag).code_pages(entry.script)) if entry else WESTERN


def checked_tag(tag: str) -> str:
    if not is_tag(tag):
        remedy = "Give the language's ISO 639 code, such as quz, with --tag."
        raise RttsError(f"{tag!r} is no language tag. {remedy}", code="bad-tag", tag=tag)
    return tag


def tidied_name(name: str) -> str:
    return " ".join(name.split())[:100]


def write_pack(folder: Path, files: dict[str, str]) -> None:
    """Writes a new pack's files, unless one of them is there already."""
    if folder.is_file():
        remedy = "Name a new folder for the pack, and give a sample text with -f."
        raise RttsError(f"{folder} is a file. {remedy}", code="not-a-folder", path=str(folder))
    for path in (folder / name for name in files):
        if path.exists():
            remedy = "Choose a new folder, or move that file away."
            raise RttsError(f"{path} is already there. {remedy}", code="already-there", path=str(path))
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        write_whole(folder / name, text)


def _count_words(text: str, language: Language) -> tuple[Counter[str], Counter[str]]:
    """Returns all the words, and those that the pack's files may hold, in an order that tells nothing of the text."""

    def fold(word: str) -> str:
        return language.fold(language.signs.with_own_apostrophes(word))

    text = plain(" ".join(without_addresses(text).split()), language.signs.kept)
    written = Counter(text[slice(*found.span())] for found in _WORD.finditer(shape(text, language.signs)))
    words: Counter[str] = Counter()
    for word, count in written.items():
        if any(map(script.spells_sound, word)):
            words[fold(word)] += count
    return words, Counter({word: words[word] for word in sorted(shareable(written, fold) & words.keys())})


def _as_rules_see(words: Counter[str], language: Language) -> dict[str, str]:
    """Each word, or each syllable of text without spaces, to the commonest way that the sample has it."""
    lifter = MarkLifter(language.rules.tones.marks, language.rules.letters)
    marks = dict.fromkeys(ord(mark) for mark in language.rules.tones.marks)
    seen: dict[str, str] = {}
    for word, _ in words.most_common():
        for letters, places in in_spoken_order(word, range(len(word) + 1)):
            bare = "".join(filter(_is_read, lifter.lift(letters, places)[0])).translate(marks)
            seen.setdefault(bare, word[places[0] : places[-1]])
    return seen


def _is_read(character: str) -> bool:
    return script.spells_sound(character) or not character.isalpha()


def _rules(
    orthography: Orthography, guesses: list[Suggestion], examples: dict[str, str], quotable: dict[str, str]
) -> str:
    lines = ["", _GUESSES]
    for spelling, said, context in guesses:
        example = next((written for seen, written in quotable.items() if spelling in seen), "")
        rule = f"; {spelling} -> {said}" + (f" / {context}" if context else "")
        lines.append(rule if context or not example else f"{rule:16} ; as in {example[:30]}")
    signs = sorted(filter(takes_vowel_away, set("".join(examples))))
    classes = f"Sign = {' '.join(signs)}\n" if any("Sign" in guess.context for guess in guesses) else ""
    if _lacks_vowels(orthography):
        sounds = (phone for guess in guesses for phone in guess.sounds.split())
        consonants = dict.fromkeys(phone for phone in sounds if not is_vowel(phone) and not is_modifier(phone))
        classes += f"Consonant = {' '.join(consonants) or 'ʔ'}\n"
        lines += [
            "",
            "[sounds]",
            "; A weak vowel where the spelling has none.",
            "; Consonant -> Consonant ə / _ Consonant",
        ]
    classes = classes and f"[classes]\n{classes}\n"
    assumed = "".join(f"; Assumed: {assumption.sentence}\n" for assumption in orthography.assumptions)
    return _RULES.format(assumed=assumed, classes=classes, sections=orthography.rules(lines))


def _lacks_vowels(orthography: Orthography) -> bool:
    return any(assumption.kind == "no-vowels" for assumption in orthography.assumptions)


def _function_words(words: Counter[str]) -> list[str]:
    return [word for word, _ in words.most_common(20) if len(word) <= 3] if words.total() >= _ENOUGH_WORDS else []


def _code_page(letters: str) -> str:
    return max(_CODE_PAGES, key=lambda page: len(letters.encode(page, "ignore")))
