"""Find how a folder of recordings is laid out, and pair each recording with its text."""

from __future__ import annotations

import os
import warnings
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ...common.errors import RttsError
from ...common.tables import read_table
from ...common.text_files import decode, read_text
from .archives import books_in, unpacked
from .best_speaker import best_speaker, most_validated
from .clips import Clip, Corpus, Rival
from .entries import check, one_speaker, untagged
from .faults import Fault, Rejection, no_clips
from .folder import Fit, Folder, Key, Match, is_audio
from .readers import READERS, reader_of, refuse_other_formats, scripture
from .readers.beside import Paired, read_beside, recording_of
from .readers.in_order import read_in_order
from .readers.lists import COMMON_VOICE, SPREADSHEET_SUFFIXES, may_be_list, read_list
from .sources import Context, Entry, Source
from .tags import without_tags

if TYPE_CHECKING:
    from ...text.language import Language

_FEW_NAMED = 0.25  # of the recordings
_LISTED_COLUMNS = ("file|name|path|audio|clip|recording|archivo", "text|transcript|transcription|sentence|texto")
_UNLISTED = Fault("no-text", "no transcript names this recording.", "Add one, or move the recording away.")


def read_corpus(
    path: Path | str, language: Language, *, speaker: str | None = None, encoding: str | None = None, best: bool = False
) -> Corpus:
    """Pairs recordings with their texts. `path` is a folder, or one file of a layout.

    With `best`, a `speaker` who is none of several gives way to the best of them. Only then is any sound read.
    """
    path = Path(os.path.abspath(path))
    decode(b"", encoding=encoding)  # a mistyped encoding is one error, not one for each file
    books = books_in(path)
    path = unpacked(books) if books else path
    folder = Folder(_root(path))
    context = Context(folder, language, speaker, encoding)
    sources = _sources_in_folder(context) if path.is_dir() else _sources_of_file(path, context)
    if not any(source.entries for source in sources):
        raise _nothing_found(path, folder)

    entries = untagged(_merged(sources, folder))
    if best:
        speaker = best_speaker(entries, speaker, folder, language)
    elif any(source.layout == COMMON_VOICE for source in sources):
        speaker = most_validated(entries, speaker)
    clips, rejected = check(one_speaker(entries, speaker), folder, language)
    if not clips:
        raise no_clips(rejected, path)
    layout = sources[0].layout
    unlisted = _unlisted(entries, folder)
    if not path.is_dir():  # a list speaks for the folders that it names, and another file only for itself
        is_list = all(layout != reader.layout for reader in READERS)
        homes = {clip.path.parent for clip in clips}
        unlisted = [recording for recording in unlisted if is_list and recording.parent in homes]
    _tell_doubts(entries, context)
    rejected += [Rejection(folder.name(recording), _UNLISTED) for recording in unlisted]
    return Corpus(clips, rejected, layout, context.pronunciations)


def read_listed(table: Path, recordings: Path, language: Language, encoding: str | None = None) -> Corpus:
    """Reads a recipe's list, whose names are exact paths from `recordings`. Other files there are no part of it."""
    rows = read_table(read_text(table, language.code_pages, encoding), str(table), _LISTED_COLUMNS)
    pairs = [(row.cell(0), row.cell(1)) for row in rows]
    if sum(is_audio(second) - is_audio(first) for first, second in pairs) > 0:
        pairs = [(name, text) for text, name in pairs]
    texts = without_tags([text for _, text in pairs])
    clips = [Clip(name, recordings / name, said.text) for (name, _), said in zip(pairs, texts, strict=True)]
    return Corpus(clips, [], "recipe")


def _root(path: Path) -> Path:
    """Returns the folder to look for recordings in."""
    if not path.exists():
        raise RttsError(f"there is no folder or file {path}. Check the path.", code="no-such-path", path=str(path))
    if path.is_dir():
        return path
    refuse_other_formats([path])
    return path.parent.parent if path.parent.name == "etc" else path.parent  # Festvox keeps its list in etc/


def _sources_in_folder(context: Context) -> list[Source]:
    """Returns every list, and the files beside the recordings as one more. The most trusted comes first."""
    paired, others = [], []
    for document in context.folder.documents:
        reader = reader_of(document)
        recording = recording_of(document, context) if reader else None
        if reader and (recording or reader.is_annotation):
            paired.append(Paired(document, reader, recording))
        elif may_be_list(document):
            others.append(document)

    if any(each.reader.is_collection for each in paired):
        collected = read_beside(paired, context)
        if any(entry.is_published and entry.match for entry in collected.entries):
            # Such a project has many other texts, of which only a list of the maker's own says more.
            own = _read_lists([each for each in others if each.stem.lower() == "transcripts"], context)
            return [*filter(None, own.values()), collected]

    lists = _read_lists(others, context)
    sources = [source for source in lists.values() if source]
    strays = [document for document, source in lists.items() if not source]
    beside = read_beside(_with_strays(paired, strays, context.folder, has_lists=bool(sources)), context)
    sources = _or_in_order([*sources, beside], list(lists), context)

    def rank(source: Source) -> tuple[bool, bool, int]:
        name = source.entries[0].document.name
        return name != "invalidated.tsv", name != "transcripts.tsv", -len(_named(source.entries, context.folder))

    return sorted((source for source in sources if source.entries), key=rank)


def _read_lists(documents: list[Path], context: Context) -> dict[Path, Source | None]:
    """Returns what each readable document lists, or None if it names no recording."""
    lists = {}
    for document in documents:
        try:
            lists[document] = read_list(document, context)
        except RttsError as error:
            if error.code == "cell-too-long":  # it is a list, so another reading of the folder would be wrong
                raise
            warnings.warn(f"skipped: {error}", stacklevel=2)
    return lists


def _with_strays(paired: list[Paired], strays: list[Path], folder: Folder, has_lists: bool) -> list[Paired]:
    """Adds the texts that are neither lists nor named after a recording, where they are transcripts all the same."""
    readers = {document: reader_of(document) for document in strays if document.suffix.lower() == ".txt"}
    texts = [Paired(document, reader, None) for document, reader in readers.items() if reader]
    everything = paired + texts
    if len(everything) == len(folder.recordings) == 1 and not has_lists and not everything[0].recording:
        return [everything[0]._replace(recording=Match(folder.recordings, Fit.EXACT))]  # whatever their names
    homes = [each.document.parent for each in paired if each.document.suffix.lower() == ".txt"]
    lost = [text for text in texts if len(homes) > 1 and text.document.parent in homes]  # their clips are missing
    return paired + lost


def _sources_of_file(path: Path, context: Context) -> list[Source]:
    if is_audio(path.name):
        return [read_beside(_texts_of(path, context), context)]
    reader = reader_of(path)
    recording = recording_of(path, context) if reader else None
    if not reader or not (recording or reader.is_annotation):
        listed = read_list(path, context)
        if listed:
            return _or_in_order([listed], [path], context)
    if not recording and len(context.folder.recordings) == 1:
        recording = Match(context.folder.recordings, Fit.EXACT)
    sources = [read_beside([Paired(path, reader, recording)], context)] if reader else []
    return _or_in_order(sources, [] if recording else [path], context)


def _texts_of(recording: Path, context: Context) -> list[Paired]:
    """Returns the files that are named after a recording, or the only text beside the only recording."""
    readers = {document: reader_of(document) for document in context.folder.documents}
    texts = [Paired(document, reader, Match([recording], Fit.EXACT)) for document, reader in readers.items() if reader]
    if len(texts) == len(context.folder.recordings) == 1:
        return texts
    found = [(text, recording_of(text.document, context)) for text in texts]
    return [text for text, match in found if match and match.paths[0].stem == recording.stem]


def _or_in_order(sources: list[Source], documents: list[Path], context: Context) -> list[Source]:
    """Pairs by order as the last resort. A few names don't rule it out: the line `1, 2, 3` seems to name 1.wav."""
    named = _named([entry for source in sources for entry in source.entries], context.folder)
    if len(named) >= _FEW_NAMED * len(context.folder.recordings):
        return sources
    try:
        in_order = read_in_order(documents, context)
    except RttsError:
        if not named:
            raise
        in_order = None
    if not in_order:
        return sources
    document = in_order.entries[0].document
    context.doubts.get(document, {}).pop("column", None)
    return [in_order, *(source for source in sources if source.entries and source.entries[0].document != document)]


def _merged(sources: list[Source], folder: Folder) -> list[Entry]:
    """Joins the sources. A later one adds the recordings that the earlier ones lack, and rivals to their texts."""
    entries: list[Entry] = []
    owners: dict[Key, int] = {}  # the place in `entries` of each recording's text
    for source in sources:
        added = []
        for entry in source.entries:
            at = owners.get(folder.identity(entry.match.paths[0])) if entry.match else None
            if at is None:
                added.append(entry)
            elif not entry.fault and entry.span == entries[at].span:
                place = folder.name(entry.document) if entry.line else "the files beside the recordings"
                entries[at] = replace(entries[at], rivals=(*entries[at].rivals, Rival(place, entry.text)))
        if entries and not any(entry.match for entry in added):
            continue
        for entry in added:
            if entry.match and len(entry.match.paths) == 1:
                owners[folder.identity(entry.match.paths[0])] = len(entries)
            entries.append(entry)
    return entries


def _named(entries: list[Entry], folder: Folder) -> set[Key]:
    return {folder.identity(path) for entry in entries if entry.match for path in entry.match.paths}


def _unlisted(entries: list[Entry], folder: Folder) -> list[Path]:
    named = _named(entries, folder)
    return [recording for recording in folder.recordings if folder.identity(recording) not in named]


def _tell_doubts(entries: list[Entry], context: Context) -> None:
    """Gives one warning of each kind, however many files it is true of."""
    used = dict.fromkeys(entry.document for entry in entries)
    doubts = [doubt for document in used for doubt in context.doubts.get(document, {}).items()]
    first = dict(reversed(doubts))
    for kind, count in Counter(kind for kind, _ in doubts).items():
        warnings.warn(first[kind] + (f" The same holds for {count - 1} more." if count > 1 else ""), stacklevel=3)


def _nothing_found(path: Path, folder: Folder) -> RttsError:
    if not folder.recordings:
        message = f"there are no recordings in {folder.root}. Give the folder that holds them and their texts."
        return RttsError(message, code="no-recordings", path=str(folder.root))
    example = folder.name(folder.recordings[0])
    books = [each for each in folder.documents if each.suffix.lower() in scripture.SUFFIXES]
    if books:
        return RttsError(
            f"no recording is named after a chapter of {folder.name(books[0])}. Put the book's code and the chapter's "
            f"number in each name: {example} could be MAT_01{folder.recordings[0].suffix}.",
            code="no-chapters",
            file=folder.name(books[0]),
            example=example,
        )
    sheets = [document for document in folder.documents if document.suffix.lower() in SPREADSHEET_SUFFIXES]
    lists = sheets if path.is_dir() else [path]
    if lists and not is_audio(lists[0].name):
        return RttsError(
            f"no row of {folder.name(lists[0])} has both a recording's name and a text. "
            f"Put names such as {example} in one column, and what is said in another.",
            code="no-rows",
            file=folder.name(lists[0]),
            example=example,
        )
    refuse_other_formats(folder.documents)
    return RttsError(
        f"no transcripts were found for {path}. Add transcripts.tsv, with a name such as {example}, a tab and the "
        "text on each line, or put a .txt file of the same name beside each recording.",
        code="no-transcripts",
        example=example,
    )
