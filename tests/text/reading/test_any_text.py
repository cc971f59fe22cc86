"""Seeded properties that hold for any text at all, in every language."""

import random
import re
import sys
import tracemalloc
import unicodedata
from collections import deque
from itertools import pairwise

import pytest

from rtts_voice.catalogue.loading import load_language
from rtts_voice.text.reader import ReadOptions, read
from rtts_voice.text.reading import window
from tests.support import slow_except
from tests.text.reading.support import TAGS, clauses, said, words

EVERY_TAG = slow_except(TAGS, quick=("es", "hi", "letters", "ur"))
FRAGMENTS = (
    *"0123456789.,:/-+%$€₹'’()?! \n\u200d\u0301ि्ºAIXaeqжकక",
    *("  ", "000", "2024", "12", " km", "Dr.", "www.", "@", "'inci", "-lea", "casa", "👍🏽", "🇲🇽", "°C", "\n\n"),
)
MARKUP = (
    *("<s>", "</s>", "<p>", "<mark name='m'/>", '<break time="1s"/>', "<x>", "</x>", "<", ">", "&", "&amp;", "&#769;"),
    *('<prosody rate="50%">', "</prosody>", '<sub alias="uno 2">', "</sub>", '<phoneme ph="ˈa.ta b">', "</phoneme>"),
    *(f'<say-as interpret-as="{way}" format="mdy">' for way in ("characters", "date", "digits", "ordinal", "tts:key")),
    *("</say-as>", '<voice name="ro">', "</voice>", "<!--", "-->", "<![CDATA[", "]]>"),
)
WAYS = ({}, {"punctuation": "all", "capitals": "spell"}, {"spell": True, "capitals": "pitch"}, {"key": True})


def any_text(chance, fragments):
    """Code points from every plane, from the scripts in use, and fragments that the readers care about."""
    draws = (
        lambda: chr(chance.randrange(sys.maxunicode + 1)),
        lambda: chr(chance.randrange(chance.choice((0x500, 0x3400, 0x20000)))),
        *[lambda: chance.choice(fragments)] * chance.choice((0, 2, 30)),
    )
    return "".join(chance.choice(draws)() for _ in range(chance.choice((1, 2, 5, 12, 60))))


def is_visible(character):
    is_blank = character in "\u2800\u3164\uffa0\u115f\u1160"
    return unicodedata.category(character)[0] in "LNPS" and not is_blank


def check_structure(text, read_):
    spoken = [word for clause in read_ for word in clause.words]
    for clause in read_:
        assert len(clause.words) <= 16
        assert sum(len(syllable.phones) for word in clause.words for syllable in word.syllables) <= 120
        assert not clause.sentence or 0 <= clause.sentence[0] < clause.sentence[1] <= len(text)
    for word in spoken:
        assert word.text and word.syllables and 0 <= word.start < word.end <= len(text)
        assert all(s.phones and word.start <= s.start <= s.end <= word.end for s in word.syllables)
        assert all(first.start <= second.start for first, second in pairwise(word.syllables))
    assert all(first.start <= second.start and first.end <= second.end for first, second in pairwise(spoken))


def check_plain(tag, text, way):
    read_ = clauses(tag, text, **way)
    check_structure(text, read_)
    heard = {at for clause in read_ for word in clause.words for at in range(word.start, word.end)}
    assert heard or not any(map(is_visible, text))
    for at, character in enumerate(text):
        if unicodedata.category(character) in ("Lu", "Ll", "Lo", "Nd") and is_visible(character):
            is_sign = character in "ꞌꞋºª" or not unicodedata.normalize("NFKC", character).strip()[0].isalnum()
            assert at in heard or is_sign


def check_markup(tag, text):
    read_ = clauses(tag, text, switch=load_language, ssml=True)
    check_structure(text, read_)
    marks = [mark.start for c in read_ for mark in (*(m for word in c.words for m in word.marks), *c.marks)]
    assert marks == sorted(set(marks))
    if "<!" not in text:
        assert len(marks) == text.count("<mark ")


@pytest.mark.parametrize("tag", EVERY_TAG)
def test_any_text_is_heard_in_order(tag):
    chance = random.Random(tag)
    for count in range(200):
        check_plain(tag, any_text(chance, FRAGMENTS), WAYS[count % len(WAYS)])


@pytest.mark.parametrize("tag", EVERY_TAG)
def test_any_markup_is_read_in_order_with_every_mark(tag):
    chance = random.Random(tag)
    for _ in range(120):
        check_markup(tag, any_text(chance, FRAGMENTS + MARKUP))


@pytest.mark.parametrize("tag", EVERY_TAG)
def test_different_digits_never_sound_alike(tag):
    chance = random.Random(tag)
    for _ in range(200):
        form = "".join(chance.choices("#####.,:/- ", k=chance.randrange(1, 14))) + "#"
        text = re.sub("#", lambda _: chance.choice("123456789"), form)
        at = chance.choice([at for at, sign in enumerate(form) if sign == "#"])
        other = f"{text[:at]}{int(text[at]) % 9 + 1}{text[at + 1 :]}"
        assert said(tag, text) != said(tag, other), (text, other)


def test_where_the_window_slides_makes_no_difference():
    text = "Son 21 libros, 3 .14 km y $1.234,50 el 09/04/2025 en cafe\u0301 👨\u200d🚒 del Dr. Paz."
    wanted = said("es", text).split()
    for padding in range(0, 400, 3):
        assert said("es", "." * padding + " " + text).split() == wanted


@pytest.mark.parametrize("ssml", [False, True])
def test_the_first_clause_costs_the_same_in_a_long_text(ssml, monkeypatch):
    cleaned, clean = [], window.clean
    monkeypatch.setattr(window, "clean", lambda text, *rest: cleaned.append(text) or clean(text, *rest))
    next(read("una casa <mark name='a'/>" * 50_000, load_language("es"), ReadOptions(ssml=ssml)))
    assert sum(map(len, cleaned)) < 500


@pytest.mark.parametrize("part", ["casa roja ", "casaroja", "12345678", "-=", "a. "])
def test_memory_does_not_grow_with_the_text(part):
    def peak(characters):
        text = part * (characters // len(part))
        tracemalloc.start()
        deque(read(text, load_language("es")), maxlen=0)
        used = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return used

    assert words("es", part * 100)
    assert peak(8000) < peak(1000) + 60_000
