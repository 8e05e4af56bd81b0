"""Every check of a concrete frame: its name, its clause, its kernel and its working."""

from ...codes.aci318.materials import Materials
from ...kernels.arrays import Bools
from ...structure.frame import X
from ...structure.structure import Structure
from ..frames.criteria import STABILITY, stands_on_another_group
from ..frames.declaration import OF_SWAY, Declared, beams, columns, every_member
from . import criteria as k
from . import limit_working, working
from .demands import Notes, find_demands
from .member_checks import check_joints, check_member


def _outer_beams(structure: Structure, criteria: k.Criteria) -> Bools:
    frame = structure.frame
    beams_beyond = frame.neighbours[frame.ends, X, [0, 1]]  # before its first joint, and after its second
    return ~frame.is_column & (beams_beyond < 0).any(axis=1)


_FLEXURE = [{2005: "{code} 10.2", 2019: "{code} 22.3"}]
CHECKS: tuple[Declared[k.Criteria, Materials, Notes], ...] = (
    Declared(k.SAGGING, "sagging", _FLEXURE, check_member, working.flexure, beams, is_strength=True),
    Declared(k.HOGGING, "hogging", _FLEXURE, check_member, working.flexure, beams, is_strength=True),
    Declared(
        k.INTERACTION,
        "interaction",
        [{2005: "{code} 10.2 and 10.3.6", 2019: "{code} 22.4"}],
        check_member,
        working.interaction,
        columns,
        is_strength=True,
    ),
    Declared(
        k.SHEAR,
        "shear",
        [{2005: "{code} 11.1.1", 2019: "{code} 22.5.1"}],
        check_member,
        working.shear,
        every_member,
        is_strength=True,
    ),
    Declared(
        k.BEAM_AXIAL,
        "beam-axial",
        [{2005: "{code} 10.3.5: Pu < 0.1 f′c Ag", 2019: "{code} 9.5.2.1: Pu < 0.1 f′c Ag"}],
        find_demands,
        working.beam_axial,
        lambda structure, _: structure.frame.is_beam & ~structure.frame.is_in_floor,
    ),
    Declared(
        k.SLENDERNESS,
        "slenderness",
        ["ACI 318-05 10.11.5: k lu/r ≤ 100"],
        find_demands,
        working.slenderness,
        columns,
    ),
    Declared(
        k.OUT_OF_PLANE,
        "out-of-plane",
        [
            {
                2005: "{code} 10.12.3: Pu < 0.75 Pc",
                2008: "{code} 10.10.6: δ ≤ 1.4",
                2019: "{code} 6.6.4.5: δ ≤ 1.4",
            },
            {2005: "{code} 10.12.3: M2,min", 2008: "{code} 10.10.6: M2,min", 2019: "{code} 6.6.4.5: M2,min"},
        ],
        check_member,
        working.out_of_plane,
        lambda structure, criteria: structure.frame.is_column & (criteria.unbraced > 0),
        is_strength=True,
        reasons={k.BUCKLING: "too slender out of the frame's plane"},
    ),
    Declared(
        k.DEEP_BEAM,
        "deep-beam",
        [{2005: "fit: {code} 10.7.1: ln > 4 h", 2019: "fit: {code} 9.9.1.1: ln > 4 h"}],
        find_demands,
        limit_working.deep_beam,
        beams,
        reasons={0: "a deep beam, which is not designed"},
    ),
    Declared(
        k.LEAST_DEPTH,
        "least-depth",
        [{2005: "fit: {code} Table 9.5(a)", 2019: "fit: {code} Table 9.3.1.1"}],
        find_demands,
        limit_working.least_depth,
        beams,
        reasons={0: "too shallow without computed deflections"},
    ),
    Declared(
        k.DETAILING,
        "detailing",
        [
            {2005: "fit: {code} 7.7.1: cover", 2019: "fit: {code} Table 20.5.1.3.1: cover"},
            {2005: "fit: {code} 7.10.5.1 and 7.11.1: ties", 2019: "fit: {code} 9.7.6.4.2 and 25.7.2.2: ties"},
            {2005: "fit: {code} Chapter 11: spacing", 2019: "fit: {code} 9.6.3.4 and 9.7.6.2.2: spacing"},
        ],
        check_member,
        limit_working.detailing,
        every_member,
        reasons={
            k.COVER: "the cover is too thin",
            k.STIRRUP_BAR: "the stirrups are too thin",
            k.STIRRUP_SPACING: "the stirrups would be under 50 mm apart",
        },
    ),
    Declared(
        k.ANCHORAGE,
        "anchorage",
        [{2005: "fit: {code} 12.5", 2019: "fit: {code} 25.4.3"}],
        check_joints,
        limit_working.anchorage,
        _outer_beams,
    ),
    Declared(
        k.STRONG_COLUMN,
        "strong-column",
        [{2005: "{code} Chapter 21: ΣMnc ≥ 1.2 ΣMnb", 2019: "{code} 18.7.3.2"}],
        check_joints,
        working.strong_column,
        columns,
    ),
    Declared(
        k.UPPER_COLUMN,
        "upper-column",
        [f"fit: {size} ≤ that of the column below" for size in ("width", "depth", "number of bars")],
        check_joints,
        limit_working.upper_column,
        lambda structure, _: stands_on_another_group(structure),
    ),
    *OF_SWAY,
    Declared(
        STABILITY,
        "stability",
        [
            {
                2005: "{code} 10.13.4.2: δs ≤ 1.5",
                2008: "{code} 10.10.2.1: δs ≤ 1.4",
                2019: "{code} 6.2.5.3: δs ≤ 1.4",
            },
            {2008: "{code} 10.10.2.1: δ·δs ≤ 1.4", 2019: "{code} 6.2.5.3: δ·δs ≤ 1.4"},
        ],
        find_demands,
        working.stability,
        columns,
    ),
)
