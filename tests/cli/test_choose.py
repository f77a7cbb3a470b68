"""`xlcalc choose`, against SHEET_CHECK for each sheet of the catalogue."""

import re

import openpyxl
import pytest

from udfs.registry import FUNCTIONS
from xlcalc.catalogue import read_catalogue
from xlcalc.cli import main

JOB = [["spans", 3.2, 4, 2.8], ["s_s", 160], ["dead", 0.3], ["snow", 0.9], ["wind", -1]]
SHAPE = "height,pitch,top_width,bottom_width,radius"
DEEP = f"name,t_nom,fyb,{SHAPE}\nDeep,0.63;0.7;1.25;1.5,280;350,150,280,150,50,5\n"


def write(path, rows):
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
    return path


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    path = tmp_path_factory.mktemp("choose") / "catalogue.csv"
    assert main(["new", "catalogue", "-o", str(path)]) == 0
    return path


@pytest.fixture
def choose(tmp_path, capsys):
    def run(job, catalogue, *options):
        job = write(tmp_path / "job.csv", job) if isinstance(job, list) else job
        if isinstance(catalogue, str):
            (tmp_path / "own.csv").write_text(catalogue)
            catalogue = tmp_path / "own.csv"
        capsys.readouterr()
        status = main(["choose", str(job), str(catalogue), *options])
        return status, *capsys.readouterr()

    return run


def listed(out):
    """The rows of the first table."""
    return [re.split(r"\s{2,}", line) for line in out.split("\n\n")[1].splitlines()[1:]]


def test_those_that_pass_are_listed_lightest_first(choose, catalogue):
    expected, count = {}, 0
    for product in read_catalogue(catalogue, FUNCTIONS).products:
        for v in product.variants:
            kind, sheet = (
                ("_DECLARED", [v.block]) if product.declared else ("", [v.block, v.t, v.fyb])
            )
            u, count = FUNCTIONS[f"SHEET_CHECK{kind}"](*sheet, JOB), count + 1
            if u <= 1:
                governing = FUNCTIONS[f"SHEET_GOVERNING{kind}"](*sheet, JOB)
                expected[product.title, f"{v.t_nom:.2f}"] = [f"{u:.2f}", governing]
    status, out, _ = choose(JOB, catalogue)
    rows = listed(out)
    assert status == 0 and {(row[0], row[1]): row[5:] for row in rows} == expected
    assert [row[4] for row in rows] == sorted(row[4] for row in rows)
    assert 3 < len(rows) < count and ("Declared 50", "1.00") in expected
    assert f"{len(rows)} pass, {count - len(rows)} fail, 0 could not be judged" in out
    assert "Fasteners are not checked" in out


def test_a_sheet_that_cannot_be_judged_is_counted_with_its_own_reason(choose):
    status, out, _ = choose(JOB, DEEP)
    assert status == 0 and "4 pass, 0 fail, 4 could not be judged" in out
    assert [row[1:4:2] for row in listed(out)][:2] == [["1.25", "280"], ["1.25", "350"]]
    assert re.search(r"Deep, 0.63 mm, fyb 350: end reaction cannot be checked: h_w/t is 254", out)
    assert re.search(r"Deep, 0.70 mm, fyb 280: end reaction cannot be checked: h_w/t is 227", out)


def test_when_none_passes_the_nearest_is_named(choose):
    status, out, _ = choose([["spans", 12], ["snow", 3]], DEEP)
    assert status == 1 and re.search(r"No sheet passes.*\n.*\nDeep +1.50", out)


def test_tests_on_the_catalogues_supports_say_nothing_of_narrower_ones(choose, catalogue):
    _, out, _ = choose([JOB[0], ["s_s", 40], *JOB[2:]], catalogue)
    assert "Declared 50, 1.00 mm, fyb 320: its tested R_int holds for" in out
    assert not [row for row in listed(out) if row[0] in ("Declared 50", "Tested 160")]


def test_screws_follow_each_sheets_thickness_grade_and_pitch(choose):
    screws = [["screws_per_rib", 1], ["screw_d_w", 10], ["screw_Rd", 9], ["fu", 420]]
    _, out, _ = choose([["spans", 4], ["wind", -2], *screws], DEEP)
    for _, _, t, fyb, g, u, check in listed(out):
        resistance = 0.5 * 10 * float(t) * {"280": 0.36, "350": 0.42}[fyb] / 1.25 / 0.28
        assert (float(u), check) == (
            pytest.approx(2 * (3 - float(g)) / resistance, abs=0.006),
            "fasteners",
        )


def test_any_workbook_with_a_range_named_job_and_formulas_in_it(choose, tmp_path):
    book = openpyxl.Workbook()
    for row in [["Snow on the ground", 1.125], *JOB[:3], ["snow", "=0.8*B1"], JOB[4]]:
        book.active.append(row)
    book.defined_names["Job"] = openpyxl.workbook.defined_name.DefinedName(
        "Job", attr_text="Sheet!$A$2:$F$30"
    )
    book.save(path := tmp_path / "mine.xlsx")
    assert choose(path, DEEP) == choose(JOB, DEEP)


def test_a_fault_is_named_with_its_file(choose, catalogue, tmp_path):
    openpyxl.Workbook().save(empty := tmp_path / "empty.xlsx")
    for job, products, words in (
        (empty, catalogue, "empty.xlsx: it has no range named job"),
        (tmp_path / "none.xlsx", catalogue, "there is no such file"),
        ([JOB[0], ["snow", 1, 0, 0, 11]], catalogue, "job.csv: snow to 11 m is beyond"),
        (catalogue, catalogue, "catalogue.csv: job, row"),
        (JOB, "name,t_nom\nA,1\n", "own.csv: "),
    ):
        status, out, err = choose(job, products)
        assert (status, out) == (2, "") and words in err
