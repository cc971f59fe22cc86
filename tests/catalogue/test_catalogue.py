"""The index, and conversion beside the sources' own libraries."""

import unicodedata
from dataclasses import replace
from types import SimpleNamespace

import pytest

from rtts_voice import RttsError
from rtts_voice.authoring.check import check_pack
from rtts_voice.authoring.copying import copy_pack
from rtts_voice.catalogue import converters, index
from rtts_voice.catalogue.converters import regexes
from rtts_voice.catalogue.loading import load_language
from rtts_voice.text.language import builtin_tags
from rtts_voice.text.pronunciation.syllables import to_ipa
from rtts_voice.text.reader import ReadOptions, read
from scripts.catalogue.page import PAGE, page
from scripts.catalogue.refresh import refreshed


def words(tag, text):
    return [word for clause in read(text, load_language(tag), ReadOptions()) for word in clause.words]


def sounds(tag, word):
    return "".join(phone for syllable in load_language(tag).pronounce(word) for phone in syllable.phones)


def plain(ipa):
    return unicodedata.normalize("NFC", ipa.replace("\u0361", "").replace(" ", "").replace("g", "ɡ"))


@pytest.mark.parametrize(
    ("typed", "tag"),
    [
        ("ind", "id"),
        ("ID", "id"),
        ("id_ID", "id"),
        ("sr", "sr"),
        ("sr-latn-RS", "sr-Latn"),
        ("fil", "tl"),
        ("swh", "sw"),
        ("spa", "es"),
    ],
)
def test_any_code_finds_the_language(typed, tag):
    assert index.find(typed).tag == tag


@pytest.mark.parametrize(("word", "tag"), [("GUARIJIO", "var"), ("Kiswahili", "sw"), ("qanjobal", "kjb"), ("ha", "ha")])
def test_search_puts_the_likeliest_first(word, tag):
    assert index.search(word)[0].tag == tag


def test_the_index_has_our_own_packs_and_the_page_has_the_index():
    own = {entry.tag for entry in index.entries() if entry.source == index.OWN}
    assert own >= set(builtin_tags()) - {"letters"}
    assert [*map(refreshed, index.entries())] == [*index.entries()], "run python -m scripts.catalogue.refresh"
    assert PAGE.read_text("utf-8") == page(index.entries())


@pytest.mark.parametrize(
    ("tag", "text"),
    [("tac", "ralámuli huachi queché aꞌlá"), ("fuv", "innama aadeeji fof"), ("not", "jee ibeganaa")],
)
def test_xpf_agrees(tag, text):
    from xpfcorpus import Transcriber

    theirs = Transcriber(*index.find(tag).source_code.split("/"), verify=False)
    for word in text.split():
        assert sounds(tag, word) == plain("".join(theirs.transcribe(word)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("tag", "text"),
    [
        ("pl", "przeciętne dziecko chrząszcz"),
        ("eo", "larĝa ĉambro"),
        ("ga", "rógaire charaid"),
    ],
)
def test_epitran_agrees(tag, text, monkeypatch):
    from epitran.simple import SimpleEpitran

    monkeypatch.setattr("panphon.FeatureTable", lambda: SimpleNamespace(names=[]))  # slow to load, and not needed
    theirs = SimpleEpitran(index.find(tag).source_code)
    for word in text.split():
        assert sounds(tag, word) == plain(theirs.transliterate(word))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("tag", "word"), [("git", "gwila"), ("crj", "chimûshihtân"), ("crj", "ᒋᒨᔑᐦᑖᓐ"), ("str", "ĆELÁṈEN")]
)
def test_g2p_agrees(tag, word):
    from g2p import make_g2p

    theirs = make_g2p(*index.find(tag).source_code.split("/"), tokenize=False)
    assert sounds(tag, word) == plain(theirs(word).output_string)


@pytest.mark.parametrize("tag", ["var", "ms", "moh", "vi"])
def test_a_converted_pack_has_no_mistakes_and_carries_its_credit(tag):
    language = load_language(tag)
    assert check_pack(language.pack) == []
    assert "no speaker has checked" in language.notice
    assert index.find(tag).source in language.pack.settings["source"]
    assert "Permission is hereby granted" in language.pack.text("README.md")


@pytest.mark.parametrize(
    ("tag", "text", "said"),
    [
        ("id", "25", "dua puluh lima"),
        ("pt", "1984", "mil novecentos e oitenta e quatro"),
        ("var", "25", "veinticinco"),
        ("acf", "25", "vingt cinq"),
        ("cs", "s vlk prst", "s vlk prst"),
    ],
)
def test_reading(tag, text, said):
    assert " ".join(word.text for word in words(tag, text)) == said


@pytest.mark.parametrize(
    ("tag", "word", "ipa"),
    [
        ("tac", "ꞌlige", "ˈʔɭi.ɣe"),
        ("tac", "oyérame", "o.ˈje.ɽa.me"),
        ("var", "kaawe", "ka.ˈwe"),
        ("hu", "kutyának", "ˈku.caː.nɒk"),
        ("vi", "cả", "ˈkaː˧˩˧"),
    ],
)
def test_stress_and_tone(tag, word, ipa):
    assert [to_ipa(said.syllables) for said in words(tag, word)] == [ipa]


def test_only_sounds_of_real_words_are_listed():
    phones = load_language("nhr").phones
    assert {"kʰ", "tsʼ"} <= {*phones} and "ɾʰ" not in phones


def test_warnings_name_the_source_and_a_high_phone_error():
    entry = replace(index.find("id"), note="", phone_error="25.0")
    assert not entry.warning
    assert "26% of its sounds differ" in replace(entry, phone_error="26.0").warning
    compromised = next(entry for entry in index.search("") if "compromised" in entry.note)
    assert "XPF marks these rules as compromised" in load_language(compromised.tag).notice


def test_a_light_install_names_the_extra_and_falls_back_on_english(monkeypatch):
    found = converters.folder_of
    monkeypatch.setattr(converters, "folder_of", lambda name: None if name in ("epitran", "g2p") else found(name))
    with pytest.raises(RttsError, match=r"\[languages\]"):
        load_language("pl")
    assert load_language("hsb").pack.toml("reading.toml")["fallback"] == "en"


def test_a_language_that_is_left_out_says_why():
    entry = index.known("wuu-Latn")  # one that cannot be guessed either
    with pytest.raises(RttsError, match=f"left out of the catalogue: {entry.note}"):
        load_language(entry.tag)


def test_a_folder_of_the_same_name_comes_first(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    copy_pack(index.find("var"), tmp_path / "var", name="Mine")
    assert load_language("var").name == "Mine"


def test_conversion_needs_no_cache(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "file"))
    assert sounds("var", "teemea") == "temea"


def test_a_look_ahead_bars_only_what_it_names():
    assert regexes.rows("(?![dg]h)(d|dh|r)") == (
        (regexes.Slot(frozenset("d")), regexes.Slot(frozenset("h"), negated=True)),
        (regexes.Slot(frozenset("r")),),
    )
