"""A pocket calculator for the lines that XLCALC_WORKING prints. It reads their text alone."""

import math
import re
from itertools import zip_longest

import pytest

from udfs.registry import FUNCTIONS
from xlcalc.formulas import NOT_SHOWN

_KEYS = {
    "sqrt": math.sqrt, "min": min, "max": max, "abs": abs, "pi": math.pi, "inf": math.inf,
    "ln": math.log, "log10": math.log10, "exp": math.exp,
    "sinh": math.sinh, "cosh": math.cosh, "tanh": math.tanh,
    "sin": math.sin, "cos": math.cos, "tan": math.tan, "degree": math.pi / 180,
    "asin": lambda x: math.degrees(math.asin(x)), "acos": lambda x: math.degrees(math.acos(x)),
    "atan": lambda x: math.degrees(math.atan(x)),
}  # fmt: skip
_TYPED = {"×": "*", "−": "-", "^": "**", "√": "sqrt", "π": "pi", "∞": "inf", ";": ",",
          "°": "*degree"}  # fmt: skip
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def calculate(text):
    """The results of a formula with numbers, one for each of its cases."""
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: f"^({m[0].translate(_LOWERED)})", text)
    text = re.sub(r"(?<=[\d)π°])\|+", lambda m: ")" * len(m[0]), text).replace("|", "abs(")
    return eval(f"[{text.translate(str.maketrans(_TYPED))}]", {"__builtins__": {}}, _KEYS)


def check_working(name, *arguments, complete=True):
    """Check that each line of a call's working gives its value, and return the rows.

    If it is to be `complete`, every calculated number must have a formula or words.
    """
    rows = FUNCTIONS["XLCALC_WORKING"](name, *arguments)
    assert isinstance(rows, list), rows
    assert "a fault in xlcalc" not in rows[0][5], rows[0][5]
    codes = [code for code, _ in FUNCTIONS["XLCALC_CODES"](name, *arguments)]
    for (symbol, formula, numbers, value, *_), code in zip_longest(rows, codes, fillvalue="value"):
        where = f"{name}, {symbol} = {formula} = {numbers}"
        assert formula != NOT_SHOWN, f"{name}: the formula of {symbol} does not give {value}"
        if numbers:
            values = [float(v) for v in value.split(";")] if isinstance(value, str) else [value]
            results = calculate(numbers)
            values *= len(results) if len(values) == 1 else 1
            assert results == pytest.approx(values, rel=1.1e-4, abs=1e-10), where
        elif complete and code == "value" and isinstance(value, float):
            assert formula, f"{name}: {symbol} has neither a formula nor words"
    return rows
