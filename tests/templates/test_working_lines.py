"""The printed lines of the Working sheet, beside the tables that they list."""

import io

import openpyxl
import pytest

from tests.support.stiffened import stiffened_deck
from tests.templates.test_templates import changed, data_sheet, example, front_page, load, named
from udfs.registry import FUNCTIONS
from xlcalc.pages.book import WorkbookWriter
from xlcalc.recalc.workbook import recalculate
from xlcalc.templates.page import Page
from xlcalc.templates.working import FormulaCall, WorkingSheet
from xlcalc.templates.working_lines import HEADER_ROWS, PAGE_LINES, STANDING, SYMBOL


def printed_steps(book):
    """Each step as its lines, which are (page, symbol, text, value, unit, mark)."""
    steps = []
    rows = book["Working"].iter_rows(min_row=HEADER_ROWS + 1, max_col=5, values_only=True)
    for number, row in enumerate(rows):
        is_heading = row[1] and not row[0] and (not steps or steps[-1][-1][3] not in (None, ""))
        if row[0] or is_heading:
            steps.append([])
        if row[1]:
            steps[-1].append((number // PAGE_LINES, *row))
    return [step for step in steps if step[0][1]]


def table_rows(book):
    rows = book["Working"].iter_rows(HEADER_ROWS + 1, None, SYMBOL + 1, STANDING + 1, True)
    return [[cell if cell is not None else "" for cell in row] for row in rows if row[0]]


def count_line(book):
    (line,) = (text for text in front_page(book) if str(text).startswith("Steps of the working"))
    return line


def assert_all_is_listed(book):
    table, steps = table_rows(book), printed_steps(book)
    assert len(steps) == len(table) > 0
    for (symbol, formula, numbers, value, _, clause, standing), lines in zip(
        table, steps, strict=True
    ):
        pages, symbols, texts, values, _, marks = zip(*lines, strict=True)
        whole = " ".join(text.removeprefix("… ") for text in texts)
        assert symbols[0] == ("Result" if symbol in FUNCTIONS else symbol)
        assert all(" ".join(part.split()) in whole for part in (formula, numbers, clause))
        assert values[-1] == value or value in whole
        assert (marks[0] or "") == {"": "", "unconfirmed": "U", "ours": "O"}[standing]
        assert len(set(pages)) == 1
        assert max(map(len, texts)) < 150
    unconfirmed, ours = ([row[-1] for row in table].count(w) for w in ("unconfirmed", "ours"))
    assert count_line(book).endswith(
        f"{unconfirmed}. On a rule of xlcalc's own (marked O): {ours}."
    )


def test_the_lines_and_the_counts_follow_the_inputs():
    book, refused = load(example("embossed")), changed("embossed", emboss_height=5)
    assert named(book, "steps_unconfirmed").value > named(refused, "steps_unconfirmed").value
    assert_all_is_listed(book)
    assert_all_is_listed(refused)


def test_a_deck_full_of_stiffeners_is_listed_whole_on_even_pages():
    profile, _ = stiffened_deck(0)  # The longest working of the first 150.
    book = data_sheet([["point", point.x, point.z, point.r] for point in profile.points])
    assert len(table_rows(book)) > 350
    assert_all_is_listed(book)
    pages = [line[0] for step in printed_steps(book) for line in step]
    assert min(map(pages.count, set(pages))) > PAGE_LINES / 3


@pytest.mark.parametrize(("rows", "is_cut"), [(2, True), (30, False)])
def test_a_working_that_is_cut_short_says_so_on_both_sheets(rows, is_cut):
    writer = WorkbookWriter("Title", FUNCTIONS, {}, {("Calculation", "A1"): "Title"})
    page = Page(writer, "Item")
    WorkingSheet(writer).explain("Web", FormulaCall("RWRD", "0.71,320,5,72,207"), rows)
    page.finish()
    data = recalculate(writer.close(), FUNCTIONS).data
    book = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
    assert ("cut short" in count_line(book)) == is_cut
    assert ("CUT SHORT" in book["Working"].cell(HEADER_ROWS, 1).value) == is_cut
