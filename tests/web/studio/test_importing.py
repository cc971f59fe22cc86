"""Recordings that were made elsewhere."""

import subprocess

import numpy as np
import pytest
import soundfile

from rtts_voice.audio.encoders import wav_bytes
from tests.web.studio import speech
from tests.web.studio.running import studio_on, work_in


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "project"


@pytest.fixture
def studio(folder):
    with studio_on(folder) as client:
        client.set_up("es", next(iter(speech.sentences())))
        yield client


def texts(studio):
    return sorted(prompt["text"] for prompt in studio.get("prompts")["prompts"] if prompt["chosen"])


def test_files_join_their_prompts_and_are_never_added_twice(studio, folder):
    first, second, third = list(speech.sentences())[:3]
    files = {"a/1.wav": speech.take(first), "a/2.wav": speech.take(second), "a/3.wav": speech.take(third)}
    listed = f"1.wav;{first}\r\n2.wav;{second}\r\n4.wav;Hola.\r\n5.wav;Adiós.\r\n".encode("utf-16")
    result = studio.drop(files | {"a/list.csv": listed, "a/5.wav": b"not sound"})["result"]
    assert (result["added"], result["unwritten"]) == (3, 1)
    assert sorted(each["code"] for each in result["left_out"]) == ["missing", "unreadable"]
    assert [bool(each["chosen"]) for each in studio.get("prompts")["prompts"] if each["text"] == first] == [True]

    assert studio.drop({"3.wav": files["a/3.wav"]}, third)["result"]["corrected"] == 1
    assert texts(studio) == sorted([first, second, third]) and studio.get("inbox") == ""


def test_a_recording_is_known_though_another_decoder_rounded_it_otherwise(studio, folder):
    sound = np.pad(speech.samples(next(iter(speech.sentences()))), 4000)
    same, backwards = (wav_bytes(each, speech.RATE) for each in (sound, sound[::-1]))
    studio.drop({"a.wav": same})
    [take] = folder.glob("takes/*.wav")
    samples, rate = soundfile.read(take, dtype="int16")
    soundfile.write(take, samples + np.int16(1), rate)
    result = studio.drop({"a.wav": same, "b.wav": backwards})["result"]
    assert (result["added"], result["known"]) == (1, 1)


def test_a_list_corrects_its_clips_whenever_it_comes(studio):
    first, second = list(speech.sentences())[1:3]
    clips = {"a/1.wav": speech.take(first), "a/2.wav": speech.take(second)}
    wrong, right = ({"list.tsv": f"1.wav\t{text}\n2.wav\t{second}\n".encode()} for text in (f"Y {first}", first))
    assert studio.drop(clips)["result"]["unwritten"] == 2
    assert studio.drop(wrong)["result"]["corrected"] == 2
    result = studio.drop(clips | right)["result"]
    assert (result["added"], result["corrected"], result["known"]) == (0, 1, 1)
    assert texts(studio) == sorted([first, second])

    prompt = studio.get("prompts")["prompts"][-1]
    studio.post("write-down", number=prompt["number"], take=prompt["chosen"], text=f"¡{second}!")
    assert studio.drop(clips | right)["result"]["known"] == 2 and f"¡{second}!" in texts(studio)


def test_a_phones_recording_needs_no_ffmpeg(studio, tmp_path, monkeypatch):
    sentence = next(iter(speech.sentences()))
    subprocess.run(["ffmpeg", "-v", "error", "-i", "-", tmp_path / "a.m4a"], input=speech.take(sentence), check=True)
    monkeypatch.setenv("PATH", "")
    assert studio.drop({"a.m4a": (tmp_path / "a.m4a").read_bytes()}, sentence)["result"]["added"] == 1


@pytest.mark.slow
def test_a_long_recording_needs_its_own_text_and_is_one_change(studio, folder):
    sentences, others = list(speech.sentences())[:22], list(speech.sentences())[22:44]
    story = {"story.wav": wav_bytes(np.concatenate([np.pad(speech.samples(each), 6000) for each in sentences]), 16000)}
    before = work_in(folder)
    assert studio.drop(story)["result"]["needing_text"] == ["story.wav"] == [studio.get("inbox")]
    assert studio.drop(story, " ".join(others))["failure"]["code"] == "wrong-texts" and work_in(folder) == before

    assert studio.drop(story, " ".join(sentences[:-3]))["result"]["added"] > 5
    assert studio.drop(story, " ".join(sentences))["result"]["added"]
    counts = [" ".join(texts(studio)).count(sentence) for sentence in sentences]
    assert max(counts) == 1 and sum(counts) >= 20
    assert studio.undo() == studio.undo() == "import" and work_in(folder) == before


def test_what_cannot_be_used_is_explained(studio, folder, tmp_path):
    for name in ("../x.wav", "/x.wav", "a\\..\\..\\x.wav", "C:x.wav", ""):
        assert studio.request("POST", f"_private/file?name={name}", b"x")[1]["code"] == "bad-request"
    for name in (f"{'a' * 300}.wav", f"{'a' * 300}/a.wav"):
        assert studio.request("POST", f"_private/file?name={name}", b"x")[1]["code"] == "name-too-long"
    studio.request("POST", "_private/file?name=a.txt", b"Hola")
    assert studio.refusal("import") == "no-recordings"
    failure = studio.drop({"a.wav": speech.take(next(iter(speech.sentences()))), "texts.docx": b"PK"})["failure"]
    assert failure["code"] == "unpaired" and "plain text" in failure["values"]["detail"]
    assert not (folder / "takes").exists() and not list(tmp_path.rglob("x.wav"))
