"""The design thickness of a coated sheet (EN 1993-1-3 3.2.4)."""

import numpy as np

from xlcalc.rules import read_in, reproduced, rule
from xlcalc.sources import DSTU, EMBOSSMENTS
from xlcalc.working import Num, least, numbers, positive, step, within

CLAUSE = "EN 1993-1-3 3.2.4"
_TEST = "section/test_properties.py::test_core_thickness"


@rule(CLAUSE, reproduced(EMBOSSMENTS, at="0.75 gives 0.71 mm"), test=_TEST)
def steel_core(t_nom: Num, coating: Num) -> Num:
    """The core thickness t_cor is the nominal one less the metal coating, usually 0.04 mm."""
    # Rounded so that 0.75 − 0.04 is the 0.71 that tables and limits are written for.
    return np.round(t_nom - coating, 12)


@rule(CLAUSE, read_in(DSTU, at="page 5"), test=_TEST)
def design_thickness(t_cor: Num, tol: Num) -> Num:
    """With a minus tolerance above 5%, the design thickness is t = t_cor·(100 − tol)/95."""
    return t_cor * least((100 - tol) / 95, 1.0)


@rule(
    CLAUSE,
    read_in(DSTU, at="page 5"),
    test="section/test_shape.py::test_the_limits_of_the_standard",
)
def check_thickness(t: Num, symbol: str = "t") -> None:
    """The core thickness is from 0.45 to 15 mm."""
    within(symbol, t, 0.45, 15.0, "mm", rule=check_thickness)


def core_thickness(t_nom: Num, coating: Num = 0.04, tolerance: Num = 5.0) -> Num:
    """The nominal thickness less the metal coating of both faces, and less any part of the minus
    `tolerance`, in percent, that exceeds 5.

    >>> print(f"{core_thickness(0.75):.2f}")
    0.71
    """
    t_nom, coating, tolerance = numbers(t_nom, coating, tolerance)
    positive(t_nom=t_nom)
    within("coating", coating, 0.0, None, "mm")
    within("tolerance", tolerance, 0.0, 50.0)
    t_cor = steel_core(t_nom, coating)
    check_thickness(t_cor, "t_cor")
    t = design_thickness(t_cor, tolerance)
    return step(
        "t", t, "mm", "t_cor·(100 − tol)/95, at most t_cor", design_thickness,
        formula="(t_nom - coating)*(100 - tol)/95 if tol > 5 else t_nom - coating",
        t_nom=t_nom, coating=coating, tol=tolerance,
    )  # fmt: skip
