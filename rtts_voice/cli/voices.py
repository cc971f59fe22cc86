"""`rtts-voice voices`"""

import argparse
import json
import shlex
import sys
from contextlib import suppress
from dataclasses import asdict

from ..common.errors import RttsError
from ..speaking.listing import describe
from ..store.installed import Found, installed_voices
from ..store.package import read_package


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--available",
        nargs="*",
        metavar="WORD",
        help="list the voices that can be installed; a word picks a language, a speaker or a name",
    )
    parser.add_argument("--index", metavar="PLACE", help="list those that this folder or web address offers")
    parser.add_argument("--json", action="store_true", help="print all that is known of each, as one JSON array")


def run(args: argparse.Namespace) -> None:
    if args.available is not None or args.index:
        _list_available(" ".join(args.available or []), args.index, args.json)
    else:
        _list_installed(args.json)


def _list_available(word: str, place: str | None, as_json: bool) -> None:
    from ..installers.index import getting
    from ..installers.index.offers import own_place, read_index

    indexes = [read_index(place)] if place else getting.known_indexes()
    found = [(index, offer) for index in indexes for offer in index.offers if not word or offer.matches(word)]
    if as_json:
        rows = [asdict(offer) | {"index": index.place, "state": getting.state(offer)} for index, offer in found]
        print(json.dumps(rows, ensure_ascii=False, indent=1))
        return
    if not found:
        which = f" for {word!r}" if word else ""
        print(f"No voice{which} is on offer. To look in a community's folder or web site, add --index PLACE.")
        print("`rtts-voice language list WORD` finds the languages that a borrowed voice can read.")
    for index, offer in found:
        step = f"rtts-voice install {offer.name}"
        if index.place != own_place():
            step += " --index " + (f'"{index.place}"' if sys.platform == "win32" else shlex.quote(index.place))
        if getting.is_left_out(offer, index):
            step = getting.where_to_get(offer)
        steps = {"absent": step, "installed": "installed", "different": f"another edition is installed: {step}"}
        borrowed = f", borrowed from a speaker of {offer.borrowed_from}" if offer.borrowed_from else ""
        speaker = ", ".join(filter(None, [offer.speaker, offer.gender]))
        cells = [offer.name, offer.language, f"{offer.language_name}{borrowed} ({speaker})", offer.licence]
        print(*cells, offer.megabytes, steps[getting.state(offer)], sep="\t")


def _list_installed(as_json: bool) -> None:
    voices = [describe(_up_to_date(found)) for found in installed_voices()]
    if as_json:
        print(json.dumps([asdict(voice) for voice in voices], ensure_ascii=False, indent=1, default=str))
    elif not voices:
        print("There are no voices. Add one with `rtts-voice install FILE`.")
    else:
        for voice in voices:
            print(voice.name, voice.language, voice.description, voice.licence or "licence not stated", sep="\t")


def _up_to_date(voice: Found) -> Found:
    """Returns a borrowed voice as the rules that it now follows describe it. Hosts' lists can't wait for that."""
    if voice.manifest.borrowed_from:
        from ..store.carried_pack import CarriedPack

        with suppress(RttsError, ValueError):  # `doctor` tells of damage
            return Found(voice.path, CarriedPack.read(read_package(voice.path)).stated_in(voice.manifest))
    return voice
