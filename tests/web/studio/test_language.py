"""Step 1: choosing a language or starting one, and what becomes of its teaching."""

import pytest

from rtts_voice.text.pronunciation.syllables import to_ipa
from rtts_voice.web.studio import language
from rtts_voice.web.studio.project.folder import Project
from rtts_voice.web.studio.teaching import alphabet, numbers, words
from tests.disks import room_for
from tests.web.studio.running import work_in

LONGER = "Bábà wá sí ilé. Màmá lò sí òkè. Délé rí àgbò ní ìlú. Kúnlé fé ùgù. Yàyá chí."


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def ipa(project, word):
    return to_ipa(project.language().pronounce(word)).replace("ˈ", "")


@pytest.mark.parametrize("again", ["wo", "es-ES"])
def test_a_language_that_is_picked_again_is_as_it_was_taught(project, again):
    language.choose(project, again.partition("-")[0])
    numbers.keep(project, "7", "sabu")
    language.choose(project, "tar")
    language.choose(project, again)
    assert numbers.describe(project)[7]["words"] == "sabu" and project.language().tag == again


def test_a_language_that_began_with_one_word_is_drafted_again_with_all_that_it_was_taught(project, tmp_path_factory):
    language.set_text(project, "baba")
    language.start(project, "Ours", "es")
    alphabet.keep(project, "b", "p")
    alphabet.keep(project, "sh", "x")
    alphabet.keep_stress(project, "1 from end")
    words.keep(project, "tv", spelling="tibi")
    numbers.keep(project, "1", "kan")
    for text in ("", LONGER):
        language.set_text(project, text)

    fresh = Project(tmp_path_factory.mktemp("fresh"))
    language.set_text(fresh, LONGER)
    language.start(fresh, "Ours")
    assert ipa(project, "yàyá") == ipa(fresh, "yàyá") == "ja˩.ja˥"
    assert (ipa(project, "bashá"), ipa(project, "tv")[:5]) == ("pa˧.xa˥", "ti˧.p")
    assert [row["words"] for row in numbers.describe(project)[1:3]] == ["kan", "dos"]
    assert alphabet.describe(project)["stress"] == "1 from end"
    assert "sí" in project.language().pack.text("examples.tsv") + project.language().pack.text("frequencies.tsv")


def test_names_that_begin_alike_are_two_languages(project):
    tags = []
    for name in ("Mixteco del norte", "Mixteco del sur", "mixteco del norte"):
        language.start(project, name)
        assert project.language().name.lower() == name.lower()
        tags.append(project.language().tag)
    assert tags[0] == tags[2] != tags[1]
    language.set_tag(project, "qab")
    assert (project.language().tag, project.recipe().name) == ("qab", "qab-own")


def test_a_language_with_a_code_is_not_taken_for_a_namesake(project):
    tags = []
    for tag in ("", "dag", "dag"):
        language.start(project, "Dagbani", tag=tag)
        tags.append(project.language().tag)
    assert tags == ["mis-x-dagbani", "dag", "dag"] and len(project.packs()) == 2


def test_a_full_disk_leaves_no_half_of_a_change(project):
    language.choose(project, "es")
    before = work_in(project.folder)
    with room_for(2000), pytest.raises(OSError):
        alphabet.keep(project, "j", "h")
    assert work_in(project.folder) == before and not list(project.folder.glob("language-*"))
    alphabet.keep(project, "j", "h")
    assert ipa(project, "ja") == "ha"


def test_half_a_draft_is_left_alone(project):
    (project.folder / "language-mis-x-ours").mkdir()
    (project.folder / "language-mis-x-ours/rules.txt").write_text("mine")
    language.start(project, "Ours")
    assert project.language().name == "Ours" and work_in(project.folder)["language-mis-x-ours/rules.txt"] == b"mine"


def test_a_text_file_is_read_in_its_languages_code_page(project):
    language.choose(project, "ru")
    assert language.file_text(project, iter(["Мама мыла раму.".encode("cp1251")])) == "Мама мыла раму."
