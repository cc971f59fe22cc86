"""Progress bars on a terminal. Anywhere else, one plain line for each stage."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

STAGES = {
    "reading": "Reading the recordings",
    "surveying": "Choosing the clearest recordings",
    "cutting": "Cutting long recordings",
    "sifting": "Listening for music and other speakers",
    "analysing": "Analysing the recordings",
    "checking-texts": "Checking the texts against the sound",
    "checking-order": "Checking the order of the lines",
    "learning-sounds": "Learning the sounds",
    "aligning": "Aligning",
    "training": "Training the model",
    "learning-voice": "Learning the speaker's sound",
    "making-tables": "Making the tables",
}


@contextmanager
def showing_progress() -> Iterator[Callable[[str, int, int], None]]:
    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        announced: set[str] = set()

        def announce(stage: str, done: int, total: int) -> None:
            if stage not in announced:
                announced.add(stage)
                print(STAGES[stage], file=sys.stderr, flush=True)

        yield announce
        return

    from rich.console import Console
    from rich.progress import Progress, TaskID

    tasks: dict[str, TaskID] = {}
    with Progress(console=Console(stderr=True), refresh_per_second=2) as bars:

        def update(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(STAGES[stage], total=total)
            bars.update(tasks[stage], completed=done, total=total)

        yield update
