"""Frames with published results: CSI's verification examples 1-022 and 1-024, and Building 0 of AutoSDA.

CSI's models are read from their SAP2000 files, where those are at hand.
"""

import re
from pathlib import Path

import numpy as np
import pytest
from builders import steel_study

MODELS = Path(__file__).parents[3] / "shared" / "models"
KIP, INCH, FOOT = 4448.2216152605, 0.0254, 0.3048


def sap_tables(name):
    if not (MODELS / name).exists():
        pytest.skip(f"{name} is not at hand")
    tables = {}
    for block in (MODELS / name).read_text(encoding="latin-1").replace(" _\n", " ").split("TABLE:")[1:]:
        title, *lines = block.strip().splitlines()
        tables[title.strip('" ')] = [
            dict(re.findall(r'(\w+)=("[^"]*"|\S+)', line)) for line in lines if "=" in line
        ]
    return tables


def sap_analysis(name, unit, rule):
    t = sap_tables(name)
    held = {row["Joint"] for row in t["JOINT RESTRAINT ASSIGNMENTS"]}
    masses = {
        row["Joint"]: {"mass": f"{row['Mass1']} kip s^2/{unit}"} for row in t["JOINT ADDED MASS ASSIGNMENTS"]
    }
    joints = [
        {
            "name": row["Joint"],
            "support": "fixed" if row["Joint"] in held else "free",
            **masses.get(row["Joint"], {}),
        }
        | {axis: f"{row[key]} {unit}" for axis, key in zip("xyz", ("XorR", "Y", "Z"), strict=True)}
        for row in t["JOINT COORDINATES"]
    ]
    sections = {row["Frame"]: row["AnalSect"] for row in t["FRAME SECTION ASSIGNMENTS"]}
    rolls = {row["Frame"]: row["Angle"] for row in t.get("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", [])}
    members = [
        {
            "name": n,
            "start": row["JointI"],
            "end": row["JointJ"],
            "group": sections[n],
            "roll": rolls.get(n, 0),
        }
        for row in t["CONNECTIVITY - FRAME"]
        for n in [row["Frame"]]
    ]
    moduli = {row["Material"]: row["E1"] for row in t["MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES"]}
    groups = [
        {
            "name": row["SectionName"],
            "properties": {"A": f"{row['Area']} {unit}^2", "Ix": f"{row['I33']} {unit}^4"}
            | ({"Iy": f"{row['I22']} {unit}^4"} if float(row["I22"]) else {}),
            "material": {"E": f"{moduli[row['Material']]} kip/{unit}^2", "unit_weight": "0 pcf"},
        }
        for row in t["FRAME SECTION PROPERTIES 01 - GENERAL"]
        if row["SectionName"] in sections.values()
    ]
    floors = [{"level": z} for z in sorted({joint["z"] for joint in joints if joint["support"] == "free"})]
    forces = [(row["Joint"], row["F1"]) for row in t.get("JOINT LOADS - FORCE", [])] or [
        (joints[-1]["name"], 1)
    ]
    loads = [
        {"case": "W", "names": joint, "force": [f"{force} kip", "0 kip", "0 kip"]} for joint, force in forces
    ]
    curve, case = t["FUNCTION - RESPONSE SPECTRUM - USER"], t["CASE - RESPONSE SPECTRUM 1 - GENERAL"][0]
    spectrum = {
        "periods": [f"{row['Period']} s" for row in curve],
        "accelerations": [f"{row['Accel']} g" for row in curve],
    }
    problem = steel_study(
        frame={"joints": joints, "members": members, "floors": floors},
        groups=groups,
        loads=loads,
        response_spectrum=spectrum | {"rule": rule, "damping": case["ConstDamp"]},
        **{"analysis.rigid_floors": True, "strength.combinations": "W"},
    ).problem()
    return problem.analysis(problem.space.lower)


@pytest.mark.parametrize(
    ("rule", "roof", "axial", "moment"), [("SRSS", 5.436, 261.7, 9864), ("CQC", 5.431, 261.5, 9916)]
)
def test_csi_1_022(rule, roof, axial, moment):
    analysis = sap_analysis("csi-1-022.s2k", "in", rule)
    fields, static = analysis.to_json(), analysis.details["reactions"].rows()[0]
    assert max(max(row["ux"]) for row in analysis.details["deflected"].rows()) / INCH == pytest.approx(
        1.45076, rel=1e-4
    )
    assert (-static["Fz"] / KIP, -static["My"] / KIP / INCH) == pytest.approx((69.99, 2324.68), rel=1e-4)
    assert fields["periods_s"] == pytest.approx(
        [1.2732, 0.4313, 0.2420, 0.1602, 0.1190, 0.0951, 0.0795], rel=1e-3
    )
    assert 100 * np.array(fields["mass_shares"]["x"]) == pytest.approx(
        [79.96, 11.34, 4.18, 2.12, 1.41, 0.68, 0.31], abs=0.006
    )
    column = analysis.details["spectrum_forces"].rows()[0]
    found = fields["spectrum"]["x"]["roof_m"] / INCH, column["N"] / KIP, column["Mx start"] / KIP / INCH
    assert found == pytest.approx((roof, axial, moment), rel=2e-3)


@pytest.mark.parametrize(("rule", "roof"), [("CQC", 0.02014), ("SRSS", 0.02012)])
def test_csi_1_024(rule, roof):
    """The published movement is that of the roof's centre of mass, which is the last joint."""
    analysis = sap_analysis("csi-1-024.s2k", "ft", rule)
    assert analysis.to_json()["periods_s"] == pytest.approx([0.2271, 0.2156, 0.0733, 0.0720], rel=1e-3)
    assert analysis.details["spectrum_moves"].rows()[28]["ux"] / FOOT == pytest.approx(roof, rel=2e-3)


def test_autosda_building_0():
    """Guan, Burton and Sabol (2020): on centrelines, with P-Δ, and without own weight or shear deformation."""
    columns = [
        ("exterior", [1, 2], "W14X311"),
        ("interior", [1, 2], "W14X311"),
        ("exterior", 3, "W14X132"),
        ("interior", 3, "W14X159"),
    ]
    groups = [
        {"name": f"C{n}", "members": "columns", "lines": a, "storeys": b, "section": c}
        for n, (a, b, c) in enumerate(columns)
    ]
    groups += [
        {"name": f"B{n}", "members": "beams", "storeys": a, "section": b}
        for n, (a, b) in enumerate([([1, 2], "W30X148"), (3, "W27X94")])
    ]
    loads = [
        {"case": "D", "line": "1.59 kip/ft"},
        {"case": "L", "line": "0.75 kip/ft"},
        {"case": "D", "leaning": "954 kip"},
        {"case": "L", "leaning": "450 kip"},
    ]
    problem = steel_study(
        frame={"bays": ["30 ft"] * 4, "storeys": ["13 ft"] * 3},
        groups=groups,
        loads=loads,
        seismic={"coefficient": 0.10208 * 1.1, "exponent": 1.1174, "weight": "1144.5 kip"},
        drift={"limit": 0.02 / 5.5, "combination": "1.5 D + 0.5 L +- E"},
        **{"steel.E": "29000 ksi", "analysis.second_order": True, "analysis.rigid_floors": True},
    ).problem()
    analysis = problem.analysis(problem.space.lower)
    assert analysis.details["floors"].columns["force"] / KIP == pytest.approx(
        [58.569, 127.067, 199.890], rel=1e-3
    )
    assert analysis.to_json()["periods_s"][0] == pytest.approx(0.858144, rel=0.01)
    assert analysis.to_json()["drifts"]["x"] == pytest.approx([0.00227994, 0.00295942, 0.00319606], rel=0.01)
