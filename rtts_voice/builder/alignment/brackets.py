"""Settling by the sound whether a few words in round brackets were said, or are a note such as `(a dog barks)`."""

import re
import warnings
from collections.abc import Collection
from dataclasses import replace

from ...text.language import Language
from ..corpus import Corpus, Fault
from ..corpus.faults import some_of
from ..corpus.split import may_be_long
from ..corpus.tags import ROUND, tidied
from ..support.progress import silently
from .fit import Pair, even_sample, scores_of
from .recordings import load_recordings, read_script

_LONGEST_NOTE = 4  # words
_DECOYS = 8
_MOST_BETTER = 3  # decoys that may fit better than words that were said


def without_unsaid_brackets(corpus: Corpus, language: Language, corrected: Collection[str]) -> Corpus:
    """Takes out of each text the bracketed words that fit the sound worse than their absence does.

    Where there is a sound, but other words fit it as well, it may be a laugh or a word: that clip is left out.
    """
    doubtful = [clip for clip in corpus.clips if _notes(clip.text) and not clip.fault and clip.name not in corrected]
    doubtful = [clip for clip in doubtful if not may_be_long(clip)]
    if not doubtful:
        return corpus
    others = [clip for clip in even_sample(corpus.clips, 0) if not clip.fault and not may_be_long(clip)]
    clips = list(dict.fromkeys(doubtful + others))
    recordings, _ = load_recordings(clips, [read_script(clip.text, language) for clip in clips], silently)
    pairs = {each.clip: Pair(each.sound.cepstra, _words(each.clip.text, language)) for each in recordings}
    settled, unsaid = {}, []
    for clip in filter(pairs.__contains__, doubtful):
        settled[clip] = clip
        for note in reversed(_notes(clip.text)):
            text = settled[clip].text
            before, after = text[: note.start()], text[note.end() :]
            texts = _texts(_words(before, language), _words(note[1], language), _words(after, language))
            without, written, *decoys = scores_of(pairs[clip].cepstra, texts, list(pairs.values()))
            if without >= written:
                settled[clip] = replace(settled[clip], text=f"{before} {after}")
                unsaid.append(note[0])
            elif sum(decoy > written for decoy in decoys) > _MOST_BETTER:
                problem = f"it is not clear whether {note[0]} was said."
                remedy = "If it was, take away its brackets. If it is a note, make them square."
                settled[clip] = replace(settled[clip], fault=Fault("mismatch", problem, remedy, {"text": note[0]}))
        settled[clip] = replace(settled[clip], text=tidied(settled[clip].text, clip.text))
    if unsaid:
        warnings.warn(f"not heard, and so not taken for speech: {some_of(list(dict.fromkeys(unsaid)))}.", stacklevel=2)
    return replace(corpus, clips=[settled.get(clip, clip) for clip in corpus.clips])


def _notes(text: str) -> list[re.Match[str]]:
    """Returns the brackets that could hold a note: a few words, which are not the end of a word as in `niño(s)`."""
    found = [note for note in ROUND.finditer(text) if not text[: note.start()][-1:].isalpha() or note[0][0] != "("]
    return [note for note in found if len(note[1].split()) <= _LONGEST_NOTE and any(map(str.isalpha, note[1]))]


def _words(text: str, language: Language) -> list[list[str]]:
    return [list(word.phones) for word in read_script(text, language).words]


def _texts(before: list[list[str]], note: list[list[str]], after: list[list[str]]) -> list[list[list[str]]]:
    """Returns the words without the note, with it, and with decoys that are cut from the clip's own phones."""
    size, phones = sum(map(len, note)), [phone for word in before + note + after for phone in word][::-1]
    starts = [at * len(phones) // _DECOYS for at in range(_DECOYS)] if note else []
    decoys = [[*before, (phones * 2)[start : start + size], *after] for start in starts]
    return [before + after, before + note + after, *decoys]
