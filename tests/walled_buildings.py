"""Irregular buildings with shear walls, for tests."""

import numpy as np

import frameopt

# Walls in line, at a corner, in a T, and one that ends below a setback.
WALLS = [
    {"name": "A", "direction": "x", "lines": [1], "bays": [1], "may_omit": True},
    {"name": "B", "direction": "x", "lines": [1], "bays": [2], "may_stop": True},
    {"name": "C", "direction": "y", "lines": [1, 2], "bays": [1], "may_stop": True},
    {"name": "D", "direction": "y", "lines": [4], "bays": [2], "top": 2},
    {"name": "E", "direction": "x", "lines": [3], "bays": [1]},
]


def irregular(seed, changes=None):
    """A building with more load cases than one block holds, and a design in which some walls stop."""
    rng = np.random.default_rng(seed)

    def lengths(count, low, high):
        return [f"{length:.2f} m" for length in rng.uniform(low, high, count)]

    frame = {"bays": lengths(3, 4, 8), "bays_y": lengths(2, 4, 7), "storeys": lengths(4, 2.8, 4.5)}
    frame |= {"base": ["fixed", "pinned"][seed % 2], "setbacks": [{"from_storey": 3, "remove_bays": [3]}]}
    values = {
        "frame": frame,
        "groups[1].depth": "700 mm",
        "groups[1].orientation": "xy"[seed % 3 == 0],
        "bands": [{"storeys": band} for band in ([1], [2], [3, 4])],
        "walls": WALLS,
        "loads": [
            {"case": "D", "area": "6 kN/m^2"},
            {"case": "D", "line": "8 kN/m", "lines": "exterior"},
            {"case": "L", "area": "3 kN/m^2", "lines": [1], "span": "x"},
            {"case": "S", "area": "1 kN/m^2", "storeys": [4]},
            {"case": "W", "lateral": "80 kN", "direction": "y"},
            {"case": "U", "area": "-1 kN/m^2", "storeys": [4]},
        ],
        "seismic.exponent": 1.4,
        "analysis": {"second_order": seed != 1, "self_weight": seed != 2, "rigid_zone": seed % 3 / 2},
        "strength.combinations": ["1.2 D + L + S +- Ex +- 0.3 Ey", "0.9 D +- E", "0.9 D + U +- W"],
        "drift.top_sway": "50 mm",
        "strength.frame_shear": 0.5,
    }
    problem = frameopt.load_study("walls-7-storey", values | (changes or {})).problem()
    stands = [not v.may_stop or rng.random() < 0.7 for v in problem.spec.variables]
    return problem, np.rint(rng.uniform(1, problem.space.upper)) * stands
