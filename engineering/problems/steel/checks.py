"""Every check of a steel frame: its name, its clause, its kernel and its working."""

from ...codes.aisc360.steel import Steel
from ...kernels.arrays import Bools
from ...structure.frame import Z
from ...structure.structure import Structure
from ..frames.criteria import STABILITY, stands_on_another_group
from ..frames.declaration import OF_SWAY, Declared, storeys
from . import criteria as k
from . import joint_working
from .joint_checks import check_fit, check_strong_columns
from .member_checks import check_members
from .member_working import Member
from .stability import Notes, check_stability


def _members(structure: Structure, criteria: k.Criteria) -> Bools:
    return criteria.is_checked


def _beams(structure: Structure, criteria: k.Criteria) -> Bools:
    return criteria.is_checked & structure.frame.is_beam


def _columns(structure: Structure, criteria: k.Criteria) -> Bools:
    return criteria.is_checked & structure.frame.is_column


def _with_axial_force(structure: Structure, criteria: k.Criteria) -> Bools:
    return criteria.is_checked & ~structure.frame.is_in_floor


def _leant_on(structure: Structure, criteria: k.Criteria) -> Bools:
    restraints = criteria.restraints
    return (
        criteria.is_checked
        & ((restraints["part"] >= 0) & (restraints["sways"] > 0)).any(axis=1)
        & (criteria.k == 0)
    )


def _spliced(structure: Structure, criteria: k.Criteria) -> Bools:
    below = structure.frame.neighbours[structure.frame.ends[:, 0], Z, 0]
    return stands_on_another_group(structure) & criteria.is_checked & criteria.is_checked[below]


CHECKS: tuple[Declared[k.Criteria, Steel, Notes], ...] = (
    Declared(
        k.INTERACTION,
        "interaction",
        [
            "{code} H1-1a",
            "{code} H1-1b",
            "{code} F13.2: the web is outside the scope of Chapter F",
            "{code} F7 and F8: the wall is outside their scope",
        ],
        check_members,
        lambda at, worst: Member(at, worst).interaction(),
        _members,
        is_strength=True,
        reasons={
            k.OUT_OF_SCOPE: "the web is too slender to stand without stiffeners",
            k.THIN_TUBE: "the wall of the tube is too thin",
        },
    ),
    Declared(
        k.SHEAR,
        "shear",
        [
            "{code} G2.1",
            {2010: "{code} G7", 2016: "{code} G6"},
            *[{2010: "{code} G5 and G6", 2016: "{code} G4 and G5"}] * 2,
        ],
        check_members,
        lambda at, worst: Member(at, worst).shear(),
        _members,
        is_strength=True,
    ),
    Declared(
        k.SLENDERNESS,
        "slenderness",
        ["{code} E2: KL/r ≤ 200", "{code} D1: L/r ≤ 300"],
        check_members,
        lambda at, worst: Member(at, worst).slenderness(),
        _with_axial_force,
    ),
    Declared(
        k.DEFLECTION,
        "deflection",
        ["study: deflection.limit"],
        check_members,
        lambda at, worst: Member(at, worst).deflection(),
        _beams,
    ),
    Declared(
        k.STRONG_COLUMN,
        "strong-column",
        ["AISC 341 E3-1"],
        check_strong_columns,
        joint_working.strong_column,
        _columns,
        has_directions=True,
    ),
    Declared(
        k.BEAM_FLANGE,
        "beam-flange",
        [f"fit: beam flange ≤ {room}" for room in ("column flange", "clear depth of the column")],
        check_fit,
        joint_working.beam_flange,
        _beams,
    ),
    Declared(
        k.UPPER_COLUMN,
        "upper-column",
        [f"fit: {size} ≤ that of the column below" for size in ("depth", "width", "area")],
        check_fit,
        joint_working.upper_column,
        _spliced,
    ),
    Declared(
        k.STOREY_BUCKLING,
        "storey-buckling",
        [
            f"{{code}} {equation}, with the K of a storey that loads lean on (Appendix 7.2.3)"
            for equation in ("H1-1a", "H1-1b")
        ],
        check_members,
        lambda at, worst: Member(at, worst).interaction(in_storey=True),
        _leant_on,
        is_strength=True,
    ),
    *OF_SWAY,
    Declared(
        STABILITY,
        "stability",
        ["{code} Appendix 7.2.1: B2 ≤ 1.5"],
        check_stability,
        lambda at, worst: Member(at, worst).stability(),
        storeys,
        has_directions=True,
    ),
)
