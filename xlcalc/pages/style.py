"""The look of a calculation sheet: colours, cell styles and the page."""

from typing import Any

FONT = "Arial"
INK, GREY, RULE, RED, GREEN = "#1F3864", "#595959", "#BFBFBF", "#C00000", "#1E6B34"
ROW_PIXELS = 18
PAGE_SHAPE = 1.47
"""The height over the width of what `set_up_page` leaves for printing."""

_BOX = {"border": 1, "border_color": RULE}
_RED_CELL = {**_BOX, "font_color": RED, "bg_color": "#FDE4E1", "locked": False}
# About four significant figures, at any size. Negative numbers must fall in the first section:
# LibreOffice drops the minus sign in the last.
_FIGURES = "[<10]0.000;[<1000]0.00;0"

STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"bold": True, "font_size": 13, "font_color": "white", "bg_color": INK, "indent": 1},
    "version": {"font_color": "white", "bg_color": INK, "align": "right", "indent": 1},
    "heading": {"bold": True, "font_size": 10, "font_color": INK, "bottom": 2, "bottom_color": INK},
    "caption": {"italic": True, "font_color": GREY},
    "notice": {"italic": True, "font_size": 8, "font_color": GREY, "shrink": True},
    "label": {"font_color": GREY},
    "column": {"font_size": 8, "font_color": GREY, "align": "right", "shrink": True},
    "name": {"font_size": 8, "font_color": GREY},
    "symbol": {"shrink": True},
    "unit": {"font_color": GREY, "align": "left", "indent": 1},
    "help": {"font_size": 8, "shrink": True},
    "note": {"font_size": 8, "text_wrap": True, "valign": "top"},
    "input": {**_RED_CELL, "align": "right"},
    "input label": {**_RED_CELL, "shrink": True},
    "group": {"bold": True, "font_color": INK, "bg_color": "#E8EDF7"},
    "remark": {"font_size": 8, "text_wrap": True},
    "input thickness": {**_RED_CELL, "align": "right", "num_format": "0.00#"},
    "job": {**_RED_CELL, "num_format": "@", "shrink": True},
    "value": {"num_format": _FIGURES, "align": "right", "shrink": True},
    "result": {**_BOX, "bold": True, "font_size": 11, "bg_color": "#E8EDF7", "align": "center"},
    "result symbol": {"bold": True},
    "reason": {"font_size": 8, "font_color": RED, "text_wrap": True},
    "ok": {"bold": True, "font_color": GREEN, "align": "right"},
    "head": {"bold": True, "align": "right"},
    "centred": {"bold": True, "align": "center"},
    "source": {"font_size": 7, "text_wrap": True, "indent": 1},
    "working symbol": {"font_size": 8, "shrink": True},
    "working value": {"font_size": 8, "num_format": _FIGURES, "align": "right", "shrink": True},
    "working unit": {"font_size": 8, "font_color": GREY, "indent": 1, "shrink": True},
    "mark": {"font_size": 8, "bold": True, "align": "center"},
    "standing": {"font_size": 8, "shrink": True, "valign": "bottom"},
    "key": {"font_size": 8, "italic": True, "font_color": GREY, "shrink": True},
    "clause": {"font_size": 8, "shrink": True},
}


def set_up_page(sheet: Any, widths: tuple[int, ...], footer: str) -> None:
    """A4 portrait, one page wide, with columns of the given widths in pixels."""
    for column, width in enumerate(widths):
        sheet.set_column_pixels(column, column, width)
    sheet.hide_gridlines(2)
    sheet.set_paper(9)
    sheet.set_portrait()
    sheet.set_margins(left=0.7, right=0.45, top=0.5, bottom=0.7)
    sheet.set_footer(f"&L&8{footer}&C&8&F&R&8Page &P of &N", {"margin": 0.35})
    sheet.fit_to_pages(1, 0)
