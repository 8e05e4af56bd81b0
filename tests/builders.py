"""Studies for tests."""

import tomllib
from importlib.resources import files

import numpy as np

import frameopt
from frameopt.data.bundled import bundled_studies
from frameopt.engineering.analysis.linear.model import by_combination
from frameopt.engineering.analysis.response import MEMBER_ROWS

PUBLISHED = tomllib.loads((files("frameopt.data") / "published.toml").read_text(encoding="utf-8"))
QUICK = ["--set", "search.runs=2", "--set", "search.algorithms=gwo"]


def edited(folder, *changes, study="steel-2x2", name="study.toml"):
    """A copy of a bundled study, with each (old, new) replaced once."""
    text = bundled_studies()[study].read_text(encoding="utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def design_options(design):
    return [word for group, section in design.items() for word in ("--design", f"{group}={section}")]


def steel_study(column="HEB200", beam="IPE300", **tables):
    """A bare first-order portal, 6 m by 4 m, with the given tables and dotted keys replaced."""
    values = {
        "frame": {"bays": ["6 m"], "storeys": ["4 m"]},
        "groups": [
            {"name": "C", "members": "columns", "sections": column},
            {"name": "B", "members": "beams", "sections": beam},
        ],
        "loads": [{"case": "D", "line": "10 kN/m"}],
        "seismic": None,
        "drift": None,
        "analysis": {"second_order": False, "self_weight": False, "rigid_floors": False, "rigid_zone": 0},
        "strength": {"code": "AISC 360-16", "combinations": ["D"], "beam_unbraced": 0},
    }
    return frameopt.load_study("steel-2x2", values | tables)


def member_forces(problem, design=None):
    """[combination, member, row] of the first design, and the outcome of its analysis."""
    evaluator, outcome = problem.analyse(problem.space.lower if design is None else design)
    response = by_combination(evaluator.work.response, problem.model.combinations)
    count = len(problem.model.members)
    return response[:, : count * MEMBER_ROWS].reshape(-1, count, MEMBER_ROWS), outcome


def ratios(problem):
    """The first design's ratios, by check and group."""
    return {(c.name, c.group): c.ratio for c in problem.explain(problem.space.lower).checks}


def random_frame(seed, is_3d, **analysis):
    """An irregular frame with every kind of load, and a design for it."""
    rng = np.random.default_rng(seed)

    def lengths(count, low, high):
        return [f"{length:.2f} m" for length in rng.uniform(low, high, count)]

    storeys, bays = int(rng.integers(2, 4 if is_3d else 7)), int(rng.integers(2, 4))
    frame = {
        "bays": lengths(bays, 3, 8),
        "storeys": lengths(storeys, 2.8, 4.5),
        "base": ["fixed", "pinned"][seed % 2],
    }
    frame |= {"bays_y": lengths(2, 3, 7)} if is_3d else {"tributary_width": "4 m"}
    if seed % 3:
        corner = {"remove_bays_y": [1]} if is_3d else {}
        frame["setbacks"] = [
            {"from_storey": int(rng.integers(2, storeys + 1)), "remove_bays": [bays], **corner}
        ]
    groups = [
        {"name": "C1", "members": "columns", "lines": [1], "orientation": "y", "sections": "HEB"},
        {"name": "C2", "members": "columns", "lines": list(range(2, bays + 2)), "sections": "HEB"},
        {"name": "B1", "members": "beams", "storeys": [1], "sections": "IPE"},
        {"name": "B2", "members": "beams", "storeys": list(range(2, storeys + 1)), "sections": "W18"},
    ]
    wind = [f"{force:.1f} kN" for force in rng.uniform(5, 30, storeys)]
    loads = [
        {"case": "D", "area": "4 kN/m^2"},
        {"case": "D", "line": "6 kN/m", "lines": "exterior"},
        {"case": "L", "area": "3 kN/m^2", "lines": [1], "span": "x" if is_3d else "two-way"},
        {"case": "W", "lateral": wind, "direction": "y" if is_3d else "x"},
        {"case": "W", "area": "-1 kN/m^2", "storeys": [storeys]},
    ]
    seismic = {"coefficient": 0.1, "exponent": 1.3, "weight": "D + 0.2 L", "eccentricity": 0.05 * is_3d}
    combinations = ["1.2 D + 1.6 L", "0.9 D - W", "1.2 D + L +- E"]
    strength = {"code": "AISC 360-16", "combinations": combinations, "notional_loads": seed % 2 == 0}
    tables = {"frame": frame, "groups": groups, "loads": loads, "seismic": seismic, "strength": strength}
    problem = steel_study(analysis=analysis, **tables).problem()
    return problem, np.rint(problem.space.upper * rng.uniform(0.35, 0.75, 4))


def listed_study(joints, members, groups, loads, **tables):
    """A first-order frame without own weight. A joint is (name, x, z) or (name, x, y, z) in m, and a member (start, end,
    group); either may end with a table of further keys."""

    def split(row):
        return (row[:-1], row[-1]) if isinstance(row[-1], dict) else (row, {})

    frame = {"joints": [], "members": [], **tables.pop("frame", {})}
    for (name, *place), more in map(split, joints):
        axes = "xz" if len(place) == 2 else "xyz"
        frame["joints"].append(
            {"name": name, **{a: f"{v!r} m" for a, v in zip(axes, place, strict=True)}, **more}
        )
    for (start, end, group), more in map(split, members):
        frame["members"].append({"name": f"{start}{end}", "start": start, "end": end, "group": group, **more})
    groups = [
        {"name": name, **(own if isinstance(own, dict) else {"section": own})} for name, own in groups.items()
    ]
    return steel_study(frame=frame, groups=groups, loads=loads, **tables)


def solved(study):
    """The first design of a steel study, after its analysis."""
    problem = study.problem()
    evaluator, outcome = problem.analyse(problem.space.lower)
    assert outcome == 0
    return problem.analysed(evaluator, problem.space.lower)
