"""What the text stages hand to the rest of the engine. Every `start` and `end` indexes the original input."""

from dataclasses import dataclass
from typing import Literal

# `question` expects yes or no; `wh-question` has a question word; `open` is a long run cut with no punctuation.
Ending = Literal["statement", "question", "wh-question", "exclamation", "comma", "open"]
MID_SENTENCE: tuple[Ending, ...] = ("comma", "open")
Tune = Literal["", "exclamation", "wh-question", "item"]  # of a phrase; `item` is any but the last of a list
Emphasis = Literal["", "none", "reduced", "moderate", "strong"]  # SSML's levels
Focus = Literal["", "question", "moderate", "strong"]  # why a word stands out: it asks, or markup stresses it


@dataclass(frozen=True, slots=True)
class Syllable:
    """Phones that are said together, with the span of the letters that they come from."""

    phones: tuple[str, ...]  # IPA, or bare letters in a pack without rules; never empty
    stressed: bool
    start: int
    end: int
    tone: str = ""  # in Chao's letters, such as ˥ or ˨˩˦; or the written mark, where the pack doesn't know its pitch

    def placed(self, start: int, end: int) -> "Syllable":
        """The same sound, for another span of the input."""
        return Syllable(self.phones, self.stressed, start, end, self.tone)


@dataclass(frozen=True, slots=True)
class Mark:
    """An SSML mark, which becomes an event when the speech reaches it."""

    name: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Prosody:
    """Multipliers that markup, or a capital letter, puts on the caller's settings."""

    rate: float = 1.0
    pitch: float = 1.0
    pitch_range: float = 1.0
    volume: float = 1.0
    emphasis: Emphasis = ""  # the level that markup asked for, whose multipliers are among those above


@dataclass(frozen=True, slots=True)
class VoiceWish:
    """The kind of voice that markup asks for, without naming one."""

    voice: str | None  # the name or tag that would speak there otherwise; None is the caller's own voice
    gender: str = ""  # `female` or `male`
    variant: int = 0  # which of those that fit, from 1; 0 if it is not stated


@dataclass(frozen=True, slots=True)
class Word:
    """One spoken word. The words of one number or sign may share a span."""

    text: str  # as spoken: lower case, with numbers written out
    syllables: tuple[Syllable, ...]  # never empty
    start: int
    end: int
    function: bool = False  # an article, preposition or the like, which carries no phrase accent
    marks: tuple[Mark, ...] = ()  # those that stand just before the word
    prosody: Prosody = Prosody()
    language: str = ""  # the tag of the pack that pronounced it, if that is not the voice's
    original: tuple[Syllable, ...] = ()  # of such a word: as that pack gave them, before the voice's phones were put in
    is_named: bool = False  # it is said for a digit, sign, letter or abbreviation, and is not written out
    focus: Focus = ""

    @property
    def phones(self) -> list[str]:
        return [phone for syllable in self.syllables for phone in syllable.phones]


@dataclass(frozen=True, slots=True)
class Clause:
    """Words said in one breath. One that carries only a break or marks has no words."""

    words: tuple[Word, ...]
    ending: Ending = "statement"
    pause: float | None = None  # seconds of silence after it, where markup sets them
    marks: tuple[Mark, ...] = ()  # those after the last word and before the pause
    sentence: tuple[int, int] | None = None  # on a sentence's first clause: the span, as far as it is known
    voice: str | None = None  # the voice name or language tag that markup switched to
    apart: bool = False  # the pause after it carries meaning, as in `20 5`, and must be heard at every rate
    breath: bool = False  # it ends at a predicted break, which has a short pause though the text shows none
    tune: Tune = ""
