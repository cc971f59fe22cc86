"""The right words for each kind of value on a screen. They are model-written; `|` is a pause."""

import pytest

from rtts_voice.text.reading import scanner
from tests.text.reading.support import heard, pack, said, spans

ROWS = """\
es ¦ nivel 2  115 elementos ¦ nivel dos | ciento quince elementos
es ¦ 12\t345 ¦ doce | trescientos cuarenta y cinco
es ¦ Enero  120  135  150 ¦ enero ciento veinte | ciento treinta y cinco | ciento cincuenta
es ¦ 3\t.14 ¦ tres | punto uno cuatro
es ¦ rgb(10,200,255) ¦ erre ge be | diez | doscientos | doscientos cincuenta y cinco
es ¦ 1,23,456 ¦ uno | veintitrés | cuatrocientos cincuenta y seis
es ¦ Saldo: -€ 50 ¦ saldo | menos cincuenta euros
es ¦ $-5 ¦ menos cinco pesos
es ¦ -,5 ¦ menos coma cinco
es ¦ $1.5M ¦ uno punto cinco eme pesos
es ¦ 5%-10% ¦ cinco por ciento a diez por ciento
es ¦ 10:2=5 ¦ diez entre dos igual cinco
es ¦ ✓ listo ✗ falta ¦ marca de verificación listo marca de cruz falta
es ¦ [ ] pan ¦ casilla vacía pan
es ¦ [x] pan ¦ casilla con marca de verificación pan
es ¦ 6 × 10²³ ¦ seis por diez elevado a veintitrés
es ¦ 10⁻³ ¦ diez elevado a menos tres
es ¦ 5 m² ¦ cinco metros cuadrados
es ¦ 88feb42 ¦ ocho ocho efe | e be cuatro dos
es ¦ Tu código es 482913 ¦ tu código es cuatro ocho dos | nueve uno tres
es ¦ 4829 es tu clave ¦ cuatro ocho dos nueve es tu clave
es ¦ Su cuenta tiene 12500 ¦ su cuenta tiene doce mil quinientos
es ¦ Factura, total: 4829 ¦ factura | total | cuatro mil ochocientos veintinueve
es ¦ Saldo de la cuenta 4829 ¦ saldo de la cuenta cuatro ocho dos nueve
es ¦ Su clave es 4829 tiene un día ¦ su clave es cuatro ocho dos nueve tiene un día
en ¦ Your account has 12500 ¦ your account has twelve thousand five hundred
ro ¦ Contul are 4100 ¦ contul are patru mii o sută
es ¦ 100 200 ¦ cien | doscientos
es ¦ 100 200 casas ¦ cien mil doscientas casas
es ¦ 100 200 € ¦ cien mil doscientos euros
es ¦ € 100 200 ¦ cien mil doscientos euros
es ¦ Total: 100 200 ¦ total | cien mil doscientos
es ¦ 100 000 ¦ cien mil
ru ¦ 100 200 ¦ сто тысяч двести
es ¦ Hay 4829 ¦ hay cuatro mil ochocientos veintinueve
es ¦ IMG_20250409.jpg ¦ i eme ge dos cero dos cinco | cero cuatro cero nueve punto jota pe ge
es ¦ versión 1.10.2024 ¦ versión uno punto diez punto dos mil veinticuatro
es ¦ 2.10.2024-beta ¦ dos punto diez punto dos mil veinticuatro beta
es ¦ 2.10.2024 ¦ dos de octubre de dos mil veinticuatro
es ¦ Duración 3:45 ¦ duración tres cuarenta y cinco
es ¦ a las 01:00 ¦ a las una en punto
es ¦ 1° de mayo ¦ primero de mayo
en ¦ $10-15k ¦ ten to fifteen thousand dollars
en ¦ $1-1.5m ¦ one to one point five million dollars
en ¦ 10k-15k ¦ ten kay dash fifteen kay
en ¦ 4-6u ¦ four to six u
en ¦ 9a-5p ¦ nine ay dash five pee
en ¦ 6m-2y ¦ six em dash two y
en ¦ 5-2x ¦ five minus two ex
ru ¦ 200-300г ¦ двести тире триста гэ
en ¦ 5 -10 mg ¦ five | dash ten milligrams
ru ¦ -5..-7 ¦ минус пять | минус семь
tr ¦ 20.00-5.00 ¦ yirmi ila beş
es ¦ ½-0-½ ¦ un medio | cero guion un medio
es ¦ Calle 45 # 12-30 ¦ calle cuarenta y cinco numeral doce guion treinta
es ¦ 4567-8900 hoy ¦ cuatro mil quinientos sesenta y siete guion ocho mil novecientos hoy
en ¦ 1-800-FLOWERS ¦ one dash eight hundred flowers
en ¦ +44 (0)20 7946 0958 ¦ plus four four | zero | two zero | seven nine four six | zero nine five eight
en ¦ 030/1234567 ¦ zero three zero | one two three | four five six seven
en ¦ *123*1# ¦ star one hundred twenty three star one hash
en ¦ $.1.5 ¦ dollar sign dot one point five
en ¦ Rs.500/- ¦ five hundred rupees
en ¦ Mon 9-5 / Sat 9-1 ¦ mon nine dash five sat nine dash one
en ¦ 10.05 am ¦ ten oh five ay em
es ¦ 1:00 pm ¦ una pe eme
ha ¦ ƙarfe 2:30 ¦ ƙarfe biyu da minti talatin
fr ¦ dose de 1 500 mg ¦ dose de mille cinq cent milligrammes
fr ¦ prendre 2 500 mg ¦ prendre deux | cinq cent milligrammes
ru ¦ вес 1500 г. ¦ вес тысяча пятьсот гэ
ru ¦ 1 ч.л. ¦ одна чайная ложка
ru ¦ до 2-х лет ¦ до двух лет
es ¦ 1° de frío ¦ un grado de frío
es ¦ lun., 3 de mar. ¦ lunes | tres de marzo
es ¦ 3 de mar y 2 de río ¦ tres de mar y dos de río
es ¦ gracias :-) ¦ gracias cara sonriendo ligeramente
es ¦ (nota:) ¦ nota
es ¦ x <3 ¦ equis menor que tres
es ¦ 👨\u200d👩\u200d👧 ¦ familia hombre mujer niña
en ¦ level 2  115 ¦ level two | one hundred fifteen
en ¦ -$ 50 ¦ minus fifty dollars
en ¦ 2⁶⁴ ¦ two to the power of sixty four
en ¦ code 482913 ¦ code four eight two | nine one three
en ¦ version 1.10.2024 ¦ version one dot ten dot two thousand twenty four
en ¦ Duration 01:00 ¦ duration zero one zero zero
en ¦ Mon, Mar 3 ¦ monday | march three
en ¦ ✓ ✗ :) ¦ check mark cross mark slightly smiling face
ro ¦ 12\t345 ¦ doisprezece | trei sute patruzeci și cinci
ro ¦ -50 lei ¦ minus cincizeci de lei
ro ¦ 10²³ ¦ zece la puterea douăzeci și trei
ro ¦ codul 482913 ¦ codul patru opt doi | nouă unu trei
ro ¦ versiunea 1.10.2024 ¦ versiunea unu punct zece punct două mii douăzeci și patru
ro ¦ Durata 01:00 ¦ durata zero unu zero zero
ro ¦ ora 01:00 ¦ ora unu fix
ro ¦ lun., 3 mar. ¦ luni | trei martie
ro ¦ :( ¦ față ușor tristă
tr ¦ 12\t345 ¦ on iki | üç yüz kırk beş
tr ¦ -₺50 ¦ eksi elli lira
tr ¦ -%5 ¦ eksi yüzde beş
tr ¦ 2⁶⁴ ¦ iki üzeri altmış dört
tr ¦ kodunuz 482913 ¦ kodunuz dört sekiz iki | dokuz bir üç
tr ¦ Sürüm 1.10.2024 ¦ sürüm bir nokta on nokta iki bin yirmi dört
tr ¦ Süre 01:00 ¦ süre sıfır bir sıfır sıfır
tr ¦ Toplam 25. Devam ¦ toplam yirmi beş | devam
tr ¦ 2. Dünya Savaşı ¦ ikinci dünya savaşı
tr ¦ 3 Oca 2025 Cum ¦ üç ocak iki bin yirmi beş cuma
tr ¦ ✓ ✗ ¦ onay işareti çarpı işareti
tar ¦ 2  115 ¦ okuá | bilé siento makoi miná malí
tar ¦ -€ 50 ¦ menos cincuenta euros
tar ¦ 2¹⁰ ¦ dos elevado a diez
tar ¦ código 4213 ¦ código nawó okuá bilé bikiyá
tar ¦ lun., 3 de mar. ¦ lunes | bikiyá de marzo
tar ¦ ✓ ✗ ¦ marca de verificación marca de cruz
hi ¦ १२\t३४५ ¦ बारह | तीन सौ पैंतालीस
hi ¦ 1,00,000  200 ¦ एक लाख | दो सौ
hi ¦ -₹50 ¦ ऋण पचास रुपये
hi ¦ 2⁶⁴ ¦ दो की घात चौंसठ
hi ¦ कोड 482913 ¦ कोड चार आठ दो | नौ एक तीन
hi ¦ संस्करण 1.10.2 ¦ संस्करण एक डॉट दस डॉट दो
hi ¦ अवधि 01:00 ¦ अवधि शून्य एक शून्य शून्य
hi ¦ ३ जन॰ ¦ तीन जनवरी
ru ¦ 1 000  200 ¦ тысяча | двести
ru ¦ -50 ₽ ¦ минус пятьдесят рублей
ru ¦ 2⁶⁴ ¦ два в степени шестьдесят четыре
ru ¦ код 482913 ¦ код четыре восемь два | девять один три
ru ¦ версия 1.10.2024 ¦ версия один точка десять точка две тысячи двадцать четыре
ru ¦ длительность 01:00 ¦ длительность ноль один ноль ноль
ru ¦ пн, 3 мар. ¦ понедельник | третье марта
ru ¦ ✓ ✗ :) ¦ галочка крестик слегка улыбается"""
COMPARISONS = {
    "es": ["distinto de", "mayor o igual que", "menor o igual que"],
    "en": ["not equal", "greater-than or equal", "less-than or equal"],
    "ro": ["diferit de", "mai mare sau egal cu", "mai mic sau egal cu"],
    "tr": ["eşit değildir", "büyük eşit", "küçük eşit"],
    "tar": ["distinto de", "mayor o igual que", "menor o igual que"],
    "hi": ["बराबर नहीं", "बड़ा या बराबर", "छोटा या बराबर"],
    "ru": ["не равно", "больше или равно", "меньше или равно"],
}


@pytest.mark.parametrize(("tag", "text", "wanted"), [row.split(" ¦ ") for row in ROWS.split("\n")])
def test_a_value_is_said_as_it_is_meant(tag, text, wanted):
    assert heard(tag, text) == wanted


@pytest.mark.parametrize("tag", COMPARISONS)
@pytest.mark.parametrize("level", ["none", "some", "most", "all"])
def test_comparisons_go_by_their_meaning_at_every_level(tag, level):
    speaker = "es" if tag == "tar" else tag  # which has no names of its own for them
    for sign, name in zip(["!=", ">=", "<="], COMPARISONS[tag], strict=True):
        assert said(tag, f"1 {sign} 2", punctuation=level) == f"{said(speaker, '1')} {name} {said(speaker, '2')}"


@pytest.mark.parametrize(
    "text", ["12\t345", "-€ 50", "1 != 0", "10²³", "✓ ✗ :)", "código 482913", "versión 1.10.2024", "lun., 3 de mar."]
)
def test_a_pack_with_only_a_fallback_reads_values_as_that_does(tmp_path, text):
    assert heard(pack(tmp_path, reading_toml='format = 1\nfallback = "es"\n'), text) == heard("es", text)


@pytest.mark.parametrize("filler", [". ", "- ", ", ", "\n", "() "])
def test_a_long_run_of_unspoken_signs_is_passed_over(monkeypatch, filler):
    read_sign, steps = scanner.read_sign, []
    monkeypatch.setattr(scanner, "read_sign", lambda *given: steps.append(1) or read_sign(*given))
    text = filler * 25_000 + "-5 gatos"
    assert said("es", text) == "menos cinco gatos"
    assert spans("es", text) == ["-", "5", "gatos"]
    assert len(steps) < 200
