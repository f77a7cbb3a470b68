"""docs/using/built-ins.md, from the table of trusted functions: `python -m tests.built_ins`."""

from collections import defaultdict
from pathlib import Path

from xlcalc.recalc.builtins import BUILTINS
from xlcalc.recalc.builtins.table import SKIPPED, Takes

PAGE = Path(__file__).resolve().parents[1] / "docs" / "using" / "built-ins.md"
_HEAD = """\
# Excel's built-in functions

<!-- Generated from the table of trusted functions by `python -m tests.built_ins`. -->

[`xlcalc recalc` and `xlcalc eval`](recalc.md) know these {count} of Excel's functions, as well as
[xlcalc's own](functions.md). If your formula uses another, or an argument for which Excel's result
is not known, it is [not evaluated](recalc.md#formulas-that-are-not-evaluated).

The letters matter only if you pass a range. "VLOOKUP: v, r, v, [v]" takes a value, a range, a value
and an optional value. … means that the last argument, or the last pair, may be repeated.

| Letter | Takes | Given several cells |
|---|---|---|
| v | One value | An array formula gives a result for each. An ordinary formula takes the cell in \
its own row or column |
| r | A range, an array or one value | They are taken together |
| a | The same | They are taken together, as in an array formula, without Ctrl+Shift+Enter |
"""


def _letter(parameter):
    if parameter.takes is Takes.VALUE:
        return "v"
    return "a" if parameter.takes is Takes.ARRAY or parameter.forces_array else "r"


def arguments(builtin):
    """Such as "v, r, [v]"."""
    least = sum(default is SKIPPED for default in builtin.defaults)
    letters = [_letter(parameter) for parameter in builtin.parameters]
    optional = letters[least:] + ["…"] * bool(builtin.repeats)
    return ", ".join(letters[:least] + ([f"[{', '.join(optional)}]"] if optional else []))


def page():
    groups = defaultdict(lambda: defaultdict(list))
    for name, builtin in sorted(BUILTINS.items()):
        groups[builtin.group[0].upper() + builtin.group[1:]][arguments(builtin)].append(name)
    parts = [_HEAD.format(count=len(BUILTINS))]
    for group, alike in sorted(groups.items()):
        rows = [f"| {', '.join(names)} | {taken or 'None'} |\n" for taken, names in alike.items()]
        parts += [f"## {group}\n", "".join(["| Functions | Arguments |\n|---|---|\n", *rows])]
    return "\n".join(parts)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
