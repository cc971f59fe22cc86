"""Installed voices follow their listed language, unless someone edited their pack."""

import json
import shutil
from dataclasses import asdict, replace
from pathlib import Path

import pytest

from rtts_voice import RttsError, Voice
from rtts_voice.catalogue import index
from rtts_voice.catalogue.loading import load_language
from rtts_voice.cli import main
from rtts_voice.common.folders import user_cache, user_data
from rtts_voice.speaking.borrowing import Borrowing, borrow_built_in, borrow_voice
from rtts_voice.store import carried_pack
from rtts_voice.store.carried_pack import RELEASED_PACKS, CarriedPack, Listing
from rtts_voice.store.installed import open_voice
from rtts_voice.store.package import read_package
from rtts_voice.text.contact import chain
from rtts_voice.text.language import Language
from rtts_voice.text.packs.pack import Pack
from tests.support import RELEASED

INSTALLED = RELEASED.with_name("0.2.0") / "installed"
SMALL = RELEASED / "small.rttsvoice"


def made_up(tag, phones, rules, **files):
    """A stand-in for some edition of a listed language. A keyword such as `numbers_txt` is a file."""
    vowels = "\n".join(f"{letter} -> {letter}" for letter in "aimu")
    texts = {
        "language.toml": f'format = 2\ntag = "{tag}"\nname = "Made up"\nphones = "a i m u {phones}"\n',
        "rules.txt": f"[letters]\n{rules}\n{vowels}\n",
    }
    return Language(Pack(tag, texts | {name.replace("_", "."): text for name, text in files.items()}))


def said(voice, text):
    events = Voice.load(voice).synthesize(text, guess_language=False).events
    return "".join(event.name for event in events if event.kind == "syllable").replace("ˈ", "")


@pytest.fixture
def engine_has(monkeypatch):
    """Sets the engine's edition of every listed language, or an error. Returns what it is then asked for."""

    def set_edition(edition):
        asked = []

        def load(tag, contact=""):
            asked.append((tag, contact))
            if isinstance(edition, Exception):
                raise edition
            return edition

        monkeypatch.setattr(carried_pack, "is_builtin", lambda tag: False)
        monkeypatch.setattr(carried_pack, "listed_language", load)
        return asked

    return set_edition


@pytest.fixture
def as_released():
    shutil.copytree(INSTALLED, user_data() / "voices")


@pytest.mark.parametrize(("tag", "contact"), [("sw", ""), ("ha", "fr")])
def test_what_0_2_0_installed_follows_new_rules_with_other_phones(tag, contact, as_released, engine_has):
    asked = engine_has(made_up(tag, "ʘ", "k -> ʘ"))
    assert said(tag, "kuma") == "ʘuma"
    assert asked == [(tag, contact)]


@pytest.mark.parametrize(("tag", "contact"), [("sw", ""), ("ha", "fr")])
def test_what_0_2_0_installed_reads_by_todays_packs(tag, contact, as_released):
    language, today = open_voice(tag).language, load_language(tag)
    assert not language.pack.origin.endswith(".rttsvoice/language")
    assert language.pack.text("rules.txt") == today.pack.text("rules.txt")
    assert chain(language)[0].tag == (contact or chain(today)[0].tag)


def test_its_draft_mark_and_credit_are_those_of_the_rules_that_it_follows(as_released, engine_has, capsys):
    pack = made_up("sw", "k", "k -> k").pack
    settings = pack.text("language.toml") + 'source = "a teacher"\nlicence = "CC0-1.0"\n'
    engine_has(Language(pack.with_files({"language.toml": settings})))
    assert main(["voices", "--json"]) == 0
    [listed] = [voice for voice in json.loads(capsys.readouterr().out) if voice["language"] == "sw"]
    for info in (listed, asdict(Voice.load("sw").info)):
        assert info["source"].endswith("Shmyrev. Rules from a teacher, under CC0-1.0.")
        assert info["description"].startswith("Swahili, borrowed")


def test_a_light_install_reads_numbers_by_the_carried_contact_language(monkeypatch, tmp_path):
    lender = made_up("qab", "k", "k -> k", numbers_txt="%spellout-numbering:\n0: kuku;\n").pack
    carried = {f"fallback-{name}": text for name, text in lender.files.items()}
    copy = made_up("qaa", "k", "k -> k").pack.with_files({**carried, "reading.toml": 'format = 1\nfallback = "qab"\n'})
    voice = borrow_built_in(Language(copy))
    replace(voice, carried=CarriedPack(voice.language, Listing("qaa"))).save(tmp_path / "qaa.rttsvoice")
    newest = made_up("qaa", "ʘ", "k -> ʘ", reading_toml='format = 1\nfallback = "en"\n')
    monkeypatch.setattr(carried_pack, "listed_language", lambda tag, contact: newest if tag == "qaa" else None)
    assert said(tmp_path / "qaa.rttsvoice", "kuma 0") == "ʘumakuku"


@pytest.mark.parametrize("trouble", [None, RttsError("its source is not installed"), OSError("no room")])
def test_without_the_rules_source_it_goes_on_with_its_copy_and_still_follows_later(
    trouble, as_released, engine_has, tmp_path
):
    engine_has(trouble)
    assert said("ha", "kuma") == "kuma"
    assert [event.name for event in Voice.load("ha").synthesize("20").events if event.kind == "word"] == ["vingt"]
    open_voice("ha").save(tmp_path / "again.rttsvoice")
    asked = engine_has(made_up("ha", "ʘ", "k -> ʘ"))
    assert said(tmp_path / "again.rttsvoice", "kuma") == "ʘuma" and asked == [("ha", "fr")]


@pytest.mark.parametrize(
    ("file", "addition"),
    [
        ("exceptions.tsv", b"kuma\t/kima/\n"),
        ("rules.txt", b"; mine\n"),
        ("reading.toml", b'syllabic = "m"\n'),
        ("fallback-numbers.txt", b"\n"),
    ],
)
def test_a_pack_that_was_edited_with_0_2_0_stays_as_it_is(file, addition, engine_has):
    asked = engine_has(made_up("ha", "ʘ", "k -> ʘ"))
    package = read_package(INSTALLED / "ha-borrowed.rttsvoice")
    files = {**package.files, f"language/{file}": package.files.get(f"language/{file}", b"") + addition}
    carried = CarriedPack.read(replace(package, files=files))
    assert carried.listing == Listing() and not asked and "ʘ" not in carried.language.phones


def test_every_tag_that_0_2_0_listed_keeps_its_script():
    rows = [line.split("\t") for line in RELEASED_PACKS.read_text("utf-8").splitlines()[1:]]
    assert len(rows) > 300
    assert [tag for tag, script, *_ in rows if index.known(tag).script != script] == []


def test_a_recorded_voice_gets_new_numerals_and_the_words_that_it_can_say(engine_has, tmp_path):
    first = made_up("qaa", "k", "k -> k", numbers_txt="%spellout-numbering: 1: ki;", exceptions_tsv="mi\t/mu/\n")
    engine_has(first)
    replace(open_voice(SMALL), language=first).save(path := tmp_path / "x.rttsvoice")
    exceptions = "muki\t/maka/\nmuku\t/maʘa/\nkim\tkum\n"
    engine_has(made_up("qaa", "ʘ k", "k -> ʘ", numbers_txt="%spellout-numbering: 1: kumi;", exceptions_tsv=exceptions))
    assert [said(path, text) for text in ("kuma", "1", "muki", "muku", "kim", "mi")] == [
        *("kuma", "kumi", "maka", "muku", "kum", "mu")
    ]
    engine_has(made_up("qaa", "k", "k -> m"))
    assert said(path, "kuma") == "muma"


def test_a_built_in_dictionary_is_shared_even_after_the_phones_have_changed(tmp_path):
    borrow_voice(open_voice(SMALL), load_language("en"), Borrowing("x")).save(tmp_path / "x.rttsvoice")
    package = read_package(tmp_path / "x.rttsvoice")
    assert sum(len(text) for name, text in package.files.items() if name.startswith("language/")) < 200_000

    settings = package.files["language/language.toml"].replace(" ʒ".encode(), b"")
    recorded = replace(package.manifest, settings=package.manifest.settings._replace(other_language=False))
    earlier = replace(package, manifest=recorded, files={**package.files, "language/language.toml": settings})
    language = CarriedPack.read(earlier).language
    assert "ʒ" not in language.phones and language.pronounce("colonel") == load_language("en").pronounce("colonel")


@pytest.fixture
def edited(tmp_path):
    """Swahili, installed with one corrected word."""
    folder, package = tmp_path / "mine", tmp_path / "sw.rttsvoice"
    assert main(["language", "new", str(folder), "--from", "sw"]) == 0
    assert main(["borrow", "-l", str(folder), "-o", str(tmp_path / "copy.rttsvoice")]) == 0
    assert open_voice(tmp_path / "copy.rttsvoice").manifest.listed_pack == "sw"
    (folder / "exceptions.tsv").write_text("kuma\t/kima/\n")
    assert main(["borrow", "-l", str(folder), "-o", str(package)]) == main(["install", str(package)]) == 0
    return package


def test_install_replaces_an_edited_voice_only_when_asked(edited, capsys):
    assert main(["install", "sw"]) == 0 and "someone edited" in capsys.readouterr().out
    for given in (["sw", "--fallback", "es"], [str(INSTALLED / "sw-borrowed.rttsvoice")]):
        assert main(["install", *given]) == 1 and "--replace" in capsys.readouterr().err
    assert said("sw", "kuma").startswith("ki")
    assert main(["install", str(edited)]) == 0 and "in place of the earlier voice" in capsys.readouterr().out
    assert main(["install", "sw", "--replace"]) == 0
    assert said("sw", "kuma").startswith("ku")


def test_a_chosen_contact_language_stays_even_if_it_was_the_usual_one(engine_has):
    usual = chain(load_language("sw"))[0].tag
    assert main(["install", "sw", "--fallback", usual]) == 0
    asked = engine_has(None)
    open_voice("sw")
    assert asked == [("sw", usual)]


@pytest.mark.filterwarnings("ignore:.*borrowed voice")
@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_bytes(b"")])
def test_a_borrowed_voice_that_is_damaged_in_the_cache_is_made_again(damage):
    before, path = said("sw", "kuma"), Voice.load("sw").info.path
    assert path.is_relative_to(user_cache())
    damage(path)
    assert said("sw", "kuma") == before


@pytest.mark.filterwarnings("ignore:.*borrowed voice")
def test_a_voice_is_borrowed_with_no_cache_to_write_in(private_home):
    (private_home / "cache").write_text("not a folder")
    assert said("sw", "kuma").startswith("ku")


@pytest.mark.filterwarnings("ignore:.*borrowed voice")
def test_a_users_own_english_voice_is_never_borrowed(tmp_path):
    english = open_voice("en")
    replace(english, manifest=replace(english.manifest, speaker="Maria")).save(tmp_path / "en.rttsvoice")
    assert main(["install", str(tmp_path / "en.rttsvoice")]) == 0
    pack = english.language.pack
    settings = pack.text("language.toml").replace('tag = "en"', 'tag = "qaa"')
    same_sounds = Language(pack.with_files({"language.toml": settings}))
    assert borrow_built_in(same_sounds).manifest.speaker == "a synthetic speaker"
