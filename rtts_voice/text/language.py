"""A language: its pack, and the way from a written word to syllables."""

import copy
import os
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from ..common import tags
from ..common.errors import RttsError
from ..common.lifetimes import KEPT, shared
from .packs import wordlists
from .packs.language_settings import setting_mistakes
from .packs.limits import check_sizes
from .packs.pack import BUILT_IN, Pack
from .packs.sorted_rows import SortedRows
from .pronunciation import script, tones
from .pronunciation.across_words import WordJoiner, with_repetitions
from .pronunciation.lexicon import Lexicon, Said
from .pronunciation.patterns import BREAK, STRESS
from .pronunciation.phonetics import is_vowel
from .pronunciation.pronouncer import Pronouncer
from .pronunciation.rules import Rules, read_rules
from .pronunciation.spelling import Spelling
from .pronunciation.unspaced import is_unspaced
from .pronunciation.word_signs import WordSigns
from .structure import Syllable, Word

if TYPE_CHECKING:
    from .pronunciation.word_cutter import WordCutter


def builtin_tags() -> list[str]:
    return sorted(path.parent.name for path in BUILT_IN.glob("*/language.toml"))


def is_builtin(tag: str) -> bool:
    """Whether a whole pack for this tag, in the script that it states, comes with every engine."""
    language = tags.primary(tag)
    if not (language.isalpha() and os.path.isfile(BUILT_IN / language / "language.toml")):
        return False
    return tags.Tag.parse(language).reads(tags.Tag.parse(tag))


def no_such_language(name: str) -> RttsError:
    remedy = f"Use one of {', '.join(builtin_tags())}, a tag from `rtts-voice language list`, or a pack's folder."
    return RttsError(f"there is no language {name!r}. {remedy}", code="no-language", language=name)


class Language:
    """A pack, ready to pronounce words. `phones` and `tones` are empty if it lists none.

    `tones` are in Chao's letters, or are the written marks where the pack doesn't know their pitch. A syllable with
    several marks has them joined, so its tone may be a contour that is not listed.
    """

    def __init__(self, pack: Pack) -> None:
        check_sizes(pack)
        mistake = next(setting_mistakes(pack), None)
        if mistake:
            raise mistake
        settings = pack.settings
        self.pack = pack
        self.tag: str = _tag(settings["tag"], pack.variants)
        self.region = tags.Tag.parse(self.tag).region.upper()  # such as GB; see `in_region`
        self.name: str = settings["name"]
        self.builtin = Path(pack.origin).parent == BUILT_IN
        self.code_pages = pack.code_pages
        self.phones = _phones(settings.get("phones", ""))
        self.borrow_overrides = {  # for a phone, those of another language's voice to use, the best first
            phone.replace("g", "ɡ"): _phones(wanted) for phone, wanted in settings.get("borrow", {}).items()
        }
        self.rules: Rules = read_rules(pack, ipa_g=bool(self.phones))
        if self.rules.mistakes:
            raise self.rules.mistakes[0]
        self.tones: tuple[str, ...] = self.rules.tones.every
        self._spelling = Spelling(self.rules.spelling)
        self.signs = WordSigns(self.rules, self._spelling, pack.format)
        self._exceptions = wordlists.WordList(pack, "exceptions.tsv", self.fold)
        self._stress_list = wordlists.WordList(pack, "stress.tsv", self.fold)
        self._pronouncer = Pronouncer(pack, self.rules, self.phones, self._stress_list, self._exceptions)
        self.lexicon = Lexicon(pack, self.rules, self.phones, self._pronouncer, self._corrected, self.pronounce)
        self._repetition_mark: str = settings.get("repetition_mark", "")
        self._joiner = WordJoiner(self.rules.across, self.rules.onsets, self._pronouncer.nearest)
        self._pronounce = lru_cache(maxsize=1024)(self._pronounce_written)

    @property
    def notice(self) -> str:
        """What a user must be told about the pack, if anything."""
        settings = self.pack.settings
        kind = "guess" if settings.get("guess") else "draft"
        draft = f"the rules for {self.name} are a {kind} that no speaker has checked." if settings.get(kind) else ""
        return " ".join(f"{draft} {settings.get('warning', '')}".split())

    @cached_property
    def suffixes(self) -> tuple[str, ...]:
        return wordlists.suffixes(self.pack, self.rules.classes)

    @cached_property
    def cutter(self) -> "WordCutter":
        """For text without spaces. Any word that the pack lists anywhere is one."""
        from .pronunciation.word_cutter import LikeliestCutter, WordCutter

        in_place = SortedRows.of(self.pack, "words.txt") if self.pack.format >= 3 else None
        listed = [] if in_place else [word for _, _, word in wordlists.words(self.pack, "words.txt")]
        words = [*listed, *self.function_words]
        if self.pack.format < 3:
            return WordCutter(words, self._exceptions)
        frequencies = wordlists.WordList(self.pack, "frequencies.tsv", self.fold)
        uncounted = [rows for rows in (in_place, self.lexicon.words) if rows]
        return LikeliestCutter(words, self._exceptions, frequencies, uncounted, self._pronouncer.grammar)

    def in_region(self, tag: str) -> "Language":
        """Returns the language as read in the region that this tag states, whether or not it has a variant for it."""
        region = tags.Tag.parse(tag).region.upper()
        return _in_region(self, region) if region and region != self.region else self

    def fold(self, word: str) -> str:
        """The word in lower case and in the pack's usual spelling."""
        return self._spelling.fold(word)[0]

    def are_alike(self, one: str, other: str) -> bool:
        """Whether the pack says that two spellings sound the same, under `[alike]`, `[spelling]` or `[typed]`."""
        alike, retyping = Spelling(self.rules.alike), self.rules.retyping
        first, second = (alike.fold(self.fold(retyping.retyped(word, is_old=False).text))[0] for word in (one, other))
        return first == second

    def knows(self, char: str) -> bool:
        """Whether the pack can read this letter, if only by leaving off its accent."""
        letters = self.fold(char)
        if is_unspaced(char) and char in self.cutter.letters:
            return True
        return bool(letters) and all(map(self._pronouncer.knows, letters))

    def joins(self, char: str) -> bool:
        """Whether this punctuation mark, between two letters, belongs to the word: so it does if a rule reads it."""
        mark = self.fold(char)
        return mark in self._pronouncer.alphabet and not script.is_letter(mark)

    def is_function(self, word: str) -> bool:
        return self.fold(word) in self.function_words

    def has_exception(self, word: str) -> bool:
        return self._exceptions.get(self.fold(word)) is not None

    def has_vowel(self, word: str) -> bool:
        """A lexicon would give one to any letter or acronym, so there the rules decide."""
        letters, places = self._spelling.fold(word)
        syllables = self._pronouncer.syllables(letters, [*places]) if self.lexicon else self.pronounce(word)
        return any(is_vowel(phone) for syllable in syllables for phone in syllable.phones)

    def pronounce(self, word: str, start: int = 0) -> tuple[Syllable, ...]:
        """The syllables of a word as written at `start`. A word of silent letters has none."""
        syllables = self._pronounce(word) if len(word) < 100 else self._pronounce_written(word)
        if not start:
            return syllables
        return tuple([s.placed(s.start + start, s.end + start) for s in syllables])

    def by_rules(self, spelling: str) -> tuple[Syllable, ...]:
        """Returns the syllables of a spelling by the rules alone, whatever exceptions.tsv says of it."""
        return self._as(spelling, len(spelling))

    def from_ipa(self, ipa: str, start: int, end: int) -> tuple[Syllable, ...]:
        """Syllables that share the span evenly. A phone that the language lacks becomes the nearest that it has."""
        return self._pronouncer.from_ipa(ipa, start, end)

    def with_affixes(self, word: str, entry: Said) -> str | None:
        """Returns the word's IPA if `entry` knows its stem. A word that the pack lists gives up only its clitics."""
        letters = self.fold(word)
        is_listed = bool(self._exceptions.get(letters) or self.lexicon.words.get(letters))
        return self.lexicon.around(letters, entry, only_clitics=is_listed)

    def with_sandhi(self, words: tuple[Word, ...]) -> tuple[Word, ...]:
        """Returns the words of one clause, with the sounds and tones that they have beside each other."""
        if self._repetition_mark:
            words = with_repetitions(words, self._repetition_mark)
        if words and self.rules.across.passes:
            words = self._joiner.joined(words)
        if not self.rules.tones.in_clauses:
            return words
        before = [syllable.tone for word in words for syllable in word.syllables]
        after = iter(tones.changed(before, self.rules.tones.in_clauses))
        return tuple([replace(word, syllables=tones.with_tones(word.syllables, after)) for word in words])

    @cached_property
    def function_words(self) -> frozenset[str]:
        return frozenset(self.fold(word) for _, _, word in wordlists.words(self.pack, "function-words.txt"))

    def _pronounce_written(self, word: str) -> tuple[Syllable, ...]:
        letters, places = self._spelling.fold(word)
        regular = self._pronouncer.syllables(letters, [*places])
        listed = self._listed(letters)
        said = self._as(listed, len(word)) if listed else ()
        if not said:
            return regular
        if len(regular) != len(said):
            return said
        return tuple(replace(one, start=other.start, end=other.end) for one, other in zip(said, regular, strict=True))

    def _listed(self, letters: str) -> str | None:
        exception = self._exceptions.get(letters)
        if exception:
            return exception
        ipa = self.lexicon.get(letters)
        if ipa:
            return f"/{ipa}/"
        return self._accented(letters)

    def _corrected(self, letters: str) -> tuple[Syllable, ...]:
        """Returns the syllables of a word of exceptions.tsv or stress.tsv, and none for any other."""
        listed = self._exceptions.get(letters) or self._accented(letters)
        if not listed and self._stress_list.get(letters):
            listed = letters
        return self._as(listed, len(letters)) if listed else ()

    def _accented(self, letters: str) -> str | None:
        accented = self._stress_list.get(letters)
        return accented if accented and accented[0].isalpha() and wordlists.is_accented(letters, accented) else None

    def _as(self, ipa_or_respelling: str, end: int) -> tuple[Syllable, ...]:
        if ipa_or_respelling.startswith("/"):
            return self.from_ipa(ipa_or_respelling, 0, end)
        letters = self.fold(ipa_or_respelling)
        return self._pronouncer.syllables(letters, [end * n // len(letters) for n in range(len(letters))] + [end])


def known_sounds(language: Language) -> tuple[str, ...]:
    """The pack's `phones`, or else what its rules give for letters."""
    if language.phones:
        return language.phones
    rules = language.rules
    found = [sound for rule in rules.letters if any(map(str.isalpha, rule.target)) for sound in rule.result]
    for rewriting in (*rules.sounds, *rules.after_stress):
        gone = {rule.target for rule in rewriting if not (rule.before or rule.after)}
        made = [sound for rule in rewriting for sound in rule.result]
        found = [sound for sound in found if (sound,) not in gone] + made
    return tuple(dict.fromkeys(sound.lstrip(STRESS) for sound in found if sound not in (BREAK, STRESS)))


def builtin_language(tag: str) -> Language:
    """Returns a built-in pack. A region that it has no variant for, as in `es-MX`, reads as the plain pack."""
    if not is_builtin(tag):
        raise no_such_language(tag)
    return _builtin(tags.primary(tag), tuple(tags.subtags(tag)[1:])).in_region(tag)


@shared(recent=2)
def _in_region(language: Language, region: str) -> Language:
    regional = copy.copy(language)  # its rules and lists are shared
    regional.region = region
    vars(regional).pop(KEPT, None)  # its readers are its own
    return regional


@shared(recent=4)
def _builtin(language: str, subtags: tuple[str, ...]) -> Language:
    pack = Pack.from_folder(BUILT_IN / language)
    asked = [subtag for subtag in subtags if pack.has_variant(subtag) or len(subtag) > 4]
    return _builtin(language, ()) if subtags and not asked else Language(pack.with_variants(asked))


def _tag(base: str, variants: tuple[str, ...]) -> str:
    """BCP 47: a region or script follows the language, and the pack's own names follow `x`."""
    standard = [name for name in variants if not name.islower()]
    private = [name for name in variants if name.islower()]
    return "-".join([base, *standard, *(["x"] if private and "-x-" not in base else []), *private])


def _phones(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text.replace("g", "ɡ").split()))
