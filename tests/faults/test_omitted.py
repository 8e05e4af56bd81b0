"""What a study leaves out of its code. The ratios come from separate calculations of each frame."""

from pathlib import Path

import pytest
from builders import design_options, steel_study
from calculations import assert_workings_hold

import frameopt
from frameopt.engineering.codes.aci318.walls import shear_amplification

STUDIES = Path(__file__).parent / "studies"
WALLS = dict.fromkeys(("X:1-7", "Y:1-7"), "400 W16@400 B800 12D32")
NOTIONAL = {"C": "HEB240", "B": "IPE300"}


def omitted(found):
    return {own.name: own for own in found.omitted}


def worst(found):
    return max(check.severity for check in found.checks)


@pytest.mark.parametrize(
    ("study", "design", "name", "ratio", "mend"),
    [
        ("no-notional", NOTIONAL, "notional-loads", 1.025, {"strength.notional_loads": True}),
        (
            "first-order",
            {"C": "HEB220", "B": "IPE400"},
            "second-order",
            1.145,
            {"analysis.second_order": True},
        ),
        (
            "rigid-floor",
            {"C": "HEB160", "B": "IPE300"},
            "beam-axial-force",
            1.207,
            {"analysis.rigid_floors": False},
        ),
        (
            "no-cd",
            {"C": "HEB200", "B": "IPE330"},
            "deflection-amplification",
            1.985,
            {"drift.limit": 0.00364},
        ),
        (
            "short-bays",
            {"C": "W14X109", "B": "W24X103"},
            "shear-deformation",
            1.206,
            {"analysis.shear_deformation": True},
        ),
        ("walls-no-eccentricity", WALLS, "accidental-torsion", 3.01, {"seismic.eccentricity": 0.05}),
    ],
)
def test_a_requirement_that_is_left_out_has_its_ratio_and_its_mend(checked, study, design, name, ratio, mend):
    found = checked(study, design)
    failing = [own.name for own in found.omitted if own.fails]
    assert found.passes and failing == [name] + ["shear-deformation"] * (study == "no-notional")
    assert omitted(found)[name].ratio == pytest.approx(ratio, abs=0.003)
    ((key, value),) = mend.items()
    assert f"{key} = {str(value).lower()}" in omitted(found)[name].mend
    mended = checked(study, design, **mend)
    assert name not in omitted(mended) and worst(mended) == pytest.approx(ratio, abs=0.003)


@pytest.mark.filterwarnings("ignore:.*no gravity load has a factor")
def test_p_small_delta_adds_to_the_sway_of_a_heavy_portal(checked):
    design = {"C": "HEB180", "B": "IPE600"}
    assert omitted(checked("heavy-portal", design))["p-small-delta"].ratio == pytest.approx(1.035, abs=0.002)
    mended = checked("heavy-portal", design, **{"analysis.p_small_delta": True})
    assert mended.verified and worst(mended) == pytest.approx(1.035, abs=0.002)


def test_a_frame_that_holds_up_three_times_its_own_gravity_fails(checked):
    loads = [
        {"case": "D", "line": "25 kN/m"},
        {"case": "W", "lateral": "110 kN"},
        {"case": "D", "leaning": "2025 kN"},
    ]
    found = checked("leaning", {"C": "W14X74", "B": "W21X48"}, loads=loads)
    ratios = {(check.name, check.group): check.ratio for check in found.checks}
    assert found.verified and (ratios["interaction", "C"], ratios["interaction", "B"]) == pytest.approx(
        (1.24, 1.21), rel=0.01
    )
    assert ratios["stability", None] > ratios["storey-buckling", "C"] > ratios["interaction", "C"]
    assert_workings_hold(found)


def test_a_seismic_2d_frame_says_that_nothing_leans_on_it(checked):
    design = {"C": "HEB200", "B": "IPE330"}
    assert omitted(checked("no-cd", design))["leaning-loads"].ratio is None
    loads = [
        {"case": "D", "line": "30 kN/m"},
        {"case": "L", "line": "10 kN/m"},
        {"case": "D", "leaning": "0 kN"},
    ]
    assert "leaning-loads" not in omitted(checked("no-cd", design, loads=loads))


def test_the_tall_walls_fail_in_shear_as_special_walls():
    thin, thick = "250 W16@450 B1400 12D20", "350 W16@450 B1400 16D20"
    optimum = {
        "X1": [thick, thin, thin, "none"],
        "X2": ["250 W16@450 B1400 12D28", thin, thin, "none"],
        "X3": ["none"] * 4,
        "Y1": [thick, thin, thin, "none"],
        "Y2": [thick, thin, "none", "none"],
        "Y3": ["450 W16@350 B1400 12D28", thin, thin, "none"],
    }
    design = {f"{name}:{5 * n + 1}-{5 * n + 5}": own[n] for name, own in optimum.items() for n in range(4)}
    found = frameopt.check(frameopt.load_study("walls-20-storey"), design)
    shear = omitted(found)["shear-amplification"]
    assert found.passes and "= 2.7" in shear.mend
    assert (shear.check, shear.ratio) == ("shear", pytest.approx(1.72, abs=0.01))


def test_the_amplification_of_a_walls_shear():
    """ACI MNL-17's wall is 92 ft high and 28 ft long, with eight storeys: Ωv = 1.5 and ωv = 1.57."""
    assert shear_amplification(92 * 0.3048, 28 * 0.3048, 8) == pytest.approx(1.5 * 1.57, rel=0.003)
    assert [shear_amplification(hw, 6.0, 3) for hw in (9.0, 10.0)] == [1.0, 1.5]


def test_a_unit_k_holds_only_while_b2_is_at_most_1_1(checked):
    found = checked("first-order", {"C": "HEB220", "B": "IPE400"}, **{"strength.k": 1})
    assert omitted(found)["effective-length"].ratio == pytest.approx(0.996, abs=0.001) and worst(found) < 0.99
    stiff = {"C": "HEB500", "B": "IPE600"}
    assert "effective-length" not in omitted(checked("no-notional", stiff, **{"strength.k": 1}))
    assert "effective-length" in omitted(checked("no-notional", stiff, **{"strength.k": 0.65}))
    assert "effective-length" not in omitted(checked("no-notional", NOTIONAL, **{"strength.k": 4}))


def test_the_100_30_rule_and_a_heavier_column_over_a_lighter():
    design = {"C1": "HEB180", "C2": "HEB200", "B1": "IPE220", "B2": "IPE200"}
    found = omitted(frameopt.check(frameopt.load_study("steel-3d-2"), design))
    assert found["upper-column"].ratio == pytest.approx(78.1 / 65.3, rel=0.005)  # their areas, in cm²
    both = [
        f"{gravity} {load}"
        for gravity in ("1.2 D + L + 0.2 S", "0.9 D")
        for load in ("+- Ex +- 0.3 Ey", "+- Ey +- 0.3 Ex")
    ]
    combinations = ["1.4 D", "1.2 D + 1.6 L + 0.5 S", "1.2 D + L + 1.6 S", *both]
    values = {"strength.combinations": combinations, "drift": None}
    alone = omitted(frameopt.check(frameopt.load_study("steel-3d-2", {"drift": None}), design))
    mended = frameopt.check(frameopt.load_study("steel-3d-2", values), design)
    assert alone["orthogonal-loads"].ratio == pytest.approx(worst(mended), rel=1e-3)
    assert not {"orthogonal-loads", "load-combinations"} & set(omitted(mended)) and "seismic-drift" in alone


def test_a_roof_in_uplift_needs_its_combination_and_its_bottom_flange_braced():
    loads = [{"case": "D", "line": "1 kN/m"}, {"case": "W", "line": "-12 kN/m"}]
    strength = {"code": "AISC 360-16", "combinations": ["1.4 D"], "beam_unbraced": 0}
    design = {"C": "HEB200", "B": "IPE200"}
    found = omitted(frameopt.check(steel_study(beam="IPE200", loads=loads, strength=strength), design))
    assert '"1.2 D + W", "0.9 D + W"' in found["load-combinations"].mend and "bottom-flange" not in found
    strength["combinations"] += ["1.2 D + W", "0.9 D + W"]
    found = omitted(frameopt.check(steel_study(beam="IPE200", loads=loads, strength=strength), design))
    assert found["bottom-flange"].fails and "load-combinations" not in found


def test_a_long_light_beam_is_held_to_the_usual_deflection():
    """Between stout columns it deflects by nearly wL⁴/384EI. IPE300 has I = 8,356 cm⁴."""
    values = {"frame": {"bays": ["20 m"], "storeys": ["2 m"]}, "loads": [{"case": "D", "line": "3.5 kN/m"}]}
    study = steel_study("HEB1000", "IPE300", **values)
    found = omitted(frameopt.check(study, {"C": "HEB1000", "B": "IPE300"}))["deflection"]
    assert found.ratio == pytest.approx(3.5e3 * 20**4 / (384 * 200e9 * 8356e-8) / (20 / 240), rel=0.01)


def test_requirements_that_pass_alone_but_fail_together_are_named(checked):
    found = checked("walls-no-eccentricity", WALLS, **{"torsion.limit": 5})
    assert [own.name for own in found.omitted if own.fails] == ["together"]
    assert omitted(found)["together"].ratio == pytest.approx(3.01, abs=0.003)


def test_a_requirement_that_cannot_be_applied_has_no_ratio(checked):
    many = [f"{1 + n / 100} D +- E" for n in range(40)]
    assert (
        omitted(checked("walls-no-eccentricity", WALLS, **{"strength.combinations": many}))[
            "orthogonal-loads"
        ].ratio
        is None
    )


def test_a_web_beyond_f13_4_fails_with_the_reason(checked):
    """h/tw is 250, and 0.40·E/Fy is 232."""
    found = checked("slender-web", {"C": "W14X132", "B": "G"})
    assert not found.feasible and "F13.2" in found.governing.clause and "too slender" in found.governing.where
    assert_workings_hold(found)
    assert checked("slender-web", {"C": "W14X132", "B": "G"}, **{"steel.fy": "315 MPa"}).passes


def test_the_verdict_the_report_and_strict(cli, tmp_path):
    check = ["check", STUDIES / "no-notional.toml", *design_options(NOTIONAL)]
    plain = cli(*check, "--report", tmp_path / "report.html")
    sentence = "With notional loads, C fails at 1.025. Set strength.notional_loads = true."
    assert plain.code == 0 and sentence in plain.out and "Passes, verified" not in plain.out
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert sentence in page and 'id="verdict" class="reserved"' in page and "Leaning columns" in page
    strict = cli(*check, "--strict", "--json")
    assert strict.code == 1 and strict.json["feasible"]
    assert {"name", "clause", "mend", "ratio"} <= set(strict.json["omitted"][0])
    stouter = cli(
        "check", STUDIES / "no-notional.toml", "--strict", *design_options({"C": "HEB280", "B": "IPE330"})
    )
    assert stouter.code == 0 and "Passes, verified" in stouter.out
    cautioned = ["check", STUDIES / "walls-no-eccentricity.toml", *design_options(WALLS), "--strict"]
    assert cli(*cautioned, "--set", "seismic.eccentricity=0.05", "--set", "torsion.limit=1.2").code == 1


def test_a_run_stores_what_its_study_leaves_out(cli, without_prefect):
    run = ["run", STUDIES / "no-notional.toml", "--stage", "verify", "--json"]
    first, again = cli(*run), cli(*run, "--strict")
    assert (first.code, again.code) == (0, 1) and again.states["verify"] == "cached"
    assert (
        first.json["best"]["design"] == NOTIONAL
        and first.json["best"]["omitted"] == again.json["best"]["omitted"]
    )
    assert first.json["best"]["omitted"][0]["ratio"] == pytest.approx(1.025, abs=0.001)
