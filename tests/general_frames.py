"""Frames that no plain grid describes, as changes to a bundled study."""

import math

from builders import steel_study

CONCRETE = {"E": "25 GPa", "unit_weight": "24 kN/m^3"}
PINNED = {"release_start": "pinned", "release_end": "pinned"}


def listed(joints, members, **tables):
    """`joints` give x, y, z and any support; `members` their start, end, group and any other keys."""
    frame = {
        "joints": [
            {"name": name, "support": [*own, "free"][3]}
            | {a: f"{v} m" for a, v in zip("xyz", own, strict=False)}
            for name, own in joints.items()
        ],
        "members": [
            {"name": name, "start": start, "end": end, "group": group, **(more[0] if more else {})}
            for name, (start, end, group, *more) in members.items()
        ],
    }
    groups = [{"name": name, "sections": "HEB200"} for name in dict.fromkeys(m[2] for m in members.values())]
    return steel_study(**{"frame": frame, "groups": groups} | tables)


def pitched_portal(name="R1", **tables):
    """With a canopy that is only analysed, half way up one post."""
    joints = {"A": (0, 0, 0, "pinned"), "B": (0, 0, 6), "C": (8, 0, 8), "D": (16, 0, 6)}
    joints |= {"E": (16, 0, 0, "fixed"), "F": (16, 0, 3), "G": (18, 0, 3.2)}
    members = {"P1": ("A", "B", "Posts"), "P2": ("D", "E", "Posts"), "K": ("F", "G", "Canopy")}
    members |= {name: ("B", "C", "Rafters"), "R2": ("D", "C", "Rafters")}
    groups = [
        {"name": "Posts", "section": "HEB300"},
        {"name": "Rafters", "sections": "IPE450", "steel": {"fy": "275 MPa"}},
        {"name": "Canopy", "properties": {"A": "30 cm^2", "Ix": "2000 cm^4"}},
    ]
    return listed(joints, members, **{"groups": groups} | tables)


def skewed_building(turn=25):
    """Two storeys of 2 × 1 bays, with a wall at one end and a brace at the other."""
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    joints, members = {}, {}
    for k, i, j in ((k, i, j) for k in range(3) for i in range(3) for j in range(2)):
        x, y = 6 * i * cos - 5 * j * sin, 6 * i * sin + 5 * j * cos
        joints[f"{i}{j}{k}"] = (round(x, 6), round(y, 6), 3 * k, "free" if k else "fixed")
        if k:
            members[f"C{i}{j}{k}"] = (f"{i}{j}{k - 1}", f"{i}{j}{k}", "C", {"roll": turn})
            members |= {f"G{i}{j}{k}": (f"{i - 1}{j}{k}", f"{i}{j}{k}", "B")} if i else {}
            members |= {f"B{i}{k}": (f"{i}0{k}", f"{i}1{k}", "B", PINNED)} if j else {}
            members[f"R{k}"] = (f"20{k - 1}", f"21{k}", "R", PINNED)
    walls = [
        {"name": f"W{k}", "group": "W", "corners": [f"00{k - 1}", f"01{k - 1}", f"01{k}", f"00{k}"]}
        for k in (1, 2)
    ]
    groups = [{"name": name, "sections": "HEB200"} for name in "CBR"]
    tables = {
        "groups": [*groups, {"name": "W", "thickness": "200 mm", "material": CONCRETE}],
        "frame.walls": walls,
        "seismic": {"coefficient": 0.1, "weight": "D"},
        "strength.combinations": ["1.2 D +- E"],
        "analysis.rigid_floors": True,
    }
    return listed(joints, members, **tables)


def braced_frame(**tables):
    values = {
        "frame": {
            "bays": ["6 m"] * 2,
            "storeys": ["4 m"] * 2,
            "braces": {"pattern": "chevron", "lines": [1]},
        },
        "groups": [
            {"name": "C", "members": "columns", "each": "storey", "sections": "HEB200"},
            {"name": "B", "members": "beams", "ends": "pinned", "sections": "IPE300"},
            {"name": "R", "members": "braces", "section": "HEB140", "modifiers": {"A": 0.8}},
        ],
        "loads": [
            {"case": "D", "line": "10 kN/m"},
            {"case": "D", "leaning": "300 kN"},
            {"case": "L", "point": "60 kN", "at": "0.375", "lines": [2]},
        ],
        "seismic": {"coefficient": 0.1, "weight": "500 kN"},
        "strength.combinations": ["1.2 D + L +- E"],
    }
    return steel_study(**values | tables)
