"""XLCALC_WORKING in a real LibreOffice."""

from tests.udfs.calc.test_calc_cells import workbook


def test_the_formula_and_its_numbers_arrive_as_text(calc):
    formulas = [f'=INDEX(XLCALC_WORKING("CURVED_MCRD",6.57),3,{column})' for column in (2, 3)]
    with calc.open(workbook(formulas)) as book:
        assert [book["A1"], book["A2"]] == ["0.9·Mflat", "0.9 × 6.57"]
