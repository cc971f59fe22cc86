"""Whose voice it is, and on what terms."""

import re
import unicodedata
from dataclasses import asdict, dataclass, replace
from typing import Any

from ..common.errors import RttsError
from ..text.language import Language
from .layout import SAMPLE_RATE
from .manifest import DRAFT_MARK, FAMILIES, GUESS_MARK, STATISTICAL, Manifest, fits_a_name, is_voice_name
from .settings import Settings, Unrecorded

GENDERS = ("female", "male", "")
RULES_CREDIT = ". Rules from "  # in a voice's source, between the credit of its recordings and that of its rules


@dataclass(frozen=True)
class Credit:
    """What a voice's manifest says of its speaker and terms. What was not stated is empty."""

    name: str
    speaker: str = ""
    gender: str = ""
    source: str = ""
    licence: str = ""
    consent: str = ""
    person: str = ""  # a label that all the voices of one speaker share

    def unstated(self) -> list[str]:
        return [key for key in ("speaker", "licence", "consent") if not getattr(self, key).strip()]


def voice_name(wanted: str) -> str:
    """Returns the nearest name that every host can show and take back."""
    name = "".join(c if fits_a_name(c) else "-" for c in unicodedata.normalize("NFC", wanted))
    return re.sub(r"^[\W_]+", "", re.sub("-+", "-", name))[:50].rstrip(".-") or "voice"


def new_manifest(credit: Credit, language: Language, base: str = "") -> Manifest:
    """A new voice's manifest, with today's settings. `base` credits the base model, if the voice starts from it."""
    if not is_voice_name(credit.name):
        raise RttsError(
            f"{credit.name!r} can't be a voice's name. Use letters, digits and hyphens, as in es-maria.",
            code="bad-voice-name",
            name=credit.name,
        )
    if credit.gender not in GENDERS:
        raise RttsError(
            f"the gender {credit.gender!r} is not one that hosts know. Use female or male, or leave it out.",
            code="bad-gender",
            gender=credit.gender,
        )
    stated: dict[str, Any] = {key: one_line(value) for key, value in asdict(credit).items()}
    return Manifest(
        **stated,
        language=language.tag,
        language_name=one_line(language.name),
        sample_rate=SAMPLE_RATE,
        words_per_minute=150,
        method="parametric",
        methods=list(FAMILIES[STATISTICAL]),
        family=STATISTICAL,
        settings=Settings(unrecorded=Unrecorded(from_features=bool(base))),
        base=base,
        variant=language.pack.variant or "",
    )


def with_rules_stated(manifest: Manifest, language: Language) -> Manifest:
    """Returns a borrowed voice's manifest with the draft mark, credit and warning of the rules that it reads by."""
    source, rules = manifest.source.partition(RULES_CREDIT)[0], language.pack.settings
    if "source" in rules:
        terms = f", under {rules['licence']}" if "licence" in rules else ""
        source += f"{RULES_CREDIT}{rules['source']}{terms}. {rules.get('warning', '')}"
    mark = GUESS_MARK if rules.get("guess") else DRAFT_MARK if rules.get("draft") else ""
    return replace(manifest, language_name=manifest.bare_language_name + mark, source=one_line(source))


def one_line(text: str) -> str:
    return re.sub(r"[\s\x00-\x1f\x7f-\x9f\ud800-\udfff]+", " ", text).strip()
