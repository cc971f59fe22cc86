import pytest

from rtts_voice import RttsError
from rtts_voice.builder.corpus import read_corpus

from .helpers import ES, make, read

THINGS = ("casa", "mesa", "silla", "llave", "taza", "vaca", "luna", "nube", "rosa", "sopa", "uva")
LINES = [f"La {thing} es mía, y no tuya." for thing in THINGS]
CLIPS = {f"Ana-{number}.wav": None for number in range(1, 12)}
PAIRED = dict(zip(CLIPS, LINES, strict=True))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("Ana.txt", "\n".join(LINES)),
        ("texto.txt", "\r\n\r\n".join(LINES).encode("utf-16")),
        ("texto.txt", "".join(f"{number}. {line}\n" for number, line in enumerate(LINES, 1))),
        ("texto.csv", "".join(f'"{line}",,\r\n' for line in LINES).encode("utf-8-sig")),
        ("texto.csv", "\n".join(["Texto", *LINES])),
        ("texto.csv", "\n".join(["n;frase;notas", *(f"{at};{line};bien" for at, line in enumerate(LINES, 1))])),
    ],
)
def test_lines_are_paired_in_numeric_order(tmp_path, name, content):
    make(tmp_path, {**CLIPS, name: content, "notas.txt": "Grabado en mayo."})
    assert read(tmp_path) == read(tmp_path / name) == (PAIRED, {})
    assert all(clip.is_guessed for clip in read_corpus(tmp_path, ES).clips)


def test_a_missing_recording_shifts_nothing(tmp_path):
    (make(tmp_path, {**CLIPS, "texto.txt": "\n".join(LINES)}) / "Ana-4.wav").unlink()
    assert read(tmp_path) == (
        {name: line for name, line in PAIRED.items() if name != "Ana-4.wav"},
        {"number 4": "missing"},
    )


def test_a_line_that_starts_with_a_number_names_no_recording(tmp_path):
    lines = ["3, dijo ella, y se fue.", *LINES[1:]]
    make(tmp_path, {**{f"{number}.wav": None for number in range(1, 12)}, "texto.txt": "\n".join(lines)})
    assert read(tmp_path) == ({f"{number}.wav": line for number, line in enumerate(lines, 1)}, {})


@pytest.mark.parametrize(
    ("files", "remedy"),
    [
        ({"texto.txt": "\n".join(["Frases", *LINES])}, "12 lines for 11 numbered recordings"),
        ({"a.txt": "\n".join(LINES), "b.txt": "\n".join(LINES[::-1])}, "Give the right one"),
        ({"lista.tsv": "".join(f"otra_{at}\t{line}\n" for at, line in enumerate(LINES))}, "no row of lista.tsv"),
        ({"lista.csv": "".join(f"otra_{at};{line}\n" for at, line in enumerate(LINES))}, "no row of lista.csv"),
    ],
)
def test_no_order_is_guessed_where_it_is_in_doubt(tmp_path, files, remedy):
    with pytest.raises(RttsError, match=remedy):
        read(make(tmp_path, CLIPS | files))
