"""The checks of a steel frame, worked by hand from its forces."""

import math
from dataclasses import replace

import numpy as np
import pytest
from builders import PUBLISHED, member_forces, ratios, steel_study
from libdenavit.section.wide_flange import I_shape, WideFlangeMember_AISC2016
from pyaisc360 import Basis, appendix_8

import frameopt
from frameopt.engineering.analysis.linear import comparison
from frameopt.engineering.analysis.opensees.isolation import Child
from frameopt.engineering.analysis.response import AXIAL, DRIFT, MOMENT
from frameopt.engineering.errors import StageError

KIP, INCH = 4448.2216152605, 0.0254
US = {"steel": {"E": "29000 ksi", "fy": "50 ksi"}}


def reference(name):
    return WideFlangeMember_AISC2016(I_shape.from_database(name, 50, 29000), 50, 29000, 11200, "lrfd")


def h1(axial, bending):
    return axial + 8 / 9 * bending if axial >= 0.2 else axial / 2 + bending


@pytest.mark.parametrize(("base", "Gb"), [("fixed", 1), ("pinned", 10)])
def test_a_sway_column_with_its_k_and_cb(base, Gb):
    loads = [{"case": "D", "line": "150 kN/m"}, {"case": "D", "lateral": "30 kN"}]
    problem = steel_study("W10X33", "W24X62", loads=loads, **US, **{"frame.base": base}).problem()
    N, _, Mi, Mj = member_forces(problem)[0][0, 2, :4] / (KIP, 1, KIP * INCH, KIP * INCH)
    Ga, h = (171 / 4) / (1550 / 6), 4 / INCH
    K = math.sqrt((1.6 * Ga * Gb + 4 * (Ga + Gb) + 7.5) / (Ga + Gb + 7.5))
    M = np.abs(np.linspace(-Mi, Mj, 5))
    Cb = 12.5 * M.max() / (2.5 * M.max() + 3 * M[1] + 4 * M[2] + 3 * M[3])
    expected = h1(-N / reference("W10X33").Pnc(K * h, h), M.max() / reference("W10X33").Mnx(h, Cb))
    assert ratios(problem)["interaction", "C"] == pytest.approx(expected, rel=0.005)
    assert ratios(problem)["slenderness", "C"] == pytest.approx(max(K * h / 4.19, h / 1.94) / 200, rel=0.005)


@pytest.mark.parametrize(("share", "Cb"), [(1, 1.136), ("1/2", 1.299), (0.333, 1.014)])
def test_each_length_between_braces_has_its_own_cb(share, Cb):
    """On the weakest columns the beam is simply supported: Cb is as in Table 3-1 of the AISC Manual."""
    options = {"frame.bays": ["35 ft"], "frame.storeys": ["30 ft"], "strength.beam_unbraced": share}
    groups = {"groups.C.orientation": "y", "analysis.rigid_floors": True, "loads[1].line": "0.01 kip/ft"}
    problem = steel_study("IPE100", "W18X50", **US, **options, **groups).problem()
    Lb = 420 * {1: 1, "1/2": 1 / 2, 0.333: 1 / 3}[share]
    expected = 0.01 / 12 * 420**2 / 8 / reference("W18X50").Mnx(Lb, Cb)
    assert ratios(problem)["interaction", "B"] == pytest.approx(expected, rel=0.01)
    assert ratios(problem)["shear", "B"] == pytest.approx(0.175 / reference("W18X50").Vn())


def test_b1_amplifies_a_beam_in_compression():
    loads = [{"case": "D", "line": "2 kN/m"}, {"case": "D", "lateral": "900 kN"}]
    options = {"analysis.second_order": True, "strength.cb": 1}
    problem = steel_study("W14X730", "W6X20", loads=loads, **US, **options).problem()
    N, _, Mi, Mj = member_forces(problem)[0][0, 0, :4] / (KIP, 1, KIP * INCH, KIP * INCH)
    B1 = appendix_8.B1_multiplier(1.0, -N, appendix_8.Pe1(29000 * 41.4, 6 / INCH), Basis.LRFD)
    beam = reference("W6X20")
    expected = h1(-N / beam.Pnc(6 / INCH, 0), B1 * max(abs(Mi), abs(Mj)) / beam.Mnx(0, 1))
    assert B1 > 1.5
    assert ratios(problem)["interaction", "B"] == pytest.approx(expected, rel=0.005)


def test_a_corner_column_bends_about_both_axes():
    frame = {"bays": ["6 m"], "bays_y": ["5 m"], "storeys": ["3 m"]}
    problem = steel_study(
        "W12X72", "W16X31", frame=frame, **US, **{"strength.k": 1.5, "strength.cb": 1}
    ).problem()
    forces, column, h = member_forces(problem)[0][0, -1] / KIP, reference("W12X72"), 3 / INCH
    bending = abs(forces[MOMENT + 1]) / column.Mnx(h, 1) + abs(forces[MOMENT + 3]) / column.Mny()
    assert ratios(problem)["interaction", "C"] == pytest.approx(
        h1(-forces[AXIAL] / column.Pnc(1.5 * h, 1.5 * h), bending / INCH), rel=0.005
    )


def test_uplift_is_checked_in_tension():
    problem = steel_study(
        "W8X24", "W24X62", **US, **{"loads[1].line": "-150 kN/m", "strength.cb": 1}
    ).problem()
    moment = abs(member_forces(problem)[0][0, 1, MOMENT + 1]) / (KIP * INCH)
    expected = h1(450e3 / KIP / (0.9 * 50 * 7.08), moment / reference("W8X24").Mnx(4 / INCH, 1))
    assert ratios(problem)["interaction", "C"] == pytest.approx(expected, rel=0.005)
    assert ratios(problem)["slenderness", "C"] == pytest.approx(4 / INCH / 1.61 / 300, rel=0.005)


def test_drift_top_sway_and_stability():
    loads = [{"case": "D", "line": "40 kN/m"}, {"case": "W", "lateral": "20 kN"}]
    drift = {"limit": "1/400", "top_sway": "5 mm", "combination": "-W"}
    options = {"analysis.rigid_floors": True, "strength.combinations": ["D + W"]}
    problem = steel_study(loads=loads, drift=drift, **options).problem()
    sway, found = -4 * member_forces(problem)[0][1, 1, DRIFT], ratios(problem)
    assert (found["drift", None], found["top-sway", None]) == pytest.approx((sway / 0.01, sway / 0.005))
    B2 = appendix_8.B2_multiplier(240e3, appendix_8.story_buckling_strength(0.85, 20e3, 4, sway), Basis.LRFD)
    assert found["stability", None] == pytest.approx((1 - 1 / B2) / (1 - 1 / 1.5))


def test_notional_loads_push_gravity_combinations_both_ways():
    problem = steel_study(**{"strength.notional_loads": True}).problem()
    shears = -member_forces(problem)[0][:2, 1:, MOMENT : MOMENT + 2].sum(axis=(1, 2)) / 4
    assert shears == pytest.approx([120, -120])


def two_storeys(lower, upper, beam, **tables):
    groups = [
        {"name": "C1", "members": "columns", "storeys": [1], "sections": lower},
        {"name": "C2", "members": "columns", "storeys": [2], "sections": upper},
        {"name": "B", "members": "beams", "sections": beam},
    ]
    rules = {"beam_flange": True, "upper_column": True, "strong_column": True}
    return steel_study(
        groups=groups, rules=rules, **{"frame.storeys": ["4 m"] * 2, "steel.ry": 1.2}, **tables
    ).problem()


def test_fit_rules():
    found = ratios(two_storeys("HEB160", "HEB160", "IPE330"))
    assert found["beam-flange", "B"] == found["upper-column", "C2"] == 1
    found = ratios(two_storeys("HEB200", "IPE240", "IPE270"))
    assert (found["beam-flange", "B"], found["upper-column", "C2"]) == pytest.approx((135 / 120, 240 / 200))
    turned = ratios(two_storeys("HEB200", "HEB200", "IPE400", **{"groups.C1.orientation": "y"}))
    assert turned["beam-flange", "B"] == pytest.approx(180 / 170)


def test_strong_column_and_weak_beam():
    """From the tables: HEB200 has Z = 642.5 cm³ and A = 78.08 cm², and IPE300 has Z = 628.4 cm³."""
    found = ratios(two_storeys("HEB200", "HEB200", "IPE300"))
    Mpr = 1.1 * 1.2 * 240e6 * 628.4e-6
    columns = sum(642.5e-6 * (240e6 - force / 78.08e-4) for force in (60e3, 30e3))
    assert found["strong-column", "C1"] == pytest.approx(
        (Mpr + (2 * Mpr / 5.8 + 30e3) * 0.1) / columns, rel=1e-3
    )
    assert found["strong-column", "C2"] == 0  # a lightly loaded top storey is exempt


def test_a_web_outside_the_code_fails_with_the_reason(tmp_path):
    (tmp_path / "thin.csv").write_text("name,d,bf,tf,tw\nThin,1200,300,20,4\n")
    problem = steel_study(beam={"file": str(tmp_path / "thin.csv"), "unit": "mm"}).problem()
    assert "F13.2" in problem.explain([0, 0]).governing.clause
    assert not problem.evaluate([0, 0]).feasible[0]


def show_opensees(monkeypatch, structure):
    call = Child.call
    monkeypatch.setattr(
        Child, "call", lambda child, analyse, _, properties: call(child, analyse, structure, properties)
    )


def test_loads_that_the_supports_do_not_carry_stop_the_run(monkeypatch):
    problem = steel_study().problem()
    monkeypatch.setattr(
        problem, "structure", replace(problem.structure, self_weight=True)
    )  # which the kernel lacks
    with pytest.raises(StageError, match=r"the loads along z are .* but the supports carry"):
        problem.verify([[0, 0]])


def test_a_disagreement_is_not_verified(monkeypatch):
    problem = steel_study().problem()
    show_opensees(monkeypatch, replace(problem.structure, self_weight=True))
    (assessment,) = problem.verify([[0, 0]])
    assert assessment.feasible and not assessment.passes and "differs by" in assessment.verification
    assert assessment.checks[0].ratio > problem.explain([0, 0]).checks[0].ratio


def test_agreement_does_not_excuse_a_ratio_above_one(monkeypatch):
    problem = steel_study(**{"loads[1].line": "35 kN/m"}).problem()
    monkeypatch.setattr(comparison, "AGREEMENT", 1.0)
    heavier = replace(
        problem.structure, cases={k: v.plus(v, 0.9) for k, v in problem.structure.cases.items()}
    )
    show_opensees(monkeypatch, heavier)
    (assessment,) = problem.verify([[0, 0]])
    assert problem.explain([0, 0]).feasible and assessment.verified and not assessment.feasible


@pytest.mark.parametrize(
    ("name", "kn", "passes"),
    [
        ("steel-pezeshk", 18792 * 4.4482216e-3, True),
        ("steel-2x2", 9.764, True),
        ("steel-4x4", 49.0321, True),
        ("steel-3d-2", 50.1368, False),
        ("steel-3d-3", 114.1395, False),
    ],
)
def test_published_designs(name, kn, passes):
    """The paper's section tables round areas to three digits."""
    assessment = frameopt.check(frameopt.load_study(name), PUBLISHED[name]["design"])
    assert assessment.objective.value == pytest.approx(kn, rel=0.0012)
    assert assessment.verified and assessment.feasible == passes
