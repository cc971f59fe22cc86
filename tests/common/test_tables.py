import csv
import io
import random

import pytest

from rtts_voice import RttsError
from rtts_voice.common.tables import read_table, table_text, whole_number

COLUMNS = ("word|written", "say|spoken")
WANTED = [["km", "kilo metre"], ["ok", 'yes, "sir"']]


def cells(text, columns=COLUMNS, **options):
    return [row.cells for row in read_table(text, "t.tsv", columns, **options)]


@pytest.mark.parametrize(
    "text",
    [
        'km\tkilo metre\nok\tyes, "sir"\n',
        '# a "note\n km \t kilo metre\t\n\t\nok\tyes, "sir"\ta note',
        '"km"\t"kilo metre"\n"ok"\t"yes, ""sir"""\n',
        'km,kilo metre,\n,,\nok,"yes, ""sir""",\n',
        'km,kilo metre\nok,yes, "sir"\n',
        'km, kilo metre\nok, "yes, ""sir"""\n',
        '```csv\nkm;kilo metre\nok;yes, "sir"\n```\n',
        'km;kilo metre\nok;yes, "sir"\n',
        'sep=,\n"# notes, quoted",\nkm,kilo metre\nok,"yes, ""sir"""\n',
        'My words\n\nkm\tkilo metre\nok\tyes, "sir"\n',
        'My words;\nkm;kilo metre\nok;"yes, ""sir"""\n',
        'My words\nNotes,Spoken,Word\nx,kilo metre,km\n"two\nlines","yes, ""sir""",ok\n',
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(text):
    assert cells(text) == WANTED


def test_signs_can_be_keys_and_a_stray_quote_swallows_no_row():
    rows = [['"', "quote"], ["#", "hash"], [",", "comma"], ["'-", '"open'], ["b", 'shut"'], [";", "semicolon"]]
    assert cells("\n".join(map("\t".join, rows))) == rows


def test_a_first_row_that_lacks_its_tab_is_not_taken_for_a_title():
    assert read_table("km kilometre\nm\tmetre", "t", COLUMNS) == [(1, ["km kilometre"]), (2, ["m", "metre"])]


def test_a_column_of_notes_is_not_taken_for_an_optional_one():
    assert cells("word,say,notes\na,b,c", (*COLUMNS, "when")) == [["a", "b"]]
    assert cells("word,say,cuando\na,b,c", (*COLUMNS, "when")) == [["a", "b", "c"]]


def test_the_limit_on_a_cell_is_named():
    with pytest.raises(RttsError, match=r"t\.tsv, line 2: .* limit of 1,000 characters") as caught:
        cells("a\tb\nc\t" + "d" * 1001, max_cell=1000)
    assert caught.value.code == "cell-too-long"


def test_what_is_written_stays_text_in_a_spreadsheet_and_reads_back():
    chance = random.Random(0)
    texts = ["".join(chance.choices("=+-@\"'a,; \n", k=chance.randint(1, 5))).strip() or "a" for _ in range(3000)]
    rows = [[f"{number}.wav", text] for number, text in enumerate(texts)]
    written = table_text(rows)
    assert cells(written) == rows
    opened = list(csv.reader(io.StringIO(written), delimiter="\t"))
    assert len(opened) == len(rows) and not any(text[0] in "=+-@" and text[1:] for _, text in opened)
    saved = io.StringIO()
    csv.writer(saved, lineterminator="\n", quoting=csv.QUOTE_ALL).writerows(opened)
    assert cells(saved.getvalue()) == rows


def test_whole_numbers_as_spreadsheets_write_them():
    assert [*map(whole_number, ["1.0", "−1", "+2", "3,00", "1.5", "1.000", ""])] == [1, -1, 2, 3, None, None, None]


@pytest.mark.parametrize(
    ("line", "cells"),
    [('dose,"Take it.", en', ["dose", "Take it.", "en"]), ("dose,Take it, now,en", ["dose", "Take it, now", "en"])],
)
def test_nothing_is_joined_to_a_quoted_cell(line, cells):
    assert read_table(line, "x") == [(1, cells)]
