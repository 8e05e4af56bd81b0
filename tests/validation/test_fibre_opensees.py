"""The fibre kernel against OpenSees, on seeded random frames that yield well."""

from dataclasses import replace

import numpy as np
import pytest

from frameopt.engineering.analysis.history import description as d
from frameopt.engineering.analysis.history.fibres import fibre_sections
from frameopt.engineering.analysis.history.history import LoadedFrame
from frameopt.engineering.analysis.history.state import Layout
from frameopt.engineering.analysis.opensees import fibre
from frameopt.engineering.motions.record import Record
from frameopt.engineering.sections.i_shapes import i_shapes
from frameopt.engineering.structure.grid import build_frame, grid_of
from frameopt.inputs.records.library import fema_p695


def random_case(seed, storeys=None, bays=None, leans=False):
    """A frame of one to six storeys, and the strong 8 s of a real record, scaled until the frame yields well."""
    rng = np.random.default_rng(seed)
    storeys, bays = storeys or seed % 6 + 1, bays or int(rng.integers(1, 4))
    panels = np.ones((storeys, bays, 1), bool)
    if storeys > 2 and bays > 1 and rng.random() < 0.5:
        panels[-1, -1] = False
    grid = grid_of(rng.uniform(4, 7, bays), [], rng.uniform(3, 4.5, storeys))._replace(panels=panels)
    frame = build_frame(grid, pinned=seed % 5 == 4)
    description = d.FibreFrame(
        frame=frame,
        group=2 * frame.storey + frame.is_column,
        line=rng.uniform(12e3, 30e3, len(frame.axis)) * ~frame.is_column,
        own_weight=float(rng.integers(2)),
        E=rng.uniform(195e9, 210e9),
        fy=rng.uniform(235e6, 355e6),
        hardening=rng.uniform(0.01, 0.04),
        damping=rng.uniform(0.02, 0.05),
        second_order=seed % 4 != 3,
        rigid_floors=bool(rng.integers(2)),
        collapse_drift=0.1,
        leaning=rng.uniform(0, 2e5, len(frame.points)) * (frame.level > 0) if leans else None,
    )
    above = np.repeat(np.arange(storeys, 0, -1), 2)
    sizes = (0.2 + 0.03 * above, 0.17 + 0.01 * above, 0.011 + 0.001 * above, 0.007 + 0 * above)
    shapes = i_shapes(*(size * rng.uniform(0.85, 1.15, len(above)) for size in sizes), r=0.015 * (seed % 2))
    sections = fibre_sections(shapes, 9.81 * shapes["mass"])

    record = fema_p695()[int(rng.integers(22))].components[0]
    start = max(int(np.abs(record.acceleration).argmax() - 3 / record.dt), 0)
    strong = record.acceleration[start : start + int(8 / record.dt)] / record.pga
    loaded = LoadedFrame(Layout(description), sections)
    for pga in 1.15 ** np.arange(40):
        motion = d.Motion.of(Record(record.name, record.dt, pga * strong), 2.0, 0.01)
        if loaded.respond(motion).peaks[:, d.ROTATION].max() > 0.015:
            break
    return description, sections, motion


def both(child, description, sections, motion):
    ours = LoadedFrame(Layout(description), sections).respond(motion)
    return ours, child.call(fibre.analyse, description, sections, motion)


def assert_agree(ours, theirs):
    assert ours.failure is None and theirs.failure is None
    assert ours.periods == pytest.approx(theirs.periods, rel=0.001)
    assert ours.peaks[:, d.DRIFT] == pytest.approx(theirs.peaks[:, d.DRIFT], rel=0.01)
    # A member that barely yields is compared within 1e-5 rad, a thousandth of a yield rotation.
    assert ours.peaks[:, d.ROTATION] == pytest.approx(theirs.peaks[:, d.ROTATION], rel=0.03, abs=1e-5)
    assert ours.peaks[:, d.RESIDUAL_DRIFT] == pytest.approx(theirs.peaks[:, d.RESIDUAL_DRIFT], abs=2e-5)
    for force in (d.COMPRESSION, d.TENSION, d.MOMENT, d.SHEAR):
        assert ours.peaks[:, force] == pytest.approx(theirs.peaks[:, force], rel=0.01, abs=100)


@pytest.mark.parametrize("seed", range(18))
def test_random_frames_that_yield(child, seed):
    ours, theirs = both(child, *random_case(seed))
    assert theirs.peaks[:, d.ROTATION].max() > 0.014
    assert_agree(ours, theirs)


@pytest.mark.parametrize("seed", [1, 2, 3, 8])
def test_random_frames_with_leaning_loads(child, seed):
    assert_agree(*both(child, *random_case(seed, leans=True)))


def test_a_frame_that_is_too_large_for_a_dense_inverse(child):
    description, sections, motion = random_case(2, storeys=9, bays=6)
    description = replace(description, rigid_floors=False)
    assert Layout(description).size > 160
    assert_agree(*both(child, description, sections, replace(motion, acceleration=motion.acceleration[:500])))


def test_a_beam_that_yields_at_midspan_under_gravity(child):
    description, _, motion = random_case(0, bays=1)
    shapes = i_shapes([0.25, 0.2], [0.13, 0.15], 0.009, 0.006)
    span = description.frame.length[0]
    line = 14.5 * shapes["Zx"][0] * description.fy / span**2 * ~description.frame.is_column
    gentle = replace(motion, acceleration=0.1 * motion.acceleration)
    ours, theirs = both(child, replace(description, line=line), fibre_sections(shapes, np.zeros(2)), gentle)
    assert (
        theirs.peaks[0, d.MOMENT] > 0.95 * shapes["Zx"][0] * description.fy
        and theirs.peaks[0, d.ROTATION] > 1e-3
    )
    assert_agree(ours, theirs)


def test_both_see_a_collapse_at_the_same_time(child):
    description, sections, motion = random_case(1)
    ours, theirs = both(child, description, sections, replace(motion, acceleration=12 * motion.acceleration))
    assert ours.failure == theirs.failure == d.COLLAPSE
    assert ours.time == pytest.approx(theirs.time, abs=motion.dt) and ours.time < 8


def test_both_refuse_a_frame_that_buckles_under_gravity(child):
    description, _, motion = random_case(0)
    threads = fibre_sections(i_shapes([0.4, 0.04], [0.2, 0.1], 0.01, 0.006), np.zeros(2))
    for response in both(child, description, threads, motion):
        assert response.failure == d.NO_EQUILIBRIUM and not len(response.periods)


def test_steps_that_fail_are_cut_and_retried(child):
    """Three iterations are too few for a step in which fibres start to yield."""
    description, sections, motion = random_case(1)
    whole = both(child, description, sections, motion)
    for cut, uncut in zip(
        both(child, replace(description, iterations=3), sections, motion), whole, strict=True
    ):
        assert cut.failure is None and cut.time == pytest.approx(uncut.time)
        apart = np.abs(cut.peaks[:, d.DRIFT] - uncut.peaks[:, d.DRIFT]).max() / uncut.peaks[:, d.DRIFT].max()
        assert 1e-5 < apart < 0.02


@pytest.mark.parametrize("value", [np.nan, 1e30])
def test_a_step_that_never_converges_fails_at_its_time(child, value):
    description, sections, motion = random_case(0)
    spoilt = motion.acceleration.copy()
    spoilt[150] = value
    for response in both(child, description, sections, replace(motion, acceleration=spoilt)):
        assert response.failure in (d.NO_CONVERGENCE, d.COLLAPSE) and response.time == pytest.approx(
            1.495, abs=0.006
        )


def test_a_frame_just_past_the_collapse_drift_fails_but_keeps_its_peaks(child):
    description, sections, motion = random_case(3)
    free = LoadedFrame(Layout(description), sections).respond(motion)
    strict = replace(description, collapse_drift=0.9 * free.peaks[:, d.DRIFT].max())
    for response in both(child, strict, sections, motion):
        assert response.failure == d.COLLAPSE and response.whole and response.time < 8
        assert response.peaks[:, d.DRIFT] == pytest.approx(free.peaks[:, d.DRIFT], rel=0.01)
