"""Every sound in a language's common words, with the letters that it came from and its place among its neighbours."""

from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import lru_cache

from ...text.language import Language
from ...text.pronunciation.patterns import BREAK, EDGE, STRESS, Matcher
from ...text.pronunciation.phonetics import is_vowel
from ...text.pronunciation.tones import MarkLifter, is_pitch
from ...text.reading.likelihood import FREQUENCIES, zipf
from .letters import Sound, word_counts

START, END, BETWEEN_VOWELS, BEFORE_FRONT = "start", "end", "between-vowels", "before-front"
BEFORE_CONSONANT, BEFORE_VOWEL, AFTER_VOWEL = "before-consonant", "before-vowel", "after-vowel"
CLOSED, CODA, UNSTRESSED = "closed", "coda", "unstressed"
FRONT_VOWELS = "ieɛɪ"
_MOST_WORDS = 600
_UNCOUNTED = 5.0  # on the Zipf scale, for a listed word with no value


@dataclass(frozen=True)
class Occurrence:
    """A letter or group in a word with the sound that its rule gave it, or else one phone that later rules made.

    Letters whose sound a later rule has removed, or joined to another, have no sound, no result and no count.
    """

    word: str
    count: float  # of the word in running text
    spelling: str
    sound: Sound
    result: Sound | None  # of the rule for these letters, if nothing changed it afterwards
    places: tuple[frozenset[str], ...]  # for each phone


@lru_cache(maxsize=2)
def occurrences(language: Language, text: str) -> list[list[Occurrence]]:
    """Returns those of each common word of the text, or with no text of the pack's own list."""
    lifter = MarkLifter(language.rules.tones.marks, language.rules.letters)
    found = []
    for word, count in common_words(language, text).items():
        is_listed = language.has_exception(word) or language.lexicon
        if not is_listed or language.pronounce(word) == language.by_rules(word):  # rules have no say in the others
            bare = lifter.lift(word, range(len(word) + 1))[0] if language.rules.tones.marks else word
            found.append(list(_in_word(language, word, bare, count)))
    return found


def common_words(language: Language, text: str) -> dict[str, float]:
    """Returns words in the pack's usual spelling, with how often each comes, the commonest first."""
    counts: dict[str, float] = {}
    if text.strip():
        counts.update(word_counts(language, text))
    else:
        for _, cells in language.pack.rows(FREQUENCIES):
            counts[cells[0]] = 10 ** (zipf(cells[-1]) or _UNCOUNTED)
    return {word: counts[word] for word in sorted(counts, key=lambda word: -counts[word])[:_MOST_WORDS]}


def _in_word(language: Language, word: str, bare: str, count: float) -> Iterator[Occurrence]:
    syllables = language.pronounce(word)
    phones = [phone for syllable in syllables for phone in syllable.phones]
    places = _places(phones, [syllable.stressed for syllable in syllables for _ in syllable.phones])
    units = list(_units(language, bare))
    owners = _owners([_bare(result) for _, result in units], phones)
    for number, (spelling, result) in enumerate(units):
        own = [at for at, owner in enumerate(owners) if owner == number]
        sound = tuple(phones[at] for at in own)
        if sound == _bare(result):
            yield Occurrence(word, count, spelling, sound, result, tuple(places[at] for at in own))
        elif not own:
            yield Occurrence(word, 0, spelling, (), None, ())
        else:
            yield from (Occurrence(word, count, spelling, (phones[at],), None, (places[at],)) for at in own)


def _units(language: Language, letters: str) -> Iterator[tuple[str, Sound]]:
    """Yields the word's letters as its rules take them, each with its rule's result. One with no rule is its own."""
    rules, matcher = language.rules.letters.rules, Matcher()
    word, at = EDGE + letters + EDGE, 1
    while at < len(word) - 1:
        rule = matcher.first(rules.get(word[at], ()), word, at)
        spelling, result = (str(rule.target), rule.result) if rule else (word[at], (word[at],))
        yield spelling, result
        at += len(spelling)


def _bare(result: Sound) -> Sound:
    return tuple(phone.lstrip(STRESS) for phone in result if phone != BREAK and not is_pitch(phone))


def _owners(sounds: list[Sound], phones: list[str]) -> list[int]:
    """Returns, for each phone of the word, the number of the letters that it most likely came from."""
    given = [phone for sound in sounds for phone in sound]
    numbers = [number for number, sound in enumerate(sounds) for _ in sound] or [0]
    if given == phones:
        return numbers[: len(phones)]
    owners = []
    for _, first, last, start, end in SequenceMatcher(None, given, phones, autojunk=False).get_opcodes():
        owners += [numbers[max(min(first + step, last - 1), 0)] for step in range(end - start)]
    return owners


def _places(phones: list[str], stressed: list[bool]) -> list[frozenset[str]]:
    kinds = "#" + "".join("V" if is_vowel(phone) else "C" for phone in phones) + "##"
    found = []
    for at, phone in enumerate(phones):
        before, after, next_but_one = kinds[at], kinds[at + 2], kinds[at + 3]
        holds = {START: before == "#", END: after == "#"}
        if is_vowel(phone):
            holds |= {
                BEFORE_VOWEL: after == "V",
                AFTER_VOWEL: before == "V",
                CLOSED: after == "C" and next_but_one != "V",
                UNSTRESSED: any(stressed) and not stressed[at],
            }
        else:
            holds |= {
                BETWEEN_VOWELS: before == after == "V",
                BEFORE_FRONT: after == "V" and phones[at + 1][0] in FRONT_VOWELS,
                BEFORE_CONSONANT: after == "C",
                CODA: before == "V" and after != "V",
            }
        found.append(frozenset(place for place in holds if holds[place]))
    return found
