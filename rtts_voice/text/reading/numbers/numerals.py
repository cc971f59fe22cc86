"""Numbers as words: whole, decimal, digit by digit, and with a unit."""

import re
from typing import NamedTuple

from ..reading_tables import Layer, ReadingTables, Unit
from .rbnf import NumberRules

CARDINAL = "spellout-numbering"
MAX_DIGITS = 18
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., ])(?:[0-9]{3}\1)*[0-9]{3}|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}")


class Number(NamedTuple):
    """A written number, without its group separators."""

    whole: str  # digits only
    point: str = ""
    decimals: str = ""


class Numerals:
    """Gives the words for numbers, by the rules of a pack and of its fallback."""

    def __init__(self, tables: ReadingTables) -> None:
        self._tables = tables
        self._settings = tables.settings
        layers = tables.layers[1:] if self._settings.fallback_numerals else tables.layers
        self._rules: list[tuple[Layer, NumberRules]] = [(layer, NumberRules(layer.pack)) for layer in layers]
        self._own = next(pair for pair in self._rules if CARDINAL in pair[1].sets)

    @property
    def has_lakhs(self) -> bool:
        """Whether a hundred thousand has a rule of its own, as where people write 1,00,000."""
        return any(rule.base == 100_000 for rule in self._own[1].sets[CARDINAL])

    def parse(self, written: str) -> Number | None:
        """None unless it is one number, grouped by threes or in the Indian way."""
        if written.isdigit():
            return Number(written)
        point = written.rstrip("0123456789")[-1]
        whole, _, decimals = written.rpartition(point)
        if _GROUPED.fullmatch(written) and (point in self._settings.group or point in whole):
            return Number(re.sub("[., ]", "", written))
        if point in self._settings.decimal and point not in whole and (whole.isdigit() or _GROUPED.fullmatch(whole)):
            return Number(re.sub("[., ]", "", whole), point, decimals)
        return None

    def spell(self, number: int, rule_set: str) -> str | None:
        """By the first pack that has the rule set."""
        for layer, rules in self._rules:
            if rule_set in rules.sets:
                return (words := rules.spell(number, rule_set)) and layer.marked(words)
        return None

    def has(self, rule_set: str) -> bool:
        return any(rule_set in rules.sets for _, rules in self._rules)

    def digits(self, digits: str) -> str:
        return " ".join(map(self._digit, digits))

    def integer(self, digits: str, rule_set: str = "") -> str:
        """By the fallback language where the numerals stop short; else, as after a leading zero, digit by digit."""
        if len(digits) <= MAX_DIGITS and (digits[0] != "0" or digits == "0"):
            for layer, rules in self._rules:
                if words := rules.spell(int(digits), rule_set) or rules.spell(int(digits), CARDINAL):
                    return layer.marked(words)
        return self.digits(digits)

    def number(self, number: Number, rule_set: str = "") -> str:
        if not number.point:
            return self.integer(number.whole, rule_set)
        as_number = self._settings.decimals_as_number and len(number.decimals) <= 3
        decimals = self.integer(number.decimals) if as_number else self.digits(number.decimals)
        point = self._tables.word("point" if number.point == "." else "comma")
        return f"{self.integer(number.whole)} {point} {decimals}"

    def plural(self, number: Number) -> str:
        if number.point:
            return self._settings.decimal_plural
        value, rules = int(number.whole[-MAX_DIGITS:]), self._own[1]
        return rules.spell(value, "plural") or ("one" if value == 1 and "plural" not in rules.sets else "other")

    def unit(self, number: Number, unit: Unit) -> str:
        """The unit's form after that number."""
        plural = self.plural(number)
        return f"{self._settings.linking.get(plural, '')} {unit.forms.get(plural, unit.forms['other'])}"

    def amount(self, number: Number, unit: Unit) -> str:
        cents = self._tables.units.get(unit.cents)
        if not cents or len(number.decimals) != 2:
            return f"{self.number(number, unit.rule_set)} {self.unit(number, unit)}"
        parts = [(Number(number.whole), unit), (Number(str(int(number.decimals))), cents)]
        said = [self.amount(*part) for part in parts if part[0].whole.strip("0")] or [self.amount(*parts[0])]
        return f" {self._tables.word('and-cents')} ".join(said)

    def _digit(self, digit: str) -> str:
        said = (layer.marked(rules.spell(int(digit), CARDINAL) or "") for layer, rules in self._rules)
        return next(filter(None, said))
