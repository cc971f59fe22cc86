"""The smallest files of each format that hold a given body."""

import zlib
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from rtts_voice.documents import open_document

# Saved from leaflet.fodt by LibreOffice 7.4: `soffice --convert-to docx leaflet.fodt`, and so on.
FILES = Path(__file__).with_name("files")
_WORD = 'xmlns="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
_LINK = '<Relationship Id="{0}" Type="http://schemas.openxmlformats.org/relationships/{0}" Target="{1}"/>'


def read(path):
    return [(block.kind, block.text) for block in open_document(path).blocks()]


def texts(path):
    return [text for _, text in read(path)]


def packed(path, parts):
    with ZipFile(path, "w", ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


def docx(folder, body, prologue="", **parts):
    links = "".join(_LINK.format(name, f"{name}.xml") for name in parts)
    return packed(
        folder / "a.docx",
        {
            "_rels/.rels": f"<Relationships>{_LINK.format('officeDocument', 'word/document.xml')}</Relationships>",
            "word/_rels/document.xml.rels": f"<Relationships>{links}</Relationships>",
            "word/document.xml": f"{prologue}<document {_WORD}><body>{body}</body></document>",
        }
        | {f"word/{name}.xml": f"<{name} {_WORD}>{content}</{name}>" for name, content in parts.items()},
    )


def paragraph(text, properties=""):
    return f"<p><pPr>{properties}</pPr><r><t>{text}</t></r></p>"


def odt(folder, body, styles="", manifest=""):
    content = f"<automatic-styles>{styles}</automatic-styles><body><text>{body}</text></body>"
    parts = {"content.xml": f"<document-content>{content}</document-content>"}
    return packed(folder / "a.odt", parts | {"META-INF/manifest.xml": f"<manifest>{manifest}</manifest>"})


def html(folder, body):
    (folder / "a.html").write_text(f'<!doctype html><html lang="es">{body}', "utf-8")
    return folder / "a.html"


def epub(folder, chapters, **parts):
    items = "".join(f'<item id="{name}" href="{name}" media-type="application/xhtml+xml"/>' for name in chapters)
    spine = "".join(f'<itemref idref="{name}"/>' for name in chapters)
    page = '<html xmlns:epub="http://www.idpf.org/2007/ops"><head><title/></head><body>{}</body></html>'
    return packed(
        folder / "a.epub",
        {
            "META-INF/container.xml": '<container><rootfile full-path="book/a.opf"/></container>',
            "book/a.opf": f"<package><manifest>{items}</manifest><spine>{spine}</spine></package>",
        }
        | {f"book/{name}": page.format(body) for name, body in chapters.items()}
        | {f"META-INF/{name}.xml": content for name, content in parts.items()},
    )


def line(text, x=72, y=700, size=12):
    return f"BT /F {size} Tf {x} {y} Td ({text}) Tj ET "


def pdf(folder, *pages, font="/Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding", extra=b""):
    """Each page is what it draws. A letter of Courier is 0.6 of its size wide. `extra` is the last object."""
    kids = " ".join(f"{4 + 2 * number} 0 R" for number in range(len(pages)))
    objects = [b"<< /Type /Catalog /Pages 2 0 R >>", f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>".encode()]
    objects.append(f"<< /Type /Font {font} >>".encode())
    for page in pages:
        stated = "/Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Resources << /Font << /F 3 0 R >> >>"
        objects.append(f"<< {stated} /Contents {len(objects) + 2} 0 R >>".encode())
        content = zlib.compress(page.encode("cp1252"), 1)
        objects.append(b"<< /Filter /FlateDecode /Length %d >>\nstream\n%b\nendstream" % (len(content), content))
    objects.append(extra or b"null")
    file, table = b"%PDF-1.4\n", b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1)
    for number, content in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(file)
        file += b"%d 0 obj\n%b\nendobj\n" % (number, content)
    end = b"trailer\n<< /Root 1 0 R /Size %d >>\nstartxref\n%d\n%%%%EOF\n" % (len(objects) + 1, len(file))
    (folder / "a.pdf").write_bytes(file + table + end)
    return folder / "a.pdf"
