"""The examples of the README and the manual run, and their links lead somewhere."""

import doctest
import re
import shlex
import shutil
from importlib.util import find_spec
from pathlib import Path

import openpyxl
import pytest

from udfs.functions.profile import PCB_60
from udfs.registry import FUNCTIONS
from xlcalc.cli import main
from xlcalc.recalc.builtins import BUILTINS
from xlcalc.recalc.workbook import evaluate, recalculate

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "tests" / "check" / "samples"
PAGES = {
    path.name: (path, path.read_text(encoding="utf-8"))
    for path in (ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md")))
}
# A formula with its result: the first two cells of a table's row, or "gives" in a sentence.
FORMULA = re.compile(r"(?m)^\| `=([^`]+)` \| ([^|]+)\||`=([A-Z0-9][^`]+)` gives ([^`\n]+)")
NUMBER = re.compile(r"[-−]?\d+(?:\.(\d+))?(?:e([-+]?\d+))?")
# The reference has a test of its own below, and the tutorial a file of its own.
MANUAL = {n: text for n, (_, text) in PAGES.items() if n not in ("functions.md", "tutorial.md")}


def blocks(text, language):
    found = re.findall(r"^```(\w*)\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    return [block for kind, block in found if kind == language]


def array(rows):
    def cell(value):
        return f'"{value or ""}"' if value is None or isinstance(value, str) else repr(value)

    return "{" + ";".join(",".join(map(cell, row)) for row in rows) + "}"


def formulas():
    for name, text in MANUAL.items():
        for match in FORMULA.finditer(text):
            formula, result = match[1] or match[3], match[2] or match[4]
            yield pytest.param(text, formula, result.strip(), id=f"{name}: {formula[:40]}")


@pytest.mark.parametrize(("page", "formula", "result"), list(formulas()))
def test_a_formula_gives_what_the_page_says(page, formula, result):
    formula = re.sub(r"\bdeck\b", array(PCB_60), formula)
    for cells in blocks(page, ""):
        rows = [line.split()[:2] for line in cells.splitlines()]
        formula = formula.replace(f"A1:B{len(rows)}", array([[a, float(b)] for a, b in rows]))
    found = evaluate(formula, FUNCTIONS)[0][0]
    if stated := NUMBER.match(result):
        places = len(stated[1] or "") - int(stated[2] or 0)
        digits = (found - float(stated[0].replace("−", "-"))) * 10**places
        rounded_down = "_SPAN" in formula
        assert -0.5 <= digits <= (1 if rounded_down else 0.5), found
    elif formula.startswith("XLCALC_EXPLAIN"):
        assert formula.split('"')[1] == found
    else:
        assert result.strip('"').startswith(found)


def quoted(pattern):
    """Each piece of code in the manual's sentences and tables that fits the pattern, once."""
    prose = re.sub(r"(?ms)^```.*?^```", "", "\n".join(MANUAL.values()))
    return sorted({code for code in re.findall(r"`([^`]+)`", prose) if re.fullmatch(pattern, code)})


def test_every_other_formula_is_run_here(tmp_path):
    """The formulas whose result is told in words."""
    tested = {f"={case.values[1]}" for case in formulas()}
    trial = "=CURVED_MCRD(10)"
    refusal, table, own, row = (
        '=XLCALC_EXPLAIN("RHO_EMBOSS", 0.5, 2.2)',
        "=MCRD_EFF(profile, A2:A6, B1:D1)",
        "=MCRD_EFF(profile, 0.96, 350)",
        "=INDEX(M_c_Rd, 2)",
    )
    assert set(quoted(r"=\w+\([^…]*\)")) - tested == {refusal, table, own, row, trial}

    assert isinstance(evaluate(trial, FUNCTIONS)[0][0], float)
    assert "0.71" in str(evaluate(refusal, FUNCTIONS)[0])
    cells = {"profile": PCB_60, "A2:A6": [[0.8 + i / 10] for i in range(5)]}
    for name, rows in (cells | {"B1:D1": [[280, 320, 350]]}).items():
        table = table.replace(name, array(rows))
    assert [list(map(type, row)) for row in evaluate(table, FUNCTIONS)] == [[float] * 3] * 5

    book = openpyxl.load_workbook(ROOT / "workbooks" / "profile.xlsx")
    book.create_sheet("Own").append([own, row, "=MCRD_EFF(profile, INDEX(t_core, 2), fyb)"])
    book.save(tmp_path / "own.xlsx")
    values = recalculate((tmp_path / "own.xlsx").read_bytes(), FUNCTIONS).values
    assert values["Own", "A1"] > values["Own", "B1"] == pytest.approx(values["Own", "C1"])


def test_the_functions_named_exist():
    others = {"PYTHONPATH", "TEMPLATES", "TITLE", "NAME", "VALUE", "TRUE", "FAILS", "LAMBDA"}
    others |= {"PATH", "PYTHONHOME"}
    excels = set(BUILTINS) | {"CELL", "ISFORMULA", "AGGREGATE", "RAND", "TODAY"}
    assert set(quoted(r"[A-Z]{4}[A-Z_0-9]*|[A-Z]+_[A-Z_]{3,}")) - others - excels <= set(FUNCTIONS)


@pytest.mark.parametrize("call", quoted(r"[A-Z_]+\([A-Za-z]\w*(, (\[?[A-Za-z]\w*\]?|…))*\)"))
def test_a_list_of_arguments_is_the_functions_own(call):
    name, _, listed = call.removesuffix(")").partition("(")
    args = "".join(f"{a.name}, " if a.required else f"[{a.name}], " for a in FUNCTIONS[name].args)
    pattern = re.escape(f"{listed}, ").replace(r"…,\ ", "(.*, )?")
    assert re.fullmatch(pattern + r"(\[\w+\], )*", args)


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
def test_an_example_of_the_reference(function):
    formula = re.search(rf"Example: `=({function.name}\(.*\))` gives", PAGES["functions.md"][1])[1]
    found = evaluate(re.sub(r"\bdeck\b", array(PCB_60), formula), FUNCTIONS)
    example = function.example
    expected, (row, column) = example.expected, example.at
    if not isinstance(expected, str):
        expected = pytest.approx(expected, rel=example.tolerance)
    assert found[row][column] == expected


def commands(text):
    """A comment after a command fails here, as it does in the Windows command prompt."""
    lines = [line for block in blocks(text, "sh") for line in block.splitlines()]
    return [shlex.split(line)[1:] for line in lines if line.startswith("xlcalc ")]


@pytest.fixture
def office(tmp_path, monkeypatch):
    """A folder with the files that the pages take their reader to have."""
    monkeypatch.chdir(tmp_path)
    for folder in ("tests/check/samples", "old"):
        shutil.copytree(SAMPLES, folder)
    Path("Job 2041").mkdir()
    shutil.copy(SAMPLES / "arch-alpha-capped.xlsx", "Job 2041")
    shutil.copy(SAMPLES / "arch.xlsx", ".")
    Path("deck.ini").write_text(blocks(PAGES["mapping.md"][1], "ini")[0], encoding="utf-8")
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title, sheet["B4"], sheet["B7"], sheet["B12"] = "Calculation", 0.71, 1.2566, 6.89
    book.create_sheet("Geometry")["C2"] = 207
    book.save("deck.xlsx")


@pytest.mark.parametrize("name", [name for name, text in MANUAL.items() if commands(text)])
def test_the_commands_of_a_page_run_in_order(name, office, capsys):
    for command in commands(PAGES[name][1]):
        # These two folders hold sheets with faults.
        faulty = {"tests/check/samples", "Job 2041"} & set(command)
        assert main(command) == (1 if faulty else 0), (command, capsys.readouterr())
        if "-o" in command:
            assert Path(command[command.index("-o") + 1]).stat().st_size


# Those that change the PC's own add-ins run in tests/udfs, on folders of their own.
@pytest.mark.parametrize("command", quoted(r"xlcalc (new [a-z]+|install excel(?= -o))( -o .*)?"))
def test_a_command_in_a_sentence_runs(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(command)[1:]) == 0
    assert len(list(tmp_path.iterdir())) == 1


def test_the_modules_to_run_exist():
    """The benchmarks and the writers of pages are too slow to run here."""
    modules = re.findall(r"python -m ([\w.]+)", "\n".join(MANUAL.values()))
    assert modules and [m for m in modules if not find_spec(m)] == []


def test_the_summary_of_a_check_is_as_shown(monkeypatch, capsys):
    monkeypatch.chdir(SAMPLES)
    main(["check", "arch-alpha-capped.xlsx", "arch-typed-over.xlsx", "arch.xlsx"])
    assert capsys.readouterr().out == blocks(PAGES["check.md"][1], "text")[0]


def test_the_faults_of_a_catalogue_are_worded_as_shown(tmp_path, capsys):
    page = PAGES["catalogue.md"][1]
    faulty = blocks(page, "csv")[0].replace(",40,", ",4 cm,").replace("gamma_Q", "gama_Q")
    (tmp_path / "decks.csv").write_text(faulty, encoding="utf-8")
    assert main(["table", str(tmp_path / "decks.csv"), "-o", str(tmp_path / "tables.csv")]) == 2
    causes = [line.split(": ", 3)[3] for line in capsys.readouterr().err.splitlines()]
    assert causes == [line.split(": ", 1)[1] for line in blocks(page, "text")[0].splitlines()]


def test_the_python_page():
    path = str(PAGES["python.md"][0])
    failed, run = doctest.testfile(path, False, optionflags=doctest.ELLIPSIS, encoding="utf-8")
    assert run and not failed


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    path, text = PAGES[name]
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", text) + re.findall(r'src="(.+?)"', text):
        file, _, anchor = link.partition("#")
        target = path.parent / file if file else path
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"^#+ (.*)", PAGES[target.name][1], re.MULTILINE)
            slugs = [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
            assert anchor in slugs, link


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\(docs/(?:\w+/)?([\w-]+\.md)", PAGES["README.md"][1]))
    assert listed == set(PAGES) - {"README.md"}
