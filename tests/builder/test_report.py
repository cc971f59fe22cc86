import json
import re
from pathlib import Path

import pytest

from rtts_voice.builder.corpus import CODES
from rtts_voice.builder.report import translating
from rtts_voice.builder.report.page import html_report


def words(tag):
    return json.loads((Path(translating.__file__).with_name("translations") / f"{tag}.json").read_bytes())


@pytest.mark.parametrize("tag", ["es", "fr", "pt"])
def test_each_translation_has_every_sentence_with_its_blanks(tag):
    assert words(tag).keys() == words("es").keys() >= {f"fault.{code}" for code in CODES}
    for english, translated in words(tag).items():
        assert re.findall("{.*?}", translated) == re.findall("{.*?}", english)


def test_the_first_sample_is_by_the_method_that_listeners_will_hear(built):
    assert built.voice.manifest.method == "neural"
    headings = re.findall('<th scope="col">(.*?)</th>', html_report(built, "fr"))
    assert headings[:4] == ["Texte", "La personne", "Lisse", "Morceaux enregistrés"]
