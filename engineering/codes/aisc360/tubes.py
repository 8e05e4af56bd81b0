"""Rectangular and round hollow sections: E7, F7, F8, G4 and G5. The walls have one thickness, the design one."""

import math

from ...kernels.compiled import inlined, kernel
from ..terms import line
from .steel import ROUND, Shape, Steel, shear_buckling

PHI = 0.9  # in flexure and in shear


@inlined
def diameter_ratio(s: Shape) -> float:
    return line("λ_D", s["d"] / s["tw"], "", "D/t, B4.1")


@inlined
def flat(s: Shape, side: float) -> float:
    """The flat width of a side, B4.1b(d)."""
    return side - 3 * s["tw"]


@inlined
def wall_ratio(s: Shape, steel: Steel) -> float:
    """The slenderest wall, over the most that the clauses cover."""
    if s["form"] == ROUND:
        return line("λ_s", diameter_ratio(s) / (0.45 * steel.E / steel.Fy), "", "D/t over its limit, F8")
    slenderest = flat(s, max(s["d"], s["bf"])) / s["tw"]
    return line(
        "λ_s", slenderest / (5.7 * math.sqrt(steel.E / steel.Fy)), "", "h/t over that of a slender web, F7.3"
    )


@kernel
def effective_area(s: Shape, steel: Steel, Fcr: float) -> float:
    """Ae, which is Q·Ag in 2010. That edition lets the stress in a flat wall be taken as Fy."""
    area, t = s["A"], s["tw"]
    if s["form"] == ROUND:
        ratio = diameter_ratio(s)
        if ratio > 0.11 * steel.E / steel.Fy:
            return line(
                "A_e",
                min(0.038 * steel.E / (steel.Fy * ratio) + 2 / 3, 1.0) * area,
                "mm^2",
                "Slender wall, E7.2",
            )
        return area
    h, b = flat(s, s["d"]), flat(s, s["bf"])
    he, be = _effective_width(h, t, steel, Fcr), _effective_width(b, t, steel, Fcr)
    if he == h and be == b:
        return area
    he, be = (
        line("h_e", he, "mm", "Effective flat depth, E7"),
        line("b_e", be, "mm", "Effective flat width, E7"),
    )
    return line("A_e", area - 2 * (h - he + b - be) * t, "mm^2", "Slender walls, E7")


@inlined
def _effective_width(b: float, t: float, steel: Steel, Fcr: float) -> float:
    if steel.edition < 2016:
        return _width_at_yield(b, t, steel) if b / t >= 1.4 * math.sqrt(steel.E / steel.Fy) else b
    x = 1.38 * 1.4 * math.sqrt(steel.E / Fcr) * t / b  # √(Fel/Fcr), with c1 and c2 from Table E7.1
    return b * (1 - 0.2 * x) * x if x < 1.38 and (1 - 0.2 * x) * x < 1 else b


@inlined
def _width_at_yield(b: float, t: float, steel: Steel) -> float:
    """F7-4, and E7-18 of 2010."""
    root = math.sqrt(steel.E / steel.Fy)
    return min(1.92 * t * root * (1 - 0.38 * root * t / b), b)


@kernel
def strong_axis_limits(s: Shape, steel: Steel, Lb: float) -> tuple[float, float]:
    """As `flexure.strong_axis_limits`. Lateral-torsional buckling is that of 2016 in both editions."""
    if s["form"] == ROUND:
        return PHI * _round_moment(s, steel), math.inf
    Mp = line("M_px", steel.Fy * s["Zx"], "N m", "F7-1")
    local = line(
        "M_nx",
        _flat_moment(s, steel, Mp, s["d"], s["bf"], s["Ix"], s["Sx"]),
        "N m",
        "Local buckling, F7.2 and F7.3",
    )
    if s["Ix"] <= s["Iy"]:
        return PHI * local, math.inf
    twist = line("T", steel.E * math.sqrt(s["J"] * s["Iy"]), "N m^2", "E·ry·√(J·Ag)")
    Lp = line("L_p", 0.13 * twist / Mp, "m", "F7-12")
    if Lb <= Lp:
        return PHI * local, math.inf
    Lr = line("L_r", 2 * twist / (0.7 * steel.Fy * s["Sx"]), "m", "F7-13")
    Mn = Mp - (Mp - 0.7 * steel.Fy * s["Sx"]) * (Lb - Lp) / (Lr - Lp) if Lb <= Lr else 2 * twist / Lb
    return PHI * local, PHI * line("M_LTB", Mn, "N m", "Lateral-torsional buckling for Cb = 1, F7.4")


@kernel
def weak_axis_strength(s: Shape, steel: Steel) -> float:
    if s["form"] == ROUND:
        return line("M_cy", PHI * _round_moment(s, steel), "N m", "F8")
    Mp = line("M_py", steel.Fy * s["Zy"], "N m", "F7-1")
    return line(
        "M_cy", PHI * _flat_moment(s, steel, Mp, s["bf"], s["d"], s["Iy"], s["Sy"]), "N m", "F7.1 to F7.3"
    )


@inlined
def _round_moment(s: Shape, steel: Steel) -> float:
    ratio, Mp = diameter_ratio(s), line("M_p", steel.Fy * s["Zx"], "N m", "F8-1")
    if ratio <= 0.07 * steel.E / steel.Fy:
        return Mp
    stress = (
        0.021 * steel.E / ratio + steel.Fy if ratio <= 0.31 * steel.E / steel.Fy else 0.33 * steel.E / ratio
    )
    return line("M_n", min(stress * s["Sx"], Mp), "N m", "Local buckling, F8-2 or F8-3")


@inlined
def _flat_moment(s: Shape, steel: Steel, Mp: float, depth: float, width: float, I: float, S: float) -> float:
    """Mn by local buckling of the flange and of the webs. A slender flange loses its middle, which moves the centroid."""
    t, root, Mn = s["tw"], math.sqrt(steel.E / steel.Fy), Mp
    b, h = flat(s, width), flat(s, depth)
    if b / t > 1.4 * root:
        lost, arm = (b - _width_at_yield(b, t, steel)) * t, (depth - t) / 2
        shift = lost * arm / (s["A"] - lost)
        Mn = steel.Fy * (I - lost * (arm**2 + t**2 / 12) - (s["A"] - lost) * shift**2) / (depth / 2 + shift)
    elif b / t > 1.12 * root:
        Mn = min(Mp - (Mp - steel.Fy * S) * (3.57 * b / t / root - 4), Mp)
    if h / t > 2.42 * root:
        Mn = min(Mp - (Mp - steel.Fy * S) * (0.305 * h / t / root - 0.738), Mn)
    return Mn


@kernel
def shear_strength(s: Shape, steel: Steel, depth: float) -> float:
    """φvVn along a side of this depth. A round tube takes the buckling stress of a long one, which is the lower."""
    if s["form"] == ROUND:
        Fcr = line(
            "F_cr",
            min(0.78 * steel.E / diameter_ratio(s) ** 1.5, 0.6 * steel.Fy),
            "Pa",
            "Shear yielding or buckling",
        )
        return line("V_c", PHI * Fcr * s["A"] / 2, "N", "G5 of 2016, G6 of 2010")
    h = line("h_w", flat(s, depth), "mm", "Flat depth of each web")
    return line(
        "V_c",
        PHI * 0.6 * steel.Fy * 2 * h * s["tw"] * shear_buckling(h / s["tw"], 5.0, steel),
        "N",
        "G4 of 2016, G5 of 2010",
    )
