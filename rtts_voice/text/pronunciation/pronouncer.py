"""Applies a pack's rules to the letters of one word: sounds, then stress, then syllables."""

import re
import string
import unicodedata
from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import pairwise

from ..packs import wordlists
from ..packs.pack import BUILT_IN, Pack
from ..packs.wordlists import WordList
from ..structure import Syllable
from . import script, stress
from .patterns import BREAK, EDGE, STRESS, Matcher, Pass
from .phonetics import distance, is_vowel
from .rules import Rules, read_rules
from .steps import take_steps
from .syllables import build, join_modifiers, split_ipa, syllable_starts
from .tones import MarkLifter, Placed, by_syllable, lift_pitches
from .unspaced import in_spoken_order, is_unspaced
from .written_syllables import SyllableGrammar

MAX_LETTERS = 60  # a longer word is pronounced in pieces
_COMPOUND_JOINT = re.compile(r"(?<=\w{5})-(?=\w{5})")  # both sides are too long for a clitic, so each has a stress
_ACUTE = "\u0301"  # where no letter is made with it, as in Cyrillic, it shows the stress
_LATIN = re.compile("[a-z][a-z']*")


class Pronouncer:
    """Turns letters in the pack's usual spelling, or IPA, into syllables of the pack's phones."""

    def __init__(
        self, pack: Pack, rules: Rules, phones: tuple[str, ...], stress_list: WordList, exceptions: WordList
    ) -> None:
        self._is_first_format = pack.is_first_format
        self._has_spoken_order = pack.settings.get("spoken_order", False)
        self._unruled = self._guess if phones else _own_sounds(pack)
        self._rules = rules
        self._phones = phones
        self._stress_list = stress_list
        self._allowed = {EDGE, BREAK, *phones, *(STRESS + phone for phone in phones)}
        self.grammar = SyllableGrammar(rules.syllables, exceptions)
        self.alphabet = frozenset("".join(str(rule.target) for rule in rules.letters)) | self.grammar.letters
        own = [letter for letter in self.alphabet if letter.isalpha()]
        reads_latin = not pack.is_first_format and self.alphabet.issuperset(string.ascii_lowercase)
        self._latin_is_foreign = bool(phones and own) and 2 * sum(map(script.is_latin, own)) < len(own)
        self._latin_is_foreign &= not reads_latin  # as Cree does, beside its syllabics
        self._obeys_accents = pack.format >= 3 and not rules.tones.written and _ACUTE not in self.alphabet
        self._lifter = MarkLifter(rules.tones.marks, rules.letters) if rules.tones.marks else None
        self._readable = lru_cache(maxsize=1024)(self._readable_form)
        self.nearest = lru_cache(maxsize=1024)(self._nearest_phone)

    def knows(self, letter: str) -> bool:
        if not script.is_letter(letter):
            return False
        if not self._phones:
            return script.spells_sound(letter)
        bare = unicodedata.normalize("NFD", letter)[0]
        return bare.isascii() or script.is_accent(bare) or any(map(self._has_own, (letter, bare)))

    def syllables(self, letters: str, places: list[int]) -> tuple[Syllable, ...]:
        """`places` has where each letter stood in the text, then the word's end."""
        if self.grammar:
            return self._syllables(*self.grammar.respelled(letters, [0, *places[1:]]))
        if not self._has_spoken_order or not any(map(is_unspaced, letters)):
            return self._syllables(letters, [0, *places[1:]])
        parts = in_spoken_order(letters, [0, *places[1:]])
        return tuple([syllable for part in parts for syllable in self._syllables(*part)])

    def _syllables(self, letters: str, places: list[int]) -> tuple[Syllable, ...]:
        first = places[0]
        marks: list[str] = []
        if self._lifter:
            letters, places, marks = self._lifter.lift(letters, places)
        elif self._obeys_accents and _ACUTE in letters:
            marks = [STRESS if following == _ACUTE else "" for following in f"{letters[1:]} "]
        if not self.alphabet.issuperset(letters):
            forms = [self._readable(letter) for letter in letters]
            letters = "".join(forms)
            marks = ["" if n else mark for mark, form in zip(marks, forms, strict=False) for n in range(len(form))]
            places = [place for place, form in zip(places, forms, strict=False) for _ in form] + places[-1:]
        places = [first, *places[1:]]
        if 0 < len(letters) <= MAX_LETTERS and not ("-" in letters or marks or self._latin_is_foreign):
            return self._piece(letters, [*places[: len(letters)], max(places[len(letters)], first + 1)], [])
        syllables: list[Syllable] = []
        cuts = {0, len(letters), *self._piece_starts(letters)}
        cuts.update(joint.end() for joint in _COMPOUND_JOINT.finditer(letters))
        if self._latin_is_foreign:
            cuts.update(edge for run in _LATIN.finditer(letters) for edge in run.span())
        for start, end in pairwise(sorted(cuts)):
            last = max(places[end], places[start] + 1)  # two pieces may have to share a character
            tones = [(at, tone) for at, tone in enumerate(marks[start:end], 1) if tone]
            syllables += self._piece(letters[start:end].removesuffix("-"), [*places[start:end], last], tones)
        return tuple(syllables)

    def _piece_starts(self, letters: str) -> list[int]:
        starts = range(MAX_LETTERS, len(letters), MAX_LETTERS)
        return [letters.rfind(BREAK, 0, at) + 1 or at for at in starts] if self.grammar else list(starts)

    def listed(self, letters: str, given: list[str], stress_by_rules: bool) -> list[str]:
        """Returns a lexicon's phones for these letters, after the rules that have a say in them."""
        phones, matcher = [EDGE, *given, EDGE], Matcher()
        origins = [0, *[1] * len(given), len(letters) + 1]
        for rewriting in self._rules.listed:
            rewriting.rewrite(phones, origins, matcher)
        if not stress_by_rules:
            return phones[1:-1]
        if STRESS not in "".join(phones):
            if any(rule.sounds for rule in self._rules.stress):
                self._add_stress(EDGE + letters + EDGE, phones, origins, matcher)
            else:
                self._stress_as_spelled(letters, phones)
        for rewriting in self._rules.after_stress:
            rewriting.rewrite(phones, origins, matcher)
        return phones[1:-1]

    def _stress_as_spelled(self, letters: str, phones: list[str]) -> None:
        """Stresses the syllable that the rules would, counted from the end."""
        regular = self.syllables(letters, [*range(len(letters) + 1)])
        vowels = [at for at, phone in enumerate(phones) if is_vowel(phone)]
        numbers = [number - len(regular) for number, syllable in enumerate(regular) if syllable.stressed]
        if numbers and vowels:
            at = vowels[max(numbers[-1], -len(vowels))]
            phones[at] = STRESS + phones[at]

    def from_ipa(self, ipa: str, start: int, end: int) -> tuple[Syllable, ...]:
        if not self._rules.tones.written:
            return self._from_toneless_ipa(ipa, start, end)
        ipa, tones = self._rules.tones.from_ipa(ipa)
        counted = [(sum(map(is_vowel, split_ipa(ipa[:at], self._phones))), tone) for at, tone in tones[:MAX_LETTERS]]
        syllables = self._from_toneless_ipa(ipa, start, end)
        return self._rules.tones.given(syllables, by_syllable(counted, range(1, len(syllables) + 1)))

    def _from_toneless_ipa(self, ipa: str, start: int, end: int) -> tuple[Syllable, ...]:
        phones = [self.nearest(phone) for phone in split_ipa(ipa, self._phones)]
        starts = [0] if not phones else []
        for at in range(0, len(phones), MAX_LETTERS):
            starts += [at + n for n in syllable_starts(phones[at : at + MAX_LETTERS], self._rules.onsets, Matcher())]
        return build(phones, starts, [start + (end - start) * n // len(starts) for n in range(len(starts) + 1)])

    def _piece(self, letters: str, places: list[int], tones: list[Placed]) -> tuple[Syllable, ...]:
        matcher = Matcher()
        if self._latin_is_foreign and _LATIN.match(letters):
            phones, origins = _english().sounds(letters, matcher)
            self._rewrite([*self._rules.english, *self._rules.after_stress], phones, origins, tones, matcher)
        else:
            phones, origins = self.sounds(letters, matcher, tones)
        phones = phones[1:-1]
        if self._phones and not self._allowed.issuperset(phones):
            phones = [self.nearest(phone) for phone in phones]
        starts = syllable_starts(phones, self._rules.onsets, matcher)
        syllables = build(phones, starts, [places[0], *[places[origins[n + 1] - 1] for n in starts[1:]], places[-1]])
        if not self._rules.tones.written:
            return syllables
        vowels = [origin for phone, origin in zip(phones, origins[1:], strict=False) if is_vowel(phone)]
        return self._rules.tones.given(syllables, by_syllable(tones, vowels))

    def sounds(self, letters: str, matcher: Matcher, tones: list[Placed] | None = None) -> tuple[list[str], list[int]]:
        """The phones between two edges, and the place of the letter that each came from. Adds to `tones`."""
        tones = [] if tones is None else tones
        rules, word = self._rules, EDGE + letters + EDGE
        phones, origins = rules.letters.transcribe(word, matcher, self._in_syllables if self.grammar else self._unruled)
        if not self._is_first_format and not rules.steps:
            join_modifiers(phones, origins, self._allowed)
        if rules.steps:
            phones, origins = take_steps(rules.steps, phones, origins, self._allowed, matcher)
        if rules.tones.written:
            tones += lift_pitches(phones, origins)
        self._rewrite(rules.sounds, phones, origins, tones, matcher)
        accented = [at for at, mark in tones if mark == STRESS and not script.is_latin(word[at])]
        if accented:
            _stress_vowel_of(accented[0], phones, origins)
        if STRESS not in "".join(phones):
            self._add_stress(word, phones, origins, matcher)
        self._rewrite(rules.after_stress, phones, origins, tones, matcher)
        return phones, origins

    def _rewrite(
        self, passes: Sequence[Pass], phones: list[str], origins: list[int], tones: list[Placed], matcher: Matcher
    ) -> None:
        for rewriting in passes:
            rewriting.rewrite(phones, origins, matcher)
            if self._rules.tones.written:
                tones += lift_pitches(phones, origins)

    def _add_stress(self, word: str, phones: list[str], origins: list[int], matcher: Matcher) -> None:
        vowels = [at for at, phone in enumerate(phones) if is_vowel(phone)]
        if not vowels:
            return
        number = self._listed(word[1:-1])
        if number is None and self._rules.unstressed_endings:
            end = stress.stem_end(word, origins[vowels[0]], self._rules.unstressed_endings, matcher)
            if end < len(word) - 1:
                word, vowels = word[:end] + EDGE, [at for at in vowels if origins[at] < end]
                number = self._listed(word[1:-1])
        if number is None:
            number = self._like_a_relative(word[1:-1], [origins[at] for at in vowels])
        if number is None:
            said = (*phones[: bisect_left(origins, len(word) - 1)], EDGE)
            chosen = stress.choose(self._rules.stress, (word, [origins[at] for at in vowels]), (said, vowels), matcher)
        else:
            chosen = stress.numbered(number, len(vowels))
        if chosen is not None:
            phones[vowels[chosen]] = STRESS + phones[vowels[chosen]]

    def _listed(self, word: str) -> int | None:
        value = self._stress_list.get(word)
        return wordlists.syllable_number(value) if value else None

    def _like_a_relative(self, word: str, vowels: list[int]) -> int | None:
        """A large list lacks many inflected forms, but has others of the same stem, whose stress carries over."""
        for shared, value in self._stress_list.relatives(word):
            number = wordlists.syllable_number(value) or 0
            if 0 < number <= len(vowels) and vowels[number - 1] <= shared:
                return number
        return None

    def _has_own(self, letter: str) -> bool:
        return letter in self.alphabet or letter in self._phones

    def _readable_form(self, letter: str) -> str:
        """A letter that the pack never mentions is read by the parts that it does, or in Latin letters."""
        if self._has_own(letter) or not script.is_letter(letter):
            return letter.replace(EDGE, "")
        if not self._phones:
            return letter
        bare, *marks = list(unicodedata.normalize("NFD", letter))
        if self._has_own(bare):
            return bare + "".join(mark for mark in marks if mark in self.alphabet)
        return "" if script.is_mark(letter) else script.romanise(letter)

    def _in_syllables(self, word: str, at: int) -> tuple[str, ...]:
        return (BREAK,) if word[at] == BREAK else self._unruled(word, at)

    def _guess(self, word: str, at: int) -> tuple[str, ...]:
        """No rule fits the letter here. It is silent only if a rule says so."""
        letter = word[at]
        if letter in self._phones:
            return (letter,)
        sound = "" if script.is_mark(letter) else script.guess_ipa(letter)
        return (self.nearest(sound),) if sound else ()

    def _nearest_phone(self, phone: str) -> str:
        if not self._phones or phone in self._allowed:
            return phone
        bare = phone.lstrip(STRESS)
        nearest = min(self._phones, key=lambda own: (is_vowel(own) != is_vowel(bare), distance(own, bare)))
        return STRESS + nearest if bare != phone else nearest


def _own_sounds(pack: Pack) -> Callable[[str, int], tuple[str, ...]]:
    """Returns what gives the phones of a letter with no rule, in a pack that lists no phones."""
    from .unruled import unruled_sounds

    return script.own_sounds if pack.is_first_format else unruled_sounds


def _stress_vowel_of(letter: int, phones: list[str], origins: list[int]) -> None:
    """Moves the stress to the last vowel that does not come from a later letter."""
    vowels = [at for at, phone in enumerate(phones) if is_vowel(phone) and origins[at] <= letter]
    if vowels:
        phones[:] = [phone.lstrip(STRESS) for phone in phones]
        phones[vowels[-1]] = STRESS + phones[vowels[-1]]


@cache
def _english() -> Pronouncer:
    """Reads the Latin words in a text in another script."""
    text = (BUILT_IN / "english-words.txt").read_text(encoding="utf-8")
    pack = Pack(str(BUILT_IN), {"rules.txt": text, "language.toml": "format = 1"})
    empty = WordList(pack, "stress.tsv", str.lower)
    return Pronouncer(pack, read_rules(pack, ipa_g=True), (), stress_list=empty, exceptions=empty)
