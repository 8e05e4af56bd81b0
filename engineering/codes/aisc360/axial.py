"""Chapters D and E: tension and compression."""

import math

from ...kernels.compiled import inlined, kernel
from ..terms import line, power
from . import tubes
from .steel import Shape, Steel, flange_restraint, flange_slenderness, web_slenderness

TENSION_SLENDERNESS = 300.0  # D1, user note
COMPRESSION_SLENDERNESS = 200.0  # E2, user note


@inlined
def tensile_strength(s: Shape, steel: Steel) -> float:
    """φtPn by yielding, and by rupture of a section without holes."""
    if steel.Fu == math.inf:
        return line("P_c", 0.9 * steel.Fy * s["A"], "N", "Yielding, D2-1")
    return line("P_c", min(0.9 * steel.Fy, 0.75 * steel.Fu) * s["A"], "N", "D2-1, D2-2")


@inlined
def slenderness(s: Shape, Lcx: float, Lcy: float) -> float:
    rx, ry = math.sqrt(s["Ix"] / s["A"]), math.sqrt(s["Iy"] / s["A"])
    return line("λ", max(Lcx / rx, Lcy / ry), "", "The larger KL/r, E2")


@kernel
def compressive_strength(s: Shape, steel: Steel, Lcx: float, Lcy: float) -> float:
    """φcPn by flexural buckling (E3), with slender elements (E7).

    Torsional buckling (E4) does not apply, since every brace is taken to restrain twist too.
    """
    Fe = line("F_e", math.pi**2 * steel.E / slenderness(s, Lcx, Lcy) ** 2, "Pa", "E3-4")
    if 2.25 * Fe >= steel.Fy:
        Fcr = line("F_cr", power(0.658, steel.Fy / Fe) * steel.Fy, "Pa", "Inelastic buckling, E3-2")
    else:
        Fcr = line("F_cr", 0.877 * Fe, "Pa", "Elastic buckling, E3-3")
    if steel.edition >= 2016:
        Ae = tubes.effective_area(s, steel, Fcr) if s["form"] else _effective_area(s, steel, Fcr)
        if Ae != s["A"]:
            return line("P_c", steel.phi_c * Fcr * Ae, "N", "E7-1")
    else:
        if s["form"]:
            Q = line("Q", tubes.effective_area(s, steel, Fcr) / s["A"])
        else:
            Q = line("Q", _flange_reduction(s, steel) * _web_reduction(s, steel, Fcr))
        if Q != 1:
            return line("P_c", steel.phi_c * _reduced_stress(Q * steel.Fy, Fe) * s["A"], "N", "E7-1")
    return line("P_c", steel.phi_c * Fcr * s["A"], "N", "E3-1; no slender element lowers it")


@inlined
def _effective_area(s: Shape, steel: Steel, Fcr: float) -> float:
    """Ae of 2016. Each x is √(Fel/Fcr), with λr from Table B4.1a, and c1 and c2 from Table E7.1."""
    root, area = math.sqrt(steel.E / Fcr), s["A"]
    flange_limit = 0.56 if s["rolled"] else 0.64 * math.sqrt(flange_restraint(s))
    x = 1.49 * flange_limit * root / flange_slenderness(s)
    if x < 1.49 and (1 - 0.22 * x) * x < 1:
        be = line("b_e", s["bf"] * (1 - 0.22 * x) * x, "mm", "Slender flanges, E7-3")
        area = area - 2 * (s["bf"] - be) * s["tf"]
    x = 1.31 * (1.49 * root) / web_slenderness(s)
    if x < 1.31 and (1 - 0.18 * x) * x < 1:
        he = line("h_e", s["h"] * (1 - 0.18 * x) * x, "mm", "Slender web, E7-3")
        area = area - (s["h"] - he) * s["tw"]
    return line("A_e", area, "mm^2", "E7.1")


@inlined
def _reduced_stress(QFy: float, Fe: float) -> float:
    """Fcr of 2010 with slender elements."""
    if 2.25 * Fe >= QFy:
        return line("F_crQ", power(0.658, QFy / Fe) * QFy, "Pa", "Inelastic buckling, E7-2")
    return line("F_crQ", 0.877 * Fe, "Pa", "Elastic buckling, E7-3")


@inlined
def _flange_reduction(s: Shape, steel: Steel) -> float:
    """Qs (E7-4 to E7-9 of 2010)."""
    flange, E, Fy = flange_slenderness(s), steel.E, steel.Fy
    if s["rolled"]:
        x = flange * math.sqrt(Fy / E)
        Qs = 1.415 - 0.74 * x if x < 1.03 else 0.69 * E / (Fy * flange**2)
    else:
        kc = flange_restraint(s)
        x = flange * math.sqrt(Fy / (E * kc))
        Qs = 1.0 if x <= 0.64 else 1.415 - 0.65 * x if x <= 1.17 else 0.9 * E * kc / (Fy * flange**2)
    return line("Q_s", Qs if Qs < 1 else 1.0, "", "Flanges, E7.1")


@inlined
def _web_reduction(s: Shape, steel: Steel, f: float) -> float:
    """Qa of 2010, where `f` is Fcr for Q = 1."""
    root, web, Qa = math.sqrt(steel.E / f), web_slenderness(s), 1.0
    if web >= 1.49 * root:
        be = 1.92 * s["tw"] * root * (1 - 0.34 * root / web)
        Qa = 1 - (s["h"] - be) * s["tw"] / s["A"] if be < s["h"] else 1.0
    return line("Q_a", Qa, "", "Web, E7-16 and E7-17")
