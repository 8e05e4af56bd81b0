"""Chapter F: flexure."""

import math

from ...kernels.compiled import inlined, kernel
from ..terms import line
from . import tubes
from .steel import Shape, Steel, flange_restraint, flange_slenderness, web_slenderness

PHI_B = 0.9
COMPACT, NONCOMPACT, SLENDER = range(3)  # webs, which F2 and F3, F4, and F5 cover


@inlined
def moment_gradient(Mmax: float, MA: float, MB: float, MC: float) -> float:
    """Cb, from the size of the largest moment, and the moments at the quarter points."""
    if Mmax <= 0:
        return 1.0
    return line("C_b", 12.5 * Mmax / (2.5 * Mmax + 3 * abs(MA) + 4 * abs(MB) + 3 * abs(MC)), "", "F1-1")


@inlined
def strong_axis_strength(limits: tuple[float, float], Cb: float) -> float:
    """φbMnx, from `strong_axis_limits`."""
    if limits[1] == math.inf:
        return line("M_cx", limits[0], "N m", "F1; no lateral-torsional buckling")
    return line("M_cx", min(limits[0], Cb * limits[1]), "N m", "F1")


@inlined
def is_proportioned(s: Shape, steel: Steel) -> bool:
    """Whether a web without stiffeners is within the scope of Chapter F (F13.2), or a tube's wall within that of F7 or F8."""
    if s["form"]:
        return tubes.wall_ratio(s, steel) < 1
    return web_slenderness(s) <= most_web_slenderness(steel) and web_to_flange(s) <= 10


@inlined
def most_web_slenderness(steel: Steel) -> float:
    return line("λ_max", min(0.4 * steel.E / steel.Fy, 260.0), "", "F13-4")


@kernel
def strong_axis_limits(s: Shape, steel: Steel, Lb: float) -> tuple[float, float]:
    """φbMn by yielding and local buckling, and by lateral-torsional buckling with Cb = 1 (F2 to F5).

    The second is infinite where Lb ≤ Lp. Both are zero for a section outside the chapter's scope.
    """
    return limits_in_scope(s, steel, Lb) if is_proportioned(s, steel) else (0.0, 0.0)


@inlined
def limits_in_scope(s: Shape, steel: Steel, Lb: float) -> tuple[float, float]:
    if s["form"]:
        return tubes.strong_axis_limits(s, steel, Lb)
    web, full, Rpg = _by_the_web(s, steel)
    local = _flange_buckling(s, steel, full)
    lateral = _lateral_buckling(s, steel, web, full, Lb) if Lb > 0 else math.inf
    return PHI_B * Rpg * local, PHI_B * Rpg * lateral


@inlined
def _by_the_web(s: Shape, steel: Steel) -> tuple[int, float, float]:
    """The class of the web, the largest Mn that it allows, and Rpg."""
    root, web = math.sqrt(steel.E / steel.Fy), web_slenderness(s)
    compact = line("λ_pw", 3.76 * root, "", "Limit of a compact web")
    if web <= compact:
        return COMPACT, line("M_p", steel.Fy * s["Zx"], "N m", "F2-1"), 1.0
    aw, My = web_to_flange(s), line("M_y", steel.Fy * s["Sx"], "N m")
    noncompact = line("λ_rw", 5.7 * root, "", "Limit of a noncompact web")
    if web <= noncompact:
        Mp = line("M_p", min(steel.Fy * s["Zx"], 1.6 * My), "N m")
        return (
            NONCOMPACT,
            line("M_w", _between(Mp, My, web, compact, noncompact), "N m", "Rpc·Myc, F4-9b"),
            1.0,
        )
    return SLENDER, My, line("R_pg", 1 - aw / (1200 + 300 * aw) * (web - noncompact), "", "F5-6")


@inlined
def _flange_buckling(s: Shape, steel: Steel, full: float) -> float:
    """With the limits of Table B4.1b."""
    flange, compact = flange_slenderness(s), _compact_flange(steel)
    if flange <= compact:
        return full
    E, Fy, kc = steel.E, steel.Fy, flange_restraint(s)
    limit = math.sqrt(E / Fy) if s["rolled"] else 0.95 * math.sqrt(kc * E / (0.7 * Fy))
    noncompact = line("λ_rf", limit, "", "Limit of a noncompact flange")
    if flange <= noncompact:
        Mn = _between(full, 0.7 * Fy * s["Sx"], flange, compact, noncompact)
    else:
        Mn = 0.9 * E * kc * s["Sx"] / flange**2
    return line("M_FLB", Mn, "N m", "Flange local buckling: F3.2, F4.3 or F5.3")


@inlined
def _lateral_buckling(s: Shape, steel: Steel, web: int, full: float, Lb: float) -> float:
    """F2.2, F4.2 and F5.2, with Cb = 1."""
    E, Fy, root = steel.E, steel.Fy, math.sqrt(steel.E / steel.Fy)
    if web == COMPACT:
        Lp = line("L_p", 1.76 * math.sqrt(s["Iy"] / s["A"]) * root, "m", "F2-5")
        r = line("r_ts", math.sqrt(math.sqrt(s["Iy"] * s["Cw"]) / s["Sx"]), "mm", "F2-7")
    else:
        r = _flange_radius(s, steel)
        Lp = line("L_p", 1.1 * r * root, "m", "F4-7")
    if Lb <= Lp:
        return math.inf
    if web == SLENDER:
        j, Lr = 0.0, line("L_r", math.pi * r * math.sqrt(E / (0.7 * Fy)), "m", "F5-5")
    else:
        j = line("j", s["J"] / (s["Sx"] * (s["d"] - s["tf"])), "", "J·c/(Sx·ho)")
        length = 1.95 * r * E / (0.7 * Fy) * math.sqrt(j + math.sqrt(j**2 + 6.76 * (0.7 * Fy / E) ** 2))
        Lr = line("L_r", length, "m", "F2-6" if web == COMPACT else "F4-8")
    if Lb <= Lr:
        Mn = _between(full, 0.7 * Fy * s["Sx"], Lb, Lp, Lr)
        return line("M_LTB", Mn, "N m", "Inelastic lateral-torsional buckling, for Cb = 1")
    Fcr = math.pi**2 * E / (Lb / r) ** 2 * math.sqrt(1 + 0.078 * j * (Lb / r) ** 2)
    return line("M_LTB", Fcr * s["Sx"], "N m", "Elastic lateral-torsional buckling, for Cb = 1")


@inlined
def weak_axis_strength(s: Shape, steel: Steel) -> float:
    """φbMny."""
    if s["form"]:
        return tubes.weak_axis_strength(s, steel)
    flange, compact, noncompact = flange_slenderness(s), _compact_flange(steel), math.sqrt(steel.E / steel.Fy)
    Mp = steel.Fy * min(s["Zy"], 1.6 * s["Sy"])
    if flange <= compact:
        return line("M_cy", PHI_B * Mp, "N m", "F6-1")
    if flange <= noncompact:
        Mn = _between(Mp, 0.7 * steel.Fy * s["Sy"], flange, compact, noncompact)
        return line("M_cy", PHI_B * Mn, "N m", "F6-2")
    return line("M_cy", PHI_B * 0.69 * steel.E / flange**2 * s["Sy"], "N m", "F6-3")


@inlined
def _compact_flange(steel: Steel) -> float:
    return line("λ_pf", 0.38 * math.sqrt(steel.E / steel.Fy), "", "Limit of a compact flange")


@inlined
def _flange_radius(s: Shape, steel: Steel) -> float:
    """rt, which 2016 simplifies."""
    aw, d, ho = web_to_flange(s), s["d"], s["d"] - s["tf"]
    divisor = 12 + 2 * aw if steel.edition >= 2016 else 12 * ho / d + 2 * aw * s["h"] ** 2 / (ho * d)
    return line("r_t", s["bf"] / math.sqrt(divisor), "mm", "F4-11")


@inlined
def web_to_flange(s: Shape) -> float:
    return line("a_w", s["h"] * s["tw"] / (s["bf"] * s["tf"]), "", "F4-12")


@inlined
def _between(start: float, end: float, x: float, x_start: float, x_end: float) -> float:
    return start - (start - end) * (x - x_start) / (x_end - x_start)
