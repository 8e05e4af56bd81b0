"""The material and edition that every clause takes, and the limits of Table B4.1 that they share."""

import math
from typing import NamedTuple, Protocol

from ...kernels.compiled import inlined
from ..terms import line
from ..working import Working

I_SECTION, RECTANGULAR, ROUND = range(3)  # the forms


class Shape(Protocol):
    """A doubly symmetric section: the properties of `SHAPE_SYMBOLS` by name, its "form", and whether it is "rolled"."""

    def __getitem__(self, name: str, /) -> float: ...


class Steel(NamedTuple):
    E: float
    Fy: float
    edition: int = 2016
    Fu: float = math.inf
    phi_c: float = 0.9


STEEL_SYMBOLS = {"E": ("E", "Pa"), "Fy": ("F_y", "Pa"), "Fu": ("F_u", "Pa"), "phi_c": ("φ_c", "")}
SHAPE_SYMBOLS = {
    "d": ("d", "mm"),
    "bf": ("b_f", "mm"),
    "tf": ("t_f", "mm"),
    "h": ("h", "mm"),
    "tw": ("t_w", "mm"),
    "A": ("A", "mm^2"),
    **{f"I{axis}": (f"I_{axis}", "mm^4") for axis in "xy"},
    **{f"{modulus}{axis}": (f"{modulus}_{axis}", "mm^3") for axis in "xy" for modulus in "ZS"},
    "J": ("J", "mm^4"),
    "Cw": ("C_w", "mm^6"),
}


def as_terms(w: Working, s: Shape, steel: Steel) -> tuple[Shape, Steel]:
    """The same section and steel, for the clauses of a working."""
    steel = steel._replace(**w.inputs(steel._asdict(), STEEL_SYMBOLS))
    return {"rolled": s["rolled"], "form": s["form"], **w.inputs(s, SHAPE_SYMBOLS)}, steel


@inlined
def flange_slenderness(s: Shape) -> float:
    return line("λ_f", s["bf"] / (2 * s["tf"]), "", "Flange, B4.1")


@inlined
def web_slenderness(s: Shape) -> float:
    return line("λ_w", s["h"] / s["tw"], "", "Web, B4.1")


@inlined
def flange_restraint(s: Shape) -> float:
    return line("k_c", min(max(4 / math.sqrt(web_slenderness(s)), 0.35), 0.76), "", "Table B4.1")


@inlined
def shear_buckling(slenderness: float, kv: float, steel: Steel) -> float:
    """Cv (G2-3 to G2-5 of 2010), which is Cv2 of 2016."""
    root = math.sqrt(kv * steel.E / steel.Fy)
    if slenderness <= 1.37 * root:
        return line("C_v", min(1.1 * root / slenderness, 1.0), "", "Shear buckling")
    return line("C_v", 1.51 * (kv * steel.E) / (slenderness**2 * steel.Fy), "", "Elastic shear buckling")
