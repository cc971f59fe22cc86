import io
import json
import os
import subprocess
import sys
import sysconfig
import wave
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import soundfile

from rtts_voice.audio import encoders
from rtts_voice.cli import main
from rtts_voice.synthesis import kernel

ROOT = Path(__file__).parents[2]


def command(*arguments, **options):
    return subprocess.run([sys.executable, "-m", "rtts_voice.cli", *arguments], capture_output=True, **options)


def test_a_typed_text_loads_nothing_that_only_documents_pipes_or_tags_need(tmp_path):
    program = "import sys, rtts_voice.cli as cli; cli.main(sys.argv[1:]); print(*sys.modules)"
    said = [sys.executable, "-c", program, "say", "-v", "es", "Hola", "-o", tmp_path / "a.wav"]
    loaded = {name.removeprefix("rtts_voice.") for name in subprocess.check_output(said, text=True).split()}
    assert "documents.narration" in loaded
    assert not loaded & {"catalogue.index", "documents.labels", "documents.readers", "queue", "av", "soundfile"}


def test_a_wav_file_holds_what_the_api_gives(tmp_path, spanish):
    assert main(["say", "Hola mundo", "--rate", "1.5", "-o", str(tmp_path / "a.wav")]) == 0
    with wave.open(str(tmp_path / "a.wav")) as file:
        assert (file.getnchannels(), file.getsampwidth(), file.getframerate()) == (1, 2, 16000)
        assert file.readframes(file.getnframes()) == spanish.synthesize("Hola mundo", rate=1.5).samples.tobytes()


@pytest.mark.parametrize("name", ["a.flac", "a.OGG"])
def test_compressed_files(tmp_path, spanish, name):
    assert main(["say", "Hola mundo", "-o", str(tmp_path / name)]) == 0
    assert np.corrcoef(soundfile.read(tmp_path / name)[0], spanish.synthesize("Hola mundo").samples)[0, 1] > 0.98


@pytest.mark.parametrize(("name", "size"), [("a.ulaw", 1), ("a.PCMA", 1), ("a.sln", 2), ("a.raw", 2)])
def test_a_telephone_file_is_at_8_khz_without_being_asked(tmp_path, spanish, name, size):
    assert main(["say", "Hola", "-o", str(tmp_path / name)]) == 0
    assert (tmp_path / name).stat().st_size == size * len(spanish.synthesize("Hola", sample_rate=8000).samples)


@pytest.mark.parametrize("suffix", [".wav", ".flac", ".ogg", ".html"])
def test_a_link_a_pipe_and_a_private_file_stay_what_they_were(tmp_path, suffix):
    private, link, pipe = (tmp_path / (name + suffix) for name in ("private", "link", "pipe"))
    private.touch(0o600)
    link.symlink_to(private)
    os.mkfifo(pipe)
    with ThreadPoolExecutor() as pool:
        piped = pool.submit(pipe.read_bytes)
        assert [main(["say", "Hola", "-o", str(path)]) for path in (pipe, link)] == [0, 0]
    assert link.is_symlink() and pipe.is_fifo() and private.stat().st_mode & 0o777 == 0o600
    assert len(piped.result()) == private.stat().st_size > 1000
    if suffix != ".html":
        assert np.array_equal(soundfile.read(io.BytesIO(piped.result()))[0], soundfile.read(private)[0])


@pytest.mark.parametrize("option", ["-f", "--dictionary"])
def test_its_own_input_is_never_written_over(tmp_path, option, capsys):
    (page := tmp_path / "page.html").write_text("a\tb")
    (tmp_path / "other.html").symlink_to(page)
    text = [] if option == "-f" else ["a"]
    assert main(["say", *text, option, str(page), "-o", str(tmp_path / "other.html")]) == 1
    assert page.read_text() == "a\tb" and "inputs" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "text", "encoding"),
    [
        ("wav/a1.txt", "Hola", "utf-8"),
        ("wav/a1.TextGrid", "", "utf-8"),
        ("transcripts.tsv", "wav/a1.wav\tHola", "utf-16"),
        ("metadata.csv", "a1|Hola", "utf-8-sig"),
        ("list.csv", 'text,file\r\nHola,"wav\\a1.wav"\r\n', "utf-8"),
        ("etc/txt.done.data", '( a1 "Hola" )', "utf-8"),
    ],
)
def test_a_recording_is_never_written_over_but_its_own_speech_is(tmp_path, name, text, encoding):
    for folder in ("wav", "etc"):
        (tmp_path / folder).mkdir()
    (tmp_path / name).write_text(text, encoding)
    (clip := tmp_path / "wav/a1.wav").write_bytes(b"a recording")
    assert main(["say", "a", "-o", str(clip)]) == 1 and clip.read_bytes() == b"a recording"
    clip.unlink()
    assert [main(["say", word, "-o", str(clip)]) for word in ("a", "e")] == [0, 0]


def test_someones_own_page_is_never_written_over_but_a_read_along_page_is(tmp_path):
    (page := tmp_path / "index.html").write_text("<p>Our school</p>")
    assert main(["say", "a", "-o", str(page)]) == 1 and page.read_text() == "<p>Our school</p>"
    page.unlink()
    assert [main(["say", word, "-o", str(page)]) for word in ("a", "e")] == [0, 0]


def test_a_name_that_notes_merely_mention_is_written_over(tmp_path):
    (tmp_path / "notes.txt").write_text("out of doors\nout, then run say -o out.wav\n")
    (tmp_path / "out.wav").write_bytes(b"earlier")
    assert main(["say", "a", "-o", str(tmp_path / "out.wav")]) == 0


def test_more_than_a_wav_can_hold_is_refused(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(encoders, "_LARGEST_WAV", 1000)
    assert main(["say", "Hola", "-o", str(tmp_path / "a.wav")]) == 1
    assert ".flac" in capsys.readouterr().err and not list(tmp_path.glob("*.wav*"))


@pytest.mark.parametrize(
    ("content", "remedy"), [(b"a " * 15_000_001, "30 MB"), (b"<speak>Hola</speak>", "--ssml")], ids=["large", "markup"]
)
def test_a_file_or_pipe_that_is_too_large_or_is_markup_is_refused(tmp_path, monkeypatch, capsys, content, remedy):
    (tmp_path / "a.txt").write_bytes(content)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
    for source in (str(tmp_path / "a.txt"), "-"):
        assert main(["say", "-f", source, "-o", str(tmp_path / "b.wav")]) == 1 and remedy in capsys.readouterr().err


def test_from_a_pipe_to_a_pipe(spanish):
    result = command("say", "-o", "-", input="Mañana".encode())
    assert np.array_equal(
        soundfile.read(io.BytesIO(result.stdout), dtype="int16")[0], spanish.synthesize("Mañana").samples
    )


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        (["say", "hola", "-v", "nobody"], "Installed voices"),
        (["say", "hola", "--rate", "9"], "0.3 to 6"),
        (["say", "hola", "-o", "a.mp4"], ".wav"),
        (["say", "hola", "-o", "missing/a.wav"], "Check the path"),
        (["say", "hola", "-o", "a.wav", "--sample-rate", "8"], "8000"),
        (["say", "hola", "-o", "a.gsm", "--sample-rate", "16000"], "8000"),
        (["say", "hola", "-o", "a.wav", "--format", "ulaw"], ".ulaw"),
        (["say", "-f", "missing.txt"], "missing.txt"),
        (["remove", "es"], "built in"),
        (["install", "missing.rttsvoice"], "Check the path"),
        (["borrow", "-v", "es", "-l", "es", "-o", "x.rttsvoice"], "another language"),
        (["build", ".", "-o", "x.rttsvoice"], "-l"),
        (["build", ".", "-l", "es", "--small", "--method", "units", "-o", "x.rttsvoice"], "Use parametric"),
        (["build", ".", "-l", "es", "-o", "x.wav"], ".rttsvoice"),
    ],
)
def test_a_mistake_is_one_line_with_its_remedy(tmp_path, monkeypatch, capsys, arguments, remedy):
    monkeypatch.chdir(tmp_path)
    assert main(arguments) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert remedy in line
    assert not list(tmp_path.iterdir())


def test_an_empty_text_gives_an_empty_file_and_a_warning(tmp_path, capsys):
    assert main(["say", "", "-o", str(tmp_path / "a.wav")]) == 0
    assert soundfile.info(tmp_path / "a.wav").frames == 0
    assert "nothing to say" in capsys.readouterr().err


def test_with_no_way_to_play_it_suggests_a_file(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "sounddevice", None)
    monkeypatch.setenv("PATH", "")
    assert main(["say", "hola"]) == 1
    assert "-o" in capsys.readouterr().err


def test_mp3_without_its_library_names_the_extra(tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "av", None)
    assert main(["say", "a", "-o", str(tmp_path / "a.mp3")]) == 1 and not list(tmp_path.iterdir())
    assert "[documents]" in capsys.readouterr().err


def test_voices_as_json(capsys):
    main(["voices", "--json"])
    assert {"es": False, "tar-borrowed": True}.items() <= {
        v["name"]: v["borrowed"] for v in json.loads(capsys.readouterr().out)
    }.items()


def test_borrowing_lists_what_it_approximates(tmp_path, capsys):
    assert main(["borrow", "-v", "es", "-l", "tr", "--small", "-o", str(tmp_path / "tr.rttsvoice")]) == 0
    said = capsys.readouterr().out
    assert "tr-borrowed" in said
    assert all(f"  {phone}: " in said for phone in ("y", "ɯ", "z"))


@pytest.mark.slow
def test_the_wheel_is_tagged_for_its_kernel_and_speaks_outside_the_checkout(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    (wheel,) = tmp_path.glob(
        f"*-py3-none-{sysconfig.get_platform().replace('-', '_') if kernel.library else 'any'}.whl"
    )
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    kernels = [path.name for path in (tmp_path / "site").rglob("*.so")]
    assert kernels == ([kernel.library_name()] if kernel.library else [])
    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    assert all(
        voice["path"].startswith(str(tmp_path))
        for voice in json.loads(command("voices", "--json", **outside).stdout)[:1]
    )
    for voice in ("es", "tar"):
        assert command("say", "-v", voice, "kuira 3", "-o", "out.wav", **outside).returncode == 0
        assert soundfile.info(tmp_path / "out.wav").duration > 0.5
