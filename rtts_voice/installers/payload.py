"""What every installer carries: this engine, its pure-Python libraries, and voices."""

import importlib.metadata
import importlib.util
import re
from collections import Counter
from pathlib import Path
from string import Template

from ..common.errors import RttsError
from ..common.folders import bundled
from ..store.installed import Found

Files = dict[str, bytes]  # by path, with forward slashes

LIBRARIES = ("anyascii", "bottle", "charset_normalizer", "platformdirs", "tomlkit")  # numpy is not pure Python
TERMS_SUFFIX = ".COPYING"
_LARGE_PACK = 100_000  # bytes
_INDEX = "rtts_voice/catalogue/index.tsv"


def version() -> str:
    return importlib.metadata.version("rtts-voice")


def template(name: str, /, **values: str) -> bytes:
    return Template((bundled("packaging") / name).read_text(encoding="utf-8")).substitute(values).encode()


def shell_script(name: str, /, **values: str) -> bytes:
    """The templates lack this first line, so that nothing takes them for programs."""
    return b"#!/bin/sh\nset -e\n" + template(name, **values)


def under(folder: str, files: Files) -> Files:
    return {f"{folder}/{name}": content for name, content in files.items()}


def folder_files(folder: Path, leaving: str = "") -> Files:
    paths = {path.relative_to(folder): path for path in sorted(folder.rglob("*")) if path.is_file()}
    wanted = (name for name in paths if not {"__pycache__", leaving} & {*name.parts})
    return {name.as_posix(): paths[name].read_bytes() for name in wanted}


def package_files(package: str) -> Files:
    """Returns an importable package's own files. Ours come without the embedded voices."""
    spec = importlib.util.find_spec(package)
    if not (spec and spec.origin):
        message = f"{package} is missing from this Python. Install rtts-voice again."
        raise RttsError(message, code="missing-library", library=package)
    return folder_files(Path(spec.origin).parent, leaving="_bundled")


def distribution_files(name: str, *packages: str) -> Files:
    """Returns them as in site-packages, with the licences, but with nothing compiled for or about this computer."""
    distribution = importlib.metadata.distribution(name)
    files: Files = {}
    for package in packages or (name,):
        module = Path(str(distribution.locate_file(f"{package}.py")))
        if module.is_file():
            files[module.name] = re.sub(rb"\A#!.*\n", b"", module.read_bytes())  # so that it is taken for no program
        else:
            files |= under(package, package_files(package))
    files = {path: content for path, content in files.items() if not path.endswith((".so", ".pyd", ".dll"))}
    folder = f"{name.replace('-', '_')}-{distribution.version}.dist-info"
    about = folder_files(Path(str(distribution.locate_file(folder))))
    local = ("RECORD", "INSTALLER", "REQUESTED", "direct_url.json", "uv_cache.json", "uv_build.json")
    return files | under(folder, {path: content for path, content in about.items() if path not in local})


def engine_files() -> Files:
    """Returns the engine with the base model, whose speakers are every language's variants."""
    base = {name: (bundled("voices") / "base" / name).read_bytes() for name in ("base.npz", "COPYING")}
    ours = distribution_files("rtts-voice", "rtts_voice", "rtts_hosts", "rtts_shared")
    return ours | under("rtts_voice/_bundled/voices/base", base)


def without_large_packs(engine: Files) -> Files:
    """Returns the engine without the large packs that voices carry for themselves, and no longer listing them.

    A whole pack stays, since a voice of its language, or with it as contact language, leaves its tables to the engine.
    """
    sizes: Counter[str] = Counter()
    for path, content in engine.items():
        sizes[path.rpartition("/")[0]] += len(content)
    large = {
        folder
        for folder, size in sizes.items()
        if size > _LARGE_PACK and f"{folder}/facets.toml" in engine and f"{folder}/language.toml" not in engine
    }
    tags = {folder.rpartition("/")[2].encode() for folder in large}
    rows = [row for row in engine[_INDEX].splitlines(keepends=True) if row.partition(b"\t")[0] not in tags]
    kept = {path: content for path, content in engine.items() if path.rpartition("/")[0] not in large}
    return kept | {_INDEX: b"".join(rows)}


def library_files() -> Files:
    return {path: content for name in LIBRARIES for path, content in distribution_files(name).items()}


def licence_texts(files: Files) -> list[str]:
    texts = (content for path, content in files.items() if ".dist-info/" in path and is_licence(path))
    return [text.decode(errors="replace").strip() for text in texts]


def is_licence(path: str) -> bool:
    return path.rpartition("/")[2].startswith(("LICEN", "NOTICE", "COPYING"))


def no_voices() -> RttsError:
    return RttsError("no voice is installed. Add one with `rtts-voice install FILE`.", code="no-voices")


def credit(voice: Found) -> str:
    about = voice.manifest
    facts = {"Speaker": about.speaker, "Source": about.source, "Licence": about.licence}
    stated = (f"{label}: {(fact or 'not stated').rstrip('.')}." for label, fact in facts.items())
    borrowed = [f"Borrowed from recordings in {about.borrowed_from}."] if about.borrowed_from else []
    adapted = [f"Adapted from {about.base}."] if about.base not in ("", about.source) else []
    return " ".join([f"{about.name}: {about.language_name}.", *borrowed, *stated, *adapted])


def voice_licence(voice: Found) -> str:
    """Returns the text that goes with a published copy, or the COPYING beside the voice's recipe, if there is one.

    An installed copy of one of our own voices has left its recipe behind.
    """
    folder = (
        voice.path.parent if voice.path.with_name("voice.toml").is_file() else bundled("voices") / voice.manifest.name
    )
    texts = [path for path in (voice.path.with_suffix(TERMS_SUFFIX), folder / "COPYING") if path.is_file()]
    return texts[0].read_text("utf-8", "replace").rstrip() if texts else ""
