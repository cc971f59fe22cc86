"""A voice maker's own transcripts: lists, text files, Audacity's labels and tiers."""

from functools import partial

from tests.builder.corpus.test_tiers import WANTED, elan

from . import RELEASED, Case
from .corpus import check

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
    "etc/txt.done.data": ['( a "uno" )\n( b "dos \\"x\\"" )\n'],
    "lines.txt": ["1. El niño come.\n2. La casa roja.\n3. Otro día.\n", "a: uno\nb: dos\n"],
    "a.txt": ["El niño comió.", "0.5\t2,0\tel niño\n2.5\t4.0\tla casa\n"],
    "a.lab": ["0 0.5 a\n", "la casa"],
    "a.TextGrid": [(RELEASED / "grids" / "takes_0028-1.TextGrid").read_bytes(), _SHORT_GRID],
    "a.eaf": [
        elan({"es": ("Ana", WANTED), "otra": ("Eva", WANTED[:1])}, origin=100).replace("el%20cuento", "a"),
        elan({"es": ("", WANTED)}).replace("</ANNOTATION_DOCUMENT>", _REFERRING),
    ],
}
CASES = {name: Case(partial(check, name), seeds) for name, seeds in _SEEDS.items()}
