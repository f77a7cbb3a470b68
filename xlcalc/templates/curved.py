"""Curved sheeting, filled with the example of the GRISPE manual on curved profiles."""

from dataclasses import replace

from xlcalc.catalogue.example import by_label
from xlcalc.cells.declare import Functions
from xlcalc.cells.examples import CURVED_SHEET
from xlcalc.pages.book import WorkbookWriter
from xlcalc.pages.inputs import argument
from xlcalc.templates.arch_charts import limit_chart, moment_chart
from xlcalc.templates.curved_free import free_to_spread, part
from xlcalc.templates.curved_sketches import arch_sketch
from xlcalc.templates.page import Page, Panel
from xlcalc.templates.working import FormulaCall, Working, WorkingSheet

TITLE = "Curved steel sheeting: GRISPE"

_WIDTHS = (84, 76, 74, 196, 12, 74, 62, 58, 156, 44)
_TYPED = "COUNTA(N_Ed,M_Ed,L_typed)>0"
_HAS_SHAPE = "COUNTA(span,rise)>0"
_HAS_LOAD = "COUNTA(span,rise,load)>0"
_NO_SHAPE_NEEDED = "AND(COUNTA(L_typed)=1,COUNTA(span,rise)=0)"
_BOTH_TYPED = "COUNT(N_Ed,M_Ed)=2"
_OPTIONS = "spring,pattern,beta,gamma_G,gamma_M1,E_mod"
_LOAD_UNIT = 'IF(ISNUMBER(SEARCH("point",pattern)),"kN/m","kN/m²")'
# Symbol in the working, defined name, unit and meaning.
_GOVERNING = (
    ("L_cr", "L_cr", "m", "Buckling length β·s"),
    ("alpha", "alpha", "", "Slenderness α"),
    ("N_Rd", "N_Rd", "kN/m", "Resistance to compression"),
    ("M_Rd", "M_Rd", "kNm/m", "Resistance for the moment's sign"),
    ("N_Ed", "N_gov", "kN/m", "Compression, governing section"),
    ("M_Ed", "M_gov", "kNm/m", "Moment there, sagging positive"),
)
_ANALYSIS = (
    ("x", "x_gov", "m", "Its distance from a support"),
    ("N_max", "N_max", "kN/m", "Largest compression"),
    ("R_h", "R_h", "kN/m", "Thrust on each support"),
    ("R_v", "R_v", "kN/m", "Vertical reaction"),
    ("f_h", "f_h", "mm", "Spread of each support"),
    ("f_v", "f_v", "mm", "Crown deflection, design load"),
)
_BASIS = (
    "The method covers only symmetric loads, and only sheets curved by rolling or bending in the "
    "factory. It does not cover drifted snow, wind or sheets bent on site.\n"
    "The arch has two hinges on horizontal springs, and is analysed to first order with its gross "
    "section. At each of 17 sections n·[1 + 0.5·α·(1 − n)] + M_Ed/M_Rd ≤ 1, with n = N_Ed/N_Rd and "
    "no cap on α. Once the arch fails, the utilisation is kept from falling as the load grows. "
    "Typed forces are checked alone; with a typed L_cr they need no span or rise. In L_cr, s is "
    "half the arc. A smooth arch's utilisation can be 3% higher. Try a low and a high spring.\n"
    "Red cells are inputs, per metre of width. The Working sheet gives every step. If your sheet "
    "is no arch, clear the span, the rise and the load, and this part goes blank."
)


def _inputs(functions: Functions, left: Panel, right: Panel) -> None:
    check, forces, section = (
        functions[name] for name in ("ARCH_CHECK_DECLARED", "ARCH_FORCES", "ARCH_INTERACTION")
    )
    arch = (
        ("span", 4, "Between the supports"),
        ("rise", 0.342, "Crown above the supports"),
        ("spring", 62, "Each support; blank = rigid"),
        ("pattern", "four-point", "Uniform on plan, or four line loads"),
        ("load", 12.77, "Design load; four-point: the total"),
    )
    left.inputs("Arch and load", [argument(check, *cell) for cell in arch])
    left.sheet.formula(left.row - 1, 2, _LOAD_UNIT, "unit")
    overrides = [
        argument(section, "N_Ed", None, "Compression positive, with M_Ed"),
        argument(section, "M_Ed", None, "Sagging positive, with N_Ed"),
        replace(
            argument(section, "L_cr", None, "Buckling length, with the forces", "L_cr"),
            name="L_typed",
        ),
        argument(check, "beta", None, "Buckling length over half the arc"),
    ]
    left.inputs("Your own values (blank = calculated)", overrides)
    right.heading("Where the inputs are")
    arch_sketch(right, 8)
    example = by_label(CURVED_SHEET)
    values = [
        argument(section, "A_g", example["A_g"], "Gross area"),
        argument(forces, "I_g", example["I_g"], "Gross second moment of area"),
        argument(section, "A_ef", example["A_ef"], "Effective area in compression"),
        argument(section, "i_ef", example["i_ef"], "Its radius of gyration"),
        argument(section, "fyb", example["fyb"], "Basic yield strength"),
        argument(section, "M_Rd", example["M_span"], "Design resistance, flat, sagging", "M_span"),
        argument(
            section, "M_Rd", example["M_support"], "Design resistance, flat, hogging", "M_support"
        ),
        argument(forces, "self_weight", None, "Self-weight; blank = part of the load", "g"),
    ]
    right.inputs("Sheet of the arch", values, block="values")
    factors = (
        ("E_mod", 210000, "Modulus of elasticity"),
        ("gamma_G", 1.35, "Partial factor on g"),
        ("gamma_M1", 1.0, "Partial factor, buckling"),
    )
    left.inputs("Steel and factors", [argument(check, *cell) for cell in factors])


def _declared(read: Working, name: str) -> str:
    """A declared value: the number in its cell, or text as `read` understood it."""
    return f"IF(ISNUMBER({name}),{name},{read.value(name)})"


def _section(sheet: WorkingSheet, read: Working) -> str:
    """The arguments of ARCH_INTERACTION that follow L_cr."""
    radius = f"SQRT({_declared(read, 'I_g')}/{_declared(read, 'A_g')})"
    i_g = sheet.hold("i_g", radius, "cm", "Gross radius of gyration, √(I_g/A_g)")
    return f"A_g,{i_g},A_ef,i_ef,fyb,gamma_M1,E_mod"


def _typed_forces(sheet: WorkingSheet, read: Working, section: str) -> FormulaCall:
    """The check of typed forces, with the factor and the length that `read` found, if any."""
    flat = f"IF(M_Ed<0,{_declared(read, 'M_support')},{_declared(read, 'M_span')})"
    k_curved = f"IF({_NO_SHAPE_NEEDED},1,{read.value('k_curved')})"
    note = "For the typed forces: k_curved times the flat resistance for the moment's sign"
    M_Rd = sheet.hold("M_Rd", f'IF({_TYPED},{k_curved}*{flat},"")', "kNm/m", note)
    length = f"IF(COUNTA(L_typed)=1,L_typed,{read.value('L_cr')})"
    L_cr = sheet.hold("L_cr", f'IF({_TYPED},{length},"")', "m", "For the typed forces")
    arguments = f"N_Ed,M_Ed,{M_Rd},{L_cr},{section}"
    return FormulaCall("ARCH_INTERACTION", arguments, f"AND({_BOTH_TYPED},ISNUMBER({M_Rd}))")


def lay_out(book: WorkbookWriter) -> None:
    """Write the sheets."""
    page = Page(book, "The two examples of the GRISPE manual", _WIDTHS)
    sheet = WorkingSheet(book)
    analysed = f"AND({_HAS_LOAD},NOT({_TYPED}))"
    check = FormulaCall("ARCH_CHECK_DECLARED", f"values,span,rise,load,{_OPTIONS}", used=analysed)
    arch = sheet.explain("A. Arch, from its load", check, 62)
    largest = FormulaCall("ARCH_MAX_LOAD_DECLARED", f"values,span,rise,{_OPTIONS}", used=_HAS_SHAPE)
    most = sheet.explain("A. Largest load on the arch", largest, 62)
    section = _section(sheet, most)
    typed = sheet.explain("A. Arch, from the typed forces", _typed_forces(sheet, most, section), 34)

    part(page, "A. A sheet that acts as an arch: its supports are held against spreading")
    page.heading("Results, for symmetric loads on factory-curved sheets only")
    utilisation = f"IF({_TYPED},{typed.call.formula},{arch.call.formula})"
    page.named("utilisation", utilisation, "", "")
    basis = f'IF({_TYPED},"The typed forces only","The worst of 17 sections")'
    page.formula(page.row - 1, 3, basis, "help")
    lacking = (
        f'IF({_NO_SHAPE_NEEDED},IF(M_Ed<0,"M_support","M_span")&" must be a number",'
        f'IF({_HAS_SHAPE},{most.reason},"type L_cr, or give the span and the rise"))'
    )
    both = "type both N_Ed and M_Ed as numbers, or leave them and L_cr blank"
    stopped = f'IF({_BOTH_TYPED},{lacking},"{both}")'
    own = f"IF({typed.call.only_if},{typed.reason},{stopped})"
    page.refusal("utilisation", f"IF({_TYPED},{own},{arch.reason})")
    page.verdict("utilisation")
    # Rounded down, so that the load passes as it is printed.
    rounded = largest.guarded(f"ROUNDDOWN({largest.function}({largest.arguments}),2)", "")
    page.named("max_load", rounded, "", "Largest design load, by analysis")
    page.refusal("max_load", most.reason)
    page.formula(page.row - 1, 2, _LOAD_UNIT, "unit")
    page.caption('"A sheet whose supports are free to spread is part B, a separate calculation."')

    page.heading("The arch and its moments")
    weight = f"{arch.value('gamma_G')}*{arch.value('g')}"
    diagram = f"span,rise,A_g,I_g,load,spring,pattern,E_mod,{weight}"
    why = f'"The arch is not drawn: "&IF({_TYPED},"its forces are typed in.","see Results.")'
    moment_chart(page.whole(), diagram, arch.accepted, "x_gov", why, 9)
    left, right = page.panels()
    left.heading("Forces and resistances of the arch")
    for symbol, name, unit, help in _GOVERNING:
        value = f"IF({_TYPED},{typed.value(symbol)},{arch.value(symbol)})"
        left.value(name, f"IF(ISNUMBER(utilisation),{value},utilisation)", unit, help)
    for symbol, name, unit, help in _ANALYSIS:
        value = f"IF({arch.accepted},{arch.value(symbol)},utilisation)"
        left.value(name, f'IF({_TYPED},"",{value})', unit, help)
    right.heading("Compression with bending")
    limit_chart(right, f"M_Rd,L_cr,{section}", "ISNUMBER(utilisation)", "M_gov", "N_gov", 11)

    _inputs(book.functions, *page.panels())

    page.new_page()
    page.heading("Range checks of the arch")
    for number in range(1, 7):
        parts = zip(typed.check(number), arch.check(number), strict=True)
        page.check([f"IF({_TYPED},{a},{b})" for a, b in parts])
    page.whole().notes("Basis of the arch", 5, _BASIS)
    free_to_spread(page, sheet)
    page.finish()
