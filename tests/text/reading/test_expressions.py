"""The right words for doses, results, sums and rows, and for prose like them. Model-written; `|` is a pause."""

import textwrap

import numpy as np
import pytest

from rtts_voice import Voice
from rtts_voice.authoring.reading_check import check_reading
from tests.text.reading.support import clauses, heard, pack, said

ROWS = """\
en ¦ weighs 4,125 kg ¦ weighs four comma one two five kilograms
en ¦ 1,200 mg ¦ one thousand two hundred milligrams
en ¦ 2,750,000 people ¦ two million seven hundred fifty thousand people
es ¦ e vale 2,718 ¦ e vale dos coma siete uno ocho
es ¦ 1.500 personas ¦ mil quinientas personas
es ¦ $1.500 ¦ mil quinientos pesos
es-MX ¦ 1,500 mg ¦ mil quinientos miligramos
es-ES ¦ 1,125 mg ¦ uno coma ciento veinticinco miligramos
ro ¦ 2,718 ¦ doi virgulă șapte sute optsprezece
es ¦ Día 4 250 mg ¦ día cuatro | doscientos cincuenta miligramos
es ¦ hay 2 500 habitantes ¦ hay dos mil quinientos habitantes
en ¦ 10 000 IU ¦ ten thousand international units
en ¦ type AB-, then ¦ type ay bee minus | then
en ¦ Cl- 98 ¦ see el minus | ninety eight
en ¦ nitrite - ¦ nitrite dash
en ¦ pre- and post-war ¦ pre and post war
es ¦ Hola -dijo él-. ¦ hola dijo él
en ¦ -z ¦ minus zee
en ¦ 3x - 4 ¦ three ex minus four
en ¦ 5 - (3) ¦ five minus open paren three close paren
en ¦ (a+b)/2 ¦ open paren ay plus bee close paren over two
en ¦ (n = 25) ¦ en equals twenty five
en ¦ g''(2) ¦ gee prime prime open paren two close paren
en ¦ |x| < 5 ¦ bar ex bar less than five
letters ¦ -n' + 3 ¦ minus na prime plus tri
en ¦ rock n' roll ¦ rock en roll
en ¦ 4! = 24 ¦ four factorial equals twenty four
en ¦ I got 5! ¦ i got five
en ¦ Plan B - a new start ¦ plan bee | a new start
es ¦ x = 5 y z = 3 ¦ equis igual cinco y zeta igual tres
es ¦ pan y/o sal ¦ pan y o sal
en ¦ 2H₂ + O₂ → 2H₂O ¦ two aitch two plus o two arrow two aitch two o
en ¦ SO₄²⁻ ¦ ess o four | two minus
en ¦ Al^3+ ¦ ay el three plus
en ¦ 4m + 2g = 9 ¦ four em plus two gee equals nine
en ¦ 80m² ¦ eighty square meters
en ¦ Room 5g ¦ room five gee
es ¦ 5a - 3 ¦ cinco a menos tres
en ¦ 125-1250 mg ¦ one hundred twenty five to one thousand two hundred fifty milligrams
en ¦ .5-1 mL ¦ point five to one milliliter
en ¦ pH = 7-8 ¦ pee aitch equals seven dash eight
en ¦ Hb 13(12-16) ¦ aitch bee thirteen open paren twelve dash sixteen close paren
es ¦ 4,5(3,5-5) ¦ cuatro coma cinco abre paréntesis tres coma cinco guion cinco cierra paréntesis
en ¦ 2(3-5) = -4 ¦ two open paren three minus five close paren equals minus four
es ¦ Calle 5 s/n ¦ calle cinco ese barra ene
en ¦ 9-11am ¦ nine to eleven ay em
en ¦ $5-10 million ¦ five to ten million dollars
en ¦ 1939–1945 ¦ nineteen thirty nine to nineteen forty five
en ¦ a 1:10 dilution ¦ a one colon ten dilution
es ¦ 15:30=0,5 ¦ quince entre treinta igual cero coma cinco
es ¦ 01:20 ¦ una y veinte
en ¦ 5 mcg/kg/min ¦ five micrograms per kilogram per minute
en ¦ 2 puffs/day ¦ two puffs slash day
en ¦ 50 mg / 400 IU ¦ fifty milligrams slash four hundred international units
en ¦ Take 2 .25 mg ¦ take two | point two five milligrams
es ¦ horno a 200º exactos ¦ horno a doscientos grados exactos
es ¦ su 50º aniversario ¦ su quincuagésimo aniversario
es ¦ $1'200.000 ¦ un millón doscientos mil pesos
hi ¦ 2½ mg ¦ ढाई मिलीग्राम
en ¦ Balance (50.25) ¦ balance open parenthesis fifty point two five close parenthesis
en ¦ account XX3423 ¦ account ex ex three four two three
en ¦ 4/9/2025 ¦ four slash nine slash two thousand twenty five
en ¦ 25/12/2024 ¦ december twenty fifth twenty twenty four
en-GB ¦ 4/9/2025 ¦ september fourth twenty twenty five
en-US ¦ 4/9/2025 ¦ april ninth twenty twenty five
en ¦ -¾ ¦ minus three quarters
en ¦ ½-2 pills ¦ one half to two pills
en ¦ Mg(OH)2 ¦ em gee open paren o aitch close paren two
en ¦ tan(y) - sin(y) ¦ tan open paren why close paren minus sin open paren why close paren
en ¦ P'Q' ¦ pee apostrophe cue apostrophe
en ¦ dv/dt ¦ dee vee slash dee tee
en ¦ 0.(6) ¦ zero dot open parenthesis six close parenthesis
en ¦ Type: y(0) ¦ type | why open paren zero close paren
en ¦ 3-4x daily ¦ three dash four ex daily
en ¦ 3x 20mg ¦ three times twenty milligrams
en ¦ 6 x10³ ¦ six times ten cubed
en ¦ 30 drops/min ¦ thirty drops per minute
en ¦ 900 /µL ¦ nine hundred per microliter
en ¦ 3 pills / week ¦ three pills slash week
en ¦ 1914-18 ¦ nineteen fourteen to eighteen
en ¦ Rs 4 crore ¦ four crore rupees
en ¦ 3h 5m ¦ three hours five minutes
en ¦ 8m ago ¦ eight minutes ago
en ¦ 7k likes ¦ seven thousand likes
id ¦ Rp3jt ¦ tiga juta rupiah
id ¦ Rp2.000,- ¦ dua ribu rupiah
es ¦ S/ 20 ¦ veinte soles
es ¦ de 4º a 6ºC ¦ de cuatro grados a seis grados celsius
es ¦ Calcula 12:12 ¦ calcula doce dos puntos doce
en ¦ INR 2.5 ¦ i en ar two point five
en ¦ INR 2.5 lakh ¦ two point five lakh rupees
en ¦ $2½ million ¦ two and a half million dollars
en ¦ 2½ million € ¦ two and a half million euros
en ¦ specific gravity 1,025 ¦ specific gravity one comma zero two five
en ¦ -tan x ¦ minus tan ex
en ¦ 1 - cos 2x ¦ one minus cos two ex
en ¦ -π/4 ¦ minus pi slash four
en ¦ ]2;5] ¦ right bracket two semicolon five right bracket
en ¦ Cu⁺² ¦ see u plus two
es ¦ vino -sin duda- ayer ¦ vino sin duda ayer
es ¦ $3`200.000 ¦ tres millones doscientos mil pesos
es ¦ mín. 9º ¦ mínimo nueve grados
en ¦ 4m 30s ¦ four minutes thirty seconds
en ¦ Press # to go back ¦ press hash to go back
en ¦ # Title ¦ title
en ¦ 12\t\t5 ¦ twelve | blank | five
en ¦ \t5\t6 ¦ blank | five | six
en ¦ \t\treturn ¦ return
en ¦ | 1 |  | 3 | ¦ one | blank | three
en ¦ a) 5 b) 7 ¦ ay five | bee seven
en ¦ A. Paris⏎B. London ¦ ay paris | bee london
es ¦ no⏎llames hoy ¦ no | llames hoy"""
NUMERALS = "%spellout-numbering:\n0: na; 1: be; 2: di; 3: fo; 4: gu; 5: ha;"


@pytest.mark.parametrize(("tag", "text", "wanted"), [row.split(" ¦ ") for row in ROWS.split("\n")])
def test_an_expression_is_said_as_it_is_meant(tag, text, wanted):
    assert heard(tag, text.replace("⏎", "\n")) == wanted


@pytest.mark.parametrize("width", [40, 60, 72])
def test_hard_wrapped_prose_joins(width):
    text = "cuando llegaron al pueblo ya no quedaba nadie en las calles y todas las puertas estaban cerradas " * 3
    assert heard("es", textwrap.fill(text, width)) == heard("es", text)


def test_the_name_of_a_blood_test_is_no_currency():
    assert "shilingi" in said("sw", "TSH 4000")
    assert "shilingi" not in said("sw", "TSH 0.4-4.0 mU/L")


def test_a_listener_can_ask_for_no_guesses():
    wanted = "dee ar | lee | dollar sign one comma two five zero | ten colon thirty | dash five em gee"
    assert heard("en", "Dr. Lee, $1,250, 10:30, -5 mg", literal=True) == wanted


def test_a_listener_can_choose_the_decimal_sign():
    assert said("en", "3,250 kg", decimal="point") == "three thousand two hundred fifty kilograms"
    assert (
        said("es", "3.250 y 3,250", decimal="comma") == "tres mil doscientos cincuenta y tres coma doscientos cincuenta"
    )


@pytest.mark.parametrize("rate", [1, 3, 6])
def test_two_numbers_stay_audibly_apart(rate):
    speech = Voice.load("es").synthesize("20 5", rate=rate)
    loud = np.flatnonzero(np.abs(speech.samples) > np.abs(speech.samples).max() / 100)
    assert np.diff(loud).max() / speech.sample_rate >= 0.15


def test_only_a_pause_that_carries_meaning_is_kept_long():
    assert [clause.apart for clause in clauses("es", "sí, son 20, 5 más")] == [False, True, False]


def test_a_pack_says_an_expression_itself_only_if_it_has_every_word(tmp_path):
    language = pack(tmp_path, reading_toml='fallback = "es"', numbers_txt=NUMERALS, units_tsv="lg\tligu")
    assert [said(language, text) for text in ("5 lg", "5 km", "9 lg")] == ["ha ligu", "cinco kilómetros", "nueve ligu"]


def test_a_pack_may_mix_its_numerals_with_borrowed_words(tmp_path):
    language = pack(tmp_path, reading_toml='fallback = "es"\nmixed_expressions = true', numbers_txt=NUMERALS)
    assert said(language, "5 km") == "ha kilómetros"


def test_a_pack_with_no_numerals_keeps_its_other_words(tmp_path):
    language = pack(tmp_path, reading_toml='fallback = "es"', names_tsv="%\tpasu", units_tsv="km\tligu")
    assert said(language, "2 km, 5%") == "dos ligu cinco pasu"


def test_a_packs_own_date_pattern_settles_the_order(tmp_path):
    patterns = "{month}/{day}/{year}\t{month:month} {day} {year}"
    assert (
        said(pack(tmp_path, reading_toml='fallback = "es"', patterns_tsv=patterns), "4/9/2000") == "abril nueve dos mil"
    )


@pytest.mark.parametrize("row", ["word:plus\tmas"])
def test_a_name_that_is_never_used_is_reported(tmp_path, row):
    (mistake,) = check_reading(pack(tmp_path, names_tsv=f"b\tbe\n{row}"))
    assert "names.tsv, line 2" in str(mistake)


def test_a_dash_against_a_tests_name_is_heard_but_a_shared_hyphen_is_not():
    assert said("en", "Gram- rods") == "gram dash rods"
    assert said("en", "Pre- and post-war") == "pre and post war"
