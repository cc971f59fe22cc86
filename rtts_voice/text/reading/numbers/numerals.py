"""Whole numbers as words, by the rules of one pack or of several."""

from collections.abc import Sequence

from ....common.lifetimes import once_for_each
from ..items import PAUSE, Name, Wording
from ..reading_tables import Layer
from .rbnf import NumberRules

CARDINAL = "spellout-numbering"
MAX_DIGITS = 18


class NoWords(Exception):
    """A language lacks a word that an expression needs."""


class Numerals:
    """Gives a number's words by the first of the packs whose rules reach it."""

    def __init__(self, layers: Sequence[Layer], is_strict: bool = False) -> None:
        """Past its rules, a strict one raises `NoWords`, and any other goes digit by digit."""
        self._rules = [(layer.lender, _rules_of(layer)) for layer in layers]
        self._is_strict = is_strict

    def has(self, rule_set: str) -> bool:
        return any(rule_set in rules.sets for _, rules in self._rules)

    def spell(self, number: int, rule_set: str) -> Wording:
        """Returns the words by the first pack that has the rule set, or none."""
        for lender, rules in self._rules:
            if rule_set in rules.sets:
                words = rules.spell(number, rule_set)
                return _wording(words, lender) if words else []
        return []

    def integer(self, digits: str, rule_set: str = "") -> Wording:
        """Returns the words for a whole number. One with a leading zero is said digit by digit."""
        if len(digits) > MAX_DIGITS or (digits[0] == "0" and digits != "0"):
            return self.digits(digits)
        for lender, rules in self._rules:
            words = rules.spell(int(digits), rule_set) or rules.spell(int(digits), CARDINAL)
            if words:
                return _wording(words, lender)
        if self._is_strict or len(digits) == 1:
            raise NoWords
        return self.digits(digits)

    def digits(self, digits: str) -> Wording:
        return [name for digit in digits for name in self.integer(digit)]

    def plural(self, digits: str) -> str:
        """Returns a whole number's plural category."""
        value = int(digits[-MAX_DIGITS:])
        rules = next((rules for _, rules in self._rules if CARDINAL in rules.sets), None)
        if rules and "plural" in rules.sets:
            return rules.spell(value, "plural") or "other"
        return "one" if value == 1 else "other"


def _wording(words: str, lender: int) -> Wording:
    """A comma is a pause, which in many languages is all that tells 20,005 from 25,000."""
    return [Name(words.replace(",", PAUSE), lender)]


@once_for_each
def _rules_of(layer: Layer) -> NumberRules:
    return NumberRules(layer.pack)
