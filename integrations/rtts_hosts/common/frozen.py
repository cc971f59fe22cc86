"""The engine's command, also in a frozen app, which has no Python to run but itself."""

import sys

_FLAG = "--rtts-voice-engine"
_prepared = False


def prepare() -> None:
    """PyInstaller calls this before any of the app's code. In the copy that is to be the engine, it never returns."""
    global _prepared
    if sys.argv[1:] == [_FLAG]:
        from .child import main

        main()
    _prepared = True


def engine_command() -> list[str] | None:
    """None in an app that was frozen without our hook: each copy of it would start another."""
    if _prepared:
        return [sys.executable, _FLAG]
    if getattr(sys, "frozen", False) or "__compiled__" in globals():  # the second is Nuitka's sign
        return None
    return [sys.executable, "-P", "-m", f"{__package__}.child"]
