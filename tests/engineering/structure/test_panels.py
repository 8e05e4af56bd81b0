"""How panels load their beams, by areas worked out by hand, and by statics on random plans."""

import numpy as np
import pytest
import shapely
from builders import steel_study

from frameopt.engineering.errors import InputError
from frameopt.engineering.structure.assembly import assemble
from frameopt.engineering.structure.frame import Panel, new_members
from frameopt.engineering.structure.loads import end_shares, on_joints
from frameopt.engineering.structure.panels import panel_loads


def floor(plan, beams, *panels, z=None):
    points = np.column_stack([plan, np.zeros(len(plan)) if z is None else z]).astype(float)
    names = [str(n) for n in range(len(points) + len(beams))]
    options = {"held": np.zeros((len(points), 6), bool), "is_3d": True, "joint_names": names, "names": names}
    return assemble(points, new_members(beams), panels=[Panel("a panel", own) for own in panels], **options)


def ring(count):
    return [(n, (n + 1) % count) for n in range(count)]


def totals(frame, span, pressure=(1.0,)):
    """On each whole."""
    loads = panel_loads(frame, np.array(pressure), span)
    uneven = np.bincount(
        loads.spans["member"], -end_shares(frame, loads.spans)[..., 2].sum(axis=1), len(frame.ends)
    )
    return np.bincount(frame.whole, uneven + loads.line * frame.length)


RECTANGLE = [(0, 0), (6, 0), (6, 4), (0, 4)]


@pytest.mark.parametrize(
    ("span", "expected"), [(None, [4.5, 3.75, 4.5, 3.75, 7.5]), (0, [0, 6, 0, 6, 12]), (1, [12, 0, 12, 0, 0])]
)
def test_a_secondary_beam_divides_a_panel(span, expected):
    frame = floor([*RECTANGLE, (3, 0), (3, 4)], [*ring(4), (4, 5)], (0, 1, 2, 3))
    assert totals(frame, span) == pytest.approx(expected)


def test_a_triangle_loads_each_side_by_its_incircle():
    assert totals(floor([(0, 0), (4, 0), (0, 3)], ring(3), (0, 1, 2)), None) == pytest.approx([2, 2.5, 1.5])


def test_a_roof_is_loaded_on_plan():
    assert totals(floor(RECTANGLE, ring(4), (0, 1, 2, 3), z=[0, 0, 1, 1]), 0) == pytest.approx([0, 12, 0, 12])


def test_a_panel_needs_beams_only_where_it_bears():
    frame = floor(RECTANGLE, [(0, 1), (2, 3)], (0, 1, 2, 3))
    assert totals(frame, 1) == pytest.approx([12, 12])
    with pytest.raises(InputError, match="reaches no support: it has no beam between"):
        totals(frame, None)


def test_two_panels_without_a_beam_between_them_span_as_one():
    """Only the first is loaded, so the near beam takes three quarters."""
    frame = floor([*RECTANGLE, (3, 0), (3, 4)], ring(4), (0, 4, 5, 3), (4, 1, 2, 5))
    assert totals(frame, 0, (1.0, 0.0)) == pytest.approx([0, 3, 0, 9])
    assert totals(frame, None, (1.0, 1.0)) == pytest.approx([8, 4, 8, 4])


@pytest.mark.parametrize("span", [None, 0, 1])
@pytest.mark.parametrize("seed", range(12))
def test_any_plan_hands_on_all_its_load(seed, span):
    """Spanning one way, the load's centre is kept too. Odd seeds give re-entrant corners."""
    rng = np.random.default_rng(seed)
    angles = (np.arange(7) + rng.uniform(0, 0.8, 7)) * 2 * np.pi / 7
    plan = (np.array([np.cos(angles), np.sin(angles)]) * (rng.uniform(2, 8, 7) if seed % 2 else 5)).T + 100
    frame, shape = floor(plan, ring(7), tuple(range(7))), shapely.Polygon(plan)
    forces = -on_joints(frame, panel_loads(frame, np.ones(1), span))[:, 2]
    assert forces.sum() == pytest.approx(shape.area, rel=1e-9)
    assert forces @ plan / forces.sum() == pytest.approx(
        shape.centroid.coords[0], abs=0.5 if span is None else 1e-9
    )


def test_a_grid_without_an_inner_beam_still_carries_its_floor():
    frame = {
        "bays": ["3 m", "3 m"],
        "bays_y": ["4 m"],
        "storeys": ["3 m"],
        "remove": {"members": "beams", "direction": "y", "lines": 2},
    }
    structure = steel_study(frame=frame, loads=[{"case": "D", "area": "1 kPa"}]).problem().structure
    assert totals(structure.frame, None, (1.0, 1.0))[:6] == pytest.approx([4] * 6)


@pytest.mark.parametrize("span", [None, 0, 1])
def test_a_joint_that_is_on_an_edge_only_within_rounding_loses_no_load(span):
    rng = np.random.default_rng(0)
    for _ in range(25):
        a, b, c, d = np.array(RECTANGLE) + rng.uniform(-0.7, 0.7, (4, 2))
        frame = floor([a, b, c, d, 0.6 * a + 0.4 * b, (c + d) / 2], [*ring(4), (4, 5)], (0, 1, 2, 3))
        assert totals(frame, span).sum() == pytest.approx(shapely.Polygon([a, b, c, d]).area, rel=1e-9)
