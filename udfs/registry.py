"""The table of worksheet functions."""

from collections.abc import Mapping
from importlib import import_module

from xlcalc.cells.declare import Function

TOPICS = (
    "sheeting",
    "supports",
    "elements",
    "properties",
    "buckling",
    "loads",
    "roof",
    "screws",
    "concreting",
    "slab",
    "slab_research",
    "curved",
    "arch_steps",
    "arches",
    "lab_slabs",
    "lab",
    "related.tubes",
    "related.channel_columns",
    "related.connectors",
    "related.sandwich_beams",
    "related.sandwich_walls",
    "related.prism_strips",
    "related.wrinkling",
    "related.facade_plates",
    "related.roof_fasteners",
    "related.folded_plates",
    "drawing",
    "explain",
)
"""The modules of `udfs.functions` that declare functions, in the order of the reference."""


def _collect() -> dict[str, Function]:
    functions: dict[str, Function] = {}
    for topic in TOPICS:
        for item in vars(import_module(f"udfs.functions.{topic}")).values():
            if isinstance(item, Function) and functions.setdefault(item.name, item) is not item:
                raise ValueError(f"{item.name} is declared twice")
    return functions


FUNCTIONS: Mapping[str, Function] = _collect()
