"""The data sheet of any deck, filled with an invented one that has stiffened webs."""

from xlcalc.cells.declare import Functions
from xlcalc.cells.examples import DEEP_DECK
from xlcalc.pages.book import WorkbookWriter
from xlcalc.pages.inputs import Input, argument
from xlcalc.pages.style import RED
from xlcalc.resistance.crippling_rules import our_unknown_radius
from xlcalc.rules import RULES
from xlcalc.section.numerical_chi import numerical_stresses
from xlcalc.templates import deck
from xlcalc.templates.buckling_charts import buckling_charts
from xlcalc.templates.page import Page
from xlcalc.templates.section_chart import section_chart
from xlcalc.templates.thicknesses import Row, Search, ThicknessTable
from xlcalc.templates.working import FormulaCall, Working, WorkingSheet
from xlcalc.working import StepCode

TITLE = "Data sheet of a steel deck: EN 1993-1-3 and GRISPE"

_WIDTHS = (128, 72, *(44,) * 5, 12, *(72,) * 6)
_RIGHT = 8
"""The left half has a label and six values, so that a tested value fits for each thickness."""
_PROFILE_ROWS = 32
_SPARE_ROWS = 16
_THICKNESSES = (0.75, 0.88, 1.0, 1.25, 1.5, None)


def _property(name: str, help: str, unit: str, number: str = "", defined: str = "") -> Row:
    arguments = f'profile,{{t_core}},fyb,"{name}",gamma_M0,E_mod'
    return Row(defined or name, help, unit, "SECTION_PROP", arguments, number, name)


def _bending(way: str, suffix: str) -> list[Row]:
    sheet, moment = "profile,{t_core},fyb", f"M_c_Rd{suffix}"
    return [
        Row(moment, "Moment resistance", "kNm/m", "MCRD_EFF", f'{sheet},"{way}",gamma_M0,E_mod'),
        _property(f"W_{way}", "Effective modulus", "cm³/m"),
        _property(f"I_{way}", "Effective second moment", "cm⁴/m", "0.0"),
        _property(f"z_{way}", "Height of the neutral axis", "mm", "0.0"),
        Row(f"I_ser{suffix}", "Second moment in service", "cm⁴/m", "I_SERVICE",
            f'{sheet},IF(N(service)>0,service*{{{moment}}},""),"{way}",E_mod', "0.0"),
        Row(f"curling{suffix}", "Flange curling", "mm", "FLANGE_CURLING",
            f'{sheet},"{way}","",gamma_M0,E_mod', "0.0", "curling"),
    ]  # fmt: skip


_CORE = Row("t_core", "Design core thickness", "mm", "CORE_THICKNESS", "{t_nom},coating,tolerance")
_SUPPORTS = [
    Row("R_w_Rd", "Web crippling, end support", "kN/m", "DECK_RWRD",
        'profile,{t_core},fyb,1,"","",bearing_flange,gamma_M1,E_mod'),
    Row("R_w_Rd_int", "Web crippling, internal", "kN/m", "DECK_RWRD",
        "profile,{t_core},fyb,2,s_s,beta_v,bearing_flange,gamma_M1,E_mod"),
    Row("V_b_Rd", "Shear", "kN/m", "VBRD", "profile,{t_core},fyb,gamma_M0,E_mod"),
]  # fmt: skip
_GROUPS = {
    "Gross section": [
        _property("h", "Depth between midlines", "mm", "0.0", "depth"),
        _property("weight", "Self-weight of the core", "kN/m²"),
        _property("A_g", "Area", "cm²/m"),
        _property("z_G", "Height of the centroid", "mm", "0.0"),
        _property("I_g", "Second moment", "cm⁴/m", "0.0"),
        # Defined names ignore case, so i_g would be I_g.
        _property("i_g", "Radius of gyration", "cm", defined="i_gross"),
        _property("M_pl", "Plastic moment, for M with V", "kNm/m"),
    ],
    "Sagging: top flange in compression": _bending("sagging", ""),
    "Hogging: bottom flange in compression": _bending("hogging", "_hog"),
    "Axial compression": [
        _property("A_ef", "Effective area", "cm²/m"),
        _property("z_ef", "Height of its centroid", "mm", "0.0"),
        _property("I_ef", "Its second moment", "cm⁴/m", "0.0"),
        _property("i_ef", "Its radius of gyration", "cm", defined="i_effective"),
    ],
    "Resistances at supports": _SUPPORTS,
}
_BASIS = (
    "The profile takes any of three forms, in mm. Clear it before changing form.\n"
    "• Dimensions, as in the example: a label and its value in each row.\n"
    "• A drawing: rows of point, x, z and the inner radius, along the midline from the middle "
    "of the top flange to the middle of the bottom one.\n"
    "• The element table of a GRISPE sheet: R1, theta1, … bp1, …, with angles in radians.\n"
    "Rows for 'position', 'plastic', 'numerical_buckling' and tested values, with 'for_t' and "
    "'for_fyb', go below it.",
    "Values are per metre of width, to EN 1993-1-3:2006, with embossments and outward stiffeners "
    "to GRISPE. Heights are above the midline of the bottom flange. Curling is not deducted from "
    "the resistances; it is flagged above 5% of the depth (5.4).",
    "At an internal support, check the moment with the reaction and with the shear as well: "
    "MR_INTERACTION and MV_INTERACTION.",
    "Red cells are inputs. The Working sheet gives the steps of the resistances, for the "
    "thickness that is drawn.",
)


def _options(functions: Functions) -> list[Input]:
    core, crippling = functions["CORE_THICKNESS"], functions["DECK_RWRD"]
    columns = (1, len(_THICKNESSES))
    return [
        *deck.steel(functions, 0, 320)[1:],
        argument(crippling, "gamma_M1", 1.0, "Partial factor, web crippling"),
        argument(core, "coating", 0.04, "Metallic coating, both faces"),
        argument(core, "tolerance", 5, "Minus tolerance, in percent"),
        argument(crippling, "s_s", 100, "Width of an internal support"),
        argument(crippling, "beta_v", 0, "Imbalance of the shears there"),
        argument(crippling, "flange", "bottom", "Flange on the supports", "bearing_flange"),
        Input("service", 0.7, "", "M_ser/M_c_Rd, for I_ser", (0.01, 1)),
        Input("shown", 1, "", "Column drawn and worked", columns, whole=True),
        argument(
            functions["BUCKLING_CURVE"],
            "bending",
            "sagging",
            "Loading of the buckling curve",
            "buckling_in",
        ),
    ]


def _remarks(page: Page, table: ThicknessTable) -> None:
    """A line for each thickness, with its refusals and any curling above the limit."""
    for col, reasons in zip(table.columns, table.reasons(), strict=True):
        t_nom, depth = table.cell("t_nom", col), table.cell("depth", col)
        warnings = []
        for name, way in (("curling", "sagging"), ("curling_hog", "hogging")):
            u = table.cell(name, col)
            over = f"IF(AND(ISNUMBER({u}),ISNUMBER({depth})),{u}>0.05*{depth},FALSE)"
            page.highlight(table.area(name, col), over, bold=True, font_color=RED)
            warnings.append(f'IF({over},"Curling in {way} is over 5% of the depth. ","")')
        refused = f'IF({reasons}="","","Refused: "&{reasons})'
        row, blank = page.row, f'IFERROR(TRIM({t_nom})="",FALSE)'
        shown = f"IF(ISNUMBER({t_nom}),FIXED({t_nom},2+(ROUND({t_nom},2)<>{t_nom})),{t_nom})"
        page.height(row, 2.1)
        page.formula(row, 0, f'IF({blank},"","Nominal "&IFERROR({shown},"?")&" mm")', "symbol")
        text = "&".join([*warnings, refused])
        remark = f'IF({blank},"",IF({text}="","None.",{text}))'
        page.formula(row, 1, remark, "remark", page.columns - 1)
        page.highlight((row, 1, row, 1), f'$B${row + 1}<>"None."', font_color=RED)
        page.row += 1


def _assumptions(page: Page, table: ThicknessTable) -> None:
    """Lines that name the tested values, an assumed radius, and the use of finite strips."""
    rows = [row for group in _GROUPS.values() for row in group]
    thinned = [row for row in rows if row.name in ("M_c_Rd", "M_c_Rd_hog", "A_ef")]
    searches = (
        Search(StepCode.TESTED.value, 1, rows, 'COUNTIF(profile,"*for*")>0'),
        Search(RULES[our_unknown_radius].name, 2, _SUPPORTS[:2]),
        Search(RULES[numerical_stresses].name, 2, thinned, 'COUNTIF(profile,"*numerical*")>0'),
    )
    texts = (
        "From the tested values in the profile, not calculated: ",
        "No radius is given for the loaded bend, so the largest allowed, 10·t, is taken in ",
        "χd is from finite strips (5.5.1), not from the formulas, in the sections of ",
    )
    for found, text in zip(table.search("Sources", searches), texts, strict=True):
        row = page.row
        page.formula(row, 0, f'IF({found}="","","{text}"&{found}&".")', "remark", page.columns)
        page.highlight((row, 0, row, 0), f'$A${row + 1}<>""', bold=True)
        page.row += 1


def _outline(moment: Working, support: Working) -> str:
    """The caption that lets the first page stand alone, with the inputs as they were read."""
    fyb, gamma_M0 = map(moment.value, ("fyb", "gamma_M0"))
    gamma_M1, s_s, flange = map(support.value, ("gamma_M1", "s_s", "flange"))
    return (
        f'"To scale. Pitch "&ROUND(pitch,1)&" mm, webs at "&ROUND(phi,1)&"°, "'
        f'&"fyb = "&{fyb}&" N/mm², γM0 = "'
        f'&{gamma_M0}&", γM1 = "&{gamma_M1}&". The "&{flange}&" flange bears; internal support "'
        f'&{s_s}&IF(ISNUMBER({s_s})," mm wide.",".")'
    )


def lay_out(book: WorkbookWriter) -> None:
    """Write the sheets."""
    page = Page(book, "Invented deck 135/280, with stiffened webs", _WIDTHS, _RIGHT)
    sheet = WorkingSheet(book)
    sagging = sheet.explain("Sagging moment", deck.bending('"sagging"'), 100)
    sheet.explain("Hogging moment", deck.bending('"hogging"'), 100)
    supports = [
        sheet.explain(
            row.help,
            FormulaCall(row.function, row.arguments.format(t_core="t")),
            44,
            deck.CRIPPLING_LIMITS,
        )
        for row in _SUPPORTS
    ]

    page.heading("Gross section")
    outline = _outline(sagging, supports[1])
    effective = ("reduced", "embossment", "ineffective", "axis")
    section_chart(page.whole(), '"sagging"', 10, effective, outline, "Plot", spare=2)
    page.heading("Results")
    core = book.functions["CORE_THICKNESS"]
    heads = [
        argument(core, "t_nom", t, "Nominal thickness", f"t_nom_{i}")
        for i, t in enumerate(_THICKNESSES, 1)
    ]
    table = ThicknessTable(page, "t_nom", heads)
    table.add(_CORE)
    for heading, rows in _GROUPS.items():
        table.group(heading)
        for row in rows:
            table.add(row)
    page.heading("Remarks")
    _remarks(page, table)
    _assumptions(page, table)

    page.new_page()
    left, right = page.panels()
    forms = "A label, then its values: dimensions, the points of a drawing or a GRISPE table."
    given = book.profile or DEEP_DECK
    room = max(_PROFILE_ROWS, len(given) + _SPARE_ROWS)
    columns = ("Label", "value, or x", "z", "r")
    left.block("Profile, with lengths in mm", "profile", given, room, forms, columns)
    right.inputs("Steel and options", _options(book.functions))
    chosen = 'IF(AND(N(shown)>=1,N(shown)<=COLUMNS(t_core)),INDEX(t_core,1,shown),"")'
    right.value("t", chosen, "mm", "Its design core thickness")
    for name, unit, help in (
        ("pitch", "mm", "Pitch of the ribs"),
        ("phi", "°", "Slope of the webs"),
    ):
        right.value(name, f'SECTION_PROP(profile,t,fyb,"{name}")', unit, help)
    right.notes("Basis", 17, *_BASIS)

    page.new_page()
    caption = '"t = "&ROUND(t,3)&" mm. Neutral axis at "&{z_c}&" mm. To scale."'
    for panel, way in zip(page.panels(), ("sagging", "hogging"), strict=True):
        panel.heading(f"Effective section in {way}")
        section_chart(panel, f'"{way}"', 15, (), caption, f"Plot_{way}", spare=2)
    page.heading("Range checks, for the thickness that is drawn")
    page.checks("Web crippling", supports[1], 5)
    page.checks("Sagging moment", sagging, 7)
    buckling_charts(page, "buckling_in")
    page.finish()
