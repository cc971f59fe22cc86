import re
import shutil
import subprocess
from base64 import b64encode
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZipFile

import av
import pytest

from rtts_voice import RttsError
from rtts_voice.cli import main
from rtts_voice.documents import Document, narrate, open_document, save
from tests.disks import room_for
from tests.documents.making import FILES, html, read
from tests.support import require

GIF = b"GIF89a\x01\0\x01\0\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;"
PICTURE = f'<img src="data:image/gif;base64,{b64encode(GIF).decode()}"'
BOOK = (
    f"<title>Sal &amp; pan</title>{PICTURE}><h1>Libro</h1><p>Sí.<h2>¿Año/uno?</h2><p>Hola. «Ven &lt;b&gt;ya».<br>No."
    f"<h2>Dos</h2><ol><li>Sal<ul><li lang=en>Salt</ul></ol><table><tr><td>a<td></table><p>* * *{PICTURE} alt='Un sol'>"
)


@pytest.fixture
def book(tmp_path):
    return open_document(html(tmp_path, BOOK))


def seconds(clock):
    hours, minutes, rest = clock.replace(",", ".").split(":")
    return 3600 * int(hours) + 60 * int(minutes) + float(rest)


def sound(file):
    """Returns its tags and its seconds."""
    with av.open(file) as container:
        length = sum(frame.samples / frame.sample_rate for frame in container.decode(audio=0))
        return container.metadata | container.streams[0].metadata, length


@pytest.mark.parametrize(("name", "width"), [("a.ulaw", 1), ("a.raw", 2)])
def test_a_telephone_files_name_sets_its_rate(tmp_path, spanish, name, width):
    save(spanish, Document.from_text("Sí"), tmp_path / name)
    assert (tmp_path / name).stat().st_size == width * len(spanish.synthesize("Sí", sample_rate=8000).samples)


def test_a_talking_book_lights_each_sentence_while_it_is_said(tmp_path, spanish, book):
    save(spanish, book, tmp_path / "b.epub")
    with ZipFile(tmp_path / "b.epub") as archive:
        page = ElementTree.fromstring(archive.read("EPUB/chapter2.xhtml"))
        pairs = ElementTree.fromstring(archive.read("EPUB/chapter2.smil")).findall(".//{*}par")
        _, length = sound(BytesIO(archive.read("EPUB/chapter2.mp3")))
        package = archive.read("EPUB/package.opf").decode()
    lit = [page.find(f".//*[@id='{text.get('src').split('#')[1]}']") for text, _ in pairs]
    assert ["".join(each.itertext()).strip() for each in lit] == ["¿Año/uno?", "Hola.", "«Ven <b>ya».", "No."]
    begins, ends = ([seconds(audio.get(name)) for _, audio in pairs] for name in ("clipBegin", "clipEnd"))
    assert begins[0] < 0.1 and begins[1:] == ends[:-1] and ends[-1] < length < ends[-1] + 0.5
    assert "synchronizedAudioText" in package and "Pictures with no description: 1" in package
    assert "alternativeText" not in package
    again = open_document(tmp_path / "b.epub")
    assert again.title == "Sal & pan" and ("heading", "Dos") in read(again.path)
    assert [block.picture for block in again.blocks(pictures=True) if block.picture] == [GIF, GIF]


@pytest.mark.slow
@pytest.mark.parametrize("source", ["book", "text"])
def test_talking_books_pass_epubcheck(tmp_path, spanish, book, source):
    jar = shutil.which("epubcheck")
    require(jar, "EPUBCheck")
    save(spanish, book if source == "book" else Document.from_text("Hola\x0c <mundo>.\n\n---"), tmp_path / "b.epub")
    command = ["java", "-XX:TieredStopAtLevel=1", "-jar", jar, "--failonwarnings", tmp_path / "b.epub"]
    checked = subprocess.run(command, capture_output=True, text=True)
    assert checked.returncode == 0 and "0 errors / 0 warnings" in checked.stdout, checked.stderr


def test_a_folder_gets_a_tagged_file_for_each_chapter_and_a_playlist(tmp_path, spanish, book):
    card = tmp_path / "card"
    assert main(["say", "-f", str(book.path), "-o", f"{card}/"]) == 0
    names = ["01 Sal pan.mp3", "02 Ano uno.mp3", "03 Dos.mp3"]
    assert sorted(path.name for path in card.iterdir()) == [*names, "playlist.m3u"]
    assert [line for line in (card / "playlist.m3u").read_text("utf-8").splitlines() if line[0] != "#"] == names
    tags, _ = sound(card / names[1])
    assert (tags["title"], tags["album"], tags["track"]) == ("¿Año/uno?", "Sal & pan", "2")
    assert b"TLAN\0\0\0\x05\0\0\0spa" in (card / names[1]).read_bytes()
    save(spanish, Document.from_text("Hola."), card)
    assert sorted(path.name for path in card.iterdir()) == ["01 Hola.mp3", "playlist.m3u"]


def test_other_peoples_files_are_never_written_over(tmp_path, spanish, book):
    (tmp_path / "01 Sal pan.mp3").write_bytes(b"a song")
    for path in tmp_path, shutil.copy(FILES / "leaflet.epub", tmp_path), book.path:
        before = {each: each.read_bytes() for each in tmp_path.iterdir()}
        with pytest.raises(RttsError):
            save(spanish, book, path)
        assert {each: each.read_bytes() for each in tmp_path.iterdir()} == before


def test_subtitles_are_short_and_keep_the_times_of_the_sound(tmp_path, spanish):
    text = "Agua\n\nHierve el agua del río un minuto entero, y guárdala después en una olla limpia con tapa. ¿Y <b>?"
    document = Document.from_text(text)
    for name in "a.srt", "a.vtt":
        save(spanish, document, tmp_path / name, rate=2)
    cues = re.findall(r"(\d+)\n(\S+) --> (\S+)\n(.*?)\n\n", (tmp_path / "a.srt").read_text("utf-8"), re.DOTALL)
    assert [(number, words) for number, _, _, words in cues] == [
        ("1", "Agua"),
        ("2", "Hierve el agua del río un minuto entero,"),
        ("3", "y guárdala después en una\nolla limpia con tapa."),
        ("4", "¿Y ‹b>?"),
    ]
    events = [event for chunk in narrate(spanish, document, rate=2) for event in chunk.events if event.kind == "word"]
    said = {event.start: event.sample / spanish.info.sample_rate for event in events}
    assert seconds(cues[2][1]) == pytest.approx(said[text.index("y guárdala")], abs=0.001)
    assert seconds(cues[0][2]) < seconds(cues[1][1])
    web = (tmp_path / "a.vtt").read_text("utf-8")
    assert web.startswith(f"WEBVTT\n\n1\n{cues[0][1].replace(',', '.')} --> ") and "¿Y &lt;b&gt;?" in web


def test_ssml_gives_subtitles_without_its_tags(tmp_path, spanish):
    save(spanish, Document.from_text("<speak><s>Sal &amp; pan.</s> <s>Fin.</s></speak>", ssml=True), tmp_path / "a.srt")
    assert (tmp_path / "a.srt").read_text("utf-8").split("\n")[2::4] == ["Sal & pan.", "Fin."]


def test_a_sound_file_has_the_title_and_the_language(tmp_path, spanish):
    save(spanish, Document.from_text("El río\n\nFin."), tmp_path / "a.opus")
    tags, length = sound(tmp_path / "a.opus")
    assert (tags["title"], tags["language"]) == ("El río", "es") and length > 1


@pytest.mark.parametrize("name", ["b.epub", "b.mp3", "b.srt", "b.html", "card/"])
def test_work_that_is_stopped_leaves_nothing(tmp_path, spanish, book, name):
    def stop_half_way(share):
        if share > 0.5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        save(spanish, book, f"{tmp_path}/{name}", stop_half_way)
    assert list(tmp_path.iterdir()) == [book.path]


@pytest.mark.parametrize("name", ["b.epub", "card/"])
def test_a_full_disk_leaves_nothing(tmp_path, spanish, book, name):
    with room_for(9000), pytest.raises(OSError):
        save(spanish, book, f"{tmp_path}/{name}")
    assert list(tmp_path.iterdir()) == [book.path]
