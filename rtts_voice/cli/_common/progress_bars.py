"""Progress bars on a terminal. Anywhere else, one plain line for each stage."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def showing_progress() -> Iterator[Callable[[str, int, int], None]]:
    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        announced: set[str] = set()

        def announce(stage: str, done: int, total: int) -> None:
            if stage and stage not in announced:
                announced.add(stage)
                print(stage, file=sys.stderr, flush=True)

        yield announce
        return

    from rich.console import Console
    from rich.progress import Progress, TaskID

    tasks: dict[str, TaskID] = {}
    with Progress(console=Console(stderr=True), refresh_per_second=2) as bars:

        def update(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(stage, total=total)
            bars.update(tasks[stage], completed=done, total=total)

        yield update
