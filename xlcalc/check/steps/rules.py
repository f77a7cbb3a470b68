"""The rules that a sheet's steps are compared with. Each calls the engine, in N and mm.

The names of a function's arguments are the keys of the terms that it needs. Several rules for
one term are all sound, and the first is the usual one.
"""

import inspect
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from xlcalc.arch import interaction as arch
from xlcalc.arch.buckling import length_from_beta
from xlcalc.arch.model import radius as arch_radius
from xlcalc.check.steps import variants
from xlcalc.resistance import crippling_rules as crippling
from xlcalc.resistance import interaction, shear
from xlcalc.resistance.bending import elastic_moment
from xlcalc.section import buckling, flange_rules, thickness, web_rules
from xlcalc.section.embossments import rho_emboss
from xlcalc.slab import shear as bond

Formula = Callable[..., float]


@dataclass(frozen=True, eq=False)
class Rule:
    """One way to get the term `gives`."""

    gives: str
    compute: Formula
    mistakes: Mapping[str, Formula] = field(default_factory=dict)
    """Known mistakes. Each takes those of the rule's arguments that it names."""
    confirms_only: bool = False
    """Whether it is one of many things that the label may mean, so that a miss says nothing."""
    note: str = ""

    @cached_property
    def needs(self) -> tuple[str, ...]:
        """The keys of its inputs."""
        return tuple(inspect.signature(self.compute).parameters)


AS_CONICAL = "the table for conical embossments"
DEFAULTS: dict[str, tuple[float, ...]] = {
    "E": (210000.0, 200000.0, 205000.0),
    "gamma_M0": (1.0, 1.1),
    "gamma_M1": (1.0, 1.1),
    "gamma_VS": (1.25,),
    "coating": (0.04,),
    "k_sigma": (4.0,),
    "psi": (1.0,),
    "beta_V": (0.0,),
    "b": (1000.0,),
}
"""The sound values of what a sheet need not state, the usual one first."""


def _sin(phi: float) -> float:
    return math.sin(math.radians(phi))


def _slenderness(b_p: float, t: float, epsilon: float, k_sigma: float) -> float:
    return float(buckling.plate_slenderness(b_p, t, 235 / epsilon**2) * (4 / k_sigma) ** 0.5)


def _one_web(
    alpha: float, t: float, f_yb: float, E: float, r: float, l_a: float, phi: float, gamma_M1: float
) -> float:
    return float(crippling.crippling_of_one_web(alpha, t, f_yb, E, r, l_a, phi, gamma_M1))


def _emboss(basis: str) -> Rule:
    return Rule(
        "rho_emboss",
        lambda t, h_e, conical: rho_emboss(t, h_e, "conical" if conical else "indentation", basis),
        {AS_CONICAL: lambda t, h_e: rho_emboss(t, h_e, "conical")},
        note="ρ is that of the background report's coupon tests." * (basis == "coupon"),
    )


def _row(t: float, basis: str) -> Rule:
    """ρ at one thickness of the table, before the sheet interpolates."""
    kinds = "indentation", "conical"
    return Rule("rho_row", lambda h_e, conical: rho_emboss(t, h_e, kinds[int(conical)], basis))


def _arch(N_Ed: float, N_Rd: float, alpha_arch: float, M_Ed: float, M_Rd: float) -> float:
    term = arch.printed_axial_term(abs(N_Ed) / N_Rd, alpha_arch)
    return float(arch.arch_utilisation(term, abs(M_Ed) / M_Rd))


def _rising_arch(N_Ed: float, N_Rd: float, alpha_arch: float, M_Ed: float, M_Rd: float) -> float:
    term = arch.our_rising_axial_term(abs(N_Ed) / N_Rd, alpha_arch)
    return float(arch.arch_utilisation(term, abs(M_Ed) / M_Rd))


def _reaction(M_Ed: float, M_Rd: float, F_Ed: float, R_Rd: float) -> float:
    return float(interaction.moment_with_reaction(abs(M_Ed) / M_Rd, abs(F_Ed) / R_Rd))


def _greatest(M_Ed: float, M_Rd: float, F_Ed: float, R_Rd: float) -> float:
    return float(interaction.moment_reaction(M_Ed, F_Ed, M_Rd, R_Rd))


AGAINST_ONE = Rule("utilisation", _reaction), Rule("utilisation", _greatest)
"""Moment with reaction, divided by 1.25. That is wrong where the sheet's limit is 1.25 too."""

# fmt: off
RULES: dict[str, tuple[Rule, ...]] = {
    "core thickness": (
        Rule("t", lambda t_nom, coating: thickness.steel_core(t_nom, coating),
             {"the coating is not taken off": lambda t_nom: t_nom,
              "the coating is added": lambda t_nom, coating: t_nom + coating}),
        Rule("t", lambda t_nom, coating, tolerance:
             thickness.design_thickness(thickness.steel_core(t_nom, coating), tolerance)),
        # A coating of about 0.02 mm is that of one face.
        Rule("t", lambda t_nom, coating:
             thickness.steel_core(t_nom, 2 * coating) if coating < 0.03 else math.nan),
    ),
    "design strength": (Rule("f_yd", lambda f_yb, gamma_M0: f_yb / gamma_M0, confirms_only=True),),
    "embossment": (
        _emboss("manual"),
        _emboss("coupon"),
        *(_row(t, basis) for basis in ("manual", "coupon") for t in (0.71, 0.96, 1.21)),
        Rule("t_emboss", lambda rho_emboss, t: rho_emboss * t),
    ),
    "effective width": (
        Rule("epsilon", lambda f_yb: math.sqrt(235 / f_yb),
             {"the root is left out": lambda f_yb: 235 / f_yb,
              "the ratio is upside down": lambda f_yb: math.sqrt(f_yb / 235)}),
        Rule("lambda_p", _slenderness,
             {"ε is left out": lambda b_p, t, k_sigma: _slenderness(b_p, t, 1, k_sigma),
              "kσ has no root": lambda b_p, t, epsilon, k_sigma:
              _slenderness(b_p, t, epsilon, k_sigma**2)}),
        Rule("lambda_p", lambda f_yb, sigma_cr: math.sqrt(f_yb / sigma_cr), confirms_only=True),
        Rule("lambda_p_red", lambda lambda_p, sigma_com, f_yd:
             lambda_p * math.sqrt(sigma_com / f_yd)),
        Rule("rho", variants.rho_under_varying_stress,
             {"ρ = 1/λp, without the term 0.22": lambda lambda_p: min(1, 1 / lambda_p),
              "ρ is not limited to 1": lambda lambda_p: (lambda_p - 0.22) / lambda_p**2}),
        Rule("rho", lambda lambda_p, lambda_p_red:
             buckling.rho_plate(lambda_p, (lambda_p_red / lambda_p) ** 2)),
        Rule("rho", variants.rho_of_outstand, confirms_only=True),
        Rule("rho", lambda lambda_p_red, psi: variants.rho_under_varying_stress(lambda_p_red, psi)),
        Rule("b_eff", lambda rho, b_p: rho * b_p, {"the whole width counts": lambda b_p: b_p}),
        Rule("b_eff", lambda rho, b_p, psi: rho * b_p / (1 - min(psi, 0))),
        Rule("s_eff_0", variants.s_eff_0_in_one_pass),
        Rule("s_eff_0", lambda t, E, gamma_M0, sigma_com:
             web_rules.s_eff_0(t, E, gamma_M0, sigma_com)),
        Rule("s_eff_0", lambda t, E, f_yb: variants.s_eff_0_in_one_pass(t, E, 1, f_yb)),
        Rule("s_eff_0", lambda t, E, f_yb: web_rules.s_eff_0(t, E, 1, f_yb)),
        Rule("s_eff_1", lambda s_eff_0: web_rules.s_eff_at_depth(s_eff_0, 0, 1),
             confirms_only=True),
        Rule("s_eff_n", lambda s_eff_0: web_rules.s_eff_at_depth(s_eff_0, 1, 1)),
        Rule("b_half", lambda b_eff: b_eff / 2, confirms_only=True),
    ),
    "stiffener": (
        Rule("l_b", lambda I_s, t, b_p, b_s: flange_rules.l_b_one_stiffener(I_s, t, b_p, b_s)),
        Rule("l_b", lambda I_s, t, b_e, b_1: flange_rules.l_b_two_stiffeners(I_s, t, b_e, b_1)),
        Rule("k_wo", lambda s_w, b_p, b_s: flange_rules.k_wo_one_stiffener(s_w, b_p, b_s)),
        Rule("k_wo", lambda s_w, b_e, b_1: flange_rules.k_wo_two_stiffeners(s_w, b_e, b_1)),
        Rule("k_w", lambda k_wo, l_b, s_w: flange_rules.k_w_in_bending(k_wo, l_b, s_w)),
        Rule("k_w", lambda k_wo: k_wo, confirms_only=True),
        Rule("sigma_cr", lambda k_w, E, A_s, I_s, t, b_e, b_1:
             flange_rules.sigma_cr_two_stiffeners(k_w, E, A_s, I_s, t, b_e, b_1)),
        Rule("sigma_cr", lambda k_w, E, A_s, I_s, t, b_p, b_s:
             flange_rules.sigma_cr_one_stiffener(k_w, E, A_s, I_s, t, b_p, b_s)),
        Rule("sigma_cr", lambda E, A_s, I_s, t, b_p, b_s:
             flange_rules.sigma_cr_one_stiffener(1, E, A_s, I_s, t, b_p, b_s), confirms_only=True),
        Rule("lambda_d", lambda f_yb, sigma_cr: buckling.distortional_slenderness(f_yb, sigma_cr),
             {"the root is left out": lambda f_yb, sigma_cr: f_yb / sigma_cr,
              "the ratio is upside down": lambda f_yb, sigma_cr: math.sqrt(sigma_cr / f_yb)}),
        Rule("chi_d", lambda lambda_d: buckling.distortional_factor(lambda_d),
             {"the branch for λd from 1.38": lambda lambda_d: 0.66 / lambda_d,
              "the branch for λd from 0.65 to 1.38": lambda lambda_d: 1.47 - 0.723 * lambda_d}),
        Rule("t_red", lambda chi_d, t: t * flange_rules.flange_stiffener_thinning(chi_d, 1, 1)),
        Rule("t_red", lambda chi_d, t, f_yd, sigma_com:
             t * flange_rules.flange_stiffener_thinning(chi_d, f_yd, sigma_com)),
        Rule("A_s_red", lambda chi_d, A_s: chi_d * A_s),
        Rule("A_s_red", lambda chi_d, A_s, f_yd, sigma_com:
             A_s * flange_rules.flange_stiffener_thinning(chi_d, f_yd, sigma_com)),
    ),
    "moment resistance": (
        Rule("W_eff", lambda I_eff, z_far: I_eff / z_far),
        Rule("W_eff", lambda I_eff, z: I_eff / z, confirms_only=True),
        Rule("M_Rd", lambda W_eff, f_yb, gamma_M0: elastic_moment(W_eff, f_yb, gamma_M0),
             {"Weff·fyb is multiplied by 1.25": lambda W_eff, f_yb, gamma_M0:
              1.25 * elastic_moment(W_eff, f_yb, gamma_M0)}),
        Rule("M_flat", lambda W_eff, f_yb, gamma_M0: elastic_moment(W_eff, f_yb, gamma_M0)),
    ),
    "curved sheet": (
        Rule("M_curved", lambda M_flat: arch.curved_moment_resistance(M_flat),
             {"the factor 0.9 is left out": lambda M_flat: M_flat,
              "0.9 divides": lambda M_flat: M_flat / arch.FREE_TO_SPREAD}),
        Rule("M_curved", lambda M_Rd: arch.curved_moment_resistance(M_Rd), confirms_only=True),
    ),
    "web crippling": (
        Rule("alpha", lambda category: crippling.crippling_alpha(category),
             {"category 2's α at an end support": lambda: crippling.crippling_alpha(2),
              "category 1's α at an internal support": lambda: crippling.crippling_alpha(1)}),
        Rule("l_a", lambda category:
             crippling.bearing_length(1, 0, 0) if category == 1 else math.nan),
        Rule("l_a", lambda category, s_s, beta_V: crippling.bearing_length(category, s_s, beta_V),
             {"the whole bearing width counts": lambda s_s: s_s}),
        Rule("R_w", _one_web),
        Rule("webs", lambda pitch: 2000 / pitch, confirms_only=True),
        Rule("R_Rd", lambda R_w, pitch: 2 * R_w / pitch,
             {"one web in a pitch": lambda R_w, pitch: R_w / pitch,
              "four webs in a pitch": lambda R_w, pitch: 4 * R_w / pitch}),
        Rule("R_Rd", lambda R_w, webs: R_w * webs / 1000),
    ),
    "shear": (
        Rule("s_w", lambda h_w, phi: h_w / _sin(phi), confirms_only=True),
        Rule("lambda_w", lambda s_w, t, f_yb, E: shear.lambda_w_plain(s_w, t, f_yb, E)),
        Rule("f_bv", lambda lambda_w, f_yb: shear.shear_buckling_strength(lambda_w, f_yb),
             {"shear buckling is left out": lambda f_yb: 0.58 * f_yb,
              "the branch for λw from 0.83 to 1.40": lambda lambda_w, f_yb:
              0.48 * f_yb / lambda_w}),
        Rule("f_bv", lambda lambda_w, f_yb, cleats:
             variants.shear_strength_with_cleats(lambda_w, f_yb),
             note="The web is stiffened at the support, as the sheet says."),
        Rule("V_w", lambda h_w, phi, t, f_bv, gamma_M0:
             shear.web_shear(h_w, _sin(phi), t, f_bv, gamma_M0)),
        Rule("V_w", lambda s_w, t, f_bv, gamma_M0: shear.web_shear(s_w, 1, t, f_bv, gamma_M0)),
        Rule("V_w", lambda h_w, t, f_bv, gamma_M0: shear.web_shear(h_w, 1, t, f_bv, gamma_M0)),
        Rule("V_w", lambda s_w, phi, t, f_bv, gamma_M0:
             shear.vertical_shear(shear.web_shear(s_w, 1, t, f_bv, gamma_M0), _sin(phi))),
        Rule("V_Rd", lambda V_w, pitch: 2 * V_w / pitch),
        Rule("V_Rd", lambda V_w, phi, pitch: 2 * shear.vertical_shear(V_w, _sin(phi)) / pitch),
        Rule("V_Rd", lambda V_w, webs: V_w * webs / 1000),
        Rule("V_Rd", lambda V_w, phi, webs: shear.vertical_shear(V_w, _sin(phi)) * webs / 1000),
    ),
    "interaction": (
        AGAINST_ONE[0],
        Rule("utilisation", lambda M_Ed, M_Rd, F_Ed, R_Rd: abs(M_Ed) / M_Rd + abs(F_Ed) / R_Rd),
        AGAINST_ONE[1],
        Rule("utilisation", lambda M_Ed, M_Rd, V_Ed, V_Rd:
             interaction.moment_with_shear(abs(M_Ed) / M_Rd, abs(V_Ed) / V_Rd)),
        Rule("utilisation", lambda M_Ed, M_Rd, V_Ed, V_Rd:
             interaction.moment_shear(M_Ed, V_Ed, M_Rd, V_Rd)),
        Rule("utilisation", lambda M_Ed, M_Rd, V_Ed, V_Rd, M_f, M_pl:
             interaction.moment_with_shear(abs(M_Ed) / M_Rd, abs(V_Ed) / V_Rd, M_f / M_pl)),
        Rule("utilisation", lambda M_Ed, M_Rd: abs(M_Ed) / M_Rd, confirms_only=True),
        Rule("utilisation", lambda M_Ed, M_curved: abs(M_Ed) / M_curved, confirms_only=True),
        Rule("utilisation", lambda F_Ed, R_Rd: abs(F_Ed) / R_Rd, confirms_only=True),
        Rule("utilisation", lambda F_Ed, R_w: abs(F_Ed) * 1000 / R_w, confirms_only=True),
        Rule("utilisation", lambda V_Ed, V_Rd: abs(V_Ed) / V_Rd, confirms_only=True),
        Rule("utilisation", lambda V_Ed, V_l_Rd: abs(V_Ed) / V_l_Rd, confirms_only=True),
        Rule("utilisation", lambda N_Ed, N_Rd: abs(N_Ed) / N_Rd, confirms_only=True),
    ),
    "arch": (
        Rule("radius", lambda span, rise: arch_radius(span, rise), confirms_only=True),
        Rule("s", lambda span, rise: arch_radius(span, rise) * 2 * math.atan(2 * rise / span),
             confirms_only=True),
        Rule("L_cr", lambda beta, s: length_from_beta(beta, s)),
        Rule("i_g", lambda I_g, A_g: math.sqrt(I_g / A_g), confirms_only=True),
        Rule("i_ef", lambda I_eff, A_ef: math.sqrt(I_eff / A_ef), confirms_only=True),
        Rule("alpha_arch", lambda L_cr, i_ef, f_yb, E: arch.arch_slenderness(L_cr, i_ef, f_yb, E),
             {"α is capped at 1": lambda: 1.0}),
        Rule("chi", lambda alpha_arch: arch.arch_buckling_factor(alpha_arch)),
        Rule("sigma_cd", lambda chi, f_yb: chi * f_yb),
        Rule("N_ult", lambda sigma_cd, A_ef: arch.arch_ultimate_force(sigma_cd, A_ef)),
        Rule("N_ult", lambda sigma_cd, A_ef, gamma_M1:
             arch.arch_ultimate_force(sigma_cd, A_ef) / gamma_M1),
        Rule("N_euler", lambda L_cr, A_g, i_g, E: arch.arch_euler_force(L_cr, A_g, i_g, E),
             {"the factor 0.8 is left out": lambda L_cr, A_g, i_g, E:
              arch.arch_euler_force(L_cr, A_g, i_g, E) / 0.8}),
        Rule("N_euler", lambda L_cr, I_g, E: arch.arch_euler_force(L_cr, I_g, 1, E)),
        Rule("N_cr", lambda L_cr, A_g, i_g, E: arch.arch_euler_force(L_cr, A_g, i_g, E) / 0.8),
        Rule("N_cr", lambda L_cr, I_g, E: arch.arch_euler_force(L_cr, I_g, 1, E) / 0.8),
        Rule("N_euler", lambda N_cr: 0.8 * N_cr),
        Rule("N_Rd", lambda N_ult, N_euler, gamma_M1:
             arch.arch_axial_resistance(N_ult, N_euler, gamma_M1),
             {"the greater force is taken": lambda N_ult, N_euler: max(N_ult, N_euler)}),
        Rule("N_Rd", lambda N_ult, N_euler: arch.arch_axial_resistance(N_ult, N_euler),
             confirms_only=True),
        Rule("utilisation", _arch,
             {"the factor on N is left out": lambda N_Ed, N_Rd, M_Ed, M_Rd:
              abs(N_Ed) / N_Rd + abs(M_Ed) / M_Rd,
              "α is capped at 1": lambda N_Ed, N_Rd, M_Ed, M_Rd: _arch(N_Ed, N_Rd, 1, M_Ed, M_Rd)}),
        Rule("utilisation", _rising_arch),
        Rule("utilisation", lambda N_Ed, N_Rd, alpha_arch:
             arch.printed_axial_term(abs(N_Ed) / N_Rd, alpha_arch), confirms_only=True),
    ),
    "m-k": (
        Rule("L_s", lambda span, uniform: bond.uniform_shear_span(span)),
        Rule("L_s", lambda span: bond.uniform_shear_span(span), confirms_only=True),
        Rule("L_s", lambda span, continuous: variants.shear_span_of_continuous_slab(span, False)),
        Rule("L_s", lambda span, continuous: variants.shear_span_of_continuous_slab(span, True)),
        Rule("A_p_per_width", lambda A_p, b: A_p / b, confirms_only=True),
        Rule("v_l", lambda m, k, A_p_per_width, L_s: bond.m_k_stress(m, k, A_p_per_width, L_s),
             confirms_only=True),
        Rule("V_l_Rd", lambda m, k, A_p_per_width, d_p, L_s, gamma_VS, b:
             bond.longitudinal_shear(m, k, A_p_per_width, d_p, L_s, gamma_VS) * b / 1000),
        Rule("V_l_Rd", lambda m, k, A_p_per_width, d_p, L_s, gamma_VS:
             bond.longitudinal_shear(m, k, A_p_per_width, d_p, L_s, gamma_VS)),
    ),
}
# fmt: on
"""By the kind of calculation that reports name."""

MIX_UPS = (
    ("t", "t_nom", "the nominal thickness in place of the core's"),
    ("W_eff", "W_el", "the gross modulus in place of the effective one"),
    ("A_ef", "A_g", "the gross area in place of the effective one"),
    ("i_ef", "i_g", "the gross radius of gyration in place of the effective one"),
    ("s_w", "h_w", "the web's height in place of its slant height"),
    ("l_a", "s_s", "the bearing width in place of la"),
    ("d_p", "h_w", "the slab's overall depth in place of dp"),
    ("L_s", "span", "the span in place of the shear span"),
    ("f_yb", "f_u", "the tensile strength in place of the yield strength"),
)
"""A term, the one that sheets take in its place, and the mistake's name."""
KIND_OF = {rule: kind for kind, rules in RULES.items() for rule in rules}
GIVING = {rule.gives: [r for r in KIND_OF if r.gives == rule.gives] for rule in KIND_OF}

CRIPPLING_FACTORS = (
    Rule("crippling_factor", lambda r, t: 1 - 0.1 * math.sqrt(r / t)),
    Rule("crippling_factor", lambda l_a, t: 0.5 + math.sqrt(0.02 * l_a / t)),
    Rule("crippling_factor", lambda phi: 2.4 + (phi / 90) ** 2),
)
"""The brackets of EN 1993-1-3 (6.18). They only place a fault that the engine has found."""
WITH_OWN_FACTOR = Rule("R_w", lambda R_w, crippling_factor, own: R_w * own / crippling_factor)
WITH_OWN_RATIO = Rule("action", lambda own, resistance: own * resistance)
KIND_OF |= dict.fromkeys((*CRIPPLING_FACTORS, WITH_OWN_FACTOR), "web crippling")
