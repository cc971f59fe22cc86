"""A taught pack travels as one file."""

import io
import json
import random
import zipfile

import pytest

from rtts_voice import RttsError
from rtts_voice.catalogue.language_file import language_file, pack_in
from rtts_voice.catalogue.loading import load_language
from rtts_voice.text.contact import chain
from rtts_voice.text.language import Language
from rtts_voice.text.pronunciation.syllables import to_ipa

SETTINGS = 'format = 3\ntag = "qaa"\nname = "Ours"\n'


def zipped(members, **about):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(
            "about.json", json.dumps({"format": 1, "variant": "", "files": [*members], "shared": []} | about)
        )
        for name, text in members.items():
            archive.writestr(f"language/{name}", text)
    return content.getvalue()


def test_the_engines_dictionary_stays_behind_and_is_found_again():
    english = load_language("en")
    taught = Language(english.pack.with_files({"exceptions.tsv": "leicester\tlester\n"}))
    content = language_file(taught)
    arrived = Language(pack_in(content, "en.rttslang"))
    assert len(content) < 100_000 < len(english.pack.text("lexicon.tsv"))
    assert [arrived.pronounce(word) for word in ("leicester", "colonel")] == [
        taught.pronounce(word) for word in ("leicester", "colonel")
    ]


def test_a_variant_stays_chosen():
    arrived = Language(pack_in(language_file(load_language("es-ES")), "es.rttslang"))
    assert arrived.tag == "es-ES" and "θ" in to_ipa(arrived.pronounce("caza"))


def test_a_contact_language_in_a_folder_travels_without_its_path_and_stray_files_stay(tmp_path):
    for folder, tag in (("ours", "qaa"), ("secret place", "qab")):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "language.toml").write_text(SETTINGS.replace("qaa", tag))
    (tmp_path / "ours/reading.toml").write_text('format = 1\nfallback = "../secret place"\n')
    (tmp_path / "ours/diary.txt").write_text("secret")
    pack = pack_in(language_file(load_language(tmp_path / "ours")), "ours.rttslang")
    assert "secret" not in "".join(pack.files.values())
    assert [contact.tag for contact in chain(Language(pack))] == ["qab"]


def test_no_name_in_a_file_leads_out_of_a_folder():
    members = {
        "language.toml": SETTINGS,
        "reading.toml": 'fallback = "../other"',
        "../rules.txt": "",
    }
    pack = pack_in(zipped(members), "x")
    assert set(pack.files) == {"language.toml", "reading.toml"} and not pack.toml("reading.toml")["fallback"]


@pytest.mark.parametrize(
    ("members", "about", "code"),
    [
        ({"language.toml": SETTINGS}, {"format": 2}, "newer-format"),
        ({"language.toml": SETTINGS}, {"format": "1"}, "not-a-language-file"),
        ({"language.toml": SETTINGS}, {"variant": 3}, "not-a-language-file"),
        ({}, {}, "not-a-language-file"),
        ({"language.toml": SETTINGS, "rules./.txt": ""}, {}, "not-a-language-file"),
        ({"language.toml": SETTINGS, "rules.txt": " " * 16_000_001}, {}, "pack-too-large"),
    ],
    ids=["newer", "format", "variant", "empty", "path", "large"],
)
def test_a_bad_file_is_refused_with_its_cause(members, about, code):
    with pytest.raises(RttsError) as caught:
        pack_in(zipped(members, **about), "x")
    assert caught.value.code == code


def test_a_damaged_file_is_refused_or_whole():
    files, chance = {"language.toml": SETTINGS, "rules.txt": "[letters]\nx -> ʃ\n"}, random.Random(1)
    content = zipped(files)
    for _ in range(1500):
        damaged = bytearray(content)
        damaged[chance.randrange(len(content))] = chance.randrange(256)
        try:
            pack = pack_in(bytes(damaged), "x")
        except RttsError:
            continue
        assert pack.files == files
