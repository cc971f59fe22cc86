"""What the stages of reading hand to one another."""

from typing import Literal, NamedTuple

from ..structure import Ending

PAUSE = "|"  # among the words of a numeral
NUMBER = "{0}"  # where the number goes in the words for a unit, as in CLDR
APART = "apart"  # a stop like a comma's, whose pause carries meaning


class Text(NamedTuple):
    """A short stretch of the input. If it is not `verbatim`, as with `&amp;`, all of it has the whole span."""

    text: str
    start: int
    end: int
    verbatim: bool = True


class Mode(NamedTuple):
    """How the text that follows is to be read."""

    say_as: str = ""  # "characters", "key", "digits", "ordinal", "cardinal" or "date"
    date_order: str = ""
    voices: tuple[str, ...] = ()  # names and language tags to try, best first
    tags: tuple[str, ...] = ()  # those of them that were given as languages
    gender: str = ""  # of the voice
    variant: int = 0
    named: int = 0  # how many of `voices` were given no earlier than the gender and variant, and so outrank them


class Phonemes(NamedTuple):
    """Sounds that markup gives for the text in that span."""

    ipa: str
    text: str
    start: int
    end: int


class Stop(NamedTuple):
    """The end of a clause. `end` is where its punctuation ends, or 0 if it has none."""

    ending: Ending
    end: int = 0
    is_apart: bool = False  # its pause must be heard at every rate


class Break(NamedTuple):
    """A pause that markup asks for."""

    seconds: float


class Name(NamedTuple):
    """Words from a pack's tables, and who pronounces them."""

    text: str
    lender: int = 0  # 0 is the text's language, 1 its contact language, and 2 that one's

    def around(self, number: "Wording") -> "Wording":
        """Returns a unit's words with the number in its place, which is first unless they mark another."""
        before, _, after = self.text.rpartition(NUMBER)
        leading, trailing = ([Name(text, self.lender)] if text.strip() else [] for text in (before, after))
        return leading + number + trailing


Wording = list[Name]


class Piece(NamedTuple):
    """What a reader makes of the window's text from `start` to `end`.

    `written`: a word as it stands there. `words`: what is said in its place. `text`: a replacement that has yet to be
    read. `ipa`: its sounds. `ending`: a native one, on the foreign word before it. `stop`: an `Ending` or `APART`.
    """

    kind: Literal["written", "words", "text", "ipa", "ending", "stop"]
    text: str
    start: int
    end: int
    raised: bool = False  # in pitch, for a capital
    lender: int = 0  # of `words`, as in `Name`

    @property
    def name(self) -> Name:
        return Name(self.text, self.lender)


def spoken(wording: Wording, start: int, end: int) -> list[Piece]:
    """Returns the pieces that say these words for that span."""
    return [Piece("words", name.text, start, end, lender=name.lender) for name in wording]
