"""The calculation report of shear walls: its worked checks, its figures' values and its script."""

import csv
import re

import numpy as np
import pytest
from calculations import assert_workings_hold, drift_from
from walled_buildings import irregular

import frameopt
from frameopt.engineering.analysis.opensees.isolation import Child
from frameopt.engineering.problems.walls.checks import CHECKS
from frameopt.reports.walls.report import describe
from frameopt.reports.walls.script import script_of

pytestmark = pytest.mark.filterwarnings("ignore:.*(outside the usual|factor over 10)")
HOSTILE = "'''\nimport os #"
THIN, HEAVY, THICK = "200 W12@300 B500 6D20", "200 W12@300 B500 8D20", "300 W12@300 B500 6D20"


def test_the_formulas_give_the_ratios_of_irregular_buildings():
    formulas, names = set(), set()
    for seed in range(6):
        problem, design = irregular(seed)
        found = problem.explain(design)
        formulas |= assert_workings_hold(found)
        names |= set(found.details["working"].columns["name"])
    assert names == set(CHECKS) - {"thickness"}
    assert len([formula for formula in formulas if "{ΣP}" in formula]) == 3


@pytest.mark.parametrize(
    ("upper", "changes", "formula"),
    [
        (THICK, {}, "{t}/{t_below}"),
        (HEAVY, {}, "{A}/{A_below}"),
        (THIN, {"strength.combinations": ["-1 D +- E"], "strength.shear_amplification": 2}, "3.5·MPa"),
        (THIN, {"strength.combinations": ["9 D +- 0.001 E"], "rebar.fy": "80 ksi"}, "550·MPa"),
        (THIN, {"strength.combinations": ["+- 900 E"], "concrete.fc": "80 MPa"}, "8.3·MPa"),
        (
            THIN,
            {"frame.storeys": ["6 m"] * 2, "frame.bays": ["6 m"] * 3, "seismic.coefficient": 0.01},
            "t_min",
        ),
    ],
)
def test_the_formulas_of_rarer_cases(small, upper, changes, formula):
    problem = small(storeys=2, bands=[[1], [2]], **changes)
    found = problem.explain(problem.encode(dict.fromkeys(problem.space.names, THIN) | {"X:2": upper}))
    assert any(formula in own for own in assert_workings_hold(found))


def test_the_working_follows_opensees_where_it_is_worse(small, monkeypatch):
    problem, call = small(), Child.call
    monkeypatch.setattr(Child, "call", lambda *arguments: 1.004 * call(*arguments))
    (found,), alone = problem.verify([[0, 0]]), problem.explain([0, 0])
    assert_workings_hold(found)
    assert found.verified and found.checks[0].ratio == pytest.approx(1.004 * alone.checks[0].ratio, rel=1e-4)
    assert "from OpenSees" in next(filter(None, found.details["working"].columns["note"]))


def test_the_spreadsheets_give_reactions_periods_drifts_and_forces(small):
    problem = small(storeys=2, column="20 mm")
    sheets = describe(problem.study, problem.explain([0, 0])).sheets
    assert sum(row["Fx"] for row in sheets["reactions"].rows() if row["case"] == "Ex") == pytest.approx(
        -720e3
    )
    shears = [row["Vx"] for row in sheets["member_forces"].rows() if row["loads"] == "Ex"]
    assert max(shears) == pytest.approx(360e3, rel=1e-3)
    assert len(sheets["drifts"].rows()) == 2 and sheets["modes"].columns["period"][0] > 0


def test_the_diagrams_are_those_of_a_cantilever(small):
    """Each wall takes half of 0.2 × 2 × 1,800 kN: 120 kN at 3 m and 240 kN at 6 m."""
    problem = small(storeys=2, column="20 mm")
    found = problem.explain([0, 0])
    pictures = [block for block in describe(problem.study, found).response if hasattr(block, "figure")]
    shear, moment = (panel.lines[0].get_xydata() for panel in pictures[0].figure.axes[:2])
    assert shear == pytest.approx(np.array([[360, 0], [360, 3], [240, 3], [240, 6]]), abs=0.1)
    assert moment == pytest.approx(np.array([[1800, 0], [720, 3], [720, 3], [0, 6]]), abs=0.5)
    E = 4700e6 * 30**0.5
    bending = (120e3 * 3**2 * (3 * 6 - 3) / 6 + 240e3 * 6**3 / 3) / (0.35 * E * 0.2 * 5**3 / 12)
    roof = pictures[2].figure.axes[0].lines[0].get_xdata()[-1]
    assert abs(roof) == pytest.approx(1e3 * (bending + 1800e3 / (E / 2.4 * 5 / 6)), rel=1e-3)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_script_gives_the_reported_drift(tmp_path, seed):
    """Only the give of its arms sets it apart."""
    problem, design = irregular(seed, {"drift.combination": "D + L + 5 W +- Ex + 0.3 Ey"})
    found, study = problem.explain(design), problem.study.model_copy(update={"name": HOSTILE})
    study = study.model_copy(
        update={"groups": [study.groups[0].model_copy(update={"name": HOSTILE}), study.groups[1]]}
    )
    found.details["panels"].columns["group"][-1] = HOSTILE
    (script := tmp_path / "model.py").write_text(
        script_of(study, problem.spec, found.details["panels"]), "utf-8"
    )
    (drift,) = (check.ratio * study.drift.limit for check in found.checks if check.name == "drift")
    assert drift_from(script) == pytest.approx(drift, rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "wall", "words"),
    [
        ({"units": "US"}, "300 W16@400 B800 8D25", "Moment (kip·ft)"),
        ({}, "none", "Deflected shape"),
        ({"strength.combinations": "900 D + L +- E"}, "none", "no stable equilibrium"),
    ],
)
def test_a_report_is_written_whatever_the_design(tmp_path, changes, wall, words):
    walls = [
        {"name": f"<b>${d}^$", "direction": d, "lines": [1], "bays": [1], "may_omit": True} for d in "xy"
    ]
    values = {"walls": walls, "bands": [{"storeys": list(range(1, 8))}], **changes}
    study = frameopt.load_study("walls-7-storey", values)
    problem = study.problem()
    found = problem.explain(problem.encode(dict.fromkeys(problem.space.names, wall)))
    page = frameopt.write_report(study, found, tmp_path)[0].read_text(encoding="utf-8")
    assert words in page and "<b>" not in page and not re.search(r"\bnan\b", page)
    assert bool(re.search(r"\bkN\b", page)) == (wall == "none")
    with (tmp_path / "quantities.csv").open(encoding="utf-8-sig") as file:
        total = list(csv.DictReader(file))[-1]
    assert float(total["concrete [m³]" if wall == "none" else "concrete [ft³]"]) == pytest.approx(
        0.3 * (7 + 6) * 21 / 0.3048**3 * (wall != "none")
    )
