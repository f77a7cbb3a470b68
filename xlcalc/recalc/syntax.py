"""The text of a formula as a tree, with Excel's precedence of operators."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

import numpy as np

from xlcalc.cells.values import Cell, CellError
from xlcalc.files.address import LAST_ROW, Area, parse_area
from xlcalc.files.formula_text import WORD
from xlcalc.recalc.values import Array, Unevaluable


@dataclass(slots=True, eq=False)
class Constant:
    value: Cell | Array


@dataclass(slots=True, eq=False)
class Word:
    """A reference or a name, as written. Once names are resolved, a variable of LET."""

    text: str


@dataclass(slots=True, eq=False)
class Call:
    """A function by its name, or an operator by its symbol. None is a skipped argument.

    Brackets are "()", a sign is "u-" or "u+", a union is "," and an intersection " ".
    """

    name: str
    args: "tuple[Node | None, ...]"


@dataclass(slots=True, eq=False)
class Reference:
    """An area, and whether its top and bottom move when the formula is filled down."""

    area: Area
    top_moves: bool = False
    bottom_moves: bool = False

    def at(self, down: int) -> Area:
        """The area as it is seen from so many rows further down."""
        if not down or not (self.top_moves or self.bottom_moves):
            return self.area
        sheet, top, left, bottom, right = self.area
        if self.top_moves:
            top = (top + down - 1) % LAST_ROW + 1
        if self.bottom_moves:
            bottom = (bottom + down - 1) % LAST_ROW + 1
        if top > bottom:
            top, bottom = bottom, top
        return Area(sheet, top, left, bottom, right)


@dataclass(slots=True, eq=False)
class Refused:
    """A part that can't be evaluated. `hides` means that we can't tell which cells it reads."""

    why: str
    hides: bool = True


Node: TypeAlias = Constant | Word | Call | Reference | Refused

_ERROR = r"#(?:N/A|DIV/0!|NULL!|VALUE!|REF!|NAME\?|NUM!|SPILL!|CALC!)"
_CELL = r"\$?[A-Za-z]{1,3}\$?[0-9]+"
_SPAN = r"(?:\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}|\$?[0-9]+:\$?[0-9]+)"
_SHEET = r"(?:'(?:[^']|'')*+'|[\w.\[\]]++)!"
_TOKEN = re.compile(
    r"(\s*)(?:"
    r'(?P<text>"(?:[^"]|"")*+")'
    rf"|(?P<error>(?:{_SHEET})?(?i:{_ERROR})(?:{_CELL}(?::{_CELL})?|{_SPAN})?)"
    rf"|(?P<area>(?:{_SHEET}|(?!{_CELL}:)[\w.]+:[\w.]+!)?"
    rf"(?:{_CELL}(?::{_CELL})?|{_SPAN})(?![\w.(!\[?\\]))"
    r"|(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?(?![\w!]))"
    rf"|(?P<call>{WORD})\(|(?P<word>{WORD})"
    r"|(?P<mark><>|<=|>=|\S))"
)
COMPARISONS = ("=", "<>", "<", ">", "<=", ">=")
_BINDING = dict.fromkeys(COMPARISONS, 1) | {"&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_BINDING |= {"%": 6, " ": 8, ":": 9, "#": 10}
_POWER, _SIGN = 5, 7
_UNREADABLE = "the formula cannot be read: check its brackets and quotes"


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    """Raises Unevaluable for a formula that Excel would not accept."""
    parser = _Parser(text.strip().removeprefix("="))
    tree = parser.union()
    if parser.tokens[parser.at][0] != "end":
        raise parser.fault()
    return tree


def walk(tree: Node | None) -> Iterator[Node]:
    """Every node, from left to right and each call before its arguments."""
    waiting = [tree]
    while waiting:
        if (node := waiting.pop()) is not None:
            yield node
            if isinstance(node, Call):
                waiting += node.args[::-1]


def leftwards(call: Call) -> list[Call]:
    """The operators of a chain such as A1+A2+A3 in order, which may be too long for recursion."""
    chain = [call]
    while type(first := chain[-1].args[0]) is Call and 0 < _BINDING.get(first.name, 0) <= _POWER:
        chain.append(first)
    return chain[::-1]


def filled_down(text: str) -> tuple[str, list[int]]:
    """The text with %d for each row number that moves when it is filled down, and those numbers.

    >>> filled_down('A2*$B$1&"C3"')
    ('A%d*$B$1&"C3"', [2])
    """
    rows: list[int] = []

    def row(found: re.Match[str]) -> str:
        rows.append(int(found[0]))
        return "%d"

    def token(found: re.Match[str]) -> str:
        # A word such as Yld1 looks like a cell, but is a name.
        if not found["area"] or not parse_area(found["area"].rpartition("!")[2]):
            return found[0].replace("%", "%%")
        sheet, mark, cells = found[0].rpartition("!")
        return sheet.replace("%", "%%") + mark + re.sub(r"(?<![$0-9])[0-9]+", row, cells)

    return _TOKEN.sub(token, text), rows


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens = [
            (kind, found[kind], bool(found[1]))
            for found in _TOKEN.finditer(text)
            if (kind := found.lastgroup)
        ]
        self.tokens.append(("end", "", False))
        self.at = 0

    def fault(self) -> Unevaluable:
        kind, text, _ = self.tokens[self.at]
        if kind == "end":
            return Unevaluable("the formula is empty or incomplete")
        if text == ";":
            return Unevaluable("arguments are separated by commas, and decimals take a point")
        if kind != "mark":
            return Unevaluable("two values follow each other with no operator between them")
        return Unevaluable(_UNREADABLE)

    def takes(self, mark: str) -> bool:
        found = self.tokens[self.at][:2] == ("mark", mark)
        self.at += found
        return found

    def union(self) -> Node:
        parts = [self.expression()]
        while self.takes(","):
            parts.append(self.expression())
        return parts[0] if len(parts) == 1 else Call(",", tuple(parts))

    def expression(self, above: int = 0) -> Node:
        left = self.operand()
        while True:
            kind, symbol, spaced = self.tokens[self.at]
            if spaced and (kind in ("area", "word", "call") or symbol == "("):
                kind, symbol = "mark", " "
            if kind != "mark" or (binding := _BINDING.get(symbol, 0)) <= above:
                return left
            self.at += symbol != " "
            if symbol in "%#":
                left = Call("%" if symbol == "%" else "ANCHORARRAY", (left,))
            else:
                left = Call(symbol, (left, self.expression(binding)))

    def operand(self) -> Node:
        kind, text, _ = self.tokens[self.at]
        if kind == "end" or (kind == "mark" and text not in "+-@({"):
            raise self.fault()
        self.at += 1
        if kind == "area" or (kind == "word" and text.upper() not in ("TRUE", "FALSE")):
            return Word(text)
        if kind == "call":
            call = Call(text, self.arguments())
            if text.upper().endswith("LAMBDA") and self.takes("("):
                call.args += self.arguments()
            return call
        if kind != "mark":
            return Constant(_literal(kind, text))
        if text == "{":
            return self.array()
        if text != "(":
            return Call("SINGLE" if text == "@" else "u" + text, (self.expression(_SIGN),))
        inner = self.union()
        if not self.takes(")"):
            raise self.fault()
        return Call("()", (inner,))

    def arguments(self) -> tuple[Node | None, ...]:
        args: list[Node | None] = []
        if self.takes(")"):
            return ()
        while True:
            args.append(None if self.tokens[self.at][1] in (",", ")") else self.expression())
            if self.takes(")"):
                return tuple(args)
            if not self.takes(","):
                raise self.fault()

    def array(self) -> Constant:
        rows: list[list[Cell]] = [[]]
        while True:
            negative = not self.takes("+") and self.takes("-")
            kind, text, _ = self.tokens[self.at]
            if kind == "mark" and text in (",", ";", "}") and not negative and rows != [[]]:
                raise Unevaluable('an empty place between { and } must be written ""')
            if kind in ("mark", "end") or (negative and kind != "number"):
                raise self.fault()
            if kind in ("area", "word", "call") and text.upper() not in ("TRUE", "FALSE"):
                raise Unevaluable(f"{text} stands between {{ and }} without double quotes")
            self.at += 1
            value = _literal(kind, text)
            rows[-1].append(0.0 - value if negative and isinstance(value, float) else value)
            if self.takes("}"):
                break
            if self.takes(";"):
                rows.append([])
            elif not self.takes(","):
                raise self.fault()
        if len(set(map(len, rows))) > 1:
            raise Unevaluable("the rows between { and } differ in length")
        return Constant(np.array(rows, dtype=object))


def _literal(kind: str, text: str) -> Cell:
    if kind == "number":
        if not math.isfinite(value := float(text)):
            raise Unevaluable(f"the number {text} is too large")
        return value
    if kind == "text":
        return text[1:-1].replace('""', '"')
    if kind == "error":
        return CellError(re.findall(_ERROR, text.upper())[-1])
    return text.upper() == "TRUE"
