"""Writes each pack's `emoji.tsv` and `dates.tsv` from Unicode CLDR, as Debian's `unicode-cldr-core` installs it.

python scripts/cldr_names.py [/usr/share/unicode/cldr/common]
"""

import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree import ElementTree

PACKS = Path(__file__).parent.parent / "rtts_voice" / "languages"
NAMES = "# Names of emoji, symbols and scripts, written by scripts/cldr_names.py. Put corrections in names.tsv.\n"
DATES = "# Short names of months and weekdays, written by scripts/cldr_names.py.\n"
CREDIT = "# From Unicode CLDR {}, copyright Unicode, Inc., under the Unicode licence (unicode.org/copyright.html).\n"
SCRIPTS = {  # CLDR's code, and the word that starts the Unicode names of the script's letters
    "Arab": "ARABIC", "Armn": "ARMENIAN", "Beng": "BENGALI", "Cyrl": "CYRILLIC", "Deva": "DEVANAGARI",
    "Ethi": "ETHIOPIC", "Geor": "GEORGIAN", "Grek": "GREEK", "Gujr": "GUJARATI", "Guru": "GURMUKHI", "Hang": "HANGUL",
    "Hani": "CJK", "Hebr": "HEBREW", "Hira": "HIRAGANA", "Kana": "KATAKANA", "Khmr": "KHMER", "Knda": "KANNADA",
    "Laoo": "LAO", "Mlym": "MALAYALAM", "Mymr": "MYANMAR", "Orya": "ORIYA", "Sinh": "SINHALA", "Taml": "TAMIL",
    "Telu": "TELUGU", "Thai": "THAI", "Tibt": "TIBETAN",
}  # fmt: skip
FLAG = re.compile("[\U0001f1e6-\U0001f1ff]{2}")
JOINED = re.compile("[^\U0001f3fb-\U0001f3ff]+\u200d[^\U0001f3fb-\U0001f3ff]+")  # with no skin tone


def names(common: Path, tag: str) -> Iterator[tuple[str, str]]:
    """Of the derived names only flags and joined emoji are kept: the reader names a skin tone after its emoji."""
    for folder in ("annotations", "annotationsDerived"):
        for entry in ElementTree.parse(common / folder / f"{tag}.xml").iterfind(".//annotation[@type='tts']"):
            if folder == "annotations" or FLAG.fullmatch(entry.attrib["cp"]) or JOINED.fullmatch(entry.attrib["cp"]):
                yield re.sub("[\u200d\ufe0f]", "", entry.attrib["cp"]), entry.text or ""
    for entry in ElementTree.parse(common / "main" / f"{tag}.xml").iterfind(".//scripts/script"):
        if entry.attrib["type"] in SCRIPTS and "alt" not in entry.attrib:
            yield SCRIPTS[entry.attrib["type"]], entry.text or ""


def dates(common: Path, tag: str) -> Iterator[tuple[str, str, str]]:
    """Also as the language's regions write them, and in three letters, as much software does."""
    paths = [common / "main" / f"{tag}.xml", *sorted((common / "main").glob(f"{tag}_*.xml"))]
    calendars = [
        found for path in paths for found in ElementTree.parse(path).iterfind(".//calendar[@type='gregorian']")
    ]
    for kind, part in (("month", "month"), ("weekday", "day")):
        for long in calendars[0].iterfind(f".//{part}Context[@type='format']/*[@type='wide']/{part}"):
            where, name = f".//*[@type='abbreviated']/{part}[@type='{long.attrib['type']}']", long.text or ""
            shorts = [short.text or "" for calendar in calendars for short in calendar.iterfind(where)]
            shorts += [short[:3] for short in shorts if short.isascii()]
            for short in dict.fromkeys(short.rstrip(".॰") for short in shorts):
                if len(short) > 1 and short.lower() != name.lower() and short[0].lower() == name[0].lower():
                    yield short, name, kind


def write(path: Path, header: str, rows: Iterable[tuple[str, ...]]) -> None:
    text = header + "".join("\t".join(row) + "\n" for row in rows if any(map(str.isalpha, row[1])))
    path.write_text(unicodedata.normalize("NFC", text), "utf-8", newline="\n")


def main(common: Path) -> None:
    version = re.findall(r'cldrVersion CDATA #FIXED "(\w+)"', (common / "dtd" / "ldml.dtd").read_text("utf-8"))[0]
    for pack in sorted(PACKS.iterdir()):
        if (common / "annotations" / f"{pack.name}.xml").is_file():
            write(pack / "emoji.tsv", NAMES + CREDIT.format(version), names(common, pack.name))
            write(pack / "dates.tsv", DATES + CREDIT.format(version), dates(common, pack.name))


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/unicode/cldr/common"))
