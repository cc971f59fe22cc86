"""Confirming by their sound that texts belong to their clips: as a whole, column by column, and line by line."""

import warnings
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...common.errors import RttsError
from ...text.language import Language
from ..corpus import Clip, Corpus, Fault, Rejection
from ..corpus.entries import text_fault
from ..corpus.split import may_be_long, split_long
from ..support.progress import Progress, Stage, in_threads, silently
from .acoustics import Acoustics
from .align import Aligned, align, can_hold
from .fit import Pair, can_judge, even_sample, far_behind, leads_of, most_fit
from .recordings import Recording, load_recordings, read_script

NOT_SAID = Fault("mismatch", "the sound doesn't fit the text.", "Check that the text is what was said.")
MISPLACED = Fault("mismatch", "the line before or after its own fits it better.", "Check the order of the lines.")
_MANY_WRONG = 0.15  # of the clips. Fewer stand out from the rest, which tells them more finely
_MOST_MISPLACED, _A_SWAP = 0.2, 2  # a share of the clips; a count that is always allowed
_BETTER = 1.3  # times the first text's lead, for a rival to take its place
_LONG_SAMPLE = 2  # long recordings to settle a doubt by
_ORDER = "Look for a missing, extra or moved line, or begin each line with its recording's name and a tab."


def wrongly_paired(recordings: Sequence[Recording], rejected: Sequence[Rejection], progress: Progress) -> set[str]:
    """Returns the names of the clips with another's text, where those are many. Raises if they are most.

    `rejected` are the clips that were left out before, for the error to list.
    """
    if not recordings:
        return set()
    pairs = [_pair(recording) for recording in recordings]
    sample = even_sample(pairs, sum(len(pair.cepstra) for pair in pairs))
    if sum(rejection.code == "mismatch" for rejection in rejected) > max(len(recordings), _A_SWAP):
        raise _wrong_texts(recordings, pairs, rejected)
    is_a_remnant = any(rejection.code == "not-said" for rejection in rejected)  # of a long recording, maybe by chance
    if not can_judge(sample) and not is_a_remnant:
        return set()
    progress(Stage.CHECKING_TEXTS, 0, 1)
    leads = leads_of(sample)
    if not most_fit(leads, sum(len(pair.phones) for pair in sample)):
        raise _wrong_texts(recordings, pairs, rejected)
    wrong = set()
    if far_behind(sample, leads).mean() >= _MANY_WRONG:
        is_behind = far_behind(pairs, leads if len(sample) == len(pairs) else leads_of(pairs))
        if is_behind.mean() > 0.5:
            raise _wrong_texts(recordings, pairs, rejected)
        wrong = {recordings[at].clip.name for at in np.flatnonzero(is_behind).tolist()}
    progress(Stage.CHECKING_TEXTS, 1, 1)
    return wrong


def settled(corpus: Corpus, language: Language, progress: Progress) -> Corpus:
    """Where several columns, tiers or lists could be what was said, keeps the one that fits the sound."""
    doubts: dict[tuple[str, ...], list[Clip]] = defaultdict(list)
    for clip in corpus.clips:
        if clip.rivals:
            doubts[tuple(rival.place for rival in clip.rivals)].append(clip)
    texts: dict[str, str] = {}
    for done, (places, clips) in enumerate(doubts.items()):
        progress(Stage.CHECKING_TEXTS, done, len(doubts))
        best = _best_rival(places, clips, language, is_most=2 * len(clips) > len(corpus.clips))
        if best is not None:
            texts |= {clip.name: clip.rivals[best].text for clip in clips}
        progress(Stage.CHECKING_TEXTS, done + 1, len(doubts))
    kept, rejected = [], list(corpus.rejected)
    for clip in corpus.clips:
        fault = text_fault(texts[clip.name], "the text that fits") if clip.name in texts else None
        if fault:
            rejected.append(Rejection(clip.name, fault))
        else:
            kept.append(replace(clip, text=texts.get(clip.name, clip.text), rivals=()))
    return replace(corpus, clips=kept, rejected=rejected)


def misplaced(acoustics: Acoustics, clips: Sequence[Aligned], progress: Progress) -> set[str]:
    """Names the clips that were paired only by order, and fit a neighbour's line better. Raises if many do."""
    guessed = [clip for clip in clips if clip.recording.clip.is_guessed]

    def is_misplaced(at: int) -> bool:
        own = guessed[at]
        near = [replace(own.recording, script=clip.recording.script) for clip in guessed[max(at - 1, 0) : at + 2]]
        others = [other for other in near if other.script.phones != own.recording.script.phones and can_hold(other)]
        return any(align(acoustics, other).misfit.mean() < own.misfit.mean() for other in others)

    verdicts = in_threads(is_misplaced, range(len(guessed)), Stage.CHECKING_ORDER, progress)
    wrong = [clip.recording.clip.name for clip, is_wrong in zip(guessed, verdicts, strict=True) if is_wrong]
    if len(wrong) > max(_MOST_MISPLACED * len(guessed), _A_SWAP):
        problem = f"{len(wrong)} recordings fit a neighbouring line better than their own, the first being {wrong[0]}"
        message = f"the lines are not in the order of the recordings: {problem}. {_ORDER}"
        listed = [Rejection(name, MISPLACED).as_json() for name in wrong]
        raise RttsError(message, code="wrong-texts", shift=0, rejected=listed)
    if guessed and not can_judge([_pair(clip.recording) for clip in clips]):
        problem = f"{len(guessed)} recordings are too few to be sure that the lines are in their order"
        warnings.warn(f"{problem}. Listen to the first and the last.", stacklevel=2)
    return set(wrong)


def _pair(recording: Recording) -> Pair:
    return Pair(recording.sound.cepstra, [word.phones for word in recording.script.words])


def _wrong_texts(recordings: Sequence[Recording], pairs: list[Pair], rejected: Sequence[Rejection]) -> RttsError:
    shift = _shift(pairs)
    if shift:
        row = "next" if shift > 0 else "previous"
        message = f"the texts are not in the order of the recordings: most recordings say the {row} row's text. "
        message += "Look for a missing or extra row near the top."
    elif recordings[0].clip.is_guessed:
        message = f"the lines are not in the order of the recordings, or are another text. {_ORDER}"
    else:
        message = "most recordings don't fit their texts. Check that each text is beside its own recording, "
        message += "that it is what was said and not a translation, and that the language is right."
    listed = [*rejected, *(Rejection(recording.clip.name, NOT_SAID) for recording in recordings)]
    return RttsError(message, code="wrong-texts", shift=shift, rejected=[each.as_json() for each in listed])


def _shift(pairs: list[Pair]) -> int:
    """Returns 1 or -1 if the sounds fit the texts of the next or previous rows, and otherwise 0."""
    for shift in (1, -1):
        moved = [Pair(pair.cepstra, pairs[(at + shift) % len(pairs)].words) for at, pair in enumerate(pairs)]
        if len(moved) > 2 and most_fit(leads_of(even_sample(moved, sum(len(pair.cepstra) for pair in moved)))):
            return shift
    return 0


def _best_rival(places: Sequence[str], clips: list[Clip], language: Language, is_most: bool) -> int | None:
    """Returns which rival fits the sound, or None if the clips' own texts do.

    Raises if the sound cannot tell, and these are most of the corpus. A few that fit no text are left out later.
    """
    sample = [clip for clip in clips if not may_be_long(clip)] or clips[:_LONG_SAMPLE]
    sample = even_sample(sample, 0)
    own = _leads(sample, language)
    rivals = [
        _leads([replace(clip, text=clip.rivals[at].text) for clip in sample], language) for at in range(len(places))
    ]
    best = max(range(len(places)), key=lambda at: float(np.median(rivals[at])))
    if most_fit(rivals[best]) and np.median(rivals[best]) > _BETTER * np.median(own):
        warnings.warn(f"the texts were taken from {places[best]}, which fits the sound best.", stacklevel=3)
        return best
    if not most_fit(own) and is_most:
        raise RttsError(
            f"the text of {clips[0].name} could also be in {' or '.join(places)}, and none clearly fits the sound. "
            "Keep only the right one: head its column `text`, name its tier with --speaker, or give its file.",
            code="doubtful-texts",
            clip=clips[0].name,
            places=list(places),
        )
    return None


def _leads(clips: list[Clip], language: Language) -> np.ndarray:
    pieces = [piece for piece in split_long(clips, language) if not piece.fault]
    recordings, _ = load_recordings(pieces, [read_script(piece.text, language) for piece in pieces], silently)
    return leads_of([_pair(recording) for recording in recordings]) if recordings else np.zeros(1)
