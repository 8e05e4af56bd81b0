"""The checks of members that are not part of a plain grid: their lengths, K, Cb and deflection, by closed forms."""

import math
import re
from pathlib import Path

import numpy as np
import pytest
from builders import listed_study, ratios, solved, steel_study
from calculations import assert_workings_hold

import frameopt
from frameopt.engineering.errors import InputError
from frameopt.studies.omitted import with_omitted

E, FY = 200e9, 240e6
PIN, ROLLER, FIXED = {"support": "pinned"}, {"support": "roller"}, {"support": "fixed"}
FREE_FLANGES = {"strength.beam_unbraced": 1}


def down(force, joint):
    return {"case": "D", "names": joint, "force": ["0 kN", "0 kN", f"{-force} kN"]}


def compressive_strength(s, length, axis, Fy=FY):
    """E3, for a section without slender elements."""
    Fe = math.pi**2 * E * s[f"I{axis}"] / s["A"] / length**2
    return 0.9 * s["A"] * (0.658 ** (Fy / Fe) * Fy if Fy <= 2.25 * Fe else 0.877 * Fe)


def checked(study):
    problem = study.problem()
    found = problem.explain(problem.space.lower)
    assert_workings_hold(found)
    return ratios(problem), problem.sections


@pytest.mark.parametrize("unbraced", [1, 0.5, 0.34])
@pytest.mark.parametrize("joints", [[2.5], [1.0, 4.0, 7.3]])
def test_joints_that_hold_nothing_change_no_ratio(joints, unbraced):
    ends = [("a", 0, 0, FIXED), ("b", 8, 0, ROLLER)]
    loads = [
        {"case": "D", "line": "2 kN/m", "line_end": "9 kN/m", "start": "0.5 m", "end": "6 m"},
        {"case": "D", "point": "20 kN", "at": ["1/3", "7 m"]},
        {"case": "D", "names": "b", "force": ["-30 kN", "0 kN", "0 kN"]},
    ]
    options = {"strength.beam_unbraced": unbraced, "deflection": {"limit": "1/300", "combination": "D"}}
    inner = [(f"j{n}", x, 0) for n, x in enumerate(joints)]
    whole, divided = (
        checked(listed_study(ends + own, [("a", "b", "B")], {"B": "IPE300"}, loads, **options))[0]
        for own in ([], inner)
    )
    assert divided == pytest.approx(whole, rel=1e-6) and whole["interaction", "B"] > 0.3


def test_a_load_is_placed_from_the_joint_that_its_member_starts_at():
    joints = [("a", 0, 0, PIN), ("b", 8, 0, ROLLER)]
    loads = [
        {"case": "D", "point": "40 kN", "at": "2 m"},
        {"case": "D", "line": "0 kN/m", "line_end": "6 kN/m"},
    ]
    at = solved(listed_study(joints, [("b", "a", "B")], {"B": "IPE300"}, loads))
    assert at.reactions[0, :, 2] == pytest.approx([10e3 + 16e3, 30e3 + 8e3])


def test_a_column_of_two_members_buckles_over_both():
    joints = [("a", 0, 0, PIN), ("m", 0, 2), ("b", 0, 6, {"support": "x"})]
    found, sections = checked(
        listed_study(
            joints, [("a", "m", "C"), ("m", "b", "C")], {"C": "HEB200"}, [down(400, "b")], **{"strength.k": 1}
        )
    )
    assert found["interaction", "C"] == pytest.approx(400e3 / compressive_strength(sections[0], 6, "y"))


@pytest.mark.parametrize(("far_end", "length"), [(FIXED, 4), ({}, 6)])
def test_a_strut_holds_a_column_only_if_its_own_far_end_is_held(far_end, length):
    joints = [
        ("a", 0, 0, 0, PIN),
        ("m", 0, 0, 2),
        ("b", 0, 0, 6, {"support": "x y"}),
        ("s", 0, 3, 2, far_end),
    ]
    members = [("a", "b", "C"), ("m", "s", "S", {"release_start": "pinned"} if far_end else {})]
    options = {"strength.k": 1, "frame": {"floors": [{"level": "6 m"}]}}
    found, sections = checked(
        listed_study(joints, members, {"C": "HEB200", "S": "IPE200"}, [down(400, "b")], **options)
    )
    assert found["interaction", "C"] == pytest.approx(
        400e3 / compressive_strength(sections[0], length, "y"), rel=1e-3
    )


def test_a_girder_is_braced_by_its_secondary_beams_and_deflects_over_its_whole_span():
    """Loads at its third points bend the middle third evenly, so Cb is 1. δ = 23·P·L³/648EI."""
    ends = {"support": "x y z rx"}
    joints = [
        ("a", 0, 0, 0, ends),
        ("b", 9, 0, 0, ends),
        ("p", 3, 0, 0),
        ("q", 6, 0, 0),
        ("r", 3, 4, 0, PIN),
        ("s", 6, 4, 0, PIN),
    ]
    members, groups = (
        [("a", "b", "G"), ("p", "r", "S"), ("q", "s", "S")],
        {"G": "IPE400", "S": {"section": "IPE200", "ends": "pinned", "modifiers": {"J": 0}}},
    )
    options = FREE_FLANGES | {"deflection": {"limit": "1/300", "combination": "D"}}
    found, sections = checked(
        listed_study(joints, members, groups, [{"case": "D", "line": "20 kN/m", "groups": "S"}], **options)
    )
    moment = {"case": "D", "names": "a", "moment": ["0 kN m", "120 kN m", "0 kN m"]}
    even = [moment, moment | {"names": "b", "moment": ["0 kN m", "-120 kN m", "0 kN m"]}]
    alone = listed_study(
        [("a", 0, 0, PIN), ("b", 3, 0, ROLLER)], [("a", "b", "G")], {"G": "IPE400"}, even, **FREE_FLANGES
    )
    assert found["interaction", "G"] == pytest.approx(checked(alone)[0]["interaction", "G"])
    assert found["deflection", "G"] == pytest.approx(
        23 * 40e3 * 9**3 / (648 * E * sections["Ix"][0]) / (9 / 300)
    )


def test_a_cantilever_deflects_from_its_root_and_buckles_over_twice_its_length():
    loads = [{"case": "D", "names": "b", "force": ["-10 kN", "0 kN", "-5 kN"]}]
    options = FREE_FLANGES | {"deflection": {"limit": "1/300", "combination": "D"}}
    found, (s,) = checked(
        listed_study([("a", 0, 0, FIXED), ("b", 3, 0)], [("a", "b", "B")], {"B": "IPE300"}, loads, **options)
    )
    assert found["deflection", "B"] == pytest.approx(5e3 * 27 / (3 * E * s["Ix"]) / (6 / 300))
    assert found["slenderness", "B"] == pytest.approx(6 / math.sqrt(s["Iy"] / s["A"]) / 200)


def test_an_edge_beam_does_not_prop_the_cantilevers_that_carry_it():
    joints = [("a", 0, 0, 0, FIXED), ("b", 5, 0, 0, FIXED), ("c", 0, 2, 0), ("d", 5, 2, 0)]
    members, groups = (
        [("a", "c", "B"), ("b", "d", "B"), ("c", "d", "E")],
        {"B": "IPE300", "E": {"section": "IPE200", "ends": "pinned"}},
    )
    loads, limit = [{"case": "D", "line": "4 kN/m", "groups": "E"}], {"limit": "1/300", "combination": "D"}
    found, sections = checked(listed_study(joints, members, groups, loads, deflection=limit))
    assert found["deflection", "B"] == pytest.approx(10e3 * 8 / (3 * E * sections["Ix"][0]) / (4 / 300))
    assert found["deflection", "E"] == pytest.approx(
        5 * 4e3 * 5**4 / (384 * E * sections["Ix"][1]) / (5 / 300)
    )


def test_rafters_deflect_from_eaves_to_eaves():
    joints = [("a", 0, 0, PIN), ("b", 0, 5), ("r", 10, 6), ("c", 20, 5), ("d", 20, 0, PIN)]
    members, limit = (
        [("a", "b", "C"), ("b", "r", "R"), ("r", "c", "R"), ("c", "d", "C")],
        {"limit": "1/250", "combination": "D"},
    )
    study = listed_study(joints, members, {"C": "IPE400", "R": "IPE400"}, [down(50, "r")], deflection=limit)
    assert checked(study)[0]["deflection", "R"] == pytest.approx(
        -solved(study).moved[0, 2, 2] / (20 / 250), rel=0.02
    )


def braced(pattern, storeys=1, **tables):
    groups = [
        {"name": "C", "members": "columns", "section": "HEB200"},
        {"name": "B", "members": "beams", "section": "IPE400", "ends": "pinned"},
        {"name": "R", "members": "braces", "section": "HEB120", "steel": {"fy": "355 MPa"}},
    ]
    frame = {"bays": ["6 m"], "storeys": ["4 m"] * storeys, "base": "pinned", "braces": {"pattern": pattern}}
    loads = [{"case": "D", "lateral": "-100 kN"}]
    return steel_study(
        **{"frame": frame, "groups": groups, "loads": loads, "analysis.rigid_floors": True} | tables
    )


@pytest.mark.parametrize(
    ("pattern", "force", "length"),
    [
        ("diagonal", 100 * 52**0.5 / 6, 52**0.5),
        ("x", 50 * 52**0.5 / 6, 52**0.5),
        ("chevron", 50 * 5 / 3, 5),
        ("v", 50 * 5 / 3, 5),
    ],
)
def test_braces_carry_the_shear_by_statics_and_have_their_own_steel(pattern, force, length):
    """Out of its plane, an x is not held where it crosses."""
    found, sections = checked(braced(pattern, **{"analysis.second_order": False}))
    share = 1e3 * force / compressive_strength(sections[2], length, "y", 355e6)
    assert found["interaction", "R"] == pytest.approx(share if share >= 0.2 else share / 2, rel=0.01)


def test_the_beam_over_a_diagonal_collects_the_shear_that_a_rigid_floor_hides():
    """The force acts at the far end of the beam, so without the floor the beam carries all of it."""
    options = {"loads": [{"case": "D", "lateral": "700 kN"}], "strength.beam_unbraced": 1}
    problem = braced("diagonal", **options).problem()
    found = {own.name: own for own in with_omitted(problem, problem.explain([0, 0, 0])).omitted}
    exact = checked(braced("diagonal", **options, **{"analysis.rigid_floors": False}))[0]["interaction", "B"]
    assert found["collector-force"].ratio == pytest.approx(exact, rel=1e-3) and exact > 1
    assert found["collector-force"].group == "B"


def test_a_shaken_braced_frame_says_that_its_capacity_design_is_left_out():
    seismic = {"seismic": {"coefficient": 0.1, "weight": "900 kN"}, "strength.combinations": "D +- E"}
    for options, is_listed in (({}, False), (seismic, True)):
        problem = braced("chevron", **options).problem()
        found = {own.name: own for own in with_omitted(problem, problem.explain([0, 0, 0])).omitted}
        assert ("capacity-design" in found) == is_listed


def test_a_two_storey_x_meets_at_every_second_floor():
    frame = braced("two-storey x", 3).problem().structure.frame
    braces = frame.points[frame.ends[frame.role == 2]][..., [0, 2]].reshape(-1, 2)
    assert {tuple(own) for own in braces.tolist() if own[0] == 3} == {(3, 4), (3, 12)}


def test_a_braced_storey_has_k_of_1_and_rm_of_1():
    """Its fixed columns bend a little too. The chart's K would add a third to their ratio."""
    loads = [{"case": "D", "line": "200 kN/m"}, {"case": "D", "leaning": "3000 kN"}]
    study = braced("diagonal", loads=loads, **{"frame.base": "fixed"})
    found, sections = checked(study)
    assert found["interaction", "C"] == pytest.approx(
        600e3 / compressive_strength(sections[0], 4, "y"), rel=0.04
    )
    assert found["storey-buckling", "C"] == 0
    drift = solved(braced("diagonal", **{"frame.base": "fixed"})).forces[0, :, 6].min() / -100e3
    assert found["stability", None] == pytest.approx(4200e3 * drift * 3, rel=1e-3)


def test_a_flagpole_that_holds_a_leaning_column():
    """It buckles at π²EI/(K·L)² under both loads together, so K grows by √(1 + Q/P). Its sway is H·L³/3EI over 1 − θ."""
    joints = [("a", 0, 0, FIXED), ("b", 0, 4), ("c", 6, 0, PIN), ("d", 6, 4)]
    members = [("a", "b", "C"), ("c", "d", "G"), ("b", "d", "B")]
    groups = {"C": "HEB300", "G": "HEB300", "B": {"section": "IPE300", "ends": "pinned"}}
    options = {"analysis.second_order": True, "analysis.rigid_floors": True}
    modelled = listed_study(joints, members, groups, [down(300, "b"), down(900, "d")], **options)
    leaning = listed_study(
        joints[:2],
        members[:1],
        {"C": "HEB300"},
        [down(300, "b"), {"case": "D", "leaning": "900 kN"}],
        **options,
    )
    for study in (modelled, leaning):
        found, sections = checked(study)
        K = 2 * math.sqrt((1.6 + 4) * 1000 / (1001 + 7.5) + 11.5 / 1008.5)
        share = 300e3 / compressive_strength(sections[0], 4 * K, "x")
        assert found["storey-buckling", "C"] == pytest.approx(share, rel=1e-6)
        theta = 1200e3 * 16 / (3 * E * sections["Ix"][0])
        assert found["stability", None] == pytest.approx(theta / (1 - 0.15 / 4) * 3, rel=1e-6)
    pushed = [down(300, "b"), {"case": "D", "leaning": "900 kN"}, {"case": "D", "lateral": "10 kN"}]
    at = solved(listed_study(joints[:2], members[:1], {"C": "HEB300"}, pushed, **options))
    assert at.moved[0, 1, 0] == pytest.approx(10e3 * 64 / (3 * E * sections["Ix"][0]) / (1 - theta), rel=1e-3)
    assert at.reactions[0, 0, 2] == pytest.approx(300e3)


def test_a_moment_frame_is_not_braced_by_a_tower_that_stands_apart():
    joints = [
        (f"{name}{x}", x, z, PIN if not z else {})
        for x in (0, 40, 50, 54)
        for name, z in (("f", 0), ("h", 4))
    ]
    members = [(f"f{x}", f"h{x}", "T" if x < 50 else "C") for x in (0, 40, 50, 54)]
    members += [("h0", "h40", "T"), ("f0", "h40", "T", {"kind": "brace"}), ("h50", "h54", "B")]
    loads = [down(300, ["h50", "h54"])]
    groups, options = {"C": "HEB200", "B": "IPE200", "T": "HEB600"}, {"analysis.rigid_floors": True}
    both = checked(listed_study(joints, members, groups, loads, **options))[0]
    alone = checked(
        listed_study(
            joints[4:], [*members[2:4], members[-1]], {"C": "HEB200", "B": "IPE200"}, loads, **options
        )
    )[0]
    assert both["interaction", "C"] == pytest.approx(alone["interaction", "C"])


def test_tiers_are_named_for_their_storeys():
    groups = [
        {"name": "C", "members": "columns", "each": 2, "sections": "HEB"},
        {"name": "B", "members": "beams", "each": "storey", "sections": "IPE"},
    ]
    problem = steel_study(frame={"bays": ["6 m"], "storeys": ["4 m"] * 3}, groups=groups).problem()
    assert problem.space.names == ("C:1-2", "C:3", "B:1", "B:2", "B:3")
    assert problem.lengths == pytest.approx([16, 8, 6, 6, 6])


def test_a_beam_that_twists_to_hold_a_cantilever_says_so():
    joints = [("a", 0, 0, 0, FIXED), ("b", 6, 0, 0, FIXED), ("m", 3, 0, 0), ("t", 3, 1, 0)]
    problem = listed_study(
        joints, [("a", "b", "G"), ("m", "t", "S")], {"G": "IPE400", "S": "IPE200"}, [down(20, "t")]
    ).problem()
    found = with_omitted(problem, problem.explain([0, 0]))
    torsion, s = next(own for own in found.omitted if own.name == "member-torsion"), problem.sections[0]
    assert found.feasible and torsion.fails
    assert torsion.ratio == pytest.approx(10e3 * s["tf"] / s["J"] / (0.9 * 0.6 * FY))


def test_a_wall_is_a_cantilever_in_bending_and_shear():
    groups = [
        {"name": "C", "members": "columns", "section": "HEB100", "modifiers": {"A": 0.001, "Ix": 0.001}},
        {"name": "B", "members": "beams", "section": "IPE200"},
        {
            "name": "W",
            "members": "walls",
            "thickness": "200 mm",
            "material": {"E": "25 GPa", "unit_weight": "24 kN/m^3"},
        },
    ]
    frame = {"bays": ["4 m"], "storeys": ["3 m"] * 2, "walls": {}}
    at = solved(
        steel_study(
            frame=frame,
            groups=groups,
            loads=[{"case": "D", "lateral": "500 kN", "storeys": 2}],
            **{"analysis.rigid_floors": True},
        )
    )
    EI, GA = 25e9 * 0.2 * 4**3 / 12, 25e9 / 2.4 * 0.8 / 1.2
    assert at.moved[0, :, 0].max() == pytest.approx(500e3 * (6**3 / (3 * EI) + 6 / GA), rel=1e-3)
    assert np.abs(at.reactions[0, :2, 2]) == pytest.approx([750e3] * 2, rel=1e-3)


@pytest.mark.parametrize("is_braced", [False, True])
def test_a_forecast_redoes_every_check_that_a_new_section_reaches(is_braced):
    frame = {"bays": ["6 m", "5 m"], "bays_y": ["5 m"], "storeys": ["4 m"] * 3}
    groups = [
        {"name": "E", "members": "columns", "lines": [1, 3], "each": "storey", "sections": "HEB"},
        {"name": "I", "members": "columns", "lines": [2], "each": 2, "sections": "HEB"},
        {"name": "X", "members": "beams", "direction": "x", "each": "storey", "sections": "IPE"},
        {
            "name": "Y",
            "members": "beams",
            "direction": "y",
            "sections": "IPE",
            "ends": "pinned" if is_braced else "rigid",
        },
    ]
    loads = [{"case": "D", "area": "5 kPa"}, {"case": "D", "lateral": "40 kN"}]
    if is_braced:
        frame["braces"] = {"pattern": "chevron", "direction": "y", "lines": [1, 3]}
        groups.append({"name": "R", "members": "braces", "sections": "HEA"})
        loads.append({"case": "D", "leaning": "900 kN"})
    rules = dict.fromkeys(("beam_flange", "upper_column", "strong_column"), True)
    problem = steel_study(frame=frame, groups=groups, loads=loads, rules=rules, **{"steel.ry": 1.1}).problem()
    design = np.rint(0.6 * problem.space.upper)
    others = design + np.vstack([3 * np.eye(len(design)), -4 * np.eye(len(design))])
    evaluator = problem.evaluator(problem.model, problem.by_group, problem.material)
    evaluator.evaluate(
        problem.sections, problem.properties, problem.rows(design), np.empty((1, len(problem.checks)))
    )
    for rows, forecast in zip(problem.rows(others), problem.forecast(design, others), strict=True):
        evaluator.recheck(problem.sections[rows], problem.properties[rows])
        assert np.array_equal(forecast, evaluator.found["ratio"])


def random_building(seed, turn=0.0):
    """A skewed building of two storeys, with a secondary beam, a balcony, braces and some pins. `turn` is in degrees."""
    rng, (cos, sin) = (
        np.random.default_rng(seed),
        (math.cos(math.radians(turn)), math.sin(math.radians(turn))),
    )
    plan = dict(
        zip("abcd", np.array([(0, 0), (6, 0), (6, 5), (0, 5)]) + rng.uniform(-0.7, 0.7, (4, 2)), strict=True)
    )
    plan |= {
        "p": 0.6 * plan["a"] + 0.4 * plan["b"],
        "q": (plan["c"] + plan["d"]) / 2,
        "t": plan["b"] + (2, 0),
    }
    base = [FIXED, PIN][seed % 2]
    joints = [
        (
            f"{name}{level}",
            float(cos * x - sin * y),
            float(sin * x + cos * y),
            3.5 * level,
            {} if level else base,
        )
        for level in range(3)
        for name, (x, y) in plan.items()
        if level or name in "abcd"
    ]
    members = [
        (f"{name}0", f"{name}2", "C", {"roll": turn + int(rng.choice([0, 90, 20]))}) for name in "abcd"
    ]
    for n in (1, 2):
        pins = [{"release_start": "pinned"} if rng.random() < 0.25 else {} for _ in range(4)]
        members += [
            (f"{i}{n}", f"{j}{n}", "B", pin)
            for (i, j), pin in zip(("ab", "bc", "cd", "da"), pins, strict=True)
        ]
        members += [(f"p{n}", f"q{n}", "S"), (f"t{n}", f"b{n}", "T")]
    members += [("a0", "p1", "R", {"kind": "brace"}), ("b0", "p1", "R", {"kind": "brace"})] * (seed % 3 > 0)
    pinned = {"ends": "pinned", "section": "HEA200", "steel": {"fy": "355 MPa", "ry": 1.25}}
    groups = {"C": "HEB260", "B": "IPE360", "T": "IPE240", "S": pinned} | ({"R": pinned} if seed % 3 else {})
    loads = [
        {"case": "D", "area": "6 kPa"},
        {"case": "D", "point": "15 kN", "at": 0.2, "groups": "T"},
        {"case": "D", "leaning": f"{300 * (seed % 4 > 1)} kN"},
        {"case": "W", "names": ["c1", "c2"], "force": [f"{40 * cos!r} kN", f"{40 * sin!r} kN", "0 kN"]},
    ]
    options = {
        "frame": {"panels": [{"name": n, "corners": [f"{name}{n}" for name in "abcd"]} for n in (1, 2)]},
        "analysis": {
            "rigid_floors": seed % 5 > 1,
            "rigid_zone": 0.5,
            "shear_deformation": True,
            "p_small_delta": seed % 2 > 0,
        },
        "strength": {
            "code": "AISC 360-16",
            "combinations": "1.2 D +- W",
            "beam_unbraced": [1, 0.5][seed % 2],
        },
        "rules": {"strong_column": True, "beam_flange": True},
        "deflection": {"limit": "1/300", "combination": "D"},
        "steel.ry": 1.1,
    }
    return listed_study(joints, members, groups, loads, **options)


@pytest.mark.parametrize("seed", range(8))
def test_a_half_or_a_quarter_turn_changes_no_check_and_every_working_holds(seed):
    first = checked(random_building(seed))[0]
    for turn in (90, 180):
        assert ratios(random_building(seed, turn).problem()) == pytest.approx(first, rel=1e-3, abs=1e-6)


@pytest.mark.parametrize(("first", "second"), [(PIN, ROLLER), (FIXED, FIXED)])
def test_a_lone_beam_is_verified_although_its_joints_do_not_move(first, second):
    joints, loads = [("a", 0, 0, first), ("b", 6, 0, second)], [{"case": "D", "line": "10 kN/m"}]
    assert listed_study(joints, [("a", "b", "B")], {"B": "IPE300"}, loads).problem().verify([[0]])[0].passes


def test_a_stiff_wall_on_columns_is_verified():
    wall = {
        "name": "W",
        "members": "walls",
        "thickness": "200 mm",
        "material": {"E": "25 GPa", "unit_weight": "24 kN/m^3"},
    }
    groups = [*({"name": kind, "members": kind, "section": "HEB200"} for kind in ("columns", "beams")), wall]
    frame = {"bays": ["6 m"] * 2, "storeys": ["4 m"] * 2, "walls": {"storeys": 2, "lines": 1}}
    assert steel_study(frame=frame, groups=groups, analysis={}).problem().verify([[0, 0, 0]])[0].verified


@pytest.mark.parametrize(
    ("written", "names"),
    [
        ("hss 8.75 x .5", None),
        ("HSS9.625×0.5", ["HSS9.625X0.500"]),
        ("HSS 5-1/2x5-1/2x3/8", ["HSS5-1/2X5-1/2X3/8"]),
        ("pipe 3-1/2 std", ["Pipe3-1/2STD"]),
        ("HSS2X2", ["HSS2X2X1/8", "HSS2X2X3/16", "HSS2X2X1/4"]),
    ],
)
def test_tubes_by_their_names(written, names):
    if names is None:
        with pytest.raises(InputError, match=r"unknown section .* Did you mean"):
            steel_study(written).problem()
    else:
        assert list(steel_study(written).problem().names["C"]) == names


def test_families_of_tubes():
    every, square, both = (
        steel_study(own).problem().names["C"] for own in ("HSS", "square HSS", ["HSS", "HSS9.625X0.500"])
    )
    assert set(both) - set(every) == {"HSS9.625X0.500"} and "HSS8X4X1/4" in set(every) - set(square)
    assert all(name.count("X") == 1 for name in steel_study("HSS round").problem().names["C"])


@pytest.mark.parametrize("code", ["AISC 360-10", "AISC 360-16"])
@pytest.mark.parametrize(
    ("column", "beam", "fy"),
    [
        ("HSS12X12X3/16", "HSS20X4X1/4", 350),
        ("HSS20.000X0.250", "Pipe12STD", 500),
        ("HSS16X8X1/4", "HSS24X12X5/16", 1000),
    ],
)
def test_the_workings_of_slender_tubes_hold(column, beam, fy, code):
    frame = {"bays": ["9 m"], "bays_y": ["5 m"], "storeys": ["4 m"]}
    strength = {"code": code, "combinations": "D", "beam_unbraced": 1}
    found = checked(steel_study(column, beam, frame=frame, strength=strength, **{"steel.fy": f"{fy} MPa"}))[0]
    assert 0 < found["interaction", "C"] < 1


def test_a_tube_whose_wall_is_too_thin_fails_with_that_reason():
    problem = steel_study("HSS20.000X0.250", **{"steel.fy": "1100 MPa"}).problem()
    found = problem.explain([0, 0])
    assert not found.feasible and "too thin" in found.governing.where
    assert_workings_hold(found)


@pytest.mark.parametrize(
    ("name", "design"),
    [
        ("braced", {"B:1": "W18X40", "B:2": "W18X40", "B:3": "W24X76", "R": "HSS6.625X0.250"}),
        ("portal", {"C": "IPE400", "R": "IPE400"}),
    ],
)
def test_the_manuals_buildings_pass_with_stout_sections(tmp_path, name, design):
    page = (Path(__file__).parents[3] / "docs" / "buildings.md").read_text(encoding="utf-8")
    (tmp_path / "study.toml").write_text(
        re.search(rf"```toml\n(# {name}\.toml.*?)```", page, re.S)[1], encoding="utf-8"
    )
    found = frameopt.check(frameopt.load_study(tmp_path / "study.toml"), design)
    assert found.passes
    assert_workings_hold(found)
