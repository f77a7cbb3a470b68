"""The evaluation of tests on slabs, sheeting and coupons."""

from xlcalc.pages.book import WorkbookWriter
from xlcalc.pages.inputs import Input, argument
from xlcalc.pages.style import RED
from xlcalc.pages.symbol_sheet import unprinted_sheet
from xlcalc.templates import lab_charts, lab_data
from xlcalc.templates.lab_data import SERIES_ROWS, SLAB_ROWS, reason
from xlcalc.templates.page import Page
from xlcalc.templates.working import FormulaCall, Working, WorkingSheet

TITLE = "Evaluation of tests: slabs, sheeting and coupons"

_WIDTHS = (86, 88, 72, 164, 12, 74, 62, 58, 176, 28)
_INVENTED = "INVENTED data, not for design"
_CONSTANT = {"num_format": "[<1]0.00000;[<1000]0.00;0", "align": "right"}
_SLABS = "W_t,W_slip,b,d_p,A_p,L_s"
_SERIES = "R_obs,fyb_obs,t_obs,fyb,t,failure"
_NOT_COVERED = (
    "Whether the tests were set up, cycled and recorded as the standards ask; that every slab "
    "failed in longitudinal shear, and every sheet of a series in one way; the limits on concrete "
    "and steel within which m and k may be used; τ_u for partial connection; end anchorage; "
    "families of unlike specimens; stiffness from tests; fire, vibration and point loads.",
    "Type the tests into the red tables of the sheets Data and Curve, and name their source in the "
    "red cell under each heading. Clear a table that you do not need. The Working sheet gives "
    "every step. The standards were read only in part: check the clauses against your copy.",
)


def _source(page: Page, heading: str, name: str, example: str) -> None:
    """A heading, and a red cell that says where its data come from."""
    page.heading(heading)
    row = page.row
    page.put(row, 0, "Data from", "label")
    page.put(row, 1, page.book.input_value(name, example), "job", page.columns - 1)
    page.define(name, row, 1)
    page.highlight((row, 1, row, 1), f'LEFT($B${row + 1},8)="INVENTED"', bold=True)
    page.height(row + 1, 0.4)
    page.row += 2


def _result(
    page: Page, name: str, call: FormulaCall, help: str, number: str, unit: str = ""
) -> None:
    """A result that has no working of its own."""
    page.named(name, call.formula, unit, help, number)
    page.refusal(name, reason(call.function, call.arguments))


def _step(working: Working, result: str, symbol: str) -> str:
    return f'IF(ISNUMBER({result}),IFERROR({working.value(symbol)},""),"")'


def _checks(page: Page, subject: str, working: Working, count: int) -> None:
    page.heading("Range checks")
    state = f'IF({working.accepted},"",IF({working.call.used},": refused, see above",": no tests"))'
    page.caption(f'"{subject}"&{state}')
    for number in range(1, count + 1):
        page.check(working.check(number))


def _slabs(page: Page, sheet: WorkingSheet) -> None:
    def call(name: str) -> FormulaCall:
        return FormulaCall("TEST_MK", f'{_SLABS},"{name}",method', used="COUNTA(W_t,L_s)>0")

    working = sheet.explain("m and k", call("m"), 3 * SLAB_ROWS + 21)
    _source(page, "Composite slabs: m and k to EN 1994-1-1 B.3.5", "slab_source", _INVENTED)
    page.result("m", "Characteristic, for SLAB_VLRD", working, "0.0")
    _result(page, "k", call("k"), "Characteristic, for SLAB_VLRD", "0.0000", "N/mm²")
    _result(page, "m_mean", call("m_mean"), "Mean line, not for design", "0.0", "N/mm²")
    _result(page, "k_mean", call("k_mean"), "Mean line, not for design", "0.0000", "N/mm²")
    method = argument(page.book.functions["TEST_MK"], "method", "groups", "Two groups, each at 0.9 "
                      "of its weakest test; or the 5% fractile of a regression")  # fmt: skip
    panel = page.whole()
    panel.inputs("Characteristic line", [method])
    lab_charts.mk_chart(panel, _SLABS, 21)
    _checks(page, "Slabs", working, 2)


def _crisinel(page: Page, sheet: WorkingSheet) -> None:
    arguments = "equation,V_u,b,d_p,L_s,A_p,f_c,t_slab"
    call = FormulaCall("CRISINEL_FIT", arguments, used="COUNTA(V_u)>0")
    working = sheet.explain("Crisinel's regression", call, SLAB_ROWS + 16)
    equation = argument(page.book.functions[call.function], "equation", 1,
                        "1 uses A_p and f_c, 2 neither, and 3 needs two thicknesses")  # fmt: skip
    panel = page.whole()
    panel.inputs("Crisinel, Fidler and Daniels: NOT the m and k of the Eurocode", [equation])
    row, refused = panel.row, working.refused
    page.formula(row, 0, f'IF({refused},"Refused: "&{working.reason},"")', "reason", page.columns)
    table = f'IFERROR(XLCALC_FIT({call.function}({arguments}),6),"")'
    # The function's own labels stay in the named table, for formulas that look them up.
    kept = unprinted_sheet(page.book, "Sources", (90,) * 4, "A fit. Nothing here needs printing.")
    kept.array(2, 0, 6, ("plain",) * 4, table)
    kept.define("crisinel_table", 2, 0, 6, 4)
    for line in range(6):
        for col, style in enumerate(("symbol", "constant", "unit", "plain")):
            cell = kept.ref(2 + line, col)
            has_symbols = col == 0 or (line, col) == (0, 3)
            shown = f'SUBSTITUTE({cell},"_","")' if has_symbols else cell
            page.formula(row + 1 + line, col, shown, style)
    area = (row + 1, 3, row + 6, 3)
    page.highlight(area, f'LEFT($D{row + 2},4)="Mean"', bold=True, font_color=RED)
    page.row = row + 7
    worst = 'IF(COUNTA(P_max,P_slip,delta_max,delta_slip)=0,"",MAX(crisinel_factor))'
    page.named("gamma_all", worst, "", "Worst test; includes 1.4 for the load", "0.0", "gamma")
    page.refusal("gamma_all", '"see the reason beside the test on the Data sheet"')


def _series(page: Page, sheet: WorkingSheet) -> None:
    used = "COUNTA(R_obs)>0"
    call = FormulaCall("TEST_RD", f"{_SERIES},gamma_M,eta_sys", used=used)
    working = sheet.explain("Resistance of sheeting", call, 2 * SERIES_ROWS + 20)
    _source(page, "Sheeting: resistance to EN 1993-1-3 A.6", "series_source", _INVENTED)
    _result(
        page,
        "R_k",
        FormulaCall("TEST_RK", _SERIES, used=used),
        "Characteristic resistance",
        "0.000",
    )
    page.result("R_d", "Design resistance, to declare", working, "0.000")
    for row in (page.row - 2, page.row - 1):
        page.formula(row, 2, 'R_unit&""', "unit")
    left, right = page.panels()
    cells = (
        ("fyb", 320, "Nominal yield strength"),
        ("t", 0.71, "Design core thickness"),
        ("failure", None, "Needed for under four tests"),
        ("gamma_M", 1.0, "Partial factor"),
        ("eta_sys", 1.0, "From the test to service"),
    )
    unit = Input(
        "R_unit", "kNm/m", "", "Unit of the results", choices=("kNm/m", "kN/m"), label="unit"
    )
    declared = page.book.functions[call.function]
    left.inputs("The product", [unit, *(argument(declared, *cell) for cell in cells)])
    left.heading("Adjusted results")
    for name, symbol, help in (
        ("R_m", "R_m", "Mean"),
        ("std_dev", "s", "Standard deviation"),
        ("k_n", "k", "Its factor, Table A.2"),
    ):
        left.value(name, _step(working, "R_d", symbol), "", help, symbol)
    right.heading("The series")
    lab_charts.series_chart(right, working, 13)
    _checks(page, "Sheeting", working, 4)


def _rho(page: Page, sheet: WorkingSheet) -> None:
    source = "GRISPE background report, Table 2.2.2.1: TT-e-075-2-2-0 and TT-e-075-2-2-10"
    _source(page, "Embossed coupons: thickness factor", "coupon_source", source)
    least = 'IF(COUNTA(K_f,K_ea)=0,"",MIN(coupon_rho))'
    page.named("emboss_rho", least, "", "The least ρ, for a profile", "0.000", "rho")
    page.refusal("emboss_rho", '"see the reason beside the coupon on the Data sheet"')
    place = "MATCH(emboss_rho,coupon_rho,0)"
    held = [sheet.hold(K, f"INDEX({K},{place})", "", "The coupon with the least ρ")
            for K in ("K_f", "K_ea")]  # fmt: skip
    sheet.explain("ρ", FormulaCall("TEST_RHO", ",".join(held), used="ISNUMBER(emboss_rho)"), 5)


def _proof_stress(page: Page, sheet: WorkingSheet) -> None:
    arguments = "strain,stress,strain_unit,proof_strain"
    call = FormulaCall("TEST_PROOF_STRESS", arguments, used="COUNTA(strain,stress)>0")
    working = sheet.explain("Proof stress", call, 13)
    _source(page, "Flat coupon: proof stress", "curve_source", _INVENTED)
    page.result("R_p", "Proof stress", working, "0.0")
    left, right = page.panels()
    declared = page.book.functions[call.function]
    unit = argument(declared, "strain_unit", "percent", "Of the sheet Curve")
    offset = argument(declared, "offset", 0.2, "The offset", "proof_strain")
    left.inputs("The curve", [unit, offset])
    left.heading("Its elastic line")
    left.value("E_fit", _step(working, "R_p", "E"), "N/mm²", "Slope; not for design", "E")
    left.value("strain_toe", _step(working, "R_p", "strain_0"), "%", "Strain at no stress", "eps_0")
    right.heading("Stress and strain")
    lab_charts.curve_chart(right, working, 14)


def lay_out(book: WorkbookWriter) -> None:
    """Write the sheets."""
    book.styles = {**book.styles, "constant": _CONSTANT}
    page = Page(book, "Example tests of a composite deck", _WIDTHS)
    lab_data.data_sheet(book)
    lab_data.curve_sheet(book)
    sheet = WorkingSheet(book)
    _slabs(page, sheet)
    _crisinel(page, sheet)
    page.whole().notes("Not covered, on either page", 5, *_NOT_COVERED)
    page.new_page()
    _series(page, sheet)
    _rho(page, sheet)
    _proof_stress(page, sheet)
    page.finish()
