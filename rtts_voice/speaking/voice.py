"""The public face of the engine. Numpy and the text stages load only when a voice does."""

import os
from collections.abc import Generator, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rtts_shared.voices import split_variant

from ..audio.formats import TELEPHONE_RATE, check_sample_rate
from ..common import limits
from ..common.errors import RttsError
from ..common.speech import Speech
from ..common.tags import is_regional, primary
from ..store.installed import Found
from .listing import VoiceInfo, describe, list_voices
from .other_voices import OtherVoices, pace
from .variants import find_place

if TYPE_CHECKING:
    from ..store.voice import StoredVoice
    from ..synthesis.trace import Source, Stages
    from ..text.structure import Clause, Prosody

__all__ = ["Voice", "VoiceInfo", "describe", "list_voices"]


class Voice:
    """A voice, ready to speak. Make one with `Voice.load`. Threads can share it."""

    RATE_RANGE = limits.RATE_RANGE
    PITCH_RANGE = limits.PITCH_RANGE

    def __init__(self, stored: "StoredVoice", path: Path) -> None:
        from ..synthesis.engine import load_engine

        found = Found(path, stored.manifest)
        self.stored = stored
        self.info = describe(found)
        self._engine = load_engine(stored, path)
        self._others = OtherVoices(found, self._engine)

    @classmethod
    def load(cls, voice: str | os.PathLike[str] = "es", *, gender: str | None = None) -> "Voice":
        """Loads a voice, or raises RttsError if there is none or it is damaged.

        voice: an installed voice's name, a language's tag, or the path of a `.rttsvoice` file; `es` by default.
            A tag finds one of the language's own speakers first. Its region, as in `en-GB`, settles dates and
            decimal signs. A listed language with no voice borrows one, with a warning. After any of these,
            `+female1`, `+female2`, `+male1` or `+male2` gives that borrowed speaker of the same language.
        gender: `female` or `male`: that voice if it fits, else another of its language, else a borrowed speaker.
        """
        place = find_place(voice, gender)
        stored = place.open()
        tag = split_variant(voice)[0] if isinstance(voice, str) else ""
        if is_regional(tag) and primary(tag) == primary(stored.language.tag):
            stored = replace(stored, language=stored.language.in_region(tag))
        return cls(stored, place.path)

    @cached_property
    def pace(self) -> float:
        """Syllables a second at rate 1, in a phrase that is the same for every voice."""
        return pace(self._engine)

    def synthesize(self, text: str, **options: Any) -> Speech:
        """Returns all of the speech at once: the samples and events of `stream`, whose options it takes."""
        import numpy as np

        chunks = list(self.stream(text, **options))
        samples = np.concatenate([np.zeros(0, np.int16), *(chunk.samples for chunk in chunks)])
        sample_rate = options.get("sample_rate") or self.info.sample_rate
        return Speech(samples, sample_rate, [event for chunk in chunks for event in chunk.events])

    def stream(
        self,
        text: str,
        *,
        rate: float = 1.0,
        pitch: float = 1.0,
        pitch_range: float = 1.0,
        volume: float = 1.0,
        method: str | None = None,
        ssml: bool = False,
        spell: bool = False,
        describe: bool = False,
        punctuation: str = "none",
        capitals: str = "none",
        key: bool = False,
        syllables: bool = False,
        sounds: bool = False,
        dictionary: str | os.PathLike[str] | None = None,
        guess_language: bool = True,
        literal: bool = False,
        decimal: str = "auto",
        sample_rate: int | None = None,
        live: bool = False,
    ) -> Generator[Speech, None, None]:
        """Yields the speech in chunks of at most half a second, each made when it is asked for. Close it to cancel.

        An option out of its range raises RttsError at once.

        rate: times the voice's own pace, from 0.3 to 6; 1 by default.
        pitch: times the speaker's pitch in hertz, from 0.5 to 2; 1 by default.
        pitch_range: times the speaker's melody, from 0 (a monotone) to 3; 1 by default.
        volume: times the usual amplitude, from 0 (silence) to 2; 1 by default.
        method: one of `info.methods`, such as `units` or `parametric`; the voice's own by default.
        ssml: whether the text is SSML; False by default.
        spell: whether to name each character; False by default.
        describe: whether to spell with an example word after each letter, as in "b, bravo"; False by default.
        punctuation: which signs are named: `none` (the default), `some`, `most` or `all`.
        capitals: how a capital is told: `none` (the default), `spell` (by a word), or `pitch` (also called `icon`).
        key: whether the text is a key's name, such as `shift_a`; False by default.
        syllables: whether to sound out each word, syllable by syllable, before saying it; False by default.
        sounds: whether to say a letter's sound and not its name, and each word sound by sound; False by default.
        dictionary: the path of a pronunciation dictionary; by default the user's own for this language.
        guess_language: whether words of English or the contact language are noticed and read so; True by default.
        literal: whether digits and signs are read as written, with no dates, units or abbreviations; False by default.
        decimal: the sign that settles a number such as 3,250: `point`, `comma`, or by default `auto`, the language's.
        sample_rate: hertz, one of the usual rates from 8000 to 48000; the voice's own by default.
            8000 is telephone sound: it has nothing under 250 Hz, and every voice is equally loud.
        live: whether it is played as it is made; False by default. If so, and no `method` is named, a device that is
            too slow for the voice's own turns to a lighter one between sentences.
        """
        from ..audio.resampling import at_sample_rate
        from ..synthesis.stream import stream

        prosody = _prosody(rate, pitch, pitch_range, volume)
        if sample_rate is not None:
            check_sample_rate(sample_rate)
        if sample_rate == TELEPHONE_RATE:
            prosody = replace(prosody, volume=prosody.volume * self._telephone_gain)
        clauses = self._read(
            text,
            rate,
            method=method,
            syllables=syllables,
            sounds=sounds,
            dictionary=dictionary,
            ssml=ssml,
            spell=spell,
            describe=describe,
            punctuation=punctuation,
            capitals=capitals,
            key=key,
            guess_language=guess_language,
            literal=literal,
            decimal=decimal,
        )
        chunks = stream(clauses, self._others.engine_for, method, prosody, live)
        if sample_rate is None or sample_rate == self.info.sample_rate:
            return chunks
        return at_sample_rate(chunks, self.info.sample_rate, int(sample_rate))

    def stages(self, text: str, **options: Any) -> "Iterator[Stages]":
        """Yields each clause as it leaves every stage of speaking. The options are those of `stream`."""
        from ..synthesis.trace import stages

        prosody = _prosody(*[options.pop(name, 1.0) for name in ("rate", "pitch", "pitch_range", "volume")])
        clauses = self._read(text, prosody.rate, **options)
        return stages(clauses, self._others.engine_for, options.get("method"), prosody)

    def stream_clauses(
        self, clauses: "Iterable[Clause]", rate: float, syllables: bool, method: str | None = None
    ) -> Iterator[Speech]:
        """Says words that have been read already. The options are those of `stream`."""
        from ..synthesis.stream import stream

        prosody = _prosody(rate)
        if method is not None:
            self.stored.check_method(method)
        return stream(_sounded_out(clauses, rate) if syllables else clauses, self._others.engine_for, method, prosody)

    def sources(self, text: str) -> "Iterator[list[Source]]":
        """Yields, for each syllable, where in the recordings its units come from. Only a working voice knows."""
        from ..synthesis.trace import trace

        self.stored.check_method("units")
        if not self.stored.lists.clips:
            raise RttsError(
                f"the voice {self.info.name} doesn't name its clips. Build it with --keep transcripts.",
                code="no-clips-kept",
                name=self.info.name,
            )
        return trace(self._engine, text)

    def __repr__(self) -> str:
        return f"<Voice {self.info.name}>"

    @cached_property
    def _telephone_gain(self) -> float:
        from ..audio.resampling import telephone_gain

        words = [cells[0] for _, cells in self.stored.language.pack.rows("examples.tsv")][:16]
        return telephone_gain(self.synthesize(" ".join([*words, "123 456 789"])))  # a pack may have no examples

    def _read(
        self,
        text: str,
        rate: float,
        *,
        method: str | None = None,
        syllables: bool = False,
        sounds: bool = False,
        dictionary: str | os.PathLike[str] | None = None,
        **options: Any,
    ) -> "Iterable[Clause]":
        """Checks the options, and returns the text's clauses, each given to the voice that says it."""
        from ..text.reader import ReadOptions, read
        from ..text.reading.dictionary import Dictionary
        from ..text.reading.handover import hand_over
        from .switching import Switching

        if not isinstance(text, str):
            raise TypeError(f"text must be str, not {type(text).__name__}")
        if method is not None:
            self.stored.check_method(method)
        language = self.stored.language
        if dictionary is None:
            words = Dictionary.for_language(language)
        else:
            words = Dictionary.load(dictionary, language.code_pages)
        switching = Switching(self._others)
        clauses = read(
            text,
            language,
            ReadOptions(dictionary=words, **options),
            self._others.language_for,
            choose=switching.choose,
            phrase_length=lambda name: self._others.engine_for(name).settings.phrasing.phrase_phones,
        )
        clauses = hand_over(switching.paced(clauses), self._others.same_speaker)
        if sounds:
            from .letter_sounds import sound_by_sound

            engine_for, is_spelled = self._others.engine_for, bool(options.get("spell"))
            return sound_by_sound(clauses, text, lambda name: engine_for(name).voice.language, rate, is_spelled)
        return _sounded_out(clauses, rate) if syllables else clauses


def _sounded_out(clauses: "Iterable[Clause]", rate: float) -> "Iterable[Clause]":
    from ..synthesis.sounding_out import sound_out

    return sound_out(clauses, rate)


def _prosody(rate: float = 1.0, pitch: float = 1.0, pitch_range: float = 1.0, volume: float = 1.0) -> "Prosody":
    from ..text.structure import Prosody

    return Prosody(
        rate=_within("rate", rate, limits.RATE_RANGE),
        pitch=_within("pitch", pitch, limits.PITCH_RANGE),
        pitch_range=_within("pitch range", pitch_range, limits.SPREAD_RANGE),
        volume=_within("volume", volume, limits.VOLUME_RANGE),
    )


def _within(name: str, value: float, bounds: tuple[float, float]) -> float:
    lowest, highest = bounds
    if not lowest <= value <= highest:
        shown = f"{value:g}" if isinstance(value, float) else value  # a whole number may be too large for a float
        raise RttsError(
            f"the {name} {shown} is out of range. Use a number from {lowest:g} to {highest:g}.",
            code="out-of-range",
            option=name,
            lowest=lowest,
            highest=highest,
        )
    return float(value)
