"""Transcripts in every layout: lists, text files, Audacity's labels, tiers, Scripture, subtitles and books."""

import math
from functools import partial

from rtts_voice.audio.encoders import wav_bytes
from rtts_voice.builder.corpus import read_corpus
from rtts_voice.catalogue.loading import load_language
from tests.builder.corpus import test_published as published
from tests.builder.corpus.helpers import hum
from tests.builder.corpus.test_tiers import WANTED, elan

from . import RELEASED, Case, fresh

_RECORDINGS = dict.fromkeys(
    ("a.wav", "b.wav", "clips/03.wav", "audio/i1.wav", "JHN_01.wav", "0.wav"),
    wav_bytes((hum(seconds=0.2) * 32767).astype("<i2"), 16000),
)
_SHORT_GRID = 'File type = "ooTextFile"\nObject class = "TextGrid"\n\n0\n7\n<exists>\n2\n' + "".join(
    f'"IntervalTier"\n"{name}"\n0\n7\n2\n0\n{middle}\n"el niño come"\n{middle}\n7\n"sil"\n'
    for name, middle in (("Ana", 2.5), ("words", 3))
)
_REFERRING = (
    '<TIER TIER_ID="en" PARENT_REF="es"><ANNOTATION><REF_ANNOTATION ANNOTATION_ID="r" ANNOTATION_REF="es0.5">'
    "<ANNOTATION_VALUE>the boy ate</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION></TIER></ANNOTATION_DOCUMENT>"
)
_SEEDS = {
    "list.csv": [
        "a.wav\tHola\nb\tdos\n3\ttres\n",
        'file;text\r\n"a";"x ""y""\nz"\r\n',
        "sep=,\nfile,start,end,speaker,text\na.wav,0:01.5,2.5,Ana,el niño\nb.wav,1,2,Ana,la casa\n",
        "a\tniño\nb\tdos\n".encode("utf-16"),
    ],
    "metadata.csv": ["a|1|uno\nb|dos|dos\n"],
    "validated.tsv": ["client_id\tpath\tsentence\tup_votes\nx\t03.mp3\tla casa\t2\nx\ta.mp3\tel niño\t2\n"],
    "etc/txt.done.data": ['( a "uno" )\n( b "dos \\"x\\"" )\n'],
    "lines.txt": ["1. El niño come.\n2. La casa roja.\n3. Otro día.\n", "a: uno\nb: dos\n"],
    "a.txt": ["El niño comió.", "0.5\t2,0\tel niño\n2.5\t4.0\tla casa\n"],
    "a.lab": ["0 0.5 a\n", "la casa"],
    "a.TextGrid": [(RELEASED / "grids" / "takes_0028-1.TextGrid").read_bytes(), _SHORT_GRID],
    "a.usfm": [published.USFM],
    "a.usx": [published.USX],
    "a.srt": [published.SRT],
    "a.vtt": [published.VTT],
    "a.json": ['{"fragments": [{"id": "f1", "begin": "0.5", "end": "2.0", "lines": ["El niño come."]}]}'],
    "a.htm": [published.BLOOM],
    "info.xml": [published.HEARTHIS],
    "a.lift": [published.LIFT.replace("ej.wav", "a.wav")],
    "a.eaf": [
        elan({"es": ("Ana", WANTED), "otra": ("Eva", WANTED[:1])}, origin=100).replace("el%20cuento", "a"),
        elan({"es": ("", WANTED)}).replace("</ANNOTATION_DOCUMENT>", _REFERRING),
    ],
}


def check(name: str, data: bytes) -> None:
    clips = read_corpus(fresh(_RECORDINGS | {name: data}), load_language("es")).clips
    assert len({clip.name for clip in clips}) == len(clips)
    for clip in clips:
        assert clip.text.strip() and clip.path.is_file()
        assert clip.start is None or 0 <= clip.start < clip.end < math.inf


CASES = {name: Case(partial(check, name), seeds) for name, seeds in _SEEDS.items()}
