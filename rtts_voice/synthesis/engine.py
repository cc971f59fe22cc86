"""The stages that turn one clause into samples: words, phones, prosody, samples."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..store.package import PackageError
from ..store.voice import StoredVoice
from ..text.pronunciation.phonetics import is_vowel
from ..text.structure import Clause, Prosody, Syllable, Word
from .finishing import ClausePart, finish
from .inventory import Inventory
from .method import Loaded, Method, Utterance
from .model import Model, Statistics
from .neural.methods import speak_neural
from .parametric.methods import speak_hybrid, speak_parametric
from .phrase import Phrase, make_phrase
from .prosody import make_plan, word_factors
from .remembering import Remembered
from .units.methods import give_way_to_model, speak_greedy, speak_units

METHODS = {
    "units": Method(speak_units, give_way_to_model),
    "greedy": Method(speak_greedy),
    "parametric": Method(speak_parametric),
    "hybrid": Method(speak_hybrid),
    "neural": Method(speak_neural),
}
_VOWEL_ENDINGS = {"ɪ": "j", "ʊ": "w", "\u0303": "ŋ", "˞": "ɹ"}
_LABEL, _LETTER = 14, 5  # phones, at most


class Manner(NamedTuple):
    """How one clause is to be said."""

    method: str | None  # None leaves it to the voice
    prosody: Prosody = Prosody()
    opens_sentence: bool = True
    is_awaited: bool = False  # nothing is playing yet, so its start should come at once
    spare: float = 0.0  # samples that the pause before gave up, beyond its share


class Engine:
    """One voice, ready to speak."""

    def __init__(self, voice: StoredVoice) -> None:
        self.voice, self.settings = voice, voice.manifest.settings
        self.loaded = Loaded(voice)
        self.inventory = Inventory.of_voice(voice)
        self.model = self.loaded.part(Model.of_voice)
        self._suffixes = frozenset(() if self.settings.other_language else voice.lists.suffixes)
        self._remembered = Remembered()

    def speak(self, clause: Clause, manner: Manner) -> Iterable[ClausePart]:
        """Yields the clause's sound, from memory if it is a short one that was awaited before."""
        phones = sum([len(syllable.phones) for word in clause.words for syllable in word.syllables])
        if not manner.is_awaited or phones > _LABEL:
            return self._speak(clause, manner)
        key = _sound_only(clause), manner
        parts = self._remembered.get(key) or self._remembered.keeping(key, self._speak(*key))
        return list(parts) if phones <= _LETTER else parts  # a letter is kept even if the next key cuts it off

    def prepare(self, clause: Clause, manner: Manner) -> Utterance:
        """Runs the stages before sound, and chooses the method."""
        words = self.spoken_words(clause)
        phrase = make_phrase(words, clause.ending, manner.opens_sentence, self.inventory, self._suffixes)
        method = manner.method or self.voice.manifest.method
        predicted = self._predict(phrase, method)
        factors = word_factors(words, manner.prosody)
        mean_pitch = self.model.mean_pitch
        plan = make_plan(clause, phrase, predicted.contours(), mean_pitch, factors, self.settings, manner.spare)

        utterance = Utterance(phrase, plan, predicted, method, manner.is_awaited, self._is_foreign(clause))
        give_way = METHODS[method].give_way
        return give_way(self.loaded, utterance) if give_way and not manner.method else utterance

    def spoken_words(self, clause: Clause) -> tuple[Word, ...]:
        """Returns the clause's words, with their own language's sounds if all are foreign and the model has those."""
        if self._is_foreign(clause):
            return tuple(map(_with_own_sounds, clause.words))
        return tuple([self._formable(word) if word.original else word for word in clause.words])

    def _formable(self, word: Word) -> Word:
        """Says a foreign diphthong or nasal vowel in two parts, if the voice never recorded it whole."""
        syllables = [
            replace(syllable, phones=tuple([part for phone in syllable.phones for part in self._parts(phone)]))
            for syllable in word.syllables
        ]
        return replace(word, syllables=tuple(syllables))

    def _parts(self, phone: str) -> tuple[str, ...]:
        if phone in self.inventory.names or phone in self.voice.language.phones:
            return (phone,)
        return _in_two_parts(phone)

    def _speak(self, clause: Clause, manner: Manner) -> Iterator[ClausePart]:
        utterance = self.prepare(clause, manner)
        blocks = METHODS[utterance.method].speak(self.loaded, utterance)
        return finish(blocks, self.spoken_words(clause), self.settings.loudness)

    def _predict(self, phrase: Phrase, method: str) -> Statistics:
        if self.settings.other_language and method != "neural":  # which has no use for this model's spectra
            return self.model.predict_clearly(phrase.inputs, self.inventory.columns)
        return self.model.predict(phrase.inputs)

    def _is_foreign(self, clause: Clause) -> bool:
        return self.settings.unrecorded.from_features and all(word.original for word in clause.words)


def load_engine(voice: StoredVoice, path: Path) -> Engine:
    """Makes an engine say a phone, unheard: that proves the model, and readies the tables before a listener waits."""
    try:
        engine = Engine(voice)
        word = Word("", (Syllable((voice.lists.phones[1],), True, 0, 0),), 0, 0)
        list(engine.speak(Clause((word,)), Manner(voice.manifest.method, is_awaited=True)))
    except ValueError:
        raise PackageError(path, "its model doesn't fit its phones, or is from a later release") from None
    return engine


def _with_own_sounds(word: Word) -> Word:
    """Gives a foreign word its own language's sounds, unless that would put its syllables' events out of step."""
    return replace(word, syllables=word.original) if len(word.original) == len(word.syllables) else word


def _in_two_parts(phone: str) -> tuple[str, ...]:
    """Returns a vowel and the consonant that can stand for its glide, its nasal sound or its r."""
    letters = unicodedata.normalize("NFD", phone.replace("ɚ", "ə˞"))
    ending = _VOWEL_ENDINGS.get(letters[1:])
    return (letters[0], ending) if ending and is_vowel(letters[0]) else (phone,)


def _sound_only(clause: Clause) -> Clause:
    """Strips what doesn't decide a clause's sound, so that it is equal wherever in a text it stands."""

    def unplaced(syllables: tuple[Syllable, ...]) -> tuple[Syllable, ...]:
        return tuple([syllable.placed(0, 0) for syllable in syllables])

    words = [
        Word("", unplaced(w.syllables), 0, 0, w.function, (), w.prosody, original=unplaced(w.original), focus=w.focus)
        for w in clause.words
    ]
    return Clause(tuple(words), clause.ending, breath=clause.breath, tune=clause.tune)
