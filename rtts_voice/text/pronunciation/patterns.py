"""Patterns of letters or phones, and rules that rewrite them. Matching never backtracks, and its work is capped."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..packs.pack import PackError

EDGE = "#"  # stands at both ends of every word that is matched
STRESS = "ˈ"  # a stressed vowel is this and the vowel, as one symbol
BREAK = "."  # a syllable break that a rule or a transcription asks for
MAX_STEPS = 100_000  # for one word
MAX_PHONES = 400

Symbols = Sequence[str]  # letters as a string, or phones as a tuple


class Item(NamedTuple):
    """One place in a pattern."""

    members: frozenset[Symbols]
    lengths: tuple[int, ...]
    optional: bool
    repeated: bool
    negated: bool  # any one symbol, where no member stands
    heads: frozenset[str]  # what a match must begin with and end with, to pass over a rule quickly; empty if unknown
    tails: frozenset[str]

    @classmethod
    def of(cls, members: frozenset[Symbols], optional: bool, repeated: bool, negated: bool) -> "Item":
        required = () if optional or negated else members
        heads, tails = (frozenset([member[end] for member in required]) for end in (0, -1))
        return cls(members, tuple({len(member) for member in members}), optional, repeated, negated, heads, tails)


Pattern = tuple[Item, ...]


class Rule(NamedTuple):
    """Rewrites `target` as `result` where it stands between `before` and `after`."""

    target: Symbols
    result: tuple[str, ...]
    before: Pattern  # nearest first
    after: Pattern
    place: str  # file and line


class Matcher:
    """Matches patterns in one word, and gives up on a pack whose rules take too long over it."""

    def __init__(self, steps: int = MAX_STEPS) -> None:
        self._steps = self._limit = steps

    def ends(self, pattern: Pattern, word: Symbols, starts: Iterable[int], direction: int, place: str) -> set[int]:
        """Every position that the pattern can reach from `starts`, rightwards (1) or leftwards (-1)."""
        reached, size = set(starts), len(word)
        for members, lengths, optional, repeated, negated, _, _ in pattern:
            pending = list(reached)
            if not optional:
                reached = set()
            for at in pending:
                self._steps -= len(lengths)
                found = []
                for n in lengths:
                    end = at + n * direction
                    if 0 <= end <= size and (word[at:end] if direction > 0 else word[end:at]) in members:
                        found.append(end)
                if negated:
                    found = [] if found or not 0 <= at + direction <= size else [at + direction]
                for end in found:
                    if end not in reached:
                        reached.add(end)
                        if repeated:
                            pending.append(end)
            if not reached:
                break
        if self._steps < 0:
            raise _too_long(place, self._limit)
        return reached

    def cuts(self, pattern: Pattern, word: Symbols, start: int, place: str) -> dict[int, tuple[int, ...]]:
        """Returns, for each end of a match, where every item begins and the last ends. Earlier items take the most."""
        reached: dict[int, tuple[int, ...]] = {start: (start,)}
        for item in pattern:
            earlier, reached = reached, {}
            for at, cuts in earlier.items():
                if not item.heads or (at < len(word) and word[at] in item.heads):
                    for end in sorted(self.ends((item,), word, (at,), 1, place), reverse=True):
                        reached.setdefault(end, (*cuts, end))
            if not reached:
                break
        return reached

    def first(self, rules: Iterable[Rule], word: Symbols, at: int) -> Rule | None:
        for rule in rules:
            target, _, before, after, place = rule
            end = at + len(target)
            self._steps -= 1
            if self._steps < 0:
                raise _too_long(place, self._limit)
            if (
                word[at:end] != target
                or (after and after[0].heads and word[end] not in after[0].heads)
                or (before and before[0].tails and word[at - 1] not in before[0].tails)
            ):
                continue
            if (not after or self.ends(after, word, (end,), 1, place)) and (
                not before or self.ends(before, word, (at,), -1, place)
            ):
                return rule
        return None


def _too_long(place: str, limit: int) -> PackError:
    return PackError(f"{place}: the rules take over {limit:,} steps on one word. Use fewer * and ( ).")


@dataclass(frozen=True)
class Pass:
    """Rules by their first symbol, the longest first."""

    rules: dict[str, list[Rule]]
    backward: bool = False

    @classmethod
    def of(cls, *layers: Iterable[Rule], backward: bool = False) -> "Pass":
        """Of equally long rules, an earlier layer's come first, and in a layer those with a context."""
        rules = [rule for layer in layers for rule in sorted(layer, key=lambda rule: not (rule.before or rule.after))]
        index: dict[str, list[Rule]] = {}
        for rule in sorted(rules, key=lambda rule: -len(rule.target)):
            index.setdefault(rule.target[0], []).append(rule)
        return cls(index, backward)

    def __iter__(self) -> Iterator[Rule]:
        return (rule for rules in self.rules.values() for rule in rules)

    @cached_property
    def _constant(self) -> dict[str, str]:
        """The phone of each letter that has just one, wherever it stands."""
        firsts = {letter: rules[0] for letter, rules in self.rules.items()}
        return {
            letter: rule.result[0]
            for letter, rule in firsts.items()
            if len(rule.target) == len(rule.result) == 1 and not (rule.before or rule.after)
        }

    def rewrite(self, phones: list[str], origins: list[int], matcher: Matcher) -> None:
        """Apply the rules in place, from one edge to the other. Each sees what the earlier ones changed."""
        rules = self.rules
        if rules.keys().isdisjoint(phones):
            return
        word = tuple(phones)
        at, step = (len(word) - 2, -1) if self.backward else (1, 1)
        while 0 < at < len(word) - 1:
            rule = matcher.first(rules[word[at]], word, at) if word[at] in rules else None
            if rule:
                old, new = len(rule.target), len(rule.result)
                phones[at : at + old] = rule.result
                if new != old:
                    origins[at : at + old] = [origins[at + min(n, old - 1)] for n in range(new)]
                word = tuple(phones)
                if len(word) > MAX_PHONES:
                    raise PackError(f"{rule.place}: a word grew past {MAX_PHONES} phones. Make the rules add fewer.")
                at += -1 if self.backward else new
            else:
                at += step

    def transcribe(
        self, word: str, matcher: Matcher, unmatched: Callable[[str, int], tuple[str, ...]]
    ) -> tuple[list[str], list[int]]:
        """The phones of the letters between two edges, and the place of the letter that each came from."""
        phones, origins = [EDGE], [0]
        rules, constant = self.rules, self._constant
        at = since = 1
        while at < len(word) - 1:
            if word[at] in constant:
                phones.append(constant[word[at]])
                origins.append(since)
                at = since = at + 1
                continue
            rule = matcher.first(rules[word[at]], word, at) if word[at] in rules else None
            length, sounds = (len(rule.target), rule.result) if rule else (1, unmatched(word, at))
            for n, phone in enumerate(sounds):
                phones.append(phone)
                origins.append(at + min(n, length - 1) if n else since)
            if sounds or not word[at].isalpha():  # a silent letter goes with the next sound, a mark with the last
                since = at + length
            at += length
        return [*phones, EDGE], [*origins, at]
