"""The numbers of a list's items and of headings, which a word processor counts but does not store."""

from dataclasses import dataclass, field

_ROMAN = (
    (1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"),
    (9, "IX"), (5, "V"), (4, "IV"), (1, "I"),
)  # fmt: skip


@dataclass(frozen=True)
class Level:
    """How the items at one depth are numbered."""

    pattern: str = ""  # such as `%1.%2)`, where `%2` is the count at depth 2; empty for bullets
    style: str = "1"  # or `a`, `A`, `i` or `I`
    first: int = 1


@dataclass
class Numbering:
    """The counts of one list."""

    levels: dict[int, Level]  # by depth, from 1
    counts: dict[int, int] = field(default_factory=dict)

    def next_label(self, depth: int, restart: int | None = None) -> str:
        """Counts an item, and returns what is printed before it."""
        level = self.levels.get(depth, Level())
        count = self.counts.get(depth, level.first - 1) + 1 if restart is None else restart
        self.counts = {above: number for above, number in self.counts.items() if above < depth} | {depth: count}
        label = level.pattern
        for above, shown in self.levels.items():
            label = label.replace(f"%{above}", numeral(self.counts.get(above, shown.first), shown.style))
        return label.strip()


def numeral(number: int, style: str) -> str:
    """Returns the number in digits (`1`), as a letter (`a`, `A`), or in Roman numerals (`i`, `I`)."""
    if style in ("a", "A") and 1 <= number <= 26:
        return chr(ord(style) + number - 1)
    if style not in ("i", "I") or not 1 <= number < 4000:
        return str(number)
    letters = ""
    for value, letter in _ROMAN:
        count, number = divmod(number, value)
        letters += letter * count
    return letters if style == "I" else letters.lower()


def whole_number(text: str | None, default: int) -> int:
    """Returns an attribute's number, or the default where there is none."""
    digits = (text or "").strip()
    return int(digits) if digits.isdecimal() and len(digits) < 10 else default
