"""Reading and pairing a whole corpus without building from it. Nothing is trained, so it takes seconds."""

from collections.abc import Collection
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

import numpy as np

from ...store.layout import SAMPLE_RATE
from ...text.language import Language
from ..alignment.recordings import LONGEST_CLIP, UNCUT, read_script
from ..corpus import BadClip, Clip, Corpus, Findings, Rejection, load_audio
from ..corpus.faults import explained, some_of, unwritten_sign
from ..corpus.foreign import foreign_faults, foreign_rows
from ..labelling import NO_WORDS, TOO_SHORT, need_enough
from ..support.progress import Progress, Stage, in_threads

_STEP = SAMPLE_RATE // 50
_QUIET = 0.1  # of the loud steps' level
_FASTEST = 35  # phones a second: the aligner gives each 30 ms
_ODD_PACE, _ODD_SECONDS = 1.5, 0.7  # both must be passed, since a single word's length varies much


@dataclass(frozen=True)
class Checked:
    """What a build would start from."""

    language: Language
    layout: str
    clips: list[Clip]
    minutes: float  # of the clips, with their silences
    rejected: list[Rejection]
    doubts: dict[str, list[str]]  # the names of the clips that are worth a look, by the keys of `DOUBTS`
    phones: int
    findings: Findings

    def in_words(self) -> list[str]:
        """Returns a line for each kind of doubt, and one that sums up."""
        doubts = [f"{DOUBTS[kind]}: {some_of(names)}" for kind, names in self.doubts.items() if names]
        found = f"Found {len(self.clips):,} clips, {self.minutes:.1f} minutes of sound"
        return [*doubts, f"{found}; would leave out {len(self.rejected):,}. The layout is: {self.layout}."]

    def need_enough(self) -> None:
        """Raises if nothing could be built."""
        need_enough(self.phones)


DOUBTS = {
    "other_language": "The text seems to be in another language. If it is, take it out",
    "digits_or_signs": "The text has digits or signs. It is safest to write each number as it was said",
    "odd_length": "The recording is much longer or shorter than its text suggests. Check that they belong together",
}


class _Heard(NamedTuple):
    clip: Clip
    phones: int
    seconds: float
    speaking: float  # seconds


def check_clips(corpus: Corpus, language: Language, corrected: Collection[str], progress: Progress) -> Checked:
    """Checks a corpus whose long recordings are cut. `corrected` names the clips that the voice maker vouched for."""
    phones = {clip.name: len(read_script(clip.text, language).phones) for clip in corpus.clips}
    found = in_threads(lambda clip: _hear(clip, phones[clip.name]), corpus.clips, Stage.READING, progress)
    heard = [each for each in found if isinstance(each, _Heard)]
    rejected = corpus.rejected + [each for each in found if isinstance(each, Rejection)]
    foreign = foreign_faults([each.clip for each in heard], language)
    rejected += [Rejection(name, fault) for name, fault in foreign.items() if name not in corrected]
    heard = [each for each in heard if each.clip.name not in foreign or each.clip.name in corrected]
    clips = [each.clip for each in heard]
    return Checked(
        language=language,
        layout=corpus.layout,
        clips=clips,
        minutes=sum(each.seconds for each in heard) / 60,
        rejected=rejected,
        doubts={
            "other_language": [clip.name for clip in foreign_rows(clips, language)],
            "digits_or_signs": [clip.name for clip in clips if unwritten_sign(clip.text)],
            "odd_length": _odd_lengths(heard),
        },
        phones=sum(each.phones for each in heard),
        findings=corpus.findings,
    )


def _hear(clip: Clip, phones: int) -> _Heard | Rejection:
    try:
        if not phones:
            raise BadClip(clip.fault or NO_WORDS)
        samples = load_audio(clip, SAMPLE_RATE)
        if len(samples) > LONGEST_CLIP * SAMPLE_RATE:
            raise BadClip(UNCUT)
        if phones > _FASTEST * len(samples) / SAMPLE_RATE + 10:
            raise BadClip(TOO_SHORT)
    except BadClip as bad:
        return explained(Rejection(clip.name, bad.fault), clip.text)
    loudness = samples[: len(samples) // _STEP * _STEP].reshape(-1, _STEP).std(axis=1)
    speaking = np.count_nonzero(loudness > _QUIET * np.percentile(loudness, 95)) * _STEP
    return _Heard(clip, phones, len(samples) / SAMPLE_RATE, int(speaking) / SAMPLE_RATE)


def _odd_lengths(heard: list[_Heard]) -> list[str]:
    pace = median([each.speaking / each.phones for each in heard] or [0])
    lengths = {each.clip.name: sorted((each.speaking, pace * each.phones)) for each in heard}
    return [name for name, (less, more) in lengths.items() if more > max(_ODD_PACE * less, less + _ODD_SECONDS)]
