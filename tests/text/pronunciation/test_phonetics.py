"""The features of phones."""

from itertools import combinations

import pytest

from rtts_voice.text.pronunciation.phonetics import FEATURES, distance, features, manner


@pytest.mark.parametrize(
    ("feature", "kind", "phones", "plain"),
    [
        ("long", "vowel", "aː ãː", "a"),
        ("long", "stop", "tː tt", "t"),
        ("nasal", "vowel", "ã ɛ̃ n̩", "a"),
        ("ejective", "stop", "kʼ kʷʼ qʼ", "k"),
        ("ejective", "affricate", "tsʼ t͡ʃʼ tɬʼ", "ts"),
        ("implosive", "stop", "ɓ ɗ ʄ", "b"),
        ("click", "stop", "ǃ ǀʰ ŋǃ ᶢǁ ɡǂ ǃx ᵑʘ", "t"),
        ("prenasalised", "stop", "mb ᵐb ⁿd ᵑɡ ŋk ŋɡb", "b"),
        ("prenasalised", "affricate", "ndʒ ⁿdz", "dʒ"),
        ("double", "stop", "kp ɡb k͡p ŋɡb", "p"),
        ("double", "nasal", "ŋm", "m"),
        ("labialised", "stop", "kʷ kw", "k"),
        ("pharyngealised", "fricative", "sˤ ðˤ", "s"),
        ("breathy", "vowel", "a̤ ṳ", "a"),
        ("creaky", "vowel", "a̰ ḭ aˀ", "a"),
        ("creaky", "nasal", "mʼ mˀ", "m"),
    ],
)
def test_a_phone_has_its_feature(feature, kind, phones, plain):
    at = FEATURES.index(feature)
    assert not features(plain)[at]
    for phone in phones.split():
        assert features(phone)[at] > 0 and manner(phone) == kind, phone


def test_phones_that_languages_tell_apart_differ():
    phones = "k kʼ kʰ kʷ kp p b ɓ mb ɡb ǃ ǀ ǁ ǂ ʘ ŋǃ ɡǃ ǃʰ ǃx t tˤ a ã aː a̤ a̰ ə ɚ".split()  # noqa: SIM905
    assert min(distance(one, other) for one, other in combinations(phones, 2)) > 0.3


@pytest.mark.parametrize(("phone", "nearest"), [("kp", "p"), ("ɡb", "b"), ("mb", "b"), ("ɗ", "d"), ("kʼ", "k")])
def test_the_nearest_plain_phone(phone, nearest):
    assert min("ptkbdɡmnŋ", key=lambda plain: distance(plain, phone)) == nearest
