"""Multiply every argument and label by powers of ten, and list the slips that still give a result.

To renew the table of docs/using/unit-slips.md: `python -m tests.udfs.functions.slips`
"""

from collections import defaultdict
from functools import cache
from pathlib import Path

from tests.udfs.functions.slip_cases import FURTHER, OPTIONAL, PROFILES, TESTED
from udfs.functions.profile import PROFILE
from udfs.functions.related import CATEGORY as RESEARCH
from udfs.registry import FUNCTIONS
from xlcalc.cells.arguments import Number
from xlcalc.cells.blocks import Block
from xlcalc.cells.values import CellError

PAGE = Path(__file__).resolve().parents[3] / "docs" / "using" / "unit-slips.md"
MARK = "<!-- slips -->\n"
FACTORS = {"÷1000": 1e-3, "÷100": 0.01, "÷10": 0.1, "×10": 10, "×100": 100, "×1000": 1000}
ALL_LENGTHS = "all lengths at once"
_OF_A_PROFILE = (
    ("MCRD_EFF", {}),
    ("MCRD_EFF", {"bending": "hogging"}),
    ("DECK_RWRD", {}),
    ("DECK_RWRD", {"flange": "top"}),
    ("VBRD", {}),
)


def is_measure(arg):
    """Counts have no unit to slip."""
    return isinstance(arg, Number) and not arg.whole


def example(function):
    given = dict(zip((arg.name for arg in function.args), function.example.args, strict=False))
    return {arg.name: given.get(arg.name, arg.default) for arg in function.args}


def call(function, case):
    """The result; of a table, the cell that its example quotes."""
    result = function(*(case[arg.name] for arg in function.args))
    row, column = function.example.at
    return result[row][column] if isinstance(result, list) else result


def cases(function):
    """The example, the same with its optional arguments given, and any further cases."""
    first = example(function)
    optional = {
        arg.name: OPTIONAL[arg.name]
        for arg in function.args
        if is_measure(arg) and not arg.required and not first[arg.name] and arg.name in OPTIONAL
    }
    changes = [{}, *([optional] if optional else []), *FURTHER.get(function.name, [])]
    return [first | change for change in changes]


def _scaled(value, factor):
    if isinstance(value, list):
        return [_scaled(item, factor) for item in value]
    return value * factor


def _cells(block, grid):
    """For each value of a label that is not 0, its cells. Repeated rows slip together."""
    labels, found = {label.name: label for label in block.labels}, defaultdict(list)
    for i, (name, *cells) in enumerate(grid):
        args = labels[name].values * (len(cells) if labels[name].listed else 1)
        for j, (arg, cell) in enumerate(zip(args, cells, strict=False), 1):
            if is_measure(arg) and cell:
                found[label_key(labels[name], arg)].append((i, j))
                if arg.unit == "mm" and not labels[name].listed:
                    found[ALL_LENGTHS, "mm"].append((i, j))
    return found


def label_key(label, arg):
    return label.name if len(label.values) == 1 else f"{label.name} {arg.name}", arg.unit


def _label_slips(block, grid):
    for key, places in _cells(block, grid).items():
        for slip, factor in FACTORS.items():
            slipped = [list(row) for row in grid]
            for i, j in places:
                slipped[i][j] *= factor
            yield key, slip, slipped


def group(function, arg):
    """The heading under which an argument is listed."""
    if arg is PROFILE:
        return "Labels of a profile"
    if isinstance(arg, Block):
        return f"{function.category}: `{arg.name}`"
    family = function.name.partition("_")[0]
    return f"`{family}_…`" if function.category == RESEARCH else function.category


def _slips(arg, value):
    if isinstance(arg, Block):
        yield from _label_slips(arg, value)
    elif is_measure(arg) and value and not isinstance(value, str):
        for slip, factor in FACTORS.items():
            yield (arg.name, arg.unit), slip, _scaled(value, factor)


def trials():
    """Each sound call, with the arguments to slip in it."""
    for function in FUNCTIONS.values():
        args = [arg for arg in function.args if isinstance(arg, Number | Block)]
        for case in cases(function) if args else ():
            yield function, case, [arg for arg in args if arg is not PROFILE]
    for profile, t in PROFILES:
        for name, options in _OF_A_PROFILE:
            function = FUNCTIONS[name]
            case = example(function) | options | {"profile": profile, "t": t}
            # Some of these profiles lie outside the rule for web crippling.
            if name != "DECK_RWRD" or not isinstance(call(function, case), CellError):
                yield function, case, [PROFILE]
    for name, changes in TESTED:
        yield FUNCTIONS[name], example(FUNCTIONS[name]) | changes, [PROFILE]


def _is_unsafe(function, right, wrong):
    if isinstance(right, str) or not right:
        return False
    sense = {"higher": 1, "lower": -1, "neither": 0}[function.unsafe]
    return sense * (wrong - right) / abs(right) > 0.01


@cache
def sweep():
    """{(heading, name, unit): {slip that passed: whether it was ever unsafe}}, for all tried."""
    found = {}
    for function, case, args in trials():
        right = call(function, case)
        assert not isinstance(right, CellError), (function.name, right.reason)
        for arg in args:
            for key, slip, value in _slips(arg, case[arg.name]):
                passed = found.setdefault((group(function, arg), *key), {})
                wrong = call(function, case | {arg.name: value})
                if isinstance(wrong, CellError):
                    assert "a fault in xlcalc" not in wrong.reason, (function.name, key, slip)
                else:
                    passed[slip] = passed.get(slip, False) or _is_unsafe(function, right, wrong)
    return found


def table():
    """One row for the arguments of a heading that let the same slips pass."""
    headings = defaultdict(lambda: defaultdict(list))
    for (heading, name, unit), passed in sweep().items():
        sides = tuple(
            " ".join(slip for slip in FACTORS if passed.get(slip) is unsafe)
            for unsafe in (True, False)
        )
        if passed:
            shown = name if name == ALL_LENGTHS else f"`{name}`"
            headings[heading][sides].append(f"{shown} ({unit})" if unit else shown)
    lines = ["| Where | Argument or label | Passes, unsafe | Passes otherwise |", "|---" * 4 + "|"]
    for heading, groups in headings.items():
        for i, sides in enumerate(sorted(groups, key=lambda sides: not sides[0])):
            cells = ("" if i else heading, ", ".join(groups[sides]), *sides)
            lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines) + "\n"


def refreshed(text):
    return text.partition(MARK)[0] + MARK + "\n" + table()


if __name__ == "__main__":
    PAGE.write_text(refreshed(PAGE.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
