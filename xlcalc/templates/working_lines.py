"""The printed part of the Working sheet, which lists the tables that stand in its hidden columns.

A spreadsheet does not make a row higher when a formula's result grows. So every line is one row
high, and a step takes as many lines as it needs: its clause, its formula, and its numbers.
The tables' spare rows take none. Formulas do all of this, so it follows a change of the inputs.
"""

from typing import TypeAlias

from xlsxwriter.utility import xl_col_to_name

from xlcalc.pages.book import WorksheetWriter, at
from xlcalc.pages.style import GREY, INK, RED, RULE

WIDTHS = (84, 560, 66, 54, 20)
HEADER_ROWS = 4
PAGE_LINES, LINE_PIXELS = 74, 14
SYMBOL, FORMULA, NUMBERS, VALUE, UNIT, CLAUSE, STANDING = range(7, 14)
"""The hidden columns of XLCALC_WORKING."""
KIND, _TEXT, _LINES, _START, _STEP, _LINE, _BAND = range(14, 21)
"""KIND is "heading", "result" or blank. Three columns for each step follow, and three a line."""
NEXT_COLUMN = 21
MARKS = {"unconfirmed": "U", "ours": "O"}

_ONE_LINE = 104
"""The characters that a line holds at full size. A longer text is divided, and then shrunk."""
_LONGEST_VALUE = 12
_PADDING = 999
_AFTER_HEADING = 5
"""The lines that must fit on the page below a heading."""
_SLACK = 3
"""The lines that a page may lose, on average, because no step is divided between two pages."""
_FILL = at(0, _START)
"""The cell that says how many lines of each page are used."""
_Looks: TypeAlias = dict[str, dict[str, object]]
"""How cells look where each formula is true."""


def _cell(row: int, col: int) -> str:
    return f"${xl_col_to_name(col)}{row + 1}"


def _divided(text: str, lead: str = "") -> str:
    """The text, with a ¶ for a space near the end of the first line if it needs two."""
    place = f'FIND(" ",{text}&" ",MAX({_ONE_LINE - 20},INT(LEN({text})/2)))'
    return f'IF(LEN({text})>{_ONE_LINE},REPLACE({text},{place},1,"¶{lead}"),{text})'


def _text(row: int) -> str:
    """The lines of a step, with ¶ between them. Words in place of a formula follow the clause."""
    formula, numbers, value, clause = (_cell(row, c) for c in (FORMULA, NUMBERS, VALUE, CLAUSE))
    both = f'{formula}&" = "&{numbers}'
    apart = f'{_divided(formula, "… ")}&"¶= "&{_divided(numbers, "… ")}'
    below = f'IF({clause}="","","¶")'
    worked = f'{below}&"= "&IF(LEN({both})<={_ONE_LINE - 14},{both},{apart})'
    joint = f'IF({clause}="","",IF(LEN({clause}&{formula})>{_ONE_LINE},"¶","; "))'
    how = f'IF({formula}="","",{joint}&{_divided(formula)})'
    is_long = f"AND(ISTEXT({value}),LEN({value})>{_LONGEST_VALUE})"
    words = f'IF({is_long},"¶= "&{_divided(value, "… ")},"")'
    return f'" "&{_divided(clause)}&IF({numbers}="",{how},{worked})&{words}'


def _measure(sheet: WorksheetWriter, row: int) -> None:
    """The text of a step, its number of lines, and the line on which it starts, counted from 0."""
    text, lines, kind = (_cell(row, col) for col in (_TEXT, _LINES, KIND))
    failed = f'IF({kind}="result","No working: see the error beside this line","")'
    is_spare = f'{_cell(row, SYMBOL)}&{_cell(row, CLAUSE)}=""'
    sheet.formula(row, _TEXT, f'IFERROR(IF({is_spare},"",{_text(row)}),{failed})')
    sheet.formula(row, _LINES, f'IF({text}="",0,1+LEN({text})-LEN(SUBSTITUTE({text},"¶","")))')
    free = f"N({_cell(row - 1, _START)})+N({_cell(row - 1, _LINES)})"
    needed = f'IF({kind}="heading",{_AFTER_HEADING},0)+{lines}'
    fits = f"OR({lines}=0,MOD({free},{PAGE_LINES})+{needed}<={_FILL})"
    sheet.formula(row, _START, f"IF({fits},{free},{PAGE_LINES}*(1+INT(({free})/{PAGE_LINES})))")


def _line(sheet: WorksheetWriter, row: int, steps: int) -> None:
    """One printed line. A step's first has its symbol and its mark, and its last its value."""

    def of(col: int) -> str:
        return f"INDEX({at(HEADER_ROWS, col, steps)},{_cell(row, _STEP)})"

    number, line = f"ROW()-{HEADER_ROWS + 1}", _cell(row, _LINE)
    sheet.formula(row, _STEP, f"MATCH({number},{at(HEADER_ROWS, _START, steps)},1)")
    sheet.formula(row, _LINE, f"IF({number}-{of(_START)}<{of(_LINES)},{number}-{of(_START)}+1,0)")
    sheet.formula(row, _BAND, f'IF({line}=0,"",{of(KIND)}&"")')
    padded = f'SUBSTITUTE({of(_TEXT)},"¶",REPT(" ",{_PADDING}))'
    is_last = f"AND({line}>0,{line}={of(_LINES)})"
    is_shown = f"IF(ISTEXT({of(VALUE)}),LEN({of(VALUE)})<={_LONGEST_VALUE},TRUE)"
    mark = "&".join(f'IF({of(STANDING)}="{word}","{sign}","")' for word, sign in MARKS.items())
    cells = (
        ("working symbol", f'IF({line}=1,IF({of(KIND)}="result","Result",{of(SYMBOL)}),"")'),
        ("clause", f'IF({line}>0,TRIM(MID({padded},({line}-1)*{_PADDING}+1,{_PADDING})),"")'),
        ("working value", f'IF({is_last},IF({is_shown},{of(VALUE)},""),"")'),
        ("working unit", f'IF({is_last},IFERROR({of(UNIT)}&"",""),"")'),
        ("mark", f'IF({line}=1,IFERROR({mark},""),"")'),
    )
    for col, (style, formula) in enumerate(cells):
        sheet.formula(row, col, formula, style)


def _highlight(sheet: WorksheetWriter, last: int) -> None:
    """Shade the headings and results, rule off the steps, and give small values their figures.

    In LibreOffice a cell obeys only the first rule that holds, so each pair has its own.
    """
    band, line = _cell(HEADER_ROWS, _BAND), _cell(HEADER_ROWS, _LINE)
    text, value, mark = (_cell(HEADER_ROWS, col) for col in (1, 2, 4))
    size = f"ABS(N({value}))"
    own: dict[int, _Looks] = {
        1: {f'AND({band}="",LEFT({text})<>"=",LEFT({text})<>"…")': {"font_color": GREY}},
        2: {
            f'{value}="refused"': {"font_color": RED, "bold": True},
            f"{size}=INT({size})": {"num_format": "0"},
            f"{size}<0.01": {"num_format": "0.000E+00"},
            f"{size}<0.1": {"num_format": "0.00000"},
            f"{size}<1": {"num_format": "0.0000"},
        },
        4: {f'{mark}<>""': {"bg_color": "#FFE699"}},
    }
    bands: _Looks = {
        f'{band}="heading"': {"bold": True, "font_color": "white", "bg_color": INK},
        f'{band}="result"': {"bold": True, "bg_color": "#E8EDF7"},
        f"{line}=1": {"top": 1, "top_color": RULE},
        "TRUE": {},
    }
    for col in range(len(WIDTHS)):
        for where, look in bands.items():
            looks: _Looks = {**own.get(col, {}), "TRUE": {}}
            for when, more in looks.items():
                if both := look | more:
                    sheet.highlight((HEADER_ROWS, col, last, col), f"AND({where},{when})", **both)


def list_steps(sheet: WorksheetWriter, steps: int, pages: int) -> str:
    """List the `steps` hidden rows on at most so many pages, which are filled evenly.

    Gives a formula for the number of pages that they need.
    """
    for row in range(HEADER_ROWS, HEADER_ROWS + steps):
        _measure(sheet, row)
    total = f"SUM({at(HEADER_ROWS, _LINES, steps)})"
    used = f"MAX(1,ROUNDUP({total}/{PAGE_LINES - _SLACK},0))"
    sheet.formula(0, _START, f"IF({used}=1,{PAGE_LINES},ROUNDUP({total}/{used},0)+{_SLACK})")
    end = HEADER_ROWS + steps - 1
    needed = sheet.formula(1, _START, f"{at(end, _START)}+{at(end, _LINES)}")

    last = HEADER_ROWS + pages * PAGE_LINES - 1
    for row in range(HEADER_ROWS, last + 1):
        sheet.cells.set_row_pixels(row, LINE_PIXELS)
        _line(sheet, row, steps)
    for row in range(HEADER_ROWS + PAGE_LINES, last, PAGE_LINES):
        sheet.breaks.new_page(row)
    _highlight(sheet, last)
    sheet.cells.print_area(0, 0, last, len(WIDTHS) - 1)
    return f"ROUNDUP({needed}/{PAGE_LINES},0)"
