"""Slips in describing a frame: each is named, with its key."""

import json

import pytest

PORTAL = "A 0 0 0 fixed; B 0 0 4; C 6 0 4; D 6 0 0 fixed"
BOX = "A 0 0 0 fixed; B 6 0 0 fixed; C 6 4 0 fixed; D 0 4 0 fixed; E 0 0 3; F 6 0 3; G 6 4 3; H 0 4 3"
OF_BOX = "AE BF CG DH EF FG GH HE"
TRUSS = "A 0 0 0 pinned; B 6 0 0 roller; C 3 0 2"
PINNED = {"release_start": "pinned", "release_end": "pinned"}
ROLLED = {"name": "G", "section": "HEB200"}
WALL = {"name": "W", "thickness": "200 mm", "material": {"E": "25 GPa", "unit_weight": "24 kN/m^3"}}
AREA = {"area": "5 kPa"}


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {toml(own)}" for key, own in value.items()) + "}"
    return f"[{', '.join(map(toml, value))}]" if isinstance(value, list) else json.dumps(value)


def listed(joints=PORTAL, members="AB BC CD", each=None, **frame):
    """Joints are "name x y z support", and members their two joints. `each` holds the keys of every member."""
    rows = [[*row.split(), "free"] for row in joints.split(";")]
    frame["joints"] = [
        {"name": name, "x": f"{x} m", "y": f"{y} m", "z": f"{z} m", "support": rest[0]}
        for name, x, y, z, *rest in rows
    ]
    frame["members"] = [
        {"name": own, "start": own[0], "end": own[1], "group": "G", **(each or {})} for own in members.split()
    ]
    return {"frame": frame, "groups": [ROLLED, *[WALL] * ("walls" in frame)]}


def grid(ends="rigid", **frame):
    groups = [ROLLED | {"members": "columns"}, ROLLED | {"name": "B", "members": "beams", "ends": ends}]
    groups += [ROLLED | {"name": "X", "members": "braces"}] * ("braces" in frame)
    return {"frame": {"bays": ["6 m", "6 m"], "storeys": ["4 m", "4 m"], **frame}, "groups": groups}


def load(**keys):
    return {"loads": {"case": "D", **keys}}


def on_joint(name, **keys):
    return load(names=name, force=["5 kN", "0 kN", "-10 kN"], **keys)


def panels(*outlines, members=OF_BOX):
    own = [{"name": corners, "corners": list(corners)} for corners in outlines]
    return listed(BOX, members, panels=own) | load(**AREA)


def wall(corners, joints=BOX, **keys):
    return listed(joints, OF_BOX, walls={"name": "w", "corners": list(corners), "group": "W", **keys})


@pytest.fixture
def analyse(cli, tmp_path):
    def run(tables):
        study = {
            "kind": "steel-frame",
            "steel": {"E": "200 GPa", "fy": "345 MPa"},
            "strength": {"code": "AISC 360-16", "combinations": "1.4 D"},
            "analysis": {"self_weight": False},
            **load(line="10 kN/m"),
            **tables,
        }
        (tmp_path / "frame.toml").write_text("\n".join(f"{key} = {toml(own)}" for key, own in study.items()))
        return cli("analyse", tmp_path / "frame.toml", "--json")

    return run


SLIPS = [
    (listed(each=PINNED), "frame", "joint B is free to move along x"),
    (listed(PORTAL.replace("fixed", "pinned"), dimensions=3), "frame", "joint B is free to move along y"),
    (listed(PORTAL + "; Q 9 0 4"), "frame.joints[5]", "joint Q is loose"),
    (listed(PORTAL + "; Q 0 0 4", "AB QC CD"), "frame.joints[5]", "joint B and joint Q are in one place"),
    (listed(PORTAL + "; a 1 0 1"), "frame.joints[5].name", 'two joints are named "a"'),
    (listed(PORTAL.replace(" fixed", "")), "frame.joints", "no joint is a support"),
    (listed(members="AB BC CD BB"), "frame.members[4]", "beam BB has no length"),
    (listed(members="AB BC CD CB"), "frame.members[4]", "beam CB is a duplicate of beam BC"),
    (listed(PORTAL + "; Q 3 0 4", "AB BC CD BQ"), "frame.members[4]", "between joint B and joint Q"),
    (listed(members="AB BC CD AC BD"), "frame.members[5]", "without a joint, at x = 3 m, y = 0 m, z = 2 m"),
    (listed(PORTAL + "; Q 9 0 4; R 12 0 4", "AB BC CD QR"), "frame.members[4]", "reach no support"),
    (listed(members="AB BC CZ"), "frame.members[3].end", 'unknown joint "Z"'),
    (listed(each={"group": "GG"}), "frame.members[1].group", 'Did you mean "G"'),
    (listed(each={"roll": 30}), "frame.members[1].roll", "out of its plane"),
    (listed(each={"kind": "column"}), "frame.members[2].kind", "flatter than 45°"),
    (listed(each={"zone_start": "2 m", "zone_end": "2 m"}), "frame.members[1]", "zones of column AB fill"),
    (listed(BOX, OF_BOX, dimensions=2), "frame.dimensions", "all have one y"),
    (listed(bays="4 m"), "frame.bays", "is for a grid"),
    (listed(floors={"level": "3 m"}), "frame.floors[1].level", "no joint is at this level"),
    (listed(floors=[{"level": "4 m"}] * 2), "frame.floors[2].joints", "in another floor too"),
    (listed() | load(line="1 kN/m", names="BX"), "loads[1].names", 'unknown member "BX"'),
    (listed() | load(point="1 kN", at="7 m"), "loads[1].at", "beyond the end of beam BC"),
    (listed() | load(line="1 kN/m", start="4 m", end="2 m"), "loads[1].end", "ends before it starts"),
    (listed() | load(line="1 kN/m", along="y"), "loads[1].along", "a 2D frame has no y"),
    (listed() | on_joint("B", storeys=1), "loads[1].storeys", "names already gives the joints"),
    (listed(PORTAL + "; Q 9 0 4", floors={"level": "4 m"}) | on_joint("Q"), "loads", "reaches no support"),
    (panels("EGFH"), "frame.panels[1]", "in order around it"),
    (panels("EFGD"), "frame.panels[1]", "not in one plane"),
    (panels("EFGH", "FGHE"), "loads[1]", "panel FGHE overlaps panel EFGH"),
    (panels("EFGH", members=OF_BOX[:-3]), "loads[1]", "no beam between joint H and joint E"),
    (wall("EFGH"), "frame.walls[1].corners", "upright rectangle"),
    (wall("ABFE", BOX + "; Q 2 0 3"), "frame.walls[1]", "joint Q lies on an edge of wall w"),
    (wall("ABFE", storeys=1), "frame.walls[1].storeys", "its corners place a wall"),
    (wall("ABFE") | load(line="1 kN/m", names="w"), "loads[1]", "at its corners only"),
    (
        listed("A 0 0 0 fixed; B 6 0 0", "AB") | {"seismic": {"coefficient": 0.1, "weight": "D"}},
        "seismic",
        "nothing is shaken",
    ),
    (
        listed(TRUSS, "AB AC CB") | {"drift": {"limit": 0.01, "combination": "D"}},
        "drift",
        "storey 1 has none",
    ),
    (grid("pinned", base="pinned"), "frame", "floor 2, line 1 is free to move along x"),
    (
        grid("pinned", base="pinned", bays_y="5 m", braces={"pattern": "x", "direction": "x"}),
        "frame",
        "floor 2, x line 1, y line 1 is free to move along y",
    ),
    (grid(braces=[{"pattern": "v"}] * 2), "frame", "is a duplicate"),
    (grid(braces={"pattern": "v", "lines": 7}), "frame.braces[1].lines", "outside the frame"),
    (grid(remove={"members": "columns", "storeys": 2}), "frame", "its loads reach no support"),
    (
        grid(bays_y="5 m", remove={"members": "beams", "direction": "y", "lines": 1}) | load(**AREA),
        "loads[1]",
        "reaches no support",
    ),
    (grid() | on_joint("A"), "loads[1].names", "lists no joints"),
]


@pytest.mark.parametrize(("tables", "key", "cause"), SLIPS, ids=[cause for *_, cause in SLIPS])
def test_a_slip_is_named(analyse, tables, key, cause):
    reply = analyse(tables)
    assert reply.code == 2 and reply.json["key"] == key and cause in reply.json["error"]


@pytest.mark.parametrize(
    ("tables", "doubt"),
    [
        (listed(PORTAL + "; Q 0.003 0 4", "AB QC CD"), "joint Q is 3 mm from joint B"),
        (listed(BOX + "; Q 3 0.004 3; R 3 4 3", OF_BOX + " QR"), "joint Q is 4 mm from beam EF"),
        (listed(PORTAL.replace("4", "4000").replace("6", "6000")), "Check the unit of the joints"),
        (listed("A 0 0 0 fixed; B 0 4 0; C 6 4 0; D 6 0 0 fixed"), "are y and z swapped?"),
    ],
)
def test_a_likely_slip_gets_a_warning(analyse, tables, doubt):
    (warning,) = analyse(tables).json["warnings"]
    assert doubt in warning


@pytest.mark.parametrize(
    ("tables", "reaction"),
    [
        (listed("A 0 0 0 pinned; B 6 0 0 roller", "AB"), [0, 0, 60]),
        (listed("A 0 0 0 fixed; B 6 0 0 fixed", "AB"), [0, 0, 60]),
        (listed("A 0 0 3 fixed; B 0 0 0", "AB") | on_joint("B"), [-5, 0, 10]),
        (listed(TRUSS, "AB AC CB", PINNED) | on_joint("C"), [-5, 0, 10]),
        (listed(members="AB BC CD AC BD", each={"may_cross": True}), [0, 0, 60]),
        (wall("ABFE"), [0, 0, 200]),
        (panels("EFGH"), [0, 0, 120]),
    ],
    ids=["a lone beam", "all fixed", "a hanger", "a truss", "braces that pass", "a wall", "a panel"],
)
def test_an_unusual_frame_is_analysed(analyse, tables, reaction):
    reply = analyse(tables)
    assert reply.code == 0 and "warnings" not in reply.json
    assert reply.json["reactions_kN"]["D"] == pytest.approx(reaction)
