"""From clips to aligned recordings, leaving out and naming those that can't be trusted."""

import warnings
from dataclasses import dataclass, replace
from functools import partial

from ..._errors import RttsError
from ...text.language import Language
from ..corpus import Clip, Rejection
from ..corrections.edits import Correction, is_stale, with_boundaries
from ..support.progress import Progress, in_threads
from .acoustics import Knowledge, train_acoustics
from .align import Aligned, align, can_hold
from .mismatch import Norm
from .recordings import Recording, load_recordings, read_script

_FLAT_START = Knowledge()
_NO_WORDS = "no words: nothing in its text can be read in this language. Check the text and the language."
_STALE = "are far from its sound, and were not used. If it was recorded again, correct it again."
_TOO_SHORT = "mismatch: the recording is too short for its text. Check that the text is what was said."


@dataclass(frozen=True)
class Labelled:
    clips: list[Aligned]
    uncorrected: list[Aligned]  # the slow steps learn from these, so that a correction doesn't repeat them
    doubted: list[Aligned]  # aligned, but rejected
    rejected: list[Rejection]


def label(
    clips: list[Clip],
    language: Language,
    corrections: dict[str, Correction],
    progress: Progress,
    knowledge: Knowledge = _FLAT_START,
) -> Labelled:
    rewritten = {name: read_script(fix.text, language) for name, fix in corrections.items() if fix.text is not None}
    scripts = {clip.name: read_script(clip.text, language) for clip in clips}
    wordless = {name for name, script in scripts.items() if not rewritten.get(name, script).words}
    rejected = [Rejection(clip.name, clip.fault or _NO_WORDS) for clip in clips if clip.name in wordless]
    clips = [clip for clip in clips if clip.name not in wordless]
    originals, unreadable = load_recordings(clips, [scripts[clip.name] for clip in clips], progress)
    recordings = [replace(r, script=rewritten.get(r.clip.name, r.script)) for r in originals]
    rejected += unreadable + [Rejection(r.clip.name, _TOO_SHORT) for r in recordings if not can_hold(r)]
    recordings = [recording for recording in recordings if can_hold(recording)]
    _need_some(recordings, rejected)
    originals = [recording for recording in originals if recording.script.words and can_hold(recording)] or recordings

    phones = sorted({phone for recording in originals + recordings for phone in recording.script.phones})
    acoustics = train_acoustics(originals, phones, knowledge, progress)
    first = in_threads(partial(align, acoustics), originals, "Aligning", progress)
    norm, known = Norm.of(first), {clip.recording.clip.name: clip for clip in first}
    kept, doubted = [], []
    for recording in recordings:
        name = recording.clip.name
        fix = corrections.get(name, Correction())
        clip = align(acoustics, recording) if name in rewritten else known[name]
        if is_stale(clip, fix.phones):
            warnings.warn(f"the corrected boundaries of {name} {_STALE}", stacklevel=2)
            fix = Correction()
        clip = with_boundaries(clip, fix.phones)
        if not fix.phones and (complaint := norm.complaint(clip)):
            rejected.append(Rejection(name, complaint))
            doubted.append(clip)
        else:
            kept.append(clip)
    _need_some(kept, rejected)
    return Labelled(kept, [clip for clip in first if not norm.complaint(clip)] or kept, doubted, rejected)


def _need_some(kept: list[Recording] | list[Aligned], rejected: list[Rejection]) -> None:
    if not kept:
        first = f" The first, {rejected[0].clip}, is {rejected[0].reason}" if rejected else " Record some first."
        raise RttsError(f"no clip can be used.{first}")
