"""Each file of a pack, changed in turn. The pack is checked, and then reads a text whether it has mistakes or not.

Also the other ways to a pack: a language file, a guess from a sample text, and a speaker's stored answers.
"""

import io
import zipfile
from functools import partial
from itertools import islice

from rtts_voice.authoring.check import check_pack
from rtts_voice.authoring.guessing import guess_files
from rtts_voice.authoring.reading_check import check_reading
from rtts_voice.authoring.teaching import interview, questions, respellings
from rtts_voice.authoring.teaching.edits import tried
from rtts_voice.catalogue.language_file import language_file, pack_in
from rtts_voice.catalogue.loading import load_language
from rtts_voice.text.language import Language
from rtts_voice.text.packs.pack import BUILT_IN, Pack
from tests.text.reading.support import clauses
from tests.text.reading.test_any_text import check_structure

from . import RELEASED, Case, as_text

_TEXT = "¿El Sr. X pagó $21,50 el 3/5/2020 a las 9:05? 2.º, 7 km 1001 chacha aaberg's zorbed ọ̀rẹ́ नमस्ते hai 👍"
_LINES = 30  # that are kept of a list, so that a pack loads quickly
_STEPS = {
    "language.toml": 'format = 2\ntag = "xx"\nname = "Steps"\nphones = "a e i p t k s tʃ n m aː"\ndraft = true\n',
    "rules.txt": "[classes]\nV = a e i\n[tones]\n◌́ -> ˥\n1 -> ˩\notherwise -> ˧\n[sandhi]\n˥ -> ˩ / _ ˥\n"
    "[letters]\n{a e i p t k s c h n m} -> {a e i p t k s c h n m}\n[steps decomposed apart]\nc -> =k\n| ch -> tʃ\n"
    "∅ -> e / # _ s {p t}\nah -> aː\nt -> s / V _ (n) V* !m\n[stress]\notherwise -> 1 from end\n",
    "exceptions.tsv": "# sorted\nchacha\t/ˈtʃa˥.ka/\nel\tal\n",
    "stress.tsv": "# sorted\nchacha\t2\npagó\tpágo\n",
    "words.txt": "สวัสดี\nครับ\n",
    "reading.toml": 'format = 1\nfallback = "es"\nedge_apostrophes = "start end"\nsyllabic = "n"\n',
}
_THIRD = {
    "language.toml": 'format = 3\ntag = "xx"\nname = "Third"\nphones = "a e i o u p t k s z l m n w"\n',
    "rules.txt": "[classes]\nV = a e i o u\n[typed]\nq -> k\n[old encoding signs]\n¤ -> yes\n[old encoding]\n¤ -> a\n"
    "[letters]\ns -> / _ #\nh ->\nc -> k\n[listed sounds]\ne -> i / _ #\n[latent]\n<z> / # {el las} _ #\n"
    "[across words]\n<z> # -> # z / _ V\na -> / _ ##\n[alike]\nc k\n[stress]\notherwise -> 2 from end\n",
    "lexicon.tsv": "# sorted\nchacha\tˈka.ka\nzorb\tzop\n",
    "affixes.tsv": "-ed\tt\tp k\n-ed\te t\nla=\ta -> l a\n-'s\tz\t\te\n",
    "typing.tsv": "@noun\tel|la\nx\tpor\t@noun|.\t0|pa*\nsr\tseñor\n",
    "accents.tsv": "# sorted\nel\tél??\npago\tpagó?\n",
    "accent.tsv": "ɹ\tl\nə\ta\n",
    "reading.toml": 'format = 1\nfallback = "es"\n',
}
_TAUGHT = {
    "answers.tsv": "c\t*\tk\ts\n*\tbetween-vowels\tt\td\nh\t*\t∅\t∅\n",
    "taught.tsv": "letters c|k|\ts\nstress\t2 from end\ncounting 1\tpa\n",
    "taught-words.tsv": "kasa\tkaza\t1\t˥|˩|\n",
}
_SAMPLES = {
    "und": "Ba7 k'aay ma:ni ng'ombe !xu ||a mag-isa ta1ka22 ọ̀rẹ́",
    "kbp": "Ɛyaa tɩŋa, pɔzɔ-ɩ ñɩnɩ kpaŋ",
    "sah": "Дьон барыта бэйэ суолтатыгар",
    "bho": "सबहि लोकानि आजादे जम्मेला",
}


def _shortened(pack: Pack) -> dict[str, str]:
    return {
        name: "".join(text.splitlines(keepends=True)[:_LINES])[:4000]
        if name.endswith(".tsv") and "units" not in name
        else text
        for name, text in pack.files.items()
        if not name.endswith((".md", "examples.tsv"))
    }


def check(files: dict[str, str], name: str, data: bytes) -> None:
    _use(Pack("fuzz", files | {name: as_text(data)}), data)


def sent(data: bytes) -> None:
    _use(pack_in(data, "fuzz"), b"")


def about(data: bytes) -> None:
    """`data` is the note in a language file that is otherwise whole."""
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(_SENT)) as whole, zipfile.ZipFile(content, "w") as changed:
        for name in whole.namelist():
            changed.writestr(name, data if name == "about.json" else whole.read(name))
    sent(content.getvalue())


def taught(name: str, data: bytes) -> None:
    """The interview goes on from whatever was stored."""
    language = Language(Pack("fuzz", _THIRD | _TAUGHT | {name: as_text(data)}))
    assert 0 <= questions.confirmed_share(language, "kasa tica lupa") <= 1
    respellings.following(language, language)
    _answer(language, "kasa tica lupa")


def guess(tag: str, data: bytes) -> None:
    """A guess from any sample has no mistakes, reads the sample, and can be taught."""
    text = as_text(data)[:300]
    pack = Pack("fuzz", guess_files(tag, text, anyway=True))
    assert not check_pack(pack)
    language = Language(pack)
    check_structure(text, clauses(language, text))
    _answer(language, text)


def _answer(language: Language, text: str) -> None:
    for question in islice(interview.questions(interview.LETTERS, language, text), 1):
        tried(language.pack, interview.with_answer(language, question, question.choices[-1]))


def _use(pack: Pack, data: bytes) -> None:
    check_pack(pack)
    language = Language(pack)
    list(check_reading(language))
    text = f"{_TEXT} {' '.join(as_text(data[-100:]).split())}"
    check_structure(text, clauses(language, text))


_PACKS = {tag: _shortened(Pack.from_folder(BUILT_IN / tag)) for tag in ("es", "en", "hi", "tr", "yo")}
_PACKS |= {"first": dict(Pack.from_folder(RELEASED / "pack").files), "steps": _STEPS, "third": _THIRD}
_PACKS |= {tag: _shortened(load_language(tag).pack) for tag in ("ar", "km")}
_SENT = language_file(Language(Pack("fuzz", _THIRD | {"reading.toml": "format = 1\n"})))
CASES = {
    f"{tag} {name}": Case(partial(check, files, name), [text.encode()[:5500].rpartition(b"\n")[0]])
    for tag, files in _PACKS.items()
    for name, text in files.items()
}
CASES["language file"] = Case(sent, [_SENT])
CASES["about.json"] = Case(about, [zipfile.ZipFile(io.BytesIO(_SENT)).read("about.json")])
CASES |= {name: Case(partial(taught, name), [text]) for name, text in _TAUGHT.items()}
CASES |= {f"guess {tag}": Case(partial(guess, tag), [text]) for tag, text in _SAMPLES.items()}
