"""Recordings in, a voice out."""

import warnings
import zlib
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
from threadpoolctl import threadpool_limits

from ..authoring.orthography import fit_to_text
from ..common.errors import RttsError
from ..speaking.base_model import allows_base, load_base
from ..store.credit import Credit, new_manifest
from ..store.layout import SAMPLE_RATE, VOICE_RATES, Clock
from ..store.lists import Lists
from ..store.manifest import FAMILIES, STATISTICAL
from ..store.tables import as_stored
from ..store.voice import StoredVoice
from ..synthesis.model import Model
from ..text.language import Language
from .alignment.acoustics import Knowledge
from .alignment.align import Aligned
from .alignment.recordings import Script
from .corpus import Corpus, Findings, Rejection, split_long
from .corrections.edits import Correction
from .labelling import Labelled, label, need_enough
from .model.pitch_spread import with_speakers_range
from .model.recorded_phrases import RecordedPhrase
from .model.training import Material, gather_material, train_model
from .neural.fitting import neural_tables
from .prompts.names import character_names
from .support.cache import Arrays, forget_old
from .support.progress import Progress, Stage, silently
from .units.bandwidth import choose_clock
from .units.suffix_tables import suffix_sequences, suffix_tables
from .units.unit_tables import Keeping, unit_tables

MOST_AUDIO = 1500  # megabytes
_SUFFIX_STORE, _SMALL_SUFFIX_STORE = 8_000_000, 1_100_000  # bytes
_SMALL_ROOM = 1_050_000  # what the models leave of 3 MB
_UNITS_COVERAGE, _UNITS_MINUTES = 0.97, 10  # from here on units are nearly as clear as the model: see docs/figures.md


@dataclass(frozen=True)
class Options:
    """How to build, apart from what to build from."""

    small: bool = False  # no waveforms
    method: str | None = None  # the default one; chosen by coverage if not given
    megabytes: float = MOST_AUDIO  # to keep
    from_base: bool = True  # where the licence allows
    bare_letters: bool = False  # Black's baseline: nothing is guessed of a letter's sound, and so no base is used
    sample_rate: int | None = None  # chosen by the recordings' bandwidth if not given
    hybrid: bool = False  # store the suffixes that this method needs, even if it is not the default one

    def __post_init__(self) -> None:
        needed = FAMILIES[STATISTICAL]
        possible = [method for method, table in needed.items() if not (self.small and table == "audio")]
        if self.method and self.method not in possible:
            raise RttsError(
                f"this voice can't have the method {self.method!r}. Use {' or '.join(possible)}.",
                code="impossible-method",
                method=self.method,
                methods=possible,
            )
        if not 0 < self.megabytes <= MOST_AUDIO:
            raise RttsError(
                f"a voice can't keep {self.megabytes} megabytes of audio. Give up to {MOST_AUDIO}.",
                code="impossible-size",
                megabytes=self.megabytes,
                most=MOST_AUDIO,
            )
        if self.sample_rate not in (None, *VOICE_RATES):
            rates = " or ".join(map(str, VOICE_RATES))
            raise RttsError(
                f"a voice can't have the sample rate {self.sample_rate}. Use {rates}, or leave it out.",
                code="impossible-sample-rate",
                sample_rate=self.sample_rate,
                rates=list(VOICE_RATES),
            )


@dataclass(frozen=True)
class Built:
    """A voice, and what became of each clip."""

    voice: StoredVoice
    clips: list[Aligned]
    doubted: list[Aligned]
    rejected: list[Rejection]
    minutes: float  # of speech, without the silence around it
    coverage: float  # of diphones, from 0 to 1
    findings: Findings = field(default_factory=Findings)  # what sifting heard; make.py fills it in


def build_voice(
    corpus: Corpus,
    language: Language,
    credit: Credit,
    options: Options,
    corrections: dict[str, Correction] | None = None,
    progress: Progress = silently,
) -> Built:
    """The stages: label the clips, cut them into phrases, train the model, and keep the recorded sound."""
    language = _fitted(language, corpus)
    base = load_base() if options.from_base and allows_base(credit.licence) and not options.bare_letters else None
    manifest = new_manifest(credit, language, base.credit if base else "")
    forget_old()
    with threadpool_limits(1):  # sums then run in one order, and the same input gives the same voice
        labelled = _label(corpus, language, corrections or {}, Knowledge(base, not options.bare_letters), progress)
        material = gather_material(labelled, suffix_sequences(_scripts(labelled), language), options.bare_letters)
        tables = train_model(material, base, progress)
        model = Model(tables)
        if base:
            tables |= neural_tables(base, material.uncorrected or material.phrases, material.inventory, model, progress)
        progress(Stage.MAKING_TABLES, 0, 1)
        clock, sound = _keep_sound(labelled, material, model, language, options)
        progress(Stage.MAKING_TABLES, 1, 1)

    minutes, coverage = _minutes(labelled), diphone_coverage(material.phrases)
    is_covered = "audio" in sound and coverage >= _UNITS_COVERAGE and minutes >= _UNITS_MINUTES
    manifest = replace(
        manifest,
        method=options.method or ("units" if is_covered else "neural" if base else "parametric"),
        words_per_minute=max(round(sum(len(script.words) for script in _scripts(labelled)) / minutes), 1),
        sample_rate=clock.rate,
        settings=with_speakers_range(manifest.settings, material.phrases, model),
    )
    voice = StoredVoice(manifest, language, _lists(labelled, material), as_stored(tables | sound))
    voice.check_method(manifest.method)
    return Built(voice, labelled.clips, labelled.doubted, corpus.rejected + labelled.rejected, minutes, coverage)


def diphone_coverage(phrases: list[RecordedPhrase]) -> float:
    """Estimates the chance that the next pair of phones in such text was recorded, as Good and Turing do."""
    pairs = Counter(pair for recorded in phrases for pair in pairwise([0, *recorded.phrase.numbers.tolist(), 0]))
    return 1 - sum(count == 1 for count in pairs.values()) / pairs.total()


def _fitted(language: Language, corpus: Corpus) -> Language:
    """Returns the language with what its transcripts show of it, and warns of each assumption."""
    language, assumptions = fit_to_text(language, (clip.text for clip in corpus.clips))
    for assumption in assumptions:
        warnings.warn(f"assumed from the transcripts: {assumption.sentence}", stacklevel=3)
    return language


def _label(
    corpus: Corpus, language: Language, corrections: dict[str, Correction], knowledge: Knowledge, progress: Progress
) -> Labelled:
    """Cuts long recordings, and finds where each phone is."""
    labelled = label(split_long(corpus.clips, language, progress), language, corrections, progress, knowledge)
    need_enough(sum(len(script.phones) for script in _scripts(labelled)))
    return labelled


def _keep_sound(
    labelled: Labelled, material: Material, model: Model, language: Language, options: Options
) -> tuple[Clock, Arrays]:
    """Chooses the sample rate, and makes the tables of units and of suffixes, where they are wanted."""
    clock, tables = choose_clock([clip.recording for clip in labelled.clips], options.sample_rate)
    if not options.small:
        keeping = Keeping(
            clock=clock,
            size=options.megabytes * 1e6,
            barred={name: np.multiply(fix.barred, SAMPLE_RATE).tolist() for name, fix in labelled.corrections.items()},
            names={name.phones for name in character_names(language)},
        )
        tables |= unit_tables(material.phrases, model, _clip_names(labelled), len(material.inventory.names), keeping)
    if options.hybrid or options.method == "hybrid":
        size = _suffix_store_size(options, language, _scripts(labelled))
        tables |= suffix_tables(material.phrases, material.suffixes, size)
    return clock, tables


def _suffix_store_size(options: Options, language: Language, scripts: list[Script]) -> float:
    if not options.small:
        return min(_SUFFIX_STORE, options.megabytes * 50_000)
    texts = "".join([*language.pack.files.values(), *(script.text for script in scripts)])
    return min(_SMALL_SUFFIX_STORE, _SMALL_ROOM - len(zlib.compress(texts.encode(errors="replace"))))


def _lists(labelled: Labelled, material: Material) -> Lists:
    return Lists(
        phones=list(material.inventory.names),
        tones=list(material.inventory.tones.names),
        inputs=list(material.inventory.inputs),
        suffixes=material.suffixes,
        clips=_clip_names(labelled),
        transcripts=[script.text for script in _scripts(labelled)],
    )


def _scripts(labelled: Labelled) -> list[Script]:
    return [clip.recording.script for clip in labelled.clips]


def _clip_names(labelled: Labelled) -> list[str]:
    return [clip.recording.clip.name for clip in labelled.clips]


def _minutes(labelled: Labelled) -> float:
    return sum(int(clip.bounds[-1, -1] - clip.bounds[0, 0]) for clip in labelled.clips) / SAMPLE_RATE / 60
