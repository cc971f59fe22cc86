import pytest

from .helpers import TEXTS, make, read


def listed(folder, texts):
    rows = "".join(f"{at}.wav\t{text}\n" for at, text in enumerate(texts))
    return make(folder, {**{f"{at}.wav": None for at in range(len(texts))}, "transcripts.tsv": rows})


@pytest.mark.parametrize("row", ["The children went to the river with their dog.", "Это наш дом."])
def test_a_row_in_another_language_is_named_and_kept(tmp_path, row):
    with pytest.warns(UserWarning, match=r"text of 3\.wav seems to be in another language than Spanish"):
        assert read(listed(tmp_path, [*TEXTS, row]))[0]["3.wav"] == row


def test_a_foreign_name_is_no_other_language(tmp_path, recwarn):
    read(listed(tmp_path, [*TEXTS, "Ayer vimos a Walt Whitman en el New York Times."]))
    assert not recwarn.list


def test_the_wrong_language_gets_one_warning(tmp_path):
    rows = [f"The {who} went to the river with their dog." for who in ("boys", "girls", "men")]
    with pytest.warns(UserWarning, match="most of the texts .* Check -l") as warned:
        read(listed(tmp_path, rows))
    assert len(warned) == 1
