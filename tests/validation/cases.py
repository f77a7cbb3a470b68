"""Published values, and how the engine gives each, for the tests and the validation page.

Values are kept as text, as printed. The sources are named in full in docs/methods/validation.md.
"""

from functools import partial

from tests.support.profiles import embossed_example, outward_example, pcb60, pcb60_as_tested
from tests.validation.case import Case, result
from tests.validation.makers import APPROVALS, FISCHER
from xlcalc.arch import arch_interaction, curved_moment_resistance
from xlcalc.resistance import moment_resistance, web_crippling
from xlcalc.section import gross_section, rho_emboss
from xlcalc.working import recording


def steps(calculation, *rows):
    """Cases read from the recorded working, from rows of symbol, unit, print and source."""

    def recorded(symbol, unit):
        with recording() as working:
            calculation()
        (value,) = {float(s.value) for s in working if (s.symbol, s.unit) == (symbol, unit)}
        return value

    return [
        Case(symbol, unit, source, partial(recorded, symbol, unit), printed, 0.01)
        for symbol, unit, printed, source in rows
    ]


def rho(t, h, basis, printed, source):
    name = f"t {t}, h {h}, {basis}"
    return result(name, "", source, partial(rho_emboss, t, h, basis=basis), printed, 0.001)


RHO = [
    rho(0.71, 2.2, "manual", "0.1216", "Embossments, Table 6.3.1 (8.2.1 rounds it to 0.122)"),
    rho(0.96, 3.0, "manual", "0.062", "Embossments, Table 6.3.1"),
    rho(0.71, 2.0, "manual", "0.144", "Embossments, Table 6.3.1"),
    rho(0.71, 2.0, "coupon", "0.150", "Background, Table 2.2.2.5"),
    rho(0.96, 2.0, "coupon", "0.181", "Background, Table 2.2.2.6"),
]


def embossed():
    return moment_resistance(embossed_example(), 0.71, 320)


EMBOSSED = [
    *steps(
        embossed,
        ("A_g", "mm²", "104.2", "Table 2.1"),
        ("z_G", "mm", "34.7", "Table 2.1"),
        ("A_s", "mm²", "31.2", "Table 3.1.1"),
        ("I_s", "mm⁴", "22.1", "Table 3.1.2"),
        ("l_b", "mm", "217.8", "Section 3.1"),
        ("k_w", "", "1.65", "Section 3.1"),
        ("sigma_cr_s", "N/mm²", "102.7", "Table 3.3.1"),
        ("chi_d", "", "0.374", "Section 3.1"),
        ("sigma_com", "N/mm²", "320", "Table 3.3.1"),
        ("A_eff", "mm²", "63.5", "Table 4.1"),
        ("z_c", "mm", "28.7", "Table 4.1"),
        ("I_eff", "mm⁴", "45029", "Table 4.1"),
    ),
    result("M_c_Rd", "kNm/m", "Section 8.2 of the manual", embossed, "4.45"),
]


def outward():
    return moment_resistance(outward_example(), 0.86, 450)


OUTWARD = [
    *steps(
        outward,
        ("A_g", "mm²", "206.8", "Table 2.1"),
        ("z_G", "mm", "46.6", "Table 2.1"),
        ("I_s", "mm⁴", "2919.7", "Table 3.1.2"),
        ("l_b", "mm", "869.3", "Section 3.1"),
        ("k_w", "", "1.64", "Section 3.1"),
        ("sigma_cr_s", "N/mm²", "352.8", "Table 3.2.1"),
        ("chi_d", "", "0.65", "Table 3.2.1"),
        ("sigma_com", "N/mm²", "450", "Table 3.2.1"),
        ("A_eff", "mm²", "162.3", "Table 4.1"),
        ("z_c", "mm", "36.9", "Table 4.1"),
        ("I_eff", "mm⁴", "191665", "Table 4.1"),
    ),
    result("M_c_Rd", "kNm/m", "Section 4", outward, "13.3"),
]


def moment(profile, t, fyb, bending, embossments, source="", **values):
    """A case of Mc,Rd, with the embossments or without them."""

    def calculation():
        deck = profile() if embossments else profile().without_embossments()
        return moment_resistance(deck, t, fyb, bending)

    name = f"t {t}, fyb {fyb}, {bending}, {'embossed' if embossments else 'plain'}"
    return result(name, "kNm/m", source, calculation, **values)


drawn = partial(moment, pcb60, 0.71, 320)
DRAWN = [
    result("A_g", "cm²/m", "", lambda: gross_section(pcb60(), 0.71).A, recomputed="10.01"),
    result("I_g", "cm⁴/m", "", lambda: gross_section(pcb60(), 0.71).I, recomputed="60.2"),
    drawn("sagging", True, recomputed="4.416"),
    drawn("hogging", True, recomputed="3.703"),
    drawn("sagging", False, recomputed="4.780"),
    drawn("hogging", False, recomputed="4.298"),
]

thin = partial(moment, partial(pcb60_as_tested, 0.15), 0.698, 341, tolerance=0.01)
thick = partial(moment, partial(pcb60_as_tested, 0.201), 0.932, 364, tolerance=0.01)
TESTED = [
    thin("hogging", True, "Section 3.3", printed="3.77"),
    thin("hogging", False, "Section 3.3, as 4 × Mmin", printed="4.44"),
    thin("sagging", True, "Table 3.1.2.2", printed="4.42", recomputed="4.51", tested="4.54"),
    thin("sagging", False, "Table 3.1.1.1", printed="4.85", recomputed="4.91", tested="5.03"),
    thick("sagging", True, "Table 3.1.2.2", printed="6.69", recomputed="6.84", tested="7.07"),
    thick("sagging", False, "Table 3.1.1.1", printed="7.23", recomputed="7.35", tested="7.40"),
]


def crippling(t, fyb, r, s_s, source, printed, tested=""):
    """A case of the PCB 60 deck, on an internal support if it has a bearing width `s_s`."""
    calculation = partial(web_crippling, t, fyb, r, 72, 207, category=2 if s_s else 1, s_s=s_s)
    name = f"t {t}, fyb {fyb}, r {r}, " + (f"internal, {s_s} wide" if s_s else "end")
    return result(name, "kN/m", source, calculation, printed, tested=tested)


CRIPPLING = [
    crippling(0.71, 320, 5, None, "Embossments, section 8.2", "6.89"),
    crippling(0.698, 341, 6, None, "Background, Table 3.2.1", "6.64", tested="22.41"),
    crippling(0.932, 364, 6, None, "Background, Table 3.2.1", "11.99", tested="37.03"),
    crippling(0.698, 341, 6, 160, "Background, section 3.3", "33.90"),
]


def arch():
    return arch_interaction(18.87, 400, 1093, 2079, 0.658, 12.18, 0.189, 16.6, 408.3)


CURVED = [
    result("M_c_Rd, free to spread", "kNm/m", "Section 8.1.1",
           lambda: curved_moment_resistance(6570), "5.91"),
    *steps(
        arch,
        ("alpha", "", "1.758", "Section 8.1.2, step 3"),
        ("chi", "", "0.390", "Section 8.1.2, step 3"),
        ("N_euler", "kN/m", "37.45", "Section 8.1.2, step 3"),
        ("N_Rd", "kN/m", "30.05", "Section 8.1.2, step 3"),
    ),
    result("Utilisation", "", "Section 8.1.2, step 4", lambda: arch().utilisation, "1.20"),
]  # fmt: skip

GROUPS = {
    "rho": RHO,
    "embossed": EMBOSSED,
    "outward": OUTWARD,
    "drawn": DRAWN,
    "tested": TESTED,
    "crippling": CRIPPLING,
    "curved": CURVED,
    "fischer": FISCHER,
    "approvals": APPROVALS,
}
