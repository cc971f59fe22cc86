"""What a speaker is asked by ear: letters, then stress, then tone marks, then counting. The pack keeps the answers."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from ...text.language import Language
from ...text.packs.pack import Pack
from ...text.pronunciation.syllables import to_ipa
from . import answers, letters, sounds
from . import questions as doubts
from .edits import Changes, tried, with_row
from .occurrences import common_words

LETTERS, STRESS, TONES, COUNTING = TOPICS = ("letters", "stress", "tones", "counting")
COUNTED = (*range(1, 12), 20, 21, 100)  # 11 and 21 show how tens and ones are joined
FILE = "taught.tsv"
_HEADING = "# Written by the studio: the questions that a speaker has answered, and the answers.\n"
_STRESSES = ("2 from end", "1 from start", "1 from end", "2 from start", "3 from end", "")  # the commonest first
_PITCHES = ("˥", "˩", "˧", *sounds.TONES)
_CHOICES = 3
_ENOUGH_WORDS = 100  # different ones
_STRESS_WORDS, _TRIED_WORDS = 2, 400  # one word might be an exception


@dataclass(frozen=True)
class Question:
    """Something to hear in two or three ways. An answer is a sound, a place of stress, a pitch or a number's words."""

    topic: str
    key: str  # the same each time that it is asked
    sample: str  # the words to hear
    present: str = ""  # the answer that would change nothing
    choices: tuple[str, ...] = ()  # the likeliest first
    more: tuple[str, ...] = ()  # for whoever finds none of them right
    spelling: str = ""  # the letters or the tone mark
    doubt: doubts.Question | None = None  # about letters


def richer_text(language: Language, text: str) -> str:
    """Returns the text, or nothing if it is short and the pack's own common words show more of the language."""
    enough = min(_ENOUGH_WORDS, len(common_words(language, "")))
    return text if len(common_words(language, text)) >= enough else ""


def questions(topic: str, language: Language, text: str) -> Iterator[Question]:
    """Yields the topic's questions that nobody has answered, the most useful first."""
    done = answered(language.pack)
    asking = {LETTERS: _of_letters, STRESS: _of_stress, TONES: _of_tones, COUNTING: _of_counting}[topic]
    return (question for question in asking(language, text) if question.key not in done)


def is_possible(question: Question, answer: str) -> bool:
    """Whether it was offered. A letter may also have any other sound that a rule can hold."""
    is_sound = question.topic == LETTERS and letters.is_possible(letters.Row(question.spelling, ()), answer)
    return (is_sound and answer.isprintable()) or answer in (*question.choices, *question.more)


def new_rules(language: Language, question: Question, answer: str) -> Changes:
    """Returns the changes that make the language sound as answered. A number's words are not kept here."""
    if question.doubt:
        return answers.changed_rules(language, question.doubt, answer)
    if question.topic == COUNTING or answer == question.present:
        return {}
    if question.topic == STRESS:
        return letters.with_stress(language, answer)
    return letters.with_sound(language, letters.Row(question.spelling, (), is_tone=True), answer)


def with_answer(language: Language, question: Question, answer: str) -> Changes:
    """Returns the new rules, and the record after which the question is not asked again."""
    record = {FILE: with_row(language.pack.text(FILE) or _HEADING, question.key, answer)}
    if question.doubt:
        return record | answers.answer(language, question.doubt, answer)
    return record | new_rules(language, question, answer)


def answered(pack: Pack) -> dict[str, str]:
    """Returns the answers so far, by their questions' keys."""
    rows = (line.partition("\t") for line in pack.text(FILE).splitlines() if not line.startswith("#"))
    return {key: answer for key, _, answer in rows}


def count_of(topic: str, done: Mapping[str, str]) -> int:
    return sum(key.partition(" ")[0] == topic for key in done)


def _of_letters(language: Language, text: str) -> Iterator[Question]:
    for doubt in _doubts(language, text):
        yield Question(
            topic=LETTERS,
            key=f"{LETTERS} {doubt.key}",
            sample=", ".join(doubt.words),
            present=" ".join(doubt.present),
            choices=tuple(choice.sound for choice in doubt.choices),
            more=tuple(choice.sound for choice in doubt.more),
            spelling=doubt.spelling,
            doubt=doubt,
        )


@lru_cache(maxsize=2)
def _doubts(language: Language, text: str) -> list[doubts.Question]:
    return doubts.questions(language, text)


def _of_stress(language: Language, text: str) -> Iterator[Question]:
    """Asks of words whose stress no accent or other rule settles. Tones without a rule of stress need none."""
    present = letters.stress(language)
    if language.tones and not present:
        return
    usual = [tried(language.pack, letters.with_stress(language, place)) for place in _STRESSES[:_CHOICES]]
    words = []
    for word in list(common_words(language, text))[:_TRIED_WORDS]:
        if len({to_ipa(each.pronounce(word)) for each in usual}) == _CHOICES:
            words.append(word)
        if len(words) == _STRESS_WORDS:
            more = tuple(dict.fromkeys([*_STRESSES, present]))[_CHOICES:]
            yield Question(STRESS, STRESS, ", ".join(words), present, choices=_STRESSES[:_CHOICES], more=more)
            return


def _of_tones(language: Language, text: str) -> Iterator[Question]:
    for row in letters.rows(language, text or " ".join(common_words(language, ""))):
        if row.is_tone and row.example:
            pitches = tuple(dict.fromkeys([*row.sound, *_PITCHES]))
            yield Question(
                topic=TONES,
                key=f"{TONES} {row.spelling}",
                sample=row.example,
                present="".join(row.sound),
                choices=pitches[:_CHOICES],
                more=pitches[_CHOICES:],
                spelling=row.spelling,
            )


def _of_counting(language: Language, text: str) -> Iterator[Question]:
    return (Question(COUNTING, f"{COUNTING} {number}", str(number)) for number in COUNTED)
