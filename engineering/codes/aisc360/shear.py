"""Chapter G: shear in webs without stiffeners, and in flanges."""

import math

from ...kernels.compiled import inlined
from ..terms import line
from . import tubes
from .steel import Shape, Steel, flange_slenderness, shear_buckling, web_slenderness

PHI_V = 0.9


@inlined
def web_shear_strength(s: Shape, steel: Steel) -> float:
    """φvVn (G2.1). Only 2016 counts the strength left after the web buckles."""
    if s["form"]:
        return tubes.shear_strength(s, steel, s["d"])
    yielding, web = 0.6 * steel.Fy * s["d"] * s["tw"], web_slenderness(s)
    if s["rolled"] and web <= line("λ_v", 2.24 * math.sqrt(steel.E / steel.Fy), "", "Limit of a stocky web"):
        return line("V_c", yielding, "N", "G2.1(a): for a stocky rolled web, φv = Cv = 1")
    if steel.edition >= 2016:
        Cv = line("C_v", min(1.1 * math.sqrt(5.34 * steel.E / steel.Fy) / web, 1.0), "", "G2-3, G2-4")
    else:
        Cv = shear_buckling(web, 5.0, steel)
    return line("V_c", PHI_V * yielding * Cv, "N", "G2-1")


@inlined
def flange_shear_strength(s: Shape, steel: Steel) -> float:
    """φvVn for bending about the weak axis (G7 of 2010, G6 of 2016)."""
    if s["form"]:
        return tubes.shear_strength(s, steel, s["bf"])
    Cv = shear_buckling(flange_slenderness(s), 1.2, steel)
    return line("V_c", PHI_V * 0.6 * steel.Fy * 2 * s["bf"] * s["tf"] * Cv, "N", "Both flanges")
