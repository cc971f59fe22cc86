"""Hatch runs this for `pip install`. It adds the compiled kernel if it can; without one, the engine uses numpy."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class KernelHook(BuildHookInterface):
    """The wheel stays one for any platform: only a system that the kernel was built for loads it."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        builder = runpy.run_path(str(Path(self.root, "rtts_voice/synthesis/kernel/build.py")))
        if library := builder["build"]():
            build_data["artifacts"].append(f"/{library.relative_to(self.root).as_posix()}")
