"""Each speaker's speech, aligned and measured, as the three networks learn from it."""

import gzip
import pickle
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from rtts_voice.builder.alignment.acoustics import Knowledge, standard_frames, train_acoustics
from rtts_voice.builder.alignment.align import HOP, Aligned, align, can_hold
from rtts_voice.builder.alignment.mismatch import Norm
from rtts_voice.builder.alignment.recordings import Script, load_recordings, read_script
from rtts_voice.builder.corpus import Clip
from rtts_voice.builder.model.recorded_phrases import cut_phrases, median_pitch
from rtts_voice.builder.neural.lessons import Lessons, gather_lessons, stretches
from rtts_voice.builder.recipe import Recipe
from rtts_voice.builder.support.progress import silently
from rtts_voice.catalogue.loading import load_language
from rtts_voice.common.writing import write_whole
from rtts_voice.speaking.base_model import load_base
from rtts_voice.store.layout import FRAME, PITCH, STATES
from rtts_voice.synthesis.inputs import SHARED
from rtts_voice.synthesis.inventory import Inventory

from . import ROOT, WORK, synthetic

RECIPES = {"es-allison": 1, "en-allison": 1, "fr-june": 1, "ru-shmyrev": 3}  # every so many clips are taken
ASTERISK = {"it_IT_m_Carlo": "it", "ru_RU_f_IvrvoiceRU": "ru"}
RECORDED = (*RECIPES, *ASTERISK)
SPEAKERS = (*RECORDED, *synthetic.KOKORO, *synthetic.PIPER)
_FEWEST_COPIES = 15  # of a phone, for its states to be measured


@dataclass(frozen=True)
class Speech:
    """One speaker. `lessons.inputs`, `outputs` and `languages` have a row for each phone."""

    lessons: Lessons
    outputs: np.ndarray  # as `Statistics.rows` has them
    languages: np.ndarray
    samples: np.ndarray  # 16-bit: those of the lessons' moments
    pitch: np.ndarray  # log hertz, for each frame of them
    states: dict[str, np.ndarray]  # phone to [STATES, 2, cepstra]

    @property
    def minutes(self) -> float:
        return len(self.pitch) / 200 / 60

    @cached_property
    def tags(self) -> set[str]:
        return set(self.languages.tolist())

    def language_at(self, rows: np.ndarray) -> str:
        """Returns the language of the last phone in these moments."""
        return str(self.languages[self.lessons.phones[rows].max()])


def languages_of(speakers: Sequence[Speech]) -> list[str]:
    return sorted(set().union(*(speech.tags for speech in speakers)))


def chances(speakers: Sequence[Speech]) -> np.ndarray:
    """A speaker is drawn by the square root of their minutes, so that the longest corpus doesn't rule."""
    weights = np.sqrt([speech.minutes for speech in speakers])
    return weights / weights.sum()


def speech_of(speaker: str) -> Speech:
    path = WORK / "measured" / f"{speaker}.pickle"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, pickle.dumps(_measured(speaker)))
    return pickle.loads(path.read_bytes())


def _measured(speaker: str) -> Speech:
    listed = [row for row in _clips(speaker) if row[1].words]
    tags = {clip.name: tag for clip, _, tag in listed}
    aligned = _aligned([clip for clip, _, _ in listed], [script for _, script, _ in listed])
    inventory = Inventory.of(sorted({phone for clip in aligned for phone in clip.recording.script.phones}), SHARED)
    usual = median_pitch(aligned)
    phrases = [phrase for clip in aligned for phrase in cut_phrases(clip, inventory, (), usual)]
    outputs = np.concatenate([recorded.statistics.rows() for recorded in phrases])
    mean_pitch = np.concatenate([recorded.statistics.slices[..., PITCH] for recorded in phrases]).mean()
    chosen = stretches(phrases)
    sounds = [(recorded.recording.sound, frames) for recorded, frames in chosen]
    speech = Speech(
        lessons=gather_lessons(chosen, float(mean_pitch)),
        outputs=outputs,
        languages=np.concatenate([[tags[each.recording.clip.name]] * len(each.bounds) for each in phrases]),
        samples=np.concatenate([sound.samples[frames.start * FRAME : frames.stop * FRAME] for sound, frames in sounds]),
        pitch=np.concatenate([sound.frames[frames, PITCH] for sound, frames in sounds]).astype(np.float32),
        states=_states(aligned),
    )
    print(f"{speaker}: {len(aligned)} of {len(listed)} clips, {speech.minutes:.1f} minutes", flush=True)
    return speech


def _clips(speaker: str) -> Iterator[tuple[Clip, Script, str]]:
    if speaker in RECIPES:
        recipe = Recipe.load(ROOT / "voices" / speaker / "voice.toml")
        language = recipe.load_language()
        clips, tag = recipe.load_corpus(language).clips[:: RECIPES[speaker]], language.tag.partition("-")[0]
    elif speaker in ASTERISK:
        tag = ASTERISK[speaker]
        if tag == "ru":
            language = Recipe.load(ROOT / "voices" / "ru-shmyrev" / "voice.toml").load_language()
        else:
            language = load_language(ROOT / "voices" / "base" / tag)
        clips = _asterisk_clips(tag, Path("/usr/share/asterisk/sounds", speaker))
    else:
        return synthetic.clips(speaker)
    return ((clip, read_script(clip.text, language), tag) for clip in clips)


def _asterisk_clips(tag: str, folder: Path) -> list[Clip]:
    """Leaves out the letters, tones and long numbers, whose text doesn't say how they were read."""
    text = gzip.decompress(Path(f"/usr/share/doc/asterisk-core-sounds-{tag}/core-sounds-{tag}.txt.gz").read_bytes())
    rows = dict(re.findall(r"(?m)^(?!letters|phonetic|silence)([\w/-]+): *(.+)$", text.decode()))
    unsure = re.compile(r"\d\d|[][()<*#/]|\w\?\w" + "|[A-Za-z]" * (tag == "ru"))
    return [Clip(name, folder / f"{name}.g722", said) for name, said in rows.items() if not unsure.search(said)]


def _aligned(clips: list[Clip], scripts: list[Script]) -> list[Aligned]:
    """Aligns one speaker in all their languages, from the last base model's states, and drops what doesn't fit."""
    recordings = list(filter(can_hold, load_recordings(clips, scripts, silently)[0]))
    phones = sorted({phone for recording in recordings for phone in recording.script.phones})
    acoustics = train_acoustics(recordings, phones, Knowledge(load_base()), silently)
    aligned = [align(acoustics, recording) for recording in recordings]
    norm = Norm.of(aligned)
    return [clip for clip in aligned if not norm.complaint(clip)]


def _states(aligned: list[Aligned]) -> dict[str, np.ndarray]:
    heard = defaultdict(list)
    for clip, frames in zip(aligned, standard_frames([clip.recording for clip in aligned]), strict=True):
        for phone, edges in zip(clip.recording.script.phones, (clip.bounds + HOP // 2) // HOP, strict=True):
            heard[phone].append([frames[edges[n] : max(edges[n + 1], edges[n] + 1)] for n in range(STATES)])
    return {
        phone: np.array([(rows.mean(axis=0), rows.var(axis=0)) for rows in map(np.vstack, zip(*copies, strict=True))])
        for phone, copies in heard.items()
        if len(copies) >= _FEWEST_COPIES
    }
