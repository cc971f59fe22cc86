"""Where the listener's preferences are kept, and changing them without losing a line that someone typed."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from rtts_shared.preferences import FORMAT, MAX_BYTES, WHOLE_FILE, Setting, VoicePreferences, parse_line, read_lines

from ..common.errors import RttsError
from ..common.folders import user_data
from ..common.writing import write_whole

_HEADING = ["# Your choices among rtts-voice's voices. `rtts-voice preferences --help` says more.", f"format {FORMAT}"]


def preferences_file() -> Path:
    """Returns the place of the listener's preferences, which every host reads. The file need not exist."""
    return user_data("preferences.txt")


def read_preferences() -> VoicePreferences:
    return VoicePreferences.read(preferences_file())


def write_settings(stated: Iterable[Setting], dropped: Iterable[Setting] = ()) -> None:
    """Puts each of `stated` in place of the lines of its kind and subject, and deletes those of `dropped`."""
    path, stated = preferences_file(), list(stated)
    if WHOLE_FILE in read_preferences().mistakes:
        raise mistake(WHOLE_FILE)
    replaced = {_topic(setting.line()) for setting in stated} | {setting[:2] for setting in dropped}
    lines = [line for line in read_lines(path) or _HEADING if _topic(line) not in replaced]
    lines += [setting.line() for setting in stated]
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, "".join(f"{line}\n" for line in lines).encode(errors="surrogateescape"))


def set_aside() -> Path | None:
    """Leaves the listener with no preferences. Returns where the earlier ones now are, if there were any."""
    path = preferences_file()
    return path.replace(path.with_suffix(".old.txt")) if os.path.lexists(path) else None


def mistake(line: int) -> RttsError:
    """Returns what to tell of one of `VoicePreferences.mistakes`."""
    path = preferences_file()
    if line == WHOLE_FILE:
        return RttsError(
            f"{path} is not used: it can't be read, is over {MAX_BYTES // 1000} kB, or is from a later release. "
            "Mend it, upgrade rtts-voice, or start again with `rtts-voice preferences --reset`.",
            code="unusable-preferences",
            file=str(path),
        )
    return RttsError(
        f"{path}, line {line}: this is not a preference, so it is left out. Mend or delete it, and save the file as "
        "UTF-8. `rtts-voice preferences --help` lists the lines.",
        code="preferences-mistake",
        file=str(path),
        line=line,
    )


def _topic(line: str) -> tuple[str, ...] | None:
    with suppress(ValueError):
        setting = parse_line(line)
        return setting[:2] if setting else None
    return None
