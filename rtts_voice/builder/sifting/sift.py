"""The steps: choose recordings, cut them, find the music and the speakers, and keep the best of one speaker."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...common.errors import RttsError
from ...text.language import Language
from ..corpus import Clip, Corpus, Fault, Findings, Rejection
from ..corpus.entries import names_meant
from ..corpus.faults import clock
from ..corpus.split import is_unread_heading, may_be_long, split_each, split_long
from ..support.progress import Progress, Stage, in_threads
from .sound import Sound, sound_of
from .speakers import Piece, chosen_speaker, identified, speakers_of
from .survey import Survey, noise_of

MINUTES = 60.0
_SPARE = 1.5  # times the minutes that are wanted are heard, since some is always lost
_MOST_HEARD = 5.0  # times the minutes that are wanted
_RARE = 20  # pieces that should have each letter
_NOT_NEEDED = Fault("not-needed", "there was enough other speech.", "To use more, give more --minutes.")
_NOT_HEARD = Fault("not-needed", "other recordings seemed to have more of this speaker.", "Give more --minutes.")


@dataclass(frozen=True)
class Wanted:
    """What to keep of a corpus."""

    number: int = 0  # of a `Speaker`; 0 for the one that `name` means, or else the one who speaks most
    name: str = ""
    minutes: float = 0  # at most; 0 for an hour. Given, it has a corpus of ordinary clips sifted too

    def __post_init__(self) -> None:
        if not 0 <= self.minutes < math.inf:
            message = f"a voice can't be made from {self.minutes:g} minutes. Give a number above 0."
            raise RttsError(message, code="impossible-minutes", minutes=str(self.minutes))


def sift(corpus: Corpus, language: Language, wanted: Wanted, progress: Progress) -> Corpus:
    """Returns the corpus in sentences, with a fault on each that is left out. Ordinary clips come back as they are."""
    if not (wanted.number or wanted.minutes or _needs_sifting(corpus.clips)):
        return corpus
    seconds = 60 * (wanted.minutes or MINUTES)
    survey, hearing = Survey(corpus.clips, _SPARE * seconds, progress), _Hearing(corpus.clips, language, progress)
    pieces = hearing.with_more(survey.first())

    def can_hear_more() -> bool:
        return bool(survey.waiting) and survey.heard_seconds < _MOST_HEARD * seconds

    while can_hear_more() and not any(piece.is_usable for piece in pieces):
        pieces = hearing.with_more(survey.like([], seconds))
    speakers = speakers_of(pieces)  # only now, so that their numbers don't depend on who is chosen
    speaker = chosen_speaker(speakers, wanted.number, wanted.name) if speakers else None
    own = _like([speaker.sample] if speaker else [], pieces)
    while can_hear_more() and _seconds(own) < seconds:
        lacking = max(seconds - _seconds(own), seconds / 5)
        pieces = hearing.with_more(survey.like(hearing.sources(own), _SPARE * lacking))
        own = _like([piece.clip for piece in own], pieces)

    faults = _faults(pieces, own, _best(own, seconds))
    clips = [replace(clip, fault=faults.get(clip.name, clip.fault)) for clip in hearing.pieces()]
    unheard = _NOT_NEEDED if _seconds(own) >= seconds else _NOT_HEARD
    unneeded = [Rejection(clip.name, unheard) for clip in survey.waiting]
    unneeded += [Rejection(clip.name, _NOT_NEEDED) for clip in clips if clip.fault == _NOT_NEEDED]
    return replace(
        corpus,
        clips=[clip for clip in clips if clip.fault != _NOT_NEEDED and not is_unread_heading(clip)],
        rejected=corpus.rejected + unneeded,
        findings=replace(
            hearing.findings({piece.clip.name for piece in pieces if piece.has_music}),
            speakers=tuple(speakers),
            chosen=speaker.number if speaker else 0,
            is_published=corpus.is_published,
        ),
    )


def one_named(corpus: Corpus, language: Language, wanted: Wanted, progress: Progress) -> Corpus:
    """Keeps one of the speakers that the texts name, with all that has no name. It stands in for `sift`."""
    if not any(clip.speaker or any(part.speaker for part in clip.parts) for clip in corpus.clips):
        return corpus
    clips = split_long(corpus.clips, language, progress)
    names = [name for name, _ in Counter(clip.speaker for clip in clips if clip.speaker).most_common()]
    kept = ["", *(names_meant(wanted.name, names) or names)[:1]]
    fault = Fault("other-speaker", f"its text names another speaker than {kept[-1]}.", "Choose with --speaker.")
    return replace(corpus, clips=[clip if clip.speaker in kept else replace(clip, fault=fault) for clip in clips])


def _needs_sifting(clips: Sequence[Clip]) -> bool:
    """Whether most of the text is published or in long recordings. One long clip among many short ones is neither."""
    found = sum(len(clip.text) for clip in clips if clip.is_published or may_be_long(clip))
    return 2 * found > sum(len(clip.text) for clip in clips)


class _Hearing:
    """The recordings that have been cut and measured so far."""

    def __init__(self, clips: Sequence[Clip], language: Language, progress: Progress) -> None:
        self._places = {clip: at for at, clip in enumerate(clips)}
        self._language, self._progress = language, progress
        self._cut: dict[Clip, list[Clip]] = {}
        self._sounds: dict[Clip, Sound | None] = {}

    def with_more(self, clips: list[Clip]) -> list[Piece]:
        """Hears these too, and judges all the pieces anew."""
        self._cut |= split_each(clips, self._language, self._progress, finely=True)
        new = [piece for clip in clips for piece in self._cut[clip] if not piece.fault or piece.end != piece.start]
        self._sounds |= zip(new, in_threads(sound_of, new, Stage.SIFTING, self._progress), strict=True)
        heard = {piece: self._sounds.get(piece) for piece in self.pieces()}
        sounds = {piece: sound for piece, sound in heard.items() if sound}
        return identified(list(sounds), list(sounds.values()))

    def pieces(self) -> list[Clip]:
        return [piece for clip in sorted(self._cut, key=self._places.__getitem__) for piece in self._cut[clip]]

    def sources(self, pieces: Sequence[Piece]) -> list[Clip]:
        """Returns the recordings that have most of these pieces, for their length."""
        names = {piece.clip.name for piece in pieces}
        shares = {clip: sum(piece.name in names for piece in own) / len(own) for clip, own in self._cut.items()}
        most = max(shares.values(), default=0)
        return [clip for clip, share in shares.items() if share > most / 2]

    def findings(self, with_music: set[str]) -> Findings:
        """Counts the headings that were read, and the chapters that begin with speech that their text lacks."""
        chapters = {clip: own for clip, own in self._cut.items() if clip.parts and clip.start is None and own[1:]}
        headings = sum(part.is_heading for clip in chapters for part in clip.parts)
        announced = 0
        for own in chapters.values():
            first = next((at for at, piece in enumerate(own) if not piece.fault), 0)
            announced += any(not piece.text and piece.name not in with_music for piece in own[:first])
        return Findings(
            headings=headings,
            spoken_headings=headings - sum(is_unread_heading(piece) for own in chapters.values() for piece in own),
            chapters=len(chapters),
            announced_chapters=announced,
        )


def _like(examples: Sequence[Clip], pieces: Sequence[Piece]) -> list[Piece]:
    """Returns the usable pieces of whoever speaks in most of the examples."""
    names, usable = {clip.name for clip in examples}, [piece for piece in pieces if piece.is_usable]
    people = Counter(piece.person for piece in usable if piece.clip.name in names)
    person = max(people, key=people.__getitem__, default=None)
    return [piece for piece in usable if piece.person == person]


def _seconds(pieces: Sequence[Piece]) -> float:
    return sum(piece.sound.seconds for piece in pieces)


def _best(pieces: Sequence[Piece], seconds: float) -> list[Piece]:
    """Returns so many seconds of the cleanest pieces, but first those that have the rare letters."""
    counts: Counter[str] = Counter()
    rare: list[Piece] = []
    others: list[Piece] = []
    for piece in sorted(pieces, key=lambda piece: noise_of(piece.sound)):
        letters = {letter for letter in piece.clip.text.lower() if letter.isalpha()}
        (rare if any(counts[letter] < _RARE for letter in letters) else others).append(piece)
        counts.update(letters)
    best = []
    for piece in rare + others:
        if seconds > 0:
            best.append(piece)
            seconds -= piece.sound.seconds
    return best


def _faults(pieces: Sequence[Piece], own: Sequence[Piece], best: Sequence[Piece]) -> dict[str, Fault]:
    """Returns why each piece is left out, by name. One of the speaker's own that has no text keeps that reason."""
    faults = dict.fromkeys({piece.clip.name for piece in own} - {piece.clip.name for piece in best}, _NOT_NEEDED)
    person = own[0].person if own else None
    for piece in pieces:
        start = piece.clip.start or 0
        end = piece.clip.end or round(piece.sound.seconds, 2)
        when, values = f"from {clock(start)} to {clock(end)}", {"start": start, "end": end}
        if piece.has_music:
            problem = f"music or another sound is heard {when}."
            faults[piece.clip.name] = Fault("music", problem, "If there is none, add --no-sifting.", values)
        elif (own or not piece.clip.fault) and (piece.is_mixed or piece.person != person):
            problem = f"{'a second voice is heard' if piece.is_mixed else 'someone else seems to speak'} {when}."
            remedy = "If it is all one person's voice, add --no-sifting."
            faults[piece.clip.name] = Fault("other-speaker", problem, remedy, values)
    return faults
