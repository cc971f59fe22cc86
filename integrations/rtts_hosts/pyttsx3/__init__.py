"""The pyttsx3 driver.

pyttsx3 looks for a driver only among its own modules. `rtts_voice_pyttsx3.pth`, which the wheel puts in
site-packages, adds an import hook that answers `pyttsx3.drivers.rtts`, and nothing else, through `find_driver`.
A frozen app reads no such file, and calls `install_finder`.
"""

import sys
from importlib.abc import Loader
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

_DRIVER = "pyttsx3.drivers.rtts"


def find_driver() -> ModuleSpec | None:
    return PathFinder.find_spec(_DRIVER, __path__)


def install_finder() -> None:
    sys.meta_path.append(_Finder())


class _Finder:
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, _Loader()) if name == _DRIVER else None


class _Loader(Loader):
    def exec_module(self, module: ModuleType) -> None:
        from .rtts import buildDriver

        vars(module).update(buildDriver=buildDriver)
