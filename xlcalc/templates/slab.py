"""A composite slab through both stages, filled with the PCB 60 deck and invented test results."""

from dataclasses import replace

from xlcalc.catalogue.model import FRESH_EXTRA
from xlcalc.cells.declare import Functions
from xlcalc.cells.examples import PCB_60
from xlcalc.pages.book import WorkbookWriter
from xlcalc.pages.inputs import argument
from xlcalc.slab.allowable import NO_LOAD
from xlcalc.templates import deck
from xlcalc.templates.page import Page, Panel
from xlcalc.templates.profile_block import profile_block
from xlcalc.templates.slab_chart import slab_chart
from xlcalc.templates.slab_checks import concreting_table, slab_table
from xlcalc.templates.working import FormulaCall, Working, WorkingSheet

TITLE = "Composite slab, simply supported: EN 1994-1-1"

_WIDTHS = (104, 108, 58, 176, 12, 100, 62, 60, 144, 44)
_PROFILE_ROWS, _CHECK_ROWS = 28, 108
_M, _K, _TAU_U = 155, 0.045, 0.185
_INVENTED = (
    f"IF(OR(m={_M},k={_K},tau_u={_TAU_U}),\"The example's m, k and τu are invented, not the "
    'maker\'s. Replace or clear all three before you use this sheet.","")'
)
_POURED = "n_spans,density_fresh,s_s,concreting_limit,gamma_G,gamma_Q,gamma_M0,gamma_M1,E_mod"
_PROPS = FormulaCall(
    "PROPS_NEEDED",
    f"profile,t,fyb,depth,span,{_POURED}",
    only_if="ISNUMBER(density_fresh)",
    otherwise="density must be a number",
)
_HARDENED = (
    "m,k,tau_u,props,slab_limit,density,finishes,gamma_G,gamma_Q,gamma_C,gamma_VS,gamma_M0,E_mod,"
    "anchored"
)
_LOAD = FormulaCall(
    "SLAB_LOAD",
    f"profile,t,fyb,depth,fck,span,{_HARDENED}",
    only_if="ISNUMBER(props)",
    otherwise="the slab's load depends on its props, which were refused",
)
_STATED = "IF(ISNUMBER(load),load>=0,FALSE)"
_BENDING = FormulaCall("SLAB_MRD", "profile,t,fyb,depth,fck,density,gamma_C,gamma_M0")
# Symbol in the working, defined name, unit and meaning.
_CONCRETING = (
    ("governing", "check_concreting", "", "The check that governs"),
    ("L", "bay", "m", "Between supports or props"),
    ("q_concrete", "q_concrete", "kN/m²", "Fresh concrete, with ponding"),
    ("h_ponding", "h_ponding", "mm", "Concrete added for ponding"),
    ("delta", "delta_deck", "mm", "Deflection of the deck"),
)
_SLAB = (
    ("g_slab", "g_slab", "kN/m²", "Sheet and hardened concrete"),
    ("M_pl_Rd", "M_pl_Rd", "kNm/m", "Sagging, full connection"),
    ("q_moment", "q_moment", "kN/m²", "Load allowed by span moment"),
    ("q_m_k", "q_m_k", "kN/m²", "by longitudinal shear, m-k"),
    ("q_partial", "q_partial", "kN/m²", "by partial connection, tau_u"),
    ("q_vertical", "q_vertical", "kN/m²", "by vertical shear"),
    ("q_deflection", "q_deflection", "kN/m²", "by deflection"),
)
_PLAIN_BOUNDS = ("density", "finishes", "load")
"""Limits that only keep an input plausible, and are no part of the method."""
_NOT_CHECKED = (
    "Not checked: fire, vibration and point loads. Nor are cracking over the supports, openings, "
    "bearing lengths or the props themselves."
)
_BASIS = (
    "Concreting: the deck alone carries the fresh concrete, with ponding, and the construction "
    "load (EN 1994-1-1 9.3.2, EN 1991-1-6 4.11.2). It gets the fewest equally spaced rows of "
    "props with which it passes.",
    "Slab: one simple span under a uniform load, with no bars or end anchorage. Its deflection "
    "includes the removal of props, so props that are not needed can lower the largest load.",
    "m, k and tau_u are characteristic values from tests of this deck, and hold only for slabs "
    "like those tested. tau_u is for ductile slabs. With both methods, the worse holds.",
    "The profile takes dimensions, the points of half a pitch or a GRISPE table. Clear it before "
    "changing form. A point is a sharp corner of the midline: x across the sheet, z up, and the "
    "internal radius r of its bend. An embossment has the height of its centre and its "
    "developed length.",
    "Red cells are inputs. Values are per metre of width. The Working sheet gives every step.",
)


def _design_inputs(functions: Functions, left: Panel, right: Panel) -> None:
    slab, props = functions["SLAB_LOAD"], functions["PROPS_NEEDED"]
    left.inputs("Slab and loads", [
        argument(slab, "span", 3.5, "Between centres of supports"),
        argument(slab, "depth", 130, "Overall, with the ribs"),
        replace(argument(slab, "fck", "C25/30", "Concrete class, or its fck"), limits=None),
        argument(slab, "density", 25, "Hardened, with reinforcement"),
        argument(slab, "finishes", 1.0, "Characteristic permanent load"),
        argument(functions["SLAB_DEFLECTION"], "load", 3.0, "Characteristic imposed load"),
        replace(argument(slab, "limit", 250, "Span over deflection", "slab_limit"), label="limit"),
        replace(
            argument(slab, "anchored", "no", "Sheet counts in vertical shear"),
            choices=("no", "yes"),
        ),
    ])  # fmt: skip
    left.value(
        "density_fresh",
        f'IF(ISNUMBER(density),density+{FRESH_EXTRA},"")',
        "kN/m³",
        f"density + {FRESH_EXTRA}, EN 1991-1-1 Table A.1",
    )
    left.sheet.put(left.row - 1, left.col, "fresh density", "symbol")
    left.inputs("Slab tests: m and k, or tau_u", [
        argument(slab, "m", _M, "Slope of the m-k line"),
        argument(slab, "k", _K, "Its intercept"),
        argument(slab, "tau_u", _TAU_U, "Shear strength tau_u_Rk"),
    ])  # fmt: skip
    factors = [
        argument(props, "gamma_M1", 1.0, "Partial factor, web crippling"),
        argument(slab, "gamma_C", 1.5, "Partial factor, concrete"),
        argument(slab, "gamma_VS", 1.25, "Partial factor, longitudinal shear"),
        argument(slab, "gamma_G", 1.35, "Partial factor, permanent loads"),
        argument(slab, "gamma_Q", 1.5, "Partial factor, variable loads"),
    ]
    right.inputs("Steel and factors", deck.steel(functions, 0.84, 320) + factors)
    right.inputs("Deck in concreting", [
        replace(argument(props, "n_spans", 1, "Equal spans of one sheet"), whole=True),
        argument(props, "s_s", 60, "Width of inner supports and props"),
        replace(
            argument(props, "limit", 180, "Bay over deflection", "concreting_limit"), label="limit"
        ),
    ])  # fmt: skip


def _checked(sheet: WorkingSheet) -> Working:
    """The working of the slab's checks. Without a valid load, the slab is checked under none."""
    note = "The imposed load that is checked: that of the front page, or 0 if it has none"
    load = sheet.hold("load", f"IF({_STATED},load,0)", "kN/m²", note)
    arguments = f"profile,t,fyb,depth,fck,span,{load},{_HARDENED}"
    call = replace(_LOAD, function="SLAB_CHECK", arguments=arguments)
    heading = "Composite slab: its checks, and the load that each allows"
    return sheet.explain(heading, call, _CHECK_ROWS, unlisted=_PLAIN_BOUNDS)


def _results(page: Page, poured: Working, slab: Working) -> None:
    def remark(formula: str) -> None:
        page.formula(page.row - 1, page.right, formula, "result symbol", page.columns - page.right)

    page.heading("Results")
    ratio = f"IF({_STATED},{slab.call.formula},#VALUE!)"
    page.named("utilisation", ratio, "", "Slab: the largest E_d/R_d")
    page.refusal("utilisation", f'IF({_STATED},{slab.reason},"load must be a number, 0 or more")')
    page.verdict("utilisation", f"IF({slab.accepted},{slab.value('u')}>1,FALSE)")
    propping = 'IF(props=0,"without props",props&IF(props=1," row"," rows")&" of props")'
    told = f'"Governed by "&{slab.value("governing")}&", "&IF(props>0,"with ","")&{propping}&"."'
    remark(f'IF(ISNUMBER(utilisation),{told},"")')
    # Rounded down, so that the load passes as it is printed.
    page.named("max_load", f"ROUNDDOWN({_LOAD.formula},2)", "kN/m²", "Largest imposed load")
    no_load = f'"{NO_LOAD.format(check="")}"&{slab.value("limiting")}'
    page.refusal("max_load", f"IF({slab.accepted},{no_load},{slab.reason})")
    page.result("props", "Rows of props in each span", poured, "0")
    wet = f'IF({poured.accepted},{poured.value("u")},"")'
    page.named("u_concreting", wet, "", "Concreting: the largest E_d/R_d")
    remark(f'IF({poured.accepted},"Governed by "&check_concreting&".","")')
    page.formula(page.row, 0, _INVENTED, "reason", page.columns)
    page.put(page.row + 1, 0, _NOT_CHECKED, "caption", page.columns)
    page.row += 2


def _stages(left: Panel, right: Panel, poured: Working, slab: Working) -> None:
    """A value is blank where its stage was refused or its method is not used."""
    for panel, heading, working, values in (
        (left, "Concreting", poured, _CONCRETING),
        (right, "Composite slab", slab, _SLAB),
    ):
        panel.heading(heading)
        for symbol, name, unit, help in values:
            value = f'IF({working.accepted},IFERROR({working.value(symbol)},""),"")'
            panel.value(name, value, unit, help)
            if symbol == "governing":
                panel.sheet.put(panel.row - 1, panel.col, "check", "symbol")
    longest = f"ROUNDDOWN(UNPROPPED_SPAN(profile,t,fyb,depth,{_POURED}),2)"
    left.value(
        "L_unpropped", f'IF({poured.accepted},{longest},"")', "m", "Longest span without props"
    )


def lay_out(book: WorkbookWriter) -> None:
    """Write the sheets."""
    page = Page(book, "PCB 60 deck, with invented m, k and τu", _WIDTHS)
    sheet = WorkingSheet(book)
    slab = _checked(sheet)
    poured = sheet.explain("Concreting: rows of props", _PROPS, 74)
    bare = sheet.explain("Deck alone: sagging moment", deck.bending('"sagging"'), 100)

    _results(page, poured, slab)
    slab_table(page, slab)
    page.heading("Cross-section")
    cracked = 'SLAB_PROP(profile,t,depth,fck,"x_cracked",density,E_mod)'
    slab_chart(page.whole(), _BENDING, cracked, 12)
    _design_inputs(book.functions, *page.panels())
    _stages(*page.panels(), poured, slab)

    page.new_page()
    concreting_table(page, poured)
    left, right = page.panels()
    profile_block(page, left, PCB_60, _PROFILE_ROWS)
    Panel(page, right.row, right.col + 1, right.span - 1).notes("Basis", _PROFILE_ROWS, *_BASIS)
    page.heading("Range checks")
    page.checks("Composite slab", slab, 6)
    page.checks("Deck alone, in sagging", bare, 8)
    page.finish()
