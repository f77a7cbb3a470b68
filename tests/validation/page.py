"""Refresh the tables of docs/methods/validation.md: `python -m tests.validation.page`."""

import re
from pathlib import Path

from tests.validation.cases import GROUPS

PAGE = Path(__file__).resolve().parents[2] / "docs" / "methods" / "validation.md"
MARKED_TABLE = re.compile(r"<!-- cases: (\w+) -->\n.*?<!-- end -->", re.DOTALL)


def _row(case):
    value = case.compute()
    difference = round(100 * (value / case.expected - 1), 1) + 0.0  # the sum turns -0.0 into 0.0
    return {
        "Value": case.name,
        "Unit": case.unit,
        "Printed": case.printed or case.ceiling,
        "Recomputed": case.recomputed,
        "xlcalc": f"{value:.0f}" if value >= 1000 else f"{value:#.4g}",
        "Difference": f"{difference:+.1f}%",
        "Allowed": "Below" if case.ceiling else f"{case.tolerance * 100:g}%",
        "Tested": case.tested,
        "Source": case.source,
    }


def _table(group):
    rows = [_row(case) for case in GROUPS[group]]
    heads = [head for head in rows[0] if any(row[head] for row in rows)]
    lines = [heads, ["---"] * len(heads), *([row[head] for head in heads] for row in rows)]
    table = "".join(f"| {' | '.join(line)} |\n" for line in lines)
    return f"<!-- cases: {group} -->\n\n{table}\n<!-- end -->"


def refreshed(text):
    """The page with each marked table made anew from the cases."""
    return MARKED_TABLE.sub(lambda marked: _table(marked[1]), text)


if __name__ == "__main__":
    PAGE.write_text(refreshed(PAGE.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
