"""A talking book: EPUB 3 with media overlays, which light each sentence as it is said."""

import shutil
import tempfile
import time
import unicodedata
import uuid
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

import numpy as np

from ...audio import encoders
from ...common.errors import RttsError
from ...common.writing import replacing
from ..blocks import picture_type
from ..document import short_title
from ..labels import described
from ..narration import Job
from .chapters import Passage, chapters
from .cues import Recording, clock
from .xhtml import Body, nested_list, page, xml_text

_TYPES = {
    "xhtml": "application/xhtml+xml", "smil": "application/smil+xml", "mp3": "audio/mpeg", "css": "text/css",
    "png": "image/png", "jpeg": "image/jpeg", "gif": "image/gif",
}  # fmt: skip
_MARK = b"A talking book made by rtts-voice"
_LIT = "-epub-media-overlay-active"
_STYLE = f"""\
body {{ line-height: 1.5; }}
img {{ max-width: 100%; }}
ul {{ list-style: none; }}
.bullet {{ display: list-item; list-style: disc; }}
table {{ border-collapse: collapse; }}
td {{ border: 1px solid; padding: 0.3em; }}
aside {{ font-size: 0.9em; margin-inline-start: 1.5em; }}
.{_LIT} {{ background-color: #ffe680; color: #000; }}
"""
_CONTAINER = """\
<?xml version="1.0" encoding="UTF-8"?>
<container version="1.0" xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
<rootfiles><rootfile full-path="EPUB/package.opf" media-type="application/oebps-package+xml"/></rootfiles>
</container>
"""


def write(job: Job) -> None:
    _check_replaceable(job.path)
    with replacing(job.path) as file, ZipFile(file, "w", ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/epub+zip", ZIP_STORED)
        archive.writestr("META-INF/container.xml", _CONTAINER)
        book = _Book(job, archive)
        for number, (title, passages) in enumerate(chapters(job, pictures=True), 1):
            book.add_chapter(f"chapter{number}", title, passages)
        book.finish()
        archive.comment = _MARK


def _check_replaceable(path: Path) -> None:
    """Raises if the file is a book that was not made here."""
    if path.is_file() and path.stat().st_size:
        with open(path, "rb") as file:
            file.seek(max(path.stat().st_size - len(_MARK), 0))
            if file.read() != _MARK:
                message = f"{path} is another book, and would be destroyed. Give another name, or delete it first."
                raise RttsError(message, code="output-is-input", path=str(path))


@dataclass
class _Book:
    job: Job
    archive: ZipFile
    files: dict[str, str] = field(default_factory=dict)  # each one's further attributes in the manifest
    lengths: dict[str, int] = field(default_factory=dict)  # of each chapter, in samples
    contents: list[tuple[int, str]] = field(default_factory=list)  # each heading's level, and the link to it
    facts: Counter[str] = field(default_factory=Counter)  # how many blocks of each kind, and letters of each direction
    recording: Recording = field(default_factory=Recording)

    def __post_init__(self) -> None:
        self._voice = described(self.job.voice.stored.manifest)
        self._digest = sha256(self._voice["name"].encode())

    def add_chapter(self, name: str, title: str, passages: Iterator[Passage]) -> None:
        body, opened, rate = Body(), self.recording.now, self.job.sample_rate
        with tempfile.TemporaryFile(dir=self.job.path.resolve().parent) as sound:  # the encoder goes back to its header
            encoders.write(self._samples(passages, body), rate, "mp3", sound, self.job.tags() | {"title": title})
            if body.clips:
                sound.seek(0)
                with self.archive.open(ZipInfo(f"EPUB/{name}.mp3", time.localtime()[:6]), "w") as packed:
                    shutil.copyfileobj(sound, packed)
        self.lengths[name] = self.recording.now - body.clips[0][1] if body.clips else 0
        overlay = f' media-overlay="{name}.smil"' if body.clips else ""
        self._add(f"{name}.xhtml", page(title, self._voice["language"], body.markup(), self._direction()), overlay)
        if body.clips:
            self.files[f"{name}.mp3"] = ""
            self._add(f"{name}.smil", self._overlay(name, body.clips, opened))
        if not body.headings:
            self.contents.append((1, f'<a href="{name}.xhtml">{xml_text(title)}</a>'))
        for level, anchor, text in body.headings:
            self.contents.append((level, f'<a href="{name}.xhtml#{anchor}">{xml_text(short_title(text))}</a>'))

    def finish(self) -> None:
        if not any(self.lengths.values()):
            raise RttsError("there is nothing to say, so no talking book was made. Give a text.", code="no-text")
        menu = f'<nav epub:type="toc" role="doc-toc" id="toc">{nested_list("ol", self.contents)}</nav>'
        contents = page(self.job.document.title, self._voice["language"], menu, self._direction())
        self._add("contents.xhtml", contents, ' properties="nav"')
        self._add("style.css", _STYLE)
        self.archive.writestr("EPUB/package.opf", self._package())

    def _samples(self, passages: Iterator[Passage], body: Body) -> Iterator[np.ndarray]:
        """Yields a chapter's sound, while its text is added to `body`."""
        for block, chunks in passages:
            yield from self.recording.samples(chunks)
            picture = ""
            if block.picture:
                picture = f"picture-{sha256(block.picture).hexdigest()[:16]}.{picture_type(block.picture)}"
                self._add(picture, block.picture)
                self.facts["described" if block.text else "undescribed"] += 1
            body.add(block, self.recording.cues(block, "sentence"), picture)
            self.facts.update([block.kind, *map(unicodedata.bidirectional, block.text[:100])])
            self._digest.update(block.text.encode(errors="replace"))
        yield np.zeros(self.job.sample_rate // 4, np.int16)  # players may drop the very end

    def _overlay(self, name: str, clips: list[tuple[str, int]], opened: int) -> str:
        """Each clip runs on to the next, so that a player keeps the pauses."""
        edges = [*(sample for _, sample in clips), self.recording.now]
        times = [clock(edge - opened, self.job.sample_rate) for edge in edges]
        pairs = "\n".join(
            f'<par><text src="{name}.xhtml#{anchor}"/>'
            f'<audio src="{name}.mp3" clipBegin="{times[at]}" clipEnd="{times[at + 1]}"/></par>'
            for at, (anchor, _) in enumerate(clips)
        )
        return (
            '<?xml version="1.0" encoding="UTF-8"?>\n'
            '<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0">\n'
            f"<body>\n{pairs}\n</body>\n</smil>\n"
        )

    def _package(self) -> str:
        items = "\n".join(
            f'<item id="{name}" href="{name}" media-type="{_TYPES[Path(name).suffix[1:]]}"{more}/>'
            for name, more in self.files.items()
        )
        spine = "\n".join(f'<itemref idref="{name}.xhtml"/>' for name in self.lengths)
        metadata = "\n".join(self._metadata())
        return (
            '<?xml version="1.0" encoding="UTF-8"?>\n'
            f'<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="id" '
            f'xml:lang="{self._voice["language"]}">\n'
            f'<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">\n{metadata}\n</metadata>\n'
            f"<manifest>\n{items}\n</manifest>\n"
            f'<spine page-progression-direction="{self._direction()}">\n{spine}\n</spine>\n</package>\n'
        )

    def _metadata(self) -> Iterator[str]:
        document, rate = self.job.document, self.job.sample_rate
        yield f'<dc:identifier id="id">{uuid.UUID(bytes=self._digest.digest()[:16], version=5).urn}</dc:identifier>'
        yield f"<dc:title>{xml_text(document.title or self.job.path.stem)}</dc:title>"
        yield f"<dc:language>{self._voice['language']}</dc:language>"
        if document.author:
            yield f"<dc:creator>{xml_text(document.author)}</dc:creator>"
        yield f"<dc:contributor>{xml_text(self._voice['credit'])}</dc:contributor>"
        for name, length in self.lengths.items():
            if length:
                yield f'<meta property="media:duration" refines="#{name}.smil">{clock(length, rate)}</meta>'
        stated = [
            ("dcterms:modified", time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime())),
            ("media:duration", clock(sum(self.lengths.values()), rate)),
            ("media:narrator", self.job.narrator),
            ("media:active-class", _LIT),
            *((f"schema:{name}", value) for name, value in self._accessibility()),
        ]
        for name, value in stated:
            language = ' xml:lang="en"' if name.endswith(("Summary", "narrator")) else ""
            yield f'<meta property="{name}"{language}>{xml_text(value)}</meta>'

    def _accessibility(self) -> Iterator[tuple[str, str]]:
        """Yields only what is true of this book."""
        has_pictures, undescribed = self.facts["described"] or self.facts["undescribed"], self.facts["undescribed"]
        modes = ["textual", "auditory", "visual"] if has_pictures else ["textual", "auditory"]
        features = ["synchronizedAudioText", "tableOfContents", "readingOrder", "displayTransformability"]
        if self.facts["heading"]:
            features.append("structuralNavigation")
        if has_pictures and not undescribed:
            features.append("alternativeText")
        may_move = any(name.endswith(".gif") for name in self.files)
        summary = "A synthetic voice reads the whole text, and each sentence is lit as it is said."
        yield from (("accessMode", mode) for mode in modes)
        for enough in ["textual,visual", "auditory,visual"] if undescribed else ["textual", "auditory"]:
            yield "accessModeSufficient", enough
        yield from (("accessibilityFeature", feature) for feature in features)
        yield "accessibilityHazard", "unknown" if may_move else "none"
        yield (
            "accessibilitySummary",
            f"{summary} Pictures with no description: {undescribed}." if undescribed else summary,
        )

    def _direction(self) -> str:
        return "rtl" if self.facts["R"] + self.facts["AL"] > self.facts["L"] else "ltr"

    def _add(self, name: str, content: str | bytes, attributes: str = "") -> None:
        if name not in self.files:
            self.files[name] = attributes
            self.archive.writestr(f"EPUB/{name}", content)
