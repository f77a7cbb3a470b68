"""From the rows of one profile in one position to a product and its variants."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from xlcalc.catalogue.defaults import likely_height
from xlcalc.catalogue.model import POSITIONS, Product, Variant
from xlcalc.catalogue.plans import Plan
from xlcalc.catalogue.records import Faults
from xlcalc.catalogue.rows import ProfileRow, Steel
from xlcalc.catalogue.schema import STEEL, Schema
from xlcalc.catalogue.shapes import Rows, as_block
from xlcalc.catalogue.tested import COVER, Tests
from xlcalc.catalogue.values import quoted
from xlcalc.cells.blocks import Block
from xlcalc.cells.values import Grid
from xlcalc.errors import OutOfRange, XlcalcError
from xlcalc.section.tested import AT_SUPPORT

# What may change with the thickness. Rows that differ in anything else are different profiles.
_MAY_VARY = {"radius", "top_radius", "bottom_radius", "R1", "R2sup", "R2inf", "emboss_rho"}
_MAY_VARY |= {"coating_in_weight"}
_THINNEST_COATING = 0.005


class _Sheet(NamedTuple):
    """What is given for one thickness and grade. A shape that is faulty is None."""

    row: ProfileRow
    steel: Steel
    shape: Rows | None
    tests: Tests | None


@dataclass(frozen=True)
class ProductReader:
    """Notes every fault, and returns what is sound enough for the engine to check."""

    plan: Plan
    schema: Schema
    faults: Faults

    def read(self) -> Product:
        plan, labels = self.plan, self.schema.profile_labels
        shapes = list(self._shapes())
        made = [(sheet.row, self._variant(sheet)) for sheet in self._sheets(shapes)]
        given = all(row.has_tests(plan.drawing) for row in plan.rows)
        given &= not plan.composite and all(variant.declared for _, variant in made)
        declared = given and not any(variant.by_width for _, variant in made)
        variants = []
        for row, variant in made:
            if declared:
                values: Rows = {name: [[value]] for name, value in variant.tested.items()}
                variant = replace(variant, block=as_block(values, self.schema.value_labels))
            kind = self.schema.declared if declared else self.schema.profile
            if variant.block and self._is_readable(row, kind, variant.block):
                variants.append(variant)
        picture = next((variant.shape for variant in variants if variant.shape), None)
        if given and (first := next(filter(None, shapes), None)):
            picture = as_block(first, labels)
        undrawn = ""
        flaws = [*plan.drawing.flaws, *(flaw for row in plan.namesakes for flaw in row.flaws)]
        if flaws and given:
            picture, undrawn = None, str(flaws[0])
        else:
            self.faults.extend(flaws)
        notes = dict.fromkeys(row.found["note"] for row in plan.rows if "note" in row.found)
        return Product(
            plan.namesakes[0].name, declared, tuple(variants), picture, plan.composite,
            " ".join(notes), plan.position, plan.twinned, undrawn,
            plan.chosen.suited_to(self._height(picture, variants), plan.composite),
            plan.cover_width,
        )  # fmt: skip

    def _height(self, picture: Grid | None, variants: list[Variant]) -> float | None:
        """The depth that chooses the default spans: from the shape, or else from the stiffness."""
        if not any(map(self.plan.chosen.suits, ("spans", "depths"))):
            return None
        if picture:
            with suppress(XlcalcError):
                return float(self.schema.profile.read(picture).height)
        heights = (
            likely_height(tested[name], variant.t)
            for variant in variants
            for tested in (variant.tested, *variant.by_width.values())
            for name in ("I_pos", "I_neg")
            if name in tested
        )
        stated = (row[1] for row in picture or () if row[0] in ("height", "hw"))
        return next((h for h in (*stated, *heights) if isinstance(h, float)), None)

    def _shapes(self) -> Iterator[Rows | None]:
        """Each row's shape, or None if it is faulty. A row that has none takes the first given."""
        rows, drawing, position = self.plan.namesakes, self.plan.drawing, self.plan.position
        laying: Rows = {} if position == POSITIONS[0] else {"position": [[position]]}
        own, laid = [row.dimensions() for row in rows], set(map(id, self.plan.rows))
        index = next((i for i, shape in enumerate(own) if shape != {}), 0)
        model = own[index]
        for row, shape in zip(rows, own, strict=True):
            if shape and model:
                names = [n for n in model | shape if shape.get(n) != model.get(n)]
                if names := [name for name in names if name not in _MAY_VARY]:
                    where = rows[index].record.place("name")
                    cause = f"the name is already used at {where}, with another {names[0]}"
                    row.fault(cause, flaw=True)
            shape = model if shape == {} else shape
            if id(row) not in laid:
                continue
            if shape is None or drawing.flaws or not drawing.sound:
                yield None
            else:
                yield drawing.rows | shape | (laying if drawing.rows or shape else {})

    def _sheets(self, shapes: list[Rows | None]) -> list[_Sheet]:
        """By rising grade and then thickness."""
        found: dict[tuple[float, float], _Sheet] = {}
        drawing = self.plan.drawing
        for row, shape in zip(self.plan.rows, shapes, strict=True):
            steels = row.steels(self.plan.chosen.settings)
            tests = row.tests(drawing, steels) if row.has_tests(drawing) else None
            if row.has_tests(drawing) and tests is None:
                continue
            if tests:
                self._check_widths(row, tests)
            if shape:
                shape = shape | {name: [["yes"]] for name in row.switched_on(drawing)}
            if not steels and shape is not None:
                self._is_calculable(row, shape, [])
            for steel in steels:
                key, sheet = (steel.fyb, steel.t), _Sheet(row, steel, shape, tests)
                found[key] = _joined(found[key], sheet) if key in found else sheet
        return [found[key] for key in sorted(found)]

    def _check_widths(self, row: ProfileRow, tests: Tests) -> None:
        """A test that doesn't name its support width can't hold for several."""
        names = [name for name in AT_SUPPORT if name in tests.names]
        if names and not tests.has_widths and len(self.plan.chosen.settings.widths) > 1:
            cause = "holds for the support width of its test, and s_s has several; give for_s_s"
            row.fault(f"{names[0]} {cause}", *names)

    def _variant(self, sheet: _Sheet) -> Variant:
        """With a profile's range as the block, which is empty if the row is faulty."""
        (row, steel, shape, tests), labels = sheet, self.schema.profile_labels
        settings, composite = self.plan.chosen.settings, self.plan.composite
        own = tests.at(steel.t, steel.fyb) if tests else None
        by_width = own.by_width() if own else {}
        lacks = [
            name
            for name in settings.needed
            if not by_width or not all(name in values for values in by_width.values())
        ]
        covered = own is not None or tests is None
        source = own if covered else tests
        results = source.rows() if source and (source.names or not covered) else {}
        variant = Variant(
            *steel[:3], [], row.record.place(*row.given(STEEL)), steel.bond,
            by_width.get(None, {}),
            by_width={width: values for width, values in by_width.items() if width and results},
            foot_traffic=steel.foot_traffic[0], foot_traffic_continuous=steel.foot_traffic[1],
        )  # fmt: skip
        variant = replace(variant, tested=variant.tested_at(settings.s_s))
        if not lacks and not composite:
            return replace(variant, block=as_block(results, labels), declared=True)
        if not covered and shape == {} and not composite:
            return replace(variant, block=as_block(results, labels))
        if shape is None or not self._is_calculable(row, shape, lacks, composite):
            return variant
        shape = self._coating(steel) | shape
        on = row.switched_on(self.plan.drawing)
        return replace(
            variant, block=as_block(shape | results, labels), shape=as_block(shape, labels),
            plastic="plastic" in on, numerical_buckling="numerical_buckling" in on,
        )  # fmt: skip

    def _coating(self, steel: Steel) -> Rows:
        """The coating that is weighed. With the core, it is never more than `t_nom`."""
        settings = self.plan.chosen.settings
        coating = settings.coating * settings.coating_weight
        if steel.t_nom:
            coating = min(coating, round(steel.t_nom - steel.t, 9))
        return {"coating_in_weight": [[coating]]} if coating >= _THINNEST_COATING else {}

    def _is_calculable(
        self, row: ProfileRow, shape: Rows, lacks: list[str], composite: bool = False
    ) -> bool:
        """Whether a row has a shape, from which to calculate the values that it `lacks`."""
        if not row.given(self.schema.tested.keys() - COVER):
            why = ""
        elif composite:
            why = "a composite deck is calculated from its shape, but "
        else:
            why = f"it lacks {', '.join(lacks)}, which the settings need, and " * bool(lacks)
        if shape:
            block = as_block(shape, self.schema.profile_labels)
            return self._is_readable(row, self.schema.profile, block, why)
        what = "no dimensions and no drawing" if why else "no dimensions, no drawing"
        row.fault(f"{why}it has {what}" + " and not every declared value" * (not why))
        return False

    def _is_readable(self, row: ProfileRow, kind: Block, block: Grid, why: str = "") -> bool:
        """What is only outside a method's range is no fault: its tables show it as refused."""
        before, prefix = len(self.faults), f"{quoted(row.name)}: {why}"
        with self.faults.at(row.record.place("name"), prefix), suppress(OutOfRange):
            kind.read(block)
        return len(self.faults) == before


def _joined(first: _Sheet, later: _Sheet) -> _Sheet:
    """A thickness and grade may come again only with the tests of another support width."""
    a, b = first.steel, later.steel
    case = f"{b.t_nom or b.t:g} mm in grade {b.fyb:g}"
    place = first.row.record.place(*first.row.given(STEEL))
    one, other = (s.tests.at(a.t, a.fyb) if s.tests else None for s in (first, later))
    if not (one and other and one.has_widths and other.has_widths) or (
        one.columns.keys() & other.columns.keys()
    ):
        later.row.fault(f"{case} is already given at {place}", "t_nom", "t_core")
        return first
    pairs = {
        "gamma_M": (one.gamma_M or 0.0, other.gamma_M or 0.0),
        "shape": (first.shape, later.shape),
        "t_nom": (a.t_nom, b.t_nom),
        "m, k or tau_u": (a.bond, b.bond),
        "foot_traffic": (a.foot_traffic[0], b.foot_traffic[0]),
        "foot_traffic_continuous": (a.foot_traffic[1], b.foot_traffic[1]),
    }
    for name, pair in pairs.items():
        if None not in pair and pair[0] != pair[1]:
            later.row.fault(f"{case} has another {name} at {place}", name)
    spans = a.foot_traffic[0] or b.foot_traffic[0], a.foot_traffic[1] or b.foot_traffic[1]
    steel = a._replace(bond=a.bond or b.bond, foot_traffic=spans)
    return first._replace(steel=steel, tests=Tests({**one.columns, **other.columns}, one.gamma_M))
