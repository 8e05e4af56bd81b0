"""The two benchmark problems of the Commentary to AISC 360 Chapter C: a W14X48, 28 ft long, in kip and inch.

The tables give three figures, so 1% is allowed.
"""

import pytest
from builders import listed_study, solved

KIP, INCH, L = 4448.2216152605, 0.0254, 28 * 0.3048
OPTIONS = {"steel.E": "29000 ksi", "analysis.second_order": True, "analysis.p_small_delta": True}


def axial(P):
    return {"case": "D", "force": ["0 kip", "0 kip", f"{-P} kip"], "names": "top"}


@pytest.mark.parametrize(
    ("shear", "P", "M", "sway"),
    [
        *zip([True] * 4, (0, 150, 300, 450), (235, 270, 316, 380), (0.202, 0.230, 0.269, 0.322), strict=True),
        *zip(
            [False] * 4, (0, 150, 300, 450), (235, 269, 313, 375), (0.197, 0.224, 0.261, 0.311), strict=True
        ),
    ],
)
def test_pinned_column_under_an_even_load(shear, P, M, sway):
    joints = [("foot", 0, 0, {"support": "pinned"}), ("mid", 0, L / 2), ("top", 0, L, {"support": "x"})]
    loads = [axial(P), {"case": "D", "line": "0.2 kip/ft", "along": "x", "members": "columns"}]
    at = solved(
        listed_study(
            joints,
            [("foot", "top", "C")],
            {"C": "W14X48"},
            loads,
            **OPTIONS,
            **{"analysis.shear_deformation": shear},
        )
    )
    assert at.extremes(0, 0)[0] / (KIP * INCH) == pytest.approx(M, rel=0.01)
    assert at.moved[0, 1, 0] / INCH == pytest.approx(sway, rel=0.01)


@pytest.mark.parametrize(
    ("shear", "P", "M", "sway"),
    [
        *zip([True] * 4, (0, 100, 150, 200), (336, 470, 601, 856), (0.907, 1.34, 1.77, 2.60), strict=True),
        *zip([False] * 4, (0, 100, 150, 200), (336, 469, 598, 848), (0.901, 1.33, 1.75, 2.56), strict=True),
    ],
)
def test_cantilever_as_one_member(shear, P, M, sway):
    joints = [("foot", 0, 0, {"support": "fixed"}), ("top", 0, L)]
    loads = [axial(P), {"case": "D", "lateral": "1 kip"}]
    at = solved(
        listed_study(
            joints,
            [("foot", "top", "C")],
            {"C": "W14X48"},
            loads,
            **OPTIONS,
            **{"analysis.shear_deformation": shear},
        )
    )
    assert at.extremes(0, 0)[0] / (KIP * INCH) == pytest.approx(M, rel=0.01)
    assert at.moved[0, 1, 0] / INCH == pytest.approx(sway, rel=0.01)
    assert at.reactions[0, 0, [0, 2, 4]] / [KIP, KIP, KIP * INCH] == pytest.approx(
        [-1, P, -M], rel=0.01, abs=1e-6
    )
