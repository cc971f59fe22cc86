"""The models that stand in for listeners. They favour natural voices: their figures are estimates."""

import hashlib
import os
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from rapidfuzz.distance import Levenshtein

RATE = 16000
CACHE = Path.home() / ".cache" / "rtts-voice-benchmarks"
_WINDOW, _GAP = 15 * RATE, np.zeros(RATE // 3, np.float32)


def character_error(sounds: list[np.ndarray], texts: list[str], language: str) -> float:
    """In per cent, by Whisper small. A window counts as 100% at worst, since Whisper sometimes loops."""
    errors = total = 0
    for window in _windows(sounds):
        said = _plain(" ".join(texts[n] for n in window), language)
        heard = transcribe(np.concatenate([part for n in window for part in (_GAP, sounds[n])] + [_GAP]), language)
        errors += min(Levenshtein.distance(said, _plain(heard, language)), len(said))
        total += len(said)
    return 100 * errors / total


def quality(sounds: list[np.ndarray]) -> float:
    """Distill-MOS, from 1 to 5: the mean over the sounds."""
    import torch

    with torch.no_grad():
        return float(np.mean([_rater()(torch.from_numpy(sound)[None]).item() for sound in sounds]))


def transcribe(sound: np.ndarray, language: str) -> str:
    kept = CACHE / "heard" / hashlib.sha256(sound.tobytes() + language.encode()).hexdigest()
    if not kept.exists():
        segments, _ = _whisper().transcribe(
            sound,
            language=language,
            beam_size=1,
            temperature=0,
            without_timestamps=True,
            condition_on_previous_text=False,
            max_new_tokens=400 if language in ("hi", "te") else 200,
        )
        heard = " ".join(segment.text for segment in segments)
        kept.parent.mkdir(parents=True, exist_ok=True)
        kept.write_text(heard, encoding="utf-8")
    return kept.read_text(encoding="utf-8")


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
def _whisper() -> Any:
    from faster_whisper import WhisperModel

    folder = CACHE / "whisper-small"
    if not folder.is_dir():
        from ctranslate2.converters import TransformersConverter

        files = ["tokenizer.json", "preprocessor_config.json"]
        TransformersConverter("openai/whisper-small", copy_files=files).convert(str(folder), quantization="int8")
    return WhisperModel(str(folder), compute_type="int8", cpu_threads=int(os.environ.get("OMP_NUM_THREADS", "2")))


@cache
def _rater() -> Any:
    import sys
    from types import ModuleType

    sys.modules.setdefault("torchaudio", ModuleType("torchaudio"))  # only its file loader needs it
    import distillmos

    return distillmos.ConvTransformerSQAModel().eval()
