"""Who speaks in each piece: its voice's group, joined with the names that the texts give."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...common.errors import RttsError
from ..corpus import Clip, Speaker
from ..corpus.entries import names_meant
from .music import with_music
from .sound import Sound
from .survey import noise_of
from .voices import group_voices

Person = str | int  # a name, or the number of a group that has none
_FEWEST_SECONDS = 10  # for someone to be offered
_SAMPLE_SECONDS = 7


@dataclass(frozen=True)
class Piece:
    """A sentence or so, and what is heard in it."""

    clip: Clip
    sound: Sound
    has_music: bool
    person: Person | None  # none where there is music
    is_mixed: bool

    @property
    def is_usable(self) -> bool:
        return not (self.clip.fault or self.has_music or self.is_mixed)


def identified(clips: Sequence[Clip], sounds: Sequence[Sound]) -> list[Piece]:
    """Finds the music and the speakers. Stretches with no text help, since other speakers are often there."""
    if not clips:
        return []
    has_music = with_music(clips, sounds)
    plain = np.flatnonzero(~has_music).tolist()
    voices = group_voices([sounds[at].voice for at in plain])
    names: dict[int, Counter[str]] = defaultdict(Counter)
    for at, group in zip(plain, voices.groups.tolist(), strict=True):
        names[group].update([clips[at].speaker] if clips[at].speaker else [])
    pieces = [Piece(clip, sound, True, None, False) for clip, sound in zip(clips, sounds, strict=True)]
    for at, group, is_mixed in zip(plain, voices.groups.tolist(), voices.is_mixed.tolist(), strict=True):
        usual = max(names[group], key=names[group].__getitem__, default=group)
        pieces[at] = replace(pieces[at], has_music=False, person=clips[at].speaker or usual, is_mixed=is_mixed)
    return pieces


def speakers_of(pieces: Sequence[Piece]) -> list[Speaker]:
    """Returns those who have usable speech, with the one who has most first."""
    by_person = defaultdict(list)
    for piece in pieces:
        if piece.is_usable:
            by_person[piece.person].append(piece)
    seconds = {person: sum(piece.sound.seconds for piece in own) for person, own in by_person.items()}
    ranked = sorted(seconds, key=lambda person: -seconds[person])
    offered = ranked[:1] + [each for each in ranked[1:] if isinstance(each, str) or seconds[each] >= _FEWEST_SECONDS]
    return [
        Speaker(number, person if isinstance(person, str) else "", seconds[person] / 60, _sample(by_person[person]))
        for number, person in enumerate(offered, 1)
    ]


def chosen_speaker(speakers: Sequence[Speaker], number: int, name: str) -> Speaker:
    """Returns the one with this number, or else this name, or else the first. A name may be only the voice's credit."""
    named = {speaker.name: speaker for speaker in speakers if speaker.name}
    fitting = names_meant(name, named)
    if 0 < number <= len(speakers):
        return speakers[number - 1]
    if not number and len(fitting) == 1:
        return named[fitting[0]]
    if not number and not (name.strip() and len(named) > 1):
        return speakers[0]
    listed = ", ".join(
        f"{each.number} ({f'{each.name}, ' if each.name else ''}{each.minutes:.1f} minutes)" for each in speakers
    )
    raise RttsError(
        f"there is no speaker {number or name!r}. Give --speaker-number with one of these: {listed}.",
        code="no-such-speaker",
        speakers=[speaker.name or speaker.number for speaker in speakers],
    )


def _sample(pieces: list[Piece]) -> Clip:
    """Returns a clean piece that is long enough to know a voice by, and typical of this one."""
    long = sorted(pieces, key=lambda piece: abs(piece.sound.seconds - _SAMPLE_SECONDS))[: len(pieces) // 4 + 1]
    clean = sorted(long, key=lambda piece: noise_of(piece.sound))[: len(long) // 2 + 1]
    means = np.array([piece.sound.voice.sum(axis=0) / max(len(piece.sound.voice), 1) for piece in clean])
    return clean[np.abs(means - np.median(means, axis=0)).sum(axis=1).argmin()].clip
