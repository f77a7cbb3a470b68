"""Preparing a copy with fixed values for printing."""

import re

from xlcalc.files.macros import as_xlsx
from xlcalc.files.parts import Parts, attribute, elements, without_attribute, without_elements
from xlcalc.files.patch import Span, edited, stored_text
from xlcalc.files.reading.xlsx import read_book
from xlcalc.files.sheet import Worksheet
from xlcalc.recalc.notices import NOT_PRINTED, RESULTS_FIXED

_WORKING_COLUMNS = 4
"""The printed columns of a template's working. Hidden ones follow them."""


def for_printing(data: bytes, file_name: str) -> bytes:
    """A copy as an .xlsx, with the sheets hidden that say they need no printing.

    Headers and footers that show the file's name get `file_name`, not that of a scratch file.
    """
    parts = Parts(as_xlsx(without_spare_pages(data)))
    main, sheets = parts.file.workbook_part, read_book(parts.file).sheets.values()
    for sheet in sheets:
        if sheet.data_offset:
            parts[sheet.part] = _with_file_name(sheet.xml, file_name)
    unwanted = {
        str(index)
        for index, sheet in enumerate(sheets)
        if index and str(sheet.values.get((1, 1))).endswith(NOT_PRINTED)
    }
    xml, edits = parts[main], []
    for index, entry in enumerate(elements(xml, "sheet")):
        if str(index) in unwanted:
            attributes = without_attribute(entry.attributes, "state")
            hidden = b'<%ssheet state="hidden"%s/>' % (entry.prefix, attributes)
            edits.append((entry.start, entry.end, hidden))
    # LibreOffice prints even a hidden sheet, if it has a print area.
    parts[main] = without_elements(
        edited(xml, edits),
        "definedName",
        lambda e: (
            attribute(e, "name") == "_xlnm.Print_Area" and attribute(e, "localSheetId") in unwanted
        ),
    )
    return parts.saved()


def without_spare_pages(data: bytes) -> bytes:
    """A template's copy with fixed values, whose working ends with its last step."""
    parts = Parts(data)
    sheets = read_book(parts.file).sheets
    is_template = any(sheet.values.get((2, 1)) == RESULTS_FIXED for sheet in sheets.values())
    if not is_template or "Working" not in sheets:
        return data
    parts[sheets["Working"].part] = _without_spare_rows(sheets["Working"])
    return parts.saved()


def _with_file_name(xml: bytes, name: str) -> bytes:
    # A leading digit would be read as part of a font's size.
    shown = b" " * name[:1].isdigit() + stored_text(name.replace("&", "&&"))
    edits = []
    for margins in elements(xml, "headerFooter"):
        for code in re.compile(rb"&amp;(&amp;|F)").finditer(xml, margins.inside, margins.close):
            if code[1] == b"F":
                edits.append((*code.span(), shown))
    return edited(xml, edits)


def _without_spare_rows(sheet: Worksheet) -> bytes:
    """Hide the rows kept for a longer working, which would print as empty pages."""
    filled = {row for (row, col), v in sheet.values.items() if col <= _WORKING_COLUMNS and v != ""}
    edits = []
    for number in {row for row, _ in sheet.values} - filled:
        row = Span(sheet.xml, sheet.row_offsets[number])
        attributes = without_attribute(row.attributes, "hidden")
        edits.append((row.start, row.inside, b'<%srow%s hidden="1">' % (row.prefix, attributes)))
    return edited(sheet.xml, edits)
