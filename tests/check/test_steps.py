"""Single steps on home-made sheets. The sheets' formulas are written from the standard."""

import openpyxl
import pytest

from xlcalc.check.steps import check_steps
from xlcalc.files.reading import read_workbook

WIDTH = """bp|96|mm
t|0.84|mm
fy|35|kN/cm²
eps|sqrt(23.5/{fy})|
λp|{bp}/{t}/(56.8*{eps})|
ρ|({λp}-0.22)/{λp}**2|
beff|{ρ}*{bp}|mm"""
CRIPPLING = """tnom|1.0|mm
tcor|{tnom}-0.04|mm
fyb|350|MPa
r|5|mm
φ|75|°
bR|280|mm
α|0.075|
la|10|mm
Rw,Rd|{α}*{tcor}**2*sqrt({fyb}*210000)*(1-0.1*sqrt({r}/{tcor}))\
*(0.5+sqrt(0.02*{la}/{tcor}))*(2.4+({φ}/90)**2)/1000|kN
RRd|{Rw,Rd}*2000/{bR}|kN/m"""
SHEAR = """sw|110|mm
t|0.71|mm
fyb|320|MPa
λw|0.346*{sw}/{t}*sqrt({fyb}/210000)|
fbv|0.67*{fyb}/{λw}**2|MPa
Vb,Rd|{sw}*{t}*{fbv}/1000|kN"""
STIFFENER = """fyb|320|MPa
σcr,s|290|MPa
t|0.96|mm
λd|sqrt({fyb}/{σcr,s})|
χd|1.47-0.723*{λd}|
tred|{χd}*{t}|mm"""
SUPPORT = """MEd|2.1|kNm/m
FEd|9|kN/m
Mc,Rd|3.4|kNm/m
Rw,Rd|21|kN/m
η|({MEd}/{Mc,Rd}+{FEd}/{Rw,Rd})/1.25|"""
M_K = """m|140|N/mm²
k|0.06|N/mm²
Ap|1200|mm²/m
dp|105|mm
Ls|0.9|m
Vl,Rd|{dp}*({m}*{Ap}/1e6/{Ls}+{k})/1.25|kN/m"""
MOMENT = """Weff|18.2|cm³/m
fyb|320|MPa
Mc,Rd|{Weff}*{fyb}/1000|kNm/m"""
SHEETS = [WIDTH, CRIPPLING, SHEAR, STIFFENER, SUPPORT, M_K, MOMENT]


@pytest.mark.parametrize("pasted", [False, True])
@pytest.mark.parametrize("text", SHEETS, ids=range(len(SHEETS)))
def test_every_step_of_a_sound_sheet_is_compared_and_agrees(steps_of, text, pasted):
    calculation, _ = steps_of(text, pasted=pasted)
    steps = {f"B{row}" for row, line in enumerate(text.splitlines(), 2) if "{" in line}
    assert steps <= {q.cell for q in calculation.quantities if q.expected is not None}
    assert not calculation.findings


@pytest.mark.parametrize(
    ("text", "right", "wrong", "cell", "side", "cause"),
    [
        (WIDTH, "({λp}-0.22)/{λp}**2", "1/{λp}", "B7", "unsafe", "without the term 0.22"),
        (WIDTH, "56.8", "28.4", "B6", "safe", ""),
        (CRIPPLING, "0.075", "0.15", "B8", "unsafe", "category 2"),
        (CRIPPLING, "{tnom}-0.04", "{tnom}*1", "B3", "unsafe", "coating"),
        (CRIPPLING, "{Rw,Rd}*2000/{bR}", "12.5", "B11", "unsafe", ""),
        (SHEAR, "0.67*{fyb}/{λw}**2", "0.48*{fyb}/{λw}", "B6", "unsafe", "branch"),
        (STIFFENER, "0.723", "0.6", "B6", "unsafe", ""),
        (SUPPORT, "1.25", "1.5", "B6", "unsafe", ""),
        (M_K, "/1.25", "", "B7", "unsafe", "gamma_VS is left out"),
        (MOMENT, "/1000", "/800", "B4", "unsafe", "1.25"),
    ],
    ids=range(10),
)
def test_the_first_wrong_cell_is_blamed_and_the_last_is_put_right(
    steps_of, text, right, wrong, cell, side, cause
):
    _, sound = steps_of(text, "End support")
    calculation, _ = steps_of(text.replace(right, wrong), "End support")
    (first,) = [f for f in calculation.findings if f.first]
    assert (first.cell, first.side) == (cell, side)
    assert cause in first.cause
    assert calculation.findings[-1].expected == pytest.approx([*sound.values()][-1], rel=1e-3)


def test_a_support_that_is_not_named_is_assumed_and_never_unsafe(steps_of):
    calculation, _ = steps_of(CRIPPLING)
    assert any("end support" in note for note in calculation.notes)
    internal, _ = steps_of(CRIPPLING.replace("0.075", "0.15").replace("la|10", "la|120"))
    assert not internal.findings


def test_a_formula_that_reads_something_unknown_is_left_uncompared(steps_of):
    text = "κas|1.2|\n" + CRIPPLING.replace("Rw,Rd|", "Rw,Rd|{κas}*")
    calculation, _ = steps_of(text, "End support")
    assert not calculation.findings
    assert "B11" not in {q.cell for q in calculation.quantities if q.expected is not None}


def test_a_step_with_an_unknown_label_is_known_by_its_formula(steps_of):
    calculation, _ = steps_of(SHEAR.replace("λw", "Hoikkuus"))
    assert calculation.compared == 3


@pytest.mark.parametrize(
    ("text", "compared"),
    [
        (MOMENT.replace("Mc,Rd", "γM0|1.1|\nMc,Rk") + "\nMc,Rd|{Mc,Rk}/{γM0}|kNm/m", 2),
        (SHEAR.replace("{t}", "({t}-0.04)"), 3),
        (SHEAR.replace("t|0.71|mm", "td|0.71|mm\nt|{td}/10|cm").replace("{t}", "({t}*10)"), 4),
        (SUPPORT + "\nηM|{MEd}/{Mc,Rd}|", 2),
    ],
    ids=["characteristic first", "coating in the formula", "another unit", "one ratio"],
)
def test_other_sound_habits_agree(steps_of, text, compared):
    calculation, _ = steps_of(text)
    assert not calculation.findings
    assert calculation.compared == compared


def test_each_support_of_a_sheet_has_its_own_category(steps_of):
    text = "α_int|0.15|\n" + CRIPPLING + "\nRw,Rd,int|{Rw,Rd}*{α_int}/{α}|kN"
    assert not steps_of(text, "End support")[0].findings


def test_pasted_cases_side_by_side_are_judged_each_in_its_column(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Weff", "cm³/m", 10, 15, 20])
    book.active.append(["fyb", "MPa", 320])
    book.active.append(["Mc,Rd", "kNm/m", 3.2, 5.8, 6.4])
    book.save(tmp_path / "cases.xlsx")
    (calculation,) = check_steps(read_workbook(tmp_path / "cases.xlsx"), None)
    (finding,) = calculation.findings
    assert (calculation.compared, finding.cell, finding.side) == (3, "D3", "unsafe")
    assert finding.expected == pytest.approx(4.8)


def test_a_pasted_interaction_takes_the_resistance_of_a_metre_and_not_of_a_web(steps_of):
    text = "Rw,Rd,1|2.6|kN\n" + SUPPORT.replace("1.25", "1.5")
    (finding,) = steps_of(text, pasted=True)[0].findings
    assert finding.side == "unsafe"
    assert finding.expected == pytest.approx((2.1 / 3.4 + 9 / 21) / 1.25)


ARCH = """NEd|12|kN/m
MEd|0.3|kNm/m
Mc,Rd|1.5|kNm/m
α|1.7|
NRd|30|kN/m
n|{NEd}/{NRd}|
η|{n}*(1+0.5*{α}*(1-{n}))+{MEd}/{Mc,Rd}|"""
FIBRES = """Ieff|46|cm⁴/m
zc|34|mm
zt|26|mm
Weff|10*{Ieff}/max({zc},{zt})|cm³/m"""
EMBOSSMENT = """t|0.71|mm
he|2|mm
A|-0.112|
B|0.368|
ρ|{A}*{he}+{B}|"""
BRACKETS = """t|0.96|mm
fyb|350|MPa
r|5|mm
φ|75|°
ss|80|mm
α|0.15|
Radius term|1-0.1*sqrt({r}/{t})|
k2|0.5+sqrt(0.02*{ss}/{t})|
k3|2.4+({φ}/90)**2|
Rw,Rd|{α}*{t}**2*sqrt({fyb}*210000)*{Radius term}*{k2}*{k3}/1000|kN"""
AT_END = BRACKETS.replace("0.15", "0.075").replace("{ss}", "10")


@pytest.mark.parametrize(
    ("text", "title", "right", "wrong", "cell"),
    [
        (ARCH, "Arch", "0.5*", "0.2*", "B8"),
        (ARCH.replace("η", "Check N + M"), "Arch", "*(1+0.5*{α}*(1-{n}))", "", "B8"),
        (FIBRES, "Bending", "max", "min", "B5"),
        (EMBOSSMENT, "Embossment", "{A}*", "-{A}*", "B6"),
        (BRACKETS, "Support", "1-0.1", "1+0.1", "B8"),
        (BRACKETS, "Support", "0.02", "0.2", "B9"),
        (BRACKETS, "Support", "/90", "/60", "B10"),
        (AT_END, "Apoyo extremo", "*10/", "*{ss}/", "B9"),
        (AT_END, "Eindoplegging", "*10/", "*{ss}/", "B9"),
    ],
    ids=range(9),
)
def test_working_between_the_steps_hides_no_fault(steps_of, text, title, right, wrong, cell):
    assert not steps_of(text, title)[0].findings
    calculation, _ = steps_of(text.replace(right, wrong), title)
    assert [(f.cell, f.side) for f in calculation.findings if f.first] == [(cell, "unsafe")]


def test_a_typed_ratio_is_not_taken_for_the_force(steps_of):
    calculation, _ = steps_of(ARCH, pasted=True)
    assert calculation.compared and not calculation.findings


def test_the_two_categories_are_not_mixed_at_a_support_that_is_not_named(steps_of):
    calculation, _ = steps_of(BRACKETS.replace("0.15", "0.075"))
    assert {f.side for f in calculation.findings} == {"unknown"}


@pytest.mark.parametrize("pasted", [False, True])
def test_a_heading_settles_the_support_where_alpha_has_no_cell(steps_of, pasted):
    text = CRIPPLING.replace("α|0.075|\nla|10|mm\n", "").replace("{la}", "10")
    calculation, _ = steps_of(text.replace("{α}", "0.15"), "Stegkrüppeln am Endauflager", pasted)
    assert [(f.cell, f.side) for f in calculation.findings if f.first] == [("B8", "unsafe")]


@pytest.mark.parametrize(("title", "alpha"), [("Crippling", "0.15"), ("End support", "0.6")])
def test_a_typed_resistance_is_compared_and_not_trusted(steps_of, title, alpha):
    text = CRIPPLING.replace("α|0.075|\nla|10|mm\n", "").replace("{la}", "10")
    calculation, _ = steps_of(text.replace("{α}", alpha), title, pasted=True)
    assert [(f.cell, f.side) for f in calculation.findings if f.first] == [("B8", "unknown")]


CONICAL = "t|0.96|mm\nh|1.7|mm\nA|-0.093|\nB|0.79|\nρ|{A}*{h}+{B}|"


@pytest.mark.parametrize(
    ("text", "pasted"),
    [(CONICAL, False), (CONICAL, True), ("t|0.71|mm\nh|3|mm\nρ|0.564-0.013*{h}|", False)],
    ids=["formula", "pasted", "coefficients in the formula"],
)
def test_the_coefficients_show_the_kind_of_embossment(steps_of, text, pasted):
    calculation, _ = steps_of(text, pasted=pasted)
    assert not calculation.findings
    assert any("conical" in note for note in calculation.notes)


@pytest.mark.parametrize(
    ("text", "title", "side"),
    [
        (CONICAL, "Deck with indentations", "unsafe"),
        (CONICAL.replace("*{h}", "*{h}/2"), "Deck", "unsafe"),
        ("t|0.96|mm\nh|1.7|mm\nρ|0.632|", "Deck", "unknown"),
    ],
    ids=["the other kind is named", "half the height", "nothing shows the kind"],
)
def test_a_conical_rho_is_unsafe_only_beyond_doubt(steps_of, text, title, side):
    assert [f.side for f in steps_of(text, title)[0].findings] == [side]


RATIOS = SUPPORT.rpartition("\n")[0] + "\nTaivutus|{MEd}/{Mc,Rd}|\nTuki|{FEd}/{Rw,Rd}|"
RATIOS += "\nYhteensä|{Taivutus}+{Tuki}|"


@pytest.mark.parametrize(
    ("text", "right", "wrong", "cell"),
    [
        (RATIOS, "+{Tuki}", "+{Tuki}**2", "B8"),
        (RATIOS, "{FEd}/", "{FEd}/2/", "B7"),
        (RATIOS, "{MEd}/", "0.9*{MEd}/", "B6"),
        (RATIOS.replace("Yhteensä", "Summa (≤ 1,25)"), "{Taivutus}+{Tuki}",
         "({Taivutus}+{Tuki})/1.25", "B8"),
    ],
    ids=["squared", "half the reaction", "less moment", "1.25 twice"],
)  # fmt: skip
def test_an_interaction_is_known_by_what_it_is_made_from(steps_of, text, right, wrong, cell):
    assert not steps_of(text)[0].findings
    calculation, _ = steps_of(text.replace(right, wrong))
    assert [(f.cell, f.side) for f in calculation.findings if f.first] == [(cell, "unsafe")]


@pytest.mark.parametrize("formula", ["1.25-({Taivutus}+{Tuki})", "1.25/({Taivutus}+{Tuki})"])
def test_a_reserve_is_not_taken_for_an_interaction(steps_of, formula):
    assert not steps_of(RATIOS.replace("{Taivutus}+{Tuki}", formula))[0].findings


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("λp|1.4|\nψ|-1|\nρ|({λp}-0.055*(3+{ψ}))/{λp}**2|", "Web"),
        ("λp|1.4|\nkσ|0.43|\nρ|({λp}-0.188)/{λp}**2|", "Lip"),
        ("λw|1.9|\nfyb|320|MPa\nfbv|0.48*{fyb}/{λw}|MPa", "Web with cleats"),
        ("t|0.96|mm\nσcom|254|MPa\nseff,0|0.76*{t}*sqrt(210000/{σcom})|mm", "Web"),
        ("L|3600|mm\nLs|0.9*{L}/4|mm", "Continuous slab, uniform load"),
    ],
    ids=["varying stress", "outstand", "cleats", "one pass", "continuous slab"],
)
def test_a_sound_rule_that_the_engine_lacks_agrees(steps_of, text, title):
    calculation, _ = steps_of(text, title)
    assert calculation.compared == 1 and not calculation.findings


NAMED_RATIOS = RATIOS.replace("Taivutus", "M/Mc").replace("Tuki", "F/Rw").replace("Yhteensä", "M+R")


@pytest.mark.parametrize("pasted", [False, True])
def test_a_ratio_is_what_its_symbol_says(steps_of, pasted):
    calculation, _ = steps_of(NAMED_RATIOS, pasted=pasted)
    assert calculation.compared == 3 and not calculation.findings
    calculation, _ = steps_of(NAMED_RATIOS.replace("{FEd}/", "{FEd}/2/"), pasted=pasted)
    first = next(f for f in calculation.findings if f.first)
    assert (first.cell, first.side, first.expected) == ("B7", "unsafe", pytest.approx(9 / 21))
