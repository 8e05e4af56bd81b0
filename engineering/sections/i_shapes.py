"""Doubly symmetric I sections. x is the strong axis and y the weak one."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .shapes import SHAPE, STEEL_DENSITY


def i_shapes(d: Any, bf: Any, tf: Any, tw: Any, r: Any = 0.0) -> NDArray[np.void]:
    """Properties from dimensions. A root radius `r` marks a section as rolled, and none as welded.

    J of a rolled section includes its web-flange junctions, after El Darwish and Johnston (1965).
    """
    d, bf, tf, tw, r = np.broadcast_arrays(*(np.atleast_1d(v).astype(float) for v in (d, bf, tf, tw, r)))
    web = d - 2 * tf
    fillet = (1 - math.pi / 4) * r**2
    inset = r * (10 - 3 * math.pi) / (12 - 3 * math.pi)  # of a fillet's centroid, from the faces it joins
    own = (1 - 5 * math.pi / 16) * r**4 - fillet * inset**2
    up, out = web / 2 - inset, tw / 2 + inset
    circle = ((r + tw / 2) ** 2 + (r + tf) ** 2 - r**2) / (2 * r + tf)
    junctions = 2 * np.minimum(tw / tf, 1) * (0.145 + 0.1 * r / tf) * circle**4 - 0.42 * tf**4

    s = np.zeros(d.shape, SHAPE)
    s["d"], s["bf"], s["tf"], s["tw"], s["h"], s["rolled"] = d, bf, tf, tw, web - 2 * r, r > 0
    s["A"] = 2 * bf * tf + web * tw + 4 * fillet
    s["Ix"] = (bf * d**3 - (bf - tw) * web**3) / 12 + 4 * (own + fillet * up**2)
    s["Iy"] = (2 * tf * bf**3 + web * tw**3) / 12 + 4 * (own + fillet * out**2)
    s["Sx"], s["Sy"] = 2 * s["Ix"] / d, 2 * s["Iy"] / bf
    s["Zx"] = bf * tf * (d - tf) + tw * web**2 / 4 + 4 * fillet * up
    s["Zy"] = tf * bf**2 / 2 + web * tw**2 / 4 + 4 * fillet * out
    s["J"] = (2 * bf * tf**3 + web * tw**3) / 3 + np.where(r > 0, junctions, 0)
    s["Cw"] = tf * bf**3 * (d - tf) ** 2 / 24
    s["mass"] = STEEL_DENSITY * s["A"]
    return s
