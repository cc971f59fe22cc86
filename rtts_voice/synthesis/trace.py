"""Looking inside speech: what each stage makes of a clause, and which recordings a syllable comes from."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ..store.layout import SAMPLE_RATE, SLICES, STRESSED, Clock
from ..text.pronunciation.syllables import to_ipa
from ..text.reader import read
from ..text.structure import Clause, Prosody
from .engine import Engine
from .method import Utterance
from .stream import turns
from .units.database import Database
from .units.search import MODEL_SOUND, choose_units


@dataclass(frozen=True)
class WordStage:
    """A word as it is read. `start` and `end` index the text."""

    text: str
    ipa: str
    start: int
    end: int
    function: bool  # it carries no accent
    language: str  # the tag of the pack that pronounced it, if that is not the voice's
    focus: str  # why it stands out, if it does: `question`, or the emphasis `moderate` or `strong`


@dataclass(frozen=True)
class PhoneStage:
    """A phone as this voice says it. `word` and `syllable` count from 0 in the clause."""

    phone: str
    word: int
    syllable: int
    stressed: bool
    approximation: str  # how it is said, if the speaker never recorded it


@dataclass(frozen=True)
class ProsodyStage:
    """What is planned for a phone, with the listener's settings. Recorded units may stray from it."""

    phone: str
    milliseconds: int
    hertz: tuple[int, ...]  # at its start and its end; empty if it is voiceless
    decibels: int  # against full scale


@dataclass(frozen=True)
class SampleStage:
    """The sound that a method made of a clause."""

    method: str
    sample_rate: int
    count: int
    peak: float  # from 0 to 1
    blocks: list[int]  # the samples in each
    pause_before: float  # seconds


@dataclass(frozen=True)
class Stages:
    """One clause, at each stage on its way to sound."""

    voice: str
    ending: str
    breath: bool  # it ends at a predicted break
    tune: str  # `exclamation`, `wh-question`, a list's `item`, or none
    words: list[WordStage]
    phones: list[PhoneStage]
    prosody: list[ProsodyStage]
    samples: SampleStage


@dataclass(frozen=True)
class Source:
    """One recorded phone that a syllable is made from."""

    phone: str
    clip: str
    start: float  # of that phone, in seconds from the clip's start


def stages(
    clauses: Iterable[Clause], engine_for: Callable[[str | None], Engine], method: str | None, prosody: Prosody
) -> Iterator[Stages]:
    """Yields the stages of each clause that `stream`, given the same, would say."""
    marked_pause = 0.0
    for clause, engine, manner, silence in turns(clauses, engine_for, method, prosody):
        if clause.words:
            utterance = engine.prepare(clause, manner)
            blocks = [part.samples for part in engine.speak(clause, manner)]
            samples = SampleStage(
                method=utterance.method,
                sample_rate=engine.voice.clock.rate,
                count=sum(map(len, blocks)),
                peak=round(int(np.abs(np.concatenate(blocks)).max()) / 32767, 3),
                blocks=[len(block) for block in blocks],
                pause_before=round(marked_pause + silence / engine_for(None).voice.clock.rate, 4),
            )
            yield Stages(
                voice=engine.voice.manifest.name,
                ending=clause.ending,
                breath=clause.breath,
                tune=clause.tune,
                words=_words(engine, clause),
                phones=_phones(engine, utterance),
                prosody=_prosody(utterance, engine.voice.clock),
                samples=samples,
            )
            marked_pause = 0.0
        marked_pause += clause.pause or 0


def trace(engine: Engine, text: str) -> Iterator[list[Source]]:
    """Yields the sources of each syllable event of the `units` method. What the model filled in has none."""
    origins, clips = engine.voice.tables["token_origin"], engine.voice.lists.clips
    clauses = read(text, engine.voice.language, phrase_length=lambda _: engine.settings.phrasing.phrase_phones)
    for clause, _, manner, _ in turns(clauses, lambda _: engine, "units", Prosody()):
        if not clause.words:
            continue
        utterance = engine.prepare(clause, manner)
        phrase = utterance.phrase
        syllables: list[dict[Source, None]] = [{} for _ in range(phrase.syllable[-1] + 1)]
        for half, unit in enumerate(choose_units(engine.loaded.part(Database), utterance).tolist()):
            if unit != MODEL_SOUND:
                clip, start = origins[unit // 2].tolist()
                source = Source(phrase.phones[half // 2].name, clips[clip], max(start, 0) / SAMPLE_RATE)
                syllables[phrase.syllable[half // 2]][source] = None
        yield from map(list, syllables)


def _words(engine: Engine, clause: Clause) -> list[WordStage]:
    return [
        WordStage(word.text, to_ipa(word.syllables), word.start, word.end, word.function, word.language, word.focus)
        for word in engine.spoken_words(clause)
    ]


def _phones(engine: Engine, utterance: Utterance) -> list[PhoneStage]:
    phrase = utterance.phrase
    return [
        PhoneStage(
            phone=phone.name,
            word=int(phrase.word[at]),
            syllable=int(phrase.syllable[at]),
            stressed=bool(phrase.flags[at] & STRESSED),
            approximation=engine.inventory.approximation(phone.name) or "",
        )
        for at, phone in enumerate(phrase.phones)
    ]


def _prosody(utterance: Utterance, clock: Clock) -> list[ProsodyStage]:
    plan, contours = utterance.plan, utterance.plan.contours
    slices = np.arange(contours.pitch.size)
    lengths = contours.slice_frames().ravel() * clock.frame
    seconds = (lengths * plan.stretches(lengths, slices) / clock.rate).reshape(-1, SLICES).sum(axis=1)
    hertz = np.exp(plan.heard_pitch(contours.pitch.ravel(), slices)).reshape(-1, SLICES)
    levels = (contours.level.ravel() + plan.added_level(slices)).reshape(-1, SLICES).mean(axis=1)
    return [
        ProsodyStage(
            phone=phone.name,
            milliseconds=round(1000 * seconds[at]),
            hertz=(round(hertz[at, 0]), round(hertz[at, -1])) if contours.voicing[at].mean() > 0.5 else (),
            decibels=round(20 * levels[at] / np.log(10)),
        )
        for at, phone in enumerate(utterance.phrase.phones)
    ]
