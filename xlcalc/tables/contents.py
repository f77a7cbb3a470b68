"""The contents, with page numbers, and the key to the tables' letters."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from xlsxwriter.utility import quote_sheetname

from xlcalc.catalogue import Product
from xlcalc.tables.front import FrontPage
from xlcalc.tables.kinds import ALL_CHECKS, CHECKS
from xlcalc.tables.paper import PAGE_PIXELS, Paper, TableBook
from xlcalc.tables.words import N_, Words

_WIDTHS = (30, 220, PAGE_PIXELS - 300, 50)
_MOST_SPREAD = 1.5
_MEANINGS = {
    N_("span moment"): N_("Bending within a span"),
    N_("support moment"): N_("Bending over an internal support"),
    N_("end reaction"): N_("Web crippling at an end support"),
    N_("internal reaction"): N_("Web crippling at an internal support"),
    N_("shear"): N_("Vertical shear, against the webs' vertical component"),
    N_("moment with reaction"): N_("The two together, at an internal support"),
    N_("moment with shear"): N_("The two together, at an internal support"),
    N_("deflection"): N_("Under weight and load, against the limit; L is the span"),
    N_("longitudinal shear"): N_("Slab: slip between the deck and the concrete"),
    N_("vertical shear"): N_("Slab: shear in the concrete ribs"),
}


class Entry(NamedTuple):
    """A finished sheet, as the contents list it."""

    paper: Paper
    title: str
    about: str = ""


class Contents(FrontPage):
    """The sheet after the cover."""

    def __init__(self, book: TableBook, name: str) -> None:
        super().__init__(book, name, _WIDTHS)

    def lay_out(self, before: int, entries: Sequence[Entry]) -> None:
        """`entries` are all the sheets that follow, and `before` counts the pages ahead."""
        _, rows = self.words, []
        self.heading(_("Contents"))
        labels = self.take(1)
        self.put(labels, 0, None, "group", 3)
        self.put(labels, 3, _("Page"), "head")
        for paper, title, about in entries:
            rows.append(row := self.tall(self.lines(about, _WIDTHS[2])))
            place = f"internal:{quote_sheetname(paper.name)}!A1"
            self.put(row, 0, None, "link", 2)
            self.cells.write_url(row, 0, place, self.book.format("link"), title)
            self.put(row, 2, about, "entry")
        self._legend()
        # Only now is it known how many pages the contents take themselves.
        starts = accumulate((e.paper.pages for e in entries), initial=before + self.pages + 1)
        for row, page in zip(rows, starts, strict=False):
            self.put(row, 3, page, "key")
        self.spread(_MOST_SPREAD)
        self.finish()

    def _legend(self) -> None:
        _, products = self.words, self.catalogue.products
        checks = ALL_CHECKS if any(v.bond for p in products for v in p.variants) else CHECKS
        self.tall(1)
        self.heading(_("The letter beside a value names the check that governs it"), len(checks))
        for row, (name, check) in enumerate(checks.items(), self.take(len(checks))):
            self.put(row, 0, check.letter, f"legend {check.letter}")
            self.put(row, 1, _(name), "entry")
            self.put(row, 2, _(_MEANINGS[name]), "entry", 2)


def title_of(product: Product, _: Words) -> str:
    """A product's name, with its position where the name alone would leave it in doubt."""
    if product.suffix == "negative":
        return _("{name}, negative position", name=product.name)
    return _("{name}, positive position", name=product.name) if product.suffix else product.name


def summary_of(product: Product, _: Words) -> str:
    """Its thicknesses and grades, and where its values come from."""
    variants = product.variants
    thicknesses = sorted({variant.t_nom or variant.t for variant in variants})
    t = " / ".join(_.number(t, 2 if round(t, 2) == round(t, 3) else 3) for t in thicknesses)
    fyb = " / ".join(_.number(fyb) for fyb in sorted({variant.fyb for variant in variants}))
    parts = [_("floor deck")] * product.composite + [f"{t} mm", f"{fyb} N/mm²"]
    if all(variant.declared for variant in variants):
        parts.append(_("declared values"))
    elif any(variant.tested or variant.by_width for variant in variants):
        parts.append(_("tested and calculated values"))
    else:
        parts.append(_("calculated values"))
    parts += [_("plastic reserve")] * any(v.plastic for v in variants)
    parts += [_("numerical buckling")] * any(v.numerical_buckling for v in variants)
    return "; ".join(parts)
