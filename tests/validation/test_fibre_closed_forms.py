"""A portal with a rigid beam is one oscillator, so both engines can be held to closed forms (Chopra)."""

import math
from dataclasses import replace

import numpy as np
import pytest

from frameopt.engineering.analysis.history import description as d
from frameopt.engineering.analysis.history.fibres import fibre_sections
from frameopt.engineering.analysis.history.history import LoadedFrame
from frameopt.engineering.analysis.history.state import Layout
from frameopt.engineering.analysis.opensees import fibre
from frameopt.engineering.sections.i_shapes import i_shapes
from frameopt.engineering.sections.rolled import rolled_table
from frameopt.engineering.structure.grid import build_frame, grid_of

E, FY, HEIGHT, SPAN, LINE, DAMPING, G = 200e9, 250e6, 4.0, 20.0, 5e3, 0.03, 9.80665
I = (0.15 * 0.15**3 - 0.144 * 0.13**3) / 12
Z = 0.15 * 0.01 * 0.14 + 0.006 * 0.13**2 / 4
WEIGHT = LINE * SPAN
SECTIONS = fibre_sections(i_shapes([5, 0.15], [2, 0.15], [0.3, 0.01], [0.1, 0.006]), np.zeros(2))


def portal(pinned=False, **changes):
    frame = build_frame(grid_of([SPAN], [], [HEIGHT]), pinned=pinned)
    plain = d.FibreFrame(
        frame, 1 * frame.is_column, LINE * ~frame.is_column, 0, E, FY, 0.03, DAMPING, False, False, 0.1
    )
    return replace(plain, **changes)


def held(acceleration, ramp=0.002, duration=8.0, dt=0.002):
    time = np.arange(round(duration / dt) + 1) * dt
    return d.Motion("held", dt, acceleration * np.minimum(time / ramp, 1))


@pytest.fixture(params=["kernel", "opensees"])
def analyse(request, child):
    if request.param == "kernel":
        return lambda description, motion: LoadedFrame(Layout(description), SECTIONS).respond(motion)
    return lambda description, motion: child.call(fibre.analyse, description, SECTIONS, motion)


@pytest.mark.parametrize(("pinned", "factor"), [(False, 24), (True, 6)])
@pytest.mark.parametrize("second_order", [False, True])
def test_a_sudden_constant_acceleration(analyse, pinned, factor, second_order):
    """The columns' stretch, which the closed form leaves out, is worth less than 0.05%."""
    k, m, ground = factor * E * I / HEIGHT**3 - second_order * WEIGHT / HEIGHT, WEIGHT / G, 0.2
    elastic_share = 1 + second_order * WEIGHT / HEIGHT / k  # damping acts on the stiffness without P-Δ
    zeta = DAMPING * (1 + elastic_share) / 2
    peak = m * ground / k * (1 + math.exp(-math.pi * zeta / math.sqrt(1 - zeta**2)))
    response = analyse(portal(pinned, second_order=second_order), held(ground))
    column = response.peaks[1]
    assert response.periods == pytest.approx([2 * math.pi * math.sqrt(m / k)], rel=5e-4)
    assert column[d.DRIFT] == pytest.approx(peak / HEIGHT, rel=1e-3)
    assert column[d.MOMENT] == pytest.approx((3 if pinned else 6) * E * I * peak / HEIGHT**2, rel=2e-3)
    assert column[d.RESIDUAL_DRIFT] == pytest.approx(m * ground / k / HEIGHT, rel=0.01)
    assert column[d.ROTATION] < 1e-12


@pytest.mark.parametrize("second_order", [False, True])
def test_a_leaning_load_adds_mass_and_p_delta_but_no_axial_force(analyse, second_order):
    leaning, ground = np.array([0, 0, 0.4, 0.6]) * WEIGHT, 0.1
    k, m = 24 * E * I / HEIGHT**3 - second_order * 2 * WEIGHT / HEIGHT, 2 * WEIGHT / G
    response = analyse(portal(second_order=second_order, leaning=leaning, damping=0.2), held(ground))
    assert response.periods == pytest.approx([2 * math.pi * math.sqrt(m / k)], rel=5e-4)
    assert response.peaks[1, d.RESIDUAL_DRIFT] == pytest.approx(m * ground / k / HEIGHT, rel=1e-3)
    assert response.peaks[1, d.COMPRESSION] == pytest.approx(WEIGHT / 2, rel=0.01)


def test_a_leaning_load_that_topples_the_frame(analyse):
    leaning = np.array([0, 0, 1.01, 0]) * (24 * E * I / HEIGHT**2 - WEIGHT)
    response = analyse(portal(second_order=True, leaning=leaning), held(0.1))
    assert response.failure == d.NO_EQUILIBRIUM


def test_resonance_builds_up_to_one_over_twice_the_damping(analyse):
    omega, time = math.sqrt(24 * E * I / HEIGHT**3 / (WEIGHT / G)), np.arange(15001) * 0.002
    response = analyse(portal(), d.Motion("sine", 0.002, 0.05 * np.sin(omega * time)))
    assert response.peaks[1, d.DRIFT] == pytest.approx(0.05 / omega**2 / (2 * DAMPING) / HEIGHT, rel=2e-3)


@pytest.mark.parametrize(("share", "collapses"), [(0.95, False), (1.08, True)])
def test_the_sway_mechanism_forms_at_four_plastic_moments(analyse, share, collapses):
    """Pushed slowly. Axial force takes under 2% from Mp, and hardening adds under 2% by a drift of 0.1."""
    ground = share * 4 * Z * FY / HEIGHT / (WEIGHT / G)
    response = analyse(portal(hardening=0.001, damping=0.2), held(ground, ramp=10, duration=14, dt=0.01))
    assert response.failure == (d.COLLAPSE if collapses else None)
    if not collapses:
        column = response.peaks[1]
        elastic = column[d.MOMENT] * HEIGHT / (6 * E * I)
        assert column[d.ROTATION] == pytest.approx(column[d.DRIFT] - elastic, rel=0.03)


@pytest.mark.parametrize(
    ("family", "tolerance"), [(None, 1e-12), ("W", 0.02), ("IPE", 0.005), ("HEB", 0.005)]
)
def test_fibres_add_up_to_their_section(family, tolerance):
    """The W table is rounded to three digits, and its sizes to two or three."""
    sizes = np.random.default_rng(1).uniform([0.1, 0.1, 0.005, 0.003], [0.9, 0.4, 0.04, 0.02], (50, 4))
    shapes = rolled_table(family).shapes if family else i_shapes(*sizes.T)
    fibres = fibre_sections(shapes, shapes["mass"])
    for power, name in enumerate(("A", "Zx", "Ix")):
        assert 2 * (fibres.areas * fibres.heights**power).sum(axis=1) == pytest.approx(
            shapes[name], rel=tolerance
        )
