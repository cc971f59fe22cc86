"""From the engine's events to what an app lights up: each written word once, and its syllables."""

import unicodedata
from collections import deque
from dataclasses import dataclass, field

from ..common import Event

_INSIDE_A_WORD = "-/:.@'’_"  # between two letters or digits; a comma only between digits
_UNSPACED = ("THAI", "LAO", "KHMER", "MYANMAR", "TIBETAN", "CJK", "HIRAGANA", "KATAKANA")  # their words touch


@dataclass
class Timed:
    """`text[location : location + length]` of the utterance, which sounds from `start` to `end` in seconds."""

    text: str
    location: int
    length: int
    start: float
    end: float
    syllables: list["Timed"] = field(default_factory=list)


class WrittenWords:
    """A number, a date or an acronym is written as one word, and may be said as many. In spelling, each sign is one."""

    def __init__(self, text: str, is_spelled: bool) -> None:
        self._text, self._is_spelled = text, is_spelled
        self._latest: deque[Event] = deque(maxlen=4)  # a sign may be said before or after its number

    def begun_by(self, event: Event) -> Event | None:
        """Returns the written word that this spoken word begins, if any."""
        if event.start == event.end or any(word.start <= event.start < word.end for word in self._latest):
            return None
        end = event.end
        while not self._is_spelled and self._goes_on(end):
            end += 1
        self._latest.append(event._replace(end=end))
        return self._latest[-1]

    def _goes_on(self, at: int) -> bool:
        before, here, after = (self._text[place : place + 1] for place in (at - 1, at, at + 1))
        if here in ("%", ","):
            return before.isdigit() and (here == "%" or after.isdigit())
        if here and here in _INSIDE_A_WORD:
            return _is_of_a_word(before) and _is_of_a_word(after)
        return _is_of_a_word(here) and (_is_of_a_word(before) or before in _INSIDE_A_WORD + ",")


class Timeline:
    """The times of a saved file's words, from its events and sound in playing order. A pause belongs to no word."""

    def __init__(self, text: str) -> None:
        self.words: list[Timed] = []
        self._text = text
        self._now = 0.0
        self._early: list[Timed] = []  # the syllables of a word that is sounded out before it is said
        self._sounding: list[Timed] = []

    def note_event(self, event: Event) -> None:
        timed = Timed(self._text[event.start : event.end], event.start, event.end - event.start, self._now, self._now)
        if event.kind == "word":
            timed.syllables, self._early = self._early, []
            timed.start = timed.syllables[0].start if timed.syllables else timed.start
            self.words.append(timed)
            self._sounding = [timed]
            return
        words = (word for word in self.words[-2:] if word.location <= event.start < word.location + word.length)
        word = next(words, None)
        (word.syllables if word else self._early).append(timed)
        self._sounding = [word, timed] if word else [timed]

    def note_sound(self, pcm: bytes, sample_rate: int) -> None:
        sounding = (len(pcm.rstrip(b"\0")) + 1) // 2
        for timed in self._sounding if sounding else ():
            timed.end = self._now + sounding / sample_rate
        self._now += len(pcm) / 2 / sample_rate


def _is_of_a_word(character: str) -> bool:
    is_letter_or_digit = bool(character) and unicodedata.category(character)[0] in "LMN"
    return is_letter_or_digit and not unicodedata.name(character, "").startswith(_UNSPACED)
