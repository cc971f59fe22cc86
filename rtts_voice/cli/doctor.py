"""`rtts-voice doctor`: one plain line for each finding, with its verdict first."""

import argparse
import sys

from ..installers import checks


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Nothing is changed. The exit status is 1 if there is a problem."


def run(args: argparse.Namespace) -> int:
    subjects = {
        "Voices": checks.voices,
        "Preferences": checks.preferences,
        "Dictionaries": checks.dictionaries,
        "Sound": checks.sound,
        "Speech Dispatcher": checks.speech_dispatcher,
        "NVDA": checks.nvda,
        "pyttsx3": checks.pyttsx3,
    }
    if sys.platform in ("win32", "darwin"):
        del subjects["Speech Dispatcher"]
    problems = 0
    for subject, check in subjects.items():
        try:
            findings = list(check())
        except OSError as error:
            findings = [("Problem", f"cannot read {error.filename}: {error.strerror}. Check its permissions.")]
        for verdict, text in findings:
            print(f"{verdict}. {subject}: {text}", flush=True)
            problems += verdict == "Problem"
    print(f"{problems or 'No'} problem{'' if problems == 1 else 's'} found.")
    return min(problems, 1)
