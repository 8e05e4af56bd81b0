"""Concrete frames: databases, checks worked by hand, and the published designs."""

import math

import numpy as np
import pytest
from builders import PUBLISHED, member_forces

import frameopt
from frameopt.engineering.analysis.response import AXIAL, DRIFT, MOMENT
from frameopt.engineering.codes.aci318 import shear, slenderness, strength
from frameopt.engineering.codes.aci318.materials import Materials, strength_reduction

DESIGN = PUBLISHED["rc-4-storey"]["earlier"]["design"]


def study(**values):
    return frameopt.load_study("rc-4-storey", values)


def explained(design=DESIGN, **values):
    problem = study(**values).problem()
    assessment = problem.explain(problem.encode(design))
    return assessment, {(c.name, c.group): c.ratio for c in assessment.checks}


@pytest.mark.parametrize(
    ("name", "source", "dollars", "blocked_by"),
    [
        ("rc-4-storey", "paper", 21538, "interaction"),
        ("rc-4-storey", "earlier", 22207, None),
        ("rc-8-storey", "earlier", 48263, None),
        ("rc-12-storey", "earlier", 81138, None),
        ("rc-12-storey", "paper", 80569, "upper-column"),
    ],
)
def test_published_designs(name, source, dollars, blocked_by):
    assessment = frameopt.check(
        frameopt.load_study(name), PUBLISHED[name].get(source, PUBLISHED[name])["design"]
    )
    assert assessment.objective.value == pytest.approx(dollars, abs=2) and assessment.verified
    assert (None if assessment.feasible else assessment.governing.name) == blocked_by


@pytest.mark.parametrize("name", ["rc-4-storey", "rc-8-storey", "rc-12-storey"])
def test_the_lateral_loads_are_the_largest_that_the_earlier_design_passes(name):
    forces = [f"{1.005 * force} N" for force in frameopt.load_study(name).settings.loads[2].lateral]
    problem = frameopt.load_study(name, {"loads[3].lateral": forces}).problem()
    assert not problem.evaluate(problem.encode(PUBLISHED[name]["earlier"]["design"])).feasible[0]


def test_the_databases_hold_what_the_rules_allow():
    tables = frameopt.section_tables(study())
    beams, columns = (tables[kind].columns["name"] for kind in ("beams", "columns"))
    assert len({name.split()[0] for name in beams}) == 26 and len(columns) == 55  # as in the paper
    assert [name for name in columns if name.startswith("350")] == [
        "350x350 4D25",
        "350x350 6D25",
        "350x350 8D25",
    ]
    # Four D19 fit a layer, so seven could stand in no symmetric pair of layers.
    assert {name.split()[1][:1] for name in beams if name.startswith("300x500")} == set("234568")
    assert (
        "300x450 4D25"
        in frameopt.section_tables(study(**{"sections.columns.aspect": 1.5}))["columns"].columns["name"]
    )


@pytest.mark.parametrize(
    ("key", "value", "blamed"),
    [
        ("beams.max_depth", "400 mm", "beams.max_depth"),
        ("beams.clear_spacing", "400 mm", "beams.clear_spacing"),
        ("beams.bottom_bar", "5 mm", "beams.bottom_bar"),
        ("columns.ratio", [0.07, 0.08], "columns.ratio"),
        ("columns.tie", "6 mm", "columns.tie"),
        ("beams.step", "0.01 mm", "beams"),
        ("columns.sides", {"from": "1 mm", "to": "9 m", "step": "1 mm"}, "columns.sides"),
    ],
)
@pytest.mark.filterwarnings("ignore::frameopt.InputWarning")
def test_rules_that_admit_nothing_or_too_much_are_named(key, value, blamed):
    with pytest.raises(frameopt.InputError) as caught:
        study(**{f"sections.{key}": value}).problem()
    assert caught.value.key == f"sections.{blamed}"


@pytest.mark.parametrize(
    ("group", "name", "cause"),
    [
        ("B1", "320x500 3D19/5D22", "beams.widths"),
        ("B1", "300x520 3D19/5D22", "beams.step"),
        ("B1", "300x400 3D19/3D22", "beams.depth_ratio"),
        ("B1", "450x950 6D19/6D22", "beams.max_depth"),
        ("B1", "300x500 3D20/5D22", "beams.bottom_bar"),
        ("B1", "300x500 3D19/7D22", "beams.clear_spacing"),
        ("B1", "300x750 2D19/5D22", "As,min"),
        ("B1", "300x450 3D19/6D22", "As,max"),
        ("B1", "350x350 8D25", "not the name of a beam"),
        ("C1", "350x400 8D25", "columns.aspect"),
        ("C1", "600x600 4D25", "columns.ratio"),
        ("C1", "300x300 8D25", "columns.clear_spacing"),
        ("C1", "300x300 5D25", "odd number"),
    ],
)
def test_a_name_that_breaks_a_rule_says_which(group, name, cause):
    with pytest.raises(frameopt.InputError, match=cause):
        explained(DESIGN | {group: name})


def test_spellings_of_a_name_and_a_groups_own_list():
    typed = DESIGN | {"B1": "300 × 500  3-d19 / 5-D22", "C1": "350X350 8Ø25"}
    assert explained(typed)[0].design == DESIGN
    assert study(**{"groups.C1.sections": ["300x300", "400x400 4D25"]}).problem().names["C1"] == [
        "300x300 4D25",
        "300x300 6D25",
        "400x400 4D25",
    ]


def test_flexure_of_a_singly_reinforced_beam():
    As, m = 3 * math.pi * 0.025**2 / 4, Materials(28e6, 420e6, 2008, 200e9)
    design, _, strain = strength.flexural_strength(strength.section_of([(0.5, 0.3)], [(0.44, 3, 0.025)]), m)
    a = As * 420e6 / (0.85 * 28e6 * 0.3)
    assert (design, strain) == pytest.approx(
        (0.9 * As * 420e6 * (0.44 - a / 2), 0.003 * (0.44 * 0.85 / a - 1))
    )


def test_where_the_editions_differ():
    old, new = Materials(25e6, 500e6, 2008, 200e9), Materials(25e6, 500e6, 2019, 200e9)
    assert (strength_reduction(old, 0.005), strength_reduction(new, 0.005)) == pytest.approx(
        (0.9, 0.65 + 0.25 * 2.5 / 3)
    )
    assert shear.concrete_shear(old, 0.4, 0.35, 0.56e6, 0.16) == pytest.approx(0.85e6 * 1.25 * 0.14)
    assert shear.concrete_shear(new, 0.4, 0.35, 0.48e6, 0.16) == pytest.approx((0.85e6 + 0.5e6) * 0.14)
    assert shear.concrete_shear(old, 0.4, 0.35, -1e6, 0.16) == 0


def test_a_slender_column_in_single_curvature():
    """Pc = π²·0.4·15e6/(1.6·25) = 1,480 kN and Cm = 0.8, so δ = 0.8/(1 - 600/1110)."""
    m = Materials(28e6, 420e6, 2008)
    assert slenderness.moment_along(m, 40e3, 20e3, 600e3, 0.0, 15e6, 5.0, 0.3) == pytest.approx(
        (40e3 * 1.7405, 1.7405), rel=1e-3
    )
    assert slenderness.moment_along(m, 1e3, -1e3, 600e3, 0.0, 15e6, 3.0, 0.3) == pytest.approx(
        (600e3 * 0.024, 1)
    )
    assert slenderness.moment_along(m, 40e3, 20e3, 1200e3, 0.0, 15e6, 5.0, 0.3)[0] == math.inf


def test_the_sway_magnifier_is_one_over_one_minus_q():
    values = {
        "frame.storeys": ["8 m"],
        "loads[3].lateral": "60 kN",
        "analysis.rigid_floors": True,
        "strength.combinations": ["1.2 D + L + E"],
    }
    values["groups"] = [{"name": "B", "members": "beams"}, {"name": "C", "members": "columns"}]
    design = {"B": "300x500 4D19/5D22", "C": "300x300 6D25"}
    problem = study(**values).problem()
    forces = member_forces(problem, problem.encode(design))[0]
    total, sway = forces[0], forces[problem.by_member.lateral_parts[0]]
    Q = -total[3:, AXIAL].sum() * sway[-1, DRIFT] / 60e3
    assessment, ratios = explained(design, **values)
    expected = np.abs(total[-1] + sway[-1] * (1 / (1 - Q) - 1))[MOMENT : MOMENT + 2].max()
    assert Q > 0.1 and ratios["stability", None] == pytest.approx(Q / (1 - 1 / 1.4))
    assert assessment.details["column_forces"].columns["M"][-1] == pytest.approx(expected)
    second = explained(design, **values, **{"analysis.second_order": True})[1]
    for check in (("interaction", "C"), ("hogging", "B")):
        assert ratios[check] == pytest.approx(second[check], rel=0.01)


def test_shear_and_stirrups_by_hand():
    problem = study().problem()
    beams = member_forces(problem, problem.encode(DESIGN))[0][0, [0, 1, 2, 7, 8, 9]]
    unbalanced = np.abs(beams[:, MOMENT : MOMENT + 2].sum(axis=1))
    Vu, tension = (
        (1.2 * 22.3e3 + 1.6 * 10.7e3) * 3.75 + unbalanced.max() / 7.5,
        beams[unbalanced.argmax(), AXIAL],
    )
    assessment, ratios = explained(**{"strength.combinations": ["1.2 D + 1.6 L + 0 E"]})
    d, Av = 0.5 - 0.061 - 0.047 * 2 / 5, math.pi * 0.01**2 / 2
    root = math.sqrt(23.5) * 1e6 * 0.3 * d
    Vc = 0.17 * root * (1 - 0.29 * tension / 0.15e6)
    assert ratios["shear", "B1"] == pytest.approx(Vu / (0.75 * (Vc + 0.66 * root)))
    spacing = assessment.details["schedule"].columns["spacing"]
    assert spacing[0] == pytest.approx(math.floor(100 * Av * 392e6 * d / (Vu / 0.75 - Vc)) / 100)
    assert spacing[3] == pytest.approx(0.3)  # the least side, since the shear needs none


def test_stirrups_are_priced_only_when_asked():
    plain, priced = explained()[0], explained(**{"rules.price_stirrups": True})[0]
    mass = sum(priced.details["schedule"].columns["stirrups"])
    assert 500 < mass < 1500 and priced.objective.value == pytest.approx(
        plain.objective.value + mass * 7065 / 7850
    )


def test_co2_counts_concrete_and_steel():
    concrete = 90 * 2 * 0.15 + 26.4 * (0.1225 + 0.09) - 90 * 0.15
    steel = 7850 * math.pi / 4 * (45 * 7 * 0.019**2 + 90 * 5 * 0.022**2 + 26.4 * 14 * 0.025**2)
    objective = explained(objective="co2")[0].objective
    assert (objective.name, objective.unit) == ("co2", "kg")
    assert objective.value == pytest.approx(concrete * 2400 * 0.119 + steel * 1.99)


def test_drift_and_strong_columns():
    assessment, ratios = explained(
        **{"rules.strong_column": True}, drift={"limit": 0.002, "combination": "E"}
    )
    assert ratios["drift", None] > 1 and ratios["strong-column", "C2"] > 1.5 and not assessment.feasible
    beams = {row["name"]: row for row in frameopt.section_tables(study())["beams"].rows()}[DESIGN["B2"]]
    column = strength.section_of([(0.3, 0.3)], [(0.0625, 3, 0.025), (0.2375, 3, 0.025)])
    m, roof = Materials(23.5e6, 392e6, 2008, 200e9), assessment.details["column_forces"].rows()
    least = min(row["P"] for row in roof if row["group"] == "C2" and "storey 4" in row["member"])
    Mn = strength.nominal_forces(column, m, strength.neutral_axis(column, m, least))[1]
    assert ratios["strong-column", "C2"] == pytest.approx(
        1.2 * (beams["Mn_sagging"] + beams["Mn_hogging"]) / Mn, rel=0.01
    )


def one_storey(height, inner, outer, load, edition, **values):
    groups = [
        {"name": "B", "members": "beams"},
        *({"name": lines, "members": "columns", "lines": lines} for lines in ("interior", "exterior")),
    ]
    values |= {"frame": {"bays": ["6 m"] * 2, "storeys": [height]}, "groups": groups, "loads": [load]}
    values["strength"] = {"code": f"ACI 318-{edition}", "combinations": [load["case"]]}
    return explained({"B": "450x900 6D19/5D22", "interior": inner, "exterior": outer}, **values)


@pytest.mark.parametrize(("edition", "passes"), [("05", True), ("08", False), ("19", False)])
def test_a_columns_own_magnifier_counts_towards_the_limit_of_1_4(edition, passes):
    """Stout neighbours brace a slender column. It has no end moments, so Cm = 1, and all its load lasts."""
    load = {"case": "D", "line": "65 kN/m"}
    assessment, ratios = one_storey("6.5 m", "300x300 6D25", "600x600 8D25", load, edition)
    (Pu,) = (row["P"] for row in assessment.details["column_forces"].rows() if row["group"] == "interior")
    Pc = math.pi**2 * 0.4 * 4700e6 * 23.5**0.5 * 0.3**4 / 12 / (2 * (6.5 - 0.45) ** 2)
    delta = 1 / (1 - Pu / (0.75 * Pc))
    assert delta > 1.4 and assessment.feasible == passes
    assert passes or ratios["stability", None] == pytest.approx((1 - 1 / delta) / (1 - 1 / 1.4))


@pytest.mark.parametrize(("edition", "spacing"), [("08", 0.4), ("19", 0.26)])
def test_in_2019_a_column_needs_the_least_stirrups_sooner(edition, spacing):
    """Half of φVc is 100 kN by 0.17 √f′c, but 56 kN by 2019's formula without stirrups. Then d/2 = 269 mm holds."""
    load, column = {"case": "E", "lateral": "220 kN"}, "600x600 8D25"
    assessment, _ = one_storey("3 m", column, column, load, edition, **{"analysis.rigid_floors": True})
    inner = assessment.details["stirrups"].rows()[1]
    assert 60e3 < inner["Vu"] < 95e3 and inner["spacing"] == pytest.approx(1e3 * spacing)


def test_a_leaning_load_adds_to_the_stability_index():
    """Q = ΣP·Δ/(V·h), so twice the frame's own gravity beside it makes Q three times as large."""
    frame, loads = {"bays": ["5 m"], "storeys": ["4 m"]}, [{"case": "D", "line": "40 kN/m"}]
    groups = [{"name": "B", "members": "beams"}, {"name": "C", "members": "columns"}]
    values = {
        "frame": frame,
        "groups": groups,
        "seismic": None,
        "drift": None,
        "strength.combinations": "1.4 D",
    }
    found = []
    for own in (loads, [*loads, {"case": "D", "leaning": "400 kN"}]):
        problem = frameopt.load_study(
            "rc-4-storey", values | {"loads": own, "analysis.self_weight": False}
        ).problem()
        found.append(problem.analyse(problem.space.upper)[0].notes.indices[0, 0])
    assert found[1] == pytest.approx(3 * found[0]) and found[0] > 0
