"""Changes to whole values and lines. Random bytes alone seldom get past a JSON, TOML or XML parser to our own code."""

import random
import re

import atheris

_TOKEN = re.compile(rb'"(?:[^"\\\n]|\\.)*"|\[[^][\n]*\]|\{[^{}\n]*\}|-?[0-9][0-9.]*|[\w\x80-\xff]+|\S')
_ODD = (
    *("0", "-1", "1", "2", "0.5", "-0.0", "65536", "4294967296", "1e308", "1e999", "9" * 30, "9" * 400, "9" * 4400),
    *("NaN", "nan", "inf", "null", "true", "false", "[]", "[[]]", "[1]", '["a"]', "{}", '{"a": 1}', "{a = 1}", '""'),
    *('" "', '"a"', '"."', '"\\u0000"', '"\\ud800"', '"\\n"', '"\\u007f"', '"²"', f'"{"a" * 300}"', "1979-05-27"),
    *("", "\t", "\0", "²", "٣", "①", "İ", "ß", "ǅ", "ﬃ", "\ufdfa", "\u0301", "\u200d", "\u2028", "\x85", "\ufeff"),
    *("ˈ", "ː", "˥˩", "∅", "한", "ไ", "्", "👍🏽", "𞤀"),
    *"#*+?!|/\\_.,:;=<>()[]{}%&$^'\"-",
)


def mutate(data: bytes, max_size: int, seed: int) -> bytes:
    """The first line, which names the case, is kept."""
    chance = random.Random(seed)
    name, _, content = data.partition(b"\n")
    tokens = [*_TOKEN.finditer(content)]
    way = chance.random()
    if way < 0.4 or not tokens:
        content = atheris.Mutate(content, max(max_size - len(name) - 1, len(content), 1))
    elif way < 0.5:
        lines = content.split(b"\n")
        at = chance.randrange(len(lines))
        lines[at : at + chance.choice((0, 1, 5))] = chance.choices(lines, k=chance.randrange(2))
        content = b"\n".join(lines)
    else:
        token = chance.choice(tokens)
        odd, other = chance.choice(_ODD).encode(), chance.choice(tokens)[0]
        new = chance.choice((odd, odd, odd, other, token[0] + odd, token[0] * chance.choice((2, 40))))
        content = content[: token.start()] + new + content[token.end() :]
    return (name + b"\n" + content)[:max_size]
