"""For people learning to read: a letter's sound in place of its name, and a word sound by sound."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from ..text.language import Language
from ..text.reading.reading_tables import tables_for
from ..text.structure import Clause, Syllable, Word

_BETWEEN_SOUNDS, _BETWEEN_WORDS = 0.25, 0.6  # seconds at rate 1


def sound_by_sound(
    clauses: Iterable[Clause], text: str, language_of: Callable[[str | None], Language], rate: float, is_spelled: bool
) -> Iterator[Clause]:
    """Yields a clause for each sound. Only a word's first has its text, so that the word has one event."""
    for clause in clauses:
        sentence = clause.sentence
        for spoken in _as_written(clause.words, text, is_spelled):
            for word, sounds in _sounds(spoken, text, language_of(clause.voice)):
                for number, sound in enumerate(sounds, 1):
                    alone = replace(word, syllables=(sound,), function=False, original=())
                    pause = _BETWEEN_WORDS if number == len(sounds) else _BETWEEN_SOUNDS
                    yield Clause((alone,), "statement", pause / rate, sentence=sentence, voice=clause.voice)
                    word, sentence = replace(word, text="", marks=()), None
        if clause.marks or clause.pause is not None:
            yield replace(clause, words=(), sentence=sentence)


def _as_written(words: Iterable[Word], text: str, is_spelled: bool) -> list[list[Word]]:
    """Groups the words of one letter's name. Unless spelling was asked for, letters that touch go together: `ch`."""
    groups: list[list[Word]] = []
    for word in words:
        last = groups[-1][-1] if groups else None
        touches = last and not is_spelled and last.start + 2 == word.start + 1 == word.end
        if last and (last.start == word.start or (touches and text[last.start : word.end].isalpha())):
            groups[-1].append(word)
        else:
            groups.append([word])
    return groups


def _sounds(spoken: list[Word], text: str, language: Language) -> list[tuple[Word, list[Syllable]]]:
    """Returns the words that are said for what is written, each with its sounds. A silent letter keeps its name."""
    start, end = spoken[0].start, spoken[-1].end
    written = text[start:end].lower()
    is_letter = (len(written) == 1 and written.isalpha()) or written in tables_for(language).long_letters
    if not is_letter and spoken[-1].start == start:
        return [(word, _apart(word.syllables)) for word in spoken]
    by_rules = language.by_rules(language.fold(written))
    if not by_rules:
        return [(word, [_whole(word)]) for word in spoken]
    syllables = tuple(syllable.placed(start + syllable.start, start + syllable.end) for syllable in by_rules)
    marks = tuple(mark for word in spoken for mark in word.marks)
    letters = replace(spoken[0], text=written, syllables=syllables, end=end, marks=marks, language="")
    return [(letters, [_whole(letters)] if is_letter else _apart(syllables))]


def _whole(word: Word) -> Syllable:
    return Syllable(tuple(word.phones), True, word.start, word.end, word.syllables[0].tone)


def _apart(syllables: Iterable[Syllable]) -> list[Syllable]:
    """Each sound has its own letter's place if its syllable has as many letters as sounds, and else the syllable's."""
    sounds = []
    for syllable in syllables:
        is_one_to_one = len(syllable.phones) == syllable.end - syllable.start
        for at, phone in enumerate(syllable.phones, syllable.start):
            sound = replace(syllable, phones=(phone,), stressed=True)
            sounds.append(sound.placed(at, at + 1) if is_one_to_one else sound)
    return sounds
