"""`package`: from the names of voices to installers for other computers, which hold only what may be handed out."""

import tempfile
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..common.errors import RttsError
from ..common.writing import protect_inputs, write_whole
from ..speaking.finding import find_or_borrow
from ..speaking.publishing import check_consent, hand_out
from ..speaking.voice import Voice
from ..store.installed import BUILT_IN, Found, find_voice, installed_voices
from .chrome import write_extension
from .deb import write_debs
from .embeddable.python import Python
from .index.offers import FILE as INDEX
from .index.writing import write_index
from .nvda import addon
from .payload import TERMS_SUFFIX, no_voices, version, voice_licence
from .web import pyodide
from .web.site import write_site
from .windows.installer import write_installer

KINDS = ("windows", "deb", "nvda", "web", "chrome", "index")


@dataclass(frozen=True)
class _Order:
    """What to make, of voices that are already published."""

    kind: str
    voices: list[Found]
    donors: list[Found]
    output: Path
    runtime: Path | None
    studio: bool
    default: str  # the voice that speaks first; with none, the listener's language chooses
    tell: Callable[[str], None]


def package(
    kind: str,
    voices: Sequence[str | Path],
    output: Path,
    *,
    every_voice: bool = False,
    runtime: Path | None = None,
    voices_only: bool = False,
    studio: bool = False,
    tell: Callable[[str], None] = lambda _: None,
) -> list[Path]:
    """Writes one of the `KINDS` of installer, and returns the files or the folder that it wrote.

    `voices` are names, tags or packages, and the first is the default; `every_voice` adds all that are installed.
    `output` is a folder or the file to write. `runtime` is a copy of Python or Pyodide, in place of a download.
    `tell` gets each line that the user should see.
    """
    _check_options(kind, output, runtime, voices_only, studio)
    is_folder_alone = kind == "index" and not (voices or every_voice)
    chosen = [] if is_folder_alone else chosen_voices(voices, every_voice)
    protect_inputs(output, [*(voice.path for voice in chosen), *filter(None, [runtime])])
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        published, donors = _published(chosen, Path(folder))
        order = _Order(
            kind=kind,
            voices=published,
            donors=donors,
            output=output,
            runtime=runtime,
            studio=studio,
            default=published[0].manifest.name if voices else "",
            tell=tell,
        )
        if voices_only:
            return _nvda_voices(order)
        return {"windows": _windows, "deb": _debs, "nvda": _nvda, "index": _index}.get(kind, _for_browsers)(order)


def chosen_voices(wanted: Sequence[str | Path], every_voice: bool = False) -> list[Found]:
    """Returns each voice once. Each has spoken, so none is damaged."""
    if not (wanted or every_voice):
        raise RttsError(
            "no voice was named. Give -v for each voice to hand out, or --all for all that are installed.",
            code="no-voice-named",
        )
    voices = [find_or_borrow(name) for name in wanted]
    if every_voice:
        named = {voice.manifest.name.casefold() for voice in voices}
        others = (voice for voice in installed_voices() if voice.manifest.name.casefold() not in named)
        voices += filter(_may_be_handed_out, others)
    if not voices:
        raise no_voices()
    by_name: dict[str, Found] = {}
    for voice in voices:
        name = voice.manifest.name
        if by_name.setdefault(name.casefold(), voice).path.resolve() != voice.path.resolve():
            raise RttsError(f"two of these voices are called {name!r}. Leave one out.", code="same-name", name=name)
        Voice.load(voice.path).synthesize("a")
    return list(by_name.values())


def _check_options(kind: str, output: Path, runtime: Path | None, voices_only: bool, studio: bool) -> None:
    if studio and kind != "windows":
        mistake = "--studio is only for windows. Leave it out."
    elif voices_only and kind != "nvda":
        mistake = "--voices-only is only for nvda. Leave it out."
    elif voices_only and runtime:
        mistake = "an add-on of voices has no engine, so it needs no Python. Leave out --runtime."
    elif kind == "deb" and runtime:
        mistake = "--runtime is not for deb: the Debian packages use the system's Python. Leave it out."
    elif kind == "index" and runtime:
        mistake = "--runtime is not for index: it holds only voices. Leave it out."
    elif kind == "index" and (output.is_file() or output.suffix.lower() == ".json"):
        mistake = f"an index is a folder of voices with its {INDEX}. Give -o a folder."
    elif kind == "deb" and output.suffix.lower() == ".deb":
        mistake = "there are several packages, the engine's and one for each voice. Give -o a folder."
    else:
        return
    raise RttsError(mistake, code="wrong-option")


def _may_be_handed_out(voice: Found) -> bool:
    try:
        check_consent(voice.manifest)
        if voice.manifest.needs:
            check_consent(find_voice(voice.manifest.needs).manifest)
    except RttsError as error:
        warnings.warn(f"{voice.manifest.name} is left out: {error}", stacklevel=2)
        return False
    return True


def _published(voices: list[Found], folder: Path) -> tuple[list[Found], list[Found]]:
    """Returns the published copies and their donors, each with its licence's text beside it."""
    published, donors = hand_out(voices, folder)
    originals = [*voices, *(find_voice(donor.manifest.name) for donor in donors)]
    for original, copy in zip(originals, [*published, *donors], strict=True):
        write_whole(copy.path.with_suffix(TERMS_SUFFIX), voice_licence(original))
    return published, donors


def _windows(order: _Order) -> list[Path]:
    path = order.output
    if path.suffix.lower() != ".exe" or path.is_dir():
        studio = "-studio" if order.studio else ""
        name = f"-{order.voices[0].manifest.name}" if len(order.voices) == 1 else ""
        path /= f"rtts-voice{studio}{name}-{version()}-setup.exe"
    order.tell("Making the installer. It may have to download Python and its libraries.")
    write_installer(path, order.voices, order.donors, order.runtime, order.studio)
    order.tell(f"Wrote {path} ({path.stat().st_size / 1e6:.0f} MB)")
    order.tell("It is not signed, so Windows may warn of it. Tell the listener to choose More info, then Run anyway.")
    return [path]


def _debs(order: _Order) -> list[Path]:
    paths = write_debs(order.output, order.voices + order.donors)
    for path in paths:
        order.tell(f"Wrote {path}")
    order.tell("In that folder, install them with `sudo apt install ./rtts-voice*.deb`, then log out and in again.")
    return paths


def _index(order: _Order) -> list[Path]:
    donors = [donor for donor in order.donors if donor.manifest.name not in BUILT_IN]
    offers = write_index(order.output, order.voices + donors)
    order.tell(f"Wrote {order.output / INDEX}, which lists {', '.join(offer.name for offer in offers)}.")
    order.tell("Put the folder on a web site, a memory card or a shared drive. Listeners then run:")
    order.tell("rtts-voice voices --available --index PLACE")
    return [order.output]


def _for_browsers(order: _Order) -> list[Path]:
    path = Path(f"rtts-voice-{order.kind}") if order.output == Path() else order.output
    if not (order.runtime or pyodide.is_downloaded()):
        order.tell("Downloading Pyodide, 17 MB. This is needed only once.")
    if order.kind == "web":
        write_site(path, order.voices + order.donors, order.runtime)
        advice = "Put it on a web host with https. Once a phone has opened it, it needs no internet."
    else:
        write_extension(path, order.voices, order.runtime, order.donors)
        advice = "At chrome://extensions, turn on Developer mode, press Load unpacked, and choose the unzipped folder."
    order.tell(f"Wrote {path}\n{advice}")
    return [path]


def _nvda(order: _Order) -> list[Path]:
    path = _addon_path(order.output, "rtts-voice")
    python = Python.read(order.runtime) if order.runtime else None
    runtime = addon.runtime_files(python.files, python.numpy()) if python else None
    addon.write_addon(path, addon.addon_files(order.voices + order.donors, addon.ANY_PYTHON, runtime, order.default))
    order.tell(f"Wrote {path}")
    if not runtime:
        order.tell("The listener needs Python 3.11 or later with numpy. To include them, use --runtime.")
    order.tell("It replaces any earlier rtts-voice add-on, and that one's voices. To add voices, use --voices-only.")
    return [path]


def _nvda_voices(order: _Order) -> list[Path]:
    is_one_file = order.output.suffix.lower() == addon.ADDON_SUFFIX
    paths = []
    for voices in [order.voices] if is_one_file else [[voice] for voice in order.voices]:
        needed = {voice.manifest.needs.casefold() for voice in voices}
        others = (other for other in order.voices + order.donors if other not in voices)
        donors = [other for other in others if other.manifest.name.casefold() in needed]
        paths.append(_addon_path(order.output, addon.voice_addon_name(voices)))
        addon.write_addon(paths[-1], addon.voice_addon_files(voices, donors))
        order.tell(f"Wrote {paths[-1]}")
    order.tell(f"The listener also needs the add-on of `rtts-voice package nvda`, from release {version()} or later.")
    return paths


def _addon_path(output: Path, name: str) -> Path:
    return output if output.suffix.lower() == addon.ADDON_SUFFIX else output / f"{name}-{version()}{addon.ADDON_SUFFIX}"
