"""Chapters D and E: tension and compression."""

import math

from ...compiled import inlined, kernel
from ...sections.i_shapes import IShape
from .steel import Steel, flange_restraint, flange_slenderness, web_slenderness

TENSION_SLENDERNESS = 300.0  # D1, user note
COMPRESSION_SLENDERNESS = 200.0  # E2, user note


@inlined
def tensile_strength(s: IShape, steel: Steel) -> float:
    """φtPn by yielding (D2-1), and by rupture of a section without holes (D2-2)."""
    return min(0.9 * steel.Fy, 0.75 * steel.Fu) * s["A"]


@inlined
def slenderness(s: IShape, Lcx: float, Lcy: float) -> float:
    """The larger Lc/r (E2)."""
    return math.sqrt(s["A"] * max(Lcx**2 / s["Ix"], Lcy**2 / s["Iy"]))


@kernel
def compressive_strength(s: IShape, steel: Steel, Lcx: float, Lcy: float) -> float:
    """φcPn by flexural buckling (E3), with slender elements (E7).

    Torsional buckling (E4) does not apply, since every brace is taken to restrain twist too.
    """
    Fe = elastic_stress(steel, slenderness(s, Lcx, Lcy))
    Fcr = critical_stress(steel.Fy, Fe)
    if steel.edition >= 2016:
        return steel.phi_c * Fcr * effective_area(s, steel, Fcr)
    Q = flange_reduction(s, steel) * web_reduction(s, steel, Fcr)
    return steel.phi_c * s["A"] * (Fcr if Q == 1 else critical_stress(Q * steel.Fy, Fe))


@inlined
def elastic_stress(steel: Steel, slenderness: float) -> float:
    """Fe (E3-4)."""
    return math.pi**2 * steel.E / slenderness**2


@inlined
def critical_stress(Fy: float, Fe: float) -> float:
    """E3-2 and E3-3; with Q·Fy for Fy, E7-2 and E7-3 of 2010."""
    return Fy * math.exp(math.log(0.658) * Fy / Fe) if 2.25 * Fe >= Fy else 0.877 * Fe


@inlined
def effective_area(s: IShape, steel: Steel, Fcr: float) -> float:
    """Ae (E7.1 of 2016)."""
    flanges, web = lost_shares(s, steel, Fcr)
    return s["A"] - 2 * flanges * s["bf"] * s["tf"] - web * s["h"] * s["tw"]


@inlined
def lost_shares(s: IShape, steel: Steel, Fcr: float) -> tuple[float, float]:
    """1 - be/b of the flanges and of the web (Tables B4.1a and E7.1 of 2016)."""
    root = math.sqrt(steel.E / Fcr)
    flange_limit = 0.56 if s["rolled"] else 0.64 * math.sqrt(flange_restraint(s))
    flanges = _lost_share(flange_limit * root / flange_slenderness(s), 0.22, 1.49)
    return flanges, _lost_share(1.49 * root / web_slenderness(s), 0.18, 1.31)


@inlined
def _lost_share(stockiness: float, c1: float, c2: float) -> float:
    """1 - be/b (E7-2, E7-3 and E7-5), where `stockiness` is λr·√(Fy/Fcr) over λ."""
    if stockiness >= 1:
        return 0.0
    return max(1 - (1 - c1 * c2 * stockiness) * c2 * stockiness, 0.0)


@inlined
def flange_reduction(s: IShape, steel: Steel) -> float:
    """Qs (E7-4 to E7-9 of 2010)."""
    if s["rolled"]:
        x = flange_slenderness(s) * math.sqrt(steel.Fy / steel.E)
        return min(1.415 - 0.74 * x, 1.0) if x < 1.03 else 0.69 / x**2
    x = flange_slenderness(s) * math.sqrt(steel.Fy / (steel.E * flange_restraint(s)))
    if x <= 0.64:
        return 1.0
    return 1.415 - 0.65 * x if x <= 1.17 else 0.9 / x**2


@inlined
def web_reduction(s: IShape, steel: Steel, f: float) -> float:
    """Qa (E7-16 and E7-17 of 2010), where `f` is Fcr for Q = 1."""
    root = math.sqrt(steel.E / f)
    if web_slenderness(s) < 1.49 * root:
        return 1.0
    be = min(1.92 * s["tw"] * root * (1 - 0.34 * root / web_slenderness(s)), s["h"])
    return 1 - (s["h"] - be) * s["tw"] / s["A"]
