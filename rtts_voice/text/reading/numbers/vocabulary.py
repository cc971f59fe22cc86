"""The words that one language has for numbers, signs, units, dates and times."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from ..expressions.digits import possible_values
from ..expressions.habits import Habits, habits_of
from ..expressions.values import Number
from ..items import Name, Wording
from ..names.naming import character_name
from ..reading_tables import ReadingTables, Unit
from .numerals import NoWords, Numerals
from .templates import Slot, Template, read_templates, roman_value

_POINT_WORDS = {".": "point", ",": "comma"}


class Vocabulary:
    """A strict one has only its pack's own words, and raises `NoWords` for any other.

    One that is not strict takes each word from the first pack that has it, and always has something to say.
    """

    def __init__(self, tables: ReadingTables, borrower: "Vocabulary | None" = None) -> None:
        """Given the `borrower` that is not strict, this one is."""
        self.tables, self.settings = tables, tables.settings
        self._borrower = borrower
        self._layers = tables.layers[:1] if borrower else tables.layers
        numeral_layers = self._layers[1:] if self.settings.fallback_numerals else self._layers
        self.numerals = Numerals(numeral_layers, is_strict=bool(borrower))

    def name(self, key: str) -> Wording:
        """Returns a row of `names.tsv`, or nothing."""
        wording = self.tables.name(key)
        if self._borrower and not self._layers[0].name(key):
            return []
        return wording

    def word(self, key: str) -> Wording:
        return self.name(f"word:{key}")

    def sign(self, sign: str) -> Wording:
        """Returns a sign's own name."""
        if self._borrower and not self.name(sign):
            raise NoWords
        return character_name(self.tables, sign, in_detail=True)

    def operator(self, sign: str) -> Wording:
        """Returns what a sign is called in a sum."""
        if sign in ("-", "−"):
            return self.word("minus") or self.sign("−")
        if sign == "^":
            return self.word("power") or self.sign(sign)
        usual = {"*": "×", "/": "⁄"}.get(sign, "")
        return self._first_name([f"math:{sign}", usual, sign]) or self.sign(sign)

    def point(self, sign: str) -> Wording:
        """Returns the word for a decimal sign. A pack with one word for both has it only for its own sign."""
        own = self.decimal_sign
        word = self.word(_POINT_WORDS.get(sign) or _POINT_WORDS.get(own, "point"))
        is_shared = self.word("point") == self.word("comma") and sign in _POINT_WORDS and sign != own
        return (self.name(sign) if is_shared else []) or word or self.sign(sign)

    def number(self, number: Number, rule_set: str = "") -> Wording:
        if not number.point:
            return self.numerals.integer(number.whole, rule_set)
        is_whole_tail = self.settings.decimals_as_number and number.whole and len(number.decimals) <= 3
        decimals = self.numerals.integer(number.decimals) if is_whole_tail else self.numerals.digits(number.decimals)
        whole = self.numerals.integer(number.whole) if number.whole else []
        return whole + self.point(number.point) + decimals

    def plural(self, number: Number | None) -> str:
        """Returns a number's plural category. One that is read as written counts as a decimal."""
        return self.numerals.plural(number.whole) if number and not number.point else self.settings.decimal_plural

    def link(self, plural: str) -> Wording:
        """Returns the word that stands between such a number and its noun, if any does."""
        word = self.settings.linking.get(plural)
        return [Name(word)] if word else []

    def unit(self, written: str) -> Unit:
        """Returns a row of `units.tsv`. A sign that has only a name, such as `%`, is said by that."""
        is_sign = len(written) == 1 and not written.isalpha()
        for layer in self._layers:
            if written in layer.units:
                return layer.units[written]
            name = layer.name(written) if is_sign and layer is self._layers[0] else None
            if name:
                return Unit({"other": name}, "", "", layer.lender)
        if self._borrower:
            raise NoWords
        names = [name for character in written for name in character_name(self.tables, character)]
        return Unit({"other": " ".join(name.text for name in names)}, "", "", names[0].lender)

    def scaled(self, number: Wording, written: str) -> Wording:
        """Returns a number with the `million` of a sum of money. A letter that the pack doesn't explain is spelled."""
        for layer in self._layers:
            word = layer.settings.multipliers.get(written.lower())
            if word:
                return Name(word, layer.lender).around(number)
        if len(written) > 2 or not written.isascii():
            raise NoWords
        return number + [name for letter in written for name in character_name(self.tables, letter)]

    def measure(self, number: Number, unit: Unit) -> Wording:
        """Returns a number with its unit, and money with its cents."""
        cents = self.tables.units.get(unit.cents)
        if not cents or len(number.decimals) != 2:
            plural = self.plural(number)
            return unit.around(self.number(number, unit.rule_set) + self.link(plural), plural)
        whole, hundredths = number.whole.lstrip("0"), number.decimals.lstrip("0")
        if not hundredths:
            return self.measure(Number(whole or "0"), unit)
        said = self.measure(Number(hundredths), cents)
        return self.measure(Number(whole), unit) + self.word("and-cents") + said if whole else said

    def patterned(self, text: str, at: int, previous: str, habits: Habits) -> tuple[Wording, int] | None:
        """Returns what the first row of `patterns.tsv` that fits says for the text there, and where that ends."""
        near = set(text[at : at + 32])
        second = text[at : at + 32].lstrip("0123456789").removeprefix(" ")[:1]
        for template in self._templates_from(text[at]):
            if template.second not in ("", second) or not template.signs <= near:
                continue
            slots, end = template.match(text, at, previous)
            wording = self._filled(template, slots, habits) if end > at else []
            if wording:
                return _without_repeated_lead(wording, template, previous), end
        return None

    def expects_numeral_after(self, word: str) -> bool:
        """Whether a pattern for a Roman numeral names this word."""
        return any(word in template.previous for template in self._templates_from("I"))

    def alone(self, text: str) -> Wording:
        """Returns what a pattern says for just this text, or nothing."""
        found = self.patterned(text, 0, "", self._habits)
        return found[0] if found and found[1] == len(text) else []

    def date(self, day: int, month: int, year: str) -> Wording:
        """Returns a date as the first pattern for one says it, or else with the month's name in the middle."""
        slots = {"day": str(day), "month": str(month), "year": year, "yy": year}
        for wanted in ({"day", "month", "yy" if len(year) == 2 else "year"}, {"day", "month", "year"}):
            for template in self._templates:
                wording = self._filled(template, slots, self._habits) if template.slots == wanted else []
                if wording:
                    return wording
        name = self.numerals.spell(month, "month")
        return self.numerals.integer(str(day), "day") + name + self.numerals.integer(year, "year") if name else []

    def hijri_date(self, day: int, month: int, year: str, calendar: str) -> Wording:
        """Returns a date of the Islamic or the Persian calendar, or nothing if its months have no names."""
        name = self.numerals.spell(month, f"month-{calendar}")
        return self.numerals.integer(str(day), "day") + name + self.numerals.integer(year) if name else []

    @property
    def decimal_sign(self) -> str:
        return self._habits.decimal[0]

    @cached_property
    def _habits(self) -> Habits:
        return habits_of(self.tables)

    @cached_property
    def _templates(self) -> list[Template]:
        """A strict vocabulary borrows only those patterns that add no words."""
        if self._borrower:
            return [template for template in self._borrower._templates if not template.lender or template.is_wordless]
        return [template for layer in self._layers for template in read_templates(layer, self.tables, self.numerals)]

    @cached_property
    def _by_first(self) -> dict[str, list[Template]]:
        by_first: dict[str, list[Template]] = {}
        for template in self._templates:
            by_first.setdefault(template.first, []).append(template)
        return by_first

    def _templates_from(self, character: str) -> Iterable[Template]:
        return self._by_first.get("0" if character.isdigit() else "I" if character in "IVXLCDM" else character, ())

    def _filled(self, template: Template, slots: dict[str, str], habits: Habits) -> Wording:
        """Returns a pattern's words, or none. A pack's own pattern may ask for its contact language's."""
        speaker = self._borrower if self._borrower and not template.lender else self
        try:
            wording = _glued(speaker._parts(template, slots, habits))
        except NoWords:
            return []
        is_checked = "ending" in slots and not template.says_ending
        return [] if is_checked and not wording[-1].text.endswith(self.tables.fold(slots["ending"])) else wording

    def _parts(self, template: Template, slots: dict[str, str], habits: Habits) -> Iterator[Wording]:
        for part in template.spoken:
            if isinstance(part, str):
                yield [Name(part, template.lender if part.strip() else -1)]
            else:
                yield self._slot(part, slots[part.name], habits)

    def _slot(self, slot: Slot, written: str, habits: Habits) -> Wording:
        if slot.is_word:
            return [Name(written, -1)]
        if slot.name in ("number", "yy") or slot.rule_set == "padded":
            numbers = possible_values(written, habits.decimal, habits.group)
        else:
            numbers = (Number(str(roman_value(written) if "roman" in slot.name else int(written))),)
        if len(numbers) != 1:
            raise NoWords
        number = numbers[0]
        if slot.unit:
            return self.measure(number, self.unit(slot.unit))
        if slot.rule_set in ("", "padded") or number.point:
            return self.number(number)
        wording = self.numerals.spell(int(number.whole), slot.rule_set)
        if not wording:
            raise NoWords
        return wording

    def _first_name(self, keys: list[str]) -> Wording:
        """Returns the name for the first of the keys, in the first pack that has any of them."""
        for layer in self._layers:
            for key in filter(None, keys):
                if name := layer.name(key):
                    return [Name(name, layer.lender)]
        return []


def _without_repeated_lead(wording: Wording, template: Template, previous: str) -> Wording:
    """Leaves out the words that a pattern puts before a time, if the writer has just put them: ha `ƙarfe 2:30`."""
    lead = template.spoken[0]
    if "hour" not in template.slots or not isinstance(lead, str) or lead.split()[-1:] != [previous]:
        return wording
    return [wording[0]._replace(text=wording[0].text.removeprefix(lead)), *wording[1:]]


def _glued(parts: Iterable[Wording]) -> Wording:
    """Joins a pattern's parts with no spaces but its own. A part whose lender is -1 goes with the one before."""
    glued: Wording = []
    for first, *rest in parts:
        if glued and first.lender in (-1, glued[-1].lender):
            glued[-1] = glued[-1]._replace(text=glued[-1].text + first.text)
        else:
            glued.append(first._replace(lender=max(first.lender, 0)))
        glued += rest
    return glued
