"""A composite deck as formwork for its fresh concrete."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from udfs.functions.common import DEPTH, E_MOD, FYB, GAMMA_G, GAMMA_M0, GAMMA_M1, GAMMA_Q, T
from udfs.functions.loads import N_SPANS, remembered
from udfs.functions.profile import PCB_60, PROFILE
from xlcalc.cells.arguments import Choice, Number
from xlcalc.cells.declare import Example, function
from xlcalc.working import Num

if TYPE_CHECKING:
    from xlcalc.section import Profile
    from xlcalc.spans.concreting import Unpropped

_CATEGORY = "Concreting"
_SPAN = Number("span", "Between the centres of two permanent supports.", 0.2, 30, unit="m")
_DENSITY = Number(
    "density",
    "Unit weight of the concrete. Normal reinforced concrete has 26 fresh and 25 hardened.",
    8, 50, unit="kN/m³", default=26.0,
)  # fmt: skip
_OPTIONS = (
    N_SPANS,
    _DENSITY,
    Number("s_s", "Width of internal supports and props.", 5, 1000, unit="mm", default=60.0),
    Number(
        "limit", "Deflection is at most the distance between supports or props over this.",
        20, 2000, default=180.0,
    ),
    GAMMA_G,
    GAMMA_Q.but(help="Partial factor γQ on the fresh concrete and the construction load."),
    GAMMA_M0, GAMMA_M1, E_MOD,
)  # fmt: skip
WORKING_LOAD = Choice(
    "working_load",
    "In the working area: added puts the working load on top of the 0.75 kN/m², to allow for "
    "heaping; standard puts it in its place, as EN 1991-1-6 does.",
    ("added", "standard"),
    default="added",
)
_END = "the end reaction: 10.65 kN/m² of design load against the GRISPE manual's 6.89 kN/m"


def _of_longest_span(result: Callable[["Unpropped"], Num]) -> Callable[..., Num]:
    """A function of UNPROPPED_SPAN's arguments, from one that picks its result from the search."""

    def compute(
        profile: "Profile", t: Num, fyb: Num, depth: Num, n_spans: Num, density: Num, s_s: Num,
        limit: Num, gamma_G: Num, gamma_Q: Num, gamma_M0: Num, gamma_M1: Num, E_mod: Num,
        working_load: str,
    ) -> Num:  # fmt: skip
        from xlcalc.spans import concreting

        found = remembered(concreting.unpropped)(
            profile, t, fyb, depth, n_spans, density, s_s, limit, gamma_G, gamma_Q, gamma_M0,
            gamma_M1, E_mod, working_load,
        )  # fmt: skip
        return result(found)

    return compute


@function(
    "UNPROPPED_SPAN",
    _CATEGORY,
    "Longest span of a deck that carries its fresh concrete and the construction load without "
    "props, with ponding (EN 1994-1-1, 9.3.2; EN 1991-1-6, 4.11.2).",
    "m",
    PROFILE, T, FYB, DEPTH, *_OPTIONS, WORKING_LOAD,
    unsafe="higher",
    example=Example((PCB_60, 0.71, 320, 250), 1.294, _END),
)  # fmt: skip
@_of_longest_span
def unpropped_span(found: "Unpropped") -> Num:
    return found.span


@function(
    "UNPROPPED_GOVERNING",
    _CATEGORY,
    "The check that limits UNPROPPED_SPAN: span moment, support moment, end reaction, internal "
    "reaction, shear, moment with reaction, moment with shear or deflection.",
    "",
    *unpropped_span.args,
    unsafe="neither",
    example=Example((PCB_60, 0.71, 320, 250), "end reaction", _END),
    returns="word",
)  # fmt: skip
@_of_longest_span
def unpropped_governing(found: "Unpropped") -> Num:
    return found.governing


@function(
    "PROPS_NEEDED",
    _CATEGORY,
    "Least number of equally spaced rows of props in each span while the deck is concreted.",
    "",
    PROFILE, T, FYB, DEPTH, _SPAN, *_OPTIONS, WORKING_LOAD,
    unsafe="lower",
    example=Example(
        (PCB_60, 0.71, 320, 250, 2), 1,
        "beam formulas for 10.65 kN/m²: a utilisation of 1.55 without props, and 0.73 with one row",
    ),
)  # fmt: skip
def props_needed(
    profile: "Profile", t: Num, fyb: Num, depth: Num, span: Num, n_spans: Num, density: Num,
    s_s: Num, limit: Num, gamma_G: Num, gamma_Q: Num, gamma_M0: Num, gamma_M1: Num, E_mod: Num,
    working_load: str,
) -> Num:  # fmt: skip
    from xlcalc.spans import concreting

    return concreting.props_needed(
        profile, t, fyb, depth, span, n_spans, density, s_s, limit, gamma_G, gamma_Q, gamma_M0,
        gamma_M1, E_mod, working_load,
    )  # fmt: skip


@function(
    "CONCRETING_CHECK",
    _CATEGORY,
    "Utilisation of a deck under fresh concrete and the construction load; 1 is the limit. "
    "XLCALC_EXPLAIN names the governing check.",
    "",
    PROFILE, T, FYB, DEPTH, _SPAN, *_OPTIONS,
    Number("props", "Equally spaced rows of props in each span.", 0, 10, whole=True, default=0),
    WORKING_LOAD,
    unsafe="lower",
    example=Example((PCB_60, 0.71, 320, 250, 1), 0.773, _END),
)  # fmt: skip
def concreting_check(
    profile: "Profile", t: Num, fyb: Num, depth: Num, span: Num, n_spans: Num, density: Num,
    s_s: Num, limit: Num, gamma_G: Num, gamma_Q: Num, gamma_M0: Num, gamma_M1: Num, E_mod: Num,
    props: Num, working_load: str,
) -> Num:  # fmt: skip
    from xlcalc.spans import concreting

    return concreting.concreting_check(
        profile, t, fyb, depth, span, n_spans, density, s_s, limit, gamma_G, gamma_Q, gamma_M0,
        gamma_M1, E_mod, props, working_load,
    ).utilisation  # fmt: skip


@function(
    "SLAB_WEIGHT",
    _CATEGORY,
    "Weight of a slab's concrete and sheet, without ponding. The default density is that of fresh "
    "concrete.",
    "kN/m²",
    PROFILE, T, DEPTH, _DENSITY,
    unsafe="lower",
    example=Example(
        (PCB_60, 0.71, 120), 2.228,
        "the drawing's areas: 82.7 mm of concrete at 26 kN/m³ and 10.01 cm²/m of steel",
    ),
)  # fmt: skip
def slab_weight(profile: "Profile", t: Num, depth: Num, density: Num) -> Num:
    from xlcalc.spans import concreting

    return concreting.slab_weight(profile, t, depth, density)
