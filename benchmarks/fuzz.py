"""Fuzzes one of our parsers: `python -m benchmarks.fuzz TARGET -max_total_time=60`. Only RttsError may come out."""

import io
import json
import sys
import tempfile
import warnings
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

import atheris

with atheris.instrument_imports(
    include=["rtts_voice.text", "rtts_voice.store", "rtts_hosts", "rtts_voice.builder.corpus"]
):
    from rtts_hosts.speechd.module import Module
    from rtts_hosts.speechd.protocol import Server
    from rtts_voice import RttsError, Voice
    from rtts_voice.builder.corpus import read_corpus
    from rtts_voice.store.manifest import Manifest
    from rtts_voice.store.package import read_package, write_package
    from rtts_voice.text.language import Language
    from rtts_voice.text.packs.check import check_pack
    from rtts_voice.text.packs.pack import Pack
    from rtts_voice.text.reader import ReadOptions, read

SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)
SPANISH = Language.load("es")
PACK_FILES = [name for name in SPANISH.pack.files if not name.endswith((".md", "emoji.tsv"))]
PACKAGE = read_package(Path(__file__).parents[1] / "tests" / "store" / "format-1.rttsvoice")


def ssml(data: bytes) -> None:
    text = data.decode(errors="replace")
    for clause in read(text, SPANISH, ReadOptions(ssml=True)):
        assert all(0 <= word.start <= word.end <= len(text) for word in clause.words)


def pack(data: bytes) -> None:
    """The first byte says which file the rest stands for."""
    changed = {PACK_FILES[data[0] % len(PACK_FILES)]: data[1:].decode(errors="replace")}
    spoilt = Pack("fuzz", {**SPANISH.pack.files, **changed})
    check_pack(spoilt)
    list(read("¿El Sr. X pagó $21,50 el 3/5/2020 a las 9:05? 2.º, 7 km", Language(spoilt)))


def package(data: bytes) -> None:
    """Under true checksums: a manifest's changed settings, or else bytes laid over the start of one file."""
    manifest, files = PACKAGE.manifest, dict(PACKAGE.files)
    try:
        manifest = Manifest(**(asdict(manifest) | json.loads(data)))
        manifest.to_json()
    except (TypeError, ValueError, RecursionError):
        manifest, name = PACKAGE.manifest, sorted(files)[data[0] % len(files)]
        files[name] = data[1:] + bytes(files[name])[len(data) - 1 :]
    write_package(FOLDER / "x.rttsvoice", manifest, files)
    voice = Voice.load(FOLDER / "x.rttsvoice")
    for method in ("units", "greedy", "parametric", "hybrid"):
        voice.synthesize("¿Mensajes grabados?", method=method)


def transcripts(data: bytes) -> None:
    (FOLDER / "list.csv").write_bytes(data)
    read_corpus(FOLDER, SPANISH)


class _MuteEngine:
    def stream(self, message):
        yield from ()

    def __getattr__(self, name):
        return lambda *_: True


def protocol(data: bytes) -> None:
    if b"DEBUG" not in data:  # it names a file to write
        Module(Server(io.BytesIO(b"INIT\n" + data), io.BytesIO()), _MuteEngine).serve()


SEEDS = {
    ssml: [
        b'<speak xml:lang="es"><p><s>a<mark name="x"/><break time="5ms" strength="weak"/>&amp;&#241;</s></p></speak>',
        b'<prosody rate="120%" pitch="+2st" volume="-3dB"><say-as interpret-as="date" format="mdy">1/2/03</say-as>',
        b'<sub alias="b">c</sub><phoneme ph="ka.sa">d</phoneme><voice name="e"><![CDATA[f]]><!-- g --></voice>',
    ],
    pack: [bytes([at]) + SPANISH.pack.files[name].encode()[:3000] for at, name in enumerate(PACK_FILES)],
    package: [
        b'{"method": "units", "needs": "", "variant": "x", "builtin_pack": "es", "arrays": {"audio": ["|i1", 1]}}'
    ]
    + [bytes([at, 255, 127, 0, 1]) for at in range(len(PACKAGE.files))],
    transcripts: [b"a.wav\tHola\nb\tdos\n", b'file;text\r\n"a";"x ""y"""\r\n', b'( a "uno" )\n', b"a|uno|uno\n"],
    protocol: [
        b"SET\nrate=5\nvoice=female2\nlanguage=es\n.\n",
        b"SPEAK\n<speak>a</speak>\n.\nPAUSE\nSTOP\nLIST VOICES es\nKEY\na\n.\n",
    ],
}


def main() -> None:
    target = {function.__name__: function for function in SEEDS}[sys.argv[1]]
    warnings.simplefilter("ignore")
    for name in ("a.wav", "b.wav"):
        (FOLDER / name).write_bytes(b"RIFF")

    def attempt(data: bytes) -> None:
        with suppress(RttsError):
            target(data or b" ")

    with tempfile.TemporaryDirectory() as seeds:
        for number, seed in enumerate(SEEDS[target]):
            Path(seeds, str(number)).write_bytes(seed)
        atheris.Setup([sys.argv[0], "-timeout=20", *sys.argv[2:], seeds], attempt)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
