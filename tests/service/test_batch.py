import os
import signal
import subprocess
import sys

import pytest
import soundfile

from rtts_voice.cli import main
from rtts_voice.service.messages import read_messages
from rtts_voice.text.reading.dictionary import own_file


@pytest.fixture
def batch(tmp_path, capsys):
    def run(table, *options):
        (tmp_path / "messages.csv").write_text(table, "utf-8")
        status = main(["say", "--batch", str(tmp_path / "messages.csv"), "-o", str(tmp_path / "out"), *options])
        said = capsys.readouterr()
        return status, said.out.rpartition(": ")[2].strip(), [line for line in said.err.splitlines() if "line" in line]

    return run


def test_each_row_becomes_a_file_and_those_that_fail_are_named(batch, tmp_path, spanish):
    rows = ["a,<speak>Hola</speak>,", "digits/1.ulaw,uno", "b,Hello,en"]
    rows += ["c,Hola,nobody", "../d,Hola", "e,", "A,Adiós", "f.sln16,sí"]
    status, counts, failures = batch("\n".join(["name,text,voice", *rows]), "--sample-rate", "8000")
    assert (status, counts) == (1, "3 made, 0 already up to date, 5 failed.")
    assert [line.split("line ")[1][0] for line in failures] == [*"56789"]
    written = {path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("[!.]*.*")}
    assert written == {"messages.csv", "out/a.wav", "out/digits/1.ulaw", "out/b.wav"}
    samples, rate = soundfile.read(tmp_path / "out/a.wav", dtype="int16")
    assert (samples.tobytes(), rate) == (spanish.synthesize("Hola", sample_rate=8000).samples.tobytes(), 8000)


def test_only_what_has_changed_is_made_again(batch, tmp_path):
    table = "a,uno\nb,dos\nc,tres\n"
    assert batch(table)[1].startswith("3 made")
    assert batch(table)[:2] == (0, "0 made, 3 already up to date, 0 failed.")
    (tmp_path / "out/a.wav").unlink()
    assert batch(table.replace("dos", "doce"))[1].startswith("2 made, 1 ")
    assert batch(table)[1].startswith("1 made, 2 ")
    own_file("es").parent.mkdir(parents=True)
    own_file("es").write_text("uno\tun\n")
    assert batch(table)[1].startswith("3 made")
    assert batch(table, "--rate", "2")[1].startswith("3 made")


def test_a_recording_in_the_place_of_a_message_is_kept(batch, tmp_path):
    batch("a,uno")
    for name in "ab":
        (tmp_path / f"out/{name}.wav").write_bytes(b"the nurse herself")
    status, _, failures = batch("a,una\nb,dos")
    assert status == 1 and len(failures) == 2
    assert {path.read_bytes() for path in (tmp_path / "out").glob("*.wav")} == {b"the nurse herself"}


@pytest.mark.parametrize(
    "table",
    [
        'a,"Toma 1,5 ml"',
        "Nombre;Texto\na;Toma 1,5 ml",
        "Texte;Nom\nToma 1,5 ml;a",
        "text\tnotes\tname\nToma 1,5 ml\tx\ta",
        'name,text\na,"Toma 1,5 ml"',
    ],
)
def test_tables_as_people_save_them(table):
    assert [message[1:] for message in read_messages(table, "", "gsm")] == [("a.gsm", "Toma 1,5 ml", "", "")]


@pytest.mark.parametrize("shown", ["#N/A", "#REF!", "#¿NOMBRE?", "#DIV/0!", "Err:509"])
def test_a_formula_that_failed_is_not_spoken(shown):
    failed, keypad = read_messages(f"a,{shown}\nb,#1", "", "wav")
    assert "formula" in failed.mistake and not keypad.mistake


def test_a_workbook_is_to_be_saved_as_csv(tmp_path, capsys):
    (tmp_path / "a.xlsx").write_bytes(b"PK\x03\x04")
    assert main(["say", "--batch", str(tmp_path / "a.xlsx"), "-o", str(tmp_path)]) == 1
    assert "as CSV" in capsys.readouterr().err


def test_a_text_that_a_bare_comma_cut_is_never_said_in_part():
    cut, whole = read_messages("name,text\na,Toma 1,5 ml\nb,Sí, mañana", "", "wav")
    assert "quotes" in cut.mistake and (whole.text, whole.mistake) == ("Sí, mañana", "")
    cut, whole = read_messages("name,text,notes\na,Toma 1,5 ml,\nb,Marque 1,2026", "", "wav")
    assert "quotes" in cut.mistake and (whole.text, whole.mistake) == ("Marque 1", "")


def test_a_voice_after_a_space_is_not_said_as_a_word():
    bare, quoted, spaced = read_messages('name,text,voice\na,Hi, en\nb,"Sí, en",\nc, Hi, en', "", "wav", ["en"])
    assert "may be a voice" in bare.mistake and quoted[2:] == ("Sí, en", "", "") and spaced[2:] == ("Hi", "en", "")


@pytest.mark.skipif(os.name != "posix", reason="Windows ends a process without telling it")
@pytest.mark.slow
def test_a_batch_that_is_killed_leaves_no_worker_and_goes_on_where_it_stopped(batch, tmp_path):
    table = "".join(f"m{number},Tiene {number} mensajes\n" for number in range(30))
    command = [sys.executable, "-m", "rtts_voice.cli", "say", "--batch", "-", "-o", tmp_path / "out"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        process.stdin.write(table)
        process.stdin.close()
        assert process.stderr.readline() == "3 of 30\n"
        process.send_signal(signal.SIGKILL)
        process.stderr.read()  # which ends only once every worker has
    done = len(list((tmp_path / "out").glob("*.wav")))
    assert batch(table)[:2] == (0, f"{30 - done} made, {done} already up to date, 0 failed.")
