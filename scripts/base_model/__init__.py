"""Trains voices/base/base.npz: run `python -m scripts.base_model`. That folder's README says what to install first.

Every stage keeps its work in build/base, so a run that was stopped goes on from where it was.
"""

from pathlib import Path

ROOT = Path(__file__).parents[2]
WORK = ROOT / "build" / "base"
