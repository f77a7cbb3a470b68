"""A manufacturer's catalogue as it was read. Every value is in the units of the cells."""

import datetime
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from xlcalc.cells.concrete_class import NormalClass
from xlcalc.cells.values import Grid
from xlcalc.errors import InputError
from xlcalc.files.address import a1, one_cell

NO_LOAD = "no load is allowed"
"""The words by which a refusal is known to be a dash."""
FRESH_EXTRA = 1
"""Fresh concrete weighs this many kN/m³ more than hardened (EN 1991-1-1, Table A.1)."""
POSITIONS = ("positive", "negative")
"""As drawn, which is the default, and turned over."""
LANGUAGES = ("en", "de", "fr")


class Place(NamedTuple):
    """A cell of the input. A CSV file's sheet has no name."""

    sheet: str
    row: int
    column: int

    def __str__(self) -> str:
        position = self.row, self.column
        return str(one_cell(self.sheet, position)) if self.sheet else a1(*position)


@dataclass(frozen=True)
class Fault:
    """Something to put right. It has no place if it concerns the whole file."""

    place: Place | None
    cause: str

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


class CatalogueError(InputError):
    """Every fault of a catalogue. The message has a line for each."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__("\n".join(map(str, self.faults)))


@dataclass(frozen=True)
class Settings:
    """What holds for every table, such as the choices of a national annex.

    A list rises and has no repeats; `limits` are the n of span/n. `widths` are those of the
    internal supports, and `s_s` is the first, or the only one if no `widths` are given. The
    defaults are those of format 1: a stored catalogue relies on them.
    """

    spans: tuple[float, ...] = tuple(1 + i / 4 for i in range(21))
    n_spans: tuple[int, ...] = (1, 2, 3)
    limits: tuple[float, ...] = (200.0,)
    directions: tuple[str, ...] = ("down", "up")
    s_s: float = 60.0
    gamma_G: float = 1.35
    gamma_Q: float = 1.5
    gamma_M0: float = 1.0
    gamma_M1: float = 1.0
    pattern: bool = False
    E_mod: float = 210_000.0
    coating: float = 0.04
    tolerance: float = 5.0
    depths: tuple[float, ...] = (120.0, 140.0, 160.0, 180.0, 200.0)
    density: float = 26.0
    concreting_limit: float = 180.0
    concreting_spans: int = 1
    slab_spans: tuple[float, ...] = tuple(2 + i / 4 for i in range(17))
    fck: float = 25.0
    finishes: float = 0.0
    slab_limit: float = 250.0
    gamma_C: float = 1.5
    gamma_VS: float = 1.25
    anchored: bool = False
    widths: tuple[float, ...] = ()
    positions: tuple[str, ...] = POSITIONS[:1]
    strength_row: bool = False
    least_load: float = 0.0
    dead: float = 0.0
    coating_weight: bool = False
    loads: tuple[float, ...] = ()
    bare_tables: bool = True
    working_load: str = "added"

    def __post_init__(self) -> None:
        object.__setattr__(self, "widths", self.widths or (self.s_s,))
        object.__setattr__(self, "s_s", self.widths[0])

    def cell(self, name: str) -> Any:
        """A setting as the functions take it, or None. A class of normal concrete stays a class."""
        value = getattr(self, name, None)
        return value.name if isinstance(value, NormalClass) else value

    @property
    def density_hardened(self) -> float:
        """The unit weight of the concrete whose fresh weight is `density`."""
        return self.density - FRESH_EXTRA

    @property
    def needed(self) -> list[str]:
        """The declared values that the load tables need."""
        from xlcalc.spans.sheet import needed

        cases = [(n_spans, way) for n_spans in self.n_spans for way in self.directions]
        return list(dict.fromkeys(name for case in cases for name in needed(*case, self.pattern)))


class Bond(NamedTuple):
    """What slab tests gave for longitudinal shear: m with k, or tau_u, or all three."""

    m: float | None = None
    k: float | None = None
    tau_u: float | None = None


@dataclass(frozen=True)
class Variant:
    """A product in one thickness and grade. `t` is the core thickness.

    `block` is rectangular, and is passed as `profile`, or as `values` if the product is declared.
    `tested` has its tested values as they were given, with any gamma_M, and it is `declared` if
    they leave nothing to calculate. Otherwise `shape` is the first rows of the block: all but
    those of the tests.

    Tests that name their support width are in `by_width`. The block then has them all, and
    `tested` those at the first width of the settings. The limit spans for foot traffic are
    declared, in m.
    """

    t_nom: float | None
    t: float
    fyb: float
    block: Grid
    place: Place
    bond: Bond | None = None
    tested: Mapping[str, float] = field(default_factory=dict)
    declared: bool = False
    shape: Grid = field(default_factory=list)
    plastic: bool = False
    by_width: Mapping[float, Mapping[str, float]] = field(default_factory=dict)
    foot_traffic: float | None = None
    foot_traffic_continuous: float | None = None
    numerical_buckling: bool = False

    def tested_at(self, width: float) -> Mapping[str, float]:
        """The tested values that hold on a support: those of the widest test not wider than it."""
        if not self.by_width:
            return self.tested
        held = [tested for tested in self.by_width if tested <= width]
        return self.by_width[max(held)] if held else {}


_UNSET = Settings()


@dataclass(frozen=True)
class Product:
    """A profile with its variants, by rising grade and then thickness.

    `drawing` is a profile block to draw: the first variant's, or what a declared product gives
    for its picture alone, if anything; `undrawn` says why that couldn't be read. A product is
    `declared` if all its variants are, which a composite deck's never are. It is `twinned` if the
    catalogue has its name in both positions. One whose tests name their support width is never
    `declared`, though its variants may be: only a profile's range can hold several widths.

    `settings` are the catalogue's with the profile's own on top. A product that is made without
    any takes those of the catalogue that it is put in, which are then `inherited`.
    """

    name: str
    declared: bool
    variants: tuple[Variant, ...]
    drawing: Grid | None = None
    composite: bool = False
    note: str = ""
    position: str = POSITIONS[0]
    twinned: bool = False
    undrawn: str = ""
    settings: Settings = _UNSET
    cover_width: float | None = None
    inherited: Settings = field(default=_UNSET, repr=False, compare=False)

    @property
    def suffix(self) -> str:
        """The position, where the name alone would leave it in doubt."""
        return self.position if self.twinned or self.position != POSITIONS[0] else ""

    @property
    def title(self) -> str:
        """The name, with the position if there is a `suffix`."""
        return f"{self.name}, {self.suffix} position" if self.suffix else self.name


@dataclass(frozen=True)
class Catalogue:
    """`fingerprint` stands for the content as read, however the file was laid out or saved.

    `logo` is a PNG or JPEG picture. A `date` that isn't plainly one day stays as it was typed.
    `passed_over` has a line for each title, heading or footer that was not read.
    """

    title: str
    settings: Settings
    products: tuple[Product, ...]
    fingerprint: str
    company: str = ""
    logo: bytes | None = field(default=None, repr=False)
    issue: str = ""
    date: datetime.date | str | None = None
    language: str = LANGUAGES[0]
    format: int = 1
    passed_over: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        products = tuple(
            replace(product, settings=self.settings, inherited=self.settings)
            if product.settings is product.inherited
            else product
            for product in self.products
        )
        object.__setattr__(self, "products", products)
