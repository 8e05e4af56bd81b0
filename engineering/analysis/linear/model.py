"""Everything about a structure that no design changes, worked out once for the kernel.

The stiffness matrix is a list of terms, each a fixed multiple of one of the members' stiffnesses.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ...errors import InputError
from ...kernels.arrays import Floats, Ints, Records
from ...kernels.ordering import best_order, pattern_of
from ...kernels.simd import LANES, aligned_zeros
from ...kernels.tiles import TILE, Pattern, position
from ...structure.floors import leaning_on_lines
from ...structure.frame import BEAM, COLUMN, STRONG, WEAK, X, Y, Z
from ...structure.loads import on_joints
from ...structure.structure import Structure
from ..response import AXIAL, DRIFT, MEMBER_ROWS, MOMENT, TORQUE
from .mechanisms import resisted
from .member_loads import MemberLoads, member_loads
from .rows import deformations, is_stiff, product, unknowns_of

MAX_ENTRIES = 25_000_000

# A member's stiffnesses: axial, torsional, (kii, kij, kjj) in each plane, and N·L of its own force and of leaning loads.
# After the last member's comes a 1, for the terms that no design changes.
K_AXIAL, K_TORSION, K_BENDING, K_GEOMETRIC, K_LEANING, STIFFNESSES = 0, 1, 2, 8, 9, 10

MEMBER = np.dtype(
    [
        ("length", "f8"),
        ("EA", "f8"),  # these multiply its group's properties, as in the frame
        ("GJ", "f8"),
        ("EI", "f8", 2),
        ("per_GA", "f8"),  # 0 without shear deformation
        ("weight", "f8"),
        ("hangs", "f8", 3),  # the share of its weight in each plane, and along it
        ("zones", "f8", 2),  # or -1 to follow the joint's size
        ("group", "u4"),
        ("ends", "u4", 2),
        ("storey", "u4"),
        ("first_piece", "i8", 2),  # [plane]
        ("pieces", "i8", 2),
        ("role", "u1"),
        ("axis", "u1"),
        ("web", "u1"),
        ("side", "u1", 2),  # [end]
        ("released", "u1", (2, 2)),  # [end, plane]
        ("bends", "u1", 2),  # whether the model bends it in each plane
        (
            "is_loaded",
            "u1",
            3,
        ),  # between its joints: in each plane, and along it, where its own weight does not count
    ],
    align=True,
)
JOINT = np.dtype(
    [
        ("weight", "f8"),  # seismic, without the frame's own
        ("own_weight", "f8"),  # the factor on that
        ("lever", "f8"),  # height to the seismic exponent
        ("torsion", "f8", (2, 2)),  # [of the seismic load along, direction]: force for a unit eccentricity
        ("deck", "u4"),
    ],
    align=True,
)
TERM = np.dtype([("factor", "f8"), ("target", "u4"), ("source", "u4")])

# Rows of `Model.factors`; the first three are of the frame's own weight, along each axis.
F_SEISMIC, F_TORSION = 3, 5


class Model(NamedTuple):
    """Combinations lie along the last axis, eight to a block along the first."""

    members: Records  # of dtype MEMBER
    joints: Records  # of dtype JOINT
    columns: NDArray[np.uint32]
    lines: NDArray[np.uint32]  # the members that stand for the lines on which drift is measured
    swaying: NDArray[np.uint32]
    row_starts: NDArray[np.uint32]
    row_terms: NDArray[np.void]  # row (target) from unknown (source)
    elastic_terms: NDArray[np.void]  # entry of the matrix (target) from stiffness (source)
    geometric_terms: NDArray[np.void]
    pattern: Pattern
    joint_loads: Floats  # [block, 3·joint + axis, lane], with the members simply supported
    moments: Floats  # [block, unknown, lane]: those on joints
    even_loads: Floats  # [block, `LOAD_ROWS`·member + row, lane]
    pieces: Floats  # [block, `PIECE_ROWS`·piece + row, lane]
    leaning: Floats  # [block, line, lane]: the leaning load on it, times its height; no lines without any
    factors: Floats  # [block, factor, lane]
    response_rows: int
    combinations: int
    storeys: int
    seismic_coefficient: float
    rigid_zone: float
    second_order: bool
    p_small_delta: bool


def build_model(structure: Structure) -> Model:
    frame, every = structure.frame, deformations(structure)
    unknowns = resisted(structure, every, unknowns_of(frame))
    rows = product(every, unknowns.moves)
    leaning = _leaning(structure)
    i, j, source, factor = _stiffness_terms(structure, rows, bool(leaning.any()))
    count = len(unknowns.joint)
    links = sparse.csr_array((np.ones(2 * len(i)), (np.r_[i, j], np.r_[j, i])), shape=(count, count))
    places, filled = best_order(links, frame.points[unknowns.joint], unknowns.is_floor) if count else (i, [1])
    if TILE * sum(row.bit_count() for row in filled) > MAX_ENTRIES:
        message = f"its stiffness matrix is over the limit of {MAX_ENTRIES:,} entries."
        raise InputError(f"{message} Use rigid floors, or fewer bays.", "frame")
    pattern, size = pattern_of(filled), LANES * len(filled)

    gaps, one = np.setdiff1d(np.arange(size), places), len(frame.ends) * STIFFNESSES
    i, j = np.sort([np.r_[places[i], gaps], np.r_[places[j], gaps]], axis=0)
    source, factor = np.r_[source, np.full(len(gaps), one)], np.r_[factor, np.ones(len(gaps))]
    summed = sparse.csr_array((factor, (source, position(pattern, i, j)))).tocoo()
    terms, is_geometric = _terms(summed.data, summed.col, summed.row), summed.row % STIFFNESSES >= K_GEOMETRIC

    on_members, entries = member_loads(structure), rows.tocoo()
    joint_loads, on_turns, factors = _joint_loads(structure)
    moments = np.zeros((len(factors), size))
    moments[:, places] = on_turns @ unknowns.moves
    return Model(
        members=_members(structure, rows, on_members),
        joints=_joints(structure),
        columns=np.flatnonzero(frame.is_column).astype(np.uint32),
        lines=structure.storeys.tops.astype(np.uint32),
        swaying=np.flatnonzero(structure.sways).astype(np.uint32),
        row_starts=rows.indptr.astype(np.uint32),
        row_terms=_terms(entries.data, entries.row, places[entries.col]),
        elastic_terms=terms[~is_geometric],
        geometric_terms=terms[is_geometric],
        pattern=pattern,
        joint_loads=in_blocks(joint_loads),
        moments=in_blocks(moments),
        even_loads=in_blocks(on_members.even.reshape(len(factors), -1)),
        pieces=in_blocks(on_members.pieces.reshape(len(factors), -1)),
        leaning=in_blocks(leaning if leaning.any() else leaning[:, :0]),
        factors=in_blocks(factors),
        response_rows=len(frame.ends) * MEMBER_ROWS + 3 * len(frame.points),
        combinations=len(structure.combinations),
        storeys=frame.storeys,
        seismic_coefficient=float(structure.seismic.coefficient),
        rigid_zone=float(structure.rigid_zone),
        second_order=structure.second_order,
        p_small_delta=structure.second_order and structure.p_small_delta,
    )


def rows_of(model: Model) -> sparse.csr_array:
    """[row, unknown]"""
    terms, shape = model.row_terms, (len(model.row_starts) - 1, model.moments.shape[1])
    return sparse.csr_array((terms["factor"], (terms["target"], terms["source"])), shape=shape)


def in_blocks(values: Floats) -> Floats:
    """[combination, row] laid out as [block, row, lane]."""
    blocks = aligned_zeros(-(-len(values) // LANES), values.shape[1], LANES)
    for index, row in enumerate(values):
        blocks[index // LANES, :, index % LANES] = row
    return blocks


def by_combination(blocks: Floats, count: int) -> Floats:
    """The inverse of `in_blocks`."""
    return blocks.transpose(0, 2, 1).reshape(len(blocks) * LANES, -1)[:count]


def _members(structure: Structure, rows: sparse.csr_array, loads: MemberLoads) -> Records:
    frame, given = structure.frame, structure.frame.members
    members, stiff = np.zeros(len(frame.ends), MEMBER), is_stiff(frame)
    for name in ("EA", "EI", "weight", "ends", "role"):
        members[name] = given[name]
    members["length"], members["group"], members["storey"] = frame.length, structure.group, frame.storey
    members["axis"], members["web"], members["side"] = frame.axis, frame.web, frame.side
    members["GJ"], members["released"] = given["GJ"] * stiff[:, TORQUE], given["released"][:, :, :2]
    members["per_GA"] = np.divide(
        1, given["GA"], out=np.zeros(len(members)), where=structure.shears & (given["GA"] > 0)
    )
    members["hangs"] = given["weight"][:, None] * np.column_stack(
        [frame.across[:, :, Z], np.abs(frame.along[:, Z])]
    )
    zones = np.where(
        np.isnan(given["zones"]), -1.0 * np.isin(frame.role, (BEAM, COLUMN))[:, None], given["zones"]
    )
    members["zones"] = np.where(members["released"].any(axis=2), 0.0, zones)
    members["first_piece"], members["pieces"] = loads.first, loads.counts
    even = np.abs(loads.even).sum(axis=0) > 0
    members["is_loaded"][:, :2] = even[:, :2] | (loads.counts > 0) | (members["hangs"][:, :2] != 0)
    members["is_loaded"][:, 2] = even[:, 2:].any(axis=1)
    used = (np.diff(rows.indptr) > 0)[: len(members) * MEMBER_ROWS].reshape(-1, MEMBER_ROWS)
    members["bends"] = (
        used[:, MOMENT : MOMENT + 4].reshape(-1, 2, 2).any(axis=2) | members["is_loaded"][:, :2]
    )
    members["bends"] *= given["EI"] > 0
    return members


def _stiffness_terms(
    structure: Structure, rows: sparse.csr_array, leans: bool
) -> tuple[Ints, Ints, Ints, Floats]:
    """Two unknowns, a stiffness and its factor, for each term on or above the diagonal."""
    frame = structure.frame
    members, swaying = np.arange(len(frame.ends)), np.flatnonzero(structure.sways)
    own, first_chord = members * MEMBER_ROWS, len(members) * MEMBER_ROWS + 3 * len(frame.points)
    pairs = [(members, K_AXIAL, own + AXIAL, own + AXIAL), (members, K_TORSION, own + TORQUE, own + TORQUE)]
    for plane in (STRONG, WEAK):
        first, chords = own + MOMENT + 2 * plane, first_chord + 2 * np.arange(len(swaying)) + plane
        pairs += [
            (members, K_BENDING + 3 * plane + i + j, first + i, first + j) for i in (0, 1) for j in (0, 1)
        ]
        pairs.append((swaying, K_GEOMETRIC, chords, chords))
    for drifts in (own[structure.storeys.tops] + DRIFT + direction for direction in (X, Y) if leans):
        pairs.append((structure.storeys.tops, K_LEANING, drifts, drifts))
    springs = np.arange(first_chord + 2 * len(swaying), len(rows.indptr) - 1)
    pairs.append((np.full(len(springs), len(members)), 0, springs, springs))

    widths = np.diff(rows.indptr)
    filled = np.arange(widths.max()) < widths[:, None]
    unknown, value = np.zeros(filled.shape, np.int64), np.zeros(filled.shape)
    unknown[filled], value[filled] = rows.indices, rows.data
    value[springs] *= np.sqrt(frame.springs[frame.springs > 0])[:, None]
    parts = []
    for owners, stiffness, a, b in pairs:
        products = (
            value[a][:, :, None] * value[b][:, None, :] * (unknown[a][:, :, None] <= unknown[b][:, None, :])
        )
        k, i, j = np.nonzero(products)
        parts.append(
            (unknown[a[k], i], unknown[b[k], j], owners[k] * STIFFNESSES + stiffness, products[k, i, j])
        )
    i, j, source, factor = (np.concatenate(part) for part in zip(*parts, strict=True))
    return i, j, source, factor


def _terms(factor: Any, target: NDArray[np.integer], source: NDArray[np.integer]) -> NDArray[np.void]:
    terms = np.zeros(len(factor), TERM)
    terms["factor"], terms["target"], terms["source"] = factor, target, source
    return terms


def _joints(structure: Structure) -> Records:
    frame, seismic, storeys = structure.frame, structure.seismic, structure.storeys
    joints = np.zeros(len(frame.points), JOINT)
    joints["weight"] = structure.weights(structure.combined(seismic.weight)) * structure.has_mass
    joints["own_weight"] = structure.own_weight_factor(seismic.weight) * structure.has_mass
    joints["lever"] = np.maximum(frame.points[:, Z] - frame.elevations[0], 0) ** seismic.exponent
    joints["torsion"] = storeys.widths[storeys.deck, ::-1, None] * storeys.torques[:, None, :]
    joints["deck"] = storeys.deck
    return joints


def _by_case(structure: Structure, values: list[Floats], width: int) -> Floats:
    """[combination, item] from [case, item]."""
    factors = [[c.factors.get(case, 0.0) for case in structure.cases] for c in structure.combinations]
    return np.reshape(factors, (len(factors), len(values))) @ np.reshape(values, (len(values), width))


def _leaning(structure: Structure) -> Floats:
    frame, storeys = structure.frame, structure.storeys
    weights = _by_case(structure, [loads.leaning for loads in structure.cases.values()], len(frame.points))
    return leaning_on_lines(frame, storeys, weights.T).T * storeys.heights


def _joint_loads(structure: Structure) -> tuple[Floats, Floats, Floats]:
    """For each combination: the forces on joints, the moments on them among all their freedoms, and `Model.factors`."""
    frame, cases, count = structure.frame, structure.cases.values(), len(structure.frame.points)
    forces = _by_case(structure, [on_joints(frame, loads) for loads in cases], 3 * count).reshape(
        -1, count, 3
    )
    weights = _by_case(structure, [loads.leaning for loads in cases], count) - forces[..., Z]
    moments = _by_case(structure, [loads.joint * [0, 0, 0, 1, 1, 1] for loads in cases], 6 * count)
    factors = []
    for own, weight, c in zip(forces, weights, structure.combinations, strict=True):
        own[:, :Z] += np.outer(weight, c.notional)
        factors.append(
            [*structure.own_weight_factor(c.factors) * np.array([*c.notional, -1.0]), *c.seismic, *c.torsion]
        )
    return forces.reshape(len(forces), -1), moments, np.array(factors)
