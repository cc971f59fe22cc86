"""Nothing that a teacher does is dropped or mismatched, and whatever she does can be undone."""

import copy
import csv
import random
import shutil
from pathlib import Path

import numpy as np
import pytest

from rtts_voice.audio.encoders import wav_bytes
from rtts_voice.builder.corrections.edits import load_corrections
from rtts_voice.builder.recipe import Recipe
from rtts_voice.web.studio.project import history
from tests.web.studio import speech
from tests.web.studio.running import studio_on, work_in
from tests.web.studio.speech import tone

RECORDED = Path(__file__).parents[2] / "released/0.2.0/recorded"
AWKWARD = ["=1+1 son dos", "- ¿Vienes?", '"Hola", dijo', '"Entre comillas"', "@ana", "+ o menos", "'=ya", "# uno", "ñu"]


@pytest.fixture
def studio(tmp_path):
    with studio_on(tmp_path) as client:
        client.set_up("es")
        yield client


class Teacher:
    """Does random things, and keeps her own account of what the project should hold."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.work = {"rows": {}, "settings": {"speaker": "", "consent": "", "title": "", "text": ""}, "names": {}}
        self.before, self.undone, self.place = [], [], {}

    def step(self, studio):
        kinds = ["add", "setting", "teach", "move", "undo", "undo", "redo"]
        if self.work["rows"]:
            kinds += ["record"] * 4 + ["write", "write", "choose", "choose", "skip", "remove"]
        kind = self.random.choice(kinds)
        before, last = copy.deepcopy(self.work), studio.get("history")["undo"]
        getattr(self, kind)(studio)
        if kind not in ("undo", "redo") and studio.get("history")["undo"] != last:
            self.before.append(before)
            self.undone.clear()
        elif kind not in ("undo", "redo"):
            assert self.work == before, f"{kind} can't be undone"

    def text(self):
        return f"{self.random.choice(AWKWARD)}{self.random.choice(['', ' la', ' se', ' mi'])}"

    def row(self):
        return self.random.choice(list(self.work["rows"].items()))

    def add(self, studio):
        text = self.random.choice(["", self.text()])
        self.work["rows"][studio.post("add", text=text)] = {"text": text, "takes": {}, "chosen": "", "skipped": False}

    def record(self, studio):
        (number, row), is_clipped = self.row(), self.random.random() < 0.3
        sound, used = tone(self.random.randrange(100, 900), 1.2 if is_clipped else 0.3), row["takes"].get(row["chosen"])
        name = studio.record(number, sound)["take"]
        assert name not in row["takes"]
        row["takes"][name] = {"text": (used or row)["text"], "sound": sound, "is_clipped": is_clipped}
        row["skipped"] = False
        if not used or used["is_clipped"] or not is_clipped:
            row["chosen"] = name

    def write(self, studio):
        (number, row), text = self.row(), self.text()
        studio.post("write-down", number=number, take=row["chosen"], text=text)
        row["takes"].get(row["chosen"], row)["text"] = text
        if len(row["takes"]) == 1:
            row["text"] = next(iter(row["takes"].values()))["text"] = text

    def choose(self, studio):
        number, row = self.row()
        row["chosen"] = self.random.choice([*row["takes"], ""])
        row["skipped"] = row["skipped"] and not row["chosen"]
        studio.post("choose", number=number, take=row["chosen"])

    def skip(self, studio):
        number, row = self.row()
        studio.post("skip", number=number)
        row.update(chosen="", skipped=True)

    def remove(self, studio):
        number, _ = self.row()
        studio.post("remove", number=number)
        del self.work["rows"][number]

    def setting(self, studio):
        key, text = self.random.choice(list(self.work["settings"])), self.text()
        if key in ("title", "text"):
            studio.post(key, **{key: text})
        else:
            studio.post("speaker", values={key: text})
        self.work["settings"][key] = text

    def teach(self, studio):
        letter, name = self.random.choice("bcd"), self.random.choice(["baka", "sisi", "dodo"])
        studio.post("name", key=letter, words=name)
        self.work["names"][letter] = name

    def move(self, studio):
        self.place["step"] = self.random.choice(["speaker", "teach/words", "listen/fix"])
        studio.post("place", values=self.place)

    def undo(self, studio):
        if self.before:
            studio.undo()
            self.undone.append(self.work)
            self.work = self.before.pop()

    def redo(self, studio):
        assert bool(studio.get("history")["redo"]) == bool(self.undone)
        if self.undone:
            studio.undo("redo")
            self.before.append(self.work)
            self.work = self.undone.pop()

    def check(self, studio, folder):
        rows, settings = self.work["rows"], studio.get("settings")
        assert {key: settings[key] for key in self.work["settings"]} == self.work["settings"]
        assert {row["key"]: row["words"] for row in studio.get("names") if row["own"]} == self.work["names"]
        assert studio.get("place") == self.place
        found = {prompt["number"]: prompt for prompt in studio.get("prompts")["prompts"]}
        assert found.keys() == rows.keys()
        for number, row in rows.items():
            prompt, shown = found[number], row["takes"].get(row["chosen"], row)["text"]
            assert (prompt["chosen"], prompt["skipped"], prompt["text"]) == (row["chosen"], row["skipped"], shown)
            takes = {each["name"]: (each["text"], studio.get("take", name=each["name"])) for each in prompt["takes"]}
            assert takes == {name: (take["text"], take["sound"]) for name, take in row["takes"].items()}
        used = {row["chosen"]: row["takes"][row["chosen"]]["text"] for row in rows.values() if row["chosen"]}
        if any(used.values()):
            recipe = Recipe.load(folder / "voice.toml")
            built_from = {clip.name: clip.text for clip in recipe.load_corpus(recipe.load_language()).clips}
            assert {name: text for name, text in used.items() if text} == {k: v for k, v in built_from.items() if v}


@pytest.mark.parametrize("seed", range(3))
def test_all_of_the_work_is_there_after_random_steps_and_restarts(tmp_path, seed):
    teacher = Teacher(seed)
    with studio_on(tmp_path) as studio:
        studio.post("new-language", name="Ours")
    start = work_in(tmp_path)
    for _ in range(4):
        with studio_on(tmp_path) as studio:
            teacher.check(studio, tmp_path)
            for _ in range(15):
                teacher.step(studio)
    with studio_on(tmp_path) as studio:
        teacher.check(studio, tmp_path)
        while teacher.before:
            teacher.undo(studio)
    assert work_in(tmp_path) == start


def test_a_take_owns_its_text(studio):
    number = studio.post("add", text="Uno dos.")
    first, second = (studio.record(number, tone(hertz))["take"] for hertz in (200, 300))
    studio.post("write-down", number=number, take=second, text="Uno tres.")
    for take, text in ((first, "Uno dos."), (second, "Uno tres.")):
        studio.post("choose", number=number, take=take)
        assert studio.prompt(number)["text"] == text


def test_a_take_keeps_its_boundaries_when_its_text_is_corrected(tmp_path):
    folder, clip = shutil.copytree(RECORDED, tmp_path / "project"), "takes/0010-1.wav"
    with studio_on(folder) as studio:
        times = [[phone["start"], phone["end"]] for phone in studio.get("clip", clip=clip)["phones"]]
        times[0][0] = 0.12
        studio.post("move", clip=clip, times=times)
        shown = studio.post("rewrite", clip=clip, text="¡Ha dejado la conferencia!")
        assert shown["phones"][0]["start"] == load_corrections(folder)[clip].phones[0][1] == 0.12
        assert shown["text"] == studio.prompt(10)["text"] == "¡Ha dejado la conferencia!"
        studio.post("remove", number=10)
        assert clip not in load_corrections(folder) and not (folder / clip).exists()
        studio.undo()
        assert studio.get("clip", clip=clip) == shown


def test_a_spreadsheet_takes_no_sentence_for_a_formula_and_keeps_the_rows_apart(studio, tmp_path):
    for text in AWKWARD:
        studio.record(studio.post("add", text=text), tone())
    with (tmp_path / "transcripts.tsv").open(encoding="utf-8", newline="") as file:
        cells = [text for _, text in csv.reader(file, "excel-tab")]
    assert [cell.lstrip("'") for cell in cells] == [text.lstrip("'") for text in AWKWARD]
    assert not any(cell.startswith(tuple("=+-@")) for cell in cells)
    assert [prompt["text"] for prompt in studio.get("prompts")["prompts"]] == AWKWARD


def test_what_was_added_by_hand_stays_and_no_undo_writes_over_it(studio, tmp_path):
    number = studio.post("add", text="Uno.")
    studio.record(number, tone())
    by_hand = "other/a.wav\tDos.\ntakes/0001-1.wav\tUna.\tshe coughed\n"
    (tmp_path / "transcripts.tsv").write_text(by_hand)
    (tmp_path / "voice.toml").write_text("# Ours\n" + (tmp_path / "voice.toml").read_text())
    assert studio.refusal("undo", number=studio.get("history")["undo"]["number"]) == "edited-by-hand"
    studio.post("add")
    studio.post("speaker", values={"speaker": "Ana"})
    assert (tmp_path / "transcripts.tsv").read_text() == by_hand and "# Ours" in (tmp_path / "voice.toml").read_text()


@pytest.mark.parametrize("row", ["{0};{1}", '{0},"{1}"', "{1}\t{0}", "Our voice\t\n\t\nfile\ttext\n{0}\t{1}"])
def test_transcripts_are_read_as_a_spreadsheet_saves_them(studio, tmp_path, row):
    take = studio.record(studio.post("add", text="Uno."), tone())["take"]
    (tmp_path / "transcripts.tsv").write_text(row.format(take, "Una, dos.") + "\n")
    studio.post("add")
    assert (tmp_path / "transcripts.tsv").read_text() == f"{take}\tUna, dos.\n"


def test_undo_takes_back_only_the_change_that_the_page_showed(studio):
    shown = studio.get("history")["undo"]["number"]
    studio.post("add", text="In another tab.")
    assert studio.refusal("undo", number=shown) == "history-moved"


def test_the_prompts_that_follow_a_change_are_undone_with_it(studio, tmp_path):
    before = work_in(tmp_path)
    studio.post("text", text="El perro duerme en la casa.")
    studio.post("follow-changes")
    assert studio.get("prompts")["prompts"] and studio.undo() == "source" and work_in(tmp_path) == before


def test_a_sentence_that_was_corrected_before_its_take_outlasts_new_prompts(studio):
    def texts_after(source):
        studio.post("text", text=source)
        studio.post("follow-changes")
        return {prompt["text"]: prompt["number"] for prompt in studio.get("prompts")["prompts"]}

    number = texts_after("El pero duerme en la casa.")["El pero duerme en la casa."]
    studio.post("write-down", number=number, text="El perro duerme en la casa.")
    assert texts_after("Mi abuela compra pan y leche.")["El perro duerme en la casa."] == number


def test_old_changes_are_forgotten(studio, tmp_path, monkeypatch):
    monkeypatch.setattr(history, "KEPT", 3)
    for _ in range(5):
        studio.post("add")
    assert [studio.undo() for _ in range(3)] == ["add"] * 3 and not studio.get("history")["undo"]
    assert len(studio.get("prompts")["prompts"]) == 2


def test_a_take_that_a_killed_studio_had_only_just_saved_is_found(studio, tmp_path):
    studio.record(studio.post("add", text="Uno."), tone())
    for name in ("0001-2.wav", "0007-1.wav"):
        (tmp_path / "takes" / name).write_bytes(tone(300))
    found = [(prompt["text"], len(prompt["takes"])) for prompt in studio.get("prompts")["prompts"]]
    assert found == [("Uno.", 2), ("", 1)]


def test_when_no_take_can_be_used_each_has_its_reason(studio):
    for sentence in list(speech.sentences())[:3]:
        studio.record(studio.post("add", text=sentence), wav_bytes(np.pad(30 * speech.samples(sentence), 4000), 16000))
    studio.post("build")
    state = studio.outcome("build")
    assert state["possible"] and [row["code"] for row in state["failure"]["values"]["rejected"]] == ["clipped"] * 3
    studio.post("skip", number=1)
    assert not studio.get("build")["failure"]
