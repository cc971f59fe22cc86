"""Sifting a made-up chapter: two of the embedded voices, and chords for music."""

import json
import warnings
from dataclasses import replace

import numpy as np
import pytest
import soundfile
import soxr

from rtts_voice import RttsError
from rtts_voice.builder.alignment.brackets import without_unsaid_brackets
from rtts_voice.builder.alignment.mismatch import Norm
from rtts_voice.builder.corpus import Clip, Corpus, read_corpus, split
from rtts_voice.builder.recipe import Recipe
from rtts_voice.builder.sifting import Wanted, one_named, sift
from rtts_voice.builder.support.progress import Stage, silently
from rtts_voice.cli import main
from tests.builder.corpus.helpers import ES
from tests.builder.corpus.test_split import DID, WHAT, WHERE, WHO

TEXTS = [f"{WHO[n % 7]} {DID[n % 6]} {WHAT[(n + n // 6) % 6]}{WHERE[n % 5]}." for n in range(30)]
UNDER_MUSIC, OTHERS = range(10, 13), range(20, 25)
READ, UNREAD = "La historia del pueblo", "Los jueves de fiesta"


def chords(seconds):
    time = np.arange(int(16000 * seconds)) / 16000
    root = 220 * 2 ** (np.array([0, 5, 7, 2])[(time / 0.7).astype(int) % 4] / 12)
    return sum(np.sin(2 * np.pi * root * step * time) for step in (1, 1.26, 1.5, 2, 2.52, 3)) / 2


@pytest.fixture(scope="module")
def chapter(tmp_path_factory, spanish):
    """Its folder, each sentence's times, and a cache that the tests share."""

    def said(text, is_other=False):
        samples = spanish.synthesize(text).samples / 32768
        samples = soxr.resample(samples, spanish.info.sample_rate, 19500 if is_other else 16000)  # a deeper voice
        samples = samples[slice(*np.flatnonzero(np.abs(samples) > 0.02)[[0, -1]])]
        return np.pad(samples * 0.07 / samples.std(), 5000)

    parts, spans = [0.07 * chords(4), said("Evangelio según Juan, capítulo primero."), said(READ)], []
    for number, text in enumerate(TEXTS):
        speech, start = said(text, number in OTHERS), sum(map(len, parts)) / 16000
        parts.append(speech + 0.015 * chords(20)[: len(speech)] if number in UNDER_MUSIC else speech)
        spans.append((start + 0.31, start + len(speech) / 16000 - 0.31))
    samples, folder = np.concatenate(parts), tmp_path_factory.mktemp("chapter")
    soundfile.write(folder / "JHN_01.wav", samples + np.random.default_rng(0).normal(0, 0.0005, len(samples)), 16000)
    verses = [rf"\v {number} {text}" for number, text in enumerate(TEXTS, 1)]
    lines = [r"\id JHN", r"\c 1", rf"\s {READ}", r"\p", *verses[:6], rf"\s {UNREAD}", r"\p", *verses[6:]]
    (folder / "JHN.usfm").write_text("\n".join(lines), "utf-8")
    return folder, spans, tmp_path_factory.mktemp("cache")


@pytest.fixture
def folder(chapter, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(chapter[2]))
    return chapter[0]


def sifted(folder, progress=silently, **wanted):
    return sift(read_corpus(folder, ES), ES, Wanted(**wanted), progress)


def texts(corpus, code=None):
    return [clip.text for clip in corpus.clips if (clip.fault and clip.fault.code) == code]


def test_only_one_speakers_clean_verses_are_kept(folder):
    corpus = sifted(folder)
    clean = [text for number, text in enumerate(TEXTS) if number not in (*UNDER_MUSIC, *OTHERS)]
    assert set(texts(corpus)) <= {READ, *clean} and len(texts(corpus)) >= len(clean) - 1
    assert {"", *(TEXTS[number] for number in UNDER_MUSIC)} <= set(texts(corpus, "music"))
    assert texts(corpus, "other-speaker") == [TEXTS[number] for number in OTHERS]
    found = corpus.findings
    assert (found.headings, found.spoken_headings, found.announced_chapters) == (2, 1, 1)


def test_another_speaker_is_chosen_by_number(folder):
    corpus = sifted(folder, number=2)
    assert texts(corpus) == [TEXTS[number] for number in OTHERS]
    assert corpus.findings.speakers[1].sample.text in texts(corpus)
    with pytest.raises(RttsError, match=r"no speaker 3.*1 \(.*2 \("):
        sifted(folder, number=3)


def test_the_check_lists_the_speakers_with_samples_and_asks_for_permission(folder, tmp_path, capsys):
    for report in ("check.json", "check.html"):
        assert main(["build", str(folder), "-l", "es", "--check", "--report", str(tmp_path / report)]) == 0
    printed = capsys.readouterr().out
    assert "2 speakers are heard, and speaker 1 is chosen" in printed and "not consent to a voice" in printed
    assert [each["is_chosen"] for each in json.loads((tmp_path / "check.json").read_bytes())["speakers"]] == [
        True,
        False,
    ]
    assert (tmp_path / "check.html").read_text("utf-8").count("<audio") == 2


@pytest.mark.parametrize(("count", "offset"), [(9, 1.0), (3, -1.0)])
def test_subtitles_that_are_a_second_off_are_cut_where_the_speech_is(chapter, tmp_path, count, offset):
    spans = np.array(chapter[1][:count]) - chapter[1][0][0] + 1.5
    samples, rate = soundfile.read(chapter[0] / "JHN_01.wav")
    speech = samples[int((chapter[1][0][0] - 0.3) * rate) : int((chapter[1][count - 1][1] + 0.3) * rate)]
    soundfile.write(tmp_path / "a.wav", np.concatenate([np.resize(speech[:3000], int(1.2 * rate)), speech]), rate)
    cues = [
        f"00:{a + offset:06.3f} --> 00:{b + offset:06.3f}\n{text}" for (a, b), text in zip(spans, TEXTS, strict=False)
    ]
    (tmp_path / "a.vtt").write_text("\n\n".join(["WEBVTT", *cues]), "utf-8")
    clips = sifted(tmp_path).clips
    assert [clip.text for clip in clips] == TEXTS[:count]
    assert np.abs([(clip.start + 0.24, clip.end - 0.24) for clip in clips] - spans).max() < 0.2


def test_of_many_recordings_only_the_cleanest_are_cut_and_a_second_run_resumes(folder, tmp_path, monkeypatch):
    samples, rate = soundfile.read(folder / "JHN_01.wav")
    for name, music in {"a": 0.02, "b": 0, "c": 0.03}.items():
        soundfile.write(tmp_path / f"{name}.wav", samples + music * np.resize(chords(14), len(samples)), rate)
        (tmp_path / f"{name}.txt").write_text(" ".join(TEXTS), "utf-8")
    stages = set()
    corpus = sifted(tmp_path, lambda stage, done, total: stages.add(stage), minutes=0.5)
    kept = [clip for clip in corpus.clips if not clip.fault]
    assert {clip.path.name for clip in corpus.clips} == {"b.wav"}
    assert 30 <= sum(clip.end - clip.start for clip in kept) < 36
    assert {each.clip for each in corpus.rejected if each.code == "not-needed"} > {"a.wav", "c.wav"}
    assert stages == {Stage.SURVEYING, Stage.CUTTING, Stage.SIFTING}
    monkeypatch.setattr(split, "read_samples", None)
    monkeypatch.setattr("rtts_voice.builder.sifting.sound.read_samples", None)
    monkeypatch.setattr("rtts_voice.builder.sifting.survey.excerpt", None)
    assert sifted(tmp_path, minutes=0.5) == corpus


def test_a_steady_hum_is_not_music(folder, chapter, tmp_path):
    samples, rate = soundfile.read(folder / "JHN_01.wav")
    hum = sum(0.003 * np.sin(2 * np.pi * 60 * k * np.arange(len(samples)) / rate) for k in range(2, 20, 2))
    soundfile.write(tmp_path / "a.wav", samples + hum, rate)
    spans = zip(TEXTS[:10], chapter[1], strict=False)
    clips = [Clip(text, tmp_path / "a.wav", text, a - 0.25, b + 0.25, is_published=True) for text, (a, b) in spans]
    assert texts(sift(Corpus(clips, [], ""), ES, Wanted(), silently)) == TEXTS[:10]


def test_ordinary_clips_are_not_sifted(corpus):
    listed = read_corpus(corpus.folder, ES)
    assert sift(listed, ES, Wanted(), silently) is listed


def test_words_in_round_brackets_stay_only_if_they_were_said(corpus):
    listed = read_corpus(corpus.folder, ES)
    clips, said = list(listed.clips[10:20]), [clip.text for clip in listed.clips[10:20]]
    for at, clip in enumerate(clips[:6]):
        first, second, *rest = clip.text.split()
        words = [first, f"({second})", *rest] if at % 2 else [first, "(ladra un perro)", second, *rest]
        clips[at] = replace(clip, text=" ".join(words))
    with warnings.catch_warnings(record=True, action="always") as caught:
        settled = without_unsaid_brackets(replace(listed, clips=clips), ES, ())
    assert texts(settled) == [clip.text if at % 2 else said[at] for at, clip in enumerate(clips)]
    assert "(ladra un perro)" in str(caught[0].message)


@pytest.mark.parametrize(("owner_consent", "licence"), [("", ""), ("By letter", "CC-BY-SA-4.0")])
def test_published_recordings_give_a_licence_only_once_their_owner_agrees(built, corpus, owner_consent, licence):
    credit = {"speaker": "Ana", "consent": "Yes", "licence": "CC-BY-SA-4.0", "owner_consent": owner_consent}
    assert corpus.build(published=True, small=True, **credit).voice.manifest.licence == licence


def test_without_sifting_a_whole_name_comes_before_one_that_begins_alike(tmp_path):
    clips = [
        Clip(str(at), tmp_path / "a.wav", "Sí", speaker=name) for at, name in enumerate(["Anabel", "Anabel", "Ana"])
    ]
    kept = one_named(Corpus(clips, [], ""), ES, Wanted(name="ana"), silently).clips
    assert [clip.speaker for clip in kept if not clip.fault] == ["Ana"]


def test_the_owners_consent_joins_the_speakers_and_cannot_stand_for_it(tmp_path):
    recipe = Recipe(tmp_path, owner_consent="The station, by letter")
    assert "consent" in recipe.credit().unstated()
    assert (
        replace(recipe, consent="Yes, 3 May.").credit().consent
        == "Yes, 3 May. The recordings' owner: The station, by letter"
    )


def test_a_published_piece_may_stray_less_from_its_text_than_a_clip_that_was_read_for_the_voice(built):
    clips = [replace(clip, misfit=np.ones(len(clip.misfit))) for clip in built.clips]
    norm, own = replace(Norm.of(clips), spread=1), clips[0]
    own.misfit[50:80] = 7  # two words that the text lacks
    published = replace(own, recording=replace(own.recording, clip=replace(own.recording.clip, is_published=True)))
    assert norm.complaint(own) is None
    assert norm.complaint(published).code == "mismatch"
