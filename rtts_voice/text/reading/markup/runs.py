"""Reads marked-up text one run at a time. Marks and prosody lie beside a run's text, so they never break it."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

from ....common.tags import folded, primary
from ...contact import listed, tagged
from ...language import Language
from ...structure import Mark, Prosody, VoiceWish, Word
from ..clauses import Speaker
from ..items import Break, Mode, Phonemes, Stop, Text
from ..language_reader import reader_for
from ..names.spelled import is_lone_letter
from ..options import ReadOptions
from ..scanner import Scanner
from ..window import Window

if TYPE_CHECKING:
    from .ssml import Item

Switch = Callable[[str], Language | None]
Choose = Callable[[VoiceWish], str | None]  # a voice that fits, or None. A wish with no gender or variant is for a tag
_PLAIN = Prosody()


class Runs:
    """Reads each stretch between two changes of mode, in the voice and language that hold there."""

    def __init__(
        self,
        items: Iterable["Item"],
        language: Language,
        options: ReadOptions,
        switch: Switch | None,
        choose: Choose | None,
    ) -> None:
        self._items = iter(items)
        self._language, self._options, self._switch, self._choose = language, options, switch, choose
        self._switched: dict[str, Language | None] = {}
        self._listed = cache(listed)
        self._beside: deque[tuple[int, Mark | Prosody]] = deque()  # each with the place from which it counts
        self._read_to = 0
        self._prosody = _PLAIN
        self._ender: Mode | Phonemes | Stop | Break | None = None  # what ended the last run
        self._has_spoken = False

    def read(self, mode: Mode) -> Iterator[Word | Stop | Break | Mark | Speaker]:
        while True:
            voice, language = self._as_wished(mode, *self._voice(mode))
            reader = reader_for(language)
            speaker = reader if voice else reader_for(self._language)
            is_other = voice and language.tag != self._language.tag
            options = replace(self._options, dictionary=None) if is_other else self._options
            yield Speaker(voice, speaker.tables.settings)
            window = Window(self._run(), mode.say_as in ("characters", "key"), language.signs, options.ssml)
            if window.has_more():
                is_alone = not (self._has_spoken or self._ender or mode.say_as)
                is_letter = is_alone and is_lone_letter(window, reader.tables)
                way = Mode("characters") if is_letter else mode
                yield from self._placed(Scanner(window, reader, options, way, speaker))
            if isinstance(self._ender, Phonemes):
                ipa, text, start, end = self._ender
                words = speaker.transcribed(ipa, text, start, end)
                window = Window.standing_for(text, start, end, language.signs)
                yield from self._placed(words or Scanner(window, reader, options, mode, speaker))
            yield from self._marks_before(None)
            if self._ender is None:
                return
            if isinstance(self._ender, Mode):
                mode = self._ender
            elif not isinstance(self._ender, Phonemes):
                yield self._ender

    def _run(self) -> Iterator[Text]:
        self._ender = None
        for item in self._items:
            if isinstance(item, Text):
                self._read_to = item.end
                yield item
            elif isinstance(item, Mark):
                self._beside.append((item.start, item))
            elif isinstance(item, Prosody):
                self._beside.append((self._read_to, item))
            else:
                self._ender = item
                return

    def _placed(self, said: Iterable[Word | Stop]) -> Iterator[Word | Stop | Mark]:
        for item in said:
            if isinstance(item, Word):
                self._has_spoken = True
                if self._beside:
                    yield from self._marks_before(item.start)
                if self._prosody is not _PLAIN:
                    item = replace(item, prosody=replace(self._prosody, pitch=self._prosody.pitch * item.prosody.pitch))
            yield item

    def _marks_before(self, place: int | None) -> Iterator[Mark]:
        """Also takes on the prosody that holds there. No place means the end of the run."""
        while self._beside and (place is None or self._beside[0][0] <= place):
            item = self._beside.popleft()[1]
            if isinstance(item, Mark):
                yield item
            else:
                self._prosody = item

    def _as_wished(self, mode: Mode, voice: str | None, language: Language) -> tuple[str | None, Language]:
        """Returns a voice of the gender and variant that markup asks for, unless it also names one that is there."""
        is_named = voice in mode.voices[: mode.named] and voice not in mode.tags
        if is_named or not (self._choose and self._switch and (mode.gender or mode.variant)):
            return voice, language
        wanted = voice or (None if language is self._language else language.tag)
        name = self._choose(VoiceWish(wanted, mode.gender, mode.variant))
        chosen = self._switch(name) if name else None
        return (name, chosen) if chosen else (voice, language)

    def _voice(self, mode: Mode) -> tuple[str | None, Language]:
        """The first that the caller has a voice for, or else a pack. The text's own language needs neither."""
        own = primary(self._language.tag)
        for name in mode.voices:
            if folded(name) in (own, folded(self._language.tag)):
                break
            is_language = name in mode.tags and primary(name) != own
            voice = self._choose(VoiceWish(name)) if self._choose and is_language else name
            if voice and voice not in self._switched:
                self._switched[voice] = self._switch(voice) if self._switch else None
            if voice and (language := self._switched[voice]):
                is_own = name.lower().startswith(f"{own}-") and len(name) <= len(own) + 4  # only a region differs
                return (None, self._language) if is_own else (voice, language)
            if primary(name) == own:
                break
            if language := tagged(name, reader_for(self._language).tables.contacts):
                return None, language
            if name in mode.tags and (language := self._listed(name)):  # a voice called Dan does not ask for Danish
                return None, self._language if primary(language.tag) == own else language
        return None, self._language
