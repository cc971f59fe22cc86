import csv
import io

import pytest

from rtts_voice import RttsError
from rtts_voice.builder.corpus import read_corpus
from rtts_voice.catalogue.loading import load_language
from tests.builder.corpus.helpers import ES, TEXTS, make, read

pytestmark = pytest.mark.filterwarnings("error")
CLIPS = dict.fromkeys(["01.wav", "02.wav", "03.wav"])
WANTED = dict(zip(CLIPS, TEXTS, strict=True))


def saved(rows, separator=","):
    csv.writer(file := io.StringIO(), delimiter=separator).writerows(rows)
    return file.getvalue()


def typed(form):
    return "".join(form.format(number, text) + "\n" for number, text in enumerate(TEXTS, 1))


@pytest.mark.parametrize("separator", "\t,;|")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("top", [[], [["archivo", "texto"]], [["Grabaciones de Ana"], [], ["Файл", "Что сказано"]]])
def test_a_spreadsheet_however_it_was_saved(tmp_path, separator, encoding, top):
    table = saved([*top, *WANTED.items(), ["", ""]], separator).encode(encoding)
    assert read(make(tmp_path, CLIPS | {"lista.csv": table})) == (WANTED, {})


@pytest.mark.parametrize(
    "form", ["{:02}\t{}", "{}\t{}", "{:02}.WAV,{}", "{1}\t{0:02}.wav", "{:02}: {}", "{}. {}", "C:\\voz\\{:02}.mp3\t{}"]
)
def test_a_list_typed_by_hand(tmp_path, form):
    assert read(make(tmp_path, CLIPS | {"lista.txt": f"```\n{typed(form)}```\n"})) == (WANTED, {})


def test_a_code_page_is_the_languages_and_is_told(tmp_path):
    make(tmp_path, CLIPS | {"lista.tsv": typed("{:02}\t{}").encode("cp1252")})
    with pytest.warns(UserWarning, match="--encoding"):
        assert read(tmp_path) == (WANTED, {})
    assert read(tmp_path, encoding="cp1252") == (WANTED, {})


def test_a_mark_windows_line_ends_subfolders_and_bare_names(tmp_path):
    table = "\ufeffa/01.wav\tUno\r\n02\tDos\r\nb/01\tTres\r\n09\tNueve\r\n"
    make(tmp_path, {"a/01.wav": None, "b/01.wav": None, "a/02.wav": None, "list.tsv": table})
    assert read(tmp_path) == ({"a/01.wav": "Uno", "a/02.wav": "Dos", "b/01.wav": "Tres"}, {"09": "missing"})
    assert "list.tsv, line 4" in read_corpus(tmp_path, ES).rejected[0].reason


def test_each_bad_row_is_named_and_the_rest_are_kept(tmp_path):
    table = "01\tUno\n02\t\n03\tTres\n03\tOtro\n04\tCuatro\n05\tNi\ufffdo\n"
    make(tmp_path, CLIPS | dict.fromkeys(["a/04.wav", "b/04.wav", "05.wav", "06.wav"]) | {"t.tsv": table})
    faults = {
        "02.wav": "no text",
        "03.wav": "listed twice",
        "04": "ambiguous",
        "05.wav": "garbled",
        "06.wav": "no text",
    }
    assert read(tmp_path) == ({"01.wav": "Uno"}, faults)


def test_a_translation_or_a_note_is_not_the_text(tmp_path):
    rows = [[name, "A much longer translation than the text is", text] for name, text in WANTED.items()]
    make(tmp_path, CLIPS | {"t.csv": saved([["file", "translation", "texto"], *rows])})
    assert read(tmp_path) == (WANTED, {})
    make(tmp_path, {"t.csv": "archivo,texto,notas\n01,,hay ruido\n02,,repetir\n"})
    with pytest.raises(RttsError, match=r"no row of t\.csv"):
        read(tmp_path)


def test_a_text_beside_each_clip(tmp_path):
    make(tmp_path, CLIPS | {"01.txt": "Uno\r\ny dos\r\n", "02.lab": "Tres", "04.txt": "Cuatro", "README.txt": "Hola"})
    assert read(tmp_path) == ({"01.wav": "Uno y dos", "02.wav": "Tres"}, {"03.wav": "no text"})


def test_ljspeech_takes_the_column_with_numbers_written_out(tmp_path):
    table = 'a|"Son 2, dijo.|"Son dos, dijo.\nb|Hay 3" más.|Hay tres" más.\n'
    make(tmp_path, {"wavs/a.wav": None, "wavs/b.wav": None, "metadata.csv": table})
    assert read(tmp_path) == ({"wavs/a.wav": '"Son dos, dijo.', "wavs/b.wav": 'Hay tres" más.'}, {})


@pytest.mark.parametrize(("tag", "word"), [("ru", "замо\u0301к"), ("letters", "замок")])
def test_festvox_with_stress_marks(tmp_path, tag, word):
    data = '( a_1 "Это \\"зам+ок\\", 2+2." )\n'
    make(tmp_path, {"wav/a_1.wav": None, "etc/txt.done.data": data, "lab/a_1.lab": "#\n0.3 125 pau\n"})
    for path in (tmp_path, tmp_path / "etc/txt.done.data"):
        assert read(path, load_language(tag)) == ({"wav/a_1.wav": f'Это "{word}", 2+2.'}, {})


def test_common_voice_takes_who_has_most_validated_speech_and_drops_what_was_voted_down(tmp_path):
    header = ["client_id", "path", "sentence", "up_votes", "locale"]
    good = [["aa11", "1.mp3", "Uno\ny dos", 2, "es"], ["bb22", "2.mp3", "Tres", 2, "es"], ["Total"]]
    tables = {
        "validated.tsv": saved([header, *good], "\t"),
        "train.tsv": saved([header, good[0]], "\t"),
        "invalidated.tsv": saved([header, ["aa11", "3.mp3", "Cuatro", 0, "es"]], "\t"),
        "other.tsv": saved([header, ["bb22", "4.mp3", "Algo muy largo que nadie ha revisado", 0, "es"]], "\t"),
        "clip_durations.tsv": "clip\tduration[ms]\n1.mp3\t900\n2.mp3\t800\n3.mp3\t700\n",
    }
    make(tmp_path, dict.fromkeys(["clips/1.mp3", "clips/2.mp3", "clips/3.mp3", "clips/4.mp3"]) | tables)
    with pytest.warns(UserWarning, match="of 2 speakers, aa11 has the most validated speech"):
        assert read(tmp_path, speaker="María") == ({"clips/1.mp3": "Uno y dos"}, {"clips/3.mp3": "voted down"})
    assert list(read(tmp_path, speaker="bb")[0]) == ["clips/2.mp3", "clips/4.mp3"]


def test_what_the_builder_and_the_studio_leave_in_the_folder_is_ignored(tmp_path):
    others = {
        "corrections.json": '{"format": 1, "clips": {"01.wav": {"text": "Otro"}}}',
        "project.json": '{"takes": ["02.wav"]}',
        "report.json": '{"rejected": [{"clip": "03.wav", "reason": "silent"}]}',
        "report.html": "<td>01.wav</td><td>Otro</td>",
        "ana.rttsvoice": b"PK\x03\x04",
        "libro.txt": "1 Capítulo primero\nHabía una vez un coyote.\nVivía en la sierra.\nY tenía hambre.\n",
        "._01.wav": b"\0\5\x16\7",
    }
    make(tmp_path, CLIPS | others | {"transcripts.tsv": typed("{:02}\t{}")})
    before = {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in tmp_path.iterdir()}
    assert read(tmp_path) == (WANTED, {})
    assert before == {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in tmp_path.iterdir()}


@pytest.mark.parametrize(
    ("files", "remedy"),
    [
        ({}, "no recordings"),
        (CLIPS, r"Add transcripts\.tsv"),
        (CLIPS | {"lista.xlsx": b"PK\x03\x04"}, "Save it as CSV"),
        (CLIPS | {"lista.tsv": "a\tUno\n"}, r"names such as 01\.wav"),
    ],
)
def test_a_folder_that_cannot_be_used_says_what_to_do(tmp_path, files, remedy):
    with pytest.raises(RttsError, match=remedy):
        read(make(tmp_path, files))


@pytest.mark.parametrize(
    "files",
    [{"01.txt": f"0.5\t{'9' * 400}.0\tel niño"}, {"a.csv": f"file,start,end,text\n01.wav,{'1:' * 200}1,2,el niño"}],
)
def test_a_time_too_large_for_a_number_is_no_time(tmp_path, files):
    [clip] = read_corpus(make(tmp_path, {"01.wav": None, **files}), ES).clips
    assert (clip.start, clip.end) == (None, None)


def test_the_limit_on_a_cell_is_named(tmp_path):
    make(tmp_path, CLIPS | {"t.csv": saved([["01", "sí, " * 300_000]])})
    with pytest.raises(RttsError, match=r"t\.csv, line 1: .* 1,000,000 characters"):
        read(tmp_path)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("list.csv", "file,start,end,text\na.wav,N/A,2,No\na.wav,2,３．５,Sí\n"),
        ("a.txt", 'start\tend\ttext\n0.5\t1.5\t...\n\\\t100.0\t900.0\n1.5s\t2\tNo\n2\t3.5\t"Sí"\n'),
    ],
)
def test_a_row_whose_times_cannot_be_read_never_gets_the_whole_recording(tmp_path, name, text):
    texts, rejected = read(make(tmp_path, {"a.wav": None, name: text}))
    assert (texts, rejected["a.wav"]) == ({"a.wav@2.00": "Sí"}, "wrong times")


def test_a_speaker_is_one_person_however_the_name_was_typed(tmp_path):
    rows = "file,speaker,text\n1.wav,Mar\u00eda,Pan &amp; sal\n2.wav,MARI\u0301A.,Un ni&ntilde;o&nbsp;come\n"
    make(tmp_path, {"1.wav": None, "2.wav": None, "list.csv": rows})
    assert read(tmp_path) == ({"1.wav": "Pan & sal", "2.wav": "Un niño come"}, {})


def test_a_list_of_names_alone_gives_no_texts(tmp_path):
    with pytest.raises(RttsError, match="both a recording's name and a text"):
        read(make(tmp_path, {"1.wav": None, "2.wav": None, "transcripts.tsv": "1.wav\n2.wav\n"}))
