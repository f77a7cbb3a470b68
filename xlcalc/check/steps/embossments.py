"""Which kind of embossment a sheet means: by its words, or else by its A and B in ρ = A·h + B."""

import math
import re
from collections.abc import Iterable
from functools import cache

from xlcalc.section.embossments import rho_emboss

_CONICAL = re.compile("coni[cq]|konisch|kegel|stozk")
_INDENTATION = re.compile("indent|langlich|eindruckung|indeuking|impront")


def kinds_named(remarks: str) -> list[int]:
    """0 for indentations and 1 for conical embossments, where the sheet's words name them."""
    return [kind for kind, words in enumerate((_INDENTATION, _CONICAL)) if words.search(remarks)]


@cache
def _coefficients(kind: str) -> list[tuple[float, float]]:
    """−A and B of each line of the manual's table, from two points on it."""
    lines = []
    for t in (0.71, 0.96, 1.21):
        for h in (0.5, 1.6, 2.9):
            here, further = (float(rho_emboss(t, x, kind)) for x in (h, h + 1))
            lines.append((here - further, here + (here - further) * h))
    return lines


def kinds_shown(numbers: Iterable[float]) -> list[int]:
    """The kinds for which both coefficients of a line of the table are among the numbers."""
    sizes = [abs(number) for number in numbers]
    return [
        kind
        for kind, name in enumerate(("indentation", "conical"))
        if any(
            all(any(math.isclose(size, x, abs_tol=1e-4) for size in sizes) for x in line)
            for line in _coefficients(name)
        )
    ]
