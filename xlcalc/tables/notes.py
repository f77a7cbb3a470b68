"""What a reader must know of each thickness: what was tested, assumed or left unchecked."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, cast

from xlcalc.catalogue import Product, Settings, Variant
from xlcalc.cells.declare import Functions
from xlcalc.errors import XlcalcError
from xlcalc.tables.calls import runs
from xlcalc.tables.properties import Property, needs, printed_name
from xlcalc.tables.words import N_, Words
from xlcalc.units import SIZE

if TYPE_CHECKING:
    from xlcalc.section import Profile

_PASSES = 12
CRIPPLING = ("R_end", "R_int")
ENGLISH = Words()
UNCHECKED = N_("Web crippling under the sheet's own weight was not checked.")
NO_RADIUS = N_(
    "The bend at the supports has no radius in the profile, so web crippling takes r = 10·t, the "
    "largest that its rule allows."
)
PLASTIC = N_("Moment resistances use the plastic reserve, where the section has any.")
NUMERICAL = N_(
    "Calculated values take the stiffeners' critical stress from finite strips, where these give a "
    "distortional minimum (EN 1993-1-3, 5.5.1)."
)
OWN_WIDTH = N_("A tested resistance at an internal support holds for the width of its test.")


@dataclass(frozen=True)
class Notes:
    """For one variant. `missing` are the values that are needed, and neither tested nor
    calculable. `remarks` are whole sentences, in English until they are printed.
    `I_fic` is a calculated stiffness in service, in cm⁴/m, by which to check a deflection."""

    missing: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    I_fic: float | None = None

    def lacks_crippling(self, n_spans: int) -> bool:
        """Whether a resistance to crippling is missing at any support of so many spans."""
        return any(name in self.missing for name in CRIPPLING[:n_spans])


def notes_of(
    product: Product, variant: Variant, settings: Settings, functions: Functions, refused: bool
) -> Notes:
    """`refused` says whether any of the variant's values was."""
    wanted = [name for name in needs(product, settings) if name not in variant.tested]
    any_width = "R_int" in variant.tested and not variant.by_width
    remarks = [OWN_WIDTH] * any_width + [PLASTIC] * variant.plastic
    remarks += [NUMERICAL] * variant.numerical_buckling
    if variant.declared:
        return Notes((), tuple(remarks))
    try:
        profile = cast("Profile", functions["ALLOWABLE_LOAD"].args[0].read(variant.block))
    except XlcalcError:
        return Notes(tuple(wanted), tuple(remarks))
    uncovered = variant.block != variant.shape and not variant.tested
    tried = wanted if refused or uncovered else []
    missing = tuple(name for name in tried if not _is_available(profile, name, variant, settings))
    if any(name in wanted and name not in missing for name in CRIPPLING):
        remarks += [NO_RADIUS] * (profile.r_bottom == 0)
    return Notes(missing, tuple(remarks))


def _is_available(profile: "Profile", name: str, variant: Variant, settings: Settings) -> bool:
    from xlcalc.spans import profile_sheet

    factors = settings.s_s, settings.gamma_M0, settings.gamma_M1, settings.E_mod
    try:
        profile_sheet(profile, variant.t, variant.fyb, *factors, only=[name])
    except XlcalcError:
        return False
    return True


def service_stiffnesses(product: Product, functions: Functions) -> Iterator[float | None]:
    """Each variant's I_fic in sagging at two thirds of its yield moment, which is about the
    largest service moment of a table. None where the stiffness is tested or refused."""
    for run in runs([variant.block for variant in product.variants]):
        some = product.variants[run.start : run.stop]
        yield from _stiffnesses(some, product.settings, functions)


def _stiffnesses(
    variants: Sequence[Variant], settings: Settings, functions: Functions
) -> list[float | None]:
    """From the curves that the tables used, which is many times faster than I_SERVICE."""
    import numpy as np

    from xlcalc.spans import profile_sheet
    from xlcalc.spans.deflection import beam_stiffness
    from xlcalc.spans.sheet import Curve

    if all(variant.declared or "I_pos" in variant.tested for variant in variants):
        return [None] * len(variants)
    t, fyb = np.array([(variant.t, variant.fyb) for variant in variants]).T
    factors = settings.s_s, settings.gamma_M0, settings.gamma_M1, settings.E_mod
    try:
        profile = cast("Profile", functions["ALLOWABLE_LOAD"].args[0].read(variants[0].block))
        curve = profile_sheet(profile, t, fyb, *factors, only=["I_pos"]).I_pos
    except XlcalcError:
        if len(variants) == 1:
            return [None]
        return [_stiffnesses([variant], settings, functions)[0] for variant in variants]
    if not isinstance(curve, Curve):
        return [None] * len(variants)
    reach = np.asarray(curve.stop)[curve.row]
    found = beam_stiffness(curve, reach * curve.at(reach) * 2 / 3, _PASSES) / SIZE["cm⁴/m"]
    return [
        None if "I_pos" in variant.tested else float(value)
        for variant, value in zip(variants, found, strict=True)
    ]


def page_notes(
    product: Product, notes: Sequence[Notes], properties: Sequence[Property], _: Words
) -> Iterator[str]:
    """What a reader needs to follow the figures, each once."""
    weights = (value for column in properties if column.symbol == "g" for value in column.values)
    if product.settings.coating_weight and any(isinstance(g, float) for g in weights):
        yield _("The weight g includes the metallic coating.")
    graded = len({variant.fyb for variant in product.variants}) > 1
    stiffnesses = [
        f"{_.number(note.I_fic, 1)} ({steels([v], _) if graded else _size(v, _) + ' mm'})"
        for v, note in zip(product.variants, notes, strict=True)
        if note.I_fic and properties
    ]
    if stiffnesses:
        yield _(
            "Deflections use the stiffness at each case's service moment (EN 1993-1-3, 7.1), which "
            "lies between I_ef and I_g. In sagging at two thirds of the yield moment it is, in "
            "cm⁴/m: {values}. It rises as the moment falls.",
            values="; ".join(stiffnesses),
        )
    yield from grouped(product.variants, (map(_, note.remarks) for note in notes), _)


def _size(variant: Variant, _: Words) -> str:
    size = float(f"{variant.t_nom or variant.t:.4g}")
    return _.number(size, 2 if round(size, 2) == size else None)


def steels(variants: Iterable[Variant], _: Words = ENGLISH) -> str:
    """Some thicknesses and grades in words, such as "0.75, 0.88 mm in grade 320"."""
    comma = ", " if _.decimal_mark == "." else " / "
    by_grade: dict[float, list[str]] = {}
    for variant in variants:
        size = _.number(float(f"{variant.t_nom or variant.t:.4g}"))
        by_grade.setdefault(variant.fyb, []).append(size)
    by_sizes: dict[str, list[str]] = {}
    for fyb, sizes in by_grade.items():
        by_sizes.setdefault(comma.join(sizes), []).append(_.number(fyb))
    return "; ".join(
        _("{sizes} mm in grade {grades}", sizes=sizes, grades=comma.join(grades))
        for sizes, grades in by_sizes.items()
    )


def grouped(
    variants: Sequence[Variant], texts: Iterable[Iterable[str]], _: Words = ENGLISH
) -> Iterator[str]:
    """Each of the variants' texts once, after the steels that it holds for, unless that is all."""
    holders: dict[str, list[Variant]] = {}
    for variant, own in zip(variants, texts, strict=True):
        for text in dict.fromkeys(own):
            holders.setdefault(text, []).append(variant)
    for text, some in holders.items():
        yield text if len(some) == len(variants) else f"{steels(some, _)}: {text}"


def _lacking(
    variants: Sequence[Variant], notes: Sequence[Notes]
) -> dict[tuple[str, ...], list[Variant]]:
    lacking: dict[tuple[str, ...], list[Variant]] = {}
    for variant, note in zip(variants, notes, strict=True):
        if note.missing:
            lacking.setdefault(note.missing, []).append(variant)
    return lacking


def advice(variants: Sequence[Variant], notes: Sequence[Notes]) -> Iterator[str]:
    """Which tested values would complete a product's tables, by their labels in a catalogue."""
    for names, some in _lacking(variants, notes).items():
        *others, last = (f"{n} (for continuous spans)" if n == "R_int" else n for n in names)
        values = f"{', '.join(others)} and {last}" if others else last
        yield f"give tested {values} for {steels(some)}"


def page_advice(variants: Sequence[Variant], notes: Sequence[Notes], _: Words) -> Iterator[str]:
    """The same as sentences for a page."""
    for names, some in _lacking(variants, notes).items():
        yield _(
            "Tested values would complete the tables for {steels}: {values}.",
            steels=steels(some, _),
            values="; ".join(printed_name(name, _) for name in names),
        )
