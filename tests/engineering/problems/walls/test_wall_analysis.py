"""Closed forms. Members of 20 mm leave the walls to carry the lateral load alone."""

import math

import numpy as np
import pytest

from frameopt.engineering.codes.checks import FAILED

E, A, I, H, W = 4700e6 * math.sqrt(30), 0.2 * 5, 0.35 * 0.2 * 5**3 / 12, 3.0, 8e3 * 15**2
GA = E / 2.4 * A * 5 / 6
K = 1 / (H**3 / (3 * E * I) + H / GA)  # of one wall, one storey high
BARE = {"column": "20 mm"}


def test_cantilever_in_bending_and_shear(small):
    problem = small(storeys=3, **BARE)
    storeys = problem.explain(problem.space.lower).details["storeys"].columns
    z = H * np.arange(1, 4)
    forces = 0.2 * 3 * W * z / z.sum()
    low, high = np.minimum.outer(z, z), np.maximum.outer(z, z)
    sway = (low**2 * (3 * high - low) / (6 * E * I) + low / GA) @ forces / 2
    assert storeys["force"] == pytest.approx(forces)
    assert storeys["drift_x"] == pytest.approx(np.diff(sway, prepend=0) / H, rel=1e-4)
    assert storeys["frame_shear_y"] == pytest.approx(0, abs=1e-4)


@pytest.mark.parametrize("second_order", [False, True])
def test_a_symmetric_plan_without_eccentricity_has_a_torsion_ratio_of_1(small, second_order):
    problem = small(storeys=4, bands=[[1, 2], [3, 4]], analysis={"second_order": second_order})
    storeys = problem.explain([3, 0, 2, 1]).details["storeys"].columns
    assert [*storeys["torsion_x"], *storeys["torsion_y"]] == pytest.approx([1] * 8, abs=1e-9)
    assert [*storeys["rigidity_x"], *storeys["mass_y"]] == pytest.approx([7.5] * 8)


def test_accidental_torsion(small, ratios):
    """δ = V/2k at the centre, and θ = V·e/(4·k·7.5²), so the edge moves 1 + e/15 times as far."""
    found = ratios(small(**BARE, **{"seismic.eccentricity": 0.05}))
    assert found["torsion"] == pytest.approx(1.05 / 1.2, rel=1e-4)
    assert found["drift"] == pytest.approx(1.05 * 0.2 * W / (2 * K) / H / 0.005, rel=1e-4)


def test_centres_of_mass_and_rigidity(small):
    walls = [
        {"name": "X", "direction": "x", "lines": [1, 4], "bays": [2]},
        *({"name": f"Y{line}", "direction": "y", "lines": [line], "bays": [2]} for line in (1, 4)),
    ]
    loads = [{"case": "D", "area": "8 kN/m^2"}, {"case": "D", "area": "8 kN/m^2", "lines": [1]}]
    problem = small(**BARE, walls=walls, loads=loads)
    storey = problem.explain([0, 0, 2]).details["storeys"].rows()[0]
    assert storey["rigidity_x"] == pytest.approx(15 * 300 / 500, rel=1e-4)
    assert storey["mass_x"] == pytest.approx((3 * 7.5 + 2.5) / 4)
    turn = (6.25 - 9) / (2 * 7.5**2 + 9**2 + 1.5 * 6**2)  # for V = k
    near, far = 1 / 2.5 - 9 * turn, 1 / 2.5 + 6 * turn
    assert storey["torsion_y"] == pytest.approx(near / ((near + far) / 2), rel=1e-4)


def test_own_weight_follows_the_walls(small):
    problem = small(storeys=2, **{"analysis.self_weight": True})
    thin, thick = (
        problem.explain(design).details["storeys"].columns["weight"] for design in ([0, 0], [2, 0])
    )
    assert thick - thin == pytest.approx(24e3 * 2 * 0.1 * 5 * H * np.array([1, 0.5]))
    assert thin[1] == pytest.approx(W + 24e3 * (0.16 * (24 * 5 + 16 * H / 2) + 4 * A * H / 2))


@pytest.mark.parametrize("Q", [0.1, 0.3, 1.1])
def test_p_delta_magnifies_drift_and_then_buckles(small, ratios, Q):
    loads = [{"case": "D", "area": "8 kN/m^2"}, {"case": "G", "area": f"{Q * 2 * K * H / 15**2:.9g} N/m^2"}]
    changes = {"loads": loads, "analysis.second_order": True, "strength.combinations": ["G +- E"]}
    problem = small(**BARE, **changes)
    found = ratios(problem)
    if Q > 1:
        assert found == {"stability": FAILED} and not problem.evaluate([[0, 0]] * 2).feasible.any()
        assert not problem.verify([[0, 0]])[0].verified
    else:
        assert found["stability"] == pytest.approx(Q / (1 - 1 / 1.4), rel=1e-4)
        assert problem.explain([0, 0]).details["wall_forces"].columns["V"][0] == pytest.approx(
            0.1 * W / (1 - Q), rel=1e-3
        )


def test_p_delta_cannot_be_switched_off_where_it_matters(small, ratios):
    found = ratios(small(**BARE, **{"strength.combinations": ["900 D +- E"]}))
    assert (
        found["stability"] == pytest.approx(900 * W / (2 * K * H) / 0.05, rel=1e-4) and found["stability"] > 1
    )


def test_a_wall_left_out_leaves_the_bare_frame(small):
    """A group that is left out gives the building that never had it."""
    walls = [{"name": "X", "direction": "x", "lines": [1, 4], "bays": [2]}]
    spare = {"name": "Y", "direction": "y", "lines": [1], "bays": [1, 2], "may_omit": True}
    options = {"storeys": 3, "analysis": {}, "seismic.eccentricity": 0.05, "drift.combination": "D +- E"}
    with_spare, without = small(walls=[*walls, spare], **options), small(walls=walls, **options)
    ours, theirs = with_spare.explain([1, 0]), without.explain([1])
    assert ours.objective == theirs.objective and ours.design["Y:1-3"] == "none"
    assert [c.ratio for c in ours.checks] == pytest.approx([c.ratio for c in theirs.checks], rel=1e-7)


def test_a_leaning_load_and_a_weight_given_as_forces(small, ratios):
    loads = [{"case": "D", "area": "8 kN/m^2"}, {"case": "D", "leaning": f"{0.2 * 2 * K * H - W:.9g} N"}]
    changes = {
        "loads": loads,
        "analysis.second_order": True,
        "seismic.weight": "900 kN",
        "strength.combinations": ["D +- E"],
    }
    problem = small(**BARE, **changes)
    (found,) = problem.verify([problem.space.lower])
    assert found.verified and ratios(problem)["stability"] == pytest.approx(0.2 / (1 - 1 / 1.4), rel=1e-4)
    assert found.details["storeys"].columns["force"] == pytest.approx([0.2 * 900e3])
