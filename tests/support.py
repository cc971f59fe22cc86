"""Helpers that tests of several areas share."""

import os
from pathlib import Path

import pytest

RELEASED = Path(__file__).with_name("released") / "0.1.0"


def require(found, what):
    """A missing outside program fails in CI and skips elsewhere."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


def slow_except(values, quick):
    """Parameters for a test, of which all but the quick ones run only with `pytest -m slow`."""
    return [pytest.param(value, marks=() if value in quick else pytest.mark.slow) for value in values]
