"""Guesses the rules of a Latin or Cyrillic spelling: the votes on each letter, weighed against the words."""

import re
import string
import unicodedata
from collections.abc import Iterator

from ...text.pronunciation import script
from ...text.pronunciation.patterns import STRESS
from ...text.pronunciation.phonetics import is_ipa, is_vowel, manner
from ...text.pronunciation.word_signs import APOSTROPHES
from ..living import TONAL, Living
from .accents import LONG, Accents
from .votes import ANYWHERE, APART, SILENT, STRESS_PLACE, Votes, near_sounds, normalised
from .writing import CYRILLIC, LATIN, Writing, graphemes

_BASIC = {LATIN: string.ascii_lowercase + "'", CYRILLIC: "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"}  # for names and loans
_LENGTH_SIGNS = "ː꞉"
_RAISED = {"ʷ": "w", "ʰ": "h", "ʲ": "j", "ʸ": "j", "ˀ": "ʔ", "ⁿ": "n", "ˤ": "ʕ", "ᶿ": "θ"}
_FRONT = ("i", "e", "ɛ", "ɪ")
_STOPS, _AFTER_STOPS = ("stop",), ("liquid", "tap", "glide")
_TONAL_REGIONS = {"011", "014", "017", "018"}  # Africa south of the Sahara
_STRESS_ACCENT_CONTACTS = {"es", "pt"}
_USUAL_STRESS = "2 from end"
_RARE = 0.004  # of the words: such letters are probably only in loans
_TAKEN = 0.12  # how much less likely a sound is once another letter has it
_SAME_BY_DESIGN = ({"c", "qu"}, {"e", "é"}, {"е", "э"})
_CLOSE_ENOUGH = 0.6  # the chance at which letters that were never seen together are taken for one sound
_MOST_LETTERS, _LONGEST = 90, 4  # so that a pack's phones stay within their limits; and signs in one letter
_ALWAYS_JOINED = ("ch", "sh")

Chances = dict[str, float]  # of sounds, the likeliest first


class AlphabetGuess:
    """The chances of each letter and group of letters, and the rules that take the likeliest."""

    def __init__(self, language: Living, writing: Writing, contact: str) -> None:
        self._writing = writing
        self._votes = Votes(language, contact)
        self.accents = Accents(
            writing,
            may_have_tone=TONAL in language.traits or bool(_TONAL_REGIONS & self._votes.places),
            acute_is_stress=bool(_STRESS_ACCENT_CONTACTS & self._votes.places),
        )
        usable = [
            one for one, _ in writing.letters.most_common() if not script.is_mark(one[0]) and len(one) <= _LONGEST
        ]
        toneless = [*dict.fromkeys(map(self.accents.toneless, usable))][:_MOST_LETTERS]
        self._own = dict.fromkeys(toneless)
        self._letters = [*dict.fromkeys([*toneless, *_BASIC[writing.script]])]
        parts = {letter: self.accents.parted(letter) for letter in self._letters}
        plain = [letter for letter in dict.fromkeys(base for base, _ in parts.values()) if letter not in _LENGTH_SIGNS]
        self.chances = self._weighed({key: self._voted(key) for key in (*plain, *self._groups())})
        self.sounds = {key: next(iter(chances)) for key, chances in self.chances.items()}
        for letter, (base, marks) in parts.items():
            if marks:
                self.sounds[letter] = self.accents.added(self.sounds[base], marks)
        self.sounds |= dict(self._long_vowels())

    @property
    def stress(self) -> str:
        return next(iter(self._votes.chances(STRESS_PLACE, _USUAL_STRESS)))

    def rules(self) -> tuple[str, list[str]]:
        """Returns the text of `rules.txt`, and the phones that it gives."""
        sounds = {key: self.sounds[key] for key in sorted(self.sounds) if self.sounds[key] != APART}
        letters = [f"{key} -> {sound}".strip() for key, sound in sounds.items()]
        letters += [rule for needed, rules in self._votes.usual.rules.items() if self._has(*needed) for rule in rules]
        letters += [f"{nasal}\u0329 -> {nasal}\u0329" for nasal in "mnŋ" if self._bears_tone(nasal)]
        vowels = [key for key, sound in sounds.items() if len(graphemes(key)) == 1 and _ends_in_vowel(sound)]
        front = [key for key in vowels if sounds[key].lstrip(STRESS)[0] in _FRONT or key[0] in "ei"]
        tones = [f"◌{mark} -> {pitch}" for mark, pitch in self.accents.tones.items()]
        results = " ".join(rule.partition("->")[2].partition("/")[0] for rule in letters)
        phones = list(dict.fromkeys(results.replace(STRESS, "").split()))
        sections = {
            "classes": [f"Vowel = {' '.join(vowels)}", f"Front = {' '.join(front)}"],
            "spelling": [f"{' '.join(APOSTROPHES[1:])} -> '"],
            "tones": [*tones, f"otherwise -> {self.accents.unmarked_tone}"] if self.accents.unmarked_tone else tones,
            "letters": letters,
            "stress": [f"otherwise -> {self.stress}"],
            "onsets": _onsets(phones),
            "alike": alike(sounds),
        }
        return "\n".join("\n".join([f"[{name}]", *lines, ""]) for name, lines in sections.items() if lines), phones

    def _has(self, letters: str, sound: str) -> bool:
        return self.sounds.get(letters) == sound

    def _bears_tone(self, nasal: str) -> bool:
        return any(letter != nasal and self.accents.toneless(letter) == nasal for letter in self._writing.letters)

    # The spellings

    def _groups(self) -> Iterator[str]:
        """Yields the groups that may be one sound, and that the language has or is likely to have."""
        writing = self._writing
        for group in self._votes.spellings:
            if len(graphemes(group)) == 1 or not all(letter in self._letters for letter in graphemes(group)):
                continue
            if group in (*writing.alphabet, *_ALWAYS_JOINED) or writing.share(group):
                yield group
            elif not writing.has_text and all(letter in self._own or letter == "'" for letter in graphemes(group)):
                sound, chance = next(iter(self._votes.chances(group, APART).items()))
                if sound != APART and chance >= _CLOSE_ENOUGH and ("'" not in group or "'" in self._own):
                    yield group

    def _long_vowels(self) -> Iterator[tuple[str, str]]:
        for letter in self._own:
            sound = self.sounds.get(letter, "")
            if sound and " " not in sound and is_vowel(sound) and not sound.endswith(LONG):
                signs = [sign for sign in _LENGTH_SIGNS if sign in self._own]
                is_doubled = STRESS not in sound and (not self._writing.has_text or self._is_doubled(letter))
                for spelling in [letter + sign for sign in signs] + ([letter * 2] if is_doubled else []):
                    if self.sounds.get(spelling, APART) == APART:
                        yield spelling, sound + LONG

    def _is_doubled(self, letter: str) -> bool:
        words = ("".join(map(self.accents.toneless, graphemes(word))) for word, _ in self._writing.words)
        return any(letter * 2 in word for word in words)

    # Their chances

    def _voted(self, key: str) -> Chances:
        is_group = len(graphemes(key)) > 1
        chances = self._votes.chances(key, APART if is_group else _own_sound(key))
        if key in self._writing.alphabet and is_group:  # its alphabet says that it is one letter
            chances[APART] = chances.get(APART, 0) * _TAKEN
        if not is_group and key not in self._votes.usual.sounds:  # it may well be a sound beside its plain letter's
            near = near_sounds()[ANYWHERE].get(next(iter(chances)), {})
            chances = {sound: 4 * chance for sound, chance in near.items() if sound} | chances
        return normalised({sound: chance * self._fit(key, sound) for sound, chance in chances.items()})

    def _fit(self, key: str, sound: str) -> float:
        """Returns how much likelier the words make it that the letters have this sound."""
        share = self._writing.share
        if self._writing.script != LATIN or not self._writing.has_text or share(re.escape(key)) < _RARE:
            return 1.0
        vowel = f"[{''.join(letter[0] for letter in self._letters if letter != key and _is_vowel_letter(letter))}]"
        if key in ("y", "w", "v", "x", "j"):
            consonant = rf"(?!{vowel})[^\u0300-\u036f']"
            is_core = share(f"{consonant}{key}{consonant}") > 0.4 * share(key)
            return 20.0 if bool(sound) and is_vowel(sound) == is_core else 1.0
        if key == "ng" and sound == "ŋ":
            return 10.0 if share("ng |ngg|ngk") > 0.15 * share("ng") else 0.5
        if key == "qu" and sound != APART:
            if share("q[^u]") > 0.2 * share("q"):
                return 0.02
            return 10.0 if (share("qu[ei]") > 0.7 * share("qu")) == (sound == "k") else 1.0
        if key == "c" and sound == "k":
            return 5.0 if share("c[eiéí]") < 0.1 * share("c[^h]") and share("k") < share("c[^h]") else 0.7
        if key == "ou" and sound == "u":
            return 10.0 if share("ou") > 0.7 * share("u") else 0.1
        return 1.0

    def _weighed(self, voted: dict[str, Chances]) -> dict[str, Chances]:
        """An alphabet seldom spells one sound in two ways, so the surest letters take theirs first."""
        weighed: dict[str, Chances] = {}
        owners: dict[str, str] = {}
        for key in sorted(voted, key=lambda key: (not self._is_native(key), -_sureness(key, voted[key]))):
            is_native = self._is_native(key)
            rivals = owners if is_native and (key.isascii() or key not in voted[key]) else {}  # ɛ is ɛ beside ẹ
            taken = {sound for sound, owner in rivals.items() if {owner, key} not in _SAME_BY_DESIGN}
            weighed[key] = normalised({s: chance * (_TAKEN if s in taken else 1) for s, chance in voted[key].items()})
            best = next(iter(weighed[key]))
            if is_native and best not in (APART, ""):
                owners.setdefault(best, key)
        return weighed

    def _is_native(self, key: str) -> bool:
        if not self._writing.has_text:
            return key in self._writing.alphabet
        alone = f"{re.escape(key)}(?!h)" if key == "c" else "q(?!u)" if key == "q" else re.escape(key)
        return self._writing.share(alone) >= _RARE or (not key.isascii() and key in self._own)


def alike(sounds: dict[str, str]) -> list[str]:
    """Returns the lines of `[alike]`, for the spellings that were given one sound."""
    groups: dict[str, list[str]] = {"": [SILENT]}
    for key, sound in sounds.items():
        groups.setdefault(sound, []).append(key)
    return [" ".join(keys) for keys in groups.values() if len(keys) > 1]


def _onsets(phones: list[str]) -> list[str]:
    """Returns the groups that begin a syllable in most languages: a stop, and a liquid or a glide."""
    stops, seconds = ([phone for phone in phones if manner(phone) in kinds] for kinds in (_STOPS, _AFTER_STOPS))
    return [f"{{{' '.join(stops)}}} {{{' '.join(seconds)}}}"] if stops and seconds else []


def _sureness(key: str, chances: Chances) -> float:
    """A plain vowel keeps its sound, and a letter that was made from it gives way."""
    sound, chance = next(iter(chances.items()))
    is_made = not key.isascii() and sound.isascii() and sound != APART
    return chance / 2 if is_made else chance


def _own_sound(letter: str) -> str:
    """Returns the sound that Unicode suggests for a letter on which nobody votes."""
    if letter in _RAISED or unicodedata.category(letter[0]) == "Lm":
        return _RAISED.get(letter, "")
    base = letter[0] if is_ipa(letter[0]) and not letter[0].isascii() else script.guess_ipa(letter[0])
    sound = {"y": "j", "c": "tʃ"}.get(base, base) if letter[0] not in "üÿ" else base
    is_glottalised = any(mark in letter for mark in "\u0313\u0315") and not is_vowel(sound)
    return sound.replace("g", "ɡ") + ("ʼ" if is_glottalised else "")


def _is_vowel_letter(letter: str) -> bool:
    return letter[0].isalpha() and letter[0] != "y" and is_vowel(letter[0])


def _ends_in_vowel(sound: str) -> bool:
    return bool(sound) and is_vowel(sound.split()[-1])
