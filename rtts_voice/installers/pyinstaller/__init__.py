"""Hooks that PyInstaller finds by itself, through the entry point `pyinstaller40`.

In: an app that imports pyttsx3 or rtts_voice. Out: the driver, the packs and the embedded voices, in the frozen app.
"""

from pathlib import Path


def hook_folders() -> list[str]:
    return [str(Path(__file__).parent)]
