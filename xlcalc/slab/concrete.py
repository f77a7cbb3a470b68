"""Hardened concrete, normal or lightweight (EN 1992-1-1 Tables 3.1 and 11.3.1)."""

from dataclasses import dataclass

import numpy as np

from xlcalc.rules import recalled, rule
from xlcalc.working import Num, is_recording, least, numbers, pick, step, within

HARDENED = 25e-6
"""N/mm³, with its reinforcement (EN 1991-1-1 Table A.1)."""
LIGHTWEIGHT = 23.5e-6
"""Anything lighter has an oven-dry density under 2200 kg/m³."""
_TEST = "slab/test_rules.py::test_concrete"


@rule("EN 1992-1-1 Table 11.1", recalled(), test=_TEST)
def oven_dry_density(density: Num) -> Num:
    """Reinforced lightweight concrete is 150 kg/m³ above its oven-dry density ρ.

    `density` is in N/mm³. ρ is in kg/m³, and is 2200 for normal concrete.
    """
    return least(density * 1e8 - 150, 2200.0)


@rule("EN 1992-1-1 (11.1)", recalled(), test=_TEST)
def lightweight_strength_factor(rho: Num) -> Num:
    """η_1 = 0.4 + 0.6·ρ/2200, on the tensile strength."""
    return 0.4 + 0.6 * (rho / 2200)


@rule("EN 1992-1-1 (11.2)", recalled(), test=_TEST)
def lightweight_modulus_factor(rho: Num) -> Num:
    """η_E = (ρ/2200)², on the modulus."""
    return (rho / 2200) ** 2


@rule("EN 1992-1-1 Table 3.1", recalled(), test=_TEST)
def concrete_secant_modulus(fck: Num) -> Num:
    """E_cm = 22000·((fck + 8)/10)^0.3."""
    return 22000 * ((fck + 8) / 10) ** 0.3


@rule("EN 1992-1-1 Table 3.1", recalled(), test=_TEST)
def concrete_tensile_strength(fck: Num) -> Num:
    """f_ctm = 0.3·fck^(2/3) up to C50/60, and 2.12·ln(1 + (fck + 8)/10) above."""
    return pick(fck <= 50, 0.3 * fck ** (2 / 3), 2.12 * np.log(1 + (fck + 8) / 10))


@rule("EN 1994-1-1 3.1", recalled(), test="slab/test_rules.py::test_limits")
def composite_concrete_classes(fck: Num) -> None:
    """fck is from 20 to 60 N/mm²."""
    within("fck", fck, 20.0, 60.0, "N/mm²", "C20/25 to C60/75", composite_concrete_classes)


@dataclass(frozen=True)
class Concrete:
    """A hardened concrete. `density` is the unit weight in N/mm³, with water and reinforcement.

    One that is known to be `normal`, as by a class such as C25/30, is so at any density.
    """

    fck: Num
    density: Num
    normal: Num = False

    @property
    def rho(self) -> Num:
        """The oven-dry density for the rules of lightweight concrete, in kg/m³."""
        return pick(self.normal, 2200.0, oven_dry_density(self.density))

    @property
    def lightweight(self) -> Num:
        """Whether section 11 of EN 1992-1-1 applies."""
        return (self.density < LIGHTWEIGHT) & np.logical_not(self.normal)

    @property
    def eta_1(self) -> Num:
        """The factor on tensile strength, (11.1)."""
        return lightweight_strength_factor(self.rho)

    @property
    def E_cm(self) -> Num:
        """The secant modulus, with η_E of (11.2)."""
        eta_E = lightweight_modulus_factor(self.rho)
        return concrete_secant_modulus(self.fck) * eta_E

    @property
    def f_ctm(self) -> Num:
        """The mean tensile strength."""
        return self.eta_1 * concrete_tensile_strength(self.fck)


def concrete_of(fck: Num, density: Num = HARDENED, normal: Num = False) -> Concrete:
    """A concrete within the classes of EN 1994-1-1."""
    fck, density = numbers(fck, density)
    found = Concrete(fck, density, normal)
    composite_concrete_classes(found.fck)
    within("density", found.density, 10e-6, 30e-6, "kN/m³")
    if is_recording():
        note = "below 1 for lightweight concrete, whose oven-dry density ρ is under 2200 kg/m³"
        step("eta_1", found.eta_1, "", note, lightweight_strength_factor,
             formula="0.4 + 0.6*rho/2200", rho=found.rho)  # fmt: skip
    return found
