"""What a teacher chooses by ear ends up in a pack that passes `language check`, and is said that way."""

import pytest

from rtts_voice import RttsError
from rtts_voice.authoring.teaching import edits, letters
from rtts_voice.catalogue.loading import load_language
from rtts_voice.cli import main
from rtts_voice.text.pronunciation.syllables import to_ipa
from rtts_voice.text.reader import ReadOptions, read
from rtts_voice.web.studio import language as step_one
from rtts_voice.web.studio.project.folder import Project
from rtts_voice.web.studio.recording import booth
from rtts_voice.web.studio.teaching import alphabet, names, numbers, rules, words

LATIN = "Nyathi ywak e chiro. Jachiro oyudo chiemo. Nyako chamo yath."


@pytest.fixture
def start(tmp_path):
    def started(language="", text=LATIN, contact=""):
        project = Project(tmp_path)
        step_one.set_text(project, text)
        if language:
            step_one.choose(project, language)
        else:
            step_one.start(project, "Ours", contact)
        return project

    yield started
    assert all(main(["language", "check", str(pack)]) == 0 for pack in tmp_path.glob("language-mis*"))


def ipa(project, word):
    return to_ipa(project.language().pronounce(word))


def said(project, text, **options):
    return " ".join(
        word.text for clause in read(text, project.language(), ReadOptions(**options)) for word in clause.words
    )


def test_letters_pairs_and_stress(start):
    project = start()
    table = {row["spelling"]: row for row in alphabet.describe(project)["rows"]}
    assert table["ch"]["sound"] == "tʃ" and "ch" in table["ch"]["example"]
    assert (table["y"]["sound"], table["j"]["sound"]) == ("j", "dʒ")
    assert "tʃ" in alphabet.choices(project, "ch")["likely"]
    before = (project.folder / project.recipe().language / "rules.txt").read_bytes()
    assert alphabet.say(project, "ch", "tʃ")["sound"] != alphabet.say(project, "ch", "m")["sound"]
    assert (project.folder / project.recipe().language / "rules.txt").read_bytes() == before
    for spelling, sound in (("ch", "k"), ("ch", "tʃ"), ("TH", "θ"), ("o", "")):
        alphabet.keep(project, spelling, sound)
    alphabet.keep_stress(project, "1 from end")
    assert ipa(project, "chathio") == "tʃa.ˈθi"
    for spelling, sound in (("a b", "a"), ("a", "a\n[stress]"), ("a", "b ; c")):
        with pytest.raises(RttsError):
            alphabet.keep(project, spelling, sound)


def test_a_built_in_pack_is_copied_with_its_variant_when_it_is_first_taught(start):
    project = start("es-ES", "La jirafa cena en la plaza.")
    assert not project.packs()
    alphabet.keep(project, "j", "h")
    assert project.recipe().language == "language-es:ES" and ipa(project, "jazmín").startswith("haθ")
    assert to_ipa(load_language("es-ES").pronounce("jamón")).startswith("x")


def test_converted_rules_show_what_is_said_and_can_be_taught(start):
    project = start("ms", "Cahaya matahari cerah hari ini.")
    table = {row["spelling"]: row for row in alphabet.describe(project)["rows"]}
    assert (table["a"]["sound"], table["a"]["is_vowel"], table["c"]["sound"]) == ("a", True, "tʃ")
    assert alphabet.say(project, "h", table["h"]["sound"])["sound"] != alphabet.say(project, "h", "m")["sound"]
    alphabet.keep(project, "a", "i")
    alphabet.keep(project, "c", "s")
    assert ipa(project, "ca").lstrip("ˈ") == "si"


def test_a_sign_for_a_syllable_keeps_its_vowel_wherever_it_stands(start):
    project = start(text="कमल किताब का घर है। कल मीरा आई।")
    assert "q ə" in [*alphabet.choices(project, "क")["likely"], *alphabet.choices(project, "क")["others"]]
    alphabet.keep(project, "क", "q ə")
    assert ipa(project, "कमल").lstrip("ˈ").startswith("qə") and "ə" not in ipa(project, "कि")


def test_a_tone_marks_pitch_and_one_words_tones(start):
    project = start(text="Bábà wá sí ilé. Màmá lò sí òkè. Délé rí àgbò ní ìlú. Kúnlé fé ùgù.")
    assert [row.sound for row in alphabet.rows(project) if row.is_tone] == [("˩",), ("˥",)]
    alphabet.keep(project, "\u0301", "˩˥")
    assert ipa(project, "bábà") == "ˈba˩˥.ba˩"
    words.keep(project, "bábà", tones="˩|˧|")
    assert (ipa(project, "Bábà"), ipa(project, "wá").lstrip("ˈ")) == ("ˈba˩.ba˧", "wa˩˥")


def test_a_word_is_respelled_restressed_and_forgotten(start):
    project = start("es", "La casa es de mi madre.")
    heard = words.say(project, "Xola", spelling="chola")
    assert [(each["text"], each["stressed"]) for each in heard["syllables"]] == [("cho", True), ("la", False)]
    assert not project.packs()
    words.keep(project, "Xola", spelling="chola")
    assert ipa(project, "xola") == "ˈtʃo.la" and words.describe(project)[0] == "xola"
    words.keep(project, "xola", spelling="chola", stress=1)
    assert ipa(project, "xola") == "tʃo.ˈla" and words.describe(project).count("xola") == 1
    words.forget(project, "xola")
    assert ipa(project, "xola") == to_ipa(load_language("es").pronounce("xola"))
    for bad in ({"word": "dos palabras"}, {"word": "sol", "spelling": "/"}, {"word": "sol", "stress": 3}):
        with pytest.raises(RttsError):
            words.keep(project, **bad)


def test_a_word_with_a_moved_stress_keeps_its_respelling_and_follows_the_letters(start):
    project = start("es", "La casa es de mi madre.")
    words.keep(project, "Xola", spelling="chocola", stress=2)
    again = words.say(project, "xola")
    assert again["spelling"] == "chocola" and [each["stressed"] for each in again["syllables"]] == [False, False, True]
    words.keep(project, "xola", spelling=again["spelling"], stress=2)
    words.keep(project, "madre", spelling="madre", stress=1)
    alphabet.keep(project, "a", "u")
    assert (ipa(project, "xola"), ipa(project, "madre")[:2]) == ("tʃo.ko.ˈlu", "mu")


def test_a_word_that_a_linguist_wrote_in_ipa_keeps_its_sounds(start):
    project = start("es", "La casa.")
    words.keep(project, "xola", spelling="chocola", stress=2)
    listed = rules.describe(project, "exceptions.tsv")["text"]
    rules.keep(project, "exceptions.tsv", listed.replace("/tʃo.ko.ˈla/", "/ma.ka.ˈna/"), listed)
    alphabet.keep(project, "a", "u")
    words.keep(project, "xola", spelling=words.say(project, "xola")["spelling"], stress=2)
    assert ipa(project, "xola") == "ma.ka.ˈna"


@pytest.mark.parametrize(
    ("language", "text", "letter", "sound"),
    [
        ("tar", "Yawí ne sayawi rayénari.", "y", "j"),
        ("tar", "We'érali a'lá ba'wí.", "'", "ʔ"),
        ("", "Ri ak'al kutij ri q'or. K'o jun tz'i' pa ri b'e. Na'tal ri ja' chi'.", "'", None),
    ],
)
def test_a_letter_with_context_rules_shows_its_usual_sound_and_changes_in_its_example(
    start, language, text, letter, sound
):
    project = start(language, text)
    [row] = [row for row in alphabet.rows(project) if row.spelling == letter]
    assert row.sound and sound in (None, " ".join(row.sound))
    assert alphabet.keep(project, letter, "m") == {"unchanged": ""}
    assert "m" in ipa(project, row.example) and alphabet.choices(project, letter)["sound"] == "m"


@pytest.mark.parametrize("language", ["tar", "es", "ay", "ro", ""])
def test_every_letter_changes_its_example(start, language):
    project = start(language, "Yo quiero jugar con el gato. Chaska huye de la lluvia roja.")
    pack, ignored = project.language().pack, []
    for row in alphabet.rows(project):
        if row.example and row.sound != ("f",):
            taught = edits.tried(pack, letters.with_sound(project.language(), row, "f"))
            if taught.pronounce(row.example) == project.language().pronounce(row.example):
                ignored.append(row.spelling)
    assert not ignored


def test_a_letter_that_a_list_of_words_overrules_says_so(start):
    assert alphabet.keep(start("en", "The water was warm."), "w", "f")["unchanged"]


def test_a_pair_that_the_text_lacks_gets_a_tile_and_can_be_parted(start):
    project = start()
    alphabet.keep(project, "mbw", "b")
    assert ipa(project, "mbwa").lstrip("ˈ") == "ba" and alphabet.choices(project, "mbw")["can_part"]
    assert "mbw" in [row.spelling for row in alphabet.rows(project)]
    alphabet.part(project, "mbw")
    assert "mbw" not in [row.spelling for row in alphabet.rows(project)] and "w" in ipa(project, "mbwa")


def test_taught_names_are_prompted(start):
    project = start(text="Това е нашата къща.\nБаба има кози.")
    for digit, name in enumerate(["нула", "едно", "две", "три", "четири"]):
        numbers.keep(project, str(digit), name)
    booth.follow_changes(project)
    assert "Нула. Едно. Две. Три. Четири." in [prompt.text for prompt in project.prompts()]
    for bad in ("7", "се;дем"):
        with pytest.raises(RttsError, match="can't be used"):
            numbers.keep(project, "7", bad)


def test_numbers_are_the_contact_languages_until_they_are_taught(start):
    project = start(contact="es")
    assert numbers.describe(project)[7] == {"key": "7", "words": "siete", "own": False}
    taught = {1: "achiel", 2: "ariyo", 10: "apar", 11: "apar gachiel", 20: "piero", 21: "piero gi achiel", 100: "mia"}
    for number, own in (taught | {30: "adek"}).items():
        numbers.keep(project, str(number), own)
    wanted = {"12": "apar gariyo", "32": "adek gi ariyo", "202": "ariyo mia ariyo", "3": "tres", "41": "cuarenta y uno"}
    assert {number: said(project, number) for number in wanted} == wanted
    numbers.keep(project, "2", "")
    assert said(project, "2") == "dos"
    step_one.set_contact(project, "en")
    assert said(project, "1, 2") == "achiel two"


def test_a_linguists_numerals_are_reworded_in_place(start):
    project = start("tar", "Kuira ba.")
    numbers.keep(project, "2", "ocuá")
    assert said(project, "12") == "makoi miná ocuá"
    with pytest.raises(RttsError, match="by a rule"):
        numbers.keep(project, "12", "doce")


def test_a_letters_name(start):
    names.keep(project := start(contact="es"), "y", "ya")
    assert said(project, "y", spell=True) == "ya"
    assert [row["key"] for row in names.describe(project) if row["own"]] == ["y"]


def test_rules_that_would_silence_the_voice_are_not_saved_and_a_broken_pack_can_be_mended(start):
    project = start()
    text = rules.describe(project)["text"]
    answer = rules.keep(project, "rules.txt", f"[letters]\nc -> s / _ Nowhere\n{text}", text)
    assert not answer["saved"] and (answer["mistakes"][0]["file"], answer["mistakes"][0]["line"]) == ("rules.txt", 2)
    (project.folder / project.recipe().language / "rules.txt").write_text("nonsense")
    with pytest.raises(RttsError, match="changed elsewhere"):
        rules.keep(project, "rules.txt", text, text)
    assert rules.describe(project)["mistakes"] and project.source() == LATIN
    assert rules.keep(project, "rules.txt", text, "nonsense") == {"saved": True, "text": text, "mistakes": []}
    with pytest.raises(RttsError):
        rules.describe(project, "../voice.toml")
