"""A language: its pack, and the way from a written word to syllables."""

import os
import unicodedata
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from pathlib import Path

from .._errors import RttsError
from . import script, stress, wordlists
from .pack import BUILT_IN, Pack
from .patterns import BREAK, EDGE, STRESS, Matcher
from .phonetics import distance, is_vowel
from .rules import Rules, read_rules
from .settings import setting_mistakes
from .spelling import Spelling
from .structure import Syllable
from .syllables import build, split_ipa, syllable_starts

MAX_LETTERS = 60  # a longer word is pronounced in pieces


def builtin_tags() -> list[str]:
    return sorted(path.parent.name for path in BUILT_IN.glob("*/language.toml"))


class Language:
    def __init__(self, pack: Pack) -> None:
        for mistake in setting_mistakes(pack):
            raise mistake
        settings = pack.settings
        self.pack = pack
        self.tag: str = "-".join([settings["tag"], *pack.variants])
        self.name: str = settings["name"]
        self.builtin = Path(pack.origin).parent == BUILT_IN
        self.code_page: str = settings.get("code_page", "cp1252")
        self.phones = _phones(settings.get("phones", ""))
        self.borrow_overrides = {
            phone.replace("g", "ɡ"): _phones(wanted) for phone, wanted in settings.get("borrow", {}).items()
        }
        self.rules: Rules = read_rules(pack, self.phones)
        if self.rules.mistakes:
            raise self.rules.mistakes[0]
        self._spelling = Spelling(self.rules.spelling)
        self._allowed = {EDGE, BREAK, *self.phones, *(STRESS + phone for phone in self.phones)}
        self._pronounce = lru_cache(maxsize=20_000)(self._pronounce_written)
        self._readable = lru_cache(maxsize=4096)(self._readable_form)

    @classmethod
    def load(cls, spec: "str | os.PathLike[str]") -> "Language":
        """`spec` is a built-in tag, with or without a variant, or a pack's folder."""
        name = os.fspath(spec)
        base, *subtags = name.replace("_", "-").split("-")
        if isinstance(spec, str) and base.isalpha() and base.lower() in builtin_tags():
            try:
                return _builtin(base.lower(), tuple(subtags))
            except RttsError:
                if not os.path.isdir(name):
                    raise
        if name and os.path.isdir(name):
            return cls(Pack.from_folder(Path(name)))
        raise RttsError(f"there is no language {name!r}. Use one of {', '.join(builtin_tags())}, or a pack's folder.")

    @cached_property
    def suffixes(self) -> tuple[str, ...]:
        return wordlists.suffixes(self.pack, self.rules.classes)

    def fold(self, word: str) -> str:
        """The word in lower case and in the pack's usual spelling."""
        return self._spelling.fold(word)[0]

    def knows(self, char: str) -> bool:
        """Whether the pack can read this letter, if only by leaving off its accent."""
        letters = self.fold(char)
        return bool(letters) and all(self._knows(letter) for letter in letters)

    def is_function(self, word: str) -> bool:
        return self.fold(word) in self._function_words

    def pronounce(self, word: str, start: int = 0) -> tuple[Syllable, ...]:
        """The syllables of a word as written at `start`. A word of silent letters has none."""
        syllables = self._pronounce(word)
        if not start:
            return syllables
        return tuple([Syllable(s.phones, s.stressed, s.start + start, s.end + start) for s in syllables])

    def from_ipa(self, ipa: str, start: int, end: int) -> tuple[Syllable, ...]:
        """Syllables that share the span evenly. A phone that the language lacks becomes the nearest that it has."""
        phones = [self._nearest(phone) for phone in split_ipa(ipa, self.phones)]
        starts = [0] if not phones else []
        for at in range(0, len(phones), MAX_LETTERS):
            starts += [at + n for n in syllable_starts(phones[at : at + MAX_LETTERS], self.rules.onsets, Matcher())]
        return build(phones, starts, [start + (end - start) * n // len(starts) for n in range(len(starts) + 1)])

    @cached_property
    def _function_words(self) -> frozenset[str]:
        return frozenset(self.fold(word) for _, _, word in wordlists.words(self.pack, "function-words.txt"))

    @cached_property
    def _exceptions(self) -> wordlists.WordList:
        return wordlists.WordList(self.pack, "exceptions.tsv", self.fold)

    @cached_property
    def _stress_list(self) -> wordlists.WordList:
        return wordlists.WordList(self.pack, "stress.tsv", self.fold)

    @cached_property
    def _alphabet(self) -> frozenset[str]:
        return frozenset(letter for rules in self.rules.letters.rules.values() for rule in rules for letter in rule.target)

    def _knows(self, letter: str) -> bool:
        if not script.is_letter(letter):  # an apostrophe is a letter where it spells a sound
            return any(self._allowed - {BREAK} & {*rule.result} for rule in self.rules.letters.rules.get(letter, ()))
        if not self.phones:
            return script.spells_sound(letter)
        return unicodedata.normalize("NFD", letter)[0] in self._alphabet or letter in self._alphabet or "\u0300" <= letter <= "\u036f"

    def _readable_form(self, letter: str) -> str:
        """A letter that no rule mentions is read without its accent, or in Latin letters."""
        if letter in self._alphabet or not script.is_letter(letter):
            return letter.replace(EDGE, "")
        if not self.phones:
            return letter
        bare = unicodedata.normalize("NFD", letter)[0]
        return bare if bare in self._alphabet else "" if script.is_mark(letter) else script.romanise(letter)

    def _nearest(self, phone: str) -> str:
        if not self.phones or phone in self._allowed:
            return phone
        bare = phone.lstrip(STRESS)
        nearest = min(self.phones, key=lambda own: (is_vowel(own) != is_vowel(bare), distance(own, bare)))
        return STRESS + nearest if bare != phone else nearest

    def _pronounce_written(self, word: str) -> tuple[Syllable, ...]:
        letters, places = self._spelling.fold(word)
        if exception := self._exceptions.get(letters):
            return self._exception(exception.value, letters, [*places])
        return self._by_rule(letters, [*places])

    def _exception(self, value: str, letters: str, places: list[int]) -> tuple[Syllable, ...]:
        """Said as the IPA or the respelling says, with the spans that the rules give if they count as many."""
        if value.startswith("/"):
            said = self.from_ipa(value, 0, places[-1])
        else:
            spelled = self.fold(value)
            said = self._by_rule(spelled, [places[-1] * n // max(len(spelled), 1) for n in range(len(spelled) + 1)])
        regular = self._by_rule(letters, places)
        if len(regular) != len(said):
            return said
        return tuple(replace(one, start=other.start, end=other.end) for one, other in zip(said, regular, strict=True))

    def _by_rule(self, letters: str, places: list[int]) -> tuple[Syllable, ...]:
        if not self._alphabet.issuperset(letters):
            forms = [self._readable(letter) for letter in letters]
            letters = "".join(forms)
            places = [place for place, form in zip(places, forms, strict=False) for _ in form] + places[-1:]
        places[0] = 0
        syllables: tuple[Syllable, ...] = ()
        for at in range(0, len(letters), MAX_LETTERS):
            syllables += self._piece(letters[at : at + MAX_LETTERS], places[at : at + MAX_LETTERS + 1])
        return syllables

    def _piece(self, letters: str, places: list[int]) -> tuple[Syllable, ...]:
        rules, matcher, word = self.rules, Matcher(), EDGE + letters + EDGE
        phones, origins = rules.letters.transcribe(word, matcher, _silent if self.phones else script.own_sounds)
        for rewriting in rules.sounds:
            rewriting.rewrite(phones, origins, matcher)
        if STRESS not in "".join(phones):
            self._add_stress(word, phones, origins, matcher)
        for rewriting in rules.after_stress:
            rewriting.rewrite(phones, origins, matcher)
        phones = phones[1:-1]
        if self.phones and not self._allowed.issuperset(phones):
            phones = [self._nearest(phone) for phone in phones]
        starts = syllable_starts(phones, rules.onsets, matcher)
        return build(phones, starts, [places[0], *[places[origins[n + 1] - 1] for n in starts[1:]], places[-1]])

    def _add_stress(self, word: str, phones: list[str], origins: list[int], matcher: Matcher) -> None:
        vowels = [at for at, phone in enumerate(phones) if is_vowel(phone)]
        if not vowels:
            return
        listed = self._stress_list.get(word[1:-1])
        if listed and (number := wordlists.syllable_number(listed.value)) is not None:
            chosen = stress.numbered(number, len(vowels))
        else:
            written = [origins[at] for at in vowels]
            count = len(vowels)
            if self.rules.unstressed_endings:
                count = stress.without_endings(word, written, self.rules.unstressed_endings, matcher)
            chosen = stress.choose(self.rules.stress, (word, written), (tuple(phones), vowels), count, matcher)
        if chosen is not None:
            phones[vowels[chosen]] = STRESS + phones[vowels[chosen]]


@cache
def _builtin(tag: str, subtags: tuple[str, ...]) -> Language:
    """A region or script that the pack has no variant for, as in `es-MX`, reads as the plain pack."""
    pack = Pack.from_folder(BUILT_IN / tag)
    if not subtags:
        return Language(pack)
    variants = {name.lower(): name for name in pack.settings.get("variants", {})}
    asked = [subtag.lower() for subtag in subtags]
    if unknown := [subtag for subtag in asked if subtag not in variants and len(subtag) > 4]:
        known = ", ".join([tag, *(f"{tag}-{name}" for name in variants.values())])
        raise RttsError(f"the language {tag} has no variant {unknown[0]!r}. Use one of {known}.")
    chosen = "-".join(name for lower, name in variants.items() if lower in asked)
    return Language(replace(pack, variant=chosen)) if chosen else _builtin(tag, ())


def _phones(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text.replace("g", "ɡ").split()))


def _silent(word: str, at: int) -> tuple[str, ...]:
    return ()
