"""Which formulas give the same value in every spreadsheet program and language.

The evaluator gives Excel's value, but a workbook may have been calculated by another program.
They agree on plain mathematics, and differ on text, logical values, errors and many functions.
"""

import re
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterator

from xlcalc.cells.declare import Functions
from xlcalc.cells.values import Cell
from xlcalc.files.address import Area, Position
from xlcalc.recalc.groups import Group
from xlcalc.recalc.store import Constants
from xlcalc.recalc.syntax import COMPARISONS, Call, Constant, Node, Reference, Refused, walk

_NUMERIC = frozenset(
    re.findall(
        r"\S+",
        "() {} u+ u- + - last+ last- * / ^ % "
        "ABS ACOS AND ASIN ATAN ATAN2 AVERAGE CHOOSE COS COSH DEGREES EXP FALSE IF INDEX INT LN "
        "LOG LOG10 MAX MEDIAN MIN NOT OR PI POWER PRODUCT RADIANS ROUND ROUNDDOWN ROUNDUP SIGN SIN "
        "SINH SQRT STDEV SUM SUMPRODUCT SUMSQ TAN TANH TRUE TRUNC",
    )
).union(COMPARISONS)
# The number of arguments with which each can be told to look for an exact match. What the other
# kind of search finds in an unsorted list depends on the program.
_LOOKUPS = {"HLOOKUP": 4, "MATCH": 3, "VLOOKUP": 4}
# Whether and how such text counts as a number depends on the language.
_LIKE_A_NUMBER = re.compile(r"[^A-Za-z\d]*\d[^A-DF-Za-df-z]*")
_WILDCARD = re.compile("[*?~]")


def is_exact(group: Group, functions: Functions) -> bool:
    """Whether a formula calls only functions whose results are beyond doubt."""
    # In an array formula, Calc's INDEX takes a row or column left out in its own way.
    if group.kind != "plain" and calls(group.tree, "INDEX"):
        return False
    return all(
        _is_exact_call(node, functions) if isinstance(node, Call) else not isinstance(node, Refused)
        for node in walk(group.tree)
    )


def _is_exact_call(call: Call, functions: Functions) -> bool:
    if None in call.args:
        return False
    if call.name in _LOOKUPS:
        return len(call.args) == _LOOKUPS[call.name] and _is_false(call.args[-1])
    # The rows of a working differ between versions of xlcalc, so it is never stale.
    return call.name in _NUMERIC or (call.name in functions and not functions[call.name].variadic)


def _is_false(node: Node | None) -> bool:
    if isinstance(node, Constant):
        return isinstance(node.value, float | bool) and not node.value
    return isinstance(node, Call) and node.name == "FALSE"


def calls(tree: Node, name: str) -> bool:
    return any(isinstance(node, Call) and node.name == name for node in walk(tree))


def quoted(tree: Node) -> list[str]:
    """The texts that a formula spells out."""
    return [n.value for n in walk(tree) if isinstance(n, Constant) and isinstance(n.value, str)]


class Doubts:
    """Where a workbook has text and logical values, which programs may read in different ways."""

    def __init__(self, values: Constants, functions: Functions, excel: bool) -> None:
        self._functions, self._excel = functions, excel
        # The sorted rows of each column, by sheet and by whether they hold harmless text.
        self._rows: dict[tuple[str, bool], dict[int, list[int]]] = defaultdict(dict)
        for sheet, cells in values.items():
            for position, value in sorted(p for p in cells.items() if type(p[1]) in (str, bool)):
                self.note(sheet, position, value)

    def note(self, sheet: str, position: Position, value: Cell) -> None:
        """Take account of a cell's value."""
        if isinstance(value, str | bool):
            harmless = isinstance(value, str) and not (
                _LIKE_A_NUMBER.fullmatch(value[:100]) or _WILDCARD.search(value)
            )
            insort(self._rows[sheet, harmless].setdefault(position[1], []), position[0])

    def reads_exactly(self, tree: Node, down: int) -> bool:
        """Whether what a formula reads, so many rows down from `tree`, leaves no doubt."""
        for part in self._parts(tree):
            nodes, texts = list(walk(part)), quoted(part)
            if any(_LIKE_A_NUMBER.fullmatch(t[:100]) for t in texts if not re.search("[<>≤≥]", t)):
                return False
            # Calc has its own rules for all text.
            no_text = (
                not self._excel
                or any(map(_WILDCARD.search, texts))
                or any(isinstance(n, Call) and n.name in ("<", "<=", ">", ">=") for n in nodes)
            )
            for area in (node.at(down) for node in nodes if isinstance(node, Reference)):
                if self._holds(area, False) or (no_text and self._holds(area, True)):
                    return False
        return True

    def _parts(self, tree: Node) -> Iterator[Node]:
        """What the program itself works out. Our functions read their cells alike in all."""
        if isinstance(tree, Call) and tree.name in self._functions:
            for arg in tree.args:
                if isinstance(arg, Call):
                    yield from self._parts(arg)
        else:
            yield tree

    def _holds(self, area: Area, harmless: bool) -> bool:
        columns = self._rows[area.sheet, harmless]
        return any(
            bisect_left(rows, area.top) < bisect_left(rows, area.bottom + 1)
            for n in (columns if len(columns) < area.width else range(area.left, area.right + 1))
            if area.left <= n <= area.right and (rows := columns.get(n))
        )
