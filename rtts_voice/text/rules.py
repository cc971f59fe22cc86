"""Reads a pack's `rules.txt`. The notation is described in docs/language-packs.md."""

import itertools
import math
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field

from .pack import Pack, PackError
from .patterns import BREAK, EDGE, STRESS, Item, Pass, Pattern, Rule, Symbols
from .phonetics import is_vowel
from .stress import Ending, StressRule, final_symbols

FILE = "rules.txt"
MAX_CHARACTERS = 200_000
MAX_RULES = 20_000  # after classes are written out
MAX_MEMBERS = 2_000  # of a class
MAX_ALL_MEMBERS = 500_000  # of the classes in all patterns together
MAX_ITEMS = 16  # in a pattern or a result
MAX_PASSES = 24
_UNSTRESSED = "˘"
_NOTHING = "∅"
_PASSES = ("sounds", "sounds backward", "after stress", "after stress backward", "english words")
_SECTIONS = ("spelling", "classes", "letters", *_PASSES, "stress", "stress by sounds", "unstressed endings", "onsets")
_TOKEN = re.compile(r"[^\s{}]*\{[^{}]*\}[^\s{}]*|\S+")


class _Mistake(Exception):
    """What is wrong with the line being read, and the remedy."""


@dataclass
class Rules:
    spelling: dict[str, str] = field(default_factory=dict)
    letters: Pass = field(default_factory=lambda: Pass({}))
    sounds: list[Pass] = field(default_factory=list)
    stress: list[StressRule] = field(default_factory=list)
    unstressed_endings: list[Ending] = field(default_factory=list)
    english: list[Pass] = field(default_factory=list)
    after_stress: list[Pass] = field(default_factory=list)
    onsets: list[tuple[Pattern, str]] = field(default_factory=list)
    classes: dict[str, list[str]] = field(default_factory=dict)
    mistakes: list[PackError] = field(default_factory=list)


def read_rules(pack: Pack, ipa_g: bool) -> Rules:
    """The rules that can be read, and a mistake for each line that cannot."""
    return _Reader(pack, ipa_g).read()


class _Reader:
    def __init__(self, pack: Pack, ipa_g: bool) -> None:
        self._pack = pack
        self._ipa_g = ipa_g  # a typed g is the IPA's ɡ, unless letters stand for themselves
        self._rules = Rules()
        self._letters: dict[str, list[Rule]] = {}
        self._passes: dict[tuple[str, str, int], list[Rule]] = {}
        self._items: dict[tuple[str, bool], Item] = {}
        self._rule_count = self._member_count = 0

    def read(self) -> Rules:
        layers = self._pack.layers(FILE)
        lines = {name: list(self._lines(name)) for name in layers}
        classes = [line for name in reversed(layers) for line in lines[name] if line[2] == "classes"]
        others = [line for name in layers for line in lines[name] if line[2] != "classes"]
        for name, number, section, heading, text in classes + others:
            try:
                self._read_line(text, section, (name, section, heading), f"{self._pack.origin}/{name}, line {number}")
            except _Mistake as mistake:
                self._rules.mistakes.append(self._pack.error(name, number, str(mistake)))
                if self._rule_count > MAX_RULES or self._member_count > MAX_ALL_MEMBERS:
                    break
        self._rules.letters = Pass.of(*self._letters.values())
        stages = {"sounds": self._rules.sounds, "after": self._rules.after_stress, "english": self._rules.english}
        for (_, section, _), rules in sorted(self._passes.items(), key=lambda entry: -layers.index(entry[0][0])):
            stages[section.split()[0]].append(Pass.of(rules, backward=section.endswith("backward")))
        return self._rules

    def _lines(self, name: str) -> Iterator[tuple[str, int, str, int, str]]:
        """File, line number, section, the line number of its heading, and text."""
        section, heading = "", 0
        for number, line in enumerate(self._pack.text(name, MAX_CHARACTERS).split("\n"), 1):
            text = line.partition(";")[0].strip().replace("→", "->")
            if text.startswith("["):
                section, heading = " ".join(text.strip("[]").lower().split()), number
                if section not in _SECTIONS:
                    known = ", ".join(f"[{known}]" for known in _SECTIONS)
                    self._rules.mistakes.append(self._pack.error(name, number, f"{text} is unknown. Use {known}."))
            elif text and (section in _SECTIONS or not heading):
                yield name, number, section, heading, _with_code_points(text) if "U+" in text else text

    def _read_line(self, text: str, section: str, pass_key: tuple[str, str, int], place: str) -> None:
        rules = self._rules
        if section == "spelling":
            written, usual = _sides(text, "’ -> '")
            if not written or " " in usual or len(usual) > MAX_ITEMS:
                raise _Mistake("put the other spellings before the arrow, and the one usual spelling after it.")
            for spelling in written.split():
                rules.spelling.setdefault(spelling, usual.replace(_NOTHING, ""))
        elif section == "classes":
            self._read_class(text)
        elif section == "letters":
            self._letters.setdefault(pass_key[0], []).extend(self._rewrites(text, place, sounds=False))
        elif section in _PASSES:
            if pass_key not in self._passes and len(self._passes) == MAX_PASSES:
                raise _Mistake(f"a pack may have {MAX_PASSES} passes over sounds. Join some of them.")
            self._passes.setdefault(pass_key, []).extend(self._rewrites(text, place, sounds=True))
        elif section in ("stress", "stress by sounds"):
            rules.stress.append(self._stress_rule(text, place, sounds=section != "stress"))
        elif section == "unstressed endings":
            ending, before, after = self._in_context(text, sounds=False)
            pattern = self._pattern(ending, sounds=False)
            rules.unstressed_endings.append(Ending(pattern[::-1], before, after, final_symbols(pattern), place))
        elif section == "onsets":
            rules.onsets.append((self._pattern(text, sounds=True)[::-1], place))
        else:
            raise _Mistake("this line is under no heading. Put one such as [letters] above it, or ; before a comment.")

    def _read_class(self, text: str) -> None:
        name, equals, members = (part.strip() for part in text.partition("="))
        if not equals or not members or not _is_class_name(name) or not name.isalnum():
            raise _Mistake("write a class as a name with a capital, =, and its members: Front = e i")
        self._rules.classes[name] = self._members(f"{{{members.strip('{}')}}}")

    def _members(self, token: str) -> list[str]:
        """What a letter, a phone, a class or a {set} stands for."""
        if token.startswith("{") and token.endswith("}") and token[1:-1].strip() and "{" not in token[1:]:
            members: list[str] = []
            for part in token[1:-1].split():
                members += self._members(part)
                if len(members) > MAX_MEMBERS:
                    raise _Mistake(f"a class may have {MAX_MEMBERS:,} members. Split it.")
            return members
        if not token or any(bracket in token for bracket in "{}()*!_/,"):
            raise _Mistake(f"cannot read `{token}`. Put spaces between items, and no commas: {{a b}} (C) C* !V")
        if _is_class_name(token):
            if token not in self._rules.classes:
                raise _Mistake(f"there is no class {token}. Define it under [classes], or write letters in lower case.")
            return self._rules.classes[token]
        return [token]

    def _forms(self, token: str, sounds: bool) -> list[tuple[int, Symbols]]:
        """Each thing that a token matches, with its place in its class. A vowel matches with or without stress."""
        if not sounds:
            return list(enumerate(self._members(token)))
        forms: list[tuple[int, Symbols]] = []
        for n, member in enumerate(self._phones(token)):
            bare = member.lstrip(STRESS + _UNSTRESSED)
            if not member.startswith(STRESS):
                forms.append((n, (bare,)))
            if not member.startswith(_UNSTRESSED) and is_vowel(bare):
                forms.append((n, (STRESS + bare,)))
        return forms

    def _phones(self, token: str) -> list[str]:
        mark = token[0] if token[0] in STRESS + _UNSTRESSED else ""
        members = self._members(token[len(mark) :])
        if mark == STRESS and not any(map(is_vowel, members)):
            raise _Mistake(f"`{token}` is no vowel. Put the stress mark just before a vowel.")
        return [mark + (member.replace("g", "ɡ") if self._ipa_g else member) for member in members]

    def _pattern(self, text: str, sounds: bool) -> Pattern:
        return tuple(self._item(token, sounds) for token in _tokens(text))

    def _item(self, token: str, sounds: bool) -> Item:
        if (token, sounds) not in self._items:
            repeated = token.endswith("*")
            core = token.removesuffix("*")
            optional = core.startswith("(") and core.endswith(")")
            core = core[1:-1] if optional else core
            members = frozenset(form for _, form in self._forms(core.removeprefix("!") or "!", sounds))
            self._member_count += len(members)
            if self._member_count > MAX_ALL_MEMBERS:
                raise _Mistake(f"the patterns hold over {MAX_ALL_MEMBERS:,} letters and phones. Use smaller classes.")
            lengths = tuple({len(member) for member in members})
            self._items[token, sounds] = Item(members, lengths, optional or repeated, repeated, core.startswith("!"))
        return self._items[token, sounds]

    def _in_context(self, text: str, sounds: bool) -> tuple[str, Pattern, Pattern]:
        """What stands before the slash; then the pattern on its left, nearest first, and the one on its right."""
        head, slash, context = text.partition("/")
        if slash and context.count("_") != 1:
            raise _Mistake("after the /, write one _ for the place of what changes: c -> s / _ {e i}")
        left, _, right = context.partition("_")
        return head, self._pattern(left, sounds)[::-1], self._pattern(right, sounds)

    def _rewrites(self, text: str, place: str, sounds: bool) -> list[Rule]:
        """One rule for each combination of the members of the classes that the line rewrites."""
        source, rest = _sides(text, "c -> s / _ {e i}")
        result, before, after = self._in_context(rest, sounds)
        targets = _tokens(source)
        if not targets or _NOTHING in targets:
            raise _Mistake("nothing stands before the arrow. To add a sound, rewrite its neighbour: s -> e s / # _")
        choices = [self._forms(token, sounds) for token in targets]
        if any(EDGE in form for forms in choices for _, form in forms):
            raise _Mistake("# cannot be rewritten. Put it after the /, as in: r -> r / # _")
        self._rule_count += math.prod(map(len, choices))
        if self._rule_count > MAX_RULES:
            raise _Mistake(f"with classes written out there are over {MAX_RULES:,} rules. Move classes behind the /.")
        outputs = self._outputs(_tokens(result.replace(_NOTHING, "")), targets)
        rules = []
        for choice in itertools.product(*choices):
            symbols = tuple(symbol for _, form in choice for symbol in form)
            phones = [members[0 if partner is None else choice[partner][0]] for members, partner in outputs]
            target = symbols if sounds else "".join(symbols)
            rules.append(Rule(target, _keeping_stress(symbols, phones), before, after, place))
        return rules

    def _outputs(self, tokens: list[str], targets: list[str]) -> list[tuple[list[str], int | None]]:
        """Each item of a result: its phones, and which item of the target chooses among them."""
        names = [target.lstrip(STRESS + _UNSTRESSED) for target in targets]
        free = [n for n, name in enumerate(names) if len(self._members(name)) > 1]
        outputs: list[tuple[list[str], int | None]] = []
        for token in tokens:
            phones, partner = self._phones(token), None
            if EDGE in phones:
                raise _Mistake("# is the edge of a word, not a sound. Begin a comment with ; instead.")
            if len(phones) > 1:
                fitting = [n for n in free if len(self._members(names[n])) == len(phones)]
                if not fitting:
                    raise _Mistake(f"{token} needs a class of {len(phones)} members before the arrow. Make them match.")
                partner = next((n for n in fitting if names[n] == token.lstrip(STRESS + _UNSTRESSED)), fitting[0])
                free.remove(partner)
            outputs.append((phones, partner))
        return outputs

    def _stress_rule(self, text: str, place: str, sounds: bool) -> StressRule:
        if "->" not in text and text.count(STRESS) == 1:
            left, _, right = text.partition(STRESS)
            if right.strip():
                return StressRule(self._pattern(left, sounds), self._pattern(right, sounds), None, sounds, place)
        ending, position = _sides(text, "V # -> 2 from end")
        found = re.fullmatch(r"([1-9]) from (?:the )?(start|end)|none", position)
        if not found:
            raise _Mistake("after the arrow, write `2 from end`, `1 from start` or the like, or `none`.")
        syllable = int(found[1] or 0) * (-1 if found[2] == "end" else 1)
        return StressRule(self._pattern("" if ending == "otherwise" else ending, sounds), (), syllable, sounds, place)


def _sides(text: str, example: str) -> tuple[str, str]:
    if text.count("->") != 1:
        raise _Mistake(f"a rule needs one arrow, and a comment begins with ;. Write it like this: {example}")
    left, _, right = text.partition("->")
    return left.strip(), right.strip()


def _tokens(text: str) -> list[str]:
    if len(text) > 2_000 or len(tokens := _TOKEN.findall(text) if "{" in text else text.split()) > MAX_ITEMS:
        raise _Mistake(f"a pattern may have {MAX_ITEMS} items and 2,000 characters. Shorten it, or use a class.")
    return tokens


def _is_class_name(token: str) -> bool:
    return token[:1].isupper()


def _with_code_points(text: str) -> str:
    text = re.sub(r"U\+((?!D[89A-F])[0-9A-F]{4}|1[0-9A-F]{4})\b", lambda found: chr(int(found[1], 16)), text)
    return unicodedata.normalize("NFC", text)


def _keeping_stress(target: tuple[str, ...], phones: list[str]) -> tuple[str, ...]:
    """A result that says nothing of stress passes the target's on to the vowel in the same place, or the last."""
    if any(symbol[0] == STRESS for symbol in target) and not any(phone[0] in STRESS + _UNSTRESSED for phone in phones):
        old = [symbol[0] == STRESS for symbol in target if symbol != BREAK and is_vowel(symbol)]
        new = [n for n, phone in enumerate(phones) if is_vowel(phone)]
        if new and True in old:
            at = new[min(old.index(True), len(new) - 1)]
            phones[at] = STRESS + phones[at]
    return tuple(phone.removeprefix(_UNSTRESSED) for phone in phones)
