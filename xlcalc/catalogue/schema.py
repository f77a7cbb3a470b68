"""What a catalogue may hold: its columns and settings, and the argument that reads each.

Users store these files. Add to what is here, but never rename, remove or redefine anything.
"""

from typing import NamedTuple

from xlcalc.catalogue.model import Bond
from xlcalc.catalogue.values import Vocabulary
from xlcalc.cells.arguments import Arg, Flag, Number
from xlcalc.cells.blocks import Block, Label
from xlcalc.cells.declare import Functions
from xlcalc.cells.values import Cell

FORMAT = 2
"""The latest. A file that names no format has format 1."""
DEFAULT_TITLE = "Load-span tables"
USES = ("sheeting", "composite")
VALUES = tuple(f"value {i}" for i in range(1, 51))
SWITCHES = ("plastic", "numerical_buckling")
"""The labels that turn a method on. Each is also a field of a variant."""
LAYING = ("position", *SWITCHES)
DOCUMENT = ("title", "company", "logo", "issue", "date", "language")
FOOT_TRAFFIC = ("foot_traffic", "foot_traffic_continuous")
_ARCH = ("A_g", "I_g", "A_ef", "i_ef")


class Source(NamedTuple):
    """The function and the argument that read a column or a setting."""

    function: str
    argument: str
    many: bool = False
    whole: bool = False


STEEL = {
    "t_nom": Source("CORE_THICKNESS", "t_nom", many=True),
    "t_core": Source("ALLOWABLE_LOAD", "t", many=True),
    "fyb": Source("ALLOWABLE_LOAD", "fyb", many=True, whole=True),
}
BOND = {name: Source("SLAB_LOAD", name, many=True) for name in Bond._fields}
_SOURCES = {
    "spans": Source("ALLOWABLE_LOAD", "span", many=True),
    "n_spans": Source("ALLOWABLE_LOAD", "n_spans", many=True, whole=True),
    "limits": Source("ALLOWABLE_LOAD", "limit", many=True, whole=True),
    "directions": Source("ALLOWABLE_LOAD", "direction", many=True),
    "s_s": Source("ALLOWABLE_LOAD", "s_s", many=True),
    "loads": Source("MAX_SPAN", "load", many=True),
    **{
        name: Source("ALLOWABLE_LOAD", name)
        for name in ("dead", "gamma_G", "gamma_Q", "gamma_M0", "gamma_M1", "pattern", "E_mod")
    },
    "coating": Source("CORE_THICKNESS", "coating"),
    "tolerance": Source("CORE_THICKNESS", "tolerance"),
    "depths": Source("UNPROPPED_SPAN", "depth", many=True, whole=True),
    "density": Source("UNPROPPED_SPAN", "density"),
    "concreting_limit": Source("UNPROPPED_SPAN", "limit"),
    "concreting_spans": Source("PROPS_NEEDED", "n_spans"),
    "working_load": Source("UNPROPPED_SPAN", "working_load"),
    "slab_spans": Source("SLAB_LOAD", "span", many=True),
    "slab_limit": Source("SLAB_LOAD", "limit"),
    **{name: Source("SLAB_LOAD", name) for name in ("fck", "finishes", "gamma_C", "gamma_VS")},
    "anchored": Source("SLAB_LOAD", "anchored"),
}
_CHOICES: list[Arg] = [
    Flag("strength_row", "A row for strength alone, with no deflection limit."),
    Number("least_load", "A cell with a smaller load is left empty.", 0, 10, unit="kN/m²"),
    Flag("coating_weight", "The sheet's weight includes its coating."),
    Flag("bare_tables", "A floor deck also has the load tables of the bare sheet."),
]
_PRINTED: list[Arg] = [
    Number("cover_width", "The width that one sheet covers.", 100, 3000, unit="mm"),
    *(Number(name, "A declared limit span.", 0.1, 30, unit="m") for name in FOOT_TRAFFIC),
]
OWN_SETTINGS = (*_SOURCES, *(arg.name for arg in _CHOICES))
"""Those that a profile may have as columns. Its positions have the column `position`."""
SETTINGS = (*OWN_SETTINGS, "positions")
"""Each is a field of Settings."""
LISTS = {"positions", *(name for name, source in _SOURCES.items() if source.many)}
WHOLE = {name for name, source in _SOURCES.items() if source.whole}

_NOTE = {"notes": "note", "remark": "note", "remarks": "note", "comment": "note"}
_NAME = {"profile": "name", "product": "name"}


class Schema:
    """The format, with the labels and arguments of a table of functions."""

    def __init__(self, functions: Functions) -> None:
        self.functions = functions
        self.profile = self._block("ALLOWABLE_LOAD")
        self.declared = self._block("ALLOWABLE_LOAD_DECLARED")
        labels = {label.name: label for label in self.profile.labels}
        self.value_labels = {label.name: label for label in self.declared.labels}
        self.arguments = {
            name: next(a for a in functions[source.function].args if a.name == source.argument)
            for name, source in (STEEL | BOND | _SOURCES).items()
        }
        self.arguments |= {arg.name: arg for arg in (*_CHOICES, *_PRINTED)}
        self.arguments["positions"] = labels["position"].values[0]
        self.tested = {"for_t": self.arguments["t_core"], "for_fyb": self.arguments["fyb"]}
        self.tested["for_s_s"] = self.arguments["s_s"]
        self.tested |= _single(self.value_labels) | {n: labels[n].values[0] for n in _ARCH}
        self.shape_labels = {
            name: label for name, label in labels.items() if name not in (*LAYING, *self.tested)
        }
        self.profile_labels = [*self.shape_labels, *LAYING, *self.tested]
        self.single = _single(self.shape_labels | {n: labels[n] for n in LAYING}) | self.tested
        self.arguments |= self.single
        self.labels = Vocabulary(self.profile_labels)
        self.settings = Vocabulary(
            ["format", *DOCUMENT, "encoding", *SETTINGS],
            span="spans", limit="limits", direction="directions", depth="depths",
            concrete_class="fck", position="positions", dead_load="dead",
        )  # fmt: skip
        self.columns = {
            "settings": Vocabulary(
                ["setting", "value", "unit", "note"], settings="setting", values="value", **_NOTE
            ),
            "drawings": Vocabulary(
                ["name", "label", *VALUES, "note"], value="value 1", **_NAME, **_NOTE
            ),
            "profiles": Vocabulary(
                ["name", "use", "note", *STEEL, *BOND, *self.single, *OWN_SETTINGS,
                 *(arg.name for arg in _PRINTED)],
                grade="fyb", grades="fyb", t_cor="t_core", positions="position", dead_load="dead",
                **_NAME, **_NOTE,
            ),
        }  # fmt: skip

    def is_heading(self, cell: Cell) -> bool:
        return any(columns.find(cell) for columns in self.columns.values())

    def _block(self, function: str) -> Block:
        block = self.functions[function].args[0]
        assert isinstance(block, Block)
        return block


def _single(labels: dict[str, Label]) -> dict[str, Arg]:
    return {name: label.values[0] for name, label in labels.items() if len(label.values) == 1}
