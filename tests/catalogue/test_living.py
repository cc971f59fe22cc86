"""Finding any living language, and what `language list` shows of it."""

import json

import pytest

from rtts_voice.catalogue import index, living
from rtts_voice.cli import main


def tags(word):
    return [language.tag for language in living.search(word)]


def listed(capsys, *words):
    assert main(["language", "list", *words, "--json"]) == 0
    return {row["tag"]: row for row in json.loads(capsys.readouterr().out)}


@pytest.mark.parametrize(
    ("typed", "tag"),
    [
        ("Dagbani", "dag"),
        ("dagbanli", "dag"),  # its own name
        ("Dagbanni", "dag"),  # misspelt
        ("  PULAAR ", "fuc"),
        ("Mooré", "mos"),
        ("moore", "mos"),
        ("K’iche’", "quc"),
        ("kiche", "quc"),
        ("Ɓàsàa", "bas"),
        ("Basaa Cameroun", "bas"),
        ("alemán", "de"),
        ("allemand", "de"),
        ("alemão", "de"),
        ("idioma mazahua", "maz"),
        ("русский", "ru"),
        ("ger", "de"),
        ("deu", "de"),
        ("iw", "he"),  # a retired code
        ("dag-GH", "dag"),
    ],
)
def test_a_language_is_found_by_what_people_type(typed, tag):
    assert tags(typed)[0] == tag


@pytest.mark.parametrize("country", ["Côte d’Ivoire", "cote divoire", "Ivory Coast", "Costa de Marfil", "CI"])
def test_a_country_leads_to_its_languages(country):
    assert {"bci", "dnj"} <= set(tags(country))


def test_macrolanguages_and_members_lead_to_each_other():
    assert {"fuc", "fuv"} <= set(tags("ff"))
    assert "ff" in tags("fuc")
    assert "zap" in tags("zai")


@pytest.mark.parametrize("typed", ["qqqqzzzz", "'", "|", "(", "\n.*", "x" * 10_000])
def test_nonsense_finds_nothing(typed):
    assert tags(typed) == []


def test_every_listed_language_is_known():
    unknown = [entry.tag for entry in index.search("") if not living.find(entry.tag.partition("-")[0])]
    assert unknown == ["cnm"]  # ISO has retired the code that its source uses
    assert len(living.search("")) > 7000


def test_only_all_lists_a_language_without_rules(capsys):
    assert main(["language", "list", "Dagbani"]) == 1
    assert "Add --all to see Dagbani (dag)" in capsys.readouterr().err
    assert listed(capsys, "Dagbani", "--all")["dag"]["status"] == "guess"
    assert listed(capsys, "Faroese", "--all")["fo"]["reason"] == "europe"
    assert {row["status"] for row in listed(capsys, "Ghana").values()} == {"draft"}
    assert {row["status"] for row in listed(capsys, "Ghana", "--all").values()} == {"draft", "guess", "no rules"}


def test_the_list_names_a_recorded_voice(capsys):
    assert main(["language", "list", "ro"]) == 0
    assert "ro-tuxpaint" in capsys.readouterr().out
