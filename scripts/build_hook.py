"""Hatch runs this for `pip install`. It adds the compiled kernel if it can; without one, the engine uses numpy."""

import os
import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class KernelHook(BuildHookInterface):
    """A wheel that holds a kernel is tagged for its platform.

    That is this computer's, unless a release names another in RTTS_VOICE_PLATFORM, or `any` for no kernel.
    """

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        kernel = runpy.run_path(str(Path(self.root, "rtts_voice/synthesis/kernel/build.py")))
        name = os.environ.get("RTTS_VOICE_PLATFORM")
        if name == "any":
            return
        if name:
            platform = kernel["PLATFORMS"][name]
            library, tag = kernel["build"](name, kernel["FOLDER"], platform.command), platform.wheel_tag
        else:
            library, tag = kernel["build_for_this_computer"](), kernel["THIS_PLATFORM"].replace("-", "_")
        if library:
            build_data["artifacts"].append(f"/{library.relative_to(self.root).as_posix()}")
            build_data.update(pure_python=False, tag=f"py3-none-{tag}")
