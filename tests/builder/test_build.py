import json
import shutil
from dataclasses import replace

import numpy as np
import pytest

from rtts_voice import RttsError, Voice
from rtts_voice.builder.alignment import recordings
from rtts_voice.builder.corrections.edits import Correction, phone_segments, save_corrections
from rtts_voice.builder.model import adaptation
from rtts_voice.cli import main
from rtts_voice.speaking.publishing import publish
from rtts_voice.synthesis.engine import Engine
from rtts_voice.synthesis.trace import trace
from tests.synthesis.measures import pitch_track


def clip_named(built, name):
    return next(clip for clip in built.clips if clip.recording.clip.name == name)


@pytest.fixture
def corrected(built, corpus):
    """The corpus, for a test that writes corrections beside it. A copy would be analysed and trained anew."""
    yield corpus
    (corpus.folder / "corrections.json").unlink(missing_ok=True)


def test_bad_clips_are_named_and_the_rest_are_built(built):
    reasons = {rejection.clip: rejection.code for rejection in built.rejected}
    mismatches = dict.fromkeys(["03.wav", "04.wav", "07.wav"], "mismatch")
    assert reasons == {**mismatches, "gone.wav": "missing", "noise.wav": "unreadable"}


def test_alignment_finds_the_words(built, corpus):
    errors = []
    for clip in built.clips:
        sizes = [sum(len(syllable.phones) for syllable in word.syllables) for word in clip.recording.script.words]
        found = np.array([start for _, start, _ in phone_segments(clip)])[np.cumsum([0, *sizes[:-1]])]
        errors += list(np.abs(found - corpus.word_starts[clip.recording.clip.name]))
    assert np.mean(np.array(errors) < 0.04) > 0.8


def test_the_voice_has_its_speakers_pitch_and_pace_by_every_method(built, spanish, tmp_path):
    built.voice.save(tmp_path / "x.rttsvoice")
    text = "La chica miraba lejos el fuego verde del pueblo."
    original = spanish.synthesize(text)
    assert built.voice.manifest.method == "neural"  # two minutes cover too little for units
    assert built.voice.methods == ("units", "greedy", "parametric", "neural") and built.voice.lists.suffixes
    for method in built.voice.methods:
        speech = Voice.load(tmp_path / "x.rttsvoice").synthesize(text, method=method)
        assert np.median(pitch_track(speech)) == pytest.approx(np.median(pitch_track(original)), rel=0.15)
        assert len(speech.samples) == pytest.approx(len(original.samples), rel=0.3)


@pytest.mark.slow
def test_the_same_input_gives_the_same_package(built, corpus, tmp_path, capsys):
    """From another folder, by the command, with nothing cached."""
    publish(built.voice).save(tmp_path / "first.rttsvoice")
    folder = shutil.copytree(corpus.folder, tmp_path / "elsewhere")
    output = ["-o", str(tmp_path / "test.rttsvoice"), "--report", str(tmp_path / "report.json")]
    assert main(["build", str(folder), "-l", "es", *output]) == 0
    assert (tmp_path / "test.rttsvoice").read_bytes() == (tmp_path / "first.rttsvoice").read_bytes()
    assert "not stated: speaker, licence, consent" in capsys.readouterr().err
    report = json.loads((tmp_path / "report.json").read_text(encoding="utf-8"))
    assert built.rejected[0].as_json() in report["rejected"]
    assert "ʃ" in report["missing_sounds"]
    assert sorted(path.name for path in folder.iterdir()) == sorted(path.name for path in corpus.folder.iterdir())


def test_a_small_voice_resumes_from_what_was_done_and_has_no_waveforms(built, corpus, tmp_path, monkeypatch):
    monkeypatch.setattr(recordings.analysis, "analyse", None)
    monkeypatch.setattr(adaptation, "descend", None)
    corpus.build(small=True, method="hybrid").voice.save(tmp_path / "small.rttsvoice")
    assert (tmp_path / "small.rttsvoice").stat().st_size < 2e6
    voice = Voice.load(tmp_path / "small.rttsvoice")
    assert voice.synthesize("Cantaban", method="hybrid").samples.any()
    with pytest.raises(RttsError, match="Use parametric"):
        voice.synthesize("Cantaban", method="units")


def test_a_size_limit_prunes_the_audio(built, corpus):
    pruned = corpus.build(megabytes=0.8, hybrid=True).voice
    assert "hybrid" in pruned.methods and "hybrid" not in built.voice.methods
    assert pruned.tables["audio"].size < 1e6 < built.voice.tables["audio"].size
    assert Voice(pruned, corpus.folder).synthesize("El gato verde", method="units").samples.any()


def test_corrections_mend_a_text_move_a_boundary_and_bar_a_unit(built, corrected):
    (source, *_), *_ = trace(Engine(built.voice), "perro")
    phones = phone_segments(clip_named(built, "00.wav"))
    moved = [(*phones[0][:2], phones[0][2] + 0.01), (phones[1][0], phones[0][2] + 0.01, phones[1][2]), *phones[2:]]
    texts = dict(
        line.split("\t") for line in (corrected.folder / "transcripts.tsv").read_text(encoding="utf-8").splitlines()
    )
    corrections = {"03.wav": Correction(text=texts["04.wav"]), "00.wav": Correction(phones=moved)}
    bar = [(source.start, source.start + 0.3)]
    corrections[source.clip] = replace(corrections.get(source.clip, Correction()), barred=bar)
    save_corrections(corrected.folder, corrections)

    rebuilt = corrected.build()
    assert clip_named(rebuilt, "03.wav").recording.script.text == texts["04.wav"]
    assert phone_segments(clip_named(rebuilt, "00.wav"))[1] == pytest.approx(moved[1])
    assert source not in next(trace(Engine(rebuilt.voice), "perro"))


def test_boundaries_from_an_earlier_recording_are_set_aside(built, corrected):
    phones = phone_segments(clip_named(built, "00.wav"))
    save_corrections(corrected.folder, {"00.wav": Correction(phones=[(p, a + 1, b + 1) for p, a, b in phones])})
    with pytest.warns(UserWarning, match="recorded again"):
        assert phone_segments(clip_named(corrected.build(small=True), "00.wav")) == phones


@pytest.mark.parametrize(
    "content", ["{", "[]", '{"format": 2}', '{"format": 1, "clips": {"a": {"barred": [[0, "x"]]}}}']
)
def test_damaged_corrections_stop_the_build_and_are_kept(corrected, content):
    (corrected.folder / "corrections.json").write_text(content)
    with pytest.raises(RttsError, match="corrections"):
        corrected.build()
    assert (corrected.folder / "corrections.json").read_text() == content


def test_a_voice_carries_a_language_that_we_have_never_seen(corpus, tmp_path):
    pack = tmp_path / "pack"
    pack.mkdir()
    (pack / "language.toml").write_text('format = 1\ntag = "qaa"\nname = "Unknown"\n')
    corpus.build(language=str(pack), small=True, base=False).voice.save(tmp_path / "qaa.rttsvoice")
    shutil.rmtree(pack)
    assert main(["install", str(tmp_path / "qaa.rttsvoice")]) == 0
    speech = Voice.load("qaa").synthesize("guerra")
    assert "".join(e.name for e in speech.events if e.kind == "syllable").replace("ˈ", "").startswith(("gu", "ɡu"))
    assert speech.samples.any()
