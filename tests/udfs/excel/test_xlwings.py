"""Every function of the registry, through xlwings' real call and conversion path."""

import datetime
from decimal import Decimal

import pytest

from tests.support.xlwings_host import COM_ERRORS, SKIPPED, Ref, XlwingsHost, com
from udfs.registry import FUNCTIONS
from xlcalc.cells.arguments import Cells, Number
from xlcalc.cells.blocks import Block

each_function = pytest.mark.parametrize("f", FUNCTIONS.values(), ids=list(FUNCTIONS))


@pytest.fixture(scope="module")
def excel():
    with XlwingsHost() as host:
        yield host


def call(excel, f, changes=None):
    """The example, its cells given by reference, with some arguments replaced."""
    args = [Ref(com(value)) for value in f.example.args]
    args += [SKIPPED] * (len(f.args) - len(args))
    return excel.call(f.name, *({**dict(enumerate(args)), **(changes or {})}).values())


def error(result):
    assert isinstance(result, str) and result.startswith("#xlcalc:"), result
    return result.split(":", 2)[2].split()[0]


def numbers(f):
    given = enumerate(zip(f.args, f.example.args, strict=False))
    return [(i, a, v) for i, (a, v) in given if type(a) is Number and v is not None]


@each_function
def test_example(excel, f):
    result = call(excel, f)
    if f.returns == "table":
        rows = result if isinstance(result[0], list) else [result]
        result = rows[f.example.at[0]][f.example.at[1]]
    expected = f.example.expected
    if not isinstance(expected, str | bool):
        expected = pytest.approx(expected, rel=f.example.tolerance)
    assert result == expected
    assert type(result) in (float, str, bool)


@each_function
def test_values_and_references_agree(excel, f):
    assert call(excel, f, dict(enumerate(map(com, f.example.args)))) == call(excel, f)


@each_function
@pytest.mark.parametrize("blank", [Ref(None), "", Ref("  "), SKIPPED], ids=repr)
def test_blank_is_refused_or_takes_the_default(excel, f, blank):
    for i, arg in enumerate(f.args):
        if isinstance(arg, Cells):
            continue
        result = call(excel, f, {i: blank})
        if arg.required:
            assert error(result) == "#VALUE!" and f"{arg.name} is blank" in result
        else:
            assert result == call(excel, f, {i: com(arg.default)})


@each_function
@pytest.mark.parametrize("code", COM_ERRORS)
def test_error_comes_out_as_itself(excel, f, code):
    for i, arg in enumerate(f.args):
        assert error(call(excel, f, {i: Ref(COM_ERRORS[code])})) == code
        if isinstance(arg, Block) and i < len(f.example.args):
            *rows, last = com(f.example.args[i])
            spoilt = (*rows, (last[0], COM_ERRORS[code], *last[2:]))
            assert error(call(excel, f, {i: Ref(spoilt)})) == code


@each_function
def test_numbers_as_text_and_currency(excel, f):
    expected = call(excel, f)
    for i, arg, value in numbers(f):
        for same in (f" {value} {arg.unit}".replace(".", ","), Decimal(str(value))):
            assert call(excel, f, {i: Ref(same)}) == expected


@each_function
@pytest.mark.parametrize("junk", ["abc", "#N/A", True, datetime.datetime(2026, 5, 1)], ids=str)
def test_what_is_no_number_is_refused(excel, f, junk):
    for i, arg in enumerate(f.args):
        if not isinstance(arg, Cells) and (junk is not True or "TRUE" not in arg.choices):
            assert error(call(excel, f, {i: Ref(junk)})) == "#VALUE!"


@each_function
def test_ranges(excel, f):
    single = call(excel, f)
    if f.returns == "number":
        single = pytest.approx(single, rel=1e-9)
    for i, arg, value in numbers(f):
        cells = (float(value), COM_ERRORS["#N/A"], "x", arg.high * 2.0 + 1, str(value))
        column = call(excel, f, {i: Ref(tuple((cell,) for cell in cells))})
        if f.returns == "table":
            assert error(column) == "#VALUE!"
            continue
        row = call(excel, f, {i: Ref((cells,))})
        assert column == [[cell] for cell in row]
        assert call(excel, f, {i: cells}) == row
        assert row[0] == single and row[4] == single
        assert [error(cell) for cell in row[1:4]] == ["#N/A", "#VALUE!", "#NUM!"]


def test_marker_has_the_number_for_cverr(excel):
    assert excel.call("CURVED_MCRD", -1.0).startswith("#xlcalc:2036:#NUM! M_flat is -1 kNm/m")


def test_text_is_never_taken_for_the_marker(excel):
    row = ("#xlcalc:2036:#NUM!", "#NUM!", COM_ERRORS["#NUM!"], None, True)
    assert excel.call("XLCALC_FIT", Ref((row,)), 1.0) == [
        *("#xlcalc:0:#xlcalc:2036:#NUM!", "#NUM!", "#xlcalc:2036:#NUM!", "", True)
    ]


def test_explain_takes_skipped_arguments_errors_and_blocks(excel):
    profile = Ref(com(FUNCTIONS["MCRD_EFF"].example.args[0]))
    head, *_ = excel.call("XLCALC_EXPLAIN", "MCRD_EFF", profile, 0.71, 320.0, SKIPPED, 1.0)
    assert head[1] == pytest.approx(4.416, rel=0.005)
    head, *_ = excel.call("XLCALC_EXPLAIN", "RHO_EMBOSS", 0.71, Ref(COM_ERRORS["#REF!"]))
    assert head == ["RHO_EMBOSS", "refused", "", "h holds #REF!"]


def test_xlwings_discovers_every_function(excel):
    vba, records = excel.discover()
    assert set(records) == set(FUNCTIONS)
    assert "Function RHO_EMBOSS(t, h, Optional kind, Optional basis)" in vba
    assert "Function XLCALC_EXPLAIN(name, ParamArray arguments())" in vba
    for name, f in FUNCTIONS.items():
        assert records[name]["ret"]["doc"] == f.help
        assert records[name]["category"] == f"xlcalc: {f.category}"
        assert [a["doc"] for a in records[name]["args"]][: len(f.args)] == [a.help for a in f.args]


def test_the_working_with_formulas_arrives_whole(excel):
    profile = FUNCTIONS["MCRD_EFF"].example.args[0]
    rows = excel.call("XLCALC_WORKING", "MCRD_EFF", Ref(com(profile)), 0.71, 320.0, SKIPPED, 1.0)
    expected = FUNCTIONS["XLCALC_WORKING"]("MCRD_EFF", profile, 0.71, 320.0, None, 1.0)
    assert [row[:3] for row in rows] == [row[:3] for row in expected]
