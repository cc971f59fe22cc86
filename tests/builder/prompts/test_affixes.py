import random

from rtts_voice.builder.prompts.affixes import discover_suffixes, words_of
from rtts_voice.cli import main

SUFFIXES = {"a": ["lar", "dan", "lardan", "mış"], "e": ["ler", "den", "lerden", "miş"]}


def invented_words():
    chance = random.Random(0)
    words = []
    for _ in range(200):
        vowel = chance.choice("ae")
        first, second, third = chance.choices("bcçfgkmnprstvyz", k=3)
        stem = f"{first}{chance.choice('aeiou')}{second}{vowel}{third}"
        words += [stem + suffix for suffix in chance.sample(["", *SUFFIXES[vowel]], 3)]
    return words


def test_suffixes_and_their_sequences_come_first_as_they_are_spelled():
    catalogue = discover_suffixes(invented_words(), 8)
    assert {suffix for suffix, _ in catalogue} == {*SUFFIXES["a"], *SUFFIXES["e"]}
    scores = [score for _, score in catalogue]
    assert scores == sorted(scores, reverse=True)
    assert 0 < scores[-1] <= scores[0] <= 1


def test_order_and_repetition_change_nothing():
    words = invented_words()
    assert discover_suffixes(words, 30) == discover_suffixes(words[::-1] + words[:50], 30)
    assert discover_suffixes([], 5) == discover_suffixes(["sola"], 5) == []


def test_words_in_any_script():
    assert words_of("IŞIK, İzmir’de 25 'cafe\u0301' लड़कों।") == ["ışık", "izmir'de", "café", "लड़कों"]
    assert words_of("Iba") == ["iba"]


def test_the_command(tmp_path, capsys):
    (path := tmp_path / "text.txt").write_text(", ".join(invented_words()).title(), "utf-16")
    assert main(["affixes", str(path), "--top", "4"]) == 0
    rows = [line.split("\t") for line in capsys.readouterr().out.splitlines()]
    assert len(rows) == 4
    assert all(suffix in SUFFIXES["a"] + SUFFIXES["e"] and 0 < float(score) <= 1 for suffix, score in rows)
    path.write_text("Hola.")
    assert main(["affixes", str(path)]) == 1
    assert "too few words" in capsys.readouterr().err
