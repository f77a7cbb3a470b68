"""The profile block: a catalogue's dimensions, a drawing, or a GRISPE element table."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from udfs.functions.declared import TESTED_LABELS, tested_values
from udfs.functions.profile_labels import (
    BAND_PAIRS,
    BAND_ROWS,
    BAND_VALUES,
    DIMENSIONS,
    EMBOSS,
    EMBOSSED,
    FLANGE_STIFFENERS,
    LABELS,
    OUTLINE,
    TABLE,
    WEB_STIFFENERS,
    WIDTHS,
)
from xlcalc.cells.arguments import Choice, Flag, Number
from xlcalc.cells.blocks import Block, Label, need
from xlcalc.cells.examples import DEEP_DECK as DEEP_DECK
from xlcalc.cells.examples import PCB_60 as PCB_60
from xlcalc.cells.examples import ROOF_DECK as ROOF_DECK
from xlcalc.errors import InputError, XlcalcError
from xlcalc.section import Band, Embossments, Profile, embossed_table, outward_table
from xlcalc.section.dimensions import FlangeStiffeners, WebStiffeners, from_dimensions


def _names(*groups: Iterable[Any]) -> list[str]:
    return [label.name for group in groups for label in group]


def _only(found: dict[str, Any], names: Sequence[str], what: str) -> None:
    if strays := [name for name in found if name not in names]:
        raise InputError(f"{', '.join(strays)} cannot be used in {what}")


def _embossments(found: dict[str, Any], bands: Sequence[Band]) -> Embossments:
    if "emboss_rho" not in found:
        need(found, ["emboss_height"], "the profile has embossments but")
    options = {n.removeprefix("emboss_"): found[n] for n in _names(EMBOSS) if n in found}
    return Embossments(bands, **options)


_BANDS = _names(BAND_ROWS.values(), BAND_VALUES, EMBOSS)


def _banded(found: dict[str, Any], position: str) -> Embossments | None:
    """The embossments of a drawing or of dimensions; `position` is asked for if they have none."""
    bands = [
        Band(centre, length, int(cut or 1), part)
        for part, row in BAND_ROWS.items()
        for centre, length, cut in found.get(row.name, ())
    ]
    for part, centre, length in BAND_PAIRS:
        if found.get(centre.name) or found.get(length.name):
            need(found, [centre.name, length.name], "a band of embossments")
            bands.append(Band(found[centre.name], found[length.name], part=part))
    if not bands and ("emboss_rho" in found or any(map(found.get, _BANDS))):
        raise InputError(f"the profile describes embossments but lacks {position}")
    return _embossments(found, bands) if bands else None


def _drawing(found: dict[str, Any]) -> Profile:
    _only(found, ["point", *_BANDS], "a drawing")
    points = tuple((x, z) if r is None else (x, z, r) for x, z, r in found["point"])
    return Profile(points, _banded(found, "emboss"))


def _flange_stiffeners(found: dict[str, Any], side: str) -> FlangeStiffeners | None:
    count, *others = names = _names(FLANGE_STIFFENERS[side])
    given = {name.rpartition("_")[2]: found[name] for name in others if name in found}
    if found.get(count) == 0 or not any(found.get(name) for name in names):
        return None
    need(found, names[:3], f"the profile describes {side} stiffeners but")
    # A table that has no blanks writes 0 for the spacing of a single stiffener.
    given["spacing"] = given.get("spacing") or None
    return FlangeStiffeners(int(found[count]), **given)


def _web_stiffeners(found: dict[str, Any]) -> WebStiffeners | None:
    z1, z2, width, rise = names = _names(WEB_STIFFENERS)
    if not any(found.get(name) for name in names):
        return None
    need(found, [z1, width, rise], "the profile describes web stiffeners but")
    heights = (found[z1], found[z2]) if found.get(z2) else (found[z1],)
    return WebStiffeners(heights, found[width], found[rise])


def _dimensions(found: dict[str, Any]) -> Profile:
    what = "a profile given by its dimensions"
    marks = [name for name in _DIMENSION_MARKS if name in found]
    _only(found, _names(DIMENSIONS) + _BANDS, f"{what}, such as {marks[0]}")
    both: Any = found.get("radius")
    radii = {name: found.get(name, both) for name in ("top_radius", "bottom_radius")}
    need(found, _names(OUTLINE) + ["radius"] * (None in radii.values()), what)
    return from_dimensions(
        **{name: found[name] for name in _names(OUTLINE)},
        **radii,
        top=_flange_stiffeners(found, "top"),
        bottom=_flange_stiffeners(found, "bottom"),
        web=_web_stiffeners(found),
        embossments=_banded(found, "emboss_z1 and emboss_length1"),
    )


def _outward_table(found: dict[str, Any]) -> Profile:
    what, names = "the outward stiffener's table", _names(TABLE, WIDTHS)
    _only(found, names, what)
    need(found, names, what)
    widths = tuple(found[name] for name in _names(WIDTHS))
    return outward_table(**{name: found[name] for name in _names(TABLE)}, bp=widths)


def _embossed_table(found: dict[str, Any]) -> Profile:
    what, names = "the embossed deck's table", _names(TABLE, WIDTHS[:8], EMBOSSED)
    _only(found, names + _names(EMBOSS), what)
    need(found, names, what)
    return embossed_table(
        **{name: found[name] for name in _names(TABLE)},
        bp=tuple(found[name] for name in _names(WIDTHS[:8])),
        lrs=found["lrs"],
        embossments=_embossments(found, [Band(found[f"z{k}"], found[f"L{k}"]) for k in "SI"]),
    )


_DIMENSION_MARKS = [name for name in _names(DIMENSIONS) if name != "pitch"]
# The first form that has any of its marks in the block reads it.
_FORMS = (
    (["point"], _drawing),
    (_DIMENSION_MARKS, _dimensions),
    (_names(EMBOSSED), _embossed_table),
    ([name for name in _names(TABLE, WIDTHS) if name != "pitch"], _outward_table),
)


def _shape(found: dict[str, Any]) -> Profile:
    for marks, form in _FORMS:
        if any(mark in found for mark in marks):
            return form(found)
    raise InputError(
        "the profile has neither point rows, nor dimensions such as height, nor the labels of a "
        "GRISPE table"
    )


_POSITION = Choice(
    "position",
    "Negative lays the sheet the other way up; positive if blank.",
    ("positive", "negative"),
    optional=True,
)
_PLASTIC = Flag(
    "plastic",
    "Yes uses the plastic reserve (6.1.4.2) in every moment resistance. Not with embossments.",
    default=None,
    optional=True,
)
_COATING = Number(
    "coating_in_weight",
    "Metal coating of both faces that the calculated weight includes; 0.04 for Z275.",
    0, 0.15, unit="mm", optional=True, smallest=0.005,
)  # fmt: skip
_NUMERICAL = Flag(
    "numerical_buckling",
    "Yes thins the stiffeners for the distortional stress of BUCKLING_STRESS (5.5.1), where it has "
    "one. Not with embossments. It can give more than a test would.",
    default=None,
    optional=True,
)
OPTIONS = (_POSITION, _PLASTIC, _COATING, _NUMERICAL)
"""The labels that say how a shape is used."""


def _build(found: dict[str, Any]) -> Profile:
    options = {name: found[name] for name in _names(OPTIONS) if name in found}
    if tested := tested_values(found):
        options["tested"] = tested
    others = _names(OPTIONS, TESTED_LABELS)
    try:
        profile = _shape({name: value for name, value in found.items() if name not in others})
    except XlcalcError as error:
        if not tested:
            raise
        return Profile((), **options, _fault=error.with_traceback(None))
    return replace(profile, **options) if options else profile


def _summary(profile: Profile) -> str:
    size = "no shape" if profile._fault else f"{profile.height:.4g} × {profile.pitch:.4g} mm"
    size += ", negative" * (profile.position == "negative")
    return size + ", numerical buckling" * profile.numerical_buckling


PROFILE = Block(
    "profile",
    "The sheet's shape: its dimensions, the points of half a pitch, or a GRISPE table. Its "
    "position and any tested values may follow.",
    (*LABELS, *map(Label.of, OPTIONS), *TESTED_LABELS),
    _build,
    summary=_summary,
)
