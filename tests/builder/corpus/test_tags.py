import pytest

from rtts_voice import RttsError

from .helpers import TEXTS, make, read


def listed(folder, texts):
    rows = "".join(f"{at}.wav\t{text}\n" for at, text in enumerate(texts))
    return make(folder, {**{f"{at}.wav": None for at in range(len(texts))}, "transcripts.tsv": rows})


@pytest.mark.parametrize(
    "written",
    [
        "Vino [tos] ayer.",
        "<ruido> Vino ayer.",
        "Vino ayer ((se ríe)).",
        "Vino {breath} ayer.",
        "Vino (risas) ayer.",
        "(Se ríe.) Vino ayer.",
        "ROSA: Vino ayer.",
        "Vino <i>ayer</i>.",
    ],
)
def test_a_tag_is_named_and_not_taken_for_speech(tmp_path, written):
    with pytest.warns(UserWarning, match="not taken for speech"):
        assert read(listed(tmp_path, [*TEXTS, written]))[0]["3.wav"] == "Vino ayer."


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    ["Dijo: ven aquí.", "Vino (ayer) tarde.", "Si a < b y b > c.", "Y [el que había llegado antes les dijo] sí."],
)
def test_what_is_read_aloud_stays(tmp_path, text):
    assert read(listed(tmp_path, [*TEXTS, text]))[0]["3.wav"] == text


@pytest.mark.filterwarnings("ignore:not taken for speech")
def test_labels_tell_speakers_apart(tmp_path):
    listed(tmp_path, ["Rosa: Uno.", "Juan: Dos.", "Rosa: Tres.", "Juan: Cuatro. Rosa: Cinco."])
    with pytest.raises(RttsError, match="2 speakers"):
        read(tmp_path)
    assert read(tmp_path, speaker="rosa") == ({"0.wav": "Uno.", "2.wav": "Tres."}, {"3.wav": "overlapped"})


def test_markup_under_a_texts_name_is_not_speech(tmp_path):
    make(tmp_path, {"a.wav": None, "a.txt": "<html><p>Hola</p></html>", "b.wav": None, "b.txt": "Sí"})
    assert read(tmp_path) == ({"b.wav": "Sí"}, {"a.wav": "unreadable"})
