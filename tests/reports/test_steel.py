"""A steel frame's worked checks, diagrams and script."""

import numpy as np
import pytest
from builders import PUBLISHED, random_frame, ratios, steel_study
from calculations import assert_workings_hold, drift_from

import frameopt
from frameopt.engineering.problems.frames import problem as frames
from frameopt.engineering.problems.steel.checks import CHECKS
from frameopt.engineering.sections.i_shapes import i_shapes
from frameopt.engineering.sections.shapes import SectionTable
from frameopt.reports.frames.script import frame_script
from frameopt.studies.steel.problem import SteelProblem

EVERY_RULE = {
    "rules": {"beam_flange": True, "upper_column": True, "strong_column": True},
    "steel.ry": 1.1,
    "drift": {"limit": 0.01, "top_sway": "50 mm", "combination": "D +- W"},
    "deflection": {"limit": 1 / 360, "combination": "L"},
}


@pytest.fixture
def every_check(monkeypatch):
    """Works through all checks, as any of them may govern."""
    monkeypatch.setattr(frames, "to_work_through", lambda checks, strength: list(checks))


def plate_frame(seed):
    """Two storeys of sections from compact to slender, as welded plates or taken as rolled."""
    rng = np.random.default_rng(seed)
    loads = [{"case": "D", "line": f"{rng.uniform(1, 30):.1f} kN/m"}, {"case": "L", "line": "5 kN/m"}]
    loads += [{"case": "D", "leaning": "100 kN"}] * (seed % 4 == 1)
    strength = {
        "code": ("AISC 360-10", "AISC 360-16")[seed % 2],
        "combinations": ["0.1 D +- W" if seed % 5 == 0 else "1.2 D + L +- W"],
        "beam_unbraced": float(rng.choice([0, 0.1, 0.5, 1])),
        **({"cb": 1.2, "k": 1.5} if seed % 7 == 0 else {}),
    }
    frame = {"bays": ["7 m"], "storeys": ["3 m", f"{rng.uniform(3, 9):.1f} m"]}
    tables = {
        "frame": frame | ({"bays_y": ["5 m"]} if seed % 3 == 0 else {}),
        "groups": [
            {"name": "C1", "members": "columns", "storeys": [1], "sections": "HEB"},
            {"name": "C2", "members": "columns", "storeys": [2], "sections": "HEB"},
            {"name": "B", "members": "beams", "sections": "IPE"},
        ],
        "loads": [*loads, {"case": "W", "lateral": "30 kN"}],
        "analysis": {"rigid_floors": False, "rigid_zone": float(rng.choice([0, 0.5]))},
        "steel.fu": "260 MPa" if seed % 10 == 0 else None,
    }
    shapes = i_shapes(
        *np.exp(rng.uniform(np.log([0.2, 0.12, 0.004, 0.003]), np.log([1.0, 0.45, 0.03, 0.012]), (3, 4))).T
    )
    shapes["rolled"] = seed % 4 > 1
    choices = [SectionTable((f"I{n}",), shapes[n : n + 1]) for n in range(3)]
    return SteelProblem(steel_study(strength=strength, **tables, **EVERY_RULE).settings, {}, choices)


@pytest.mark.filterwarnings("ignore::frameopt.InputWarning")
def test_every_printed_formula_gives_its_number(every_check):
    names, notes = set(), set()
    for seed in range(48):
        assessment = plate_frame(seed).explain([0, 0, 0])
        if working := assessment.details.get("working"):  # a few buckle
            assert_workings_hold(assessment)
            names, notes = names | set(working.columns["name"]), notes | set(working.columns["note"])
    assert names == {check.name for check in CHECKS}
    clauses = "H1-1a H1-1b D2-1 D2-2 E3-2 E3-3 E7-2 E7-3 E7-17 F2-6 F3.2 F4-8 F4-9b F5-5 F5-6 F6-1 F6-2 F6-3 G2-1 G2.1(a) A-8-4"
    assert [clause for clause in clauses.split() if not any(clause in note for note in notes)] == []


def test_a_beam_that_is_braced_all_along_does_not_buckle_sideways():
    frame = {"bays": ["6 m"], "bays_y": ["6 m"], "storeys": ["4 m"]}
    first, second = (
        ratios(steel_study(frame=frame, **{"analysis.second_order": s}).problem()) for s in (False, True)
    )
    assert second["interaction", "B"] == pytest.approx(first["interaction", "B"], rel=0.01)


def test_the_working_takes_the_forces_of_the_worse_analysis(every_check):
    problem, design = random_frame(2, False, rigid_zone=0.5)
    verified = problem.verify([design])[0]
    assert verified.checks != problem.explain(design).checks
    assert_workings_hold(verified)


def test_the_diagrams_of_a_beam_between_rigid_columns_are_the_textbooks():
    problem = steel_study(column="HEB1000", beam="IPE100", **{"frame.storeys": ["2 m"]}).problem()
    details, w, L = problem.explain([0, 0]).details, 1e4, 6
    beam, bent = (
        next(row for row in details[name].rows() if row["member"] == 0) for name in ("forces", "deflected")
    )
    assert beam["M_min"][0] == pytest.approx(-w * L**2 / 12, rel=1e-3)
    assert beam["M_max"][10] == pytest.approx(w * L**2 / 24, rel=1e-3)
    assert beam["V_max"][::20] == pytest.approx([w * L / 2, -w * L / 2])
    assert min(bent["uz"]) == pytest.approx(
        -w * L**4 / 384 / details["properties"].columns["EIx"][1], rel=1e-3
    )
    assert details["combinations"].columns["downward"] == pytest.approx([w * L])


@pytest.mark.parametrize("is_3d", [False, True])
def test_members_meet_at_one_angle_in_the_deflected_shape(is_3d):
    problem, design = random_frame(3, is_3d)
    frame, turns = problem.structure.frame, {}
    for row in problem.explain(design).details["deflected"].rows()[: len(frame.axis)]:
        m = row["member"]
        if frame.axis[m] != 1:
            across = np.array(row["ux"]) if frame.is_column[m] else -np.array(row["uz"])
            slopes = np.gradient(across[1:-1], row["x"][1:-1], edge_order=2)
            for joint, slope in zip(frame.ends[m], slopes[[0, -1]], strict=True):
                turns.setdefault(joint, []).append(slope)
    assert max(map(np.ptp, turns.values())) < 0.05 * max(abs(own[0]) for own in turns.values())


def test_the_loads_add_up():
    study = frameopt.load_study("steel-2x2")
    assessment = frameopt.check(study, PUBLISHED["steel-2x2"]["design"])
    own, totals = (
        1e3 * assessment.objective.value,
        {row["combination"]: row for row in assessment.details["combinations"].rows()},
    )
    assert totals["1.4 D"]["downward"] == pytest.approx(1.4 * (12e3 * 16 + own))
    at_the_bases = assessment.details["schedule"].columns["weight"][0] / 4
    weight = 12e3 * 16 + 0.2 * 8e3 * 16 + 0.2 * 2e3 * 8 + own - at_the_bases
    assert sum(assessment.details["floors"].columns["weight"]) == pytest.approx(weight)
    assert totals["0.9 D - E"]["along x"] == pytest.approx(-0.15 * weight)


@pytest.mark.parametrize(
    ("seed", "is_3d", "rigid"), [(2, False, True), (1, False, False), (4, True, True), (5, True, False)]
)
def test_the_script_gives_the_drift_of_an_irregular_frame(seed, is_3d, rigid, tmp_path):
    problem, design = random_frame(seed, is_3d, rigid_floors=rigid, rigid_zone=0.5)
    assessment = problem.explain(design)
    (tmp_path / "model.py").write_text(frame_script("frame", problem.structure, assessment), encoding="utf-8")
    drifts = [
        values for name, values in assessment.details["floors"].columns.items() if name.startswith("drift")
    ]
    assert drift_from(tmp_path / "model.py") == pytest.approx(np.max(drifts), rel=1e-3)
