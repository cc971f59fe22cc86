"""Becomes `synthDrivers/rtts/__init__.py` in the add-on, beside copies of `rtts_hosts.nvda` and `.common`."""

from .nvda.driver import SynthDriver

__all__ = ["SynthDriver"]
