"""Who speaks where markup asks for a language or a gender, and at what rate."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from rtts_shared.voices import GENDERS, VoiceEntry, rate_factor

from ..text.structure import Clause, VoiceWish
from .other_voices import OtherVoices, pace
from .variants import Speakers


class Switching:
    """The choices of one text, under the listener's preferences as they are when it first asks."""

    def __init__(self, others: OtherVoices) -> None:
        self._others = others
        self._chosen: dict[VoiceWish, str | None] = {}
        self._rates: dict[str, float] = {}

    def choose(self, wish: VoiceWish) -> str | None:
        """Returns the name of the voice that fits, or None if the one that speaks is to go on."""
        if wish not in self._chosen:
            voice = self._of_kind(wish) if wish.gender or wish.variant else self._of_language(wish.voice or "")
            self._chosen[wish] = voice.name if voice and (wish.voice or voice != self._own) else None
        return self._chosen[wish]

    def paced(self, clauses: Iterable[Clause]) -> Iterator[Clause]:
        """Makes each voice that was chosen here keep up with the first. One that markup named keeps its own pace."""
        for clause in clauses:
            if clause.voice and clause.voice in self._chosen.values():
                rate = self._rate(clause.voice)
                words = [replace(w, prosody=replace(w.prosody, rate=w.prosody.rate * rate)) for w in clause.words]
                clause = replace(clause, words=tuple(words))
            yield clause

    @cached_property
    def _speakers(self) -> Speakers:
        return self._others.speakers()

    @cached_property
    def _own(self) -> VoiceEntry:
        return self._speakers.named(self._others.own.manifest.name) or self._speakers.voices[0]

    def _of_language(self, tag: str) -> VoiceEntry | None:
        voice = self._speakers.switched(self._own, tag)
        if voice != self._own:
            return voice
        named = self._speakers.named(tag)  # a voice of bare letters states no language, so its name may be the tag
        return named if named and named.language == "letters" else None

    def _of_kind(self, wish: VoiceWish) -> VoiceEntry | None:
        speakers = self._speakers
        voice = (speakers.named(wish.voice) or speakers.for_language(wish.voice)) if wish.voice else self._own
        if not voice:
            return None
        return speakers.of_gender(voice, wish.gender or voice.sounds or GENDERS[0], wish.variant or 1)

    def _rate(self, name: str) -> float:
        if name not in self._rates:
            preferences, own = self._speakers.preferences, self._own.name
            lag = pace(self._others.engine_for(None)) / pace(self._others.engine_for(name))
            self._rates[name] = rate_factor(preferences, name, own, lag) / (preferences.speed(own) or 1)
        return self._rates[name]
