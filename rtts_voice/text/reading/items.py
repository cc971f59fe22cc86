"""What the stages of reading hand to one another."""

from typing import Literal, NamedTuple

from ..structure import Ending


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


class Break(NamedTuple):
    """A pause that markup asks for."""

    seconds: float


class Piece(NamedTuple):
    """What a reader makes of the window's text from `start` to `end`.

    `written`: a word as it stands there. `words`: what is said in its place. `text`: a replacement that has yet to be
    read. `ipa`: its sounds. `ending`: a native one, on the foreign word before it. `stop`: the name of an `Ending`.
    """

    kind: Literal["written", "words", "text", "ipa", "ending", "stop"]
    text: str
    start: int
    end: int
    raised: bool = False  # in pitch, for a capital
