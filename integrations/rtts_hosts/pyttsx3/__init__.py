"""The pyttsx3 driver.

pyttsx3 looks for a driver only among its own modules. `rtts_voice_pyttsx3.pth`, which the wheel puts in
site-packages, adds an import hook that answers `pyttsx3.drivers.rtts`, and nothing else, through `find_driver`.
"""

from importlib.machinery import ModuleSpec, PathFinder


def find_driver() -> ModuleSpec | None:
    return PathFinder.find_spec("pyttsx3.drivers.rtts", __path__)
