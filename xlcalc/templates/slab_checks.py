"""The slab template's tables of checks: the composite slab, and the deck in concreting."""

from xlcalc.templates.page import Page
from xlcalc.templates.ratios import Ratio, ratio_table
from xlcalc.templates.working import Working

# Check, its symbols and unit, and the steps that are its effect, resistance and ratio.
_SLAB = (
    ("Span moment", "M_Ed/M_pl_Rd", "kNm/m", "M_Ed", "M_pl_Rd", "u_moment"),
    ("Longitudinal shear, by m and k", "V_Ed/V_l_Rd", "kN/m", "V_Ed", "V_l_Rd", "u_mk"),
    ("Longitudinal shear, by partial connection", "M_Ed/M_Rd, where it is largest", "kNm/m",
     "M_Ed_x", "M_Rd", "u_partial"),
    ("Vertical shear", "V_Ed/V_v_Rd", "kN/m", "V_Ed", "V_v_Rd", "u_vertical"),
    ("Deflection", "delta/delta_lim", "mm", "delta", "delta_lim", "u_deflection"),
)  # fmt: skip
# Check, its symbols and unit, and the step that is its resistance.
_CONCRETING = (
    ("Span moment", "M_Ed/M_c_Rd, sagging", "kNm/m", "M_Rd_sagging"),
    ("Support moment", "M_Ed/M_c_Rd, hogging", "kNm/m", "M_Rd_hogging"),
    ("End reaction", "F_Ed/R_w_Rd", "kN/m", "R_Rd_end"),
    ("Internal reaction", "F_Ed/R_w_Rd", "kN/m", "R_Rd"),
    ("Shear", "V_Ed/V_b_Rd", "kN/m", "V_b_Rd"),
    ("Moment with reaction", "Both ratios, by EN 1993-1-3 6.1.11", "", ""),
    ("Moment with shear", "Both ratios, by EN 1993-1-3 6.1.10", "", ""),
)


def _row(
    check: str, symbols: str, unit: str, effect: str, resistance: str, u: str, made: str,
    name: str = "",
) -> Ratio:  # fmt: skip
    """A row that is blank unless the formula `made` is true and the working has its ratio `u`."""
    effect, resistance, ratio = (
        f'IF(AND({made},ISNUMBER({u})),{value},"")' if value else ""
        for value in (effect, resistance, u)
    )
    return Ratio(check, symbols, unit, effect, resistance, ratio, name)


def slab_table(page: Page, slab: Working) -> None:
    """The checks of SLAB_CHECK's working. A method that is not used has a blank row."""
    value, made = slab.value, "ISNUMBER(utilisation)"
    rows = [
        _row(check, symbols, unit, value(E_d), value(R_d), value(u), made, u)
        for check, symbols, unit, E_d, R_d, u in _SLAB
    ]
    ratio_table(page, "Checks of the composite slab", rows)


def concreting_table(page: Page, poured: Working) -> None:
    """The checks of PROPS_NEEDED's working. Those of inner supports are blank without any.

    The effects there share their symbols, so each is found from its ratio and its resistance.
    """
    value, rows = poured.value, []
    for check, symbols, unit, resistance in _CONCRETING:
        u = value("u_" + check.lower().replace(" ", "_"))
        E_d, R_d = (f"{u}*{value(resistance)}", value(resistance)) if resistance else ("", "")
        rows.append(_row(check, symbols, unit, E_d, R_d, u, poured.accepted))
    sag = value("delta"), f"1000*{value('L')}/{value('limit')}", value("u_deflection")
    rows.append(_row("Deflection", "delta/delta_lim", "mm", *sag, poured.accepted))
    ratio_table(page, "Checks of the deck in concreting, with its props", rows)
