import math
import re

import openpyxl
import pytest

from xlcalc.check.steps import check_steps
from xlcalc.files.reading import read_workbook


@pytest.fixture
def steps_of(tmp_path):
    """Checks rows of "symbol|formula|unit", laid out from row 2 with their values in column B."""

    def checked(text, title="Calculation", pasted=False):
        book = openpyxl.Workbook()
        book.active.append([title])
        values, cells, stored = {}, {}, {}
        for row, line in enumerate(text.splitlines(), 2):
            symbol, formula, unit = line.split("|")
            value = eval(re.sub("{(.*?)}", lambda m: repr(values[m[1]]), formula), vars(math))
            values[symbol], cells[symbol] = value, f"B{row}"
            entry = float(f"{value:.3g}") if pasted else value
            if "{" in formula and not pasted:
                entry = "=" + re.sub("{(.*?)}", lambda m: cells[m[1]], formula).replace("**", "^")
                stored[row, 2] = float(value)
            book.active.append([symbol, entry, unit or None])
        book.save(tmp_path / "sheet.xlsx")
        contents = read_workbook(tmp_path / "sheet.xlsx")
        contents.sheets["Sheet"].values.update(stored)
        (calculation,) = check_steps(contents, None)
        return calculation, values

    return checked
