"""The roof sheet, from its red cells."""

import pytest

from tests.support.calc_host import Calc, require_calc
from tests.templates.test_templates import changed, example, front_page, load, named, plotted
from udfs.registry import FUNCTIONS
from xlcalc.cells.examples import DEEP_DECK, PCB_60
from xlcalc.cli import main
from xlcalc.templates.roof_job import EXAMPLE

CHECK = FUNCTIONS["SHEET_CHECK"]
NO_SCREWS = dict.fromkeys(
    ("screws_per_rib_1", "screw_d_w", "screw_d", "screw_thread_pitch", "t_sup", "fu_sup")
)


def values(book, *names):
    return [named(book, name).value for name in names]


def says(book, words):
    return any(words in str(text) for text in front_page(book))


def test_the_red_cells_are_the_examples_job():
    book = load(example("roof"))
    utilisations = CHECK(DEEP_DECK, [[0.71, 0.84]], 320, EXAMPLE)[0]
    assert utilisations[0] > 1 > utilisations[1]
    expected = [pytest.approx(utilisations[1]), "OK", 0.88]
    assert values(book, "utilisation", "verdict", "thinnest") == expected
    assert not says(book, "Fasteners are not checked")
    assert [x for x, _ in plotted(book, "Support")[:4]] == pytest.approx([0, 4.2, 9.6, 13.2])
    assert plotted(book, "Snow")[1] == (0, pytest.approx(0.75 + 1.2))


def test_the_screws_needed_are_rounded_up():
    needed = [row[5] for row in FUNCTIONS["SHEET_REACTIONS"](DEEP_DECK, 0.84, 320, EXAMPLE)]
    printed = [cell.value for cell in named(load(example("roof")), "reactions")[5][:4]]
    assert any(round(n, 1) < n for n in needed)
    assert all(n <= round(p, 1) < n + 0.1 for n, p in zip(needed, printed, strict=True))


def test_the_resistances_of_the_checks_are_worked_below_them():
    lines = load(example("roof"))["Working"].iter_rows(max_col=4, values_only=True)
    worked = [value for _, _, value, unit in lines if unit in ("kN/m", "kNm/m")]
    table = FUNCTIONS["SHEET_CHECK_TABLE"](DEEP_DECK, 0.84, 320, EXAMPLE)
    for _, _, _, Rd, *_ in table[:5]:
        # In the check, then as the result and the last step of its own working.
        assert sum(value == pytest.approx(Rd, rel=1e-4) for value in worked) >= 3


def test_without_screws_the_sheet_says_so_and_the_thicknesses_may_be_in_any_order():
    book = changed("roof", **NO_SCREWS, t_nom=0.75, t_nom_1=1.25, t_nom_2=0.6, t_nom_4="0,88")
    assert values(book, "verdict", "thinnest", "u_fasteners") == ["FAILS", "0,88", "not checked"]
    assert says(book, "Fasteners are not checked, and the sheet lifts off a support.")
    assert says(book, "1 could not be judged")


def test_a_refused_resistance_leaves_the_other_checks_and_never_passes():
    book = changed("roof", t_nom=0.63, screws_per_rib_1=2)
    assert values(book, "utilisation", "verdict", "u_end_reaction") == ["#NUM!", "none", "refused"]
    assert 0 < values(book, "u_span_moment")[0] < 1
    assert says(book, "Refused: end reaction cannot be checked")


def test_a_faulty_job_gives_its_reason_and_nothing_that_reassures():
    book = changed("roof", to_3=50)
    assert says(book, "snow to 50 m is beyond the sheet's end")
    assert not {"OK", "FAILS"} & set(front_page(book))
    assert values(book, "thinnest") == ["none"] and says(book, "not drawn")


def test_a_deck_and_a_job_from_files(tmp_path, capsys):
    job = [["spans", *[2.5] * 12], ["overhang_left", 0.4], ["imposed", 0.75], ["wind_line", -1, 3]]
    for name, rows in (("job", job), ("deck", PCB_60)):
        lines = (";".join(str("" if c is None else c).replace(".", ",") for c in r) for r in rows)
        (tmp_path / f"{name}.csv").write_text("\n".join(lines))
    files = ["--profile", tmp_path / "deck.csv", "--job", tmp_path / "job.csv"]
    assert main(["new", "roof", *map(str, files), "-o", str(tmp_path / "mine.xlsx")]) == 0
    book = load((tmp_path / "mine.xlsx").read_bytes())
    assert values(book, "utilisation") == [pytest.approx(CHECK(PCB_60, 0.84, 320, job))]
    assert values(book, "project", "span_12", "screw_d_w") == [None, 2.5, None]
    assert main(["new", "slab", *map(str, files[2:])]) == 2
    assert "--job is for the template roof" in capsys.readouterr().err


@pytest.mark.parametrize("saver", ["recalc", ".xlsx", ".ods"])
def test_choose_reads_the_job_as_it_was_last_saved(saver, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "roof.xlsx").write_bytes(example("roof"))
    (tmp_path / "decks.csv").write_text(
        f"name,t_nom,fyb,{','.join(label for label, _ in DEEP_DECK)}\n"
        f"Deep,1.25,320,{','.join(str(value) for _, value in DEEP_DECK)}\n"
    )
    changes = {"span_2": 6.5, "load_7": "imposed", "q_7": 0.75}
    saved = "saved.xlsx" if saver == "recalc" else f"saved{saver}"
    if saver == "recalc":
        settings = [
            word for name, value in changes.items() for word in ("--set", f"{name}={value}")
        ]
        assert main(["recalc", "roof.xlsx", *settings, "-o", saved]) == 0
    else:
        require_calc()
        with Calc() as calc, calc.open(example("roof")) as book:
            book.set(changes)
            book.save(tmp_path / saved)
    capsys.readouterr()
    assert main(["choose", saved, "decks.csv"]) == 0
    u = CHECK(DEEP_DECK, 1.21, 320, [["spans", 4.2, 6.5, 3.6], *EXAMPLE[1:], ["imposed", 0.75]])
    out = capsys.readouterr().out
    assert "4.2 + 6.5 + 3.6 m" in out and f" {u:.2f} " in out
