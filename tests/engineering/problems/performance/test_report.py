"""The workings, the report and the exported script, under short made-up records."""

import numpy as np
import pytest
from calculations import assert_workings_hold, drift_from

import frameopt
from frameopt.engineering.analysis.history.description import COMPRESSION, ROTATION
from frameopt.engineering.problems.performance.cautions import steps_nearby
from frameopt.engineering.problems.performance.trials import run_all
from frameopt.reports.performance.report import describe
from frameopt.reports.performance.script import performance_script
from frameopt.studies.performance.hazard import Hazard

PORTAL = {"C1": "I 200x160x10x5", "B1": "I 470x120x10x5"}
HOSTILE = "'''\nimport os #"
LEANING = [
    {"case": "D", "line": "25 kN/m"},
    {"case": "L", "line": "10 kN/m"},
    {"case": "D", "leaning": "100 kN"},
    {"case": "L", "leaning": "40 kN"},
]
LIMITS = {"performance[1].drift": 0.02, "performance[1].residual_drift": 0.002}
VARIANTS = [
    LIMITS | {"performance[1].statistic": "mean"},
    {"performance[1].level": "CP", "strength.code": "AISC 360-10", "loads[1].line": "90 kN/m"},
    {"performance[1].rotations": {"beams": 0.02, "columns": 0.01}, "dynamics.collapse_drift": 0.03},
    {"performance[1].rotations": {"beams": 2, "columns": 1, "unit": "yield"}, "frame.bays": ["1.5 m"]},
]


def test_every_printed_formula_gives_its_number(problem_of):
    formulas, names, random = set(), set(), np.random.default_rng(1)
    for changes in VARIANTS:
        problem = problem_of(changes, pgas=[2, 4, 6, 3, 5, 1, 8][: 7 if changes is VARIANTS[0] else 3])
        for design in random.uniform(problem.space.lower, problem.space.upper, (6, 8)):
            assessment = problem.explain(design)
            formulas |= assert_workings_hold(assessment)
            names |= set(assessment.details["working"].columns["name"])
    assert names >= {"rotation", "force-controlled", "seismic-shear", "drift", "residual-drift", "collapse"}
    for part in (")/7", "max({θ_1}", "17·(1 − 5/3", "{M}/{M_CL}", "max({n}, {n_t})", "max(1 − {P}/"):
        assert any(part in formula for formula in formulas), part


@pytest.mark.parametrize(
    ("study", "changes", "pgas"),
    [
        ("portal-io", {"performance[1].statistic": "mean", "frame.base": "pinned"}, [2, 4, 6, 3, 5, 1, 8]),
        ("portal-io", {"loads": LEANING}, [2, 4, 6]),
        (
            "three-storey",
            {"performance": [{"level": "LS", "motions": "motions-ls"}], "units": "US"},
            [9, 6, 3],
        ),
    ],
)
def test_the_script_gives_the_reported_drift(problem_of, tmp_path, study, changes, pgas):
    problem = problem_of(changes | {"dynamics.free_vibration": "1 s"}, pgas, study)
    problem.study = problem.study.model_copy(update={"name": HOSTILE})
    best = problem.explain(problem.encode(PORTAL) if study == "portal-io" else np.ones(4))
    best.design[HOSTILE] = best.design.pop(list(best.design)[-1])
    (tmp_path / "model.py").write_text(performance_script(problem.study, best), encoding="utf-8")
    (response,) = best.extras["response"]
    assert response["plastic_rotation"] > 1e-3
    assert drift_from(tmp_path / "model.py") == pytest.approx(max(response["drift"]), rel=1e-4)


def test_the_masses_are_the_gravity_load(problem_of):
    problem = problem_of()
    best = problem.explain(problem.encode(PORTAL))
    assert best.details["masses"].columns["mass"] == pytest.approx([(25e3 + 0.25 * 10e3) * 5 / 9.80665])
    assert describe(problem.study, best).bill.rows()[-1]["mass"] == pytest.approx(best.objective.value)


def test_leaning_loads_are_mass_too(problem_of):
    plain, leaning = (p.explain(p.encode(PORTAL)) for p in (problem_of(), problem_of({"loads": LEANING})))
    own, more = (25e3 + 0.25 * 10e3) * 5, 100e3 + 0.25 * 40e3
    assert leaning.details["masses"].columns["mass"] == pytest.approx([(own + more) / 9.80665])
    longer = leaning.extras["period_s"] / plain.extras["period_s"]
    assert 1 < longer / np.sqrt(1 + more / own) < 1.03  # the rest is P-Δ


def test_a_frame_that_cannot_stand_is_still_described(problem_of):
    problem = problem_of({"loads[1].line": "290 kN/m"})
    best = problem.explain(problem.space.lower)
    assert not best.feasible and "under gravity has failed" in describe(problem.study, best).response[-1]


@pytest.mark.parametrize(
    ("matching", "misses", "caution"),
    [
        ({}, 0, None),
        (
            {"matching.periods": ["0.05 s", "1 s"]},
            0,
            "from 0.05 to 1 s, but ASCE 41-13 asks for 0.2 to 1.5",
        ),
        ({"matching.method": "none"}, 0, "neither scaled nor matched"),
        ({}, 2, "missed by 2 of 3 records"),
    ],
)
def test_records_that_do_not_suit_the_frame_give_a_caution(problem_of, matching, misses, caution):
    problem = problem_of()
    motions = frameopt.load_study("motions-io", matching | {"spectrum.ss": 0.02, "spectrum.s1": 0.01})
    problem.hazards = [Hazard(motions.settings, motions.target, 3, misses)]
    cautions = problem.explain(problem.encode(PORTAL)).extras.get("cautions", [])
    assert [caution in line for line in cautions] == [True] * bool(caution)


@pytest.mark.parametrize(("axial", "warned"), [(0.19, False), (0.199, True)])
def test_a_column_just_below_a_step_in_its_limit_gives_a_caution(problem_of, axial, warned):
    """At IO, the limit falls from θy to a quarter of it at P/PCL = 0.2."""
    problem = problem_of(pgas=(1, 1, 1))
    trial = problem._trial(problem.variables.shapes(problem.encode(PORTAL))[0], problem._kernel)
    run_all([trial])
    column = np.flatnonzero(problem.description.frame.is_column)[0]
    half_of_yield = trial.members.rotations("IO", np.full(3, axial))["yield"][column] / 2
    for response in trial.responses[0]:
        response.peaks[column, [ROTATION, COMPRESSION]] = (
            half_of_yield,
            axial * trial.members.capacities["PCL"][column],
        )
    assert ["it would fail, at 2.0" in line for line in steps_nearby(*trial.levels())] == [True] * warned
