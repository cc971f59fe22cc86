"""Speech from two larger synthesizers, for the speakers and sounds that no free recording has.

They are given our own phones, so the labels are right. The texts are a language's words, drawn by how common they are.
"""

import json
import subprocess
import tarfile
import zlib
from collections.abc import Callable, Iterator
from functools import cache

import numpy as np
import onnxruntime
import soundfile
from huggingface_hub import hf_hub_download

from rtts_voice.builder.alignment.recordings import Script, read_script
from rtts_voice.builder.corpus import Clip
from rtts_voice.catalogue.loading import load_language
from rtts_voice.text.language import Language
from rtts_voice.text.pronunciation.phonetics import is_vowel

from . import WORK

# Seconds of each language. Kokoro's voices that are named after commercial ones are left out.
KOKORO = {
    "ef_dora": {"es": 130, "it": 40, "hi": 50, "fr": 40, "pt": 30, "de": 45, "en": 30},
    "em_alex": {"es": 130, "it": 40, "hi": 50, "fr": 40, "pt": 30, "lg": 20, "de": 40, "en": 30},
    "hf_alpha": {"hi": 130, "es": 30, "ig": 20},
    "hm_omega": {"hi": 130, "es": 30, "de": 25},
    "if_sara": {"it": 100, "es": 30, "lg": 20},
    "im_nicola": {"it": 100, "es": 30, "ig": 20},
    "hf_beta": {"hi": 80, "es": 20},
    "hm_psi": {"hi": 80, "es": 20},
    "af_heart": {"en": 70, "es": 40, "fr": 20},
    "ff_siwis": {"fr": 80, "es": 20},
    "jf_alpha": {"es": 30, "lg": 20},
    "jm_kumo": {"es": 30, "de": 25},
}
PIPER = {"ljspeech": {"en": 300}, "john": {"en": 360}, "norman": {"en": 300}, "kristin": {"en": 200}}
_KOKORO_HUB, _KOKORO_VOICES = "onnx-community/Kokoro-82M-v1.0-ONNX", "kokoro-js@1.2.1"
_MARKS = {"comma": ",", "statement": ".", "question": "?", "wh-question": "?"}
# Their spellings of our phones, which are replaced in this order. Piper's Americans learnt from British ones.
_IN_KOKORO = {
    "tʃ": "ʧ", "dʒ": "ʤ", "ts": "ʦ", "dz": "ʣ", "ʱ": "ʰ", "ɦ": "h", "ʷ": "w", "ɽ": "ɾ", "ʏ": "y", "i̯": "j", "u̯": "w",
    "ĩ̯": "ɪ̃", "ũ̯": "ʊ̃", "ã": "a\u0303", "ẽ": "e\u0303", "ĩ": "i\u0303", "õ": "o\u0303", "ũ": "u\u0303",
}  # fmt: skip
_ENGLISH_IN_KOKORO = {"eɪ": "A", "aɪ": "I", "aʊ": "W", "oʊ": "O", "ɔɪ": "Y", "ɚ": "əɹ"}
_ENGLISH_IN_PIPER = {
    "ˈi": "ˈiː", "u": "uː", "ɑ": "ɒ", "ɒɹ": "ɑːɹ", "ɔ": "ɔː", "ɔːɪ": "ɔɪ", "ˈɚ": "ˈɜː", "ɚ": "əɹ", "oʊ": "əʊ", "æ": "a",
}  # fmt: skip

Sound = tuple[np.ndarray, int]  # samples, and their rate


def clips(speaker: str) -> Iterator[tuple[Clip, Script, str]]:
    """Yields a speaker's clips, each with its language's tag. Those that are not on the disk yet are made."""
    say: Callable[[str, Script, str], Sound] = _kokoro if speaker in KOKORO else _piper
    for tag, seconds in (KOKORO | PIPER)[speaker].items():
        language, random = _language(tag), np.random.default_rng(zlib.crc32(f"{speaker} {tag}".encode()))
        folder = WORK / "speech" / speaker / tag
        folder.mkdir(parents=True, exist_ok=True)
        while seconds > 0:
            script = read_script(_sentence(tag, random), language)
            if not script.words or any(word.language for word in script.words):
                continue
            path = folder / f"{zlib.crc32(script.text.encode()):08x}.flac"
            if not path.exists():
                soundfile.write(path.with_suffix(".part"), *say(speaker, script, tag), format="FLAC")
                path.with_suffix(".part").rename(path)
            seconds -= soundfile.info(path).duration
            yield Clip(f"{tag}/{path.stem}", path, script.text), script, tag


def _sentence(tag: str, random: np.random.Generator) -> str:
    """Makes up one to three clauses. A few are one word long, as a screen reader's labels are."""
    words, chances = _words(tag)
    clauses = []
    for size in random.integers(3, 10, random.integers(2, 4)) if random.random() < 0.8 else [random.integers(1, 3)]:
        drawn = list(random.choice(words, size + 20, p=chances))
        last = next(
            (word for word in drawn[size:] if len(word) > 3 and not _language(tag).is_function(word)), drawn[-1]
        )
        clauses.append(" ".join([*drawn[: size - 1], last]))
    return ", ".join(clauses) + ("?" if random.random() < 0.12 else ".")


@cache
def _language(tag: str) -> Language:
    return load_language(tag)


@cache
def _words(tag: str) -> tuple[np.ndarray, np.ndarray]:
    """Returns words with their chances, which favour rare ones a little, for their sounds."""
    language = _language(tag)
    zipfs = {cells[0]: float(cells[1]) for _, cells in language.pack.rows("frequencies.tsv") if len(cells) > 1}
    if not zipfs:
        from wordfreq import top_n_list, zipf_frequency

        zipfs = {word: zipf_frequency(word, tag) for word in top_n_list(tag, 8000)}
    words = [word for word in zipfs if all(map(language.knows, word)) and language.has_vowel(word)]
    chances = 10 ** (0.8 * np.array([zipfs[word] for word in words]))
    return np.array(words), chances / chances.sum()


def _ipa(script: Script, spellings: dict[str, str]) -> str:
    """Writes the phones as eSpeak NG does, with the mark of stress just before its vowel."""
    said = []
    for word, ending in zip(script.words, script.endings, strict=True):
        for syllable in word.syllables:
            is_accented = syllable.stressed and not word.function
            said += ["ˈ" + phone if is_accented and is_vowel(phone) else phone for phone in syllable.phones]
        said.append(_MARKS.get(ending or "", "") + " ")
    text = "".join(said).strip()
    for ours, theirs in spellings.items():
        text = text.replace(ours, theirs)
    return text


def _kokoro(speaker: str, script: Script, tag: str) -> Sound:
    with open(hf_hub_download(_KOKORO_HUB, "tokenizer.json"), encoding="utf-8") as file:
        numbers = json.load(file)["model"]["vocab"]
    ipa = _ipa(script, _IN_KOKORO | (_ENGLISH_IN_KOKORO if tag == "en" else {}))
    tokens = [numbers[symbol] for symbol in ipa if symbol in numbers]
    inputs = {"input_ids": [[0, *tokens, 0]], "style": _styles(speaker)[len(tokens)], "speed": np.ones(1, np.float32)}
    return _model(_KOKORO_HUB, "onnx/model.onnx").run(None, inputs)[0].ravel().clip(-1, 1), 24000


def _piper(speaker: str, script: Script, tag: str) -> Sound:
    name = f"en/en_US/{speaker}/medium/en_US-{speaker}-medium.onnx"
    with open(hf_hub_download("rhasspy/piper-voices", f"{name}.json"), encoding="utf-8") as file:
        settings = json.load(file)
    numbers = settings["phoneme_id_map"]
    tokens = [number for symbol in f"^{_ipa(script, _ENGLISH_IN_PIPER)}" for number in numbers[symbol] + numbers["_"]]
    tokens += numbers["$"]
    inputs = {"input": [tokens], "input_lengths": [len(tokens)], "scales": np.float32([0.5, 1.05, 0.5])}
    samples = _model("rhasspy/piper-voices", name).run(None, inputs)[0].ravel()
    return samples.clip(-1, 1), settings["audio"]["sample_rate"]


@cache
def _styles(speaker: str) -> np.ndarray:
    """Returns a Kokoro voice's vector for each length of text. Its makers publish them in a package of npm's."""
    archive = WORK / f"{_KOKORO_VOICES.replace('@', '-')}.tgz"
    if not archive.exists():
        subprocess.run(["npm", "pack", "--silent", _KOKORO_VOICES], cwd=WORK, check=True)
    with tarfile.open(archive) as files:
        return np.frombuffer(files.extractfile(f"package/voices/{speaker}.bin").read(), np.float32).reshape(-1, 1, 256)


@cache
def _model(repository: str, name: str) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1  # speakers are made side by side
    return onnxruntime.InferenceSession(hf_hub_download(repository, name), options)
