import numpy as np
import pytest
from builders import PUBLISHED
from calculations import assert_workings_hold, drift_from

import frameopt
from frameopt.engineering.problems.concrete.checks import CHECKS
from frameopt.engineering.problems.frames import problem as frame_problem

DESIGN = PUBLISHED["rc-4-storey"]["earlier"]["design"]
ALL_RULES = {
    "rules.strong_column": True,
    "rules.anchorage": True,
    "strength.column_unbraced": 1,
    "groups": [
        {"name": "B", "members": "beams"},
        {"name": "C1", "members": "columns", "storeys": [1], "sections": ["300x300", "350x350", "600x600"]},
        {"name": "C2", "members": "columns", "storeys": [2, 3, 4], "sections": ["300x300", "400x400"]},
    ],
}
VARIANTS = [
    {"strength.code": "ACI 318-05", "frame.storeys": ["5.5 m"] * 4, "analysis.self_weight": True},
    {"strength.code": "ACI 318-19", "frame.storeys": ["6 m", "4 m", "4 m", "7 m"], "frame.base": "pinned"},
    {"analysis.second_order": True, "analysis.rigid_zone": 0.5, "frame.storeys": ["5 m"] * 4},
    {"loads[3].lateral": "400 kN", "analysis.self_weight": True, "analysis.rigid_zone": 1},
    {
        "loads[2]": {"case": "L", "area": "3 kPa"},
        "frame.tributary_width": "5 m",
        "frame.storeys": ["9 m"] * 4,
    },
]


def test_every_check_of_random_frames_is_worked_to_its_ratio(monkeypatch):
    monkeypatch.setattr(frame_problem, "to_work_through", lambda checks, strength: list(checks))
    rng, names, symbols = np.random.default_rng(1), set(), set()
    for values in VARIANTS:
        problem = frameopt.load_study("rc-4-storey", ALL_RULES | values).problem()
        for design in rng.integers(problem.space.upper.astype(int) + 1, size=(3, 3)):
            if "working" in (found := problem.explain(design)).details:
                for row in found.details["stirrups"].rows():
                    assert row["Vu"] <= row["strength"] or any(
                        c.ratio > 1 and c.name == "shear" for c in found.checks
                    )
                assert_workings_hold(found)
                names.update(found.details["working"].columns["name"])
                symbols.update(found.details["working"].columns["symbol"])
    assert (
        names == {check.name for check in CHECKS} - {"drift", "top-sway"}
        and {"δ", "δ_s", "δ_tot", "P_u,min", "M_is", "σ", "φM_n,P"} <= symbols
    )


def test_the_report_holds_and_its_script_gives_the_drift(tmp_path):
    name = "'''; import os #"
    values = {"name": name, "units": "US", "drift": {"limit": 0.01, "combination": "D + E"}}
    study = frameopt.load_study(
        "rc-4-storey", values | {"analysis.rigid_zone": 0.5, "analysis.self_weight": True}
    )
    found = frameopt.check(study, DESIGN)
    assert_workings_hold(found)
    frameopt.write_report(study, found, tmp_path)
    (drift,) = (check.ratio for check in found.checks if check.name == "drift")
    assert drift_from(tmp_path / "opensees_model.py") == pytest.approx(0.01 * drift, rel=1e-3)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "C1: interaction" in page and "kip·ft" in page and " kN" not in page


def test_a_frame_that_buckles_still_has_a_report(tmp_path):
    study = frameopt.load_study("rc-4-storey", {"analysis.second_order": True, "frame.storeys": ["15 m"] * 4})
    found = frameopt.check(study, DESIGN)
    (page,) = frameopt.write_report(study, found, tmp_path / "report.html")
    assert not found.feasible and "The analysis gave no forces" in page.read_text(encoding="utf-8")
