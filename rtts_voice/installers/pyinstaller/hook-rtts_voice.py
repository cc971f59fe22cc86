"""The files that speaking reads, each at its place in the wheel."""

from PyInstaller.utils.hooks import collect_data_files, copy_metadata

from rtts_voice.common.folders import bundled
from rtts_voice.store.installed import BUILT_IN as VOICES
from rtts_voice.store.package import SUFFIX
from rtts_voice.synthesis.kernel.build import FOLDER, library_name
from rtts_voice.text.packs.pack import BUILT_IN as PACKS

hiddenimports = ["anyascii._data"]
datas = [
    (str(PACKS), "rtts_voice/languages"),
    *collect_data_files("anyascii"),
    *collect_data_files("rtts_voice", includes=["catalogue", "store", "synthesis", "text"]),
    *((str(path), "rtts_voice/synthesis/kernel") for path in FOLDER.glob(library_name())),
    *copy_metadata("rtts-voice"),  # with the credits that the voices' licence requires
    (str(bundled("voices") / "base" / "base.npz"), "rtts_voice/_bundled/voices/base"),  # the variants' speakers
    *((str(bundled("voices") / name / f"*{SUFFIX}"), f"rtts_voice/_bundled/voices/{name}") for name in VOICES.values()),
]
