"""What a community makes travels as one file: a taught language, and a translation of the pages."""

import csv
import io

from rtts_voice import Voice
from rtts_voice.catalogue.loading import load_language
from rtts_voice.cli import main
from rtts_voice.text.pronunciation.syllables import to_ipa
from rtts_voice.web.studio.server import Studio
from tests.web.studio.running import serving, studio_on, work_in


def test_a_taught_language_is_sent_taught_further_and_installed(tmp_path):
    with studio_on(tmp_path / "first") as first:
        first.set_up("ay")
        first.post("letter", spelling="j", sound="ʃ")
        first.post("share", kind="language", own=False)
        assert first.outcome("share")["result"]["name"] == "Aymara.rttslang"
        content = first.get("shared", name="Aymara.rttslang")
    assert len(content) < 50_000

    with studio_on(tmp_path / "second") as second:
        before = work_in(tmp_path / "second")
        assert second.request("POST", "_private/language-file", content[:-30])[1]["code"] == "not-a-language-file"
        assert work_in(tmp_path / "second") == before
        assert second.request("POST", "_private/language-file", content)[0] == 200
        second.post("letter", spelling="m", sound="b")
    assert to_ipa(load_language(tmp_path / "second/language-ay").pronounce("jama")) == "ˈʃa.ba"

    (file := tmp_path / "Aymara.rttslang").write_bytes(content)
    assert main(["say", "-v", str(file), "-o", str(tmp_path / "said.wav"), "jama"]) == 0
    assert main(["install", str(file)]) == 0
    assert to_ipa(Voice.load("ay").stored.language.pronounce("jama")) == "ˈʃa.ma"
    assert main(["remove", "ay-borrowed"]) == 0

    with serving(Studio()) as home:
        home.request("POST", "_private/offer?name=Aymara.rttslang.zip", content)
        assert home.get("offer")["borrowed_from"]
        name = home.post("install-offer")["name"]
    assert to_ipa(Voice.load(name).stored.language.pronounce("jama")) == "ˈʃa.ma"


def test_one_sheet_translates_both_pages():
    with serving(Studio()) as home:
        text = home.get("sheet", source="es").decode("utf-16")
        rows = {row[0]: row for row in csv.reader(io.StringIO(text), delimiter="\t")}
        assert rows["reader.play"][1] == rows["studio.say"][1] == "Escuchar"
        for row in list(rows.values())[4:]:  # a stand-in for a language, in which every row must come back
            row[2] = f"{row[1]} ŋ" if row[0] != "studio.close" else ""
        rows["code"][2], rows["name"][2] = "QAA", "Ours"
        saved = io.StringIO()
        csv.writer(saved, delimiter=";").writerows(rows.values())
        status, answer = home.request("POST", "_private/sheet", saved.getvalue().encode("utf-8-sig"))
        assert (status, answer.get("count")) == (200, len(rows) - 5), answer

        assert home.get("translations")["chosen"] == "qaa"
        words, spanish = home.get("page-words", tag="qaa"), home.get("page-words", tag="es")
        assert (words["close"], words["lines.file"]) == ("Close", spanish["lines.file"] + " ŋ")
        assert "Escuchar ŋ" in home.get("sheet", source="en", begun="qaa").decode("utf-16")
        home.post("remove-sheet", tag="qaa")
        assert "qaa" not in home.get("translations")["names"]
