"""What every layout of recordings is read into."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from .faults import Fault, Rejection


class Rival(NamedTuple):
    """Another text that may be what was said."""

    place: str  # the column, tier or list that has it, as it is named to the voice maker
    text: str


class Part(NamedTuple):
    """A verse, heading or subtitle of a long text."""

    text: str
    span: tuple[float, float] | None = None  # roughly when it is said, in seconds of the whole recording
    speaker: str = ""
    is_heading: bool = False  # so it may not be said at all
    is_turn: bool = False  # another person may begin here


@dataclass(frozen=True, slots=True)
class Clip:
    """A recording, or a stretch of one, with what is said in it."""

    name: str  # unique in its corpus, and the same each time that the corpus is read
    path: Path
    text: str
    start: float | None = None  # seconds, where the clip is a stretch of a longer recording
    end: float | None = None
    fault: Fault | None = None  # why it cannot be used, where that is known before it is heard
    is_guessed: bool = False  # paired with its text only by order, which alignment must confirm
    rivals: tuple[Rival, ...] = ()  # where its files leave the text in doubt, which alignment must settle
    parts: tuple[Part, ...] = ()  # of its text, where it has to be cut however short it is
    speaker: str = ""  # where its text names one
    is_published: bool = False  # made for listeners and not for a voice, so it needs sifting


class Speaker(NamedTuple):
    """One of the people who are heard in a corpus."""

    number: int  # from 1, who speaks most
    name: str  # empty unless the texts give it
    minutes: float
    sample: Clip


@dataclass(frozen=True, slots=True)
class Findings:
    """What sifting heard in a corpus."""

    speakers: tuple[Speaker, ...] = ()
    chosen: int = 0  # a speaker's number
    headings: int = 0  # in the texts of the recordings that were cut
    spoken_headings: int = 0
    chapters: int = 0  # of Scripture, that were cut
    announced_chapters: int = 0
    is_published: bool = False


@dataclass(frozen=True, slots=True)
class Corpus:
    """One speaker's clips, paired with their texts. No sound has been read yet."""

    clips: list[Clip]
    rejected: list[Rejection]
    layout: str
    pronunciations: Mapping[str, str] = field(default_factory=dict)  # a dictionary's words, with their IPA
    findings: Findings = Findings()

    @property
    def is_published(self) -> bool:
        """Whether it is of a kind that has an owner to ask, as well as a speaker."""
        return self.findings.is_published or any(clip.is_published for clip in self.clips)
