"""Plain text, read in each way: spans are in range and in order, and every letter and digit is heard."""

import time
from functools import partial

from rtts_voice.catalogue.loading import load_language
from rtts_voice.text.language import builtin_tags
from tests.text.reading import grammar
from tests.text.reading.test_any_text import WAYS, check_plain

from . import Case, as_text

_CONVERTED = {"am": "ሰላም ለዓለም። ፲፪", "ko": "안녕하세요, 12개", "th": "สวัสดีครับ ๑๒ ๆ"}
_LONGEST = 300  # characters
_SEEDS = ("Dr. O'Neil's iPhone12, www.a.org/b?c=1 x@y.z 👍🏽", "-1.234,5 € 3/5/2020 9:05 XIV 2º 7 km² 1½", "shift_a")
_EXPRESSIONS = (
    *(
        "1/2-1 1/2 mg/kg/8h",
        "500/125 mg",
        "1-0-1",
        "2x500mg",
        "≥5,5±0,2 mmol/L",
        "1:100.000",
        "5'11\"",
        "$1.5-2M",
        "-5‰",
    ),
    *("(2+3)×4²=√(x-1)/2", "3.2×10⁻⁵", "=SUM(A1:B2)", "f(x)=|x|^-2!", "H₂O", "a[i]<=n%2", "19°25′N", "1h30", "n.º 3-B"),
    *("2024-03-25T10:30:59Z", "3-5/II/24", "9:05-10 p.m.", "5 Jan '24", "+52 (55) 1234-5678", "v1.2.3", "10.0.0.1:80"),
)
_SLOW = 1.0  # seconds of CPU for an expression, under instrumentation


def check(tag: str, way: dict[str, object], data: bytes) -> None:
    check_plain(tag, as_text(data)[:_LONGEST], way)


def expression(tag: str, data: bytes) -> None:
    """No run of digits and signs is slow to read. A slow one is tried again, since tables load on first use."""
    for _ in range(2):
        start = time.process_time()
        check(tag, {}, data)
        if time.process_time() - start < _SLOW:
            return
    raise AssertionError("slow")


def _seeds(tag: str) -> list[str]:
    examples = [cells[0] for _, cells in load_language(tag).pack.rows("reading-examples.tsv")]
    return [*_SEEDS, _CONVERTED.get(tag, ""), *(" ".join(examples[at : at + 6]) for at in range(0, len(examples), 6))]


CASES = {
    f"{tag} {number}": Case(partial(check, tag, way), _seeds(tag)[: 3 if way else None])
    for tag in [*builtin_tags(), *_CONVERTED]
    for number, way in enumerate(WAYS)
}
CASES |= {
    f"expression {tag}": Case(
        partial(expression, tag), [*_EXPRESSIONS, *(case.text for case, _ in grammar.cases(tag, 60))]
    )
    for tag in ("es", "en", "fr", "tr", "hi", "sw")
}
