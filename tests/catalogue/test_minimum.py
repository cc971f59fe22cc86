"""The listener's minimum: the check can fail in each part, and the listed languages pass it."""

import numpy as np
import pytest

from rtts_voice import Voice
from rtts_voice.authoring.minimum import shortfalls
from rtts_voice.catalogue import index
from rtts_voice.catalogue import shortfalls as listed
from rtts_voice.catalogue.loading import load_language
from rtts_voice.cli import main
from rtts_voice.text.language import Language
from rtts_voice.text.packs.pack import Pack
from tests.support import slow_except

TAGS = [entry.tag for entry in index.search("")]
QUICK = ["es", "var", "uk", "kn", "tzj"]
WORDS = [f"{first}a{second}i" for first in "ptkmn" for second in "ptkmn"]
PACK = {
    "language.toml": 'format = 3\ntag = "qaa"\nname = "Test"\nphones = "a i u p t k m n s"',
    "reading.toml": 'format = 1\nfallback = "es"\nmixed_expressions = false',
    "rules.txt": "[letters]\n" + "".join(f"{letter} -> {letter}\n" for letter in "aiuptkmns"),
    "names.tsv": "a\ta\ni\ti\nu\tu\n" + "".join(f"{letter}\t{letter}a\n" for letter in "ptkmns"),
    "frequencies.tsv": "\n".join(WORDS) + "\n",
}
COUNTING = "%spellout-numbering: 0: su; 1: pa; 2: ta; 3: ka; 4: ma; 5: na; 6: pi; 7: ti; 8: ki; 9: mi; 10: << sa[ >>];"


def missed(language):
    return list(dict.fromkeys(shortfall.part for shortfall in shortfalls(language)))


def with_more(**more):
    files = {name.replace("_", "."): text for name, text in {"numbers_txt": COUNTING, **more}.items()}
    return Language(Pack("test", PACK | {name: PACK.get(name, "") + text for name, text in files.items()}))


@pytest.mark.parametrize(
    ("more", "parts"),
    [
        ({}, []),
        ({"units_tsv": "kg\t~kilos"}, ["expressions"]),
        ({"numbers_txt": COUNTING.replace("7: ti", "7: pi")}, ["numbers"]),
        ({"rules_txt": "U+0323 -> s t"}, ["letters"]),
        ({"rules_txt": "ŧ -> t s", "names_tsv": "ŧ\tta"}, ["letters"]),
        ({"frequencies_tsv": "the\t1\nwhich\t1\nwould\t1"}, ["words"]),
        ({"rules_txt": "c -> k", "names_tsv": "c\tki"}, ["signs"]),
        ({"rules_txt": "h ->", "names_tsv": "h\tki"}, ["signs"]),
        ({"rules_txt": "c -> k\n[alike]\nc k", "names_tsv": "c\tki"}, []),
        ({"rules_txt": "' -> k\n’ -> s", "frequencies_tsv": "pa'i\t7"}, ["typing"]),
    ],
)
def test_each_part_can_fail(more, parts):
    assert missed(with_more(**more)) == parts


@pytest.mark.parametrize("tag", slow_except(TAGS, quick=QUICK))
def test_a_listed_language_misses_only_what_the_list_says(tag):
    """A language that has been mended must leave the list: run python -m scripts.catalogue.minimum TAG."""
    assert missed(load_language(tag)) == listed.known_shortfalls().get(tag, [])


def test_nineteen_tags_in_twenty_pass():
    assert listed.known_shortfalls().keys() <= set(TAGS)
    assert len(listed.known_shortfalls()) <= len(TAGS) / 20


def test_a_language_that_fails_says_which_part(monkeypatch):
    monkeypatch.setitem(listed.known_shortfalls(), "var", ["signs"])
    with pytest.warns(UserWarning, match="misses the listener's minimum: some written signs"):
        Voice.load("var")


def test_the_command_tells_of_the_minimum_and_fails_only_when_strict(tmp_path, capsys):
    for name, text in with_more(rules_txt="c -> k", names_tsv="c\tki").pack.files.items():
        (tmp_path / name).write_text(text, "utf-8")
    assert main(["language", "check", str(tmp_path)]) == 0
    assert "minimum in signs: these spellings sound the same: k = c." in capsys.readouterr().out
    assert main(["language", "check", str(tmp_path), "--strict"]) == 1
    assert main(["language", "check", "var", "--strict"]) == 0


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("tag", "one", "other"), [("tzj", "ba", "pa"), ("hy", "պար", "փար"), ("aa", "ába", "abá")])
def test_signs_that_once_vanished_change_the_samples(tag, one, other):
    voice = Voice.load(tag)
    assert not np.array_equal(voice.synthesize(one).samples, voice.synthesize(other).samples)
