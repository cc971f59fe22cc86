"""The models that stand in for listeners. They favour natural voices: their figures are estimates."""

import hashlib
import os
import sys
import unicodedata
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

RATE = 16000
CACHE = Path.home() / ".cache" / "rtts-voice-benchmarks"
_BATCH = 8
_WINDOW, _GAP = 24 * RATE, np.zeros(RATE // 3, np.float32)


class Errors(NamedTuple):
    """In per cent, with the interval that holds 90% of resamplings of the windows."""

    mean: float
    low: float
    high: float

    def __str__(self) -> str:
        return f"{self.mean:.1f}% ({self.low:.1f} to {self.high:.1f})"


def character_error(sounds: list[np.ndarray], texts: list[str], language: str, size: str = "small") -> Errors:
    """By Whisper. A window counts as 100% at worst, since Whisper sometimes loops."""
    windows, counts = _windows(sounds), []
    joined = [np.concatenate([part for n in window for part in (_GAP, sounds[n])] + [_GAP]) for window in windows]
    for window, heard in zip(windows, transcribe(joined, language, size), strict=True):
        said = _plain(" ".join(texts[n] for n in window), language)
        counts.append((min(Levenshtein.distance(said, _plain(heard, language)), len(said)), len(said)))
    errors, lengths = np.array(counts).T
    draws = np.random.default_rng(0).integers(len(counts), size=(2000, len(counts)))
    low, high = np.percentile(100 * errors[draws].sum(axis=1) / lengths[draws].sum(axis=1), [5, 95])
    return Errors(100 * errors.sum() / lengths.sum(), low, high)


def second_opinion(sounds: list[np.ndarray]) -> float:
    """DNSMOS's overall score, from 1 to 5, on the sounds in a row. Nothing is ever tuned on it."""
    from speechmos import dnsmos

    joined, length = np.concatenate([_prepared(sound) for sound in sounds]).clip(-1, 1), int(9.02 * RATE)
    starts = range(0, max(len(joined) - length, 1), length)
    return float(np.mean([dnsmos.run(joined[start : start + length], RATE)["ovrl_mos"] for start in starts]))


def quality(sounds: list[np.ndarray], rough: bool = False) -> float:
    """Distill-MOS, from 1 to 5: the mean over the sounds. `rough` is quicker on processors that have bfloat16."""
    import torch

    with torch.no_grad(), torch.autocast("cpu", torch.bfloat16, enabled=rough):
        return float(np.mean([_rater()(torch.from_numpy(_prepared(sound))[None]).item() for sound in sounds]))


def likeness(sounds: list[np.ndarray], speaker: list[np.ndarray]) -> float:
    """Resemblyzer's cosine between the sounds and a speaker's own clips: 1 is the same."""
    ours, theirs = (_verifier().embed_speaker(list(map(_prepared, each))) for each in (sounds, speaker))
    return float(ours @ theirs)


def _prepared(sound: np.ndarray) -> np.ndarray:
    """Trims, levels and pads a clip. Without that, Distill-MOS moves by up to 0.5 for things that nobody hears."""
    power = np.convolve(sound**2, np.ones(RATE // 50), "same")
    heard = np.flatnonzero(power > 1e-3 * power.max())
    sound = sound[heard[0] : heard[-1] + 1]
    return np.pad(sound * 0.07 / np.sqrt(np.mean(sound**2)), RATE // 5).astype(np.float32)


def transcribe(sounds: list[np.ndarray], language: str, size: str = "small") -> list[str]:
    """Greedy, with the language given. What was heard once is kept."""
    (CACHE / "heard").mkdir(parents=True, exist_ok=True)
    paths = [
        CACHE / "heard" / hashlib.sha256(sound.tobytes() + f"{language} {size}".encode()).hexdigest()
        for sound in sounds
    ]
    new = [(path, sound) for path, sound in zip(paths, sounds, strict=True) if not path.exists()]
    for first in range(0, len(new), _BATCH):
        batch = new[first : first + _BATCH]
        for (path, _), heard in zip(batch, _hear([sound for _, sound in batch], language, size), strict=True):
            path.write_text(heard, encoding="utf-8")
    return [path.read_text(encoding="utf-8") for path in paths]


def _hear(sounds: list[np.ndarray], language: str, size: str) -> list[str]:
    from faster_whisper.audio import pad_or_trim
    from faster_whisper.tokenizer import Tokenizer

    whisper = _whisper(size)
    tokenizer = Tokenizer(whisper.hf_tokenizer, True, "transcribe", language)
    features = np.stack([pad_or_trim(whisper.feature_extractor(sound)[:, :-1]) for sound in sounds])
    prompts = [whisper.get_prompt(tokenizer, [], without_timestamps=True)] * len(sounds)
    results = whisper.model.generate(whisper.encode(features), prompts, beam_size=1, max_length=448)
    return [tokenizer.decode(result.sequences_ids[0]) for result in results]


def _windows(sounds: list[np.ndarray]) -> list[list[int]]:
    windows: list[list[int]] = []
    length = _WINDOW
    for n, sound in enumerate(sounds):
        if length + len(sound) / 2 > _WINDOW:
            windows.append([])
            length = 0
        windows[-1].append(n)
        length += len(sound) + len(_GAP)
    return windows


def _plain(text: str, language: str) -> str:
    text = text.replace("I", "ı").replace("İ", "i") if language == "tr" else text
    text = unicodedata.normalize("NFC", text.lower()).replace("ё", "е")
    text = text.replace("ş", "ș").replace("ţ", "ț")
    return " ".join("".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text).split())


@cache
def _whisper(size: str) -> Any:
    from faster_whisper import WhisperModel

    folder = CACHE / f"whisper-{size}"
    if not folder.is_dir():
        from ctranslate2.converters import TransformersConverter

        files = ["tokenizer.json", "preprocessor_config.json"]
        TransformersConverter(f"openai/whisper-{size}", copy_files=files).convert(str(folder), quantization="int8")
    return WhisperModel(str(folder), compute_type="int8", cpu_threads=int(os.environ.get("OMP_NUM_THREADS", "2")))


@cache
def _verifier() -> Any:
    sys.modules.setdefault("webrtcvad", ModuleType("webrtcvad"))  # only its trimming needs it
    from resemblyzer import VoiceEncoder

    return VoiceEncoder("cpu", verbose=False)


@cache
def _rater() -> Any:
    sys.modules.setdefault("torchaudio", ModuleType("torchaudio"))  # only its file loader needs it
    import distillmos
    import torch

    return distillmos.ConvTransformerSQAModel().eval().to(memory_format=torch.channels_last)
