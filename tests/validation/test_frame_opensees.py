"""The frame kernel against OpenSeesPy."""

from itertools import product

import numpy as np
import pytest
from builders import member_forces, random_frame, steel_study
from references import subdivided_portal

from frameopt.engineering.analysis.linear.comparison import difference
from frameopt.engineering.analysis.linear.model import by_combination
from frameopt.engineering.analysis.linear.solver import BUCKLED, STABLE
from frameopt.engineering.analysis.opensees import frame as opensees_frame

OPTIONS = list(product((False, True), (False, True), (False, True), (False, True), (0, 0.7)))


@pytest.mark.parametrize(("is_3d", "second_order", "self_weight", "rigid_floors", "rigid_zone"), OPTIONS)
@pytest.mark.parametrize("seed", [0, 1])
def test_random_frames(child, seed, is_3d, second_order, self_weight, rigid_floors, rigid_zone):
    options = {"second_order": second_order, "self_weight": self_weight, "rigid_floors": rigid_floors}
    seed += 2 * OPTIONS.index((is_3d, second_order, self_weight, rigid_floors, rigid_zone))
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
