"""Telling the voice maker how far the work has come."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from enum import StrEnum
from typing import TypeVar


class Stage(StrEnum):
    """The code of a stage of the work. Whoever shows it puts it into words."""

    READING = "reading"
    SURVEYING = "surveying"
    CUTTING = "cutting"
    SIFTING = "sifting"
    ANALYSING = "analysing"
    CHECKING_TEXTS = "checking-texts"
    CHECKING_ORDER = "checking-order"
    LEARNING_SOUNDS = "learning-sounds"
    ALIGNING = "aligning"
    TRAINING = "training"
    LEARNING_VOICE = "learning-voice"
    MAKING_TABLES = "making-tables"


Progress = Callable[[Stage, int, int], None]  # the stage, steps done, steps in all; it may raise to stop the build
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def silently(stage: Stage, done: int, total: int) -> None:
    pass


def in_threads(
    work: Callable[[_Item], _Result], items: Sequence[_Item], stage: Stage | None = None, progress: Progress = silently
) -> list[_Result]:
    results, context = [], copy_context()  # it says whose cache the work belongs in
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 8))
    try:
        for result in pool.map(lambda item: context.copy().run(work, item), items):
            results.append(result)
            if stage:
                progress(stage, len(results), len(items))
    finally:
        pool.shutdown(cancel_futures=True)
    return results
