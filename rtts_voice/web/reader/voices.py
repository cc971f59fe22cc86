"""The voices that the reading page offers: listing, loading, adding and removing them."""

import filecmp
import tempfile
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any

from rtts_shared.preferences import folded_name
from rtts_shared.voices import ON_REQUEST, split_variant, variant_name

from ...common.editions import edition
from ...common.errors import RttsError
from ...common.folders import user_data
from ...documents.labels import described
from ...installers.voice import install_voice
from ...speaking.finding import find_or_borrow
from ...speaking.listing import describe
from ...speaking.variants import Place, Speakers, find_place
from ...speaking.voice import Voice
from ...store.installed import Found, installed_voices, remove
from ...store.package import SUFFIX
from ...store.preferences import read_preferences
from ...text.language import Language

_LANGUAGE_FILE, _FIRST_NAME = b"about.json", 30  # its first member, and where a zip names that


class Voices:
    """The `first` voices, by name, tag or path, and then the installed ones. `NAME+male1` is a variant of one."""

    def __init__(self, first: Iterable[str | Path], can_remove: bool) -> None:
        places = [find_place(voice) for voice in first]
        self._first = [find_or_borrow(place.path) for place in places]
        self._first_variant = places[0].variant if places else ""
        self._can_remove = can_remove
        self._listed: dict[str, Found] = {}
        self._loaded = lru_cache(4)(lambda place, _edition: Voice(place.open(), place.path))

    def listing(self) -> dict[str, Any]:
        """Returns the voices that are not hidden, and the name of the one to start with."""
        self._find()
        hidden, default = read_preferences().hidden, self._default()
        kept = {split_variant(default)[0], *(voice.manifest.name for voice in self._first)}
        shown = [voice for name, voice in self._listed.items() if name in kept or folded_name(name) not in hidden]
        voices = [self._described(voice, hidden, default) for voice in shown or self._listed.values()]
        return {"voices": voices, "default": default}

    def load(self, wanted: str) -> Voice:
        """Loads a voice, by its listed name only: the page never gives a path."""
        name, variant = split_variant(wanted)
        if name not in self._listed:
            self._find()
        found = self._listed.get(name)
        if not found or (variant and variant not in describe(found).variants):
            raise RttsError(f"there is no voice called {name!r} any more. Choose another.", "voice-gone", name=name)
        return self._loaded(Place(found.path, variant), edition(found.path))

    def add(self, file: bytes) -> dict[str, Any]:
        """Installs a voice, or a borrowed one for a taught language, unless this very one is installed already."""
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            path = Path(folder, f"voice{SUFFIX}")
            path.write_bytes(_borrowed_for(file) if file.startswith(_LANGUAGE_FILE, _FIRST_NAME) else file)
            same = [voice for voice in installed_voices() if filecmp.cmp(path, voice.path, shallow=False)]
            added = same[0] if same else install_voice(path)
        name = added.manifest.name
        if not self._can_remove:  # on a phone, the site's edition comes back when this one is removed
            self._first = [voice for voice in self._first if voice.manifest.name != name]
            if folded_name(name) in read_preferences().hidden:
                self._first.append(added)
        return {"added": name, "isNew": not same, **self.listing()}

    def remove(self, voice: str) -> dict[str, Any]:
        self._find()
        removed = [*self._dependents(voice), voice]
        for name in removed:
            remove(name)
        return {"removed": removed, **self.listing()}

    def _find(self) -> None:
        self._listed = {}
        installed = sorted(installed_voices(), key=lambda voice: voice.manifest.name in ON_REQUEST)  # never the default
        for voice in [*self._first, *installed]:
            self._listed.setdefault(voice.manifest.name, voice)
        # An edition that was sent to a phone takes the place of the site's own, until it is removed.
        self._listed |= {voice.manifest.name: voice for voice in installed if self._is_removable(voice)}

    def _default(self) -> str:
        """Returns the voice that was named first, else the one that the listener prefers, else nothing."""
        if self._first:
            return "+".join(filter(None, [self._first[0].manifest.name, self._first_variant]))
        preferred = Speakers().preferred if read_preferences().default else None
        if not preferred:
            return ""
        return f"{preferred.source}+{preferred.variant}" if preferred.source else preferred.name

    def _described(self, voice: Found, hidden: frozenset[str], default: str) -> dict[str, Any]:
        info = describe(voice)
        variants = [
            variant
            for variant in info.variants
            if folded_name(variant_name(info.name, info.language, variant)) not in hidden
            or f"{info.name}+{variant}" == default
        ]
        return described(voice.manifest) | {
            "sampleRate": info.sample_rate,
            "gender": info.gender,
            "variant": info.variant,
            "variants": variants,
            "removable": self._is_removable(voice),
            "dependents": self._dependents(info.name),
        }

    def _dependents(self, name: str) -> list[str]:
        """Returns the voices that could not speak without this one. None, if the site has an edition of its own."""
        if any(voice.manifest.name == name for voice in self._first):
            return []
        return [other for other, voice in self._listed.items() if voice.manifest.needs.casefold() == name.casefold()]

    def _is_removable(self, voice: Found) -> bool:
        return self._can_remove and voice.path.is_relative_to(user_data())


def _borrowed_for(language_file: bytes) -> bytes:
    from ...catalogue.language_file import pack_in
    from ...speaking.borrowing import borrow_built_in

    return borrow_built_in(Language(pack_in(language_file, "the file"))).to_bytes()
