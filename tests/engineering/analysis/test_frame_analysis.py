"""The frame kernel against closed forms and statics."""

from dataclasses import replace

import numpy as np
import pytest
from builders import member_forces, random_frame, steel_study

from frameopt.engineering.analysis.linear import span
from frameopt.engineering.analysis.linear.model import build_model
from frameopt.engineering.analysis.linear.solver import BUCKLED, OVERLAPPING, STABLE
from frameopt.engineering.analysis.response import AXIAL, DRIFT, MOMENT
from frameopt.engineering.structure.grid import build_frame, grid_of
from frameopt.engineering.structure.loads import DOWN, Loads, along_whole, end_shares
from frameopt.engineering.structure.structure import Combination, Structure

SPACE = {"bays": ["6 m", "4 m"], "bays_y": ["5 m"], "storeys": ["4 m", "3 m"]}


def storey_sums(problem, values):
    frame = problem.structure.frame
    return np.bincount(frame.storey[frame.is_column], values[frame.is_column])


def storey_shears(problem, forces, direction):
    """With every web along x, in first order."""
    moments = forces[:, MOMENT + 2 * direction : MOMENT + 2 * direction + 2].sum(axis=1)
    return storey_sums(problem, -moments / problem.structure.frame.length)


def test_fixed_portal_under_uniform_load():
    """Kleinlogel: the knee moment is wL²/(6(k + 2)). The beam cannot shorten in a rigid floor."""
    problem = steel_study(**{"analysis.rigid_floors": True}).problem()
    k = problem.sections["Ix"][1] / problem.sections["Ix"][0] * 4 / 6
    assert member_forces(problem)[0][0, 0, MOMENT] == pytest.approx(10e3 * 36 / (6 * (k + 2)), rel=1e-9)


@pytest.mark.parametrize("spans", ["two-way", "x", "y"])
def test_columns_carry_the_floors_and_their_own_weight(spans):
    frame = SPACE | {"setbacks": [{"from_storey": 2, "remove_bays": [2]}]}
    loads = [{"case": "D", "area": "5 kN/m^2", "span": spans}]
    problem = steel_study(frame=frame, loads=loads, **{"analysis.self_weight": True}).problem()
    column, beam = 76.97e3 * problem.sections["A"]
    roof = 5e3 * 30 + 22 * beam + 4 * 1.5 * column
    expected = [roof + 5e3 * 50 + 35 * beam + (4 * 1.5 + 6 * 2) * column, roof]
    assert -storey_sums(problem, member_forces(problem)[0][0, :, AXIAL]) == pytest.approx(expected)


def test_a_two_way_panel_loads_its_long_beams_with_trapezoids():
    problem = steel_study(
        frame={"bays": ["6 m"], "bays_y": ["4 m"], "storeys": ["3 m"]}, loads=[{"case": "D", "area": "1 kPa"}]
    ).problem()
    spans = problem.structure.cases["D"].spans
    totals = np.bincount(spans["member"], -end_shares(problem.structure.frame, spans)[..., 2].sum(axis=1))
    assert totals[:4] == pytest.approx([8e3, 8e3, 4e3, 4e3])


def test_seismic_shear_is_c_w_spread_as_w_h_k():
    seismic = {"coefficient": 0.2, "exponent": 2, "weight": "D + 0.5 L"}
    loads = [{"case": "D", "area": "4 kPa"}, {"case": "L", "area": "2 kPa", "storeys": [1]}]
    problem = steel_study(
        frame=SPACE, loads=loads, seismic=seismic, **{"strength.combinations": ["D + L +- E"]}
    ).problem()
    V, shares = 0.2 * 450e3, np.array([250 * 16, 200 * 49])
    forces = member_forces(problem)[0]
    for combination, direction, sign in ((0, 0, 1), (1, 0, -1), (2, 1, 1), (3, 1, -1)):
        expected = sign * V * np.array([1, shares[1] / shares.sum()])
        assert storey_shears(problem, forces[combination], direction) == pytest.approx(expected)


def test_accidental_eccentricity_is_a_share_of_the_width_across_the_load():
    frame = {"bays": ["10 m"], "bays_y": ["4 m"], "storeys": ["3 m"]}
    seismic = {"coefficient": 0.1, "weight": "D", "eccentricity": 0.05}
    tables = {"frame": frame, "loads": [{"case": "D", "area": "5 kPa"}], "seismic": seismic}
    problem = steel_study(
        **tables, **{"strength.combinations": ["D +- E"], "analysis.rigid_floors": True}
    ).problem()
    columns = problem.structure.frame.is_column
    x, y = (problem.structure.frame.points[problem.structure.frame.ends[columns, 0], :2] - (5, 2)).T
    for forces, combination in zip(
        member_forces(problem)[0][:8, columns], problem.structure.combinations, strict=False
    ):
        torque = (
            x * forces[:, 4:6].sum(axis=1) / 3 - y * forces[:, 2:4].sum(axis=1) / 3 - forces[:, 1]
        ).sum()
        assert abs(torque) == pytest.approx(20e3 * 0.05 * (4 if combination.seismic[0] else 10))


def sway_portal(share, push="0 kN", second_order=True):
    """Flagpoles under a nearly rigid beam, at a share of the load 2·3EI/h² at which P-Δ alone buckles them."""
    load = share * 6 * 200e9 * 449.5e-8 / 16 / 6
    loads = [{"case": "D", "line": f"{load} N/m"}, {"case": "D", "lateral": push}]
    options = {"frame.base": "pinned", "analysis.second_order": second_order}
    return steel_study("HEB100", "HEB1000", loads=loads, **options).problem()


def test_p_delta_amplifies_sway_by_one_over_one_minus_theta():
    first, second = (
        member_forces(sway_portal(0.4, "1 kN", on))[0][0, 1:, DRIFT].sum() for on in (False, True)
    )
    assert second / first == pytest.approx(1 / 0.6, rel=0.002)


@pytest.mark.parametrize("second_order", [True, False])
@pytest.mark.parametrize(("share", "outcome"), [(0.98, STABLE), (1.02, BUCKLED), (50, BUCKLED)])
def test_buckling_is_found_although_nothing_pushes_the_frame_sideways(share, outcome, second_order):
    assert member_forces(sway_portal(share, second_order=second_order))[1] == outcome


def test_a_buckled_frame_gives_no_forces_and_never_passes():
    problem = sway_portal(1.5, "1 kN")
    (assessment,) = problem.verify([[0, 0]])
    assert [(c.name, c.where) for c in assessment.checks] == [("stability", "the frame buckles under D")]
    assert not assessment.feasible and not assessment.verified
    assert not problem.evaluate([[0, 0]]).feasible[0]


def test_a_member_inside_its_rigid_zones_fails():
    problem = steel_study("HEB1000", **{"frame.bays": ["0.9 m"], "analysis.rigid_zone": 1}).problem()
    assert member_forces(problem)[1] == OVERLAPPING
    assert not problem.explain([0, 0]).feasible


def test_a_design_gives_the_same_ratios_in_any_company_on_any_threads():
    problem, _ = random_frame(4, True, rigid_zone=0.5)
    designs = np.random.default_rng(0).uniform(0, problem.space.upper, (120, 4))
    together = problem.evaluate(designs, threads=2).ratios
    assert np.array_equal(together[::-1], problem.evaluate(designs[::-1], threads=1).ratios)
    for design, row in zip(designs[:30], together, strict=False):
        checks = {(c.name, c.group): c.ratio for c in problem.explain(design).checks}
        for check in set(problem.checks):
            assert row[[own == check for own in problem.checks]].max() == checks.get(check, 0)


@pytest.mark.parametrize("seed", range(40))
def test_span_extremes_against_numerical_integration(seed):
    """A member between rigid zones of 0.3 m and 0.5 m, with a point load, two trapezoids and end moments."""
    rng, L, x = np.random.default_rng(seed), 6.0, np.linspace(0, 6.0, 60001)
    (Mi, Mj), (w, P, *q), shearing = rng.normal(0, 8, 2), rng.uniform(-3 * (seed % 2), 3, 6), 0.3 * (seed % 3)
    at, *ends = np.r_[rng.integers(5, 55) / 10, np.sort(rng.choice(61, (2, 2), replace=False)).ravel() / 10]
    frame = build_frame(grid_of([L], [], [3.0]))
    rows = [(at, at, P, P), (*ends[:2], *q[:2]), (*ends[2:], *q[2:])]
    spans = np.concatenate(
        [along_whole(frame, np.array([0]), a, b, p * DOWN, r * DOWN) for a, b, p, r in rows]
    )
    cases = {"D": replace(Loads.none(frame), spans=spans)}
    model = build_model(Structure(frame, np.zeros(3, int), cases, (Combination("D", {"D": 1.0}),)))

    def integral(values):
        return np.r_[0, np.cumsum(values[1:] + values[:-1]) * (x[1] / 2)]

    load = w + sum(np.interp(x, (a, b), (p, r), left=0, right=0) for a, b, p, r in rows[1:])
    hanging = -integral(load) - P * (x > at)
    shear = hanging + (Mi + Mj - integral(hanging)[-1]) / L
    moment, inside = -Mi + integral(shear), (x >= 0.3) & (x <= 5.5)
    bent = integral(integral(moment * inside) - shearing * shear * inside)
    s = span.span_of(L, Mi, Mj, w, 0, model.members[0]["pieces"][0])
    peaks = [np.abs(values[inside]).max() for values in (moment, shear)]
    assert span.extremes(model.pieces, s, 0.3, 5.5) == pytest.approx(peaks, rel=1e-3)
    deflection = span.peak_deflection(
        model.pieces, s, span.bow_of(model.pieces, s, 0.3, 5.5, shearing), 0.3, 5.5
    )
    assert deflection == pytest.approx(np.abs(bent - bent[-1] * x / L).max(), rel=1e-3)
