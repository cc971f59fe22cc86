import shutil
from dataclasses import replace

import pytest

from rtts_voice import RttsError


@pytest.fixture
def unnamed(corpus, tmp_path):
    """Labels the corpus from a text that has only lines, after an edit to them."""
    folder = shutil.copytree(corpus.folder, tmp_path / "copy", ignore=shutil.ignore_patterns("*.tsv", "noise.wav"))
    rows = (corpus.folder / "transcripts.tsv").read_text(encoding="utf-8").splitlines()[:30]

    def label(edit):
        (folder / "text.txt").write_text("\n".join(edit([row.split("\t")[1] for row in rows])), encoding="utf-8")
        return replace(corpus, folder=folder).label()

    return label


def test_alignment_confirms_the_order_and_names_what_does_not_fit(unnamed):
    labelled = unnamed(lambda lines: [*lines[:-1], "1987 " + lines[-1]])
    reasons = {rejection.clip: rejection.reason for rejection in labelled.rejected}
    assert reasons.keys() == {"03.wav", "04.wav", "07.wav", "29.wav"}
    assert "order of the lines" in reasons["03.wav"] and "number" not in reasons["07.wav"]
    assert reasons["29.wav"].endswith("write the number as it was said.")


@pytest.mark.slow
@pytest.mark.parametrize("edit", [lambda lines: lines[1:] + lines[:1], lambda lines: lines[::-1]])
def test_lines_in_another_order_make_no_voice(unnamed, edit):
    with pytest.raises(RttsError, match="not in the order of the recordings"):
        unnamed(edit)
