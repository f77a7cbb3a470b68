"""What `xlcalc recalc` writes: the workbook itself, unlinked, with fixed values, or as a PDF."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from xlcalc.cli.files import check_target, sheet_names
from xlcalc.errors import InputError

if TYPE_CHECKING:
    from xlcalc.cells.declare import Functions
    from xlcalc.recalc.workbook import Recalculation

_KINDS = (".xlsx", ".xlsm", ".xltx", ".xltm")
_MOST_LISTED = 8


@dataclass(frozen=True)
class Copy:
    """The file, and what to tell the user. `losses` make the exit status 1."""

    data: bytes
    notes: list[str] = field(default_factory=list)
    losses: list[str] = field(default_factory=list)


def check_output(source: Path, target: Path, values: bool) -> None:
    """Refuse a name that doesn't suit the copy, or that belongs to another file."""
    from xlcalc.files.package import read_file
    from xlcalc.files.pdf import is_marked

    kind, ending = source.suffix.lower(), target.suffix.lower()
    if ending == ".pdf":
        earlier = "a PDF as xlcalc wrote it"
        check_target(source, target, earlier, lambda old: is_marked(read_file(old)))
        return
    if kind in _KINDS and ending != kind and not (values and ending == ".xlsx"):
        raise InputError(f"{target} must end in {kind} like the input, or Excel will not open it")
    copy, job = f"a copy of {source}", ("recalc", source)
    check_target(source, target, copy, lambda old: sheet_names(old) == sheet_names(source), job)


def unlinked_copy(result: Recalculation, functions: Functions) -> Copy:
    """The live workbook, with plain names for our calls."""
    from xlcalc.files.links import unlink

    done = unlink(result.data, functions)
    note = f"Gave {_count(done.calls, 'call')} a plain name"
    note += f", and removed {_count(done.removed, 'link')} to the add-in."
    if done.kept:
        note += f" Kept {_count(done.kept, 'other link')}."
    return Copy(done.data, [note])


def fixed_copy(result: Recalculation, functions: Functions, source: Path, target: Path) -> Copy:
    """The copy that needs no add-in, in the format that the name `target` asks for."""
    from xlcalc.files.macros import as_xlsx, has_macros, users_macros
    from xlcalc.recalc.copies import with_values
    from xlcalc.recalc.printing import without_spare_pages

    copy, ending = with_values(result, functions), target.suffix.lower()
    data, notes, losses = copy.data, list(copy.notes), list(copy.losses)
    for fixed_as, lost in (
        ("as #N/A", [str(cell) for cell in copy.fixed if result.outcomes[cell].unevaluated]),
        ("at its stored value", [str(cell) for cell in copy.fixed if result.outcomes[cell].kept]),
    ):
        if lost:
            more = f" and {len(lost) - _MOST_LISTED} more" * (len(lost) > _MOST_LISTED)
            cells = ", ".join(lost[:_MOST_LISTED]) + more
            losses.append(f"Not evaluated, and so fixed {fixed_as} in the copy: {cells}")
    if ending == ".pdf":
        return Copy(_printed(data, source.name), [], losses)
    data = without_spare_pages(data)
    if ending == ".xlsx":
        if modules := users_macros(data, functions):
            raise InputError(
                f"an .xlsx would lose its macros ({', '.join(modules)}): "
                f"write -o {target.with_suffix('.xlsm')}, which keeps them, or a .pdf"
            )
        if has_macros(data):
            notes.append("Left out xlcalc's own macros, which the copy does not need.")
        data = as_xlsx(data)
    if copy.fixed:
        notes.append(
            f"Turned {_count(len(copy.fixed), 'formula')} into values. The copy's results no "
            "longer follow its inputs: make changes in the original."
        )
    else:
        notes.append("No cell calls xlcalc, so every cell keeps its formula.")
    return Copy(data, notes, losses)


def _printed(data: bytes, name: str) -> bytes:
    from udfs.calc.office import to_pdf
    from xlcalc.files.pdf import marked
    from xlcalc.recalc.printing import for_printing

    return marked(to_pdf(for_printing(data, name)))


def _count(number: int, thing: str) -> str:
    return f"{number} {thing}{'s' * (number != 1)}"
