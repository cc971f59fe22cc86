"""The time and memory that a build takes from an empty cache, and a rebuild after one correction."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from rtts_voice.builder.corrections.edits import Correction, save_corrections

from . import corpora


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    corpora.add_arguments(parser)
    parser.add_argument("--minutes", type=float, nargs="+", default=[10, 30, 100])
    args = parser.parse_args()
    clips, language = corpora.load(args)
    for minutes in args.minutes:
        with tempfile.TemporaryDirectory() as name:
            folder, chosen = Path(name), corpora.first_minutes(clips, minutes)
            rows = "".join(f"{clip.path}\t{clip.text}\n" for clip in chosen)
            (folder / "transcripts.tsv").write_text(rows, encoding="utf-8")
            (folder / "voice.toml").write_text('recordings = "."\ntranscripts = "transcripts.tsv"\n')
            print(f"{minutes:g} minutes: {_build(folder, language.tag)};", end=" ")
            save_corrections(folder, {str(chosen[1].path): Correction(text=chosen[1].text.rsplit(" ", 1)[0])})
            print(f"after a correction: {_build(folder, language.tag)}", flush=True)


def _build(folder: Path, language: str) -> str:
    command = [sys.executable, "-m", "rtts_voice.cli", "build", folder, "-l", language, "-o", folder / "x.rttsvoice"]
    start, quiet = time.perf_counter(), subprocess.DEVNULL
    child = subprocess.Popen(command, stdout=quiet, stderr=quiet, env=os.environ | {"XDG_CACHE_HOME": str(folder)})
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit("the build failed")
    return f"{time.perf_counter() - start:.0f} s, {usage.ru_maxrss / 1e6:.2f} GB"


if __name__ == "__main__":
    main()
