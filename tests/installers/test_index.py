import json
import shutil
from dataclasses import replace

import pytest

from rtts_voice import RttsError
from rtts_voice.catalogue.language_file import language_file
from rtts_voice.cli import main
from rtts_voice.common.folders import bundled
from rtts_voice.installers.index import offers
from rtts_voice.installers.index.writing import write_index
from rtts_voice.speaking.borrowing import borrow_built_in
from rtts_voice.store.installed import find_voice, open_voice, user_folder
from rtts_voice.text.language import builtin_language
from tests.installers.hosting import hosted


@pytest.fixture(scope="module")
def voice():
    return borrow_built_in(builtin_language("tr"))


@pytest.fixture
def offer(voice, tmp_path):
    """Puts an edition of the voice `ayşe` in the folder `voices for all`, and returns its file."""
    folder = tmp_path / "voices for all"
    folder.mkdir()

    def offer(**facts):
        facts = {"name": "ayşe", "speaker": "Ayşe", "licence": "CC0-1.0", "consent": "In writing"} | facts
        path = folder / f"{facts['name']}.rttsvoice"
        replace(voice, manifest=replace(voice.manifest, **facts)).save(path)
        write_index(folder)
        return path

    return offer


def run(capsys, *arguments, status=0):
    assert main([*map(str, arguments)]) == status
    return "".join(capsys.readouterr())


def test_the_projects_index_is_current():
    for path in bundled("voices").glob("*/*.rttsvoice"):
        listed = offers.own_index().named(find_voice(path).manifest.name)
        found = (path.relative_to(bundled("voices")).as_posix(), offers.checksum(path))
        assert listed and (listed.file, listed.sha256) == found, "run: rtts-voice package index -o voices"
    assert all((bundled("voices") / listed.file).is_file() for listed in offers.own_index().offers)


def test_a_name_is_installed_from_a_site_and_again_gets_its_newest_edition(offer, tmp_path, capsys):
    first = offer().read_bytes()
    with hosted(tmp_path) as site:
        listing = run(capsys, "voices", "--available", "AYSE", "--index", f"{site.url}voices for all")
        assert all(fact in listing for fact in ("Turkish", "Ayşe", "CC0-1.0", " MB", "install ayşe --index"))
        assert len(site.asked) == 1
        run(capsys, "install", "ayşe", "--index", f"{site.url}voices for all/")
        assert find_voice("ayşe").path.read_bytes() == first
        site.asked.clear()
        assert "no newer" in run(capsys, "install", "ayşe") and len(site.asked) == 1
        second = offer(source="recorded again").read_bytes()
        assert "another edition" in run(capsys, "voices", "--available", "tr")
        run(capsys, "install", "Ayşe")
        assert find_voice("ayşe").path.read_bytes() == second != first

        site.asked.clear()
        for command in (["voices"], ["install", "tr"], ["remove", "ayşe"], ["voices", "--available"]):
            run(capsys, *command)
        assert not site.asked


@pytest.mark.parametrize("fault", ["cut short", "altered", "no answer", "missing", "no network"])
def test_a_broken_download_leaves_the_old_voice_whole_and_says_what_to_do(offer, capsys, fault):
    old = offer()
    with hosted(old.parent) as site:
        user_folder().mkdir(parents=True)
        kept = shutil.copy(old, user_folder())
        before, new = old.read_bytes(), offer(source="recorded again")
        if fault == "missing":
            new.unlink()
        elif fault in ("cut short", "altered"):
            new.write_bytes(new.read_bytes()[:-9] if fault == "cut short" else before + bytes(500))
        else:
            site.is_cut = lambda path: fault == "no network" or path.endswith(".rttsvoice")
        said = run(capsys, "install", "ayşe", "--index", site.url, status=1)
    assert ("Try again" if fault in ("cut short", "altered") else "memory card") in said
    assert [(str(path), path.read_bytes()) for path in user_folder().iterdir()] == [(kept, before)]


def test_a_voice_comes_with_the_one_that_it_needs(tmp_path, capsys):
    donor = open_voice("fr-june")
    replace(donor, manifest=replace(donor.manifest, name="june")).save(tmp_path / "june.rttsvoice")
    run(capsys, "install", tmp_path / "june.rttsvoice")
    borrower = open_voice("tar-borrowed")
    manifest = replace(borrower.manifest, name="guest", needs="june").with_tables_of(donor.manifest)
    replace(borrower, manifest=manifest).save(tmp_path / "guest.rttsvoice")
    run(capsys, "package", "index", "-v", tmp_path / "guest.rttsvoice", "-o", tmp_path / "card")
    run(capsys, "remove", "june")
    run(capsys, "install", "guest", "--index", tmp_path / "card")
    assert sorted(path.stem for path in user_folder().iterdir()) == ["guest", "june"]
    assert main(["remove", "june"]) == 1 and "june is needed by guest" in capsys.readouterr().err
    run(capsys, "remove", "guest")
    run(capsys, "remove", "june")


def test_only_what_may_be_handed_out_is_listed_and_no_other_file_is_lost(offer, voice, tmp_path, capsys):
    with pytest.raises(RttsError, match="consent"):
        offer(consent="")
    folder = tmp_path / "voices for all"
    path = offer()
    private = replace(open_voice(path), lists=replace(voice.lists, clips=["a.wav"], transcripts=["my diary"]))
    private.save(path)
    assert "transcripts" in run(capsys, "package", "index", "-o", folder, status=1)
    assert "would be lost" in run(capsys, "package", "index", "-v", path, "-o", folder, status=1)
    for _ in range(2):
        run(capsys, "package", "index", "-v", path, "-o", tmp_path / "site")
    assert not open_voice(tmp_path / "site" / path.name).lists.transcripts and open_voice(path).lists.transcripts
    (tmp_path / "site/index.json").write_text('{"pages": []}')
    assert "destroyed" in run(capsys, "package", "index", "-o", tmp_path / "site", status=1)


@pytest.mark.parametrize(
    "change",
    [
        {"file": "../a.rttsvoice"},
        {"file": "/a.rttsvoice"},
        {"file": "C:\\a.rttsvoice"},
        {"file": "http://127.0.0.1/a.rttsvoice"},
        {"name": "../a"},
        {"speaker": "\x1b[2J"},
        {"size": 1 << 40},
        {"size": "1"},
    ],
)
def test_an_index_that_leads_elsewhere_or_is_unsafe_to_print_is_refused(change):
    content = json.loads((bundled("voices") / "index.json").read_bytes())
    content["voices"][0] |= change
    with pytest.raises(RttsError, match="not a whole index"):
        offers.offers_in(json.dumps(content).encode(), "here")


def test_a_newer_index_asks_for_an_upgrade():
    with pytest.raises(RttsError, match="Upgrade"):
        offers.offers_in(b'{"format": 2}', "here")


def test_a_tag_tells_of_a_recorded_voice_until_it_is_installed(capsys):
    assert "rtts-voice install ro-tuxpaint" in run(capsys, "install", "ro")
    run(capsys, "install", "ro-tuxpaint")
    assert "recorded voice" not in run(capsys, "install", "ro")


def test_a_copy_that_has_only_the_index_says_where_the_voices_are(tmp_path, monkeypatch, capsys):
    shutil.copy(bundled("voices") / "index.json", tmp_path)
    monkeypatch.setattr(offers, "bundled", lambda _: tmp_path)
    assert "--index FOLDER" in run(capsys, "voices", "--available", "belarus")
    assert "--index FOLDER" in run(capsys, "install", "be-tuxpaint", status=1)
    assert "--index PLACE" in run(capsys, "install", "es-maria", status=1)


def test_a_language_file_becomes_a_borrowed_voice(tmp_path, capsys):
    (tmp_path / "turkish.rttslang").write_bytes(language_file(builtin_language("tr")))
    run(capsys, "install", tmp_path / "turkish.rttslang")
    assert find_voice("tr").manifest.borrowed_from
