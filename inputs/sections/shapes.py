"""One row's section: its dimensions, and the listed properties held against them."""

import math

import numpy as np

from ...engineering.errors import InputError
from ...engineering.sections.i_shapes import i_shapes
from ...engineering.sections.shapes import STEEL_DENSITY, UNITS

# What follows each second moment, and the least share of it that tapered flanges leave. The shares, and the
# ranges below, enclose the AISC, British, European and Indian tables.
_AXES = {"Ix": (("Ix", "Sx", "Zx"), 0.92), "Iy": (("Iy", "Sy", "Zy", "Cw"), 0.7)}

# How far a listed property may lie from what the dimensions give. Fillets that a table leaves out add much to J
# and little to the rest, and flanges that taper take from the weak axis.
_RANGE = (0.85, 1.18)
_RANGES = {"J": (0.6, 2.2)} | dict.fromkeys(_AXES["Iy"][0], (0.65, 1.18))
_RANGES_WITH_FILLETS = _RANGES | dict.fromkeys(_AXES["Ix"][0], (0.85, 1.08))


def outline(given: dict[str, float]) -> np.void:
    """The section that a row's dimensions give."""
    for name in ("d", "bf", "tf", "tw"):
        if name not in given:
            raise InputError(f"this row gives no {name}. Fill it in, or start a row of notes with #.")
        if not 1e-4 <= given[name] <= 10:
            raise InputError(f"{name} must be from 0.1 mm to 10 m. Check the value and its unit.")
    d, bf, tf, tw = (given[name] for name in ("d", "bf", "tf", "tw"))
    r = given.get("r", given.get("k", tf) - tf)
    if r < 0 or d <= 2 * (tf + r) or bf <= tw + 2 * r:
        raise InputError("these dimensions make no I section. Check their columns and units.")
    return i_shapes(d, bf, tf, tw, r)[0]


def kind_by_values(shape: np.void, given: dict[str, float]) -> str | None:
    """A channel or a tee has the same four dimensions as an I, and shows itself by its Iy or its area."""
    d, bf, tf, tw = (float(shape[name]) for name in ("d", "bf", "tf", "tw"))
    if not math.isclose(given.get("other bf", bf), bf) or not math.isclose(given.get("other tf", tf), tf):
        return "I with unequal flanges"
    flanges, web = 2 * bf * tf, (d - 2 * tf) * tw
    channel = shape["Iy"] + flanges * web / (flanges + web) * ((bf - tw) / 2) ** 2
    if given.get("Iy", 0) > _RANGE[1] * shape["Iy"] and 0.75 < given["Iy"] / channel < 1.05:
        return "channel"
    tee = (shape["A"] + web) / 2 + tf * tw
    if 0 < given.get("A", 0) < _RANGE[0] * shape["A"] and 0.95 < given["A"] / tee < 1.05:
        return "tee"
    return None


def with_listed(outline: np.void, given: dict[str, float], tapered: bool) -> np.void:
    """The listed properties in place of those worked out, which then follow a lower listed I."""
    shape = outline.copy()
    if "A" in given:
        shape["mass"] = STEEL_DENSITY * given["A"]
    for name in (name for name in UNITS if name in given):
        low, high = (_RANGES_WITH_FILLETS if shape["rolled"] else _RANGES).get(name, _RANGE)
        share = given[name] / shape[name]
        if not (math.isfinite(share) and low <= share <= high):
            message = f"{name} is {share:.3g} times what the dimensions give."
            raise InputError(f"{message} Check its unit and axis, or leave the cell empty.")
        shape[name] = given[name]
    for inertia, (followers, least) in _AXES.items():
        share = given[inertia] / outline[inertia] if inertia in given else least if tapered else 1
        for name in (name for name in followers if name not in given and share < 0.97):
            shape[name] *= share
    if "Ix" in given and "Sx" not in given:
        shape["Sx"] = min(shape["Sx"], 2 * given["Ix"] / shape["d"])
    for elastic, plastic in (("Sx", "Zx"), ("Sy", "Zy")):
        if shape[plastic] <= shape[elastic]:
            cause = f"the plastic modulus {plastic} is not above the elastic modulus {elastic}"
            raise InputError(f"{cause}. Check their columns: British and Australian tables swap the letters.")
    if shape["Iy"] >= shape["Ix"]:
        raise InputError("the section is stiffer about its web than across it. Check d and bf.")
    return shape
