"""A step's formula as a sheet prints it: in the standard's symbols, and with its numbers filled in.

`working.step` describes the notation. Nothing here runs until a working is asked for.
"""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from xlcalc.symbols import plain
from xlcalc.units import SIZE
from xlcalc.working import Step

NOT_SHOWN = "no single formula gives this case"

_FEWEST_DIGITS, _MOST_DIGITS = 5, 15
_CLOSE = 1e-4
"""The printed numbers give the step's value to this part of it."""
_NOTHING = 1e-11
"""A number as small as this is what rounding left of 0."""

_LONGEST = 255
"""Excel takes no longer text in a table from a function, so such numbers are left out."""

_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt, "min": min, "max": max, "abs": abs,
    "ln": math.log, "log10": math.log10, "exp": math.exp,
    "sinh": math.sinh, "cosh": math.cosh, "tanh": math.tanh,
    "sin": lambda a: math.sin(math.radians(a)), "asin": lambda x: math.degrees(math.asin(x)),
    "cos": lambda a: math.cos(math.radians(a)), "acos": lambda x: math.degrees(math.acos(x)),
    "tan": lambda a: math.tan(math.radians(a)), "atan": lambda x: math.degrees(math.atan(x)),
}  # fmt: skip
_OPERATIONS: dict[type, Callable[[float, float], Any]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul,
    ast.Div: operator.truediv, ast.Pow: math.pow,
    ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge,
    ast.Eq: operator.eq,
}  # fmt: skip
_SIGNS: dict[type, str] = {
    ast.Lt: "<≥", ast.LtE: "≤>", ast.Gt: ">≤", ast.GtE: "≥<", ast.Eq: "=≠",
}  # fmt: skip
"""Each comparison's sign where it holds, and where it does not."""
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
"""How tightly a piece of text holds together, which decides its brackets."""


class Written(NamedTuple):
    """The two texts of a step. A step that is told in words has no `numbers`."""

    formula: str
    numbers: str


def written(step: Step) -> Written:
    """A step's formula and its numbers. Those of several cases are joined by semicolons.

    A formula that does not give the step's value is never printed: NOT_SHOWN stands for it.
    """
    if not step.formula:
        return Written(plain(step.how), "")
    spelt_out, given = _spelt_out(step.formula, step.values)
    size = 1.0 if any(unit is not None for _, unit in given.values()) else SIZE[step.unit]
    shown = (np.divide(value, SIZE[unit or ""]) for value, unit in given.values())
    columns = [np.ravel(array).tolist() for array in np.broadcast_arrays(step.value, *shown)]
    formulas, numbers = [], []
    try:
        for result, *case in zip(*columns, strict=True):
            values = dict(zip(given, case, strict=True))
            formulas.append(_in_symbols(_parsed(step.formula), values))
            numbers.append(_in_numbers(_parsed(spelt_out), values, size, result))
    except (ArithmeticError, ValueError):
        return Written(NOT_SHOWN, "")
    # Square brackets keep words apart where a sheet prints "formula = numbers" on one line.
    formula = "; ".join(dict.fromkeys(formulas)) + (f" [{plain(step.how)}]" if step.how else "")
    filled = "; ".join(numbers)
    return Written(formula, filled if len(filled) <= _LONGEST else "")


def _spelt_out(
    formula: str, values: Mapping[str, Any]
) -> tuple[str, dict[str, tuple[Any, str | None]]]:
    """The formula with each sum term by term, and each of its values with any unit."""
    given: dict[str, tuple[Any, str | None]] = {}
    for name, value in values.items():
        value, unit = value if isinstance(value, tuple) else (value, None)
        if f"sum({name})" in formula:
            terms = {f"{name}__{i}": (term, unit) for i, term in enumerate(value)}
            formula = formula.replace(f"sum({name})", f"({' + '.join(terms) or 0})")
            given |= terms
        else:
            given[name] = value, unit
    return formula, given


@lru_cache(maxsize=1024)
def _parsed(formula: str) -> ast.expr:
    return ast.parse(formula.replace("^", "**"), mode="eval").body


def _in_symbols(tree: ast.expr, values: Mapping[str, float]) -> str:
    conditions: list[str] = []
    formula = _SYMBOLS.of(_branch(tree, values, conditions))
    return f"{formula} [for {' and '.join(dict.fromkeys(conditions))}]" if conditions else formula


def _in_numbers(tree: ast.expr, values: Mapping[str, float], size: float, result: float) -> str:
    """The formula with the fewest digits that give the `result`."""
    tree = _branch(tree, values, [])
    for digits in range(_FEWEST_DIGITS, _MOST_DIGITS + 1):
        rounded = {name: _rounded(value, digits) for name, value in values.items()}
        try:
            got = _value(tree, rounded) / size
        except (ArithmeticError, ValueError):
            continue
        if math.isclose(got, result, rel_tol=_CLOSE, abs_tol=_NOTHING):
            return _filled(tree, rounded, size)
    raise ValueError("the formula does not give the value")


def _filled(tree: ast.expr, values: Mapping[str, float], size: float) -> str:
    """The formula in numbers, and the power of ten that turns N and mm into the unit shown."""
    text = _Text(lambda name: _number(values[name]), " × ", angles=True)
    if size == 1.0:
        return text.of(tree)
    power = round(-math.log10(size))
    whole = text.of(tree, _POWER if _is_quotient(tree) else _PRODUCT)
    return f"{whole} × 10{'' if power == 1 else str(power).translate(_RAISED)}"


def _rounded(value: float, digits: int) -> float:
    """To so many digits, but the whole part of a number below a million stays whole."""
    if abs(value) < _NOTHING and digits < _MOST_DIGITS:
        return 0.0
    return float(f"{value:.{max(digits, 6) if 1e5 <= abs(value) < 1e6 else digits}g}")


def _number(value: float) -> tuple[str, int]:
    if not math.isfinite(value):
        return ("∞", _ATOM) if value > 0 else ("(−∞)", _ATOM)
    if value == 0 or 1e-4 <= abs(value) < 1e7:
        text, alone = f"{abs(value):.15g}", value >= 0
    else:
        digits, power = np.format_float_scientific(abs(value), trim="-").split("e")
        lead = "" if digits == "1" else f"{digits}×"
        text, alone = f"{lead}10{str(int(power)).translate(_RAISED)}", False
    return (text if alone else f"({'−' * (value < 0)}{text})"), _ATOM


def _branch(node: ast.expr, values: Mapping[str, float], conditions: list[str]) -> ast.expr:
    """The formula with each `if` decided. The comparisons that decided join `conditions`."""
    match node:
        case ast.IfExp(ast.Compare(left, [sign], [right]), yes, no):
            holds = _OPERATIONS[type(sign)](_value(left, values), _value(right, values))
            between = f" {_SIGNS[type(sign)][not holds]} "
            conditions.append(_SYMBOLS.of(left) + between + _SYMBOLS.of(right))
            return _branch(yes if holds else no, values, conditions)
        case ast.IfExp(ast.Name(flag), yes, no):
            return _branch(yes if values[flag] else no, values, conditions)
        case ast.BinOp(left, sign, right):
            first = _branch(left, values, conditions)
            return ast.BinOp(first, sign, _branch(right, values, conditions))
        case ast.UnaryOp(sign, operand):
            return ast.UnaryOp(sign, _branch(operand, values, conditions))
        case ast.Call(function, arguments):
            return ast.Call(function, [_branch(a, values, conditions) for a in arguments], [])
    return node


def _value(node: ast.expr, values: Mapping[str, float]) -> float:
    match node:
        case ast.Constant(int() | float() as number):
            return number
        case ast.Name(name):
            return math.pi if name == "pi" else values[name]
        case ast.BinOp(left, sign, right):
            return _OPERATIONS[type(sign)](_value(left, values), _value(right, values))
        case ast.UnaryOp(ast.USub(), operand):
            return -_value(operand, values)
        case ast.Call(ast.Name(name), arguments):
            return _FUNCTIONS[name](*(_value(a, values) for a in arguments))
    raise SyntaxError(f"{ast.unparse(node)} is not in the notation of formulas")


def _is_quotient(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div)


class _Text(NamedTuple):
    """A way to write a formula: what stands for each name, and the sign for times."""

    name: Callable[[str], tuple[str, int]]
    times: str
    angles: bool = False
    """Whether an angle gets its degree sign."""

    def of(self, node: ast.expr, tightness: int = _SUM) -> str:
        """The text, in brackets if it holds together less tightly than its place needs."""
        text, own = self._bare(node)
        return text if own >= tightness else f"({text})"

    def _bare(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Constant(int() | float() as number):
                return _number(number)
            case ast.Name(name):
                return ("π", _ATOM) if name == "pi" else self.name(name)
            case ast.UnaryOp(_, operand):
                return "−" + self.of(operand, _PRODUCT), _SUM
            case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
                between = " + " if isinstance(sign, ast.Add) else " − "
                return self.of(left) + between + self.of(right, _PRODUCT), _SUM
            case ast.BinOp(left, ast.Mult(), right):
                # a/b·c could be read as a/(b·c), so a quotient among factors has brackets.
                first = self.of(left, _POWER if _is_quotient(left) else _PRODUCT)
                return first + self.times + self.of(right, _POWER), _PRODUCT
            case ast.BinOp(left, ast.Div(), right):
                first = self.of(left, _POWER if _is_quotient(left) else _PRODUCT)
                return f"{first}/{self.of(right, _POWER)}", _PRODUCT
            case ast.BinOp(left, _, right) if (power := ast.unparse(right)).lstrip("-").isdigit():
                return self.of(left, _ATOM) + power.translate(_RAISED), _POWER
            case ast.BinOp(left, _, right):
                return f"{self.of(left, _ATOM)}^{self.of(right, _ATOM)}", _POWER
            case ast.Call(ast.Name(name), arguments):
                return self._call(name, arguments), _ATOM
        raise SyntaxError(f"{ast.unparse(node)} is not in the notation of formulas")

    def _call(self, name: str, arguments: list[ast.expr]) -> str:
        if name == "sum":
            return "Σ" + self.of(arguments[0])
        if self.angles and name in ("sin", "cos", "tan"):
            return f"{name}({self.of(arguments[0], _ATOM)}°)"
        # Symbols have commas in them, so a semicolon parts the arguments.
        inside = "; ".join(map(self.of, arguments))
        return f"|{inside}|" if name == "abs" else f"{'√' if name == 'sqrt' else name}({inside})"


_SYMBOLS = _Text(lambda name: (plain(name), _ATOM), "·")
