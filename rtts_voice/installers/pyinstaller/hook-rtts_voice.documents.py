"""Readers and writers are imported by name, and they and the reader of PDFs have files of their own."""

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

hiddenimports = collect_submodules("rtts_voice.documents")
datas = [*collect_data_files("rtts_voice.documents"), *collect_data_files("playa")]
