"""A community's translation is one sheet."""

import csv
import io

import pytest

from rtts_voice import RttsError
from rtts_voice.common import translations
from rtts_voice.common.translations import Translation, read_sheet, sheet

ORIGINALS = {
    "studio.stress.1 from end": "The last",
    "studio.lines": "1. Save {file}.\n2. Open it.",
    "reader.play": "Go",
}
WORDS = {"studio.stress.1 from end": '"Ŋɔ", ɛ; ɓ', "studio.lines": "1. Ɗa, {file}.\n2. Ƴa."}
OURS = Translation("qaa", "Ŋɔɛ", WORDS)
HINTS = ("Its code", "Its name")


def test_a_sheet_comes_back_as_any_spreadsheet_saves_it():
    content = sheet(ORIGINALS, OURS, HINTS)
    rows = list(csv.reader(io.StringIO(content.decode("utf-16")), delimiter="\t"))
    for separator in ",;\t":
        saved = io.StringIO()
        csv.writer(saved, delimiter=separator).writerows(rows)
        assert read_sheet(saved.getvalue().encode("utf-8-sig"), "x") == OURS
    assert read_sheet(content, "x").of_page("studio")["lines"] == WORDS["studio.lines"]


@pytest.mark.parametrize(
    ("translation", "code"),
    [
        (Translation("", "Ours", WORDS), "sheet-unnamed"),
        (Translation("../qaa", "Ours", WORDS), "sheet-unnamed"),
        (Translation("qaa", "Ours", {}), "sheet-empty"),
        (Translation("qaa", "Ours", {"studio.lines": "{fichier}"}), "sheet-blanks"),
        (Translation("qaa", "Ours", {"reader.play": "ba?a"}), "sheet-garbled"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_kept(translation, code):
    with pytest.raises(RttsError) as caught:
        translations.install(sheet(ORIGINALS, translation, HINTS), "x")
    assert caught.value.code == code and not translations.installed()


def test_a_kept_sheet_is_found_until_it_is_removed():
    arabic = Translation("ar", "العربية", {"reader.play": "استمع"})
    for translation in (OURS, arabic):
        translations.install(sheet(ORIGINALS, translation, HINTS), "x")
    assert {tag: each.direction for tag, each in translations.installed().items()} == {"ar": "rtl", "qaa": "ltr"}
    translations.remove("ar")
    assert translations.installed() == {"qaa": OURS}
