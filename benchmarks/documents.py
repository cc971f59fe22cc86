"""A long book in each format, as LibreOffice saves it: time to the first sound, time to read it all, and memory.

Times are the processor's. `--save .epub` also makes the whole talking book, which for 300 pages takes many minutes.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
from html import escape
from pathlib import Path

_FILTERS = {
    "docx": "docx",
    "odt": "odt",
    "epub": "epub",
    "html": "html:HTML (StarWriter)",
    "pdf": 'pdf:writer_pdf_Export:{"UseTaggedPDF":{"type":"boolean","value":"false"}}',
    "tagged pdf": 'pdf:writer_pdf_Export:{"UseTaggedPDF":{"type":"boolean","value":"true"}}',
}
_PAGE = 2000  # characters
_START = "import sys; from rtts_voice import Voice; from rtts_voice.documents import *; path, *more = sys.argv[1:]; "
_FIRST = _START + "next(chunk for chunk in narrate(Voice.load('es'), open_document(path)) if chunk.samples.any())"
_ALL = _START + "Voice.load('es').synthesize('Hola.'); sum(1 for _ in open_document(path).blocks())"
_SAVE = _START + "save(Voice.load('es'), open_document(path), *more)"


def write_book(sentences: list[str], pages: int, path: Path) -> None:
    """Writes a flat OpenDocument file with a page break after each page's text, and a chapter every ten pages."""
    chance, body = random.Random(0), []
    for page in range(pages):
        if page % 10 == 0:
            body.append(f'<text:h text:outline-level="1" text:style-name="title">Capítulo {page // 10 + 1}</text:h>')
        for number in range(4):
            text = ""
            while len(text) < _PAGE / 4:
                text += chance.choice(sentences) + " "
            body.append(f'<text:p text:style-name="{"last" if number == 3 else "Standard"}">{escape(text)}</text:p>')
    spaces = {"office": "office", "text": "text", "style": "style", "fo": "xsl-fo-compatible"}
    declared = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{end}:1.0"' for name, end in spaces.items()
    )
    path.write_text(
        f'<?xml version="1.0"?><office:document {declared} office:mimetype="application/vnd.oasis.opendocument.text">'
        '<office:automatic-styles><style:style style:name="last" style:family="paragraph">'
        '<style:paragraph-properties fo:break-after="page"/></style:style>'
        '<style:style style:name="title" style:family="paragraph"><style:text-properties fo:font-size="20pt"/>'
        "</style:style></office:automatic-styles>"
        f"<office:body><office:text>{''.join(body)}</office:text></office:body></office:document>",
        "utf-8",
    )


def measured(program: str, *arguments: object) -> tuple[float, float]:
    """Returns a new process's seconds, and its peak in MB."""
    process = subprocess.Popen([sys.executable, "-c", program, *map(str, arguments)])
    _, status, used = os.wait4(process.pid, 0)
    process.returncode = status
    if status:
        raise SystemExit(f"reading {arguments[0]} failed")
    return used.ru_utime + used.ru_stime, used.ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path, help="Spanish sentences, one to a line")
    parser.add_argument("--pages", type=int, nargs="+", default=[30, 300])
    parser.add_argument("--formats", nargs="+", choices=_FILTERS, default=list(_FILTERS))
    parser.add_argument("--save", metavar="SUFFIX", help="such as .mp3, .epub or /")
    args = parser.parse_args()
    sentences = args.sentences.read_text("utf-8").splitlines()
    print("format\tpages\tfirst sound, s\tall text, s\tMB" + ("\tsaved, s\tMB" if args.save else ""))
    with tempfile.TemporaryDirectory() as scratch:
        books = [Path(scratch, f"{pages}.fodt") for pages in args.pages]
        for pages, book in zip(args.pages, books, strict=True):
            write_book(sentences, pages, book)
        for name in args.formats:
            office = ["soffice", f"-env:UserInstallation={Path(scratch, 'profile').as_uri()}", "--headless"]
            command = [*office, "--convert-to", _FILTERS[name], "--outdir", scratch, *books]
            subprocess.run(command, check=True, capture_output=True)
            for pages, book in zip(args.pages, books, strict=True):
                path = book.with_suffix("." + name.split()[-1])
                figures = [measured(_FIRST, path)[0], *measured(_ALL, path)]
                if args.save:
                    figures += measured(_SAVE, path, f"{scratch}/spoken{args.save}")
                print(name, pages, *(f"{figure:.2f}" for figure in figures), sep="\t", flush=True)


if __name__ == "__main__":
    main()
