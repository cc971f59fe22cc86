"""From clips to aligned recordings, leaving out and naming those that can't be trusted."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

from ..common.errors import RttsError
from ..text.language import Language
from .alignment.acoustics import Knowledge, train_acoustics
from .alignment.align import Aligned, align, can_hold
from .alignment.mismatch import Norm
from .alignment.pairing import MISPLACED, NOT_SAID, misplaced, wrongly_paired
from .alignment.recordings import Recording, Script, load_recordings, read_script
from .corpus import Clip, Fault, Rejection
from .corpus.faults import explained, no_clips
from .corpus.foreign import foreign_faults
from .corrections.edits import Correction, is_stale, still_true, warn_of_outdated, with_boundaries
from .support.progress import Progress, Stage, in_threads

_FLAT_START = Knowledge()
_FEWEST_PHONES = 20
NO_WORDS = Fault("no-words", "nothing in its text can be read in this language.", "Check the text and the language.")
TOO_SHORT = Fault("mismatch", "the recording is too short for its text.", "Check that the text is what was said.")


@dataclass(frozen=True)
class Labelled:
    """What became of each clip."""

    clips: list[Aligned]
    uncorrected: list[Aligned]  # the slow steps learn from these, so that a correction doesn't repeat them
    doubted: list[Aligned]  # aligned, but rejected
    rejected: list[Rejection]
    corrections: dict[str, Correction]  # those that were made for these takes


def label(
    clips: list[Clip],
    language: Language,
    corrections: dict[str, Correction],
    progress: Progress,
    knowledge: Knowledge = _FLAT_START,
) -> Labelled:
    """Loads the clips, tests their texts as a whole, learns the sounds, aligns, and applies the corrections."""
    corrections = still_true(corrections, clips)
    rewritten = {name: read_script(fix.text, language) for name, fix in corrections.items() if fix.text is not None}
    originals, recordings, rejected = _load(clips, rewritten, language, progress)

    foreign = foreign_faults([replace(each.clip, text=each.script.text) for each in recordings], language)
    foreign = {name: fault for name, fault in foreign.items() if name not in rewritten}
    own = [each for each in recordings if each.clip.name not in foreign]
    unchecked = [each for each in own if not corrections.get(each.clip.name, Correction()).phones]
    faults = dict.fromkeys(wrongly_paired(unchecked, rejected, progress), NOT_SAID) | foreign
    originals = [each for each in originals if each.clip.name not in foreign] or own

    phones = sorted({phone for recording in originals + recordings for phone in recording.script.phones})
    acoustics = train_acoustics(originals, phones, knowledge, progress)
    first = {_name(clip): clip for clip in in_threads(partial(align, acoustics), originals, Stage.ALIGNING, progress)}
    norm = Norm.of([clip for name, clip in first.items() if name not in faults] or list(first.values()))
    as_listed = [clip for name, clip in first.items() if name not in rewritten]
    faults |= dict.fromkeys(misplaced(acoustics, as_listed, progress), MISPLACED)

    kept, doubted, stale = [], [], []
    for recording in recordings:
        name = recording.clip.name
        clip = first[name] if name in first and name not in rewritten else align(acoustics, recording)
        boundaries = corrections.get(name, Correction()).phones
        if is_stale(clip, boundaries):
            stale.append(name)
            boundaries = []
        clip = with_boundaries(clip, boundaries)
        fault = None if boundaries else faults.get(name) or norm.complaint(clip)
        if fault:
            rejected.append(explained(Rejection(name, fault), recording.script.text))
            doubted.append(clip)
        else:
            kept.append(clip)
    warn_of_outdated(stale)
    if not kept:
        raise no_clips(rejected)
    trusted = [clip for name, clip in first.items() if name not in faults and not norm.complaint(clip)]
    applied = {name: fix for name, fix in corrections.items() if name not in stale}
    return Labelled(clips=kept, uncorrected=trusted or kept, doubted=doubted, rejected=rejected, corrections=applied)


def need_enough(phones: int) -> None:
    """Raises if no voice can be made from so few phones."""
    if phones < _FEWEST_PHONES:
        message = "there is too little speech to make a voice. Record at least a few sentences."
        raise RttsError(message, code="too-little-speech")


def _load(
    clips: list[Clip], rewritten: Mapping[str, Script], language: Language, progress: Progress
) -> tuple[list[Recording], list[Recording], list[Rejection]]:
    """Returns what can be aligned with its first text, what can with its corrected one, and the rest."""
    first = {clip.name: read_script(clip.text, language) for clip in clips}
    scripts = {**first, **rewritten}
    rejected = [Rejection(clip.name, clip.fault or NO_WORDS) for clip in clips if not scripts[clip.name].words]
    worded = [clip for clip in clips if scripts[clip.name].words]
    originals, unreadable = load_recordings(worded, [first[clip.name] for clip in worded], progress)
    recordings = [replace(each, script=scripts[each.clip.name]) for each in originals]
    rejected += unreadable + [Rejection(each.clip.name, TOO_SHORT) for each in recordings if not can_hold(each)]
    rejected = [explained(rejection, scripts[rejection.clip].text) for rejection in rejected]
    recordings = list(filter(can_hold, recordings))
    if not recordings:
        raise no_clips(rejected)
    return [each for each in originals if each.script.words and can_hold(each)], recordings, rejected


def _name(clip: Aligned) -> str:
    return clip.recording.clip.name
