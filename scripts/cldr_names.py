"""Writes each built-in pack's `emoji.tsv` from Unicode CLDR, as Debian's `unicode-cldr-core` installs it.

python scripts/cldr_names.py [/usr/share/unicode/cldr/common]
"""

import re
import sys
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

PACKS = Path(__file__).parent.parent / "rtts_voice" / "languages"
HEADER = (
    "# Names of emoji, symbols and scripts, written by scripts/cldr_names.py. Put corrections in names.tsv.\n"
    "# From Unicode CLDR {version}, copyright Unicode, Inc., under the Unicode licence (unicode.org/copyright.html).\n"
)
SCRIPTS = {  # CLDR's code, and the word that starts the Unicode names of the script's letters
    "Arab": "ARABIC", "Armn": "ARMENIAN", "Beng": "BENGALI", "Cyrl": "CYRILLIC", "Deva": "DEVANAGARI",
    "Ethi": "ETHIOPIC", "Geor": "GEORGIAN", "Grek": "GREEK", "Gujr": "GUJARATI", "Guru": "GURMUKHI", "Hang": "HANGUL",
    "Hani": "CJK", "Hebr": "HEBREW", "Hira": "HIRAGANA", "Kana": "KATAKANA", "Khmr": "KHMER", "Knda": "KANNADA",
    "Laoo": "LAO", "Mlym": "MALAYALAM", "Mymr": "MYANMAR", "Orya": "ORIYA", "Sinh": "SINHALA", "Taml": "TAMIL",
    "Telu": "TELUGU", "Thai": "THAI", "Tibt": "TIBETAN",
}  # fmt: skip
FLAG = re.compile("[\U0001f1e6-\U0001f1ff]{2}")


def names(common: Path, tag: str) -> Iterator[tuple[str, str]]:
    """Of the derived names only flags are kept: the reader names a skin tone after its emoji."""
    for folder in ("annotations", "annotationsDerived"):
        for entry in ElementTree.parse(common / folder / f"{tag}.xml").iterfind(".//annotation[@type='tts']"):
            if folder == "annotations" or FLAG.fullmatch(entry.attrib["cp"]):
                yield re.sub("[\u200d\ufe0f]", "", entry.attrib["cp"]), entry.text or ""
    for entry in ElementTree.parse(common / "main" / f"{tag}.xml").iterfind(".//scripts/script"):
        if entry.attrib["type"] in SCRIPTS and "alt" not in entry.attrib:
            yield SCRIPTS[entry.attrib["type"]], entry.text or ""


def main(common: Path) -> None:
    version = re.findall(r'cldrVersion CDATA #FIXED "(\w+)"', (common / "dtd" / "ldml.dtd").read_text("utf-8"))[0]
    for pack in sorted(PACKS.iterdir()):
        if (common / "annotations" / f"{pack.name}.xml").is_file():
            rows = [f"{key}\t{name}\n" for key, name in names(common, pack.name) if any(map(str.isalpha, name))]
            text = HEADER.format(version=version) + "".join(rows)
            (pack / "emoji.tsv").write_text(unicodedata.normalize("NFC", text), "utf-8", newline="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/unicode/cldr/common"))
