"""The frame kernel against OpenSeesPy."""

from dataclasses import replace
from itertools import product

import numpy as np
import opensees_results
import pytest
from builders import member_forces, random_frame, steel_study
from random_models import random_model
from references import subdivided_portal

from frameopt.engineering.analysis.linear.comparison import difference
from frameopt.engineering.analysis.linear.model import by_combination
from frameopt.engineering.analysis.linear.modes import modes_of
from frameopt.engineering.analysis.linear.solved import solved
from frameopt.engineering.analysis.linear.solver import BUCKLED, STABLE
from frameopt.engineering.analysis.opensees import frame as opensees_frame
from frameopt.engineering.structure.assembly import assemble
from frameopt.engineering.structure.frame import ARM, COLUMN, FIXED, STRONG, WEAK, X, Z, new_members
from frameopt.engineering.structure.loads import Loads
from frameopt.engineering.structure.structure import PROPERTIES, Combination, Structure

OPTIONS = list(product((False, True), (False, True), (False, True), (False, True), (0, 0.7)))
ORDERS = {
    "first": {},
    "P-Δ": {"second_order": True},
    "only leaning": {"second_order": True, "only_leaning": True},
    "P-δ": {"second_order": True, "p_small_delta": True},
}
MODELS = list(product(range(10), (False, True)))


def kernel(structure, properties):
    found, failure = solved(structure, properties)
    assert failure is None
    return found


@pytest.mark.parametrize(
    ("seed", "is_3d", "order"),
    [
        (*model, order)
        for model in MODELS
        for order in ORDERS
        if order != "P-δ" or model < (3,) or not model[1]
    ],
)
def test_random_models_with_every_feature(child, seed, is_3d, order):
    structure, properties = random_model(seed, is_3d, **ORDERS[order])
    theirs = child.call(opensees_frame.analyse, structure, properties)
    apart = difference(kernel(structure, properties).response, theirs, len(structure.group))
    assert apart < {"first": 1e-6, "P-δ": 5e-3}.get(order, 1e-3)


@pytest.mark.parametrize(("seed", "is_3d"), MODELS[:10])
@pytest.mark.parametrize(("order", "tolerance"), [("first", 1e-6), ("P-Δ", 1e-4)])
def test_reactions(child, seed, is_3d, order, tolerance):
    model = random_model(seed, is_3d, **ORDERS[order])
    theirs = child.call(opensees_results.reactions, *model)
    for ours, own in zip(kernel(*model).reactions, theirs, strict=True):
        assert ours == pytest.approx(own, abs=tolerance * np.abs(own).max())


@pytest.mark.parametrize(("seed", "is_3d"), MODELS[:10])
def test_periods(child, seed, is_3d):
    structure, properties = random_model(seed, is_3d)
    ours = modes_of(structure, kernel(structure, properties).model, properties, 4).periods
    assert ours == pytest.approx(child.call(opensees_results.periods, structure, properties, 4), rel=1e-5)


@pytest.mark.parametrize("order", ["P-Δ", "only leaning", "P-δ"])
def test_opensees_refuses_a_random_model_well_past_buckling(child, order):
    structure, properties = random_model(3, False, **ORDERS[order])
    crushing = replace(structure.combinations[0], factors={"D": 3000.0})
    structure = replace(structure, combinations=(structure.combinations[1], crushing))
    assert "buckles" in solved(structure, properties)[1]
    assert child.call(opensees_frame.analyse, structure, properties) is None


@pytest.mark.parametrize("factor", [1.1, 1.5, 2.0])
def test_a_wall_that_sways_until_it_has_shed_its_load_has_buckled(child, factor):
    """Only soft arms hold the middle of its head, which finds a new equilibrium metres out of its plane."""
    structure, properties = random_model(78, True, second_order=True)
    frame, members = structure.frame, structure.frame.members.copy()
    for wall in frame.walls:
        members["EI"][(frame.whole == frame.whole[wall]) & (frame.role == ARM), WEAK] = frame.length[wall] / 2
    structure = replace(structure, frame=replace(frame, members=members))
    heavy = replace(structure.combinations[0], factors={"D": 1.2 * factor, "L": 1.6 * factor})
    structure = replace(structure, combinations=(heavy,))
    assert solved(structure, properties)[1] == "the frame buckles under gravity"
    assert child.call(opensees_frame.analyse, structure, properties) is None


@pytest.mark.parametrize("zones", [(0, 0), (0.3, 0.3), (0.4, 0.1)])
@pytest.mark.parametrize("is_propped", [False, True])
@pytest.mark.parametrize("compression", [2e6, -4e6])
def test_the_fixed_end_moments_of_a_beam_column_with_rigid_zones(child, zones, is_propped, compression):
    """The compression is over a third of the Euler load."""
    members = new_members([[0, 1]])
    members["zones"], members["released"][0, 1, STRONG] = zones, is_propped
    held = np.array([FIXED, [False, *FIXED[1:]]])
    frame = assemble(
        np.array([[0.0, 0, 0], [6, 0, 0]]), members, held=held, is_3d=False, joint_names="ab", names="c"
    )
    properties, loads = np.zeros(1, PROPERTIES), Loads.none(frame)
    properties["EA"], properties["EI"], properties["GA"] = 2e9, 2e7, 1e8
    loads.line[0], loads.joint[1, X] = 1e4, -compression
    options = {"shear_deformation": True, **ORDERS["P-δ"]}
    structure = Structure(frame, np.zeros(1, int), {"D": loads}, (Combination("", {"D": 1.0}),), **options)
    theirs = child.call(opensees_frame.analyse, structure, properties)
    assert difference(kernel(structure, properties).response, theirs, 1) < 1e-3


@pytest.mark.parametrize(("share", "stands"), [(0.99, True), (1.01, False)])
@pytest.mark.parametrize(("order", "factor"), [("P-Δ", 3), ("only leaning", 3), ("P-δ", np.pi**2 / 4)])
def test_a_cantilever_buckles_in_opensees_at_its_closed_form(child, share, stands, order, factor):
    """Nothing pushes it sideways, so only the test of stability can tell."""
    frame = assemble(
        np.array([[0.0, 0, 0], [0, 0, 4]]),
        new_members([[0, 1]], COLUMN),
        held=np.array([FIXED, [False] * 6]),
        is_3d=False,
        joint_names="ab",
        names="c",
    )
    properties, loads, P = np.zeros(1, PROPERTIES), Loads.none(frame), share * factor * 2e7 / 4**2
    properties["EA"], properties["EI"] = 2e9, 2e7
    loads.leaning[1], loads.joint[1, Z] = (P, 0) if order == "only leaning" else (0, -P)
    combinations = (Combination("", {"D": 0.5}), Combination("", {"D": 1.0}))
    structure = Structure(frame, np.zeros(1, int), {"D": loads}, combinations, **ORDERS[order])
    assert (child.call(opensees_frame.analyse, structure, properties) is not None) == stands


@pytest.mark.parametrize(("is_3d", "second_order", "self_weight", "rigid_floors", "rigid_zone"), OPTIONS)
def test_random_grids(child, is_3d, second_order, self_weight, rigid_floors, rigid_zone):
    options = {"second_order": second_order, "self_weight": self_weight, "rigid_floors": rigid_floors}
    seed = 2 * OPTIONS.index((is_3d, second_order, self_weight, rigid_floors, rigid_zone))
    problem, design = random_frame(seed, is_3d, rigid_zone=rigid_zone, **options)
    evaluator, outcome = problem.analyse(design)
    assert outcome == STABLE
    theirs = child.call(
        opensees_frame.analyse, problem.structure, problem.properties[problem.rows(design)[0]]
    )
    apart = difference(
        by_combination(evaluator.work.response, len(theirs)), theirs, len(problem.model.members)
    )
    # First order differs by rounding alone. In second order the kernel stops iterating at 1e-4.
    assert apart < (5e-4 if second_order else 1e-6)


def test_a_sway_frame_near_buckling_keeps_its_member_forces(child):
    loads = [{"case": "D", "line": "400 kN/m"}, {"case": "D", "lateral": "10 kN"}]
    first, second = (
        steel_study(loads=loads, **{"analysis.second_order": on}).problem() for on in (False, True)
    )
    loads[0]["line"] = "1100 kN/m"
    close = steel_study(loads=loads, **{"analysis.second_order": True}).problem()
    assert member_forces(second)[0][0, :, 6].sum() > 1.2 * member_forces(first)[0][0, :, 6].sum()
    assert close.verify([close.space.lower])[0].verified


def test_opensees_refuses_the_frame_that_the_kernel_calls_buckled(child):
    loads = [{"case": "D", "line": "3000 kN/m"}, {"case": "D", "lateral": "1 kN"}]
    problem = steel_study(loads=loads, **{"analysis.second_order": True}).problem()
    assert member_forces(problem)[1] == BUCKLED
    assert child.call(opensees_frame.analyse, problem.structure, problem.properties) is None


def test_moment_and_deflection_inside_the_span(child):
    problem = steel_study(
        "HEB140",
        "IPE400",
        loads=[{"case": "D", "line": "30 kN/m"}, {"case": "D", "lateral": "8 kN"}],
        deflection={"limit": "1/360", "combination": "D"},
        **{"frame.base": "pinned"},
    ).problem()
    column, beam = ((float(p["EA"]), float(p["EI"][0])) for p in problem.properties)
    moments, deflections = child.call(subdivided_portal, column, beam, 120, 30e3, 8e3)
    found = {c.name: c.ratio for c in problem.explain([0, 0]).checks if c.group == "B"}
    assert np.abs(moments).argmax() not in (0, 60, 120)
    # Half of the beam's small axial ratio is in H1-1b too.
    assert found["interaction"] == pytest.approx(
        np.abs(moments).max() / (0.9 * 240e6 * problem.sections["Zx"][1]), rel=0.01
    )
    assert found["deflection"] == pytest.approx(np.abs(deflections).max() / (6 / 360), rel=1e-3)
