"""`[steps]`: rewrites of single characters, one line after another, as rules from other programs are often written.

The phones from `[letters]` are run together, each step rewrites the whole word, and the result is cut into phones.
"""

import itertools
import math
import re
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Literal

from ..packs.pack import PackError
from .notation import NOTHING, Mistake, Notation, sides
from .patterns import EDGE, MAX_PHONES, STRESS, Item, Matcher, Pattern, Rule
from .phonetics import is_vowel

HEADINGS = ("steps", "steps decomposed", "steps decomposed apart")
SAME_STEP = "|"  # before a line that is tried together with the one above
KEPT = "="  # before a result that the section's later steps leave alone
MAX_RULES = 20_000  # in all steps, after classes are written out
MAX_STEPS = 1_500
TIES = "\u0361\u035c"
TONE_LETTERS = "˩˨˧˦˥"
_MODIFIERS = "ːˑʰʱʲʷˠˤ˞ʼˀˡᵝ"
_PRENASALS = "ᵐⁿᵑᶮᶯᶬ"
_HIDDEN = 0xF0000  # a kept character waits this far up, in a private plane that no rule names
_AFFRICATES = ("tʃ", "dʒ", "tɕ", "dʑ")


@dataclass
class Steps:
    """One section. Each step has its rules by first character, the longest first; those that insert are under ""."""

    form: Literal["NFC", "NFD"]
    apart: bool  # the neighbours that one match has used are not used by the next
    steps: list[dict[str, list[Rule]]] = field(default_factory=list)

    @classmethod
    def headed(cls, heading: str) -> "Steps":
        return cls("NFD" if "decomposed" in heading else "NFC", "apart" in heading)

    def __iter__(self) -> Iterator[Rule]:
        return (rule for step in self.steps for rules in step.values() for rule in rules)

    def rewrite(self, word: str, origins: list[int], matcher: Matcher) -> tuple[str, list[int]]:
        """`word` stands between two edges, and `origins` has the place in the text of each of its characters."""
        word, origins = self._normalised(word, origins)
        present = {"", *word}
        for step in self.steps:
            if not present.isdisjoint(step):
                word, origins = self._apply(step, word, origins, matcher)
                present = {"", *word}
        return shown(word), origins

    def _normalised(self, word: str, origins: list[int]) -> tuple[str, list[int]]:
        if _spelled(word, self.form) == word:
            return word, origins
        starts = [at for at, character in enumerate(word) if not (at and unicodedata.category(character)[0] == "M")]
        letters = [_spelled(word[a:b], self.form) for a, b in itertools.pairwise([*starts, len(word)])]
        return "".join(letters), [origins[at] for at, letter in zip(starts, letters, strict=True) for _ in letter]

    def _apply(
        self, step: dict[str, list[Rule]], word: str, origins: list[int], matcher: Matcher
    ) -> tuple[str, list[int]]:
        inserting = step.get("", [])
        edits: list[tuple[int, int, Rule]] = []
        free = used = 0  # where the last target ended, and where its neighbours did
        for at in [at for at in range(1, len(word)) if inserting or word[at] in step]:
            for rule in step.get(word[at], []) + inserting if at >= free else ():
                end = at + len(rule.target)
                if word[at:end] != rule.target:
                    continue
                rights = matcher.ends(rule.after, word, (end,), 1, rule.place)
                lefts = rights and matcher.ends(rule.before, word, (at,), -1, rule.place)
                if lefts and max(lefts) >= used:
                    edits.append((at, end, rule))
                    free, used = end, max(rights) * self.apart
                    break
        if not edits:
            return word, origins
        origins = [*origins]
        for at, end, rule in reversed(edits):
            result = rule.result[0]
            word = word[:at] + result + word[end:]
            origins[at:end] = [origins[min(at + n, end - 1) or 1] for n in range(len(result))]
        if len(word) > 2 * MAX_PHONES:
            raise PackError(f"{rule.place}: a word grew past {MAX_PHONES} phones. Make the rules add fewer.")
        return word, origins


class StepReader:
    """Reads the lines of every `[steps]` section of a pack."""

    def __init__(self, notation: Notation) -> None:
        self.sections: dict[tuple[str, str, int], Steps] = {}
        self._notation = notation
        self._items: dict[tuple[Item, str], Item] = {}
        self._rule_count = self._step_count = 0

    def read(self, text: str, section: tuple[str, str, int], place: str) -> None:
        """`section` is the file, the heading and the heading's line."""
        steps = self.sections.setdefault(section, Steps.headed(section[1]))
        source, rest = sides(text.removeprefix(SAME_STEP), "c -> s / _ {e i}")
        written, before, after = self._notation.in_context(rest, sounds=False)
        target = self._in_form(self._notation.pattern(source.replace(NOTHING, ""), sounds=False), steps.form)
        if not source or any(
            item.optional or item.negated or EDGE in "".join(map(str, item.members)) for item in target
        ):
            raise Mistake(f"before the arrow, write characters or classes, or {NOTHING} to add something.")
        if re.search("[#{}]", written) or len(written) > 100:
            raise Mistake("the result of a step is plain characters, with no # and no class. Write a line for each.")
        is_new = not (text.startswith(SAME_STEP) and steps.steps)
        self._rule_count += math.prod(len(item.members) for item in target)
        self._step_count += is_new
        if self._rule_count > MAX_RULES or self._step_count > MAX_STEPS:
            raise Mistake(f"a pack may have {MAX_STEPS:,} steps and {MAX_RULES:,} rules in them. Use fewer.")
        if is_new:
            steps.steps.append({})
        result = _spelled("".join(written.replace(NOTHING, "").split()), steps.form)
        if result.startswith(KEPT):
            result = "".join(chr(ord(one) + _HIDDEN) if ord(one) < 0x20000 else one for one in result[1:])
        before, after = self._in_form(before, steps.form), self._in_form(after, steps.form)
        for parts in itertools.product(*(sorted(map(str, item.members)) for item in target)):
            rules = steps.steps[-1].setdefault("".join(parts)[:1], [])
            rules.append(Rule("".join(parts), (result,), before, after, place))
            rules.sort(key=lambda rule: -len(rule.target))

    def _in_form(self, pattern: Pattern, form: Literal["NFC", "NFD"]) -> Pattern:
        for item in pattern:
            if (item, form) not in self._items:
                members = frozenset(_spelled(str(member), form) for member in item.members)
                self._items[item, form] = Item.of(members, item.optional, item.repeated, item.negated)
        return tuple(self._items[item, form] for item in pattern)


def take_steps(
    sections: list[Steps], phones: list[str], origins: list[int], inventory: Collection[str], matcher: Matcher
) -> tuple[list[str], list[int]]:
    """Phones between two edges, with the place of the letter that each came from: before the steps, then after."""
    word = "".join(phones).replace("g", "ɡ")
    origins = [origin for phone, origin in zip(phones, origins, strict=True) for _ in phone]
    for section in sections:
        word, origins = section.rewrite(word, origins, matcher)
    found = cut(word[1:-1], inventory)
    return [EDGE, *(phone for _, phone in found), EDGE], [0, *(origins[at + 1] for at, _ in found), origins[-1]]


def tones_of(sections: list[Steps]) -> list[str]:
    """The tones that the steps give."""
    return re.findall(f"[{TONE_LETTERS}]+", shown(" ".join(rule.result[0] for steps in sections for rule in steps)))


def cut(ipa: str, inventory: Collection[str] = ()) -> list[tuple[int, str]]:
    """Phones and tones, each with its start. Two letters are one phone if they are tied, or listed as one."""
    starts: list[int] = []
    units: list[str] = []
    last = -1  # the latest unit that is no tone
    joins = False
    stresses = []
    for at, character in enumerate(ipa):
        kind = unicodedata.category(character)[0]
        if character == STRESS:
            stresses.append(at)
        elif character in TIES:
            joins = last >= 0
        elif character in TONE_LETTERS and units and last < len(units) - 1:
            units[-1] += character
        elif character in _MODIFIERS or kind == "M":
            if last >= 0 and character not in units[last]:
                units[last] += character
        elif character in TONE_LETTERS:
            starts.append(at)
            units.append(character)
        elif kind == "L" and character != "ˌ":
            pair = units[last] + character if last == len(units) - 1 >= 0 else ""
            if joins or pair in _AFFRICATES or (pair and pair in inventory):
                units[last] += character
            elif character in _PRENASALS and last >= 0 and is_vowel(units[last]) and not ipa[at + 1 : at + 2].isalpha():
                units[last] += "\u0303"
                continue
            else:
                starts.append(at)
                units.append(character)
                last = len(units) - 1
            joins = character in _PRENASALS
    phones = [unicodedata.normalize("NFC", unit) for unit in units]
    vowels = [n for n, phone in enumerate(phones) if stresses and phone[0] not in TONE_LETTERS and is_vowel(phone)]
    for n in [n for n in vowels if starts[n] > stresses[0]][:1]:
        phones[n] = STRESS + phones[n]
    return list(zip(starts, phones, strict=True))


def _spelled(text: str, form: Literal["NFC", "NFD"]) -> str:
    return unicodedata.normalize(form, text.replace("ɡ", "g")).replace("g", "ɡ")


def shown(text: str) -> str:
    """With the characters that a section has kept from its later steps brought back."""
    return "".join([chr(ord(one) - _HIDDEN) if ord(one) >= _HIDDEN else one for one in text])
