"""Published corpora: Scripture and its timings, subtitles, talking books, dictionaries, Common Voice and tags."""

import io
import math
import zipfile
from functools import partial

from rtts_voice.audio.encoders import wav_bytes
from rtts_voice.builder.corpus import read_corpus
from rtts_voice.builder.corpus.pronunciations import with_pronunciations
from rtts_voice.builder.corpus.readers.scripture.names import chapter_of
from rtts_voice.builder.corpus.readers.scripture.text import Book
from rtts_voice.catalogue.loading import load_language
from tests.builder.corpus import test_published as published
from tests.builder.corpus.helpers import hum

from . import Case, as_text, fresh

_RECORDINGS = dict.fromkeys(
    ("a.wav", "b.wav", "clips/03.wav", "audio/i1.wav", "JHN_01.wav", "0.wav"),
    wav_bytes((hum(seconds=0.2) * 32767).astype("<i2"), 16000),
)
_SEEDS = {
    "tagged.tsv": [
        "a\tROSA: Vino [tos] ayer (risas).\nb\tROSA: <ruido> ca[s]a ((se ríe)) {breath}\n3\tJUAN: Sí. ROSA: No.\n"
    ],
    "validated.tsv": ["client_id\tpath\tsentence\tup_votes\nx\t03.mp3\tla casa\t2\nx\ta.mp3\tel niño\t2\n"],
    "a.usfm": [published.USFM],
    "a.usx": [published.USX],
    "a.srt": [published.SRT],
    "a.vtt": [published.VTT],
    "a.json": ['{"fragments": [{"id": "f1", "begin": "0.5", "end": "2.0", "lines": ["El niño come."]}]}'],
    "a.htm": [published.BLOOM],
    "info.xml": [published.HEARTHIS],
    "a.lift": [published.LIFT.replace("ej.wav", "a.wav")],
}
_TIMINGS = {
    "JHN_01.txt": ["\\id JHN\n\\c 1\n\\level phrase\n0\t1.0\ts1\n1.0\t2.0\t1a\n2.0\t3.5\t1b\n3.5\t3.5\t2-3\n"],
    "JHN_01.csv": ['1,1.000,3.500,"Otro día."\n43001002,3.500,5.000,"Otra noche."\n'],
    "JHN_01.json": ['{"fragments": [{"id": "1", "begin": "1.0", "end": "3.5", "lines": ["a"]}]}'],
}
_CHAPTERS = ["Juan\nB04___03_John__AB.mp3", "1 Juan\nmal_44-JHN-03_v2.mp3", "San Juan\nSan Juan/pista 03.mp3"]


def check(name: str, data: bytes, beside: dict[str, bytes] = _RECORDINGS) -> None:
    language = load_language("es")
    corpus = read_corpus(fresh(beside | {name: data}), language)
    assert len({clip.name for clip in corpus.clips}) == len(corpus.clips)
    for clip in corpus.clips:
        assert clip.text.strip() and clip.path.is_file()
        assert clip.start is None or 0 <= clip.start < clip.end < math.inf
        assert all(math.isfinite(time) for part in clip.parts for time in part.span or ())
    if corpus.pronunciations:
        taught = with_pronunciations(language, corpus.pronunciations)
        for word in corpus.pronunciations:
            taught.pronounce(word)


def chapter(data: bytes) -> None:
    """The first line is a book's name for itself, and the rest is a recording's name."""
    name, _, path = as_text(data).partition("\n")
    chapter_of(path, Book("JHN", (name,), {}), is_only_book=True)


def _packed_book(compression: int) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", compression) as archive:
        archive.writestr(zipfile.ZipInfo("a.htm"), published.BLOOM, compression)
        archive.writestr(zipfile.ZipInfo("audio/i1.mp3"), b"ID3", compression)
    return content.getvalue()


_WITH_BOOK = {"JHN_01.wav": _RECORDINGS["JHN_01.wav"], "a.usfm": published.USFM.encode()}
_BOOKS = [_packed_book(compression) for compression in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_LZMA)]
CASES = {
    **{name: Case(partial(check, name), seeds) for name, seeds in _SEEDS.items()},
    **{name: Case(partial(check, name, beside=_WITH_BOOK), seeds) for name, seeds in _TIMINGS.items()},
    "a.bloompub": Case(partial(check, "a.bloompub", beside={}), _BOOKS),
    "chapter": Case(chapter, _CHAPTERS),
}
