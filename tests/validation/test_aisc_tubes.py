"""Every HSS and pipe against pyaisc360, by AISC 360-16, at stresses that make some walls slender."""

import math
from types import SimpleNamespace

import pytest
from pyaisc360 import chapter_b, chapter_e, chapter_f, chapter_g
from pyaisc360.utils import flexural_buckling_stress

from frameopt.engineering.codes.aisc360 import axial, flexure, shear
from frameopt.engineering.codes.aisc360.steel import Steel
from frameopt.engineering.sections.rolled import rolled_table

E, CLASSES = 200e9, list(chapter_f.FlexuralSlenderness)


def member(s, Fy, Lb=0.0):
    """pyaisc360's formulas hold in any consistent units."""
    sizes = {name: s[name] for name in ("Zx", "Sx", "Zy", "Sy", "Ix", "J")}
    section = SimpleNamespace(Ag=s["A"], ry=math.sqrt(s["Iy"] / s["A"]), Ht=s["d"], **sizes)
    return SimpleNamespace(
        section=section,
        steel=SimpleNamespace(E=E, Fy=Fy),
        shape=None,
        axis=chapter_f.Axis.MAJOR,
        Lb=Lb,
        Cb=1.0,
    )


def flat_moment(s, Fy, Lb):
    t, root = s["tw"], math.sqrt(E / Fy)
    b, h = s["bf"] - 3 * t, s["d"] - 3 * t
    flange, web = (
        CLASSES[int(b / t > 1.12 * root) + int(b / t > 1.4 * root)],
        CLASSES[int(h / t > 2.42 * root)],
    )
    states = chapter_f.f7_strength(
        member(s, Fy, Lb), flange_class=flange, web_class=web, b_over_t=b / t, h_over_tw=h / t, b=b, t=t
    )
    return 0.9 * min(state.nominal for state in states)


def critical_stress(s, Fy, L):
    return flexural_buckling_stress(Fy, math.pi**2 * E * s["Iy"] / s["A"] / L**2)


@pytest.mark.parametrize("Fy", [317e6, 480e6])
def test_rectangular_tubes(Fy):
    steel = Steel(E, Fy)
    for s in rolled_table("HSS").shapes:
        t, flats = s["tw"], (s["d"] - 3 * s["tw"], s["bf"] - 3 * s["tw"])
        walls = [
            chapter_e.SlenderElement(
                name="", kind=chapter_b.AxialElement.RECTANGULAR_HSS_WALL, b=b, t=t, count=2
            )
            for b in flats
        ]
        for L in (1.0, 6.0):
            Fcr = critical_stress(s, Fy, L)
            expected = 0.9 * Fcr * chapter_e.effective_area(s["A"], walls, E, Fy, Fcr)[0]
            assert axial.compressive_strength(s, steel, L, L) == pytest.approx(
                expected, rel=5e-3
            )  # c2 is tabled as 1.38
        for Lb in (1.0, 12.0, 90.0) if s["d"] > s["bf"] else (0.01,):
            ours = flexure.strong_axis_strength(flexure.strong_axis_limits(s, steel, Lb), 1.0)
            assert ours == pytest.approx(flat_moment(s, Fy, Lb), rel=1e-3)
        turned = {"d": s["bf"], "bf": s["d"], "tw": t, "A": s["A"], "J": s["J"]}
        turned |= {f"{name}{a}": s[f"{name}{b}"] for name in "ISZ" for a, b in ("xy", "yx")}
        assert flexure.weak_axis_strength(s, steel) == pytest.approx(flat_moment(turned, Fy, 0.01), rel=1e-3)
        for ours, h in zip((shear.web_shear_strength, shear.flange_shear_strength), flats, strict=True):
            assert ours(s, steel) == pytest.approx(
                0.9 * chapter_g.g4_strength(Fy, 2 * h * t, h / t, E)[0], rel=1e-3
            )


@pytest.mark.parametrize("Fy", [290e6, 800e6])
@pytest.mark.parametrize("family", ["HSS round", "Pipe"])
def test_round_tubes(family, Fy):
    steel = Steel(E, Fy)
    for s in rolled_table(family).shapes:
        D, t = s["d"], s["tw"]
        area = min(chapter_e.round_hss_effective_area(s["A"], D, t, E, Fy), s["A"])
        assert axial.compressive_strength(s, steel, 4.0, 4.0) == pytest.approx(
            0.9 * critical_stress(s, Fy, 4.0) * area, rel=1e-3
        )
        wall = CLASSES[int(D / t > 0.07 * E / Fy) + int(D / t > 0.31 * E / Fy)]
        moment = 0.9 * min(
            state.nominal for state in chapter_f.f8_strength(member(s, Fy), D_over_t=D / t, wall_class=wall)
        )
        assert (
            flexure.strong_axis_limits(s, steel, 9.0)[0],
            flexure.weak_axis_strength(s, steel),
        ) == pytest.approx([moment] * 2)
        Fcr = chapter_g.g5_critical_stress(D, t, 1e6, E, Fy)[0]
        assert shear.web_shear_strength(s, steel) == pytest.approx(0.9 * chapter_g.g5_strength(s["A"], Fcr))


def test_the_editions_nearly_agree_on_slender_walls():
    """2010 takes Q at the yield stress, so it is the lower for a long column, and close for a stub."""
    for s in rolled_table("HSS").shapes:
        old, new = (
            axial.compressive_strength(s, Steel(E, 345e6, edition), 0.1, 0.1) for edition in (2010, 2016)
        )
        assert old == pytest.approx(new, rel=0.02)
