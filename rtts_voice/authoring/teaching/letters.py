"""A pack's alphabet as a speaker sees it: each letter's usual sound, a word that has it, and changing it."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import tomlkit

from ...text.language import Language
from ...text.packs.language_settings import FILE as SETTINGS
from ...text.pronunciation import script
from ...text.pronunciation.patterns import BREAK, EDGE, STRESS, Matcher, Rule
from ...text.pronunciation.phonetics import is_vowel
from ...text.pronunciation.rules import FILE
from ...text.pronunciation.tones import is_pitch
from ..check import examples
from . import rule_lines, sounds
from .edits import Changes, top_layer

_MOST_ROWS, _MOST_WORDS, _TRIED_WORDS, _LONGEST_SPELLING = 400, 3000, 30, 6
_MOST_CHARACTERS = 300_000
_NOT_IN_A_RULE = re.compile(r"[][\s{}()*!_/,;#|=>→\"\\]")

Sound = tuple[str, ...]  # phones


@dataclass(frozen=True)
class Row:
    """A letter, some letters that are one sound, or a tone mark."""

    spelling: str
    sound: Sound  # for a tone mark, its pitch or nothing
    example: str = ""
    is_tone: bool = False
    is_suggested: bool = False  # a pair of letters that may be one sound, and has no rule yet
    varies: bool = False  # beside some letters it has another sound
    result: Sound | None = None  # of the rules that give it this sound, which later rules may change


@lru_cache(maxsize=2)
def rows(language: Language, text: str) -> list[Row]:
    """Returns the letters of the text and those that were taught, in alphabetical order, and then the tone marks."""
    words = _words(language, text)
    ruled = {str(rule.target) for rule in language.rules.letters}
    taught = ruled & {line.written for line in _lines(language) if line.was is not None}
    found: dict[str, list[str]] = {spelling: [] for spelling in taught}
    if len(words) < _MOST_ROWS:  # so short a text may lack some of the letters
        found |= {spelling: [] for spelling in ruled if len(spelling) <= 2 and spelling.isalpha()}
    for word in words:
        for spelling in _spellings(word, ruled, language.rules.tones.marks):
            found.setdefault(spelling, []).append(word)
    table = [_described(language, spelling, holders) for spelling, holders in found.items()]
    for pair in rule_lines.suggested_under(language.pack.text(FILE), "letters"):
        example = next((word for word in words if pair in word), "")
        if len(pair) > 1 and pair not in found and example:
            table.append(Row(pair, _sound(language, pair), example, is_suggested=True))
    table.sort(key=lambda row: (row.spelling not in taught, -len(found.get(row.spelling, []))))
    return sorted(table[:_MOST_ROWS], key=lambda row: (row.is_tone, unicodedata.normalize("NFD", row.spelling)))


def row_for(language: Language, text: str, spelling: str) -> Row | None:
    """Returns its row, or a new one for letters that a speaker says belong together. None if no rule can hold them."""
    listed = {row.spelling: row for row in rows(language, text)}
    if spelling not in listed:
        spelling = language.fold(spelling.strip())
    if spelling in listed:
        return listed[spelling]
    if not 0 < len(spelling) <= _LONGEST_SPELLING or _NOT_IN_A_RULE.search(spelling):
        return None
    example = next((word for word in _words(language, text) if spelling in word), "")
    return Row(spelling, _sound(language, spelling), example, is_suggested=True)


def choices(language: Language, row: Row) -> tuple[list[str], list[str]]:
    """Returns the likely sounds, the present one first, and then the others. An empty one is silence."""
    present = " ".join(row.sound)
    if row.is_tone:
        return list(dict.fromkeys([present, *sounds.TONES])), []
    earlier = [line.was for line in _lines(language) if line.written == row.spelling and line.was is not None]
    guess = rule_lines.suggested_under(_rules_text(language), "letters").get(row.spelling)
    first = row.sound[0].lstrip(STRESS) if row.sound and row.sound[0][0] != sounds.JOINED else ""
    near = [_like(row.sound, phone) for phone in sounds.likely(row.spelling, first)]
    likely = list(dict.fromkeys(" ".join(sound) for sound in [row.sound, *earlier, guess or row.sound, *near, ()]))
    others = dict.fromkeys(" ".join(_like(row.sound, phone)) for phone in (*sounds.SOUNDS, *language.phones))
    return likely, [sound for sound in others if sound not in likely]


def is_possible(row: Row, sound: str) -> bool:
    """Returns whether a rule could give the row that sound."""
    if row.is_tone and sound:
        return is_pitch(sound)
    return not any(_NOT_IN_A_RULE.search(phone) for phone in sound.split())


def with_sound(language: Language, row: Row, sound: str) -> Changes:
    """Returns the changes that give the row another sound, wherever it has its present one."""
    file, result = top_layer(language.pack, FILE), tuple(sound.split())
    if row.is_tone:
        return {file: _with_pitch(_rules_text(language), row.spelling, sound)}
    changes = {file: with_results(language, {row: result})}
    phones = dict.fromkeys(phone.lstrip(STRESS) for phone in result if phone != BREAK)
    new = [phone for phone in phones if phone not in language.phones]
    if language.phones and new:
        changes[SETTINGS] = with_phones(language.pack.text(SETTINGS), new)
    return changes


def can_part(language: Language, row: Row) -> bool:
    """Returns whether the row is several letters with lines of their own, which could be read apart again."""
    is_several = sum(not script.is_mark(sign) for sign in row.spelling) > 1
    return is_several and not row.is_tone and any(line.written == row.spelling for line in _lines(language))


def parted(language: Language, row: Row) -> Changes:
    """Returns the changes after which the row's letters are read one by one."""
    text = _rules_text(language)
    for line in reversed([line for line in _lines(language) if line.written == row.spelling]):
        text = rule_lines.without(text, line)
    return {top_layer(language.pack, FILE): text}


def stress(language: Language) -> str:
    """Returns where the stress falls in words that no other rule or accent settles, such as `2 from end`."""
    line = _stress_line(language)
    return " ".join(line.result) if line else ""


def with_stress(language: Language, place: str) -> Changes:
    text, line = _rules_text(language), _stress_line(language)
    if line and place:
        text = rule_lines.with_result(text, line, tuple(place.split()))
    elif line:
        text = rule_lines.without(text, line)
    elif place:
        text = rule_lines.with_rule(text, "stress", f"otherwise -> {place}", last=True)
    return {top_layer(language.pack, FILE): text}


# Changing the rules


def _with_pitch(text: str, mark: str, pitch: str) -> str:
    written = f"◌{mark}" if script.is_diacritic(mark[0]) else mark
    for line in reversed([each for each in rule_lines.lines_under(text, "tones") if each.written == written]):
        text = rule_lines.without(text, line)
    return rule_lines.with_rule(text, "tones", f"{written} -> {pitch}" if pitch else written)


def with_results(language: Language, results: dict[Row, Sound]) -> str:
    """Returns the rules, with each row's new result in those that gave the row its sound."""
    text = _rules_text(language)
    for row, result in results.items():
        text = _with_result(language, text, row, result)
    return text


def _with_result(language: Language, text: str, row: Row, result: Sound) -> str:
    old = row.sound if row.result is None else row.result
    if not any(line.written == row.spelling for line in _lines(language)):
        text = rule_lines.with_suggested(text, "letters", row.spelling)  # a draft's guess has a sign's other places too
        old = next((line.result for line in _own_lines(text, row) if not line.context), old)

    def replaced(present: Sound) -> Sound:
        """Keeps what follows the sound where that differs, as the vowel of a sign for a syllable does."""
        return result if present == old else (*result[:1], *present[1:])

    own = _own_lines(text, row)
    for line in own:
        if _first(line.result) == _first(old):
            text = rule_lines.with_result(text, line, replaced(line.result))
    contexts = {line.context for line in own}
    for rule, context in reversed(list(_rules_with_contexts(language, row.spelling))):
        if context not in contexts and _first(rule.result) == _first(old):  # on a line that other letters share
            text = rule_lines.with_override(text, row.spelling, replaced(rule.result), context, rule.result)
            contexts.add(context)
    if row.result is None and "" not in contexts:
        text = rule_lines.with_override(text, row.spelling, result, "", row.sound)
    return text


def with_phones(settings: str, new: list[str]) -> str:
    """Returns `language.toml` with these phones in its list, and in each variant's."""
    document = tomlkit.parse(settings)
    for table in (document, *document.get("variants", {}).values()):
        if table.get("phones"):
            table["phones"] = " ".join([*new, table["phones"]])
    return tomlkit.dumps(document)


def _rules_with_contexts(language: Language, spelling: str) -> Iterator[tuple[Rule, str]]:
    """Yields each rule for the spelling, with its context as it is written."""
    pack = language.pack
    contexts = {
        f"{pack.origin}/{file}, line {line.number + 1}": line.context
        for file in pack.layers(FILE)
        for line in rule_lines.lines_under(pack.text(file), "letters")
    }
    for rule in language.rules.letters:
        if rule.target == spelling and rule.place in contexts:
            yield rule, contexts[rule.place]


def _first(sound: Sound) -> str:
    return "".join(sound[:1]).replace("g", "ɡ")


def _rules_text(language: Language) -> str:
    return language.pack.text(top_layer(language.pack, FILE))


def _lines(language: Language) -> Iterator[rule_lines.Line]:
    return rule_lines.lines_under(_rules_text(language), "letters")


def _own_lines(text: str, row: Row) -> list[rule_lines.Line]:
    return [line for line in rule_lines.lines_under(text, "letters") if line.written == row.spelling]


def _stress_line(language: Language) -> rule_lines.Line | None:
    lines = rule_lines.lines_under(_rules_text(language), "stress")
    return next((line for line in lines if line.written == "otherwise"), None)


def _like(present: Sound, phone: str) -> Sound:
    """Returns the phone in place of the present sound. An accent keeps its stress, and a syllable's sign its vowel."""
    if present and present[0].startswith(STRESS) and is_vowel(phone):
        return (STRESS + phone,)
    is_syllable = len(present) > 1 and not is_vowel(present[0]) and is_vowel(present[-1])
    return (phone, present[-1]) if is_syllable and not is_vowel(phone) else (phone,)


# Finding what the rules do


def _described(language: Language, spelling: str, holders: list[str]) -> Row:
    tone = language.rules.tones.marks.get(spelling)
    if tone:
        example = next((word for word in holders if len(language.pronounce(word)) > 1), "".join(holders[:1]))
        return Row(spelling, (tone,) if is_pitch(tone) else (), example, is_tone=True)
    used = {word: _results_in(language, word, spelling) for word in holders[:_TRIED_WORDS]}
    results = [rule.result for rule in language.rules.letters if rule.target == spelling]
    if results and len(spelling) > 1:  # in the other words these letters only happen to stand together
        used = {word: found for word, found in used.items() if found}
    plain = _plain_result(language, spelling)
    result, sound = plain, _sound(language, spelling)
    heard = Counter(each for found in used.values() for each in found if each)
    usual = heard.most_common(1)[0][0] if heard else next(filter(None, [plain, *results]), plain)
    if usual and _first(usual) != _first(plain or ()):
        result = usual
        sound = usual if _are_phones(language, usual) else sound or usual

    def fit(word: str) -> tuple[bool, bool, bool, int, bool]:
        follows_rule = result is None or any(_first(each) == _first(result) for each in used[word])
        has_sound = {phone.lstrip(STRESS) for phone in sound} <= set(_phones(language, word))
        length = -max(3 - len(word), 0, len(word) - 8)
        return not language.has_exception(word), follows_rule, has_sound, length, word.startswith(spelling)

    varies = any(_first(each) != _first(result or ()) for each in results if each)
    return Row(spelling, sound, max(used, key=fit, default=""), varies=varies, result=result)


def _results_in(language: Language, word: str, spelling: str) -> list[Sound]:
    """Returns what the rules for letters give for the spelling, at each place where the word has it."""
    rules, matcher = language.rules.letters.rules, Matcher()
    word, at, results = EDGE + word + EDGE, 1, []
    while at < len(word) - 1:
        rule = matcher.first(rules[word[at]], word, at) if word[at] in rules else None
        if rule and rule.target == spelling:
            results.append(rule.result)
        at += len(rule.target) if rule else 1
    return results


def _sound(language: Language, spelling: str) -> Sound:
    """Returns it by its rule that has no context. With none, or one that later rules finish, as it is read alone."""
    plain = _plain_result(language, spelling)
    if plain is not None and _are_phones(language, plain):
        return plain
    phones = _phones(language, spelling)
    return tuple(phones if language.phones else map(sounds.as_borrowed, phones)) or plain or ()


def _are_phones(language: Language, result: Sound) -> bool:
    return not language.phones or {phone.lstrip(STRESS) for phone in result} <= set(language.phones)


def _plain_result(language: Language, spelling: str) -> Sound | None:
    own = (rule for rule in language.rules.letters if rule.target == spelling and not (rule.before or rule.after))
    return next((rule.result for rule in own), None)


def _phones(language: Language, word: str) -> list[str]:
    return [phone for syllable in language.pronounce(word) for phone in syllable.phones]


def _words(language: Language, text: str) -> list[str]:
    """Returns the words of the text and of the pack's examples, the commonest first."""
    words = word_counts(
        language, " ".join([text[:_MOST_CHARACTERS], *(word for _, _, word, _ in examples(language.pack))])
    )
    return [word for word, _ in words.most_common(_MOST_WORDS)]


@lru_cache(maxsize=2)
def word_counts(language: Language, text: str) -> Counter[str]:
    """Returns the words of the text in the pack's usual spelling."""
    own = set("".join([*language.rules.tones.marks, *(str(rule.target) for rule in language.rules.letters)]))
    folded = language.fold(" ".join(text[: 2 * _MOST_CHARACTERS].split()))
    spaced = "".join(sign if sign in own or script.is_letter(sign) else " " for sign in folded)
    return Counter(word.strip("-'")[:30] for word in spaced.split() if any(map(str.isalpha, word)))


def _spellings(word: str, ruled: set[str], marks: dict[str, str]) -> dict[str, None]:
    """Returns the word's longest parts that have rules, and single letters, apart from their tone marks."""
    found, at = [], 0
    while at < len(word):
        parts = (word[at : at + length] for length in range(_LONGEST_SPELLING, 0, -1))
        spelling = next((part for part in parts if part in ruled), word[at])
        at += len(spelling)
        apart = unicodedata.normalize("NFD", spelling)
        if spelling not in ruled and (apart[0] in marks or is_vowel(apart[0])):
            spelling = unicodedata.normalize("NFC", "".join(sign for sign in apart if sign not in marks))
            found += [sign for sign in apart if sign in marks]
        if spelling not in ("", "-") and not _NOT_IN_A_RULE.search(spelling):
            found.append(spelling)
    return dict.fromkeys(found)
