"""Placing a wrong utilisation in the one ratio Ed/Rd that spoils it."""

import math
from collections.abc import Iterator
from dataclasses import replace

from xlcalc.check.steps.meanings import Number
from xlcalc.check.steps.readings import Way
from xlcalc.check.steps.rules import GIVING, WITH_OWN_RATIO


def with_own_ratio(way: Way, result: Number) -> Iterator[tuple[Number, Way, Way]]:
    """Each cell that `result` reads as a ratio, its right way, and `way` with that cell in it."""
    given = {part.key: part for part in way.inputs}
    for rule in GIVING["utilisation"]:
        if len(rule.needs) != 2 or not given.keys() >= set(rule.needs):
            continue
        action, resistance = (given[key] for key in rule.needs)
        right = Way("utilisation", rule=rule, inputs=(action, resistance))
        for cell in result.reads:
            if not cell.is_passed_through or set(cell.reads) != right.numbers:
                continue
            if math.isclose(cell.item.value, right.value(), rel_tol=1e-3):
                continue
            parts = Way("own", cell), replace(resistance, key="resistance")
            own = Way(action.key, rule=WITH_OWN_RATIO, inputs=parts)
            inputs = tuple(own if part is action else part for part in way.inputs)
            yield cell, right, replace(way, inputs=inputs)
