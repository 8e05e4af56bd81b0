"""Chapter G: shear in webs without stiffeners, and in flanges."""

import math

from ...compiled import inlined
from ...sections.i_shapes import IShape
from .steel import Steel, flange_slenderness, web_slenderness


@inlined
def web_shear_strength(s: IShape, steel: Steel) -> float:
    """φvVn (G2.1). Only 2016 counts the strength left after the web buckles."""
    yielding, web = 0.6 * steel.Fy * s["d"] * s["tw"], web_slenderness(s)
    if is_stocky_rolled_web(s, steel):
        return yielding
    if steel.edition >= 2016:
        return 0.9 * yielding * min(1.1 * math.sqrt(5.34 * steel.E / steel.Fy) / web, 1.0)
    return 0.9 * yielding * _buckling_coefficient(web, 5.0, steel)


@inlined
def is_stocky_rolled_web(s: IShape, steel: Steel) -> bool:
    """Whether φv and Cv are both 1 (G2.1a)."""
    return s["rolled"] and web_slenderness(s) <= 2.24 * math.sqrt(steel.E / steel.Fy)


@inlined
def flange_shear_strength(s: IShape, steel: Steel) -> float:
    """φvVn of both flanges, for bending about the weak axis (G7 of 2010, G6 of 2016)."""
    return (
        0.9
        * 0.6
        * steel.Fy
        * 2
        * s["bf"]
        * s["tf"]
        * _buckling_coefficient(flange_slenderness(s), 1.2, steel)
    )


@inlined
def _buckling_coefficient(slenderness: float, kv: float, steel: Steel) -> float:
    """Cv (G2-3 to G2-5 of 2010), which is Cv2 of 2016."""
    x = slenderness / math.sqrt(kv * steel.E / steel.Fy)
    return min(1.1 / x, 1.0) if x <= 1.37 else 1.51 / x**2
