import json

import pytest

from rtts_voice.cli import main

TEXT = "Hay 2 shows, ¿vienes a verlos con nosotros esta tarde?"


def stages(capsys, *arguments):
    assert main(["stages", *arguments, "--json"]) == 0
    return [json.loads(line) for line in capsys.readouterr().out.splitlines()]


def test_it_shows_each_stage_of_each_clause(capsys):
    assert main(["stages", "el show"]) == 0
    lines = capsys.readouterr().out.splitlines()
    headings = [line for line in lines if line[:1].isupper()]
    assert headings == ["Clause 1: statement, in the voice es", "Words", "Phones", "Prosody, as planned", "Samples"]
    assert any(line.startswith("  ʃ was not recorded") for line in lines)


@pytest.mark.parametrize("rate", [1, 3])
def test_it_tells_of_the_very_sound_that_is_spoken(capsys, spanish, rate):
    first, second = clauses = stages(capsys, TEXT, "--rate", str(rate))
    assert [word["text"] for word in first["words"]][:2] == ["hay", "dos"]
    assert (first["ending"], second["ending"]) == ("comma", "question")
    assert second["samples"]["method"] == ("units" if rate == 1 else "neural")
    total = sum(clause["samples"]["count"] + clause["samples"]["pause_before"] * 16000 for clause in clauses)
    assert total == pytest.approx(len(spanish.synthesize(TEXT, rate=rate).samples), abs=1)


def test_the_plan_is_what_the_model_then_says(capsys):
    plain, changed = (
        stages(capsys, TEXT, "--method", "parametric", *more)[0] for more in ([], ["--rate", "2", "--pitch", "1.5"])
    )
    for clause in (plain, changed):
        planned = sum(phone["milliseconds"] for phone in clause["prosody"])
        assert planned == pytest.approx(clause["samples"]["count"] / 16, abs=30)
    assert changed["prosody"][0]["hertz"][0] == pytest.approx(1.5 * plain["prosody"][0]["hertz"][0], abs=2)


def test_an_empty_text_is_told(capsys):
    assert main(["stages", " "]) == 0
    assert "nothing to say" in capsys.readouterr().err
