"""What the catalogue's sources give a language: numerals, dates and units, names of letters, a contact language."""

import pytest

from rtts_voice import Voice
from rtts_voice.catalogue import index
from rtts_voice.catalogue.loading import from_catalogue, load_language
from rtts_voice.catalogue.sources import cldr_numerals
from rtts_voice.catalogue.sources.cldr_dates import facts_of, plural_sets
from rtts_voice.catalogue.sources.source import CLDR
from rtts_voice.catalogue.summary import provenances
from rtts_voice.text.packs.facets import NUMERALS
from rtts_voice.text.packs.pack import Pack
from rtts_voice.text.reader import read
from rtts_voice.text.reading.numbers.rbnf import NumberRules
from tests.support import slow_except
from tests.text.reading.support import said

LOCALES = sorted({entry.numerals for entry in index.search("") if provenances(entry).get(NUMERALS) == CLDR})
NUMBERS = [*range(130), 200, 512, 1000, 1001, 2000, 2025, 5000, 11000, 21000, 22000, 99999, 2000000, 5000000]


def rules_of(text):
    return NumberRules(Pack("test", {"numbers.txt": text}))


def sounds(tag, text):
    return [(word.phones, word.language) for clause in read(text, load_language(tag)) for word in clause.words]


@pytest.mark.parametrize(
    ("tag", "text", "words"),
    [
        ("uk", "1000", "одна тисяча"),
        ("uk", "22000", "двадцять дві тисячі"),
        ("pl", "2025", "dwa tysiące dwadzieścia pięć"),
        ("cs", "2000", "dva tisíce"),
        ("uk", "1 h", "одна година"),
        ("uk", "3 мг", "три міліграми"),
        ("pl", "5 km", "pięć kilometrów"),
        ("de", "12/03/2024", "zwölfter märz zweitausendvierundzwanzig"),
        ("de", "am 3. Mai", "am dritten mai"),
        ("uk", "5-го травня", "п'ятого травня"),
        ("uk", "23.03.2024", "двадцять третє березня дві тисячі двадцять чотири"),
        ("cs", "21. května", "dvacátého prvního května"),
        ("uk", "25 грн", "двадцять п'ять українських гривень"),
        ("de", "der 2. Weltkrieg", "der zweite weltkrieg"),
        ("it", "1° maggio", "primo maggio"),
        ("pl", "3. maja", "trzeciego maja"),
        ("de", "10-20", "zehn bis zwanzig"),
        ("de", "48%", "achtundvierzig prozent"),
        ("de", "$5", "fünf dollar"),
        ("kk", "5-сынып", "бесінші сынып"),
        ("uz", "2345", "ikki ming uch yuz qirq besh"),
        ("hmn", "35", "peb caug tsib"),
        ("mn", "$5", "таван доллар"),
    ],
)
def test_an_expression_is_said_in_the_language(tag, text, words):
    assert said(load_language(tag), text) == words


@pytest.mark.parametrize("locale", slow_except(LOCALES, quick=["uk"]))
def test_converted_numerals_agree_with_their_source(locale):
    from unicode_rbnf import RbnfEngine

    theirs, ours = RbnfEngine.for_language(locale), rules_of(cldr_numerals.numeral_files(locale)["numbers.txt"])
    for number in NUMBERS:
        wanted = theirs.format_number(number, ruleset_names=["spellout-numbering"]).text
        assert [*filter(str.isalpha, ours.spell(number, "spellout-numbering"))] == [*filter(str.isalpha, wanted)], (
            number
        )


@pytest.mark.parametrize("locale", ["uk", "pl", "lv", "sl", "ar", "mk", "fil", "cy", "ko"])
def test_the_plural_rules_are_cldrs(locale):
    facts = facts_of(locale)
    rules = rules_of("\n".join(plural_sets(facts)))
    assert [rules.spell(number, "plural") or "other" for number in range(200)] == facts["plurals"]


def test_what_a_locale_inherits_or_copies_from_english_is_not_its_word():
    assert "months" not in facts_of("ht") and "multipliers" not in facts_of("wo")
    assert not [
        unit
        for locale in ("qu", "ig", "fil")
        for unit in facts_of(locale)["units"]
        if "milligrams" in unit["forms"].values()
    ]


@pytest.mark.parametrize(
    ("tag", "contact"), [("fuv", "en"), ("fuv-NE", "fr"), ("bi-MZ", "pt-PT"), ("kn-IN", "en"), ("uk-UA", "en")]
)
def test_the_contact_language_follows_the_region(tag, contact):
    assert load_language(tag).pack.toml("reading.toml")["fallback"] == contact
    assert from_catalogue(tag, "es").pack.toml("reading.toml")["fallback"] == "es"


@pytest.mark.parametrize(("tag", "letter", "name"), [("el", "β", "βήτα"), ("var", "m", "em"), ("kn", "ಿ", "ಕಿ")])
def test_a_letter_has_a_name_of_the_language(tag, letter, name):
    assert said(load_language(tag), letter, spell=True) == name


@pytest.mark.parametrize(
    ("tag", "typed", "usual"),
    [("sr", "ne znam gde je", "не знам где је"), ("uz-Cyrl", "kitob", "китоб"), ("uz", "o’zbek", "oʻzbek")],
)
def test_a_second_script_reads_as_the_first(tag, typed, usual):
    assert sounds(tag, typed) == sounds(tag, usual)
    assert {language for _, language in sounds(tag, "Open the settings")} == {"en"}


@pytest.mark.filterwarnings("ignore")
def test_a_borrowed_voice_has_its_regions_contact_language():
    contacts = [Voice.load(tag).stored.language.pack.toml("reading.toml")["fallback"] for tag in ("fuv-NE", "fuv")]
    assert contacts == ["fr", "en"]


def test_a_written_variant_is_found_by_its_private_name():
    assert load_language("cy-x-north").tag == "cy-x-north"
    assert from_catalogue("cy-x-nowhere") is None
