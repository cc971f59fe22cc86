"""The voices that one voice turns to: those that markup asks for, and its speaker's own in other languages."""

import gc
from collections.abc import Hashable
from functools import lru_cache
from typing import TYPE_CHECKING
from weakref import WeakValueDictionary

from rtts_shared.voices import split_variant

from ..common.editions import edition
from ..common.errors import RttsError
from ..store.installed import Found, installed_voices, match_voice
from ..store.package import read_manifest
from .variants import Place, Speakers

if TYPE_CHECKING:
    from ..synthesis.engine import Engine
    from ..text.language import Language

KEPT_VOICES = 6  # loaded at once; the one that has been silent longest goes first
_LOADED: "WeakValueDictionary[Hashable, Engine]" = WeakValueDictionary()
_PACE_PHRASE = "el kam.po de la mon.ta.na es un lu.kar sin.ser"  # of no language, in sounds that most voices have


class OtherVoices:
    """Finds and loads them when they are first needed. If one is missing or damaged, the voice itself stands in."""

    def __init__(self, own: Found, engine: "Engine") -> None:
        self.own, self._own_engine = own, engine
        self._own_place = Place(own.path, split_variant(own.manifest.name)[1])
        self._place_for = lru_cache(maxsize=256)(self._find_place)
        self._engine_at = lru_cache(maxsize=KEPT_VOICES)(_shared_engine)
        self.same_speaker = lru_cache(maxsize=16)(self._find_same_speaker)

    def engine_for(self, wanted: str | None) -> "Engine":
        """Returns the engine that says a clause for which this name or tag was asked."""
        return (self._engine(wanted) if wanted else None) or self._own_engine

    def language_for(self, wanted: str) -> "Language | None":
        """Returns the language of the voice with this name or tag, if there is one."""
        engine = self._engine(wanted)
        return engine.voice.language if engine else None

    def speakers(self) -> Speakers:
        """Returns the voices to choose among as they are now, this one included."""
        if not self._own_place.variant:
            return Speakers(self.own)
        return Speakers(Found(self.own.path, read_manifest(self.own.path)))  # which has it among its variants

    def _engine(self, wanted: str) -> "Engine | None":
        place = self._place_for(wanted)
        if place == self._own_place:
            return self._own_engine
        return self._engine_at(place) if place else None

    def _find_place(self, wanted: str) -> Place | None:
        """Markup reaches installed voices and their variants only, and never a path."""
        if split_variant(wanted)[1]:
            speakers = self.speakers()
            voice = speakers.named(wanted)
            if voice and voice.name == self.own.manifest.name:
                return self._own_place
            return speakers.place(voice) if voice else None
        found = match_voice(wanted, [self.own, *installed_voices()], prefer=self.own)
        if found is self.own:
            return self._own_place
        return Place(found.path) if found else None

    def _find_same_speaker(self, tag: str) -> str | None:
        """Returns the name of a voice that this speaker recorded in that language."""
        if not self.own.manifest.person:
            return None
        for voice in installed_voices():
            other = voice.manifest
            is_recorded = other.language == tag and not other.borrowed_from
            if is_recorded and other.is_same_person(self.own.manifest) and self._engine(other.name):
                return other.name
        return None


def pace(engine: "Engine") -> float:
    """Returns its syllables a second at rate 1. All voices get one phrase, since words differ in length by language."""
    from ..store.layout import FRAME, SAMPLE_RATE
    from ..synthesis.engine import Manner
    from ..text.structure import Clause, Syllable, Word

    words = []
    for word in _PACE_PHRASE.split():
        syllables = tuple(Syllable(tuple(sounds), at == 1, 0, 0) for at, sounds in enumerate(word.split(".")))
        words.append(Word("", syllables, 0, 0, function=len(syllables) == 1))
    durations = engine.prepare(Clause(tuple(words)), Manner(None)).plan.contours.durations
    seconds = float(durations[1:-1].sum()) * FRAME / SAMPLE_RATE  # without the silence at each end
    return sum(len(word.syllables) for word in words) / seconds


def _shared_engine(place: Place) -> "Engine | None":
    """Loads the voice, unless another has: all of a speaker's voices turn to one for English."""
    from ..synthesis.engine import load_engine

    key = edition(place.path), place.variant
    engine = _LOADED.get(key)
    if engine is None:
        if len(_LOADED) > KEPT_VOICES:  # one that was let go waits for the collector, which can't see its arrays' size
            gc.collect()
        try:
            engine = _LOADED[key] = load_engine(place.open(), place.path)
        except RttsError:
            return None
    return engine
