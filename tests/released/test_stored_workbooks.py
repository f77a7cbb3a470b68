"""Files that released versions wrote or read still give what they gave.

Workbooks of version 0.1.0 find their range checks and dashes by the working's phrases.
"""

import io
from pathlib import Path

import openpyxl
import pytest

from udfs.registry import FUNCTIONS
from xlcalc.cli import main
from xlcalc.recalc.workbook import recalculate


def opened(name, settings=None, version="0.1.0"):
    """As it was stored, or recalculated with `settings`."""
    data = (Path(__file__).parent / f"{name}-{version}.xlsx").read_bytes()
    if settings is not None:
        data = recalculate(data, FUNCTIONS, settings).data
    return openpyxl.load_workbook(io.BytesIO(data), data_only=True)


def named(book, name):
    ((sheet, address),) = book.defined_names[name].destinations
    return book[sheet][address.replace("$", "")]


def range_checks(book):
    """The symbol, the value and the limit without its source, of each check on the front page."""
    rows = book["Calculation"].iter_rows(max_col=10, values_only=True)
    return [(r[0], round(r[1], 6), r[3].split(" (")[0]) for r in rows if r[9] == "OK"]


@pytest.mark.parametrize(("name", "count"), [("embossed", 11), ("slab", 12), ("curved", 5)])
def test_the_range_checks_are_those_that_were_stored(name, count):
    stored = range_checks(opened(name))
    assert len(stored) == count
    assert range_checks(opened(name, {})) == stored


@pytest.mark.parametrize(
    ("name", "settings", "result", "words", "verdict"),
    [
        ("slab", {"finishes": 15}, "max_load", "no load is allowed", "FAILS"),
        ("slab", {"fck": 70}, "max_load", "fck is 70", "none"),
        ("curved", {"rise": 1.6}, "utilisation", "rise/span is 0.4", "none"),
    ],
)
def test_a_refusal_has_its_reason_and_its_verdict(name, settings, result, words, verdict):
    book = opened(name, settings)
    assert named(book, result).value == "#NUM!"
    assert words in named(book, result).offset(column=4).value
    assert named(book, "verdict").value == verdict


def test_a_live_table_tells_a_dash_from_a_refusal():
    def loads(settings):
        sheet = opened("tables", settings)["Roof 40"]
        return [sheet[cell].value for cell in ("D31", "F31", "H31")]

    assert loads({}) == loads(None) == [2.08, 0.6, "–"]
    assert loads({"'Roof 40'!F30": 13})[1] == "–"
    assert loads({"'Roof 40'!A26": 0.3}) == ["#NUM!"] * 3


def test_a_stored_working_is_not_called_stale():
    """Today's working has more rows than the stored one."""
    assert main(["check", str(Path(__file__).parent / "embossed-0.1.0.xlsx")]) == 0


@pytest.mark.parametrize(
    ("name", "results"),
    [("embossed", ["M_c_Rd", "M_c_Rd_hog", "R_w_Rd"]), ("roof", ["utilisation", "thinnest"])],
)
def test_a_workbook_of_version_0_2_keeps_its_results_and_its_whole_working(name, results):
    stored, today = opened(name, None, "0.2.0"), opened(name, {}, "0.2.0")
    for result in results:
        assert named(today, result).value == pytest.approx(named(stored, result).value)
    assert not any("rows not shown" in str(v) for row in today["Working"].values for v in row)


def test_a_job_and_a_catalogue_of_format_2_still_choose_the_same_sheet(capsys):
    files = [str(Path(__file__).parent / f"{name}-0.2.0.csv") for name in ("job", "catalogue")]
    assert main(["choose", *files]) == 0
    lightest = next(line for line in capsys.readouterr().out.splitlines() if "Roof 85" in line)
    assert lightest.split()[2:5] == ["0.88", "0.84", "320"]
