import pytest

from rtts_voice.catalogue.loading import load_language
from rtts_voice.cli import main
from rtts_voice.documents import Document, narrate, open_document
from rtts_voice.documents.marked_languages import spoken_forms
from tests.documents.making import FILES, html


def words(chunks):
    return [event for chunk in chunks for event in chunk.events if event.kind == "word"]


def believed(folder, body, language="es"):
    forms = spoken_forms(open_document(html(folder, body)).blocks(), load_language(language))
    return [block.text[start:end] for block, _, _ in forms for start, end, _ in block.languages]


def test_events_index_the_documents_text_through_languages_and_escapes(tmp_path, spanish):
    document = open_document(html(tmp_path, "<h1>Sal</h1><p>* * *<p>A &lt; B, <i lang=en>good night</i>. Fin."))
    chunks, text = list(narrate(spanish, document)), document.text()
    spans = [text[event.start : event.end] for event in words(chunks)]
    assert list(dict.fromkeys(spans)) == ["Sal", "A", "<", "B", "good", "night", "Fin"]
    sentences = [text[event.start] for chunk in chunks for event in chunk.events if event.kind == "sentence"]
    assert sentences == ["S", "A", "F"]
    at = 0
    for chunk in chunks:
        assert all(at <= event.sample <= at + len(chunk.samples) for event in chunk.events)
        at += len(chunk.samples)


def test_a_paragraph_has_the_pause_of_plain_text_and_a_heading_a_longer_one(tmp_path, spanish):
    def second_word(document):
        return words(narrate(spanish, document))[1].sample / spanish.info.sample_rate

    plain = second_word(Document.from_text("Sal.\n\nPan."))
    assert second_word(open_document(html(tmp_path, "<p>Sal.<p>Pan."))) == pytest.approx(plain, abs=0.05)
    assert second_word(open_document(html(tmp_path, "<h1>Sal.</h1><p>Pan."))) > plain + 0.2


def test_a_mark_that_the_words_belie_is_not_believed(tmp_path):
    assert believed(tmp_path, "<p>Dijo <i lang=fr>bonjour</i> y se fue.") == ["bonjour"]
    assert believed(tmp_path, "<p lang=en-US>La casa de la niña es muy alta.") == []
    english = "The dog is in the house with the cat."
    assert believed(tmp_path, f"<p lang=en>{english}<p lang=en>Y el gato de la niña no está.") == [english]
    numbers = "Bilé okuá bikiyá nawó malí usani kicháo makoi. " * 3
    assert believed(tmp_path, f"<h1 lang=es-MX>Bilé</h1><p lang=es-MX>{numbers}", "tar") == []


def test_pronounce_gives_a_document_the_lines_of_its_plain_text(tmp_path, capsys):
    (tmp_path / "a.txt").write_text(open_document(FILES / "leaflet.odt").text(), "utf-8")
    printed = []
    for path in tmp_path / "a.txt", FILES / "leaflet.docx":
        assert main(["pronounce", "-l", "es", "-f", str(path)]) == 0
        printed.append([line.split("\t")[0] for line in capsys.readouterr().out.splitlines()])
    assert printed[0] == printed[1] and printed[0][:2] == ["el agua limpia", ""]


def test_plain_text_has_paragraphs_and_headings():
    text = "El río\n\nUno.\nDos.\n \n\nFin"
    blocks = list(Document.from_text(text).blocks())
    assert [(block.kind, text[block.start : block.end]) for block in blocks] == [
        ("heading", "El río"),
        ("paragraph", "Uno.\nDos."),
        ("paragraph", "Fin"),
    ]
