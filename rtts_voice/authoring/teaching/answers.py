"""Writes a speaker's answer into the pack's rules."""

import re
import unicodedata
from collections.abc import Iterator

from ...catalogue.guessing.accents import LONG, NASAL
from ...catalogue.sources.letter_names import with_names_formed_again
from ...common.errors import RttsError
from ...text.language import Language, known_sounds
from ...text.packs.language_settings import FILE as SETTINGS
from ...text.pronunciation.patterns import STRESS
from ...text.pronunciation.phonetics import is_ipa, is_vowel
from ...text.pronunciation.rules import FILE as RULES
from ...text.pronunciation.script import is_letter
from ...text.pronunciation.syllables import is_modifier
from . import answered, letters, occurrences, rule_lines
from .answered import Answer
from .edits import Changes, changed, top_layer
from .letters import Row, Sound
from .likely_sounds import marked, parted
from .questions import Question

_VOWEL, _FRONT = "AnsweredVowel", "AnsweredFront"  # classes of phones, which each answer brings up to date
_CONSONANT = f"!{{{_VOWEL} #}}"
_CONTEXTS = {
    occurrences.START: "# _",
    occurrences.END: "_ #",
    occurrences.BETWEEN_VOWELS: f"{_VOWEL} _ {_VOWEL}",
    occurrences.BEFORE_FRONT: f"_ {_FRONT}",
    occurrences.BEFORE_CONSONANT: f"_ {_CONSONANT}",
    occurrences.BEFORE_VOWEL: f"_ {_VOWEL}",
    occurrences.AFTER_VOWEL: f"{_VOWEL} _",
    occurrences.CLOSED: f"_ {_CONSONANT} !{_VOWEL}",
    occurrences.CODA: f"{_VOWEL} _ !{_VOWEL}",
}
_UNSTRESSED = "˘"
_LONGEST = 8  # phones in a sound, and signs in a phone
_NOTE = "; What a speaker answered."


def answer(language: Language, question: Question, sound: str) -> Changes:
    """Returns the changes that make this the sound, and record it as confirmed. It need not be one of the choices."""
    changes = changed_rules(language, question, sound)
    if changes:
        changes |= with_names_formed_again(changed(language.pack, changes))
    return changes | recorded(language, question, sound)


def recorded(language: Language, question: Question, sound: str) -> Changes:
    """Returns the change that records the answer alone."""
    new = Answer(question.spelling if question.is_on_letters else "", question.place, question.present, _phones(sound))
    return {answered.FILE: answered.with_answer(language.pack, new)}


def changed_rules(language: Language, question: Question, sound: str) -> Changes:
    """Returns the changes to the rules alone, which is enough to play a choice."""
    new = _phones(sound)
    if new == question.present:
        return {}
    if any(map(is_modifier, new)) and (new, question.place) != ((NASAL,), occurrences.CODA):
        raise _no_sound(sound)
    if question.is_on_letters:
        results = dict(_letter_results(language, question, new))
        text = letters.with_results(language, results)
        added = [phone.lstrip(STRESS) for result in results.values() for phone in result]
        text = _with_alike(language, text, question, new)
    else:
        rewrites = _phone_rewrites(language, question, new)
        text = _with_rewrites(language, question.place, rewrites)
        added = [phone for result in rewrites.values() for phone in result]
    changes = {top_layer(language.pack, RULES): _with_classes(text, [*known_sounds(language), *added])}
    missing = [phone for phone in dict.fromkeys(added) if phone not in language.phones]
    if language.phones and missing:
        changes[SETTINGS] = letters.with_phones(language.pack.text(SETTINGS), missing)
    return changes


def _phones(sound: str) -> Sound:
    phones = tuple(unicodedata.normalize("NFC", sound).replace("g", "ɡ").replace(STRESS, "").split())
    is_written_well = all(is_letter(sign) and not sign.isupper() for sign in "".join(phones))
    if not is_written_well or len(phones) > _LONGEST or any(len(phone) > _LONGEST for phone in phones):
        raise _no_sound(sound)
    return phones


def _no_sound(sound: str) -> RttsError:
    return RttsError(f"{sound!r} is no sound. Give phones in the IPA.", code="bad-sound", sound=sound)


def _following(phone: str, was: Sound, new: Sound) -> str:
    """Returns what a long, nasal or otherwise marked phone becomes when its plain one changes, or none."""
    if len(was) != 1 or len(new) != 1 or is_vowel(was[0]) != is_vowel(new[0]) or parted(was[0])[1] + parted(new[0])[1]:
        return ""
    core, marks = parted(phone)
    return marked(new[0], marks) if core == was[0] else ""


# Letters


def _letter_results(language: Language, question: Question, new: Sound) -> Iterator[tuple[Row, Sound]]:
    """Yields the letters' new result, and that of their doubled and accented forms, unless those are confirmed."""
    old = question.result or ()
    yield Row(question.spelling, question.present, result=question.result), _stressed_like(old, new)
    confirmed = {one.spelling for one in answered.answers_in(language.pack)} | {question.spelling}
    for rule in language.rules.letters:
        bare = {
            sign
            for sign in unicodedata.normalize("NFD", str(rule.target))
            if unicodedata.category(sign) in ("Ll", "Lo")
        }
        if bare == {question.spelling} and rule.target not in confirmed and len(rule.result) == 1:
            phone = _following(rule.result[0].lstrip(STRESS), question.present, new)
            if phone:
                yield Row(str(rule.target), rule.result, result=rule.result), _stressed_like(rule.result, (phone,))


def _stressed_like(old: Sound, new: Sound) -> Sound:
    first = next((at for at, phone in enumerate(new) if is_vowel(phone)), None)
    is_stressed = STRESS in "".join(old)
    return tuple(STRESS + phone if is_stressed and at == first else phone for at, phone in enumerate(new))


def _with_alike(language: Language, text: str, question: Question, new: Sound) -> str:
    """Returns the rules, saying so if the speaker has given these letters the sound of others."""
    same = [str(rule.target) for rule in language.rules.letters if rule.result == new and not any(rule[2:4])]
    other = next((spelling for spelling in same if spelling != question.spelling), "") if new else "∅"
    text = rule_lines.without_alike(text, question.spelling)
    return rule_lines.with_rule(text, "alike", f"{other} {question.spelling}", last=True) if other else text


# Phones


def _phone_rewrites(language: Language, question: Question, new: Sound) -> dict[str, Sound]:
    if new == (NASAL,):
        vowels = [phone for phone in known_sounds(language) if is_vowel(phone) and is_ipa(phone[0])]
        oral = {phone: parted(phone) for phone in vowels if len(phone.rstrip(LONG)) == 1}
        return {
            f"{phone} {question.present[0]}": (marked(core, NASAL + marks),) for phone, (core, marks) in oral.items()
        }
    confirmed = {one.sound for one in answered.answers_in(language.pack)}
    others = [phone for phone in known_sounds(language) if (phone,) not in confirmed and not question.place]
    following = {phone: _following(phone, question.present, new) for phone in others}
    return {phone: (result,) for phone, result in following.items() if result} | {question.present[0]: new}


def _with_rewrites(language: Language, place: str, rewrites: dict[str, Sound]) -> str:
    """Returns the rules with these at their very end, where they see each word as the speaker heard it."""
    text = language.pack.text(top_layer(language.pack, RULES)).rstrip()
    section = "[after stress]" if place == occurrences.UNSTRESSED or language.rules.after_stress else "[sounds]"
    heading = f"{section} {_NOTE}"
    last = text.rpartition("\n[")[2]
    made = {phone for line in last.split("\n") for phone in line.partition("->")[2].partition("/")[0].split()}
    if not f"[{last}".startswith(heading) or made & rewrites.keys():  # within one pass, no rule sees another's result
        text += f"\n\n{heading}"
    return "\n".join([text, *(_line(phone, result, place) for phone, result in rewrites.items()), ""])


def _line(phone: str, result: Sound, place: str) -> str:
    if " " in phone:  # a vowel, and the consonant that makes it nasal
        return f"{phone} -> {result[0]} / _ !{_VOWEL}"
    context = _CONTEXTS.get(place, "")
    loses_syllable = is_vowel(phone) and not any(map(is_vowel, result))
    if loses_syllable and place in ("", occurrences.END, occurrences.UNSTRESSED):  # a word keeps its only vowel
        context = f"{_VOWEL} {_CONSONANT}* {context or '_'}"
    target = _UNSTRESSED + phone if loses_syllable or place == occurrences.UNSTRESSED else phone
    return " ".join([target, "->", *result, *(["/", context] if context else [])])


def _with_classes(text: str, phones: list[str]) -> str:
    vowels = [phone for phone in dict.fromkeys(phones) if is_vowel(phone)]
    front = [phone for phone in vowels if phone[0] in occurrences.FRONT_VOWELS]
    for name, members in ((_VOWEL, vowels), (_FRONT, front)):
        text = re.sub(rf"(?m)^{name} = .*\n", "", text)
        if name in text:
            classes = "" if "[classes]" in text else "[classes]\n\n"
            text = rule_lines.with_rule(classes + text, "classes", f"{name} = {' '.join(members)}")
    return text
