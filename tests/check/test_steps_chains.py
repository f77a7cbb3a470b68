"""Steps whose meaning comes from the formulas before and after them."""

import openpyxl
import pytest

from tests.check.test_steps import MOMENT, WIDTH
from xlcalc.check.steps import check_steps
from xlcalc.files.reading import read_workbook

ROWS = """t|0.86|mm
h|2.3|mm
ρ_inf|-0.112*{h}+0.368|
ρ_sup|-0.186*{h}+0.58|
ρ_t|{ρ_inf}+({ρ_sup}-{ρ_inf})*({t}-0.71)/0.25|-"""
ONE = """t|1.09|mm
fy|350|MPa
bp|50|mm
bs|25|mm
sw|105|mm
As|68|mm²
Js|262|mm⁴
Abgewickelte Gurtbreite|2*{bp}+{bs}|mm
kwo|sqrt(({sw}+2*{Abgewickelte Gurtbreite})/({sw}+0.5*{Abgewickelte Gurtbreite}))|
σcr,s|4.2*{kwo}*210000/{As}*sqrt({Js}*{t}**3/(4*{bp}**2*(2*{bp}+3*{bs})))|MPa
λd|sqrt({fy}/{σcr,s})|"""
TWO = """t|0.66|mm
As|31|mm²
Is|223|mm⁴
be|139|mm
b1|40|mm
kw|1.48|
σcr;s|4.2*{kw}*210000/{As}*sqrt({Is}*{t}**3/(8*{b1}**2*(3*{be}-4*{b1})))|MPa"""
CURVED = MOMENT + "\nMRd,curv|0.9*{Mc,Rd}|kNm/m"
FIBRES = "Jef|55.9|cm⁴/m\nec|27.4|mm\nvt|30.6|mm\nWeff|10*{Jef}/{vt}|cm³/m"
SLAB = """m|160|N/mm²
k|0.1|N/mm²
Ap|785|mm²/m
h|120|mm
dp|91|mm
Ls|1125|mm
Vl,Rd|{dp}*({m}*{Ap}/1000/{Ls}+{k})/1.25|kN/m"""


@pytest.mark.parametrize(
    ("text", "right", "wrong", "cell"),
    [
        (ROWS, "({t}-0.71)", "(1.2-{t})", "B6"),
        (ONE, "**3", "**2*1.3", "B11"),
        (TWO, "8*", "4*", "B8"),
        (CURVED, "0.9*", "", "B5"),
        (FIBRES, "/{vt}", "/{ec}", "B5"),
        (SLAB, "{dp}*", "{h}*", "B8"),
    ],
    ids=["rows of ρ", "one stiffener", "two stiffeners", "curved", "nearer fibre", "slab depth"],
)
def test_a_sound_chain_agrees_and_its_fault_is_found(steps_of, text, right, wrong, cell):
    assert not steps_of(text)[0].findings
    calculation, _ = steps_of(text.replace(right, wrong))
    assert [(f.cell, f.side) for f in calculation.findings if f.first] == [(cell, "unsafe")]


def test_a_label_that_misleads_is_overruled_by_the_step_after_it(steps_of):
    """Here λ is only the ratio of width to thickness."""
    text = WIDTH.replace("λp|{bp}/{t}/", "λ|{bp}/{t}/10|\nλp|10*{λ}/")
    calculation, _ = steps_of(text)
    assert not calculation.findings and calculation.compared == 4


WEB = """t|0.96|mm
σcom|254|MPa
seff,0|0.76*{t}*sqrt(210000/{σcom})|mm
seff,n|1.5*{seff,0}|mm"""
SPAN = "L|3.4|m\nLs|{L}*1000/4|mm"
VERTICAL = """sw|61|mm
t|0.66|mm
fbv|123|MPa
φ|72|°
pitch|207|mm
Vb,Rd|{sw}*{t}*{fbv}/1000|kN
Vertical shear resistance|{Vb,Rd}*sin(radians({φ}))*2000/{pitch}|kN/m"""


@pytest.mark.parametrize(
    ("text", "right", "wrong", "cell"),
    [
        (WEB, "1.5*", "2*", "B5"),
        (SPAN, "1000", "100", "B3"),
        (VERTICAL, "*sin(radians({φ}))", "", "B8"),
    ],
    ids=["effective web", "slip of units", "vertical shear"],
)
def test_further_faults_are_found(steps_of, text, right, wrong, cell):
    assert not steps_of(text, "Uniform load")[0].findings
    calculation, _ = steps_of(text.replace(right, wrong), "Uniform load")
    assert [(f.cell, f.side) for f in calculation.findings if f.first] == [(cell, "unsafe")]


def findings(tmp_path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "pasted.xlsx")
    calculations = check_steps(read_workbook(tmp_path / "pasted.xlsx"), None)
    return [(f.cell, f.side) for calculation in calculations for f in calculation.findings]


def test_pasted_results_take_their_inputs_from_the_one_other_sheet(tmp_path):
    data = [["Weff", 10, "cm³/m"], ["fyb", 320, "MPa"]]
    high = [["Mc,Rd", 3.6, "kNm/m"]]
    assert findings(tmp_path, Data=data, Results=high) == [("B1", "unsafe")]
    assert findings(tmp_path, One=[*data, ["Mc,Rd", 3.2, "kNm/m"]], Other=high) == []


def test_a_pasted_table_of_results_follows_that_of_the_inputs_row_by_row(tmp_path):
    inputs = [["t_nom [mm]", "t_zinc [mm]"], [0.75, 0.04], [0.88, 0.04], [1.0, 0.04], [], []]
    results = [["t_cor [mm]", "bp [mm]"], [0.71, 90], [0.88, 90], [0.96, 90]]
    assert findings(tmp_path, Sheet1=inputs + results) == [("A9", "unsafe")]
