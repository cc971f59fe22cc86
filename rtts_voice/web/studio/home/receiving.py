"""A voice file or a language file that someone was given: whose it is, how it sounds, and installing it."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ....catalogue.language_file import SUFFIX as LANGUAGE_SUFFIX
from ....catalogue.language_file import is_language_file, read_language_file
from ....common.writing import replacing
from ....installers.setup import set_up_nvda, set_up_speechd
from ....installers.voice import would_replace
from ....speaking.borrowing import borrow_built_in
from ....store.package import SUFFIX, PackageError
from ....text.language import Language
from ..common import installing, terms
from ..common.languages import sample_sentence
from ..common.refusals import refusal
from ..common.speaking import encoded, spoken, stored_at, voice_at


class Offer:
    """The file that was opened from the file manager, or chosen in the page. Nothing is installed unasked."""

    def __init__(self, path: Path | None) -> None:
        self._path = path
        self._scratch: Path | None = None

    def receive(self, blocks: Iterator[bytes], name: str = "") -> None:
        path = self._scratch_file(f"received{LANGUAGE_SUFFIX if is_language_file(name) else SUFFIX}")
        with replacing(path) as file:
            file.writelines(blocks)
        self._path = path

    def describe(self) -> dict[str, Any] | None:
        if not self._path:
            return None
        try:
            voice = stored_at(self._chosen())
        except PackageError as error:
            raise refusal("not-a-voice", detail=str(error)) from None
        return terms.describe(voice) | {"replaces": bool(would_replace(voice.manifest))}

    def say(self) -> str:
        stored = stored_at(self._chosen())
        text = next((text[:200] for text in stored.transcripts if " " in text), "") or sample_sentence(stored.language)
        return encoded(spoken(voice_at(self._chosen()), text))

    def install(self) -> dict[str, Any]:
        return installing.install(self._chosen())

    def close(self) -> None:
        if self._scratch:
            shutil.rmtree(self._scratch, ignore_errors=True)

    def _chosen(self) -> Path:
        """Returns the voice's package. A language file gets a borrowed voice."""
        if not self._path:
            raise refusal("not-found")
        if is_language_file(self._path):
            package = self._scratch_file(f"borrowed{SUFFIX}")
            borrow_built_in(Language(read_language_file(self._path))).save(package)
            self._path = package
        return self._path

    def _scratch_file(self, name: str) -> Path:
        self._scratch = self._scratch or Path(tempfile.mkdtemp(prefix="rtts-voice-"))
        return self._scratch / name


def screen_reader() -> str:
    """Returns the host that `rtts-voice setup` can serve on this computer, if any."""
    if sys.platform == "win32":
        return "nvda"
    return "speechd" if shutil.which("speech-dispatcher") else ""


def set_up_screen_reader() -> str:
    host = screen_reader()
    if not host:
        raise refusal("not-found")
    if host == "nvda":
        set_up_nvda()
    else:
        set_up_speechd()
    return host
