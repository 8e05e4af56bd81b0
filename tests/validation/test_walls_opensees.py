"""The condensed kernel against whole models, in OpenSees and in the full kernel."""

import pytest
import wall_shells
from walled_buildings import irregular

import frameopt
from frameopt.engineering.analysis.linear.condensed.comparison import difference
from frameopt.engineering.analysis.linear.solved import solved
from frameopt.engineering.analysis.opensees import frame as opensees_frame


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("engine", ["kernel", "opensees"])
def test_irregular_buildings(child, seed, engine):
    """They differ only by the give of the whole model's arms, so a fifth of what verification allows is ample."""
    problem, design = irregular(seed)
    building, ours, theirs = problem.spec.building, problem.analyse(design), problem.analyse(design)
    thickness = ours.demands.thickness
    model = building.standing(thickness, building.single_cases)
    whole = solved(*model)[0].response if engine == "kernel" else child.call(opensees_frame.analyse, *model)
    response = building.response_of(thickness, model[0].frame, whole)
    assert difference(building, ours.work.response[:, : building.cases], response) < 1e-3
    theirs.recheck(problem.rows(design)[0], response)
    assert ours.found["ratio"] == pytest.approx(theirs.found["ratio"], rel=1e-3, abs=1e-4)


@pytest.mark.parametrize("row", [0, 1, 2, -3, -2, -1])
def test_a_fault_of_one_percent_in_any_kind_of_result_is_seen(row):
    problem, _ = irregular(0)
    building = problem.spec.building
    response = problem.analyse(problem.space.upper).work.response[:, : building.cases]
    faulty, first = response.copy(), 3 * len(building.beams)
    (faulty[:first] if row >= 0 else faulty[first:])[row % 3 :: 3] *= 1.01
    assert difference(building, faulty, response) > 0.005


def test_a_kernel_that_is_wrong_is_not_verified():
    problem, design = irregular(0)
    problem.model.panels["forces"] *= 0.98
    (assessment,) = problem.verify([design])
    assert not assessment.verified and "OpenSees differs" in assessment.verification


def test_wide_columns_against_shells(child):
    """The two are different idealisations. These bounds guard the figures in docs/validation.md."""
    problem = frameopt.load_study("walls-7-storey", {"analysis.wall_stiffness": 1}).problem()
    building, design = problem.spec.building, problem.space.upper
    wide, shells = problem.analyse(design), problem.analyse(design)
    shells.recheck(
        problem.rows(design)[0], child.call(wall_shells.analyse, building, wide.demands.thickness, 4, 2)
    )
    ours, theirs = (dict(zip(problem.checks, e.found["ratio"], strict=True)) for e in (wide, shells))
    assert ours["drift", None] == pytest.approx(theirs["drift", None], rel=0.06)
    assert ours["torsion", None] == pytest.approx(theirs["torsion", None], rel=0.01)
    for check in (
        check for check in problem.checks if check[0] in ("shear", "boundary-stress") and "1-3" in check[1]
    ):
        assert ours[check] == pytest.approx(theirs[check], rel=0.06)
