"""Helpers that tests of several areas share."""

import os

import pytest


def require(found, what):
    """A missing outside program fails in CI and skips elsewhere."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")
